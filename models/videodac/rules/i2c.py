"""The rules of the I²C bus."""

from videodac.findings import Severity
from videodac.rules.rule import Rule

RULES: tuple[Rule, ...] = (
    Rule(
        "i2c.no-traffic",
        "No transfer was sent, or none to the LM1267 although it is on the bus.",
        "Check the reset's polarity, the pins in [i2c] and any start input. "
        "A controller that waits long after reset needs `run_for`.",
    ),
    Rule(
        "i2c.address-nack",
        "Nobody acknowledged an address. It is a note where the address may belong to a device that is not "
        "simulated, or where the controller only probed it.",
        "The LM1267's 7-bit address is 6Eh. The data sheet's DCh and DDh already hold the R/W bit.",
    ),
    Rule(
        "i2c.nack-ignored",
        "The controller went on with data after a NACK.",
        "Read SDA on the ninth clock. If it is high, send STOP, then retry or report the failure.",
    ),
    Rule(
        "i2c.timing",
        "A limit of the I²C specification for the chosen `speed` is broken. `parameter` names it.",
        "Lengthen the interval, or set `speed` to the mode that the controller is meant for.",
    ),
    Rule(
        "i2c.contention",
        "The design drives SDA high while the LM1267 pulls it low.",
        "Make SDA open-drain: pull it low for a 0 and release it for a 1.",
    ),
    Rule(
        "i2c.missing-stop",
        "The bus is left busy after the last transfer.",
        "End with STOP: take SDA low while SCL is low, release SCL, then release SDA.",
    ),
    Rule(
        "i2c.partial-byte",
        "A START or STOP comes inside a byte, or in place of its acknowledge.",
        "Give each byte nine clocks, and change SDA only while SCL is low.",
    ),
    Rule(
        "i2c.last-read-acked",
        "A read does not end with a NACK, so the target goes on driving SDA.",
        "Leave SDA high on the ninth clock of the last byte, then send STOP.",
    ),
    Rule(
        "i2c.unknown-value",
        "SCL or SDA is X after the bus has come up.",
        "Reset every register that drives the pins.",
    ),
    Rule(
        "i2c.spike",
        "SCL, or SDA while SCL is high, carries a pulse of 50 ns or less. Only Fast-mode inputs must ignore "
        "those, so it is a warning in Standard mode and a note otherwise.",
        "Drive both pins straight from flip-flops.",
        Severity.WARNING,
    ),
)
