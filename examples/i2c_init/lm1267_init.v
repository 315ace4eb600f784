// Sets up an LM1267 after reset: a software reset, then every register in one burst.
// It starts again from the top for as long as the part does not answer.
`default_nettype none

module lm1267_init #(
    parameter CLK_HZ = 50_000_000,
    parameter SCL_HZ = 100_000
) (
    input  wire clk,
    input  wire rst,
    output wire done,
    // The pads: assign sda = sda_low ? 1'b0 : 1'bz;
    input  wire scl_in,
    input  wire sda_in,
    output wire scl_low,
    output wire sda_low
);
    localparam [7:0] WRITE = {7'h6E, 1'b0};  // the data sheet's DCh
    localparam MORE = 1'b0, LAST = 1'b1;
    localparam [4:0] STEPS = 17;

    reg [4:0] step;
    reg [7:0] data;
    reg       last;
    always @* case (step)
        0:       {last, data} = {MORE, WRITE};
        1:       {last, data} = {MORE, 8'h0F};  // software reset, which also turns auto-increment on
        2:       {last, data} = {LAST, 8'h01};
        3:       {last, data} = {MORE, WRITE};
        4:       {last, data} = {MORE, 8'h00};  // from register 00h on:
        5:       {last, data} = {MORE, 8'h70};  // red gain
        6:       {last, data} = {MORE, 8'h68};  // blue gain, before green
        7:       {last, data} = {MORE, 8'h6C};  // green gain
        8:       {last, data} = {MORE, 8'h7F};  // contrast
        9:       {last, data} = {MORE, 8'h90};  // DAC 1 to 3: the cathodes' cut-off
        10:      {last, data} = {MORE, 8'h88};
        11:      {last, data} = {MORE, 8'h8C};
        12:      {last, data} = {MORE, 8'h60};  // DAC 4: brightness
        13:      {last, data} = {MORE, 8'h1D};  // brightest OSD, black at 1.25 V
        14:      {last, data} = {MORE, 8'h18};  // DAC 4 moves DAC 1 to 3
        15:      {last, data} = {MORE, 8'h00};  // auto-increment stays on
        default: {last, data} = {LAST, 8'h07};  // positive clamp pulse, 150 MHz
    endcase

    wire sent, refused, busy;
    assign done = step == STEPS && !busy;

    always @(posedge clk)
        if (rst || refused) step <= 0;
        else if (sent) step <= step + 5'd1;

    i2c_writer #(.CLK_HZ(CLK_HZ), .SCL_HZ(SCL_HZ)) writer (
        .clk(clk), .rst(rst),
        .start(step != STEPS), .data(data), .last(last), .sent(sent), .refused(refused), .busy(busy),
        .scl_in(scl_in), .sda_in(sda_in), .scl_low(scl_low), .sda_low(sda_low)
    );
endmodule

`default_nettype wire
