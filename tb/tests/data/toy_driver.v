// A 64x40 driver with sync on green. `mistake` picks one at run time, so that one build serves every test.
module toy_driver (
    input  wire       clk,
    input  wire       rst_n,
    input  wire [4:0] mistake,
    output wire       dac_clk,
    output reg  [9:0] red,
    output reg  [9:0] green,
    output reg  [9:0] blue,
    output reg        blank_n,
    output reg        sync_n,
    output reg        sync_t,
    output wire       m1,
    output wire       m2
);
    reg [7:0] x, y;
    reg [1:0] sync_pipe;
    assign dac_clk = clk & (mistake != 1);
    assign m1 = mistake == 2;
    assign m2 = mistake == 3 ? ~sync_pipe[1] : 1'b0;

    wire line_ends = x == 119 + (mistake == 4) + (mistake == 5 && y == 20);
    wire hsync     = x >= 72 - (mistake == 6) && x < (mistake == 7 ? 84 : 88) - (mistake == 6);
    wire vsync     = y >= 43 - (mistake == 8) && y < 45;
    wire visible   = x < 64 - (mistake == 9 || mistake == 2) && y < 40;

    always @(posedge clk) begin
        x <= line_ends ? 0 : x + 1;
        if (line_ends) y <= y == 51 + (mistake == 10) ? 0 : y + 1;
        if (!rst_n) {x, y} <= 0;
        sync_n    <= mistake == 11 || !(hsync || vsync) ^ (mistake == 12);
        sync_t    <= mistake == 13 && x == 88;
        sync_pipe <= {sync_pipe[0], sync_n};
        blank_n   <= visible || mistake == 14;
        {red, green, blue} <= {x[5:0], 4'd0, y[5:0], 4'd0, 10'd1023};
        if (mistake == 15 && x == 11 && y == 7) blue <= 0;
        if (mistake == 16 && x == 11 || mistake == 17 && !visible) green <= 10'bx;
    end
endmodule
