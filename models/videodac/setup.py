"""What the checker is asked to check: a bench file without its files and wiring."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from videodac.parts import DOUBLE_TERMINATION_OHM, Config, Format, Part, Range, SyncOn
from videodac.signals import Picture, Pin
from videodac.video.mode import VideoMode

Colour = Literal["gbr", "bt601", "bt709"]
Speed = Literal["standard", "fast", "fast-plus"]


@dataclass(frozen=True)
class Expect:
    """The configuration that the designer means to latch; None is "any"."""

    format: Format | None = None
    range: Range | None = None
    sync_on: SyncOn | None = None


@dataclass(frozen=True)
class DacSetup:
    part: Part
    rfs: float | None = None  # Ω; None: what the data sheet recommends for the latched range
    vref: float | None = None  # V; None: the internal reference
    load: float = DOUBLE_TERMINATION_OHM
    expect: Expect = field(default_factory=Expect)
    latched: Config | None = None  # what the latches held before a recording began
    # These shape the analog waveforms only.
    capacitance: float = 0.0  # F on each output, beside the pin's own
    filter: float | None = None  # corner of a reconstruction filter, Hz
    seed: int | None = None  # picks a sample part within the limits; None: an ideal one


@dataclass(frozen=True)
class VideoSetup:
    mode: VideoMode | None = None  # None: the nearest standard
    hsync: bool = False  # on a wire of its own; without `vsync` it carries composite sync
    vsync: bool = False
    frames: int | None = 1  # None: all that the source has
    image: Picture | None = None
    colour: Colour | None = None  # None: by the latched format and the mode

    @property
    def wires(self) -> Pin:
        return Pin(Pin.HSYNC * self.hsync | Pin.VSYNC * self.vsync)


@dataclass(frozen=True)
class I2cSetup:
    speed: Speed = "standard"
    run_for: float | None = None  # s; None: until the traffic is over


@dataclass(frozen=True)
class Lm1267Setup:
    expect: Mapping[str, int] = field(default_factory=dict)
    wired: Pin = Pin(0)  # noqa: RUF009  (which of its pins in `PinBlock.control` are connected)
    abl: float = 5.0  # V; with `Pin.ABL` wired, while that pin is high
    abl_low: float = 2.0  # V, while `Pin.ABL` is low
    vcc: float = 5.0


@dataclass(frozen=True)
class Setup:
    dac: DacSetup | None = None
    video: VideoSetup | None = None  # with `dac`; left out, it is `VideoSetup()`
    i2c: I2cSetup | None = None
    lm1267: Lm1267Setup | None = None
    waive: Mapping[str, str] = field(default_factory=dict)  # rule: reason
    timeout: float | None = None  # s of simulated time to wait for a clock, for sync or for traffic
