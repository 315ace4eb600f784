// A plain Verilog bench: a THS8135 with its outputs in volts goes through a tri-level sync and white.
// Open analog_tb.vcd, and show `green_v` as an analog trace.
`timescale 1ns / 1ps
`default_nettype none

module analog_tb;
    reg clk, sync_n, sync_t, blank_n;
    real green_v;

    /* verilator lint_off PINCONNECTEMPTY */
    ths8135_volts #(.RFS(3800.0), .LOAD(37.5)) dac (
        .clk(clk), .sync_n(sync_n), .sync_t(sync_t), .blank_n(blank_n), .m1(1'b0), .m2(1'b0),
        .gy(10'd1023), .bpb(10'd0), .rpr(10'd0), .agy(green_v), .abpb(), .arpr()
    );
    /* verilator lint_on PINCONNECTEMPTY */

    initial begin
        clk = 0;
        forever #6.734 clk = !clk;
    end

    task send(input [2:0] controls, input real expected_v);
        begin
            {sync_n, sync_t, blank_n} = controls;
            repeat (40) @(negedge clk);
            $display("AGY = %.3f V", green_v);
            if (green_v < expected_v - 0.001 || green_v > expected_v + 0.001) $fatal(1, "not %.3f V", expected_v);
        end
    endtask

    initial begin
        $dumpfile("analog_tb.vcd");
        $dumpvars(1, analog_tb);
        send(3'b100, 0.350);  // blanking
        send(3'b000, 0.050);  // the sync's negative half
        send(3'b010, 0.650);  // its positive half
        send(3'b100, 0.350);
        send(3'b101, 1.050);  // white
        $finish;
    end
endmodule

`default_nettype wire
