"""One byte for all that decides the outputs apart from the data: the drive and the four latches."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from videodac.parts import Config, Format, Range, SyncOn
from videodac.signals import Mask

DRIVE = 0b11  # a `Drive`
GENERIC = 1 << 2
M2_INT = 1 << 3
M1_INT = 1 << 4
INS3_INT = 1 << 5
BLNK_INT = 1 << 6
LATCHES = M2_INT | M1_INT | INS3_INT | BLNK_INT
FORMAT_SHIFT = 3
STATES = 1 << 7

_FORMATS = tuple(Format)


@cache
def config_of(state: int) -> Config:
    """What the latches select. A THS8133 or THS8134 has BLNK_INT equal to M1, and so the full range."""
    return Config(
        _FORMATS[state >> FORMAT_SHIFT & 0b11],
        Range.BT601 if bool(state & BLNK_INT) != bool(state & M1_INT) else Range.FULL,
        SyncOn.ALL if state & INS3_INT else SyncOn.GREEN,
    )


def state_of(config: Config) -> int:
    state = _FORMATS.index(config.format) << FORMAT_SHIFT
    if bool(state & M1_INT) != (config.range is Range.BT601):
        state |= BLNK_INT
    return state | (INS3_INT if config.sync_on is SyncOn.ALL else 0)


def undetermined(state: NDArray[np.uint8], unset: NDArray[np.uint8]) -> Mask:
    """Where a latch that matters has never been set. Generic mode needs only the format."""
    loose: Mask = unset & np.where(state & GENERIC, M1_INT | M2_INT, LATCHES) != 0
    return loose
