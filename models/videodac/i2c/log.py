"""The bus's findings, each counted, with the edges around its first occurrence."""

from bisect import bisect_right
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from videodac.findings import Finding
from videodac.signals import BusEdges

_RECENT_EDGES = 160  # about four bytes
_CLIP_EDGES = 2 * _RECENT_EDGES

Entry = tuple[float, int]  # time, `Line` bits


@dataclass
class Clip:
    """A window of the bus that may still be filling."""

    entries: list[Entry]
    until_s: float
    most: int = _CLIP_EDGES

    def add(self, entry: Entry) -> bool:
        """False once it is complete."""
        if len(self.entries) >= self.most:
            self.until_s = min(self.until_s, entry[0])
        elif entry[0] <= self.until_s:
            self.entries.append(entry)
            return True
        return False

    def edges(self, now_s: float) -> BusEdges:
        until_s = min(self.until_s, now_s)
        times, lines = zip(*(entry for entry in self.entries if entry[0] <= until_s), strict=True)
        return BusEdges(np.array(times), np.array(lines, np.uint8), until_s)


class Log:
    def __init__(self) -> None:
        self._recent: deque[Entry] = deque(maxlen=_RECENT_EDGES)
        self._filling: list[Clip] = []
        self._firsts: dict[object, tuple[Finding, Clip]] = {}
        self._counts: dict[object, int] = {}
        self._folded: dict[str, dict[str, None]] = {}

    def record(self, entry: Entry) -> None:
        self._recent.append(entry)
        if self._filling:
            self._filling = [clip for clip in self._filling if clip.add(entry)]

    def clip(self, since_s: float, until_s: float, margin: float = 0.2, most: int = _CLIP_EDGES) -> Clip:
        """The edges of a span, widened on each side by a share of its length."""
        margin_s = margin * (until_s - since_s) if margin else 0.0
        recent = list(self._recent)
        first = max(0, bisect_right(recent, since_s - margin_s, key=lambda entry: entry[0]) - 1)
        opening = (max(since_s - margin_s, recent[first][0]), recent[first][1])
        clip = Clip([opening, *recent[first + 1 :]], max(until_s + margin_s, opening[0]), most)
        self._filling.append(clip)
        return clip

    def latest(self) -> Clip:
        """The last edges, however long ago."""
        return Clip(list(self._recent), inf)

    def add(self, finding: Finding, since_s: float, until_s: float) -> None:
        """Count a finding. The first of each rule, parameter and severity is kept, with that span's edges."""
        key = (finding.rule, finding.parameter, finding.severity)
        if key not in self._firsts:
            self._firsts[key] = finding, self.clip(since_s, until_s)
        self._counts[key] = self._counts.get(key, 0) + 1

    def fold(self, rule: str, into: str) -> None:
        """`rule` would have fired, but only because of another."""
        if rule != into:
            self._folded.setdefault(into, {})[rule] = None

    def findings(self, now_s: float) -> list[Finding]:
        return [
            replace(finding, count=self._counts[key], evidence=clip.edges(now_s))
            for key, (finding, clip) in self._firsts.items()
        ]

    def with_folded(self, findings: Iterable[Finding]) -> list[Finding]:
        return [replace(found, folded=tuple(self._folded.get(found.rule, ()))) for found in findings]
