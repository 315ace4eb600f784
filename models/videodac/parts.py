"""The DACs, and the data sheets' figures for their digital side."""

from dataclasses import dataclass, replace
from enum import StrEnum


class Format(StrEnum):
    """Input formats, in the order of the number that M1 and M2_INT spell."""

    GBR444 = "gbr444"
    YCBCR444 = "ycbcr444"
    YCBCR422X2 = "ycbcr422x2"
    YCBCR422X1 = "ycbcr422x1"

    @property
    def group_clocks(self) -> int:
        """Clocks that one sample of each component takes to arrive."""
        return {Format.YCBCR422X2: 2, Format.YCBCR422X1: 4}.get(self, 1)

    @property
    def pixel_clocks(self) -> int:
        return 2 if self is Format.YCBCR422X1 else 1


class Range(StrEnum):
    FULL = "full"
    BT601 = "bt601"


class SyncOn(StrEnum):
    GREEN = "green"
    ALL = "all"


@dataclass(frozen=True)
class Config:
    """What the mode latches select."""

    format: Format = Format.GBR444
    range: Range = Range.FULL
    sync_on: SyncOn = SyncOn.GREEN


@dataclass(frozen=True)
class Part:
    name: str
    module: str  # the Verilog model
    bits: int
    latencies: tuple[float, float, float, float]  # td(D) in clocks, in the order of `Format`
    rfs_ohm: float  # nominal, for the full range
    vref_v: float
    max_clock_hz: float
    min_pulse_s: float  # CLK high or low
    min_duty: float  # the same as a share of the period
    setup_s: float
    hold_s: float
    rev_b: bool = False

    @property
    def is_ths8135(self) -> bool:
        """Only this one latches M1, and has the BT.601 range and generic mode."""
        return self.module == "ths8135"

    def latency(self, format: Format) -> float:
        return self.latencies[list(Format).index(format)]

    def recommended_rfs(self, range: Range) -> float:
        """The resistor that gives 700 mV of video into 37.5 Ω."""
        return self.rfs_ohm * ((940 - 64) / 1023 if range is Range.BT601 else 1)


DOUBLE_TERMINATION_OHM = 37.5

_THS8133 = Part(
    "THS8133", "ths8133", bits=10, latencies=(7, 7, 8, 9), rfs_ohm=430, vref_v=1.35,
    max_clock_hz=80e6, min_pulse_s=5e-9, min_duty=0, setup_s=3e-9, hold_s=0,
)  # fmt: skip
_THS8134 = replace(_THS8133, name="THS8134", module="ths8134", bits=8)
_THS8135 = Part(
    "THS8135", "ths8135", bits=10, latencies=(7.5, 7.5, 9.5, 10.5), rfs_ohm=3800, vref_v=1.15,
    max_clock_hz=240e6, min_pulse_s=0, min_duty=0.4, setup_s=2e-9, hold_s=0.5e-9,
)  # fmt: skip

PARTS = {
    part.name: part
    for part in (
        _THS8133,
        replace(_THS8133, name="THS8133A"),
        _THS8134,
        replace(_THS8134, name="THS8134A"),
        replace(_THS8134, name="THS8134B", rev_b=True),
        _THS8135,
    )
}


def find_part(part: Part | str) -> Part:
    """A part by its name, in any letter case."""
    if isinstance(part, Part):
        return part
    try:
        return PARTS[part.strip().upper()]
    except KeyError:
        raise ValueError(f"There is no part {part!r}; the parts are {', '.join(PARTS)}.") from None
