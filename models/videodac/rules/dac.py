"""Rules for the DAC's pins and its resistor."""

from videodac.findings import Severity
from videodac.rules.rule import Rule

RULES = (
    Rule(
        "dac.no-clock",
        "CLK is absent or stops.",
        "Check `clk` in [dac.pins], the clocks in [design], and any reset or enable ahead of a divider.",
    ),
    Rule(
        "dac.clock-rate",
        "CLK is above the part's limit, or its high or low time is too short.",
        "Stay within 80 MHz and 5 ns pulses (THS8133, THS8134), or 240 MHz and 40 to 60 % (THS8135).",
    ),
    Rule(
        "dac.mode-not-latched",
        "Video is sent although SYNC never made the transitions that set the latches.",
        "Pulse SYNC low once after reset, or put a THS8135 in generic mode with SYNC and SYNC_T high.",
    ),
    Rule(
        "dac.unexpected-config",
        "The latched format, range or sync channels differ from `expect`, or keep changing.",
        "Tie M1 and M2, or feed them SYNC delayed by exactly two clocks, plain or inverted.",
    ),
    Rule(
        "dac.generic-mode-glitch",
        "A THS8135 used for video falls into generic mode: SYNC_T is high outside sync.",
        "Keep SYNC_T low whenever SYNC is high.",
    ),
    Rule(
        "dac.chroma-blank-level",
        "Pb and Pr blank at code 0, so that a clamping receiver tints the picture.",
        "Latch sync on all channels, or send mid-scale chroma in the porches with BLANK high.",
    ),
    Rule(
        "dac.chroma-phase",
        "4:2:2 has no BLANK edge to set its phase, or a line ends inside a group.",
        "Raise BLANK with each line's first Cb, and send whole groups.",
    ),
    Rule(
        "dac.unknown-value",
        "X or Z is on a pin that matters. Data during blanking and unused ports do not.",
        "Reset or initialise what drives the pin, and look for reads outside a memory.",
    ),
    Rule(
        "dac.setup-hold",
        "A pin moves inside the set-up or hold window. This needs a run with real delays.",
        "Register the pins at the edge of the FPGA, and clock the DAC with the inverted clock.",
    ),
    Rule(
        "dac.output-current",
        "RFS and VREF ask for more current than the outputs can give.",
        "Raise RFS or lower VREF.",
    ),
    Rule(
        "dac.narrow-bus",
        "A bus is narrower than the DAC's port, and was aligned to its top bits.",
        "Repeat the top bits in the low ones to reach full white.",
        Severity.NOTE,
    ),
)
