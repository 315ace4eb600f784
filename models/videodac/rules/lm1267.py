"""The rules of the LM1267."""

from videodac.findings import Severity
from videodac.rules.rule import Rule

RULES: tuple[Rule, ...] = (
    Rule(
        "lm1267.reserved-bit",
        "A write sets a bit that must be 0: bit 2 or 5 of 09h, or bit 1 of 0Ah.",
        "Clear the bit.",
    ),
    Rule(
        "lm1267.dropped-bit",
        "A write sets a bit that the register does not have, so that 80h is the lowest contrast.",
        "The gains and the contrast have seven bits: their maximum is 7Fh.",
        Severity.NOTE,
    ),
    Rule(
        "lm1267.unmapped-register",
        "A write or a read goes to a register that does not exist.",
        "The registers are 00h to 0Bh, and 0Fh. The first byte after the address selects one.",
    ),
    Rule(
        "lm1267.register-value",
        "At the end, a field differs from `expect`.",
        "The gains are in the order red, blue, green. The pointer advances only while INCR is 0.",
    ),
    Rule(
        "lm1267.read-back",
        "A register reads back differently from what was written to it.",
        "On a board, look for a dip of the supply or another device at 6Eh. "
        "In a simulation, release SDA while the LM1267 sends.",
    ),
    Rule(
        "lm1267.clamp",
        "The clamp pulse is missing, has the wrong polarity, is shorter than 200 ns, "
        "ends inside a sync pulse on the video, or ends less than 200 ns before the picture.",
        "Put a pulse of 200 ns or more on the back porch, and set bit 3 of 0Bh if it is negative-going.",
    ),
)
