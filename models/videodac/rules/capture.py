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
)
