"""From a clock number to a time, a line and a pixel, with a trace of what lies around it."""

from dataclasses import replace

from videodac.tally import Locator, Place
from videodac.tape import Tape
from videodac.video.geometry import Geometry
from videodac.video.sweep import Sweep

_MARGIN = 64  # clocks: more than any latency
_UNLOCKED_REACH = 1100


def in_time(tape: Tape, before: int = _UNLOCKED_REACH, after: int = _UNLOCKED_REACH) -> Locator:
    def locate(clock: int) -> Place:
        trace = tape.trace("", clock, before + _MARGIN, after + _MARGIN)
        return Place(trace.zero_s, trace=trace, clock=clock)

    return locate


def in_raster(
    tape: Tape, sweep: Sweep, geometry: Geometry, lines_before: int = 1, lines_after: int = 1
) -> Locator:
    timed = in_time(tape, lines_before * sweep.lock.period, lines_after * sweep.lock.period)

    def locate(clock: int) -> Place:
        index = sweep.line_of(clock)
        line = None if sweep.origin is None else geometry.shown.line_number(index - sweep.origin)
        return replace(timed(clock), line=line, pixel=int((clock - sweep.starts[index]) // geometry.scale))

    return locate
