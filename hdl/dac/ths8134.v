// THS8134, THS8134A and THS8134B: triple 8-bit video DAC with tri-level sync (SLVS205D).
// One unit of output current is VREF / (172 x RFS), as on the THS8133; code 255 is 1023 units.
`default_nettype none
// verilator lint_off TIMESCALEMOD

module ths8134 #(
    parameter REV_B      = 0,  // 1: Pb and Pr blank at mid-scale even with sync on Y only
    parameter START_M2   = 0,  // the latches at power-up, which the real part leaves undetermined
    parameter START_INS3 = 0
) (
    input  wire        clk,
    input  wire        sync_n,   // low inserts sync; its transitions latch M2
    input  wire        sync_t,   // high makes the sync positive
    input  wire        blank_n,  // low blanks; its rise marks Cb in 4:2:2
    input  wire        m1,       // with M2_INT, the input format; not latched
    input  wire        m2,       // M2_INT after SYNC rises, INS3_INT after it falls
    input  wire [7:0]  gy,       // G or Y; Cb, Y, Cr, Y in 4:2:2 on one port
    input  wire [7:0]  bpb,      // B or Cb
    input  wire [7:0]  rpr,      // R or Cr; Cb, Cr in 4:2:2 on two ports
    output wire [10:0] agy,      // output currents, in units
    output wire [10:0] abpb,
    output wire [10:0] arpr,
    output wire [1:0]  latched   // {INS3_INT, M2_INT} have been set since power-up
);
    videodac_dac_core #(
        .BITS(8), .REV_B(REV_B != 0), .START_M2(START_M2 != 0), .START_INS3(START_INS3 != 0)
    ) core (
        .clk(clk), .sync_n(sync_n), .sync_t(sync_t), .blank_n(blank_n), .m1(m1), .m2(m2),
        .gy(gy), .bpb(bpb), .rpr(rpr), .agy(agy), .abpb(abpb), .arpr(arpr), .latched(latched)
    );
endmodule

`default_nettype wire
