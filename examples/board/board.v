// A whole board: the VGA driver, a THS8135 and an LM1267, which is set to full contrast and gain after reset.
// Part of the way down the first frame the contrast is turned down. The OSD keeps its brightness.
`default_nettype none

module board (
    input  wire       clk,  // 25.175 MHz
    input  wire       rst_n,
    // THS8135
    output wire       dac_clk,
    output wire [9:0] red,
    output wire [9:0] green,
    output wire [9:0] blue,
    output wire       blank_n,
    // The monitor
    output wire       hsync_n,
    output wire       vsync_n,
    // LM1267
    output wire       clamp,
    output wire       flyback,
    output wire       osd_select,
    output wire [2:0] osd_rgb,
    input  wire       scl_in,
    input  wire       sda_in,
    output wire       scl_low,
    output wire       sda_low
);
    localparam [7:0] WRITE = {7'h6E, 1'b0};
    localparam [6:0] FULL = 7'h7F, DIMMED = 7'h58;
    localparam [9:0] DIM_ROW = 150;
    localparam [3:0] DIM_STEP = 6, STEPS = 9;

    vga_driver driver (
        .clk(clk), .rst_n(rst_n), .dac_clk(dac_clk),
        .red(red), .green(green), .blue(blue), .blank_n(blank_n), .hsync_n(hsync_n), .vsync_n(vsync_n)
    );

    wire [9:0] row;
    neck_timing timing (
        .clk(clk), .rst(!rst_n), .hsync_n(hsync_n), .vsync_n(vsync_n), .gauge(DIMMED), .row(row),
        .clamp(clamp), .flyback(flyback), .osd_select(osd_select), .osd_rgb(osd_rgb)
    );

    reg [3:0] step;
    reg [7:0] data;
    always @* case (step)
        0, DIM_STEP:  data = WRITE;
        1:            data = 8'h00;  // the three gains, then the contrast
        DIM_STEP + 1: data = 8'h03;  // the contrast alone
        DIM_STEP + 2: data = {1'b0, DIMMED};
        default:      data = {1'b0, FULL};
    endcase

    wire sent, refused, unused_busy;
    always @(posedge clk)
        if (!rst_n || refused) step <= 0;
        else if (sent) step <= step + 4'd1;

    i2c_writer #(.CLK_HZ(25_175_000)) writer (
        .clk(clk), .rst(!rst_n),
        .start(step == 0 || (step == DIM_STEP && row == DIM_ROW)),
        .data(data), .last(step == DIM_STEP - 1 || step == STEPS - 1),
        .sent(sent), .refused(refused), .busy(unused_busy),
        .scl_in(scl_in), .sda_in(sda_in), .scl_low(scl_low), .sda_low(sda_low)
    );
endmodule

`default_nettype wire
