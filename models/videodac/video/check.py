"""Runs the monitor over the tape, and each rule over what the monitor finds."""

from collections.abc import Iterable
from dataclasses import replace

from videodac.dac.check import DacCheck
from videodac.dac.level_rules import Amplitudes
from videodac.dac.state import DRIVE
from videodac.findings import Finding, Judgement
from videodac.result import Frame, VideoSummary
from videodac.runs import changes, commonest
from videodac.setup import VideoSetup
from videodac.signals import Origin, Pin
from videodac.tally import Locator, Place
from videodac.tape import Tape
from videodac.video import mode_rules, no_sync
from videodac.video.colour import WHITE_V, to_picture
from videodac.video.display import Display
from videodac.video.extent import Coverage
from videodac.video.frame_rules import FrameCheck
from videodac.video.geometry import Geometry, find_geometry
from videodac.video.line_rules import LineCheck
from videodac.video.lock import Lock
from videodac.video.placement import place
from videodac.video.screen import Screen, free_running
from videodac.video.sweep import Sweep
from videodac.video.tracker import Loss, Tracker
from videodac.video.window_rules import WindowCheck
from videodac.wording import plain

_LINES_BEFORE, _LINES_AFTER = 5, 10  # around a vertical sync, in a trace
_START_UP_CLOCKS = 32  # after reset, while pipelines fill; only for a signal that never locks
# A recording this long without a lock has no sync. In a shorter one, a vertical sync may be the cause.
_LINES_TO_MISS = 32
_LONGEST_LINE = 4400  # clocks, of the known modes
_LINE_RULES = ("video.no-sync", "video.unstable", "video.h-total", "video.h-sync", "video.sync-polarity")
_WINDOW_RULES = ("video.active-size", "video.position", "video.picture-in-blanking")


