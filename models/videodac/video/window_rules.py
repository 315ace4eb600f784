"""The rules for the picture's place in the raster: size, position, and nothing in the blanking."""

from collections.abc import Iterator

import numpy as np

from videodac.findings import Finding, Measurement, Severity
from videodac.signals import Mask
from videodac.tally import Locator, Tally
from videodac.video.extent import Coverage
from videodac.video.geometry import Geometry
from videodac.video.mode import Limits
from videodac.video.placement import Placement
from videodac.video.sweep import Sweep
from videodac.video.verdicts import edge_expected, odd_one_out
from videodac.wording import count_of, plain


class WindowCheck:
    def __init__(self) -> None:
        self._widths: Tally[int] = Tally()  # clocks
        self._lefts: Tally[int] = Tally()
        self._heights: Tally[float] = Tally()  # lines of a frame
        self._tops: Tally[float] = Tally()
        self._spills: Tally[str] = Tally()
        self._inverted = False
        self._black_v, self._black_code = 0.0, 0  # on AGY

    def scan(
        self, sweep: Sweep, coverage: Coverage, geometry: Geometry, placement: Placement, locate: Locator
    ) -> None:
        starts, window, across = sweep.starts[:-1], coverage.open, placement.across
        if across.size is not None:
            self._inverted = bool(window.present.mean() > 0.9) and coverage.blanks_the_middle
            lines = window.present & _picture_lines(sweep, placement)
            lines[sweep.vertical[: sweep.lines]] &= sweep.whole
            if geometry.shown.pulses and geometry.shown.pulses.equalising:
                # The analog SD standards begin and end their fields on half lines.
                lines[1:-1] &= window.present[:-2] & window.present[2:]
            self._widths.add_all((window.stop - window.first)[lines], (starts + window.stop)[lines], locate)
            self._lefts.add_all(window.first[lines], (starts + window.first)[lines], locate)
        elif across.seen is not None:
            left = round(across.seen * geometry.scale)
            self._lefts.add(left, int(starts[coverage.lit.present.argmax()]) + left, locate)
        for field in placement.fields:
            if field.down.seen is not None:
                top = int(sweep.starts.take(field.first_line + round(field.down.seen), mode="clip"))
                self._tops.add(field.down.seen, top, locate)
                if field.down.size is not None:
                    self._heights.add(field.down.size * len(placement.fields), top, locate)
        if window.present.any():
            self._scan_blanking(sweep, coverage, geometry, placement, locate)

    def _scan_blanking(
        self, sweep: Sweep, coverage: Coverage, geometry: Geometry, placement: Placement, locate: Locator
    ) -> None:
        across = placement.across
        if all(
            axis.size is not None and axis.allowed.high - axis.allowed.low >= axis.size
            for axis in (across, *(field.down for field in placement.fields))
        ):
            return  # BLANK shuts out everything else
        lit, self._black_v, self._black_code = coverage.lit, coverage.black_v[0], coverage.black_code
        inside = _picture_lines(sweep, placement)
        left, right = (pixels * geometry.scale for pixels in across.allowed.widened(geometry.slack + 1e-6))
        for place, lines, clocks in (
            ("in the vertical interval", lit.present & ~inside, lit.first),
            ("on the back porch", lit.present & inside & (lit.first < left), lit.first),
            (
                "on the front porch",
                lit.present & inside & (lit.stop > right),
                np.maximum(lit.first, int(right)),
            ),
        ):
            if lines.any():
                line = int(lines.argmax())
                self._spills.add(place, int(sweep.starts[line] + clocks[line]), locate, int(lines.sum()))

    def findings(self, geometry: Geometry, latency: float | None) -> Iterator[Finding]:
        """`latency` is the DAC's, in clocks, if the sync bypasses it."""
        sizes = [*self._width(geometry), *self._height(geometry)]
        yield from sizes
        wrong = {finding.parameter for finding in sizes if finding.rule == "video.active-size"}
        if self._lefts and "width" not in wrong:
            yield from self._left(geometry, latency)
        if "height" not in wrong:
            yield from self._top(geometry)
        if found := self._spills.among(bool):
            yield found[1].finding(
                "video.picture-in-blanking",
                f"The outputs are not black {' and '.join(self._spills)}.",
                f"Drive BLANK low outside the picture, or send black there: code {self._black_code} in this range. "
                "A monitor takes the back porch for black, so picture on it darkens or tints the whole line.",
                expected_v=self._black_v,
            )

    def measurements(self, geometry: Geometry, latency: float | None) -> Iterator[Measurement]:
        mode = geometry.shown
        half = (latency or 0) % 1
        for name, unit, tally, offset, scale, nominal, limits in (
            (
                "0H to picture",
                "pixels",
                self._lefts,
                half,
                geometry.scale,
                mode.h_start,
                _lefts(geometry, latency),
            ),
            (
                "Active width",
                "pixels",
                self._widths,
                0,
                geometry.scale,
                mode.h_active,
                geometry.limits("h_active"),
            ),
            ("Vertical sync to picture", "lines", self._tops, 0, 1, mode.v_start, mode.limits("v_start")),
            ("Active height", "lines", self._heights, 0, 1, mode.v_active, mode.limits("v_active")),
        ):
            if tally:
                standard = (nominal, *limits) if geometry.is_the_mode else ()
                yield Measurement(name, unit, plain((tally.usual + offset) / scale), *standard)

    def _width(self, geometry: Geometry) -> Iterator[Finding]:
        if not self._widths:
            return
        mode, scale, usual = geometry.shown, geometry.scale, self._widths.usual
        limits = geometry.limits("h_active")
        if limits.excess(usual / scale):
            hint = f"Hold BLANK high for {mode.h_active} pixels: `x < {mode.h_active}`."
            what = f"BLANK leaves {count_of(usual / scale, 'pixel')} of a line open; "
            what += f"{mode.name} has {mode.limits('h_active')}."
            if self._inverted:
                what = "BLANK is low where the picture should be, and high on the porches."
                hint = "BLANK looks inverted. It is active low, so `blank_n` is high during the picture."
            finding = self._widths[usual].finding(
                "video.active-size",
                what,
                hint,
                parameter="inverted" if self._inverted else "width",
                expected=mode.h_active,
                measured=plain(usual / scale),
            )
            yield edge_expected(finding, usual - mode.h_active * scale)
        if found := self._widths.among(lambda width: abs(width - usual) > (geometry.slack > 0)):
            width, odd = found
            what = f"BLANK leaves {count_of(width / scale, 'pixel')} open here, and {plain(usual / scale)} elsewhere."
            hint = "Open the same window on every line of the picture."
            yield odd_one_out(odd, what, hint, width / scale, usual / scale, "video.active-size")

    def _height(self, geometry: Geometry) -> Iterator[Finding]:
        mode = geometry.shown
        if found := self._heights.among(mode.limits("v_active").excess):
            height, seen = found
            per_field = " in each field" if mode.interlaced else ""
            lines = mode.v_active // mode.fields
            yield seen.finding(
                "video.active-size",
                f"BLANK leaves {count_of(height / mode.fields, 'line')} open{' in a field' * mode.interlaced}; "
                f"{mode.name} has {lines}.",
                f"Hold BLANK high on {lines} lines{per_field}: `y < {lines}`.",
                parameter="height",
                expected=lines,
                measured=plain(height / mode.fields),
            )

    def _left(self, geometry: Geometry, latency: float | None) -> Iterator[Finding]:
        mode, scale, usual = geometry.shown, geometry.scale, self._lefts.usual
        left = (usual + (latency or 0) % 1) / scale
        if _lefts(geometry, latency).excess(left):
            late = left - mode.h_start
            hint = f"Begin the picture {mode.h_start - mode.h_sync} pixels after the end of the line sync."
            if latency and abs(late * scale - latency) <= 3:
                clocks = count_of(usual - mode.h_start * scale, "clock")
                hint = f"The picture spends {latency:g} clocks in the DAC, and the sync wires do not. "
                hint += f"Delay HSYNC and VSYNC by {clocks}."
            finding = self._lefts[usual].finding(
                "video.position",
                f"The picture is {count_of(abs(late), 'pixel')} too far {'right' if late > 0 else 'left'}: it begins "
                f"{plain(left)} pixels after 0H, and {mode.name} has {mode.limits('h_start')}.",
                hint,
                Severity.WARNING,
                parameter="horizontal",
                expected=mode.h_start,
                measured=plain(left),
            )
            yield edge_expected(finding, late * scale)
        if found := self._lefts.among(lambda other: abs(other - usual) > (geometry.slack > 0)):
            other, odd = found
            what = f"The picture begins {plain(other / scale)} pixels after 0H here, "
            what += f"and {plain(usual / scale)} elsewhere."
            hint = "Make BLANK and the line sync from the same counter."
            yield odd_one_out(odd, what, hint, other / scale, usual / scale, "video.position")

    def _top(self, geometry: Geometry) -> Iterator[Finding]:
        mode = geometry.shown
        if found := self._tops.among(mode.limits("v_start").excess):
            top, seen = found
            late = top - mode.v_start
            yield seen.finding(
                "video.position",
                f"The picture is {count_of(abs(late), 'line')} too {'low' if late > 0 else 'high'}: it begins "
                f"{top:g} lines after vertical sync does, and {mode.name} has {mode.limits('v_start')}.",
                f"Begin it on line {(seen.place.line or 0) - late:g}, or move vertical sync "
                f"{count_of(abs(late), 'line')} {'later' if late > 0 else 'earlier'}"
                f"{' in this field' * mode.interlaced}.",
                Severity.WARNING,
                parameter="vertical",
                expected=mode.v_start,
                measured=plain(top),
            )


def _picture_lines(sweep: Sweep, placement: Placement) -> Mask:
    """In less than a frame, any line may be one."""
    inside = np.full(sweep.lines, not sweep.whole)
    for field in placement.fields if sweep.whole else ():
        low, high = (max(0, field.first_line + round(line)) for line in field.down.allowed)
        inside[low:high] = True
    return inside


def _lefts(geometry: Geometry, latency: float | None) -> Limits:
    """A sync wire moves up to a clock before the edge that samples it, so a delay of one more serves too."""
    low, high = geometry.limits("h_start").widened(
        0.5 if geometry.scale > 1 else 0
    )  # a clock is less than a pixel
    if latency is None:
        return Limits(low, high)
    return Limits(low - (1 + latency % 1) / geometry.scale, high + latency % 1 / geometry.scale)
