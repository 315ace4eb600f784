// The LM1267 at its pins, on a bus with any controller that keeps the timing.
module lm1267_properties #(
    parameter CLK_MHZ = 12
) (
    input wire clk,
    input wire rst,
    input wire scl,
    input wire sda_o
);
    localparam [7:0] INCREMENT_MODE = 8'h0A, SOFTWARE_RESET = 8'h0F;

    // The prover chooses one bit of one register to watch, so each claim holds for them all.
    (* anyconst *) wire [7:0] register;
    (* anyconst *) wire [2:0] position;

    wire       sda_oe, calm;
    wire       sda = sda_o && !sda_oe;
    wire [7:0] fields, shown, stored, preset;
    lm1267_pins #(.CLK_MHZ(CLK_MHZ)) pins (.*);
    i2c_timing #(.CLK_MHZ(CLK_MHZ)) timing (.*);

    reg        keep_pointer = 0;
    wire       first_byte, reading, pointed, clocked, addressed, sending, whole_write;
    wire [3:0] slot;
    wire [7:0] data, pointer;
    i2c_observer observer (.*);

    wire software_reset = whole_write && pointer == SOFTWARE_RESET && data[0];
    reg  written = 0, restored = 0, last_written = 0;
    always @(posedge clk) begin
        if (whole_write && pointer == register) {written, last_written} <= {1'b1, data[position]};
        if (whole_write && pointer == INCREMENT_MODE) keep_pointer <= data[0];
        if (software_reset || rst) {written, keep_pointer, restored} <= {2'b00, !rst};
    end
    wire value = written ? last_written && stored[position] : preset[position];
    wire field = fields[position];

    reg powered = 0;
    always @(posedge clk) begin
        powered <= 1;
        if (powered && $changed(sda_oe) && !$past(rst)) sda_moves_only_while_scl_is_low: assert (!scl && !$past(scl));
        if (!addressed && scl) silent_unless_addressed: assert (!sda_oe);
        if (!addressed && powered) never_pulls_unless_addressed: assert (!$rose(sda_oe));
        if (addressed && scl)
            if (sending == (slot == 8)) leaves_sda_to_the_controller: assert (!sda_oe);
            else if (slot == 8) acknowledges_each_byte: assert (sda_oe);
            else if (pointer == register && slot == 7 - position) reads_back_the_register: assert (sda_oe != value);

        if (shown[position]) begin
            if (powered && $changed(field)) changes_only_by_write_or_reset: assert (field == value);
            if (scl)
                if (written) a_whole_write_takes_effect: assert (field == value);
                else if (restored) software_reset_gives_defaults: assert (field == value);
                else power_on_gives_defaults: assert (field == value);
        end

        if (powered) begin
            a_write_changes_a_field: cover (written && $changed(field));
            software_reset_changes_a_field: cover (restored && !written && $changed(field));
            power_on_changes_a_field: cover ($past(rst) && $changed(field));
            a_byte_is_cut_short: cover ($past(addressed && slot == 7 && !rst) && !addressed);
        end
    end

    lm1267_lemmas lemmas (.*);
endmodule
