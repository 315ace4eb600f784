"""The rules for CLK and for the set-up and hold window."""

from collections.abc import Iterator
from dataclasses import replace

from videodac.findings import Finding
from videodac.parts import Part
from videodac.signals import End, Interval, Origin
from videodac.wording import engineering

_ROUNDING = 1.001  # a simulator's clock is a whole number of picoseconds
_PAUSE_PERIODS = 16  # a longer period is a stop, not jitter
_SILENCE_PERIODS = 1000  # between a recording's last edge and its end


class ClockCheck:
    def __init__(self, part: Part, origin: Origin) -> None:
        self._part = part
        self._origin = origin
        self._intervals: dict[str, list[Interval]] = {}

    def add(self, interval: Interval) -> None:
        kept = self._intervals.setdefault(interval.kind, [])
        if kept and interval.kind in ("setup", "hold"):
            worse = interval if interval.seconds < kept[0].seconds else kept[0]
            kept[0] = replace(worse, count=kept[0].count + interval.count)
        elif not kept or (interval.seconds - kept[-1].seconds) * (1 if interval.kind == "gap" else -1) > 0:
            kept.append(interval)

    @property
    def times(self) -> list[float]:
        """Of the extremes that a finding may be about."""
        return [kept[-1].time_s for kept in self._intervals.values()]

    def stopped(
        self, clocks: int, last_s: float, clock_hz: float | None, end: End | None
    ) -> Iterator[Finding]:
        """`last_s` is the time of the last edge; `end` is None if the check was over before the source."""
        hint = " ".join(
            ("Check `clk` in [dac.pins], and any reset, enable or PLL ahead of it.", *self._origin.suspects)
        )
        silent = end and clock_hz and (end.time_s - last_s) * clock_hz > _SILENCE_PERIODS
        gap = self._worst("gap", last_s)
        if clocks < 2:
            span = f" in {engineering(end.time_s, 's', 3)}" if end and end.time_s else ""
            yield Finding("dac.no-clock", f"CLK does not run{span}.", hint, time_s=0.0)
        elif silent or (end and end.reason == "timeout"):
            yield Finding(
                "dac.no-clock", f"CLK stops after {clocks} edges.", hint, time_s=last_s, parameter="stops"
            )
        elif gap and clock_hz and gap.seconds * clock_hz > _PAUSE_PERIODS:
            message = f"CLK pauses for {engineering(gap.seconds, 's', 3)}, and the outputs freeze with it."
            hint = "Let the clock run freely, through the blanking too."
            yield Finding(
                "dac.no-clock", message, hint, time_s=gap.time_s, measured=gap.seconds, parameter="pauses"
            )

    def too_fast(self, clock_hz: float, first_s: float, last_s: float) -> Iterator[Finding]:
        part, doubt = self._part, self._origin.resolution_s
        limit = engineering(part.max_clock_hz, "Hz")
        rate, time_s = clock_hz, first_s
        if (shortest := self._worst("period", last_s)) and 1 / (
            shortest.seconds + doubt
        ) > clock_hz * _ROUNDING:
            rate, time_s = 1 / (shortest.seconds + doubt), shortest.time_s
        if rate > part.max_clock_hz * _ROUNDING:
            yield Finding(
                "dac.clock-rate",
                f"CLK reaches {engineering(rate, 'Hz')}; the {part.name} takes {limit} at most.",
                "Choose a slower mode."
                if part.is_ths8135
                else "Choose a slower mode, or the THS8135 (240 MHz).",
                time_s=time_s,
                parameter="frequency",
                expected=part.max_clock_hz,
                measured=round(rate),
            )
            return
        least = max(part.min_pulse_s, part.min_duty / rate)
        for level in ("high", "low"):
            if (pulse := self._worst(level, last_s)) and (pulse.seconds + doubt) * _ROUNDING < least:
                share = f" ({part.min_duty:.0%} of the period)" if part.min_duty else ""
                yield Finding(
                    "dac.clock-rate",
                    f"CLK is {level} for only {engineering(pulse.seconds, 's', 3)}; "
                    f"the {part.name} needs {engineering(least, 's', 3)}{share}.",
                    "Give CLK an even duty cycle: divide by an even number, or use a PLL, and do not gate it.",
                    time_s=pulse.time_s,
                    parameter=f"{level} time",
                    expected=least,
                    measured=pulse.seconds,
                )
                return

    def setup_and_hold(self) -> Iterator[Finding]:
        for kind, limit, side in (
            ("setup", self._part.setup_s, "before"),
            ("hold", self._part.hold_s, "after"),
        ):
            for move in self._intervals.get(kind, ()):
                if (move.seconds + self._origin.resolution_s) * _ROUNDING < limit:
                    yield Finding(
                        "dac.setup-hold",
                        f"{move.pin} moves {engineering(move.seconds, 's', 3)} {side} the rising edge of CLK; "
                        f"the {self._part.name} needs {engineering(limit, 's')}.",
                        "Drive the pins straight from registers, and give the DAC the inverted clock.",
                        count=move.count,
                        time_s=move.time_s,
                        parameter=kind,
                        expected=limit,
                        measured=move.seconds,
                    )

    def _worst(self, kind: str, until_s: float) -> Interval | None:
        """A source runs ahead of the check, and what it saw there does not count."""
        return next(
            (seen for seen in reversed(self._intervals.get(kind, ())) if seen.time_s <= until_s), None
        )
