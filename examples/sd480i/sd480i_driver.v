// 480i as 4:2:2 on one port (Cb, Y, Cr, Y) with sync on Y, for a THS8135 in its BT.601 range.
// The picture is 75 % colour bars, with a white diagonal that turns jagged if the fields are swapped.
`default_nettype none

module sd480i_driver (
    input  wire       clk,      // 27 MHz: two clocks for each pixel
    input  wire       rst_n,
    output wire       dac_clk,  // inverted: the DAC samples in the middle of each word
    output reg  [9:0] data,
    output reg        blank_n,
    output reg        sync_n,
    output wire       m1,
    output wire       m2
);
    // SMPTE 170M, in clocks. A field has 525 half lines, and starts with its equalising pulses.
    localparam [9:0]  HALF_LINE = 858, FIELD = 525, LINE_SYNC = 126, EQUALISING = 62, BROAD = 732;
    localparam [9:0]  V_START = 42, HEIGHT = 480;
    localparam [10:0] H_START = 244, WIDTH = 1440;
    localparam [7:0]  BAR_WIDTH = 180;

    assign dac_clk = ~clk;

    reg [9:0] tick, half;  // clock of the half line, and half line of the field
    reg       late;        // the second half of a line
    wire wraps = tick == HALF_LINE - 1;

    always @(posedge clk) begin
        tick <= wraps ? 10'd0 : tick + 10'd1;
        if (wraps) {half, late} <= {half == FIELD - 1 ? 10'd0 : half + 10'd1, !late};
        if (!rst_n) {tick, half, late} <= {LINE_SYNC, FIELD - 10'd8, 1'b0};  // just before the first field
    end

    // Six equalising pulses, six broad ones, six more equalising ones; then one sync for each line.
    wire [9:0] pulse = half >= 6 && half < 12 ? BROAD : half < 18 ? EQUALISING : late ? 10'd0 : LINE_SYNC;

    wire [10:0] x = {1'b0, tick} + (late ? {1'b0, HALF_LINE} : 11'd0) - H_START;
    wire [9:0]  y = half - {9'd0, late} - V_START;  // the row of the woven picture
    wire        active = x < WIDTH && y < HEIGHT;
    wire [9:0]  from_diagonal = x[10:1] - y - 10'd118;

    reg [7:0] into_bar;
    reg [2:0] bar;
    reg [9:0] luma, cb, cr;

    always @* begin
        case (bar)  // ITU-R BT.601
            3'd0: {luma, cb, cr} = {10'd721, 10'd512, 10'd512};
            3'd1: {luma, cb, cr} = {10'd646, 10'd176, 10'd567};
            3'd2: {luma, cb, cr} = {10'd525, 10'd625, 10'd176};
            3'd3: {luma, cb, cr} = {10'd450, 10'd289, 10'd231};
            3'd4: {luma, cb, cr} = {10'd335, 10'd735, 10'd793};
            3'd5: {luma, cb, cr} = {10'd260, 10'd399, 10'd848};
            3'd6: {luma, cb, cr} = {10'd139, 10'd848, 10'd457};
            3'd7: {luma, cb, cr} = {10'd64,  10'd512, 10'd512};
        endcase
        if (from_diagonal < 4) luma = 10'd940;
    end

    // Inverted SYNC two clocks ago: both pins are then 1 after a rise (4:2:2 on one port),
    // and 0 after a fall (the BT.601 range, and sync on Y alone).
    reg [1:0] sync_pipe;
    assign {m1, m2} = {2{~sync_pipe[1]}};

    always @(posedge clk) begin
        {bar, into_bar} <= !active ? 11'd0 : into_bar == BAR_WIDTH - 1 ? {bar + 3'd1, 8'd0} : {bar, into_bar + 8'd1};
        sync_n    <= tick >= pulse;
        sync_pipe <= {sync_pipe[0], sync_n};
        blank_n   <= active;  // its rise marks the first Cb
        data      <= x[0] ? luma : x[1] ? cr : cb;
    end
endmodule

`default_nettype wire
