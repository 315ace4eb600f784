// 1080i60 as GBR with tri-level sync on all three channels, for a THS8133.
// The picture is a colour wash under diagonal lines, which turn jagged if the fields are swapped.
`default_nettype none

module hd1080i_driver (
    input  wire       clk,      // 74.25 MHz
    input  wire       rst_n,
    output wire       dac_clk,  // inverted: the DAC samples in the middle of each pixel
    output reg  [9:0] red,
    output reg  [9:0] green,
    output reg  [9:0] blue,
    output reg        blank_n,
    output reg        sync_n,
    output reg        sync_t,
    output wire       m1,
    output wire       m2
);
    // ITU-R BT.709. Everything repeats in half lines: a field has 1125 of them, and starts with its sync.
    localparam [10:0] HALF_LINE = 1100, FIELD = 1125, SYNC_HALF = 44, BROAD_START = 132, BROAD_END = 1012;
    localparam [10:0] BROAD_HALVES = 10, V_START = 40, V_END = 1120;
    localparam [11:0] H_START = 192, WIDTH = 1920;

    assign dac_clk = ~clk;

    reg [10:0] tick, half;  // pixel of the half line, and half line of the field
    reg        late;        // the second half of a line
    wire half_ends = tick == HALF_LINE - 1;

    always @(posedge clk) begin
        tick <= half_ends ? 11'd0 : tick + 11'd1;
        if (half_ends) begin
            half <= half == FIELD - 1 ? 11'd0 : half + 11'd1;
            late <= !late;
        end
        if (!rst_n) {tick, half, late} <= {BROAD_START, FIELD - 11'd8, 1'b0};  // just before the first field
    end

    // Each line starts with a sync. Around the broad pulses, each half line does.
    wire sync_here = !late || half < BROAD_HALVES + 2;
    wire sync_next = late || half < BROAD_HALVES + 1 || half == FIELD - 1;
    wire negative_half = sync_next && tick >= HALF_LINE - SYNC_HALF;
    wire positive_half = sync_here && tick < SYNC_HALF;
    wire broad         = half < BROAD_HALVES && tick >= BROAD_START && tick < BROAD_END;

    // The half lines from a field's sync to a line's start number the rows of the woven picture.
    wire [11:0] x = {1'b0, tick} + (late ? {1'b0, HALF_LINE} : 12'd0) - H_START;
    wire [10:0] y = half - {10'd0, late} - V_START;
    wire [6:0]  diagonal = x[6:0] + y[6:0];

    // SYNC two clocks ago: M2 is then 1 after a fall (sync on all) and 0 after a rise (GBR).
    reg [1:0] sync_pipe;
    assign m1 = 1'b0;
    assign m2 = sync_pipe[1];

    always @(posedge clk) begin
        sync_n    <= !(negative_half || positive_half || broad);
        sync_t    <= positive_half;
        sync_pipe <= {sync_pipe[0], sync_n};
        blank_n   <= x < WIDTH && y < V_END - V_START;
        {red, green, blue} <= diagonal < 4 ? {30{1'b1}} : {x[10:1], y[10:1], ~x[10:1]};
    end
endmodule

`default_nettype wire
