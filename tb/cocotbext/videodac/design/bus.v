// The I2C bus around a user's design, with or without the LM1267 on it.
// The target's clock runs only while `busy` is high, so an idle bus costs nothing.
module videodac_bus #(
    parameter WITH_TARGET = 1,
    parameter CLK_HZ      = 50_000_000
) (
    input  wire       clk,
    output wire       busy,
    input  wire       scl_pad,       // at the design's pins; may be X
    input  wire       sda_pad,
    input  wire       sda_probe,     // 1 while the design drives SDA high
    output wire       scl,           // on the wires, where low wins
    output wire       sda,
    output wire       target_pulls,
    output wire [5:0] lines          // as videodac.signals.Line
);
    localparam STILL_CLOCKS = 10 + CLK_HZ / 5_000_000;  // the target has done all that an edge makes it do

    wire scl_unknown = scl_pad !== 1'b0 && scl_pad !== 1'b1;
    wire sda_unknown = sda_pad !== 1'b0 && sda_pad !== 1'b1;
    assign scl   = scl_pad !== 1'b0;
    assign sda   = sda_pad !== 1'b0 && !target_pulls;
    assign lines = {sda_unknown, scl_unknown, target_pulls, sda_probe === 1'b1, sda, scl};

    if (WITH_TARGET) begin : with_target
        wire [1:0] heard = {scl, sda};
        reg  [1:0] last  = 2'b11;
        reg  [7:0] still = STILL_CLOCKS;

        assign busy = heard != last || still != STILL_CLOCKS;
        always @(posedge clk) begin
            last  <= heard;
            still <= heard != last ? 8'd0 : still + (still != STILL_CLOCKS);
        end

        lm1267 #(.CLK_HZ(CLK_HZ)) target (
            .clk(clk), .rst(1'b0), .scl(scl), .sda(sda), .sda_oe(target_pulls), .clamp(1'b0),
            .flyback(1'b0), .osd_select(1'b0), .osd_red(1'b0), .osd_green(1'b0), .osd_blue(1'b0)
        );
    end else begin : watched_only
        assign busy         = 1'b0;
        assign target_pulls = 1'b0;
    end
endmodule
