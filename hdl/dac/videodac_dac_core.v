// What the three DACs share: mode latch, input formatter, sync and blank control, and three channels.
// A 4:4:4 pixel takes 3 clocks in the formatter, 3 in the scaler and 1 in the level generator.
`default_nettype none
// verilator lint_off TIMESCALEMOD

module videodac_dac_core #(
    parameter integer BITS       = 10,
    parameter [0:0]   THS8135    = 1'b0,
    parameter [0:0]   REV_B      = 1'b0,
    parameter [0:0]   START_M1   = 1'b0,
    parameter [0:0]   START_M2   = 1'b0,
    parameter [0:0]   START_INS3 = 1'b0,
    parameter [0:0]   START_BLNK = 1'b0
) (
    input  wire            clk,
    input  wire            sync_n,
    input  wire            sync_t,
    input  wire            blank_n,
    input  wire            m1,
    input  wire            m2,
    input  wire [BITS-1:0] gy,
    input  wire [BITS-1:0] bpb,
    input  wire [BITS-1:0] rpr,
    output wire [10:0]     agy,
    output wire [10:0]     abpb,
    output wire [10:0]     arpr,
    output wire [1:0]      latched
);
    localparam [10:0] MID = BITS == 8 ? 11'd514 : 11'd512;  // 128 x 1023/255 = 513.51

    wire [1:0] format;
    wire       sync_on_all, bt601;
    videodac_mode_latch #(
        .THS8135(THS8135), .START_M1(START_M1), .START_M2(START_M2),
        .START_INS3(START_INS3), .START_BLNK(START_BLNK)
    ) mode_latch (
        .clk(clk), .sync_n(sync_n), .sync_t(sync_t), .m1(m1), .m2(m2),
        .format(format), .sync_on_all(sync_on_all), .bt601(bt601), .latched(latched)
    );

    // td(D) is 7, 8 and 9 clocks, or 7.5, 9.5 and 10.5 on the THS8135.
    wire [2:0]      control;
    wire [BITS-1:0] gy_code, bpb_code, rpr_code;
    videodac_formatter #(.BITS(BITS), .EXTRA_X2(THS8135 ? 2 : 1), .EXTRA_X1(THS8135 ? 3 : 2)) formatter (
        .clk(clk), .format(format), .sync_n(sync_n), .sync_t(sync_t), .blank_n(blank_n),
        .gy(gy), .bpb(bpb), .rpr(rpr),
        .control(control), .gy_code(gy_code), .bpb_code(bpb_code), .rpr_code(rpr_code)
    );

    wire video, sync_green, sync_others, positive, generic;
    videodac_sync_blank sync_blank (
        .clk(clk), .control(control), .sync_on_all(sync_on_all), .video(video),
        .sync_green(sync_green), .sync_others(sync_others), .positive(positive), .generic(generic)
    );

    wire       ycbcr        = format != 2'b00;
    wire       bt601_chroma = bt601 && ycbcr;
    wire [9:0] gy_units, bpb_units, rpr_units;
    videodac_scaler #(.BITS(BITS))
        gy_scaler (.clk(clk), .code(gy_code), .bt601_chroma(1'b0), .generic(generic), .units(gy_units));
    videodac_scaler #(.BITS(BITS), .CAN_SHRINK(THS8135))
        bpb_scaler (.clk(clk), .code(bpb_code), .bt601_chroma(bt601_chroma), .generic(generic), .units(bpb_units)),
        rpr_scaler (.clk(clk), .code(rpr_code), .bt601_chroma(bt601_chroma), .generic(generic), .units(rpr_units));

    videodac_level_generator #(.THS8135(THS8135), .REV_B(REV_B), .MID(MID))
        gy_level (
            .clk(clk), .chroma(1'b0), .has_sync(1'b1), .bt601(bt601), .generic(generic),
            .video(video), .sync(sync_green), .positive(positive), .units(gy_units), .level(agy)
        ),
        bpb_level (
            .clk(clk), .chroma(ycbcr), .has_sync(sync_on_all), .bt601(bt601), .generic(generic),
            .video(video), .sync(sync_others), .positive(positive), .units(bpb_units), .level(abpb)
        ),
        rpr_level (
            .clk(clk), .chroma(ycbcr), .has_sync(sync_on_all), .bt601(bt601), .generic(generic),
            .video(video), .sync(sync_others), .positive(positive), .units(rpr_units), .level(arpr)
        );
endmodule

`default_nettype wire
