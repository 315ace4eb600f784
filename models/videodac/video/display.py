"""Turns each sweep into a frame, checks its picture, and keeps one frame's views for the report."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from videodac.dac.level_rules import Amplitudes
from videodac.findings import Trace
from videodac.lm1267.board import display_level
from videodac.result import Frame, Views
from videodac.setup import Colour, VideoSetup
from videodac.signals import Volts
from videodac.tally import Locator
from videodac.tape import Tape
from videodac.video.colour import WHITE_V, to_picture
from videodac.video.image_rule import Coding, ImageCheck
from videodac.video.screen import Screen, free_running

_PARADE_ROWS, _PARADE_COLUMNS = 270, 960


def _thinned(volts: Volts) -> Volts:
    """A copy, since a view would keep the whole frame in memory."""
    rows, columns = volts.shape[1:]
    return volts[:, :: -(-rows // _PARADE_ROWS), :: -(-columns // _PARADE_COLUMNS)].copy()


@dataclass
class Display:
    setup: VideoSetup
    bus_bits: tuple[int, int, int]
    amplified: bool
    keep_views: bool
    on_frame: Callable[[Frame], None]
    frames: int = 0  # shown, whole or not
    colour: Colour = "gbr"
    views: Views | None = None
    line: Trace | None = None
    vertical: tuple[Trace, ...] = ()
    image: ImageCheck | None = field(init=False)

    def __post_init__(self) -> None:
        self.image = None if self.setup.image is None else ImageCheck(self.setup.image)

    def _choose_colour(self, amplitudes: Amplitudes, matrix: Colour) -> None:
        self.colour = self.setup.colour or ("gbr" if amplitudes.config.format == "gbr444" else matrix)

    def show(self, screen: Screen, amplitudes: Amplitudes, locate: Locator) -> bool:
        """Returns whether the clamp found Pb and Pr at code 0."""
        sweep = screen.sweep
        self._choose_colour(amplitudes, screen.geometry.shown.matrix)
        self.frames += 1
        volts, clamps = screen.components()
        frame = Frame(
            self.frames,
            screen.tape.time_s(sweep.start),
            to_picture(volts, self.colour, WHITE_V),
            to_picture(display_level(screen.amplified()), "gbr") if self.amplified else None,
            sweep.whole,
        )
        self.on_frame(frame)
        parade = _thinned(volts) if self.keep_views else None
        telling = False
        if self.image and sweep.whole:
            volts /= amplitudes.white_v  # a wrong RFS is another rule's business
            coding = Coding(self.colour, amplitudes.config.format, self.bus_bits)
            telling = self.image.compare(self.frames, volts, coding, screen, locate)
        del volts
        if self.frames == 1 or telling:
            self._keep_traces(screen)
            if parade is not None:
                difference = self.image.difference(frame.picture) if self.image and sweep.whole else None
                self.views = Views(
                    frame, screen.raster(self.colour, clamps, self.setup.wires), difference, parade
                )
        middle = amplitudes.channels[1].black
        is_chroma = amplitudes.config.format != "gbr444"
        return is_chroma and bool(np.median(clamps[1:]) < middle / 4) and bool(frame.picture.any())

    def show_without_sync(self, tape: Tape, amplitudes: Amplitudes) -> None:
        mode, black_v = self.setup.mode, [channel.black for channel in amplitudes.channels]
        volts = free_running(tape, mode, black_v, amplitudes.config.format.pixel_clocks)
        if volts is not None:
            self._choose_colour(amplitudes, mode.matrix if mode else "bt601")
            self.on_frame(
                Frame(1, tape.time_s(tape.start), to_picture(volts, self.colour, WHITE_V), whole=False)
            )

    def _keep_traces(self, screen: Screen) -> None:
        tape, sweep = screen.tape, screen.sweep
        period = sweep.lock.period
        line = int(np.clip(screen.lines[len(screen.lines) // 2], 0, sweep.lines - 1))
        self.line = tape.trace("A line", int(sweep.starts[line]), period // 6, period + period // 6)
        many = len(sweep.syncs) > 1
        self.vertical = tuple(
            tape.trace(
                f"Field {number}" if many else "Vertical sync",
                sync.start,
                4 * period,
                round((min(sync.lines, 12) + 5) * period),
            )
            for number, sync in enumerate(sweep.syncs[:2], 1)
        )
