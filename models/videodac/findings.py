"""What a check says: findings, measurements, and the stretches of signal behind them."""

from dataclasses import dataclass, field
from enum import StrEnum

from videodac.signals import BusEdges, PinBlock, Volts

NO_TIMES = "the recording has no times; give `sample_rate`"  # a reason in `Judgement.unjudged`


class Severity(StrEnum):
    ERROR = "error"  # the part misbehaves, or the signal is not the one asked for
    WARNING = "warning"  # out of tolerance in a way that receivers usually survive
    NOTE = "note"  # advice


@dataclass(frozen=True)
class Trace:
    """A stretch of the pins and of the ideal outputs.

    `volts[:, i]` (AGY, ABPb, ARPr) holds from rising edge i on, or on the THS8135 from the next falling one.
    """

    title: str
    pins: PinBlock
    volts: Volts
    zero_s: float  # the instant that it is about: a line's 0H, or a finding's time
    zero: int = 0  # the column of that instant


@dataclass(frozen=True)
class Finding:
    """One cause: what was seen, where first, how often, and what to change."""

    rule: str
    message: str
    hint: str
    severity: Severity = Severity.ERROR
    count: int = 1
    time_s: float | None = None
    expected: float | str | None = None
    measured: float | str | None = None
    line: int | None = None  # numbered as the standard does
    pixel: int | None = None  # after 0H
    parameter: str | None = None  # which of a rule's limits, pins or fields
    waiver: str | None = None  # the reason from [waive]
    folded: tuple[str, ...] = ()  # rules that fired only because of this
    # For its plot
    expected_s: float | None = None  # where the edge should have been
    clocks_late: float | None = None  # the same as a count, for a source without times
    expected_v: float | None = None  # where the level should have been
    evidence: Trace | BusEdges | None = field(default=None, compare=False, repr=False)

    @property
    def waived(self) -> bool:
        return self.waiver is not None


@dataclass(frozen=True)
class Measurement:
    """A figure beside the standard's, whether it passed or not."""

    name: str
    unit: str
    measured: float
    nominal: float | None = None
    low: float | None = None
    high: float | None = None

    @property
    def margin(self) -> float | None:
        """Distance to the nearer limit, negative outside; None without limits."""
        above = [] if self.low is None else [self.measured - self.low]
        below = [] if self.high is None else [self.high - self.measured]
        return min(above + below, default=None)


@dataclass
class Judgement:
    """What one part of the checker has to say."""

    findings: list[Finding] = field(default_factory=list)
    checked: set[str] = field(default_factory=set)  # rules that could have fired
    unjudged: dict[str, str] = field(default_factory=dict)  # rule: why the source cannot show it
