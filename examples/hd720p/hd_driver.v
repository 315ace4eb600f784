// Progressive HD as YPbPr with tri-level sync on all three channels, for a THS8135 in its BT.601 range.
// The defaults are 720p60. The picture is 75 % colour bars over a grey staircase.
`default_nettype none

module hd_driver #(
    // Pixels after 0H, the middle of the tri-level sync
    parameter [11:0] H_TOTAL     = 1650,
    parameter [11:0] SYNC_HALF   = 40,
    parameter [11:0] H_START     = 260,
    parameter [11:0] WIDTH       = 1280,
    parameter [11:0] BROAD_START = 260,
    parameter [11:0] BROAD_END   = 1540,
    // Lines, from 1
    parameter [10:0] V_TOTAL     = 750,
    parameter [10:0] V_START     = 26,
    parameter [10:0] HEIGHT      = 720
) (
    input  wire       clk,      // the pixel clock
    input  wire       rst_n,
    output wire       dac_clk,  // inverted: the DAC samples in the middle of each pixel
    output reg  [9:0] luma,
    output reg  [9:0] cb,
    output reg  [9:0] cr,
    output reg        blank_n,
    output reg        sync_n,
    output reg        sync_t,
    output wire       m1,
    output wire       m2
);
    localparam [10:0] BROAD_LINES = 5, STAIRS_TOP = V_START + HEIGHT - HEIGHT / 4;

    assign dac_clk = ~clk;

    reg [11:0] x, into_bar;
    reg [10:0] line;
    reg [2:0]  bar;
    wire line_ends = x == H_TOTAL - 1;
    wire bar_ends  = into_bar == WIDTH / 8 - 1;

    always @(posedge clk) begin
        x        <= line_ends ? 12'd0 : x + 12'd1;
        into_bar <= x < H_START || bar_ends ? 12'd0 : into_bar + 12'd1;
        bar      <= x < H_START ? 3'd0 : bar + {2'd0, bar_ends};
        if (line_ends) line <= line == V_TOTAL ? 11'd1 : line + 11'd1;
        if (!rst_n) begin  // in the front porch, so that a monitor gets its vertical sync soon
            x    <= H_START;
            line <= V_TOTAL - 11'd3;
        end
    end

    wire negative_half = x >= H_TOTAL - SYNC_HALF;
    wire positive_half = x < SYNC_HALF;
    wire broad         = line <= BROAD_LINES && x >= BROAD_START && x < BROAD_END;

    // SYNC two clocks ago: M1 is then 1 after a fall (BLNK_INT) and 0 after a rise (M1_INT).
    reg [1:0] sync_pipe;
    assign m1 = sync_pipe[1];  // 4:4:4 in the BT.601 range
    assign m2 = 1'b1;          // YCbCr, with sync on all

    always @(posedge clk) begin
        sync_n    <= !(negative_half || positive_half || broad);
        sync_t    <= positive_half;  // never outside sync, which would be generic mode
        sync_pipe <= {sync_pipe[0], sync_n};
        blank_n   <= x >= H_START && x < H_START + WIDTH && line >= V_START && line < V_START + HEIGHT;
        case (bar)  // ITU-R BT.709
            3'd0: {luma, cb, cr} <= {10'd721, 10'd512, 10'd512};
            3'd1: {luma, cb, cr} <= {10'd674, 10'd176, 10'd543};
            3'd2: {luma, cb, cr} <= {10'd581, 10'd589, 10'd176};
            3'd3: {luma, cb, cr} <= {10'd534, 10'd253, 10'd207};
            3'd4: {luma, cb, cr} <= {10'd251, 10'd771, 10'd817};
            3'd5: {luma, cb, cr} <= {10'd204, 10'd435, 10'd848};
            3'd6: {luma, cb, cr} <= {10'd111, 10'd848, 10'd481};
            3'd7: {luma, cb, cr} <= {10'd64,  10'd512, 10'd512};
        endcase
        if (line >= STAIRS_TOP) {luma, cb, cr} <= {10'd64 + 10'd125 * bar, 10'd512, 10'd512};
    end
endmodule

`default_nettype wire
