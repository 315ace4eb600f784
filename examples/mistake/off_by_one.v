// 640x480 with sync on green for a THS8133, and the commonest mistake of all. `videodac check` names it.
`default_nettype none

module off_by_one (
    input  wire       clk,  // 25.175 MHz
    input  wire       rst_n,
    output reg  [9:0] red,
    output reg  [9:0] green,
    output reg  [9:0] blue,
    output reg        blank_n,
    output reg        csync_n
);
    reg [9:0] x, y;

    always @(posedge clk) begin
        x <= x == 800 ? 10'd0 : x + 10'd1;
        if (x == 800) y <= y == 524 ? 10'd0 : y + 10'd1;
        if (!rst_n) {x, y} <= {10'd0, 10'd480};

        csync_n <= !(x >= 656 && x < 752) && !(y >= 490 && y < 492);
        blank_n <= x < 640 && y < 480;
        {red, green, blue} <= {x + (x >> 1), y << 1, {10{x[5] ^ y[5]}}};
    end
endmodule

`default_nettype wire
