"""At the end of a run: the video rules' findings, which of them could be judged, and the measurements."""

from dataclasses import dataclass, field

from videodac.findings import NO_TIMES, Judgement
from videodac.result import VideoSummary
from videodac.setup import VideoSetup
from videodac.tally import Place
from videodac.video import mode_rules
from videodac.video.display import Display
from videodac.video.frame_rules import FrameCheck
from videodac.video.geometry import Geometry
from videodac.video.line_rules import LineCheck
from videodac.video.lock import Lock
from videodac.video.window_rules import WindowCheck
from videodac.wording import plain

_NO_LINE = "the signal does not hold a whole line"
_NO_FRAME = "the signal does not hold a whole frame, from one vertical sync to the next"
_DETAILS = ("video.h-sync", "video.v-sync", "video.sync-polarity")
_WINDOW = ("video.active-size", "video.position", "video.picture-in-blanking")


def without_lock(setup: VideoSetup) -> tuple[Judgement, VideoSummary]:
    rules = ("video.no-sync", "video.unstable", *mode_rules.TOTALS, *_DETAILS, *_WINDOW)
    rules_too = ["video.image"] * (setup.image is not None)
    unjudged = dict.fromkeys((*rules, *rules_too), "there is no line sync to measure from")
    return Judgement(unjudged=unjudged), VideoSummary(setup.mode, 0)


@dataclass
class Judge:
    """Holds what the rules have counted since the monitor first locked."""

    lock: Lock
    geometry: Geometry
    first_place: Place
    lines: LineCheck = field(default_factory=LineCheck)
    frames: FrameCheck = field(default_factory=FrameCheck)
    window: WindowCheck = field(default_factory=WindowCheck)

    def judgement(self, display: Display, clock_hz: float | None, latency: float | None) -> Judgement:
        geometry = self.geometry
        findings = [
            *self.lines.findings(self.lock, geometry),
            *self.frames.findings(geometry),
            *self.window.findings(geometry, latency),
            *(mode_rules.clock_findings(geometry, clock_hz, self.first_place) if clock_hz else ()),
            *(display.image.findings() if display.image else ()),
        ]
        if not geometry.is_the_mode:
            whole = bool(self.frames.totals)
            findings = list(mode_rules.for_another_mode(findings, geometry, whole, self.first_place))
        obstacles = self._obstacles(display, clock_hz)
        checked = {rule for rule, why in obstacles.items() if not why}
        return Judgement(findings, checked, {rule: why for rule, why in obstacles.items() if why})

    def _obstacles(self, display: Display, clock_hz: float | None) -> dict[str, str]:
        """For each rule, what kept it from being judged; empty if nothing did."""
        no_line, no_frame = _NO_LINE * (not self.lines.lengths), _NO_FRAME * (not self.frames.totals)
        obstacles = {
            "video.no-sync": "",
            "video.unstable": no_line,
            "video.h-total": no_line,
            "video.v-total": no_frame,
            "video.h-sync": "",
            "video.v-sync": ""
            if self.frames.first_sync
            else "the signal does not hold a whole vertical sync",
            "video.sync-polarity": "",
            "video.clock": "" if clock_hz else NO_TIMES,
            **dict.fromkeys(_WINDOW, no_line),
        }
        if self.geometry.mode is None:
            obstacles |= dict.fromkeys(
                (*mode_rules.TOTALS, *_DETAILS, *_WINDOW), "there is no mode to hold it against"
            )
        elif not self.geometry.is_the_mode:
            obstacles |= dict.fromkeys((*_DETAILS, *_WINDOW), "the signal is in quite another mode")
            no_frame = obstacles["video.active-size"]
        return obstacles | ({"video.image": no_frame} if display.image else {})

    def summary(
        self, display: Display, frames: int, clock_hz: float | None, latency: float | None
    ) -> VideoSummary:
        geometry, sync = self.geometry, self.frames.first_sync
        line_clocks = self.lines.lengths.usual if self.lines.lengths else None
        v_total = self.frames.totals.usual if self.frames.totals else None
        line_hz = clock_hz / line_clocks if clock_hz and line_clocks else None
        fields = (geometry.mode or geometry.shown).fields
        kind = "tri-level" if self.lock.tri_level else "separate" if display.setup.vsync else "composite"
        return VideoSummary(
            geometry.mode,
            frames,
            sync=sync.shape if sync else kind,
            tri_level=self.lock.tri_level,
            colour=display.colour,
            h_total=line_clocks and plain(line_clocks / geometry.mode_scale),
            v_total=v_total and plain(v_total),
            interlaced=geometry.shown.interlaced,
            clocks_per_pixel=geometry.scale,
            line_rate_hz=line_hz,
            field_rate_hz=line_hz / v_total * fields if line_hz and v_total else None,
            timing=(
                *([mode_rules.clock_measurement(geometry, clock_hz)] if clock_hz else []),
                *self.lines.measurements(geometry),
                *self.frames.measurements(geometry),
                *self.window.measurements(geometry, latency),
            ),
            views=display.views,
            line=display.line,
            vertical=display.vertical,
        )
