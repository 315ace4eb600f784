"""The DAC's view of a recording: the pins at each rising edge of CLK, and the timing around it."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Literal

import numpy as np

from cocotbext.videodac.bench.model import DAC_PINS
from cocotbext.videodac.bench.wiring import DATA_PINS, Wire
from cocotbext.videodac.capture.recording import UNKNOWN_SHIFT, Ticks, moves
from cocotbext.videodac.capture.tracks import Stretch
from videodac.parts import Part
from videodac.signals import Interval, Mask, Pin, PinBlock

_BLOCK_CLOCKS = 1 << 16
_PAUSE_PERIODS = 4  # a longer wait for an edge starts a new block, so that times after it stay right
_MOST_PAUSES = 64  # in a stretch


class DacSampler:
    def __init__(
        self, pins: Mapping[str, Wire], part: Part, tick_s: float, start: int, pin_timing: bool
    ) -> None:
        self._clock = pins.get("clk")
        self._pins = {pin: pins[pin.key] for pin in Pin if pin.key in pins}
        self._part, self._tick_s, self._start, self._pin_timing = part, tick_s, start, pin_timing
        self._last_edge = self._last_toggle = np.zeros(0, np.int64)  # empty until there is one
        self._period_s = 0.0

    def sample(self, stretch: Stretch) -> Iterator[PinBlock | Interval]:
        if self._clock is None:
            assert stretch.rows is not None
            yield from self._blocks(stretch, stretch.rows, lead=0)
            self._last_edge = np.concatenate([self._last_edge, stretch.rows])[-1:]
            return
        toggles, high = self._toggles(stretch, self._clock)
        edges = toggles[high]
        with_last = np.concatenate([self._last_edge, edges])
        if self._tick_s:
            yield from self._clock_extremes(with_last, toggles, high)
        if self._pin_timing and len(with_last):
            yield from self._moves_in_window(stretch, edges, with_last)
        yield from self._blocks(stretch, edges, lead=1)
        self._last_edge = with_last[-1:]
        self._last_toggle = np.concatenate([self._last_toggle, toggles])[-1:]

    def finish(self, end: int) -> Iterator[Interval]:
        """A clock that stops before the recording does."""
        for edge in self._last_edge.tolist() if self._clock and self._tick_s else []:
            yield Interval("gap", (end - edge) * self._tick_s, edge * self._tick_s)

    def _toggles(self, stretch: Stretch, clock: Wire) -> tuple[Ticks, Mask]:
        """When CLK changes, and to which level. X and Z count as low; the first value is no change."""
        ticks = stretch.moves(clock)
        high = stretch.states(clock, ticks) == 1
        real = moves(high) & (ticks > max(stretch.after, self._start))
        return ticks[real], high[real]

    def _clock_extremes(self, edges: Ticks, toggles: Ticks, high: Mask) -> Iterator[Interval]:
        periods = np.diff(edges)
        yield from self._extreme("period", periods, edges[:-1])
        yield from self._extreme("gap", periods, edges[:-1])
        toggles = np.concatenate([self._last_toggle, toggles])
        widths = np.diff(toggles)
        ends_high = high[len(high) - len(widths) :]
        yield from self._extreme("low", widths[ends_high], toggles[:-1][ends_high])
        yield from self._extreme("high", widths[~ends_high], toggles[:-1][~ends_high])

    def _extreme(
        self, kind: Literal["period", "gap", "high", "low"], lengths: Ticks, starts: Ticks
    ) -> Iterator[Interval]:
        if len(lengths):
            worst = lengths.argmax() if kind == "gap" else lengths.argmin()
            yield Interval(kind, float(lengths[worst] * self._tick_s), float(starts[worst] * self._tick_s))

    def _moves_in_window(self, stretch: Stretch, edges: Ticks, with_last: Ticks) -> Iterator[Interval]:
        for pin, wire in self._pins.items():
            if pin.key not in DAC_PINS:
                continue
            ticks = stretch.moves(wire)
            ticks = ticks[ticks > self._start]
            following = np.searchsorted(edges, ticks)
            before = following < len(edges)
            edge = edges[following[before]]
            yield from self._violation("setup", pin, edge - ticks[before], edge, self._part.setup_s)
            ticks = ticks[ticks > max(stretch.after, with_last[0])]
            edge = with_last[np.searchsorted(with_last, ticks, "right") - 1]
            yield from self._violation("hold", pin, ticks - edge, edge, self._part.hold_s)

    def _violation(
        self, kind: Literal["setup", "hold"], pin: Pin, distances: Ticks, edges: Ticks, window_s: float
    ) -> Iterator[Interval]:
        inside = (distances > 0) & (distances < round(window_s / self._tick_s, 6))
        if inside.any():
            seconds, time_s = distances[inside].min() * self._tick_s, edges[inside][0] * self._tick_s
            yield Interval(kind, float(seconds), float(time_s), pin.key, int(moves(edges[inside]).sum()))

    def _blocks(self, stretch: Stretch, edges: Ticks, lead: int) -> Iterator[PinBlock]:
        """The pins `lead` ticks before each edge."""
        if not len(edges):
            return
        periods = np.diff(edges)
        usual = np.median(periods) if len(periods) else 0
        pauses = np.flatnonzero(periods > _PAUSE_PERIODS * usual)[:_MOST_PAUSES]
        bounds = sorted({*range(0, len(edges), _BLOCK_CLOCKS), *(pause + 1 for pause in pauses), len(edges)})
        for start, end in pairwise(bounds):
            own = edges[start:end]
            spanned = own if len(own) > 1 or self._period_s else np.concatenate([self._last_edge, own])
            if len(spanned) > 1:
                self._period_s = float(spanned[-1] - spanned[0]) / (len(spanned) - 1) * self._tick_s
            yield self._block(stretch, own - lead, float(own[0] * self._tick_s))

    def _block(self, stretch: Stretch, ticks: Ticks, start_s: float) -> PinBlock:
        data = {}
        control, unknown = np.zeros(len(ticks), np.uint16), np.zeros(len(ticks), np.uint32)
        for pin, wire in self._pins.items():
            states = stretch.states(wire, ticks)
            if states.max() >> UNKNOWN_SHIFT:
                not_known = states >> UNKNOWN_SHIFT
                unknown[not_known != 0] |= np.uint32(pin.value)
                states &= ~not_known
            if pin.key in DATA_PINS:
                data[pin.key] = states.astype(np.uint16)
            else:
                control |= states.astype(np.uint16) * np.uint16(pin.value)
        gy, bpb, rpr = (data[pin] for pin in DATA_PINS)
        return PinBlock(gy, bpb, rpr, control, start_s, self._period_s, unknown if unknown.any() else None)
