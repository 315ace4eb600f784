"""How far a real part may be from the typical one, and how high its outputs may go."""

import math

from videodac.parts import DOUBLE_TERMINATION_OHM, Config, Format, Part, Range, SyncOn
from videodac.setup import DacSetup

Spread = tuple[float, float, float]  # minimum, typical, maximum

# Full-scale current in mA, from the tables of the analog outputs. "Plain" channels carry neither sync nor
# bias. The THS8133 and THS8134 share one table, which is keyed here by whether the reference is internal.
_THS8133_SYNC_MA = {True: (24, 26.67, 28), False: (24.9, 26.67, 27.2)}
_THS8133_PLAIN_MA = {True: (17.3, 18.67, 19.7), False: (17.5, 18.67, 19.3)}
# AGY, then ABPb and ARPr, by range and by whether the format is GBR
_THS8135_MA: dict[tuple[Range, bool], tuple[Spread, Spread]] = {
    (Range.FULL, True): ((27, 28, 29.3), (27, 28, 29.3)),
    (Range.FULL, False): ((27, 28, 29.3), (18, 18.67, 19.5)),
    (Range.BT601, True): ((30, 31.18, 32.0), (30, 31.18, 32.3)),
    (Range.BT601, False): ((30, 31.18, 32.1), (20, 21.39, 22.5)),
}

THS8133_REFERENCE_V = (1.30, 1.35, 1.40)
THS8135_REFERENCE_V = (1.13, 1.15, 1.16)

THS8133_COMPLIANCE_V = {DOUBLE_TERMINATION_OHM: 1.2, 2 * DOUBLE_TERMINATION_OHM: 2.4}
THS8135_COMPLIANCE_V = 1.3  # its highest figure, that of generic mode; stated for 37.5 Ω alone
RESISTOR_TOLERANCE = 0.01

E96_STEPS = 96


def gain_corners(setup: DacSetup, config: Config) -> tuple[float, float]:
    """The least and the greatest amplitude on any channel, as a share of the typical one.

    The limits of the full-scale current already hold those of the internal reference. The THS8135 has no
    limits for an external one, so it keeps these.
    """
    gbr = config.format is Format.GBR444
    if setup.part.is_ths8135:
        currents = _THS8135_MA[config.range, gbr]
    else:
        others = _THS8133_SYNC_MA if gbr and config.sync_on is SyncOn.ALL else _THS8133_PLAIN_MA
        currents = (_THS8133_SYNC_MA[setup.vref is None], others[setup.vref is None])
    return (
        min(least / typical for least, typical, _ in currents),
        max(most / typical for _, typical, most in currents),
    )


def reference_corners(setup: DacSetup) -> Spread:
    """VREF in volts. An external reference is taken to be exact."""
    if setup.vref is not None:
        return setup.vref, setup.vref, setup.vref
    return THS8135_REFERENCE_V if setup.part.is_ths8135 else THS8133_REFERENCE_V


def compliance_v(part: Part, load: float) -> float | None:
    """The highest output voltage that the data sheet allows; None where it gives no figure for this load."""
    if part.is_ths8135:
        return THS8135_COMPLIANCE_V if load <= DOUBLE_TERMINATION_OHM * (1 + RESISTOR_TOLERANCE) else None
    # Both figures are the same 32 mA, which so also holds for the loads between them (RS-170's 50 Ω).
    (double_ohm, double_v), (_, single_v) = THS8133_COMPLIANCE_V.items()
    return min(max(double_v * load / double_ohm, double_v), single_v)


def nearest_e96(ohms: float) -> float:
    """The 1 % resistor (IEC 60063) that is nearest by ratio."""
    if not 0 < ohms < math.inf:
        raise ValueError(f"A resistance must be positive, not {ohms}.")
    step = round(math.log10(ohms) * E96_STEPS)
    values = [float(f"{10 ** (near / E96_STEPS):.3g}") for near in (step - 1, step, step + 1)]
    return min(values, key=lambda value: abs(math.log(value / ohms)))
