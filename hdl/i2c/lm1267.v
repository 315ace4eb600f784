// LM1267 RGB preamplifier (SNOS927E): its I2C interface, registers and video switches.
// The real part has no clock; `clk` samples the bus. CLK_HZ must be at least 1.5 MHz for
// Standard mode, 6 MHz for Fast mode and 12 MHz for Fast-mode Plus, and has no upper limit.
`default_nettype none
// verilator lint_off TIMESCALEMOD

module lm1267 #(
    parameter integer CLK_HZ = 50_000_000
) (
    input  wire       clk,
    input  wire       rst,             // power-on; high, synchronous
    input  wire       scl,
    input  wire       sda,
    output wire       sda_oe,          // 1 pulls SDA low

    output wire [6:0] red_gain,        // 00h
    output wire [6:0] blue_gain,       // 01h
    output wire [6:0] green_gain,      // 02h
    output wire [6:0] contrast,        // 03h
    output wire [7:0] dac1,            // 04h
    output wire [7:0] dac2,            // 05h
    output wire [7:0] dac3,            // 06h
    output wire [7:0] dac4,            // 07h
    output wire [1:0] osd_contrast,    // 08h bits 4:3
    output wire [2:0] dc_offset,       // 08h bits 2:0
    output wire       blank_video,     // 09h bit 0
    output wire       power_save,      // 09h bit 1
    output wire       dcf1_3,          // 09h bit 3: halves DAC 1 to 3
    output wire       dcf4,            // 09h bit 4: adds half of DAC 4 to them
    output wire       incr,            // 0Ah bit 0: 1 turns auto-increment off
    output wire       clamp_polarity,  // 0Bh bit 3: 1 for a negative pulse
    output wire [2:0] bandwidth,       // 0Bh bits 2:0

    // Nothing above depends on these, so they may be left open.
    input  wire       clamp,           // pin 23
    input  wire       flyback,         // pin 24, as logic: 1 during flyback
    input  wire       osd_select,      // pin 4
    input  wire       osd_red,         // pins 1 to 3
    input  wire       osd_green,
    input  wire       osd_blue,
    output wire       clamp_active,    // the inputs are being DC-restored
    output wire       blank_active,    // the outputs are at the blanking level
    output wire       osd_active,      // the outputs show the OSD, not the video
    output wire [2:0] osd_rgb          // the OSD colours that are lit: {red, green, blue}
);
    localparam [6:0] ADDRESS = 7'h6E;  // DCh and DDh with the R/W bit

    wire [7:0] pointer, read_data, write_data;
    wire       write;
    videodac_i2c_target #(.ADDRESS(ADDRESS), .CLK_HZ(CLK_HZ)) target (
        .clk(clk), .rst(rst), .scl(scl), .sda(sda), .sda_oe(sda_oe), .pointer(pointer),
        .keep_pointer(incr), .read_data(read_data), .write(write), .write_data(write_data)
    );

    wire [2:0] unused_zeros;  // must be written as 0; they are only read back
    videodac_lm1267_registers registers (
        .clk(clk), .rst(rst), .address(pointer), .write(write), .write_data(write_data), .read_data(read_data),
        .red_gain(red_gain), .blue_gain(blue_gain), .green_gain(green_gain), .contrast(contrast),
        .dac1(dac1), .dac2(dac2), .dac3(dac3), .dac4(dac4),
        .offset_osd({osd_contrast, dc_offset}),
        .global_control({unused_zeros[2], dcf4, dcf1_3, unused_zeros[1], power_save, blank_video}),
        .increment_mode({unused_zeros[0], incr}),
        .clamp_bandwidth({clamp_polarity, bandwidth})
    );

    videodac_lm1267_video video (
        .clamp(clamp), .flyback(flyback), .osd_select(osd_select), .osd_inputs({osd_red, osd_green, osd_blue}),
        .clamp_polarity(clamp_polarity), .blank_video(blank_video),
        .clamp_active(clamp_active), .blank_active(blank_active), .osd_active(osd_active), .osd_rgb(osd_rgb)
    );
endmodule

`default_nettype wire
