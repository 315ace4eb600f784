"""All the rules for the DAC's side of the pins, over the part of the tape that comes after start-up."""

from dataclasses import replace

from videodac.dac.clock_rules import ClockCheck
from videodac.dac.config_rules import ConfigCheck, effective_config
from videodac.dac.latches import ControlRuns
from videodac.dac.level_rules import Amplitudes
from videodac.dac.pin_rules import PinCheck
from videodac.dac.state import GENERIC, undetermined
from videodac.findings import NO_TIMES, Finding, Judgement
from videodac.result import DacSummary, VideoSummary
from videodac.setup import DacSetup
from videodac.signals import End, Origin
from videodac.tally import Locator, Place
from videodac.tape import Tape

_POWER_UP_CLOCKS = 2  # a register that takes its first value makes an edge that a real one may not
_BEFORE_THE_RECORDING = "the recording does not reach back to the edge of {} that set it"


class DacCheck:
    def __init__(self, setup: DacSetup, origin: Origin, tape: Tape) -> None:
        self._setup = setup
        self._origin = origin
        self._tape = tape
        self.clock = ClockCheck(setup.part, origin)
        self.pins = PinCheck(setup.part)
        self._config = ConfigCheck(setup)
        self._blank_rose = False
        self._state, self._latched = 0, False
        self._first: tuple[int, float] | None = None  # clock and time
        self._last = 0, 0.0
        self._places: dict[float | None, Place] = {}  # by time, for the clock's findings

    def observe(self, runs: ControlRuns) -> None:
        """Every block, before it goes on the tape."""
        rises = runs.starts[runs.blank_rises] + self._tape.stop
        self._blank_rose |= bool((rises > _POWER_UP_CLOCKS * self._origin.from_power_up).any())

    def scan(self, start: int, stop: int, locate: Locator) -> None:
        start = max(start, self._last[0])
        if start >= stop:
            return
        runs = self._tape.control(start, stop)
        self._config.scan(runs, stop, locate)
        self.pins.scan(self._tape, runs, stop, locate)
        self._state, self._latched = int(runs.state[-1]), not undetermined(runs.state, runs.unset)[-1]
        self._first = self._first or (start, self._tape.time_s(start))
        self._last = stop, self._tape.time_s(stop)
        times = (self._first[1], *self.clock.times)
        self._places = {
            time_s: self._places.get(time_s) or locate(self._tape.clock_at(time_s))
            for time_s in times
            if time_s in self._places or self._tape.time_s(self._tape.start) <= time_s <= self._last[1]
        }

    @property
    def clock_hz(self) -> float | None:
        if self._first is None or self._last[1] <= self._first[1]:
            return None
        return (self._last[0] - self._first[0]) / (self._last[1] - self._first[1])

    def amplitudes(self, state: int | None = None, tri_level: bool = False) -> Amplitudes:
        """In a state, by default the usual one."""
        if state is None:
            usual = self._config.usual_state
            state = self._state if usual is None else usual
        return Amplitudes(self._setup, effective_config(state), bool(state & GENERIC), tri_level)

    def finish(
        self, end: End | None, video: VideoSummary, sync_in_codes: bool
    ) -> tuple[Judgement, DacSummary]:
        """`end` is None when the check was over before the source."""
        amplitudes = self.amplitudes(tri_level=video.tri_level)
        judgement = Judgement(checked={"dac.no-clock"})
        last_s = self._tape.time_s(self._tape.stop - 1) if end and self._tape.stop else self._last[1]
        judgement.findings += self.clock.stopped(self._tape.stop, last_s, self.clock_hz, end)
        if self._first:
            judgement.findings += amplitudes.findings(sync_in_codes)
            judgement.checked |= {"dac.output-current", "video.levels"}
            self._judge_latches(judgement)
            self._judge_pins(judgement, video.frames > 0)
            self._judge_timing(judgement, self._first[1], last_s)
        judgement.findings = list(map(self._placed, judgement.findings))
        summary = DacSummary(
            self._setup,
            amplitudes.config,
            self._latched,
            amplitudes.generic,
            amplitudes.rfs,
            amplitudes.model.vref,
            self.clock_hz,
            tuple(amplitudes.measurements()),
        )
        return judgement, summary

    def _placed(self, finding: Finding) -> Finding:
        """The clock's findings come with a time alone."""
        if finding.evidence or not (place := self._places.get(finding.time_s)):
            return finding
        return replace(finding, line=place.line, pixel=place.pixel, evidence=place.trace)

    def _judge_latches(self, judgement: Judgement) -> None:
        judgement.findings += self._config.unexpected()
        if self._latched:
            judgement.checked |= {"dac.mode-not-latched", "dac.unexpected-config"}
        elif self._origin.from_power_up:
            judgement.findings += self._config.not_latched()
            judgement.checked.add("dac.mode-not-latched")
        else:
            why = _BEFORE_THE_RECORDING.format("SYNC") + "; state the mode as `latched` in [dac]"
            judgement.unjudged |= dict.fromkeys(("dac.mode-not-latched", "dac.unexpected-config"), why)

    def _judge_pins(self, judgement: Judgement, whole_frame: bool) -> None:
        origin = self._origin
        judgement.findings += self.pins.findings(origin.from_power_up and not self._blank_rose, whole_frame)
        judgement.checked |= {"dac.chroma-blank-level", "dac.chroma-phase"}
        if self.pins.multiplexed and not (self._blank_rose or origin.from_power_up):
            judgement.unjudged["dac.chroma-phase"] = _BEFORE_THE_RECORDING.format("BLANK")
        if self._setup.part.is_ths8135:
            judgement.checked.add("dac.generic-mode-glitch")
        if origin.four_state:
            judgement.checked.add("dac.unknown-value")
        else:
            judgement.unjudged["dac.unknown-value"] = "the source has only 0 and 1; Icarus shows X and Z"

    def _judge_timing(self, judgement: Judgement, first_s: float, last_s: float) -> None:
        if clock_hz := self.clock_hz:
            judgement.findings += self.clock.too_fast(clock_hz, first_s, last_s)
            judgement.checked.add("dac.clock-rate")
        else:
            judgement.unjudged["dac.clock-rate"] = NO_TIMES
        judgement.findings += self.clock.setup_and_hold()
        if self._origin.pin_timing:
            judgement.checked.add("dac.setup-hold")
        else:
            judgement.unjudged["dac.setup-hold"] = "the source has no delays between the clock edges"
