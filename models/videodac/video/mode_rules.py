"""The rules for the timing as a whole: its clock, and whether it is a standard at all."""

from collections.abc import Iterator
from dataclasses import replace

from videodac.findings import Finding, Measurement, Severity
from videodac.tally import Place, Sighting
from videodac.video.geometry import Geometry
from videodac.video.mode import CLOCK_TOLERANCE
from videodac.video.modeline import format_modeline
from videodac.wording import engineering

_CLOCK_SURVIVABLE = 0.02
TOTALS = ("video.h-total", "video.v-total", "video.clock")


def clock_findings(geometry: Geometry, clock_hz: float, place: Place) -> Iterator[Finding]:
    mode, pixel_hz = geometry.mode, clock_hz / geometry.mode_scale
    if mode and abs(off := pixel_hz / mode.pixel_clock_hz - 1) > CLOCK_TOLERANCE * 1.001:
        wanted = engineering(mode.pixel_clock_hz * geometry.mode_scale, "Hz", 6)
        slight = abs(off) <= _CLOCK_SURVIVABLE * 1.001
        yield Sighting(place).finding(
            "video.clock",
            f"The pixel clock is {engineering(pixel_hz, 'Hz', 6)}, {abs(off):.1%} {'above' if off > 0 else 'below'} "
            f"the {engineering(mode.pixel_clock_hz, 'Hz', 6)} of {mode.name}.",
            f"Clock the DAC at {wanted}."
            + " Most monitors lock anyway; if yours does, waive this rule." * slight,
            Severity.WARNING if slight else Severity.ERROR,
            expected=round(mode.pixel_clock_hz),
            measured=round(pixel_hz),
        )


def clock_measurement(geometry: Geometry, clock_hz: float) -> Measurement:
    mode = geometry.mode
    limits = [mode.pixel_clock_hz * (1 + side * CLOCK_TOLERANCE) / 1e6 for side in (0, -1, 1)] if mode else []
    return Measurement("Pixel clock", "MHz", clock_hz / geometry.mode_scale / 1e6, *limits)


def for_another_mode(
    findings: list[Finding], geometry: Geometry, whole: bool, place: Place
) -> Iterator[Finding]:
    """Of a signal that is plainly not the mode, only the totals and the clock are worth telling."""
    shown = geometry.shown
    meant = f'mode = "{shown.name if geometry.standard else format_modeline(shown)}"'
    advice = (
        f" The signal is {shown.name}." * geometry.standard + f" If that is meant, write `{meant}`." * whole
    )
    still_hold = {"video.unstable"} if geometry.mode else {"video.unstable", "video.image"}
    for finding in findings:
        if finding.rule in TOTALS:
            yield replace(finding, hint=finding.hint + advice)
        elif finding.rule in still_hold or finding.parameter == "composite":
            yield finding
    if geometry.mode is None and whole:
        rates = ""
        if shown.pixel_clock_hz:
            rates = (
                f", at {engineering(shown.line_rate_hz, 'Hz')} and {engineering(shown.field_rate_hz, 'Hz')}"
            )
        yield Sighting(place).finding(
            "video.unknown-mode",
            f"The timing is near no standard: {shown.name} in {shown.h_total} x {shown.v_total}{rates}.",
            f"Name the mode that you mean in [video] to see what differs. If it is this timing, write `{meant}`.",
            Severity.WARNING,
        )
