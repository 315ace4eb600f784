"""Reads a DAC's outputs a block at a time, from hdl/sim/videodac_block_recorder.v."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from cocotb.triggers import ValueChange
from cocotb_bus.bus import Bus
from cocotb_bus.monitors import Monitor
from numpy.typing import NDArray

from cocotbext.videodac.testbench.exchange import exchange_file
from videodac.signals import Mask

_LEVEL_BITS = 11
_OUTPUT_BITS = 3 * _LEVEL_BITS + 2  # the three levels and `latched`
_RECORD = np.dtype([("bottom", "<u8"), ("top", "<u4")])  # {unknown, outputs while high, outputs while low}


@dataclass(frozen=True)
class LevelBlock:
    """The outputs in units, 3 x n: AGY, ABPb, ARPr. Column i belongs to the clock that rises at edge i."""

    while_high: NDArray[np.int16]  # just before that clock falls
    while_low: NDArray[np.int16]  # just before the next one rises
    latched: NDArray[np.uint8]  # the status output, at the end of each clock
    unknown: Mask  # some output was X or Z
    start_s: float  # the first rising edge

    def __len__(self) -> int:
        return len(self.latched)


class LevelMonitor(Monitor):
    """Each transaction is a `LevelBlock`."""

    def __init__(self, recorder: Any, callback: Callable[[LevelBlock], object] | None = None) -> None:
        self.name = recorder._name
        self.bus = Bus(recorder, None, ["blocks", "file_name", "start_ps"], case_insensitive=False)
        self._file = exchange_file(self.bus.file_name)
        super().__init__(callback)

    async def _monitor_recv(self) -> None:
        while True:
            await ValueChange(self.bus.blocks)
            if self._file.exists():  # the count also moves from X to 0 at power-up
                records = np.fromfile(self._file, _RECORD)
                self._file.unlink()
                self._recv(_unpacked(records, int(self.bus.start_ps.value) / 1e12))


def _unpacked(records: NDArray[Any], start_s: float) -> LevelBlock:
    low, top = records["bottom"].copy(), records["top"].astype(np.uint64)
    high = low >> _OUTPUT_BITS | top << (64 - _OUTPUT_BITS)

    def levels(words: NDArray[np.uint64]) -> NDArray[np.int16]:
        shifted = np.array([words >> channel * _LEVEL_BITS for channel in range(3)], np.int16)
        return shifted & np.int16((1 << _LEVEL_BITS) - 1)

    latched = (low >> 3 * _LEVEL_BITS).astype(np.uint8) & np.uint8(0b11)
    return LevelBlock(levels(high), levels(low), latched, high >> _OUTPUT_BITS != 0, start_s)
