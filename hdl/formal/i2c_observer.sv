// Reads the bus as the LM1267's data sheet describes it (micro-controller interface, figures 11 and 12).
module i2c_observer (
    input  wire       clk,
    input  wire       rst,
    input  wire       scl,
    input  wire       sda,
    input  wire       keep_pointer,    // INCR
    output reg        first_byte = 0,
    output reg        reading = 0,
    output reg        pointed = 0,     // a write has had its register address
    output reg        clocked = 0,     // SCL has risen since the START
    output reg        addressed = 0,   // from the acknowledge of DCh or DDh to the transfer's end
    output reg        sending = 0,     // the byte comes from the part
    output reg  [3:0] slot = 0,        // bits 0 to 7, then the acknowledge
    output reg  [7:0] data = 0,
    output reg  [7:0] pointer = 0,
    output wire       whole_write      // `data` has been written to `pointer`
);
    localparam [7:0] WRITE_ADDRESS = 8'hDC, READ_ADDRESS = 8'hDD;

    reg scl_before = 1, sda_before = 1;

    wire start_or_stop = scl && scl_before && sda != sda_before;
    wire listening     = first_byte || addressed;
    wire bit_ends      = listening && clocked && scl_before && !scl;
    assign whole_write = bit_ends && slot == 7 && addressed && pointed;

    always @(posedge clk) begin
        {scl_before, sda_before} <= {scl, sda};
        if (listening && scl && !scl_before) {clocked, data} <= {1'b1, data[6:0], sda};
        if (bit_ends) slot <= slot == 8 ? 0 : slot + 1;
        if (bit_ends && slot == 7)
            if (first_byte) begin
                first_byte <= 0;
                addressed  <= data == WRITE_ADDRESS || data == READ_ADDRESS;
                reading    <= data == READ_ADDRESS;
            end else if (!reading && !pointed) {pointed, pointer} <= {1'b1, data};
            else if (!keep_pointer) pointer <= pointer + 1;
        if (bit_ends && slot == 8 && reading) {addressed, sending} <= {2{!data[0]}};  // a NACK ends a read
        if (start_or_stop || rst) begin
            {addressed, sending, reading, pointed, clocked, slot} <= 0;
            first_byte <= !sda && !rst;
        end
        if (rst) pointer <= 0;
    end
endmodule
