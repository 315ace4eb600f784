"""The last frame or two of pins and outputs, addressed by clock number, with their times."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from videodac.dac.latches import ControlRuns
from videodac.dac.model import DacOutput
from videodac.findings import Trace
from videodac.runs import Scalar
from videodac.signals import Mask, Pin, PinBlock, Volts


@dataclass(frozen=True)
class _Stretch:
    first: int
    pins: PinBlock
    volts: Volts
    state: NDArray[np.uint8]
    control: ControlRuns
    amplified: Volts | None


class Tape:
    """Reads past either end repeat the nearest sample, so that a window always has the length asked for."""

    def __init__(self) -> None:
        self._stretches: list[_Stretch] = []
        self.stop = 0

    @property
    def start(self) -> int:
        return self._stretches[0].first if self._stretches else 0

    def append(self, pins: PinBlock, output: DacOutput, amplified: Volts | None = None) -> None:
        if output.control is not None:
            self._stretches.append(
                _Stretch(self.stop, pins, output.volts, output.state, output.control, amplified)
            )
            self.stop += len(pins)

    def release(self, before: int) -> None:
        del self._stretches[: self._holder(before)]

    def time_s(self, clock: float) -> float:
        stretch = self._stretches[self._holder(clock)]
        return stretch.pins.start_s + (clock - stretch.first) * stretch.pins.period_s

    def clock_at(self, time_s: float) -> int:
        """The nearest one on the tape."""
        stretch = self._stretches[
            max(0, bisect_right(self._stretches, time_s, key=lambda part: part.pins.start_s) - 1)
        ]
        into = (time_s - stretch.pins.start_s) / (stretch.pins.period_s or 1)
        return stretch.first + min(max(0, round(into)), len(stretch.pins) - 1)

    def clock_hz(self, start: int, stop: int) -> float | None:
        """The mean rate; None for a source without times."""
        seconds = self.time_s(stop) - self.time_s(start)
        return (stop - start) / seconds if seconds > 0 else None

    def volts(self, channel: int, start: int, stop: int, amplified: bool = False) -> Volts:
        def column(stretch: _Stretch) -> Volts:
            volts = stretch.amplified if amplified and stretch.amplified is not None else stretch.volts
            row: Volts = volts[channel]
            return row

        return self._read(column, start, stop)

    def state(self, start: int, stop: int) -> NDArray[np.uint8]:
        return self._read(lambda stretch: stretch.state, start, stop)

    def level(self, pin: Pin, start: int, stop: int) -> Mask:
        high: Mask = self._read(lambda stretch: stretch.pins.control, start, stop) & pin.value != 0
        return high

    def pins(self, start: int, stop: int) -> PinBlock:
        def unknown(stretch: _Stretch) -> NDArray[np.uint32]:
            flags = stretch.pins.unknown
            return np.zeros(len(stretch.pins), np.uint32) if flags is None else flags

        return PinBlock(
            self._read(lambda stretch: stretch.pins.gy, start, stop),
            self._read(lambda stretch: stretch.pins.bpb, start, stop),
            self._read(lambda stretch: stretch.pins.rpr, start, stop),
            self._read(lambda stretch: stretch.pins.control, start, stop),
            self.time_s(start),
            (self.time_s(stop) - self.time_s(start)) / max(1, stop - start),
            self._read(unknown, start, stop) if self.has_unknown(start, stop) else None,
        )

    def has_unknown(self, start: int, stop: int) -> bool:
        return any(stretch.pins.unknown is not None for stretch, _ in self._overlapping(start, stop))

    def control(self, start: int, stop: int) -> ControlRuns:
        """The control logic's runs, numbered by the tape's clocks. The span must not be empty."""
        pieces = []
        for stretch, part in self._overlapping(start, stop):
            runs = stretch.control
            first, last = np.searchsorted(runs.starts, (part.start + 1, part.stop))
            runs = ControlRuns._make(column[first - 1 : last] for column in runs)
            begins = runs.starts >= part.start
            pieces.append(
                runs._replace(
                    starts=runs.starts.clip(part.start) + stretch.first,
                    blank_rises=runs.blank_rises & begins,
                    blank_falls=runs.blank_falls & begins,
                )
            )
        return ControlRuns._make(map(np.concatenate, zip(*pieces, strict=True)))

    def trace(self, title: str, zero: int, before: int, after: int) -> Trace:
        """A copy of what lies around a clock."""
        start, stop = max(self.start, zero - before), min(self.stop, zero + after)
        volts = np.array([self.volts(channel, start, stop) for channel in range(3)])
        return Trace(title, self.pins(start, stop), volts, self.time_s(zero), zero - start)

    def _overlapping(self, start: int, stop: int) -> Iterator[tuple[_Stretch, slice]]:
        """The stretches that hold part of a span, each with that part."""
        for stretch in self._stretches[self._holder(start) : self._holder(stop - 1) + 1]:
            part = slice(max(0, start - stretch.first), min(len(stretch.pins), stop - stretch.first))
            if part.start < part.stop:
                yield stretch, part

    def _holder(self, clock: float) -> int:
        return max(0, bisect_right(self._stretches, clock, key=lambda stretch: stretch.first) - 1)

    def _read(self, column: Callable[[_Stretch], NDArray[Scalar]], start: int, stop: int) -> NDArray[Scalar]:
        early, late = min(stop, self.start) - start, stop - max(start, self.stop)
        parts = [column(stretch)[part] for stretch, part in self._overlapping(start, stop)]
        parts.insert(0, np.repeat(column(self._stretches[0])[:1], max(0, early)))
        parts.append(np.repeat(column(self._stretches[-1])[-1:], max(0, late)))
        return np.concatenate(parts)
