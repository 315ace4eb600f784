"""Output current for every state of the DAC, in units of one 10-bit LSB, from the data sheets' level tables."""

from enum import IntEnum
from typing import NamedTuple

from videodac.parts import DOUBLE_TERMINATION_OHM, Config, Format, Part, Range, SyncOn

FULL_SCALE = 1023
LUMA_SPAN_BT601 = 940 - 64  # THS8135 table 8
CHROMA_SPAN_BT601 = 960 - 64
_THS8133_ALPHA_DIVISOR = 172  # THS8133 table 4
_THS8133_SYNC = 1461 - 1023
_THS8135_BIAS = {Range.FULL: 512, Range.BT601: 438}  # 350 mV at the recommended RFS, figures 1 and 3
_SYNC_TO_VIDEO = 3 / 7


class Drive(IntEnum):
    """What the control pins ask of the outputs."""

    VIDEO = 0
    BLANK = 1
    NEGATIVE_SYNC = 2
    POSITIVE_SYNC = 3


class ChannelLevels(NamedTuple):
    """Video is `bias + code * step`."""

    bias: float
    step: float
    black: float  # video that shows nothing: code 0 or 64, or mid-scale on Pb and Pr
    blank: float
    sync: float  # excursion from `blank`; 0 on a channel without sync

    def fixed(self, drive: Drive) -> float:
        """The part of the output that does not depend on the code."""
        return (self.bias, self.blank, self.blank - self.sync, self.blank + self.sync)[drive]


def unit_amps(part: Part, rfs: float, vref: float) -> float:
    if part.is_ths8135:  # no formula is given; figure 5 is 700 mV at the nominal RFS, and goes with 1/RFS
        return 0.7 / DOUBLE_TERMINATION_OHM / FULL_SCALE * (part.rfs_ohm / rfs) * (vref / part.vref_v)
    return vref / (_THS8133_ALPHA_DIVISOR * rfs)


def video_span(range: Range) -> int:
    """Units from black to white."""
    return LUMA_SPAN_BT601 if range is Range.BT601 else FULL_SCALE


def channel_levels(part: Part, config: Config, channel: int, generic: bool = False) -> ChannelLevels:
    """The levels of AGY (0), ABPb (1) or ARPr (2)."""
    chroma = channel > 0 and config.format is not Format.GBR444
    has_sync = channel == 0 or config.sync_on is SyncOn.ALL
    if not part.is_ths8135:
        return _ths8133_levels(part, chroma, has_sync)
    if generic:
        black = 512 if chroma else 0
        return ChannelLevels(0, 1, black, black, 0)
    sync = video_span(config.range) * _SYNC_TO_VIDEO * has_sync
    reduced = config.range is Range.BT601
    if chroma:
        step = LUMA_SPAN_BT601 / CHROMA_SPAN_BT601 if reduced else 1
        return ChannelLevels(0, step, 512 * step, 512 * step, sync)
    bias = _THS8135_BIAS[config.range]
    black = bias + 64 * reduced
    return ChannelLevels(bias, 1, black, black, sync)


def _ths8133_levels(part: Part, chroma: bool, has_sync: bool) -> ChannelLevels:
    step = FULL_SCALE / (2**part.bits - 1)
    sync = _THS8133_SYNC * has_sync
    if not chroma:
        return ChannelLevels(sync, step, sync, sync, sync)
    middle = 2 ** (part.bits - 1) * step
    return ChannelLevels(0, step, middle, middle if has_sync or part.rev_b else 0, sync)
