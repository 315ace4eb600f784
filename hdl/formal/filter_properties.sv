// The input filter: a pulse of up to 50 ns (tSP, UM10204 table 10) has no effect, and a steady level gets through.
module filter_properties #(
    parameter CLK_MHZ = 50
) (
    input wire clk,
    input wire line
);
    localparam SPIKE  = 50 * CLK_MHZ / 1000 + 1;  // the most samples that such a pulse can cover
    localparam WINDOW = SPIKE + 3;                // two more for a synchroniser

    wire level;
    videodac_i2c_filter #(.CLK_HZ(CLK_MHZ * 1_000_000)) filter (.*);

    reg [WINDOW-1:0] samples = '1;
    reg              level_before = 1;
    wire [SPIKE:0]   oldest = samples[WINDOW-1-:SPIKE+1];
    always @(posedge clk) begin
        {samples, level_before} <= {samples[WINDOW-2:0], line, level};
        if (level != level_before) spikes_are_dropped: assert (oldest == {(SPIKE + 1){level}});
        if (samples == 0 || &samples) a_steady_level_passes: assert (level == samples[0]);
        a_spike_comes: cover (level && oldest == 1);
    end
endmodule
