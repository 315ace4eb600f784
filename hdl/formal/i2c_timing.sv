// All that is assumed of a controller: Fast-mode Plus timing (UM10204 table 10), which the slower modes keep too.
// It may send anything, with no data set-up or hold time, and START or STOP inside a byte.
module i2c_timing #(
    parameter CLK_MHZ = 12
) (
    input  wire clk,
    input  wire rst,
    input  wire scl,
    input  wire sda_o,  // the controller's side: 0 pulls the line low
    input  wire sda,
    output wire calm    // the last edge is so long ago that a target has acted on it
);
    localparam LOW_CLOCKS  = 500 * CLK_MHZ / 1000;  // tLOW and tBUF, ns
    localparam HIGH_CLOCKS = 260 * CLK_MHZ / 1000;  // tHIGH, tHD;STA, tSU;STA and tSU;STO, ns
    localparam REST_CLOCKS = 750 * CLK_MHZ / 1000;  // ns in which a target must have seen a START

    reg scl_before = 1, sda_before = 1, sda_o_before = 1;
    reg [REST_CLOCKS-1:0] still = '1;   // a 1 for each clock since an edge of SCL, a START or a STOP
    reg [REST_CLOCKS-1:0] started = 0;  // a 1 for each clock until the last START is that old
    wire held = scl && scl_before;
    always @(posedge clk) begin
        {scl_before, sda_before, sda_o_before} <= {scl, sda, sda_o};
        still   <= scl != scl_before || (held && sda != sda_before) ? 0 : {still, 1'b1};
        started <= held && sda_before && !sda ? '1 : started >> 1;
    end

    assign calm = scl_before ? still[REST_CLOCKS-1] : still[LOW_CLOCKS-2];

    always @* begin
        if (scl && !scl_before) assume (still[LOW_CLOCKS-2]);
        if (scl_before && (!scl || sda_o != sda_o_before)) assume (still[HIGH_CLOCKS-2]);
        // A part that is reset so soon after a START may see that START or miss it.
        if (started[0]) assume (!rst);
        if (held && sda_before && !sda) assume (!rst);
    end
endmodule
