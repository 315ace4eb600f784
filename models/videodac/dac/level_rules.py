"""The rules for the amplitudes that RFS, VREF and the load give."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from videodac.analog.corners import compliance_v, gain_corners, nearest_e96
from videodac.dac.levels import FULL_SCALE, ChannelLevels, unit_amps, video_span
from videodac.dac.model import DacModel
from videodac.findings import Finding, Measurement, Severity
from videodac.parts import DOUBLE_TERMINATION_OHM, Config
from videodac.setup import DacSetup
from videodac.video.colour import WHITE_V
from videodac.wording import engineering

_WHITE_TOLERANCE = 0.05
_SYNC_V, _TRI_LEVEL_TOLERANCE_V = 0.3, 0.006  # ITU-R BT.709-6
_THS8133_OVERDRIVE = 1.2  # of the nominal current, note 3 of both data sheets
_THS8135_MAX_AMPS = 1.3 / DOUBLE_TERMINATION_OHM  # its largest stated output, in generic mode


@dataclass(frozen=True)
class Amplitudes:
    setup: DacSetup
    config: Config
    generic: bool = False
    tri_level: bool = False

    @cached_property
    def model(self) -> DacModel:
        return DacModel(self.setup.part, self.setup.rfs, self.setup.vref, self.setup.load)

    @cached_property
    def channels(self) -> list[ChannelLevels]:
        return self.model.levels(self.config, self.generic)

    @property
    def rfs(self) -> float:
        return self.model.rfs(self.config.range)

    @property
    def white_v(self) -> float:
        """From black."""
        return (
            unit_amps(self.setup.part, self.rfs, self.model.vref)
            * self.setup.load
            * video_span(self.config.range)
        )

    @property
    def peak_v(self) -> float:
        return self.channels[0].bias + self.white_v / video_span(self.config.range) * FULL_SCALE

    def rfs_for(self, white_v: float = WHITE_V) -> float:
        return self.rfs * self.white_v / white_v

    def measurements(self) -> Iterator[Measurement]:
        green = self.channels[0]
        low, high = (1000 * WHITE_V * (1 + side * _WHITE_TOLERANCE) for side in (-1, 1))
        yield Measurement("White above black", "mV", 1000 * self.white_v, 1000 * WHITE_V, low, high)
        for name, gain in zip(("least", "greatest"), gain_corners(self.setup, self.config), strict=True):
            yield Measurement(
                f"White, {name} corner", "mV", 1000 * self.white_v * gain, 1000 * WHITE_V, low, high
            )
        if green.sync:
            off = _TRI_LEVEL_TOLERANCE_V if self.tri_level else _SYNC_V * _WHITE_TOLERANCE
            limits = (1000 * (_SYNC_V + side * off) for side in (0, -1, 1))
            yield Measurement("Sync below blanking", "mV", 1000 * green.sync, *limits)
        yield Measurement("Blanking on AGY", "mV", 1000 * green.blank)
        most = compliance_v(self.setup.part, self.setup.load)
        yield Measurement("Highest output", "mV", 1000 * self.peak_v, high=most and 1000 * most)

    def findings(self, sync_in_codes: bool = False) -> Iterator[Finding]:
        """Where the codes carry the sync, they also decide what white is."""
        yield from self.overdrive()
        if not sync_in_codes:
            yield from self._levels()

    def overdrive(self) -> Iterator[Finding]:
        part, amps = self.setup.part, self.peak_v / self.setup.load
        nominal = Amplitudes(DacSetup(part), self.config).peak_v / DOUBLE_TERMINATION_OHM
        most = _THS8135_MAX_AMPS if part.is_ths8135 else _THS8133_OVERDRIVE * nominal
        if amps > most * (1 + 1e-9):
            yield Finding(
                "dac.output-current",
                f"With RFS = {engineering(self.rfs, 'Ω')} and VREF = {self.model.vref:g} V, full scale is "
                f"{1000 * amps:.1f} mA; the {part.name} gives {1000 * most:.1f} mA at most.",
                f"Use at least {engineering(self.rfs * amps / most, 'Ω', 3)} for RFS"
                + (", or lower VREF." if self.setup.vref else "."),
                expected=round(most, 5),
                measured=round(amps, 5),
            )

    def _levels(self) -> Iterator[Finding]:
        white, sync = self.white_v, self.channels[0].sync
        best = nearest_e96(self.rfs_for())
        least, greatest = (white * gain for gain in gain_corners(self.setup, self.config))
        holds = max(WHITE_V - least, greatest - WHITE_V) <= _WHITE_TOLERANCE * WHITE_V
        if abs(white / WHITE_V - 1) > _WHITE_TOLERANCE:
            severity = Severity.ERROR
        elif self.tri_level and abs(sync - _SYNC_V) > _TRI_LEVEL_TOLERANCE_V:
            severity = Severity.WARNING
        elif not holds and abs(best / self.rfs - 1) > 0.015:
            severity = Severity.NOTE
        else:
            return
        message = f"White is {1000 * white:.0f} mV above black" + (
            f" and sync {1000 * sync:.0f} mV below" * (sync > 0)
        )
        message += "; the standards have 700" + (" and 300" * (sync > 0)) + " mV. "
        message += f"At the part's corners white is {1000 * least:.0f} to {1000 * greatest:.0f} mV, "
        message += "which is within 5 %." if holds else "which is not within 5 %."
        hint = f"Fit RFS = {engineering(best, 'Ω')} (E96) in place of {engineering(self.rfs, 'Ω')}."
        if self.setup.load > 1.5 * DOUBLE_TERMINATION_OHM:
            hint = (
                f"Terminate both ends of the cable with 75 Ω. Or, for this load: {hint[0].lower()}{hint[1:]}"
            )
        if (most := compliance_v(self.setup.part, self.setup.load)) and self.peak_v > most:
            message += f" The outputs would reach {self.peak_v:.2f} V, and clip above {most:.2f} V."
        yield Finding(
            "video.levels",
            message,
            hint,
            severity,
            expected=round(1000 * WHITE_V),
            measured=round(1000 * white, 1),
            parameter="white, mV",
            expected_v=self.channels[0].black + WHITE_V,
        )
