"""Checks a bus, block by block: the decoder, the rules and the LM1267 that follows along."""

from collections import deque
from math import inf

from videodac.findings import Judgement
from videodac.i2c.deadline import Deadline
from videodac.i2c.log import Entry
from videodac.i2c.observer import Observer
from videodac.i2c.summary import BusSummary
from videodac.i2c.verdict import judge
from videodac.lm1267.registers import DEFAULTS, Fields
from videodac.lm1267.summary import Lm1267Summary
from videodac.setup import I2cSetup, Setup
from videodac.signals import BusEdges, End, Line, Origin

_IDLE = (Line.SCL | Line.SDA).value


class BusCheck:
    """The result depends neither on the split into blocks nor on edges beyond the stopping point."""

    def __init__(self, setup: Setup, origin: Origin) -> None:
        self._setup, self._origin = setup, origin
        self._bus = setup.i2c or I2cSetup()
        self._on_board = setup.dac is not None and setup.lm1267 is not None
        self._observer: Observer | None = None
        self._waiting: deque[Entry] = deque()  # beyond the stopping point, which a picture may yet move
        self._until_s = self._picture_s = -inf

    @property
    def done(self) -> bool:
        """Whether the source may stop."""
        return self._observer is not None and self._until_s >= self._observer.deadline_s

    def feed(self, edges: BusEdges) -> None:
        if self.done and not self._on_board:
            return
        self._waiting.extend(zip(edges.time_s.tolist(), edges.lines.tolist(), strict=True))
        self._until_s = max(self._until_s, edges.until_s)
        if self._observer is None and self._waiting:
            self._observer = self._observe(self._waiting.popleft())
        self._drain()

    def changes_until(self, time_s: float) -> list[tuple[float, Fields]]:
        """The LM1267's fields after each new write. The bus is followed for as long as someone asks."""
        self._picture_s = time_s
        self._drain()
        follower = self._observer.follower if self._observer else None
        changes = []
        while follower and follower.changes and follower.changes[0][0] <= time_s:
            changes.append(follower.changes.popleft())
        return changes

    def latest(self, name: str) -> int | None:
        """A field after all the writes so far; None if a recording does not reach back to it."""
        if self._observer is None or self._observer.follower is None:
            return DEFAULTS[name]
        summary = self._observer.follower.summary()
        return None if name in summary.unknown else summary.fields[name]

    def finish(self, end: End | None) -> tuple[Judgement, BusSummary, Lm1267Summary | None]:
        """`end` is None when the checker stopped the source itself."""
        observer = self._observer = self._observer or self._observe((0.0, _IDLE))
        if end:
            self._until_s = max(self._until_s, end.time_s)
            self._drain()
        finished = end is not None and end.reason == "finish" and not self.done
        judgement = judge(observer, self._setup, self._origin, finished)
        summary = BusSummary(
            self._bus.speed,
            tuple(observer.transcript.transfers),
            observer.timing.measurements(),
            *observer.transcript.plot(observer.now_s),
            timed=self._origin.timed,
        )
        return judgement, summary, observer.follower.summary() if observer.follower else None

    def _observe(self, first: Entry) -> Observer:
        deadline = Deadline(self._setup, self._origin, self._bus.run_for, first[0])
        return Observer(first, self._bus.speed, self._setup.lm1267, self._origin, deadline, self._on_board)

    def _drain(self) -> None:
        if (observer := self._observer) is None:
            return
        waiting = self._waiting
        while waiting and self._reach(observer, waiting[0][0]):
            observer.change(waiting.popleft())
        if not waiting:
            self._reach(observer, self._until_s)

    def _reach(self, observer: Observer, time_s: float) -> bool:
        """Let time pass, up to the stopping point. An edge that leaves the filter on the way may move it."""
        while True:
            stop_s = max(observer.deadline_s, self._picture_s)
            observer.settle(min(time_s, stop_s))
            moved_s = max(observer.deadline_s, self._picture_s)
            if time_s < stop_s or moved_s <= stop_s:
                observer.now_s = max(observer.now_s, min(time_s, moved_s))
                return time_s < moved_s
