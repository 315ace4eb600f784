"""Runs the monitor over the tape, and each rule over what the monitor finds."""

from collections.abc import Iterable

from videodac.dac.check import DacCheck
from videodac.dac.level_rules import Amplitudes
from videodac.dac.levels import Drive
from videodac.dac.state import DRIVE
from videodac.findings import Finding, Judgement
from videodac.result import VideoSummary
from videodac.runs import changes, commonest
from videodac.setup import VideoSetup
from videodac.signals import Origin
from videodac.tally import Locator
from videodac.tape import Tape
from videodac.video import locate, no_sync
from videodac.video.display import Display
from videodac.video.extent import Coverage
from videodac.video.geometry import Geometry, find_geometry
from videodac.video.judge import Judge, without_lock
from videodac.video.lock import Lock
from videodac.video.placement import place
from videodac.video.screen import Screen
from videodac.video.sweep import Sweep
from videodac.video.tracker import Loss, Tracker

_LINES_BEFORE, _LINES_AFTER = 4, 10  # around a vertical sync, in a trace
_START_UP_CLOCKS = 32  # after reset, while pipelines fill; only for a signal that never locks
# A recording this long without a lock has no sync. In a shorter one, a vertical sync may be the cause.
_LINES_TO_MISS = 32
_LONGEST_LINE = 4400  # clocks, of the known modes
_RECENT_CLOCKS = 1 << 16  # in which to look for the DAC's usual state
_WIDEST_SYNC = 0.122  # of a line: VGA's sync is 12 %, and the narrowest blanking, 1080p's, 12.7 %


