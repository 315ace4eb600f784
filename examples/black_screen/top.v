// A VGA driver written for another DAC and moved to a THS8135 board. docs/tutorial.md repairs it.
`default_nettype none

module top (
    input  wire       clk,
    input  wire       rst_n,
    output wire       VGA_CLK,
    output reg  [9:0] VGA_R,
    output reg  [9:0] VGA_G,
    output reg  [9:0] VGA_B,
    output reg        VGA_BLANK_N,
    output wire       VGA_SYNC_N,
    output wire       VGA_SYNC_T,
    output wire       VGA_HS,
    output wire       VGA_VS
);
    localparam SYNC_DELAY = 0;

    assign VGA_CLK = ~clk;
    assign {VGA_SYNC_N, VGA_SYNC_T} = 2'b00;

    reg [9:0] x, y;
    reg [8:0] hsync, vsync;
    assign {VGA_HS, VGA_VS} = ~{hsync[SYNC_DELAY], vsync[SYNC_DELAY]};

    always @(posedge clk) begin
        x <= x == 799 ? 10'd0 : x + 10'd1;
        if (x == 799) y <= y == 524 ? 10'd0 : y + 10'd1;
        if (!rst_n) {x, y} <= {10'd0, 10'd480};

        hsync <= {hsync[7:0], x >= 656 && x < 752};
        vsync <= {vsync[7:0], y >= 490 && y < 492};
        VGA_BLANK_N <= x < 640 && y < 480;
        {VGA_R, VGA_G, VGA_B} <= {x + (x >> 1), y << 1, {10{x[5] ^ y[5]}}};
    end
endmodule

`default_nettype wire
