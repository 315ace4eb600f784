"""The golden model of the three DACs: pins in, currents and volts out."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from videodac.dac.formatter import Formatter
from videodac.dac.latches import ControlRuns, Latches
from videodac.dac.levels import ChannelLevels, Drive, channel_levels, unit_amps
from videodac.dac.state import GENERIC, STATES, config_of
from videodac.parts import DOUBLE_TERMINATION_OHM, Config, Part, Range, find_part
from videodac.runs import run_lengths, run_starts
from videodac.signals import Mask, PinBlock, Volts


@dataclass(frozen=True)
class DacOutput:
    """Column i holds from rising edge i on; on the THS8135, from the falling edge after it."""

    volts: Volts  # 3 x n: AGY, ABPb, ARPr
    promised: Mask  # false where the data sheet does not say what comes out
    state: NDArray[np.uint8]  # behind each column; see `videodac.dac.state`
    load: float
    control: ControlRuns | None = None  # the control logic at the inputs, before the latency

    @property
    def amps(self) -> Volts:
        return self.volts / self.load

    def config(self, index: int) -> Config:
        return config_of(int(self.state[index]))


class DacModel:
    """Feed it block by block; any split gives the same result.

    With no `rfs`, the resistor is the one that the data sheet recommends for the latched range.
    `latched` is what the latches hold at the start; by default they are undetermined.
    """

    def __init__(
        self,
        part: Part | str,
        rfs: float | None = None,
        vref: float | None = None,
        load: float = DOUBLE_TERMINATION_OHM,
        *,
        latched: Config | None = None,
        dtype: type[np.floating] = np.float64,
    ) -> None:
        for name, value in (("rfs", rfs), ("vref", vref), ("load", load)):
            if value is not None and not value > 0:
                raise ValueError(f"{name} must be above 0, not {value}.")
        self.part = find_part(part)
        self.vref = vref or self.part.vref_v
        self.load = load
        self._rfs = rfs
        self._latches = Latches(self.part, latched)
        self._formatter = Formatter(self.part)
        self._dtype = dtype

    @cached_property
    def _tables(self) -> tuple[Volts, Volts]:
        """By channel and state: the volts that do not depend on the code, and those for each step of it."""
        fixed, per_code = np.zeros((2, 3, STATES), self._dtype)
        for state in range(0, STATES, len(Drive)):
            for channel, levels in enumerate(self.levels(config_of(state), bool(state & GENERIC))):
                fixed[channel, state : state + len(Drive)] = [levels.fixed(drive) for drive in Drive]
                per_code[channel, state + Drive.VIDEO] = levels.step
        return fixed, per_code

    def rfs(self, range: Range = Range.FULL) -> float:
        return self._rfs or self.part.recommended_rfs(range)

    @property
    def unit_amps(self) -> float:
        """The current of one 10-bit LSB; with no `rfs` given, in the full range."""
        return unit_amps(self.part, self.rfs(), self.vref)

    def levels(self, config: Config, generic: bool = False) -> list[ChannelLevels]:
        """Each channel's levels in volts."""
        rfs = self.rfs(Range.FULL if generic else config.range)
        unit_v = unit_amps(self.part, rfs, self.vref) * self.load
        return [
            ChannelLevels(*(units * unit_v for units in channel_levels(self.part, config, channel, generic)))
            for channel in range(3)
        ]

    def run(self, pins: PinBlock) -> DacOutput:
        volts = np.empty((3, len(pins)), self._dtype)
        if not len(pins):
            return DacOutput(volts, np.empty(0, bool), np.empty(0, np.uint8), self.load)
        control = self._latches.run(pins)
        codes, state, promised = self._formatter.run(pins, control)
        fixed, per_code = self._tables
        starts = run_starts(state)
        states, lengths = state[starts], run_lengths(starts, len(pins))
        for channel, code in enumerate(codes):
            if int(code.max()) >> self.part.bits:
                raise ValueError(
                    f"The {self.part.name} has {self.part.bits}-bit ports, but got {code.max()}."
                )
            np.multiply(code, np.repeat(per_code[channel, states], lengths), out=volts[channel])
            volts[channel] += np.repeat(fixed[channel, states], lengths)
        return DacOutput(volts, promised, state, self.load, control)
