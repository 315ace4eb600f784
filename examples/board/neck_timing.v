// The LM1267's logic inputs for 640x480, timed from the syncs as a monitor's own circuits would be.
// The OSD is a blue box with a yellow gauge.
`default_nettype none

module neck_timing (
    input  wire       clk,
    input  wire       rst,
    input  wire       hsync_n,
    input  wire       vsync_n,
    input  wire [6:0] gauge,
    output wire [9:0] row,  // of the picture; 480 and up outside it
    output reg        clamp,
    output reg        flyback,
    output reg        osd_select,
    output reg  [2:0] osd_rgb
);
    localparam [9:0] BACK_PORCH = 48, TOP_LINES = 33;  // from the end of each sync to the picture
    localparam [9:0] CLAMP_ON = 8, CLAMP_OFF = 28;     // 790 ns wide, and as far from the picture
    localparam [9:0] BOX_LEFT = 176, BOX_TOP = 128, BOX_WIDTH = 288, BOX_HEIGHT = 64, BORDER = 16;

    reg [9:0] clocks, lines;  // since the end of each sync
    always @(posedge clk) begin
        clocks <= hsync_n ? clocks + 10'd1 : 10'd0;
        if (!vsync_n) lines <= 0;
        else if (!hsync_n && !flyback) lines <= lines + 10'd1;
        if (rst) {clocks, lines} <= {CLAMP_OFF, 10'd0};
    end

    assign row = lines - TOP_LINES;
    wire [9:0] box_x = clocks + 10'd1 - BACK_PORCH - BOX_LEFT;  // one clock ahead of the registers
    wire [9:0] box_y = row - BOX_TOP;
    wire in_gauge = box_x - BORDER < {2'd0, gauge, 1'b0} && box_y - BORDER < BOX_HEIGHT - 2 * BORDER;

    always @(posedge clk) begin
        flyback    <= !hsync_n;
        clamp      <= clocks >= CLAMP_ON && clocks < CLAMP_OFF;
        osd_select <= box_x < BOX_WIDTH && box_y < BOX_HEIGHT;
        osd_rgb    <= in_gauge ? 3'b110 : 3'b001;
    end
endmodule

`default_nettype wire
