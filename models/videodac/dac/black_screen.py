"""The ways in which SYNC and BLANK can hide the whole picture while the timing is right."""

from collections.abc import Iterator

from videodac.dac.latches import ControlRuns
from videodac.findings import Finding, Severity
from videodac.runs import changes, run_lengths
from videodac.signals import Pin
from videodac.tally import Locator, Sighting
from videodac.tape import Tape

_MOSTLY = 0.6  # of the time; no sync is low for so long


class BlackScreenCheck:
    def __init__(self) -> None:
        self.unblanked = False
        self._first: Sighting | None = None
        self._hidden_data: Sighting | None = None
        self._clocks = self._clocks_in_sync = 0

    def scan(self, tape: Tape, runs: ControlRuns, stop: int, locate: Locator) -> None:
        start = int(runs.starts[0])
        self._first = self._first or Sighting(locate(start))
        self._clocks += stop - start
        self._clocks_in_sync += int(run_lengths(runs.starts, stop)[runs.pins & Pin.SYNC_N.value == 0].sum())
        self.unblanked |= bool((runs.pins & Pin.BLANK_N.value).any())
        if not self.unblanked and not self._hidden_data:
            pins = tape.pins(start, stop)
            if len(moves := changes(pins.gy | pins.bpb | pins.rpr)):
                self._hidden_data = Sighting(locate(start + int(moves[0])))

    def findings(self) -> Iterator[Finding]:
        """For a run that holds a whole frame."""
        assert self._first
        if self._clocks_in_sync == self._clocks and self.unblanked:
            yield self._first.finding(
                "video.active-size",
                "SYNC is low all the time. It overrides BLANK and the data, so the screen is black.",
                "Keep `sync_n` high outside sync, also where sync goes on wires of its own.",
                parameter="overridden",
                measured=0,
            )
        elif _MOSTLY < (share := self._clocks_in_sync / self._clocks) < 1:
            yield self._first.finding(
                "video.sync-polarity",
                f"SYNC is upside down: it is low for {share:.0%} of the time, and hides the picture.",
                "Invert `sync_n`. SYNC is active low, and overrides BLANK and the data.",
                parameter="sync_n",
                expected="negative",
                measured="positive",
            )
        elif self._hidden_data and not self.unblanked:
            yield self._hidden_data.finding(
                "video.active-size",
                "BLANK is low all the time, so the data on the ports never shows and the screen is black.",
                "That is right for a sync generator. For a picture, drive `blank_n` high during it.",
                Severity.NOTE,
                measured=0,
            )
