// The switches in the LM1267's video path: clamp gate, OSD mixer and blanking. They have no clock.
// The output stage comes after the mixer, so blanking hides the OSD too (functional description).
`default_nettype none
// verilator lint_off TIMESCALEMOD

module videodac_lm1267_video (
    input  wire       clamp,
    input  wire       flyback,
    input  wire       osd_select,
    input  wire [2:0] osd_inputs,  // {red, green, blue}
    input  wire       clamp_polarity,
    input  wire       blank_video,
    output wire       clamp_active,
    output wire       blank_active,
    output wire       osd_active,
    output wire [2:0] osd_rgb
);
    assign clamp_active = clamp != clamp_polarity;
    assign blank_active = flyback || blank_video;
    assign osd_active   = osd_select && !blank_active;
    assign osd_rgb      = osd_active ? osd_inputs : 3'b000;
endmodule

`default_nettype wire
