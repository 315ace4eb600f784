"""The video side of a board: the DAC, the preamplifier if there is one, and the monitor."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from videodac.dac.check import DacCheck
from videodac.dac.levels import Drive
from videodac.dac.model import DacModel, DacOutput
from videodac.dac.state import DRIVE
from videodac.findings import Judgement
from videodac.i2c.check import BusCheck
from videodac.lm1267.board import PreampStage
from videodac.result import DacSummary, Frame, VideoSummary
from videodac.setup import Setup, VideoSetup
from videodac.signals import End, Interval, Origin, PinBlock, Volts
from videodac.tape import Tape
from videodac.video.check import VideoCheck
from videodac.video.display import Display
from videodac.video.extent import VISIBLE

_BLOCK = 1 << 17  # clocks; the arrays of one stay in the processor's cache


class VideoPath:
    def __init__(
        self,
        setup: Setup,
        origin: Origin,
        bus: BusCheck | None,
        on_frame: Callable[[Frame], None],
        on_volts: Callable[[PinBlock, Volts], None] | None,
        views: bool,
    ) -> None:
        dac, video = setup.dac, setup.video or VideoSetup()
        assert dac
        self._on_volts = on_volts
        self._model = DacModel(dac.part, dac.rfs, dac.vref, dac.load, latched=dac.latched, dtype=np.float32)
        self._preamp = PreampStage(setup.lm1267, bus) if setup.lm1267 else None
        self._tape = Tape()
        self._dac = DacCheck(dac, origin, self._tape)
        bits = origin.bus_bits or (dac.part.bits, dac.part.bits, dac.part.bits)
        self._display = Display(video, bits, self._preamp is not None, views, on_frame)
        self._video = VideoCheck(video, origin, self._tape, self._dac, self._display, setup.timeout)

    @property
    def done(self) -> bool:
        return self._video.done

    @property
    def frames(self) -> int:
        return self._video.frames

    def feed(self, item: PinBlock | Interval) -> None:
        if isinstance(item, Interval):
            self._dac.clock.add(item)
            return
        for start in range(0, len(item), _BLOCK):
            if self.done:
                return
            pins = item[start : start + _BLOCK]
            output = self._model.run(pins)
            assert output.control
            self._dac.observe(output.control)
            if self._on_volts:
                self._on_volts(pins, output.volts)
            self._tape.append(
                pins, output, self._amplify(self._preamp, pins, output) if self._preamp else None
            )
            self._video.advance()

    def _amplify(self, preamp: PreampStage, pins: PinBlock, output: DacOutput) -> Volts:
        amplitudes = self._dac.amplitudes(int(output.state[-1]))
        black_v = np.array([channel.black for channel in amplitudes.channels], np.float32)
        lit = (np.abs(output.volts - black_v[:, None]) > VISIBLE * amplitudes.white_v).any(axis=0)
        return preamp.run(pins, output.volts, black_v, lit & (output.state & DRIVE == Drive.VIDEO))

    def finish(self, end: End | None) -> tuple[list[Judgement], DacSummary, VideoSummary]:
        of_video, video = self._video.finish()
        of_dac, dac = self._dac.finish(None if self.done else end, video, self._video.sync_in_codes)
        if line := self._display.line:
            of_dac.findings = [
                replace(found, time_s=line.zero_s, evidence=line) if found.time_s is None else found
                for found in of_dac.findings
            ]
        return [of_dac, of_video, *([self._preamp.finish()] if self._preamp else [])], dac, video
