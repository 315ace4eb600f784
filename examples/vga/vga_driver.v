// 640x480 at 60 Hz for a THS8135 in generic mode, with HSYNC and VSYNC on wires of their own.
// The picture is colour bars over a grey ramp, with a box that moves on each frame.
`default_nettype none

module vga_driver (
    input  wire       clk,      // 25.175 MHz
    input  wire       rst_n,
    output wire       dac_clk,  // inverted: the DAC samples in the middle of each pixel
    output reg  [9:0] red,
    output reg  [9:0] green,
    output reg  [9:0] blue,
    output reg        blank_n,
    output wire       hsync_n,
    output wire       vsync_n
);
    localparam [9:0] H_ACTIVE = 640, H_SYNC_ON = 656, H_SYNC_OFF = 752, H_TOTAL = 800;
    localparam [9:0] V_ACTIVE = 480, V_SYNC_ON = 490, V_SYNC_OFF = 492, V_TOTAL = 525;
    localparam [9:0] RAMP_TOP = 320, BOX_TOP = 368, BOX_SIZE = 64;
    localparam [6:0] BAR_WIDTH = 80;
    localparam DAC_DELAY = 8;  // the THS8135's 7.5 clocks, and half a clock for the inverted CLK

    assign dac_clk = ~clk;

    reg [9:0] x, y;
    reg [8:0] box_x;
    reg [6:0] into_bar;
    reg [2:0] bar;
    wire line_ends  = x == H_TOTAL - 1;
    wire frame_ends = line_ends && y == V_TOTAL - 1;
    wire bar_ends   = into_bar == BAR_WIDTH - 1;

    always @(posedge clk) begin
        x        <= line_ends ? 10'd0 : x + 10'd1;
        into_bar <= line_ends || bar_ends ? 7'd0 : into_bar + 7'd1;
        bar      <= line_ends ? 3'd0 : bar + {2'd0, bar_ends};
        if (line_ends) y <= frame_ends ? 10'd0 : y + 10'd1;
        if (frame_ends) box_x <= box_x + 9'd8;
        if (!rst_n) begin  // in the front porch, so that a monitor gets its vertical sync soon
            {x, into_bar, bar} <= 0;
            y     <= V_ACTIVE;
            box_x <= 9'd32;
        end
    end

    wire [9:0] ramp   = x + (x >> 1) + (x >> 4);
    wire       in_box = x - {1'b0, box_x} < BOX_SIZE && y - BOX_TOP < BOX_SIZE;

    // The syncs pass the DAC by, so they wait here for as long as the picture spends in it.
    reg [DAC_DELAY:0] hsync_pipe, vsync_pipe;
    assign hsync_n = ~hsync_pipe[DAC_DELAY];
    assign vsync_n = ~vsync_pipe[DAC_DELAY];

    always @(posedge clk) begin
        if (y < RAMP_TOP) {red, green, blue} <= {{10{~bar[1]}}, {10{~bar[2]}}, {10{~bar[0]}}};
        else if (in_box)  {red, green, blue} <= {10'd1023, 10'd512, 10'd0};
        else              {red, green, blue} <= {3{ramp}};
        blank_n    <= x < H_ACTIVE && y < V_ACTIVE;
        hsync_pipe <= {hsync_pipe[DAC_DELAY-1:0], x >= H_SYNC_ON && x < H_SYNC_OFF};
        vsync_pipe <= {vsync_pipe[DAC_DELAY-1:0], y >= V_SYNC_ON && y < V_SYNC_OFF};
    end
endmodule

`default_nettype wire
