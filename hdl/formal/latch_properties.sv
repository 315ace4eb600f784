// The mode latch, whose state no pin of a DAC shows at once: it moves on the stated edges and on no other.
module latch_properties #(
    parameter THS8135 = 0,
    parameter START   = 0
) (
    input wire clk,
    input wire sync_n,
    input wire sync_t,
    input wire m1,
    input wire m2
);
    wire [1:0] format;
    wire       ins3, bt601;
    videodac_mode_latch #(
        .THS8135(THS8135), .START_M1(START), .START_M2(START), .START_INS3(START), .START_BLNK(START)
    ) latch (.sync_on_all(ins3), .latched(), .*);

    wire takes_format, takes_ins3;
    dac_modes #(.THS8135(THS8135)) asked (.format(), .ins3(), .bt601(), .latched(), .*);

    wire blnk = bt601 != format[1];  // THS8135 table 7

    reg powered = 0;
    always @(posedge clk) begin
        powered <= 1;
        if (!powered) latches_start_as_asked: assert ({format, ins3, bt601} == {{3{START[0]}}, 1'b0});
        else begin
            if ($past(takes_format)) m2_is_latched_after_sync_rises: assert (format[0] == $past(m2));
            else m2_int_holds: assert ($stable(format[0]));
            if ($past(takes_ins3)) ins3_is_latched_after_sync_falls: assert (ins3 == $past(m2));
            else ins3_int_holds: assert ($stable(ins3));
            sync_on_all_is_chosen: cover ($rose(ins3));
            ycbcr_is_chosen: cover ($rose(format[0]));
        end
    end

    if (THS8135) begin : ths8135
        reg never_low = 1;
        always @(posedge clk) if (!sync_n) never_low <= 0;
        always @(posedge clk) if (powered) begin
            if ($past(takes_format)) m1_is_latched_after_sync_rises: assert (format[1] == $past(m1));
            else m1_int_holds: assert ($stable(format[1]));
            if ($past(takes_ins3)) blnk_is_latched_after_sync_falls: assert (blnk == $past(m1));
            else blnk_int_holds: assert ($stable(blnk));
            generic_mode_changes_the_format: cover ($past(never_low) && $changed(format));
        end
    end else begin : ths8133
        always @(posedge clk) if (powered) m1_acts_directly: assert (format[1] == $past(m1) && !bt601);
    end
endmodule
