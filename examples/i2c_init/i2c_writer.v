// An I2C controller that writes a stream of bytes, of which the first is the address with its R/W bit.
// It keeps the timing of every mode up to 1 MHz, waits for a stretched clock, and stops at a NACK.
`default_nettype none

module i2c_writer #(
    parameter CLK_HZ = 50_000_000,
    parameter SCL_HZ = 100_000
) (
    input  wire       clk,
    input  wire       rst,
    // The bytes: hold each until `sent` or `refused`
    input  wire       start,    // begins a transfer unless one is under way
    input  wire [7:0] data,
    input  wire       last,     // STOP follows this byte
    output reg        sent,     // for one clock: the byte was acknowledged
    output reg        refused,  // for one clock: it was not, and STOP follows
    output wire       busy,
    // The pads: assign sda = sda_low ? 1'b0 : 1'bz;
    input  wire       scl_in,
    input  wire       sda_in,
    output reg        scl_low,
    output reg        sda_low
);
    // A bit has five phases, three with SCL low and two with it high: equal halves would break tLOW at 400 kHz.
    localparam integer PHASE_CLOCKS = (CLK_HZ + 5 * SCL_HZ - 1) / (5 * SCL_HZ);  // rounded up
    localparam integer TIMER_BITS = $clog2(PHASE_CLOCKS + 1);
    localparam [1:0] IDLE = 0, START = 1, BITS = 2, STOP = 3;
    localparam [3:0] ACK_BIT = 8;

    reg [1:0] scl_sync, sda_sync;
    always @(posedge clk) {scl_sync, sda_sync} <= {scl_sync[0], scl_in, sda_sync[0], sda_in};

    reg [TIMER_BITS-1:0] timer;
    reg [1:0] state;
    reg [2:0] phase;
    reg [3:0] bit_index;
    wire stretched  = !scl_low && !scl_sync[1];  // the high time counts from when the line is high
    wire phase_ends = timer == PHASE_CLOCKS[TIMER_BITS-1:0];
    wire acked      = !sda_sync[1];
    assign busy = state != IDLE;

    always @(posedge clk) begin
        timer <= !busy || stretched || phase_ends ? 1 : timer + 1'b1;
        {sent, refused} <= 0;
        if (!busy && start) state <= START;
        if (busy && phase_ends && !stretched) begin
            phase <= phase == 4 ? 3'd0 : phase + 3'd1;
            case (state)
                START: begin  // three phases of free bus, then two of hold time
                    if (phase == 2) sda_low <= 1;
                    if (phase == 4) {state, scl_low, bit_index} <= {BITS, 1'b1, 4'd0};
                end
                BITS: begin
                    if (phase == 0) sda_low <= bit_index != ACK_BIT && !data[~bit_index[2:0]];
                    if (phase == 2) scl_low <= 0;
                    if (phase == 4) begin
                        scl_low   <= 1;
                        bit_index <= bit_index == ACK_BIT ? 4'd0 : bit_index + 4'd1;
                        if (bit_index == ACK_BIT) {sent, refused} <= {acked, !acked};
                        if (bit_index == ACK_BIT && (last || !acked)) state <= STOP;
                    end
                end
                default: begin
                    if (phase == 0) sda_low <= 1;
                    if (phase == 2) scl_low <= 0;
                    if (phase == 4) {state, sda_low} <= {IDLE, 1'b0};
                end
            endcase
        end
        if (rst) {state, phase, scl_low, sda_low} <= {IDLE, 3'd0, 2'b00};
    end
endmodule

`default_nettype wire
