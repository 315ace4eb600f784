// The bus at its worst: stuck in the acknowledge of a read, with eight zeros to come.
module scenario (input wire clk);
    wire [7:0] symbol;
    wire       rst, scl, sda_o, sda_oe;
    i2c_player #(.SCRIPT({
        "S11011100-", "00001001-",  // point at 09h, which is 0
        "S11011101W", "---------",  // stuck; nine clocks
        "S11011100P", "R-"          // a STOP forced through its acknowledge, then a reset
    })) player (.*);
    recovery_properties properties (.sda(sda_o && (!sda_oe || symbol == "P")), .*);
endmodule
