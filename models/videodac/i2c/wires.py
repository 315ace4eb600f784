"""Faults of the wires themselves: contention, X and spikes."""

from videodac.findings import Finding, Severity
from videodac.i2c.limits import LIMITS, SPIKE_S
from videodac.i2c.log import Log
from videodac.setup import Speed
from videodac.signals import Line
from videodac.wording import engineering

_CONTENTION = (Line.SDA_DRIVEN_HIGH | Line.TARGET_PULLS_SDA).value
_UNKNOWN = {Line.SCL_UNKNOWN.value: "SCL", Line.SDA_UNKNOWN.value: "SDA"}
_ANY_UNKNOWN = sum(_UNKNOWN)


class Wires:
    def __init__(self, speed: Speed, settled_s: float, log: Log) -> None:
        self.scl_spikes = 0
        self._speed = speed
        self._settled_s = settled_s
        self._log = log
        self._around_s = 2 * LIMITS["fSCL"].seconds(speed)
        self._contending = False
        self._unknown = 0

    def hold(self, since_s: float, lines: int, in_use: bool) -> bool:
        """The wires kept this state for some time. True if it holds an X that matters."""
        contending = lines & _CONTENTION == _CONTENTION
        unknown = lines & _ANY_UNKNOWN if in_use and since_s >= self._settled_s else 0
        if contending and not self._contending:
            self._add(
                Finding(
                    "i2c.contention",
                    "The design drives SDA high while the LM1267 pulls it low.",
                    "Never drive SDA high: use `assign sda = pull_low ? 1'b0 : 1'bz`. A target takes the line "
                    "as soon as the eighth clock falls, and keeps it a little beyond the ninth.",
                    time_s=since_s,
                )
            )
        if fresh := unknown & ~self._unknown:
            name = next(name for flag, name in _UNKNOWN.items() if fresh & flag)
            self._add(
                Finding(
                    "i2c.unknown-value",
                    f"{name} is X while the bus is in use.",
                    "Look for a register without a reset, an index outside its table, or two drivers.",
                    time_s=since_s,
                    parameter=name,
                )
            )
        self._contending, self._unknown = contending, unknown
        return bool(unknown)

    def spike(self, line: Line, start_s: float, end_s: float) -> None:
        if start_s <= self._settled_s + SPIKE_S:
            return
        self.scl_spikes += line is Line.SCL
        filtered = self._speed != "standard"
        finding = Finding(
            "i2c.spike",
            f"{line.name} carries a pulse of {engineering(end_s - start_s, 's')}, which the check ignores.",
            "Drive the pin straight from a flip-flop."
            + ("" if filtered else " A Standard-mode input need not filter it out."),
            Severity.NOTE if filtered else Severity.WARNING,
            time_s=start_s,
            measured=round(end_s - start_s, 12),
            parameter=line.name,
        )
        self._log.add(finding, start_s - 10 * SPIKE_S, end_s + 10 * SPIKE_S)

    def _add(self, finding: Finding) -> None:
        time_s = finding.time_s or 0.0
        self._log.add(finding, time_s - self._around_s, time_s + self._around_s)
