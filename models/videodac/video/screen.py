"""From volts to pixels: the clamp, and the samples that make the picture."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from videodac.dac.levels import Drive
from videodac.dac.state import DRIVE
from videodac.runs import Scalar, true_runs
from videodac.setup import Colour
from videodac.signals import Indices, Picture, Pin, Volts
from videodac.tape import Tape
from videodac.video.colour import WHITE_V, to_picture
from videodac.video.extent import rows_of
from videodac.video.geometry import Geometry
from videodac.video.mode import VideoMode
from videodac.video.placement import Placement
from videodac.video.sweep import Sweep

_RASTER_COLUMNS = 1100
_BLANK_RGB, _SYNC_RGB, _PEAK_RGB, _VSYNC_RGB = (58, 58, 64), (37, 99, 235), (245, 158, 11), (168, 85, 247)


@dataclass(frozen=True)
class Screen:
    """Cuts the picture of one sweep from the tape. Rows that the sweep does not reach are black."""

    tape: Tape
    sweep: Sweep
    geometry: Geometry
    placement: Placement

    @property
    def lines(self) -> Indices:
        return self.placement.lines(self.geometry.shown.v_active)

    def clock_of(self, row: int, column: int) -> int:
        line = int(np.clip(self.lines[row], 0, self.sweep.lines - 1))
        return int(self.sweep.starts[line] + (self.placement.across.start + column) * self.geometry.scale)

    def components(self) -> tuple[Volts, Volts]:
        """Volts above the back porch (3 x rows x columns), and the back porch's own (3 x rows)."""
        mode = self.geometry.shown
        starts = self._row_starts()
        porch = starts - max(1, round((mode.h_start - mode.h_sync) * self.geometry.scale / 3))
        pixels = np.empty((3, mode.v_active, mode.h_active), np.float32)
        clamps = np.empty((3, mode.v_active), np.float32)
        for channel in range(3):
            volts = self.tape.volts(channel, *self._span)
            clamps[channel] = volts.take(porch, mode="clip")
            np.subtract(self._pixels(volts, starts), clamps[channel][:, None], out=pixels[channel])
        pixels[:, self._missing] = 0
        return pixels, clamps

    def amplified(self) -> Volts:
        """The same pixels at the LM1267's outputs."""
        starts = self._row_starts()
        first, stop = (clock + 1 for clock in self._span)  # they are kept as they were before each edge
        pixels = np.array(
            [self._pixels(self.tape.volts(index, first, stop, True), starts) for index in range(3)]
        )
        pixels[:, self._missing] = 0
        return pixels

    def raster(self, colour: Colour, clamps: Volts, wires: Pin) -> Picture:
        """Every line from 0H to 0H, thinned out to a width that a page can show."""
        period = self.sweep.lock.period
        stride = max(round(self.geometry.scale), -(-period // _RASTER_COLUMNS))
        thin = max(1, round(stride / self.geometry.scale))
        starts = self.sweep.starts[:-1:thin] - self._span[0]

        def rows(samples: NDArray[Scalar]) -> NDArray[Scalar]:
            return rows_of(samples, starts, period)[:, ::stride]

        black = np.median(clamps, axis=1)
        volts = np.array([rows(self.tape.volts(index, *self._span)) - black[index] for index in range(3)])
        raster = to_picture(volts, colour, WHITE_V)
        drive = rows(self.tape.state(*self._span)) & DRIVE
        for shown, rgb in (
            (Drive.BLANK, _BLANK_RGB),
            (Drive.NEGATIVE_SYNC, _SYNC_RGB),
            (Drive.POSITIVE_SYNC, _PEAK_RGB),
        ):
            raster[drive == shown] = rgb
        for wire, high, rgb in (
            (Pin.VSYNC, self.sweep.vsync_high, _VSYNC_RGB),
            (Pin.HSYNC, self.sweep.lock.high, _SYNC_RGB),
        ):
            if wire in wires and high is not None:
                raster[rows(self.tape.level(wire, *self._span)) == high] = rgb
        return raster

    @property
    def _span(self) -> tuple[int, int]:
        reach = max(self.sweep.lock.period, round(self.geometry.shown.h_total * self.geometry.scale))
        return self.sweep.start - reach, self.sweep.stop + 2 * reach

    @property
    def _missing(self) -> Indices:
        return np.flatnonzero((self.lines < 0) | (self.lines >= self.sweep.lines))

    def _row_starts(self) -> Indices:
        left = round(self.placement.across.start * self.geometry.scale)
        return self.sweep.starts.take(self.lines, mode="clip") + (left - self._span[0])

    def _pixels(self, volts: Volts, starts: Indices) -> Volts:
        """Each pixel is sampled in its middle."""
        width, scale = self.geometry.shown.h_active, self.geometry.scale
        rows = rows_of(volts, starts, int(np.ceil(width * scale)))
        return rows if scale == 1 else rows[:, ((np.arange(width) + 0.5) * scale).astype(int)]


def free_running(tape: Tape, mode: VideoMode | None, black_v: list[float], step: int) -> Volts | None:
    """A best effort with no sync at all: a row for each unblanked run, or else for each line of the mode."""
    starts, stops = true_runs(tape.state(tape.start, tape.stop) & DRIVE == Drive.VIDEO)
    if len(starts) > 3:
        width = int(np.median(stops - starts))
        gaps = np.diff(starts)
        tops = np.flatnonzero(gaps > 1.5 * np.median(gaps)) + 1
        starts = max(np.split(starts, tops), key=len)
    elif mode and tape.stop - tape.start > mode.h_total * step:
        width = mode.h_total * step
        starts = np.arange(0, tape.stop - tape.start - width, width)
    else:
        return None
    starts = starts[: mode.v_total if mode else 2048]
    channels = (
        tape.volts(index, tape.start, tape.stop) - np.float32(black) for index, black in enumerate(black_v)
    )
    return np.array([rows_of(volts, starts, min(width, 8192))[:, ::step] for volts in channels])
