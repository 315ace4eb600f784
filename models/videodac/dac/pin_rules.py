"""The rules for what the control and data pins do, clock by clock."""

from collections.abc import Iterator

import numpy as np

from videodac.dac.black_screen import BlackScreenCheck
from videodac.dac.latches import ControlRuns
from videodac.dac.levels import Drive, channel_levels
from videodac.dac.state import DRIVE, FORMAT_SHIFT, GENERIC, config_of
from videodac.findings import Finding
from videodac.parts import Format, Part
from videodac.runs import delayed, distinct, run_lengths, run_starts
from videodac.signals import Indices, Pin
from videodac.tally import Locator, Tally
from videodac.tape import Tape
from videodac.wording import count_of

_ALWAYS_MATTER = Pin.SYNC_N | Pin.HSYNC | Pin.VSYNC | Pin.CLAMP | Pin.FLYBACK | Pin.OSD_SELECT | Pin.ABL
_ALL_PORTS = Pin.GY | Pin.BPB | Pin.RPR
_PORTS_BY_FORMAT = np.array([_ALL_PORTS, _ALL_PORTS, Pin.GY | Pin.RPR, Pin.GY])


class PinCheck:
    def __init__(self, part: Part) -> None:
        self._part = part
        self._generic: Tally[int] = Tally()  # by length in clocks
        self._generic_since: int | None = None
        self._video_mode = False
        self._zero_chroma: Tally[str] = Tally()
        self._cut_groups: Tally[tuple[int, Format]] = Tally()  # by the line's length in clocks
        self._multiplexed: Tally[Format] = Tally()
        self._blank_rose: int | None = None
        self._black = BlackScreenCheck()
        self._unknown: Tally[Pin] = Tally()

    def scan(self, tape: Tape, runs: ControlRuns, stop: int, locate: Locator) -> None:
        self._scan_generic(runs, locate)
        self._scan_chroma(runs, locate)
        self._black.scan(tape, runs, stop, locate)
        if tape.has_unknown(int(runs.starts[0]), stop):
            self._scan_unknown(tape, runs, run_lengths(runs.starts, stop), locate)

    def porches_at_zero(self, clock: int, locate: Locator) -> None:
        """The monitor clamped Pb and Pr at code 0."""
        self._zero_chroma.add("data", clock, locate)

    def _scan_generic(self, runs: ControlRuns, locate: Locator) -> None:
        generic = runs.state & GENERIC != 0
        self._video_mode |= not generic.all()
        moves = np.flatnonzero(generic != delayed(generic, self._generic_since is not None))
        edges = runs.starts[moves]
        if self._generic_since is not None:
            edges = np.concatenate(([self._generic_since], edges))
        self._generic_since = int(edges[-1]) if generic[-1] else None
        began, ended = edges[: len(edges) // 2 * 2].reshape(-1, 2).T
        self._generic.add_all(ended - began, began, locate)
        if generic[-1] and self._video_mode and not self._generic:
            self._generic.add(0, int(edges[-1]), locate)

    def _scan_chroma(self, runs: ControlRuns, locate: Locator) -> None:
        for state in distinct(runs.state[runs.unset == 0]).tolist() if not self._part.is_ths8135 else ():
            levels = channel_levels(self._part, config_of(state), 1)
            if state & DRIVE == Drive.BLANK and levels.blank != levels.black:
                here = (runs.state == state) & (runs.unset == 0)
                count = max(1, int(np.count_nonzero(runs.blank_falls & here)))
                self._zero_chroma.add("blank", int(runs.starts[here.argmax()]), locate, count)
        formats = runs.state >> FORMAT_SHIFT & 0b11
        rises = runs.starts[runs.blank_rises]
        for number, format in enumerate(Format):
            here = (formats == number) & (runs.unset & 0b11 << FORMAT_SHIFT == 0)
            if format.group_clocks == 1 or not here.any():
                continue
            if (video := here & (runs.state & DRIVE == Drive.VIDEO)).any():
                self._multiplexed.add(format, int(runs.starts[video.argmax()]), locate, not self._multiplexed)
            falls = runs.starts[runs.blank_falls & here]
            opened = np.concatenate(([-1 if self._blank_rose is None else self._blank_rose], rises))
            opened = opened[np.searchsorted(rises, falls)]
            cut = (opened >= 0) & ((falls - opened) % format.group_clocks != 0)
            if cut.any():
                first = int(cut.argmax())
                key = int(falls[first] - opened[first]), format
                self._cut_groups.add(key, int(falls[first]), locate, int(cut.sum()))
        self._blank_rose = int(rises[-1]) if len(rises) else self._blank_rose

    def _scan_unknown(self, tape: Tape, runs: ControlRuns, lengths: Indices, locate: Locator) -> None:
        drive = runs.state & DRIVE
        in_sync = drive >= Drive.NEGATIVE_SYNC
        matters = (
            _ALWAYS_MATTER.value
            | np.where(in_sync | self._part.is_ths8135, Pin.SYNC_T.value, 0)
            | np.where(in_sync, 0, Pin.BLANK_N.value)
            | np.where(drive == Drive.VIDEO, _PORTS_BY_FORMAT[runs.state >> FORMAT_SHIFT & 0b11], 0)
            | np.where(runs.unset != 0, (Pin.M1 | Pin.M2).value, 0)
        ).astype(np.uint32)
        start = int(runs.starts[0])
        pins = tape.pins(start, start + int(lengths.sum()))
        assert pins.unknown is not None
        osd = pins.level(Pin.OSD_SELECT) * np.uint32(Pin.OSD_RED | Pin.OSD_GREEN | Pin.OSD_BLUE)
        unknown = pins.unknown & (np.repeat(matters, lengths) | osd)
        for pin in Pin(int(np.bitwise_or.reduce(unknown[run_starts(unknown)]))):
            clocks = unknown & pin.value != 0
            self._unknown.add(pin, start + int(clocks.argmax()), locate, int(np.count_nonzero(clocks)))

    def findings(self, blank_never_rose: bool, whole_frame: bool) -> Iterator[Finding]:
        if self._video_mode and (found := self._generic.among(lambda _: True)):
            clocks, seen = self._generic.usual, found[1]
            yield seen.finding(
                "dac.generic-mode-glitch",
                f"SYNC_T is high {'for ' + count_of(clocks, 'clock') if clocks else 'from here on'} while SYNC is "
                "high, so the THS8135 falls into generic mode and drops its 350 mV bias.",
                "Keep SYNC_T low whenever SYNC is high: take it low on the same clock as SYNC rises. "
                "The THS8133 ignores this; the THS8135 does not.",
                expected=0,
                measured=clocks or None,
                expected_s=seen.place.time_s,
            )
        if self._black.unblanked and (found_zero := self._zero_chroma.among(bool)):
            yield found_zero[1].finding(
                "dac.chroma-blank-level",
                "Pb and Pr sit at code 0 in the porches. A receiver takes that for no colour, "
                "and so tints the whole picture magenta.",
                f"With sync on Y alone, the {self._part.name} blanks them at code 0. Latch sync on all channels "
                "(M2 high after SYNC falls), or keep BLANK high and send mid-scale chroma in the porches."
                if "blank" in self._zero_chroma
                else "Send mid-scale on Pb and Pr outside the picture, or drive BLANK low there.",
                expected="mid-scale",
                measured="code 0",
            )
        yield from self._phase(blank_never_rose)
        yield from self._unknown_pins()
        if whole_frame:
            yield from self._black.findings()

    def _unknown_pins(self) -> Iterator[Finding]:
        if self._unknown:
            pins = sorted(self._unknown, key=lambda pin: self._unknown[pin].place.clock)
            names = ", ".join(pin.key for pin in pins)
            yield self._unknown[pins[0]].finding(
                "dac.unknown-value",
                f"X or Z is on {names} while it matters.",
                "Reset or initialise what drives it, and look for an undriven output or a read outside a memory.",
                parameter=names,
                expected="0 or 1",
                measured="X or Z",
            )

    def _phase(self, blank_never_rose: bool) -> Iterator[Finding]:
        if blank_never_rose and self._multiplexed:
            format = self._multiplexed.usual
            yield self._multiplexed[format].finding(
                "dac.chroma-phase",
                f"BLANK never rises, so nothing tells the DAC which sample of {format} is Cb.",
                "Take BLANK low between lines, and raise it with each line's first Cb.",
                parameter="no edge",
            )
        elif found := self._cut_groups.among(bool):
            (clocks, format), seen = found
            yield seen.finding(
                "dac.chroma-phase",
                f"BLANK is high for {count_of(clocks, 'clock')}, so the line ends inside a group of {format}.",
                f"Keep BLANK high for a multiple of {format.group_clocks} clocks, from the first Cb on.",
                parameter="cut group",
                expected=round(clocks / format.group_clocks - 0.01) * format.group_clocks,
                measured=clocks,
            )

    @property
    def multiplexed(self) -> bool:
        return bool(self._multiplexed)
