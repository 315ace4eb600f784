// Plays a script in Fast-mode Plus at 12 MHz, to lead a simulation to covers that lie too deep for a search.
//   0 1  a bit     -  SDA is left alone     W  the same, and SCL stays high for a long while
//   S    START     P  STOP, then a rest     R  a reset
module i2c_player #(
    parameter SCRIPT = "S"
) (
    input  wire       clk,
    output wire [7:0] symbol,
    output wire       rst,
    output wire       scl,
    output wire       sda_o
);
    localparam LOW_CLOCKS = 6, HIGH_CLOCKS = 3, REST_CLOCKS = 20;

    reg [7:0] left = $bits(SCRIPT) / 8 - 1;
    reg [4:0] tick = 0;
    wire [4:0] high_clocks = symbol == "W" || symbol == "P" ? REST_CLOCKS
                           : symbol == "S" ? 2 * HIGH_CLOCKS : HIGH_CLOCKS;
    wire       ends = tick == LOW_CLOCKS + high_clocks - 1;
    wire       late = tick >= LOW_CLOCKS + HIGH_CLOCKS;
    always @(posedge clk) {left, tick} <= ends ? {left - 8'd1, 5'd0} : {left, tick + 5'd1};

    assign symbol = SCRIPT >> 8 * left;
    assign rst    = symbol == "R" && ends;
    assign scl    = tick >= LOW_CLOCKS;
    assign sda_o  = symbol == "S" ? !late : symbol == "P" ? late : symbol != "0";
endmodule
