"""The worst of each interval, beside the limits of the chosen speed."""

from dataclasses import dataclass, replace

from videodac.findings import Finding, Measurement, Severity
from videodac.i2c.limits import LIMITS, SPEEDS, Limit
from videodac.i2c.log import Clip, Log
from videodac.setup import Speed
from videodac.wording import engineering

_TOLERANCE = 5e-5  # a simulator rounds clock periods; a crystal is no better
_NEAR = 0.8  # a period above this share of a mode's is meant for that mode
_EVIDENCE_PERIODS = 2
_CONDITIONS = ("tHD;STA", "tSU;STA", "tSU;STO", "tBUF")

_FIXES = {
    "fSCL": "Divide the clock further, and round the divider up.",
    "tHD;STA": "After SDA falls for a START, keep SCL high for {limit}.",
    "tLOW": "Keep SCL low for {limit}; that is longer than it has to be high.",
    "tHIGH": "Keep SCL high for {limit}, counted from when the line is high.",
    "tSU;STA": "Before a repeated START, keep both lines high for {limit}.",
    "tSU;DAT": "Change SDA soon after SCL falls, and {limit} or more before it rises.",
    "tSU;STO": "For a STOP, release SCL, wait {limit}, then release SDA.",
    "tBUF": "After a STOP, leave the bus free for {limit}.",
    "tVD;DAT": "Change SDA within {limit} of the fall of SCL, or keep SCL low for longer.",
    "tVD;ACK": "Set or release SDA within {limit} of the eighth fall of SCL, or keep SCL low for longer.",
}


@dataclass
class _Breach:
    start_s: float
    end_s: float
    clip: Clip
    severity: Severity
    count: int = 0


