"""The LM1267's state at the end of a check, as the reports read it."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Lm1267Summary:
    fields: dict[str, int]  # in the order of the register table
    meanings: dict[str, str] = field(default_factory=dict)  # by field: "-4.9 dB", "black at 1.25 V"
    written: frozenset[str] = frozenset()  # fields that the bus set; the others hold their defaults
    unknown: frozenset[str] = frozenset()  # fields that a recording does not reach back to; defaults assumed
