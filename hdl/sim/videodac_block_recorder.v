// Writes a DAC's outputs to a file, twice a clock: just before it falls and just before it rises again.
// Each stretch of `enable` is one block, which `LevelMonitor` reads when `blocks` moves.
`timescale 1ps / 1ps
`default_nettype none

module videodac_block_recorder (
    input wire        clk,
    input wire        enable,  // changes only while the clock is low
    input wire [10:0] agy,
    input wire [10:0] abpb,
    input wire [10:0] arpr,
    input wire [1:0]  latched
);
    reg [8*64-1:0] file_name /* verilator public_flat_rw */;
    reg [31:0]     blocks    /* verilator public_flat_rd */;
    reg [63:0]     start_ps  /* verilator public_flat_rd */;  // the block's first rising edge

    wire [34:0] outputs = {latched, arpr, abpb, agy};
    reg  [34:0] while_high;
    integer     file;
    initial {file, blocks} = 0;

    always @(negedge clk) while_high <= outputs;

    // 12 bytes a clock. An X or Z would be written as 0, so a flag tells of it.
    always @(posedge clk or negedge enable) begin
        if (file != 0) $fwrite(file, "%u", {25'd0, ^{while_high, outputs} === 1'bx, while_high, outputs});
        if (!enable && file != 0) begin
            $fclose(file);
            file   <= 0;
            blocks <= blocks + 1;
        end else if (enable && file == 0) begin
            file     <= $fopen(file_name, "wb");
            start_ps <= $time;
        end
    end
endmodule

`resetall