class Timing:
    def __init__(self, speed: Speed, resolution_s: float, log: Log) -> None:
        self._speed = speed
        self._resolution_s = resolution_s
        self._log = log
        self._limits = {name: limit.seconds(speed) for name, limit in LIMITS.items()}
        self._worst: dict[str, float] = {}
        self._exempt: dict[str, float] = {}  # late data to which tVD does not apply
        self._breaches: dict[str, _Breach] = {}

    def interval(self, name: str, start_s: float, end_s: float) -> None:
        """One that has a minimum."""
        seconds = end_s - start_s
        self._worst[name] = min(seconds, self._worst.get(name, seconds))
        if self._short(seconds + self._resolution_s, self._limits[name]):
            self._breach(name, start_s, end_s, Severity.ERROR)

    def valid(self, name: str, fall_s: float, data_s: float, rise_s: float) -> None:
        """tVD leaves SDA the rest of the shortest tLOW to settle, and binds no device that stretches SCL."""
        limits, slack_s = self._limits, self._resolution_s
        seconds, low_s, setup_s = data_s - fall_s, rise_s - fall_s, rise_s - data_s
        if self._short(limits[name], seconds):
            settles = not self._short(setup_s + slack_s, limits["tLOW"] - limits[name])
            slow_clock = self._short(limits["fSCL"] - limits["tHIGH"], low_s + slack_s)
            told_already = self._short(setup_s + slack_s, limits["tSU;DAT"])
            if settles or slow_clock or told_already:
                self._exempt[name] = max(seconds, self._exempt.get(name, seconds))
                return
        self._worst[name] = max(seconds, self._worst.get(name, seconds))
        if self._short(limits[name], seconds - slack_s):
            arguable = self._short(limits["tLOW"], low_s + slack_s)  # any longer low time is a slight stretch
            self._breach(name, fall_s, data_s, Severity.WARNING if arguable else Severity.ERROR)

    def measurements(self) -> tuple[Measurement, ...]:
        rows = []
        for name, limit in LIMITS.items():
            if name in self._worst:
                worst, bound = self._worst[name], self._limits[name]
                if abs(worst - bound) <= _TOLERANCE * bound:
                    worst = bound
                if name == "fSCL":
                    rows.append(Measurement(name, "kHz", round(1e-3 / worst, 3), high=round(1e-3 / bound)))
                else:
                    side = {"high" if limit.is_maximum else "low": round(bound * 1e9)}
                    rows.append(Measurement(name, "ns", round(worst * 1e9, 3), **side))
            elif name in self._exempt:
                rows.append(Measurement(name, "ns", round(self._exempt[name] * 1e9, 3)))
        return tuple(rows)

    def doubtful(self) -> list[str]:
        """Intervals that measure outside their limit, but by less than the sample period."""
        return [
            name
            for name, worst in self._worst.items()
            if name not in self._breaches and not self._keeps(name, worst)
        ]

    def findings(self, now_s: float) -> list[Finding]:
        advice = self._speed_advice()
        found = {
            name: self._finding(LIMITS[name], breach, advice, now_s)
            for name, breach in self._breaches.items()
        }
        if following := [name for name in found if self._follows_from_the_clock(name)]:
            message = f"{found['fSCL'].message} That alone makes {', '.join(following)} too short as well."
            found["fSCL"] = replace(found["fSCL"], message=message)
        return [finding for name, finding in found.items() if name not in following]

    def _follows_from_the_clock(self, name: str) -> bool:
        """Whether a START's or STOP's interval would be long enough with the whole bus slowed to the limit."""
        if name not in _CONDITIONS or "fSCL" not in self._breaches:
            return False
        return self._keeps(name, self._worst[name] * self._limits["fSCL"] / self._worst["fSCL"])

    def _finding(self, limit: Limit, breach: _Breach, advice: str, now_s: float) -> Finding:
        name, mode = limit.name, SPEEDS[self._speed]
        worst, bound = self._worst[name], self._limits[name]
        hint = _FIXES[name].format(limit=engineering(bound, "s"))
        if name == "fSCL":
            measured, expected = round(1 / worst, 3), round(1 / bound, 3)
            message = (
                f"fSCL reaches {engineering(measured, 'Hz', 5)}; {mode} allows {engineering(expected, 'Hz')}."
            )
        else:
            measured, expected = round(worst, 12), bound
            message = (
                f"{name}, {limit.meaning}, is {engineering(measured, 's')}; {mode} "
                f"{'allows' if limit.is_maximum else 'needs'} {engineering(bound, 's')}."
            )
        if name == "tHD;STA" and not worst:
            message += " With both lines falling together, no target sees a START."
        return Finding(
            "i2c.timing",
            message,
            hint + advice,
            breach.severity,
            breach.count,
            breach.end_s,
            expected,
            measured,
            parameter=name,
            expected_s=breach.start_s + bound,
            evidence=breach.clip.edges(now_s),
        )

    def _speed_advice(self) -> str:
        """For a clock that is well beyond the mode's: the mode that it fits."""
        period_s = self._worst.get("fSCL")
        if "fSCL" in self._breaches and period_s is not None and period_s < _NEAR * self._limits["fSCL"]:
            for speed, mode in SPEEDS.items():
                if period_s + self._resolution_s >= _NEAR * LIMITS["fSCL"].seconds(speed):
                    return f' If the controller is meant for {mode}, set speed = "{speed}" in [i2c].'
        return ""

    def _keeps(self, name: str, seconds: float) -> bool:
        bound = self._limits[name]
        return not (self._short(bound, seconds) if LIMITS[name].is_maximum else self._short(seconds, bound))

    @staticmethod
    def _short(seconds: float, of_s: float) -> bool:
        return seconds < of_s * (1 - _TOLERANCE)

    def _breach(self, name: str, start_s: float, end_s: float, severity: Severity) -> None:
        if name not in self._breaches:
            around_s = _EVIDENCE_PERIODS * min(self._limits["fSCL"], self._worst.get("fSCL", 1.0))
            until_s = max(end_s, start_s + self._limits[name]) + around_s
            clip = self._log.clip(start_s - around_s, until_s, margin=0)
            self._breaches[name] = _Breach(start_s, end_s, clip, severity)
        breach = self._breaches[name]
        breach.count += 1
        if severity is Severity.ERROR:
            breach.severity = severity
