// The mode that the pins have asked for. THS8133 table 2; THS8135 tables 3 to 5 and 7.
module dac_modes #(
    parameter THS8135 = 0,
    parameter START   = 0  // every latch at power-up
) (
    input  wire       clk,
    input  wire       sync_n,
    input  wire       sync_t,
    input  wire       m1,
    input  wire       m2,
    output wire       takes_format,  // the coming edge samples M1_INT and M2_INT
    output wire       takes_ins3,    // the coming edge samples BLNK_INT and INS3_INT
    output reg  [1:0] format = {2{START[0]}},
    output reg        ins3 = START,
    output wire       bt601,
    output reg  [1:0] latched = 0
);
    reg [1:0] registered = 0;  // SYNC at the last two edges, the older on the left
    reg [1:0] powered = 0;     // there were such edges
    reg       blnk = START;

    // "The second rising edge on CLK after a transition on SYNC"; in generic mode, every edge.
    assign takes_format = (&powered && registered == 2'b01) || (THS8135 && sync_n && sync_t);
    assign takes_ins3   = &powered && registered == 2'b10;
    assign bt601        = THS8135 && blnk != format[1];

    always @(posedge clk) begin
        registered <= {registered[0], sync_n};
        powered    <= {powered[0], 1'b1};
        latched    <= latched | {takes_ins3, takes_format};
        if (takes_format) format <= {m1, m2};
        if (takes_ins3) {blnk, ins3} <= {m1, m2};
        if (!THS8135) format[1] <= m1;
    end
endmodule
