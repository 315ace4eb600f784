"""Which mode a signal is shown in, and how clocks become its pixels."""

from dataclasses import dataclass, replace

import numpy as np

from videodac.runs import true_runs
from videodac.video.extent import Coverage
from videodac.video.mode import Figure, Limits, VideoMode
from videodac.video.modes import clocks_per_pixel, nearest_mode
from videodac.video.sweep import Sweep


@dataclass(frozen=True)
class Geometry:
    mode: VideoMode | None  # the one asked for, or else the one recognised
    shown: VideoMode  # the same, unless the signal is plainly another or no standard at all
    scale: float  # clocks in a pixel of `shown`
    mode_scale: float  # and in a pixel of `mode`
    standard: bool  # `shown` is a known mode, not one made from measurements

    @property
    def is_the_mode(self) -> bool:
        """Whether it makes sense to hold the details against `mode`."""
        return self.shown is self.mode

    @property
    def slack(self) -> float:
        """Pixels by which an edge may be off because the clock is not the pixel clock."""
        return 0.0 if self.scale % 1 == 0 else 1 / self.scale

    def limits(self, figure: Figure) -> Limits:
        return self.shown.limits(figure).widened(self.slack if figure.startswith("h_") else 0)


def find_geometry(
    asked: VideoMode | None, sweep: Sweep, coverage: Coverage, clock_hz: float | None, step: int
) -> Geometry:
    """`step` is the clocks that the input format takes for a pixel."""
    lock = sweep.lock
    field_lines = None if sweep.total is None else sweep.total / len(sweep.syncs)
    bi_level = lock.slice_v is not None and not lock.tri_level
    open_lines = int(coverage.open.present.sum()) * sweep.whole
    nearest = nearest_mode(
        lock.period, lock.width, clock_hz, field_lines, open_lines=open_lines, bi_level=bi_level, step=step
    )
    mode = asked or nearest
    mode_scale = clocks_per_pixel(mode, lock.period, clock_hz, step) if mode else step
    if mode:
        across = abs(lock.period / mode_scale / mode.h_total - 1)
        down = 0.0 if field_lines is None else abs(field_lines * mode.fields / mode.v_total - 1)
        other = nearest is not None and (nearest.h_total, nearest.v_total, nearest.interlaced) != (
            mode.h_total, mode.v_total, mode.interlaced
        )  # fmt: skip
        # One total far off is one slip in a counter; two, or another standard's, are another mode.
        if max(across, down) <= 0.03 or (min(across, down) == 0 and down < 0.99 and not other):
            return Geometry(mode, mode, mode_scale, mode_scale, standard=True)
    if nearest:
        scale = clocks_per_pixel(nearest, lock.period, clock_hz, step)
        return Geometry(mode, nearest, scale, mode_scale, standard=True)
    return Geometry(mode, _measured_mode(sweep, coverage, clock_hz, step), step, mode_scale, standard=False)


def _measured_mode(sweep: Sweep, coverage: Coverage, clock_hz: float | None, step: int) -> VideoMode:
    """The timing as it is, around the unblanked window, or the picture, or failing both everything."""
    lock = sweep.lock
    fields = len(sweep.syncs) if sweep.whole else 1
    v_sync = sweep.syncs[0].lines if sweep.syncs else 0
    extent = coverage.open if coverage.blanks_porches else coverage.lit
    left, right = lock.width, lock.period
    top, bottom = (round(v_sync), sweep.lines // fields) if sweep.whole else (0, sweep.lines)
    if extent.present[: sweep.lines // fields].any():
        left, right = extent.bounds
        starts, stops = true_runs(extent.present[: sweep.lines // fields])
        top, bottom = int(starts[0]), int(stops[-1])
    mode = VideoMode(
        "",
        (clock_hz or 0.0) / step,
        h_active=max(1, (right - left) // step),
        h_total=lock.period // step,
        h_sync=max(1, lock.width // step),
        h_start=int(np.ceil(left / step)),
        v_active=max(1, bottom - top) * fields,
        v_total=max(1, sweep.lines),
        v_sync=v_sync,
        v_start=top,
        interlaced=fields == 2,
        hsync_positive=lock.high if lock.slice_v is None else None,
        vsync_positive=sweep.vsync_high,
        tri_level=None,
    )
    return replace(mode, name=f"{mode.h_active}x{mode.v_active}{'i' * (fields - 1)}")
