"""Rules about a recording itself."""

from videodac.findings import Severity
from videodac.rules.rule import Rule

RULES: tuple[Rule, ...] = (
    Rule(
        "capture.truncated",
        "The file is cut short. It is checked as far as it goes.",
        "Let the simulator or the analyser finish writing, and copy or export the file again.",
        Severity.WARNING,
    ),
    Rule(
        "capture.sample-rate",
        "`sample_rate` differs from the rate that the file states. `sample_rate` is used.",
        "Remove `sample_rate`, unless the analyser ran on an external clock.",
        Severity.WARNING,
    ),
    Rule(
        "capture.bit-order",
        "A pin takes a slice of a vector whose numbering an FST or GHW dump leaves in doubt.",
        "Number the slice from 0 at the right, or dump VCD.",
        Severity.NOTE,
    ),
)
