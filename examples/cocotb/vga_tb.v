// The VGA example with a probe where its DAC would be. cocotb drives the clock and the reset.
`timescale 1ns / 1ps
`default_nettype none

module vga_tb (
    input wire clk,
    input wire rst_n
);
    wire       dac_clk, blank_n, hsync_n, vsync_n;
    wire [9:0] red, green, blue;

    vga_driver driver (
        .clk(clk), .rst_n(rst_n), .dac_clk(dac_clk), .red(red), .green(green), .blue(blue),
        .blank_n(blank_n), .hsync_n(hsync_n), .vsync_n(vsync_n)
    );

    videodac_probe probe (
        .clk(dac_clk), .gy(green), .bpb(blue), .rpr(red), .blank_n(blank_n),
        .sync_n(1'b1), .sync_t(1'b1), .m1(1'b0), .m2(1'b0), .hsync(hsync_n), .vsync(vsync_n)
    );
endmodule

`default_nettype wire
