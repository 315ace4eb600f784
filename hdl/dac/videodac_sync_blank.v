// Decides what the channels show: sync overrides blank, and blank overrides video.
// Takes 3 clocks, like the scalers beside it. THS8133 figure 6; THS8135 table 3.
`default_nettype none
// verilator lint_off TIMESCALEMOD

module videodac_sync_blank (
    input  wire       clk,
    input  wire [2:0] control,      // {sync_n, sync_t, blank_n}
    input  wire       sync_on_all,  // INS3_INT
    output wire       video,        // the codes are shown
    output wire       sync_green,   // AGY carries a sync pulse
    output wire       sync_others,  // so do ABPb and ARPr
    output wire       positive,     // that pulse is above the blanking level
    output wire       generic       // the THS8135's generic mode
);
    reg [8:0] control_line;
    initial control_line = {3{3'b100}};  // blanked
    always @(posedge clk) control_line <= {control_line[5:0], control};

    wire sync_n, sync_t, blank_n;
    assign {sync_n, sync_t, blank_n} = control_line[8:6];

    assign video       = sync_n && blank_n;
    assign sync_green  = !sync_n;
    assign sync_others = !sync_n && sync_on_all;
    assign positive    = sync_t;
    assign generic     = sync_n && sync_t;
endmodule

`default_nettype wire
