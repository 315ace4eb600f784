"""One entry of the catalogue."""

from dataclasses import dataclass

from videodac.findings import Severity


@dataclass(frozen=True)
class Rule:
    name: str
    fires_when: str
    fix: str
    severity: Severity = Severity.ERROR  # the gravest that it can be