class VideoCheck:
    def __init__(
        self,
        setup: VideoSetup,
        origin: Origin,
        tape: Tape,
        dac: DacCheck,
        display: Display,
        timeout: float | None,
    ) -> None:
        self._setup, self._origin, self._tape = setup, origin, tape
        self._dac, self._display = dac, display
        self._tracker = Tracker(tape, setup, origin, timeout, self._is_sync)
        self._judge: Judge | None = None
        self._lost: Finding | None = None
        self.sync_in_codes = False  # a THS8135 in generic mode is fed a whole waveform
        self.frames = 0  # whole ones

    @property
    def done(self) -> bool:
        return self._tracker.gave_up or self.frames == self._setup.frames

    def advance(self) -> None:
        self._take(self._tracker.advance())

    def finish(self) -> tuple[Judgement, VideoSummary]:
        tape = self._tape
        if tape.stop and not self.done:
            self._take(
                self._tracker.finish(self._amplitudes(tape.start, tape.stop).config.format.pixel_clocks)
            )
        if self._judge:
            clock_hz, latency = self._dac.clock_hz, self._latency(self._dac.amplitudes())
            judgement = self._judge.judgement(self._display, clock_hz, latency)
            summary = self._judge.summary(self._display, self.frames, clock_hz, latency)
        else:
            self._lost = self._run_free() if tape.stop else None
            judgement, summary = without_lock(self._setup)
        judgement.findings += [self._lost] if self._lost else []
        return judgement, summary

    def _take(self, events: Iterable[list[Sweep] | Loss]) -> None:
        for event in events:
            if isinstance(event, Loss):
                where = locate.in_time(self._tape)(event.clock)
                self._lost = self._lost or no_sync.lost(event, self._setup.wires, self.frames > 0, where)
            elif event:
                first_frame = next((sweep for sweep in event if sweep.whole), None)
                judge = self._judge if self._judge and self.frames else self._begin(event[0], first_frame)
                for sweep in event:
                    self._check(
                        judge, sweep, pictured=sweep.whole or not (first_frame or self._display.frames)
                    )
                    if self.done:
                        return

    def _is_sync(self, lock: Lock, stop: int) -> bool:
        """With no sync on green, a monitor can lock to the blanking or the picture. That is no sync."""
        if lock.slice_v is None:
            return True
        edges = len(changes(self._tape.state(lock.start - lock.period, stop) & DRIVE == Drive.NEGATIVE_SYNC))
        if edges >= max(2, (stop - lock.start) // lock.period // 2):
            return True
        amplitudes = self._amplitudes(lock.start, stop)
        depth = (lock.porch_v - lock.tip_v) / amplitudes.white_v
        like_sync = 0.15 < depth < 0.45 and 0.015 < lock.width / lock.period < _WIDEST_SYNC and not lock.high
        self.sync_in_codes = amplitudes.generic and like_sync
        return self.sync_in_codes

    def _begin(self, first: Sweep, frame: Sweep | None) -> Judge:
        """Whatever came before this spell of lock was start-up."""
        sweep = frame or first
        amplitudes = self._amplitudes(sweep.start, sweep.stop)
        clock_hz = self._tape.clock_hz(sweep.start, max(sweep.stop, sweep.start + 1))
        step = amplitudes.config.format.pixel_clocks
        geometry = find_geometry(self._setup.mode, sweep, self._coverage(sweep, amplitudes), clock_hz, step)
        self._judge = Judge(sweep.lock, geometry, locate.in_raster(self._tape, first, geometry)(first.start))
        if frame:
            self._lost, self._display.frames = None, 0
        return self._judge

    def _check(self, judge: Judge, sweep: Sweep, pictured: bool) -> None:
        tape, geometry, period = self._tape, judge.geometry, sweep.lock.period
        nearby = locate.in_raster(tape, sweep, geometry)
        # The first line sync may be what sets the latches.
        start = sweep.lock.start + period if self._origin.from_power_up else tape.start
        self._dac.scan(
            min(start, sweep.stop), sweep.stop if sweep.lines or self.frames else tape.stop, nearby
        )
        judge.lines.scan(sweep, nearby)
        judge.frames.scan(
            sweep, geometry, locate.in_raster(tape, sweep, geometry, _LINES_BEFORE, _LINES_AFTER)
        )
        if sweep.lines and pictured:
            amplitudes = self._amplitudes(sweep.start, sweep.stop)
            screen = self._adjust(judge, sweep, geometry, amplitudes, nearby)
            if self._display.show(screen, amplitudes, nearby):
                self._dac.pins.porches_at_zero(screen.clock_of(0, -1), nearby)
        self.frames += sweep.whole
        tape.release(sweep.stop - (_LINES_BEFORE + 1) * period)

    def _adjust(
        self, judge: Judge, sweep: Sweep, geometry: Geometry, amplitudes: Amplitudes, nearby: Locator
    ) -> Screen:
        coverage = self._coverage(sweep, amplitudes)
        lag = (self._latency(amplitudes) or 0) / geometry.scale
        placement = place(sweep, coverage, geometry, lag, self._setup.image)
        judge.window.scan(sweep, coverage, geometry, placement, nearby)
        return Screen(self._tape, sweep, geometry, placement)

    def _run_free(self) -> Finding | None:
        """There never was a lock: check the pins all the same, and show what there is."""
        tape, mode = self._tape, self._setup.mode
        start = tape.start
        if self._origin.from_power_up:
            in_reset = (self._origin.settled_s - tape.time_s(start)) * (tape.clock_hz(start, tape.stop) or 0)
            start = min(tape.stop - 1, start + max(0, round(in_reset)) + _START_UP_CLOCKS)
        nearby = locate.in_time(tape)
        self._dac.scan(start, tape.stop, nearby)
        amplitudes = self._dac.amplitudes()
        self._display.show_without_sync(tape, amplitudes)
        line = mode.h_total * amplitudes.config.format.pixel_clocks if mode else _LONGEST_LINE
        if tape.stop < _LINES_TO_MISS * line:
            return None
        return no_sync.never_locked(tape, start, self._setup.wires, self._origin, nearby(start))

    def _amplitudes(self, start: int, stop: int) -> Amplitudes:
        start = max(start, self._tape.start, stop - _RECENT_CLOCKS)
        return self._dac.amplitudes(commonest(self._tape.state(start, max(stop, start + 1))[::7] | DRIVE))

    def _coverage(self, sweep: Sweep, amplitudes: Amplitudes) -> Coverage:
        return Coverage(self._tape, sweep, amplitudes.channels, amplitudes.white_v, self.sync_in_codes)

    def _latency(self, amplitudes: Amplitudes) -> float | None:
        """Of the picture against the sync."""
        return amplitudes.setup.part.latency(amplitudes.config.format) if self._setup.hsync else None
