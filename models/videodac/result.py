"""The outcome of a check, as the reports read it."""

from dataclasses import dataclass, field
from typing import Literal

from videodac.findings import Finding, Measurement, Severity, Trace
from videodac.i2c.summary import BusSummary
from videodac.lm1267.summary import Lm1267Summary
from videodac.parts import Config
from videodac.setup import Colour, DacSetup
from videodac.signals import Picture, Volts
from videodac.video.mode import VideoMode


@dataclass(frozen=True)
class Frame:
    """One picture as the monitor shows it."""

    number: int  # from 1
    time_s: float
    picture: Picture
    amplified: Picture | None = None  # behind the LM1267
    whole: bool = True  # false: a best effort from less than a frame, or without lock


@dataclass(frozen=True)
class Views:
    """What a report shows of one frame: the first that differs from `image`, or else the first."""

    frame: Frame
    raster: Picture  # every line from 0H to 0H, with blanking dark grey and sync in colour
    difference: Picture | None  # from `image`, amplified
    components: Volts  # 3 x rows x columns, thinned out; volts above the clamp, in the order AGY, ABPb, ARPr


@dataclass(frozen=True)
class DacSummary:
    setup: DacSetup
    config: Config  # in force at the end; a guess from the pins unless `latched`
    latched: bool
    generic: bool  # a THS8135 that stays in generic mode
    rfs: float
    vref: float
    clock_hz: float | None
    levels: tuple[Measurement, ...] = ()  # in mV


@dataclass(frozen=True)
class VideoSummary:
    mode: VideoMode | None  # the one asked for or recognised
    frames: int  # whole frames checked
    sync: str | None = None  # in words: "separate", "tri-level", "composite, serrated"
    tri_level: bool = False
    colour: Colour = "gbr"
    h_total: float | None = None  # pixels
    v_total: float | None = None  # lines in a frame
    interlaced: bool = False
    clocks_per_pixel: float = 1
    line_rate_hz: float | None = None
    field_rate_hz: float | None = None
    timing: tuple[Measurement, ...] = ()
    views: Views | None = None
    line: Trace | None = None  # a line from the middle of the picture, with some of its neighbours
    vertical: tuple[Trace, ...] = ()  # each field's vertical interval


@dataclass(frozen=True)
class Result:
    findings: tuple[Finding, ...]  # errors first, then in order of time
    checked: tuple[str, ...]  # rules that could have fired
    unjudged: dict[str, str] = field(default_factory=dict)  # rule: why the source cannot show it
    dac: DacSummary | None = None
    video: VideoSummary | None = None
    i2c: BusSummary | None = None
    lm1267: Lm1267Summary | None = None
    strict: bool = False  # warnings fail too

    @property
    def failures(self) -> tuple[Finding, ...]:
        failing = {Severity.ERROR, Severity.WARNING} if self.strict else {Severity.ERROR}
        return tuple(found for found in self.findings if found.severity in failing and not found.waived)

    @property
    def verdict(self) -> Literal["pass", "fail"]:
        return "fail" if self.failures else "pass"

    @property
    def is_empty(self) -> bool:
        """The signal was too short to show a fault, and so must not pass for a right one."""
        if any(found.severity is Severity.ERROR for found in self.findings):
            return False
        return not self.checked or (self.i2c is None and self.video is not None and self.video.sync is None)