class VideoCheck:
    def __init__(
        self, setup: VideoSetup, origin: Origin, tape: Tape, tracker: Tracker, dac: DacCheck, display: Display
    ) -> None:
        self._setup, self._origin, self._tape = setup, origin, tape
        self._tracker, self._dac, self._display = tracker, dac, display
        self._lines, self._frames, self._window = LineCheck(), FrameCheck(), WindowCheck()
        self._lock: Lock | None = None
        self._geometry: Geometry | None = None
        self._first_place = Place()
        self._lost: Finding | None = None
        self.sync_in_codes = False  # a THS8135 in generic mode is fed a whole waveform
        self.frames = 0  # whole ones

    @property
    def done(self) -> bool:
        return self._tracker.gave_up or self.frames == self._setup.frames

    def advance(self) -> None:
        self._take(self._tracker.advance())

    def drain(self) -> None:
        """The source has ended."""
        if self._tape.stop and not self.done:
            self._take(
                self._tracker.finish(self._amplitudes_at(0, self._tape.stop).config.format.pixel_clocks)
            )
        if self._tape.stop and self._lock is None:
            self._run_free()

    def _take(self, events: Iterable[list[Sweep] | Loss]) -> None:
        for event in events:
            if isinstance(event, Loss):
                place = self._locator(None)(event.clock)
                self._lost = self._lost or no_sync.lost(event, self._tracker.wires, self.frames > 0, place)
                continue
            if not event or not self._is_sync(event[0]):
                continue
            if not self.frames:
                self._choose_geometry(next((sweep for sweep in event if sweep.whole), event[0]))
            for sweep in event:
                self._check(sweep, pictured=sweep.whole or not any(other.whole for other in event))
                if self.done:
                    return

    def _is_sync(self, sweep: Sweep) -> bool:
        """With no sync on green, a monitor can lock to the blanking. That is no sync."""
        if sweep.lock.slice_v is None or self._lock:
            return True
        stop = max(sweep.stop, sweep.start + sweep.lock.period)
        if len(changes(self._tape.level(Pin.SYNC_N, sweep.start - sweep.lock.period, stop))) >= max(
            2, sweep.lines
        ):
            return True
        amplitudes = self._amplitudes_at(sweep.start, stop)
        depth = (sweep.lock.porch_v - sweep.lock.tip_v) / amplitudes.white_v
        self.sync_in_codes = (
            amplitudes.generic and 0.1 < depth < 0.45 and sweep.lock.width < sweep.lock.period / 8.2
        )
        return self.sync_in_codes

    def _amplitudes_at(self, start: int, stop: int) -> Amplitudes:
        start = max(start, self._tape.start, stop - 65536)
        return self._dac.amplitudes(commonest(self._tape.state(start, max(stop, start + 1))[::7] | DRIVE))

    def _coverage(self, sweep: Sweep, amplitudes: Amplitudes) -> Coverage:
        return Coverage(self._tape, sweep, amplitudes.channels, amplitudes.white_v, self.sync_in_codes)

    def _choose_geometry(self, sweep: Sweep) -> None:
        amplitudes = self._amplitudes_at(sweep.start, sweep.stop)
        clock_hz = self._tape.clock_hz(sweep.start, max(sweep.stop, sweep.start + 1))
        step = amplitudes.config.format.pixel_clocks
        self._geometry = find_geometry(
            self._setup.mode, sweep, self._coverage(sweep, amplitudes), clock_hz, step
        )
        if sweep.whole:
            self._lost = None  # whatever came before the first frame was start-up

    def _check(self, sweep: Sweep, pictured: bool) -> None:
        geometry, period = self._geometry, sweep.lock.period
        assert geometry
        locate = self._locator(sweep)
        if self._lock is None:
            self._first_place = locate(sweep.start)
        self._lock = sweep.lock
        # The first line sync may be what sets the latches.
        start = sweep.lock.start + period if self._origin.from_power_up else self._tape.start
        self._dac.scan(min(start, sweep.stop), sweep.stop if sweep.lines else self._tape.stop, locate)
        self._lines.scan(sweep, locate)
        self._frames.scan(sweep, geometry, self._locator(sweep, _LINES_BEFORE - 1, _LINES_AFTER))
        if sweep.lines and pictured and (sweep.whole or not self._display.frames):
            amplitudes = self._amplitudes_at(sweep.start, sweep.stop)
            coverage = self._coverage(sweep, amplitudes)
            lag = (self._latency(amplitudes) or 0) / geometry.scale
            placement = place(sweep, coverage, geometry, lag, self._setup.image)
            self._window.scan(sweep, coverage, geometry, placement, locate)
            del coverage
            screen = Screen(self._tape, sweep, geometry, placement)
            if self._display.show(screen, amplitudes, locate):
                self._dac.pins.porches_at_zero(screen.clock_of(0, -1), locate)
        self.frames += sweep.whole
        self._tape.release(sweep.stop - _LINES_BEFORE * period)

    def _latency(self, amplitudes: Amplitudes) -> float | None:
        """Of the picture against the sync."""
        return amplitudes.setup.part.latency(amplitudes.config.format) if self._setup.hsync else None

    def _locator(self, sweep: Sweep | None, lines_before: int = 1, lines_after: int = 1) -> Locator:
        period = sweep.lock.period if sweep else _LONGEST_LINE // 4

        def locate(clock: int) -> Place:
            trace = self._tape.trace("", clock, lines_before * period + 64, lines_after * period + 64)
            place = Place(trace.zero_s, trace=trace, clock=clock)
            if sweep is None or self._geometry is None:
                return place
            index = sweep.line_of(clock)
            line = None if sweep.origin is None else self._geometry.shown.line_number(index - sweep.origin)
            return replace(place, line=line, pixel=int((clock - sweep.starts[index]) // self._geometry.scale))

        return locate

    def _run_free(self) -> None:
        """There never was a lock: check the pins all the same, and show what there is."""
        tape, mode = self._tape, self._setup.mode
        start = tape.start
        if self._origin.from_power_up:
            in_reset = (self._origin.settled_s - tape.time_s(start)) * (tape.clock_hz(start, tape.stop) or 0)
            start = min(tape.stop - 1, start + max(0, round(in_reset)) + _START_UP_CLOCKS)
        locate = self._locator(None)
        self._dac.scan(start, tape.stop, locate)
        amplitudes = self._dac.amplitudes()
        step = amplitudes.config.format.pixel_clocks
        self._lost = None
        if tape.stop >= _LINES_TO_MISS * (mode.h_total * step if mode else _LONGEST_LINE):
            self._lost = no_sync.never_locked(tape, start, self._tracker.wires, self._origin, locate(start))
        volts = free_running(tape, mode, [channel.black for channel in amplitudes.channels], step)
        if volts is not None:
            self._display.choose_colour(amplitudes, mode.matrix if mode else "bt601")
            self._display.on_frame(
                Frame(1, tape.time_s(start), to_picture(volts, self._display.colour, WHITE_V), whole=False)
            )

    def finish(self) -> tuple[Judgement, VideoSummary]:
        judgement = Judgement([self._lost] if self._lost else [])
        lock, geometry, display = self._lock, self._geometry, self._display
        if lock is None or geometry is None:
            judgement.checked |= {"video.no-sync"} if self._lost else set()
            self._list_unjudged(judgement, "there is no line sync to measure from")
            return judgement, VideoSummary(self._setup.mode, 0)
        clock_hz, latency = self._dac.clock_hz, self._latency(self._dac.amplitudes())
        findings = [
            *self._lines.findings(lock, geometry),
            *self._frames.findings(geometry),
            *self._window.findings(geometry, latency),
            *(mode_rules.clock_findings(geometry, clock_hz, self._first_place) if clock_hz else ()),
            *(display.image.findings() if display.image else ()),
        ]
        if not geometry.is_the_mode:
            shown = mode_rules.for_another_mode(findings, geometry, self.frames > 0, self._first_place)
            findings = [
                *shown,
                *(found for found in findings if found.rule == "video.image" and not geometry.mode),
            ]
        judgement.findings += findings
        self._list_checked(judgement, geometry, clock_hz)
        return judgement, self._summary(lock, geometry, clock_hz, latency)

    def _list_checked(self, judgement: Judgement, geometry: Geometry, clock_hz: float | None) -> None:
        checked = {*_LINE_RULES}
        checked -= set() if self._lines.lengths else {"video.h-total", "video.unstable"}
        checked |= {*_WINDOW_RULES} if self._display.frames else set()
        checked |= {"video.v-sync"} if self._frames.first_sync else set()
        checked |= {"video.v-total", "video.image"} if self.frames else set()
        checked |= {"video.clock"} if clock_hz else set()
        if not geometry.is_the_mode:
            kept = {"video.no-sync", "video.unstable"}
            kept |= {"video.h-total", "video.v-total", "video.clock"} if geometry.mode else {"video.image"}
            judgement.unjudged |= dict.fromkeys(
                sorted(checked - kept), "the timing is no known mode's, or another's"
            )
            checked &= kept
        judgement.checked |= checked - ({"video.image"} if self._setup.image is None else set())
        if not clock_hz:
            judgement.unjudged["video.clock"] = "the recording has no times; give `sample_rate`"
        self._list_unjudged(
            judgement, "the signal does not hold a whole frame, from one vertical sync to the next"
        )

    def _list_unjudged(self, judgement: Judgement, why: str) -> None:
        for rule in (
            *_LINE_RULES,
            *_WINDOW_RULES,
            "video.v-total",
            "video.v-sync",
            "video.clock",
            "video.image",
        ):
            if rule not in judgement.checked and (rule != "video.image" or self._setup.image is not None):
                judgement.unjudged.setdefault(rule, why)
        if self._setup.image is None:
            judgement.unjudged.pop("video.image", None)

    def _summary(
        self, lock: Lock, geometry: Geometry, clock_hz: float | None, latency: float | None
    ) -> VideoSummary:
        sync, display = self._frames.first_sync, self._display
        line_clocks = self._lines.lengths.usual if self._lines.lengths else None
        v_total = self._frames.totals.usual if self._frames.totals else None
        line_hz = clock_hz / line_clocks if clock_hz and line_clocks else None
        shape = "tri-level" if lock.tri_level else "separate" if self._setup.vsync else "composite"
        return VideoSummary(
            geometry.mode,
            self.frames,
            sync.shape if sync else shape,
            lock.tri_level,
            display.colour,
            line_clocks and plain(line_clocks / geometry.mode_scale),
            v_total and plain(v_total),
            geometry.shown.interlaced,
            geometry.scale,
            line_hz,
            line_hz / v_total * (geometry.mode or geometry.shown).fields if line_hz and v_total else None,
            (
                *([mode_rules.clock_measurement(geometry, clock_hz)] if clock_hz else []),
                *self._lines.measurements(geometry),
                *self._frames.measurements(geometry),
                *self._window.measurements(geometry, latency),
            ),
            display.views,
            display.line,
            display.vertical,
        )
