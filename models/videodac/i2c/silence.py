"""Why nothing was sent, as far as the wires tell."""

from videodac.findings import Finding
from videodac.i2c.limits import SPIKE_S
from videodac.signals import Line, Origin
from videodac.wording import engineering

_BYTE_EDGES = 8


def too_fast(scl_spikes: int) -> bool:
    """A byte's worth of spikes and no transfer: the clock itself is filtered out."""
    return scl_spikes >= _BYTE_EDGES


def no_traffic(
    origin: Origin, lines: int, rises: int, scl_spikes: int, waited_s: float, now_s: float
) -> Finding:
    waited = f" in {engineering(waited_s, 's')}" if origin.timed else ""
    wires = (("SCL", Line.SCL, Line.SCL_UNKNOWN), ("SDA", Line.SDA, Line.SDA_UNKNOWN))
    unknown = [name for name, _, flag in wires if lines & flag]
    low = [name for name, flag, _ in wires if not lines & flag]
    if too_fast(scl_spikes):
        cause = (
            f"SCL's pulses last {engineering(SPIKE_S, 's')} or less, which a target ignores as spikes. "
            "Divide the clock down to the bus's speed."
        )
    elif unknown:
        cause = f"{_stay(unknown)} X: reset the registers behind the pins."
    elif rises >= _BYTE_EDGES:
        cause = (
            f"SCL pulses {rises} times, but no address follows a START, in which SDA falls while SCL is high. "
            "Are SCL and SDA swapped, or is one of them inverted?"
        )
    elif low:
        cause = (
            f"{_stay(low)} low, where an idle bus is high. Is a pin inverted, or the design held in reset?"
        )
    elif origin.recorded:
        cause = "Both lines stay high. Check the signals in [i2c], and that the recording covers the traffic."
    else:
        cause = (
            "Both lines stay high. Does the controller wait for a start input (see `inputs`), "
            "or for longer than this (see `run_for`)?"
        )
    hint = " ".join((*origin.suspects, cause))
    return Finding("i2c.no-traffic", f"No transfer was sent{waited}.", hint, time_s=now_s)


def _stay(names: list[str]) -> str:
    return f"{names[0]} stays" if len(names) == 1 else "Both lines stay"
