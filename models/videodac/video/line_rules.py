"""The rules for each line: its length, and its sync's width, shape and polarity."""

from collections.abc import Iterator

import numpy as np

from videodac.findings import Finding, Measurement
from videodac.tally import Locator, Tally
from videodac.video.geometry import Geometry
from videodac.video.lock import Lock
from videodac.video.sweep import Sweep
from videodac.video.verdicts import edge_expected, odd_one_out, width_severity
from videodac.wording import count_of, plain


class LineCheck:
    def __init__(self) -> None:
        self.lengths: Tally[int] = Tally()  # all in clocks
        self._widths: Tally[int] = Tally()
        self._peak_widths: Tally[int] = Tally()
        self._faults: Tally[str] = Tally()

    def scan(self, sweep: Sweep, locate: Locator) -> None:
        lock, starts = sweep.lock, sweep.starts
        self.lengths.add_all(np.diff(starts), starts[1:] - 1, locate)  # at each line's last clock
        starts = starts[: len(sweep.widths)]
        pulsed = sweep.widths > 0
        # Bi-level syncs take other widths in the vertical interval; tri-level ones do not.
        judged = np.ones_like(pulsed) if lock.tri_level else ~sweep.vertical
        widths, at = sweep.widths[judged & pulsed], starts[judged & pulsed]
        if lock.tri_level:
            peaks = sweep.peak_widths[pulsed]
            self._widths.add_all(widths, at - widths, locate)
            self._peak_widths.add_all(peaks, at + peaks, locate)
        else:
            self._widths.add_all(widths, at + widths, locate)
        for fault, clocks in (("missing", starts[judged & ~pulsed]), ("stray", sweep.strays)):
            if len(clocks):
                self._faults.add(fault, int(clocks[0]), locate, len(clocks))

    def findings(self, lock: Lock, geometry: Geometry) -> Iterator[Finding]:
        if self.lengths:
            yield from self._total(geometry)
        for fault, seen in self._faults.items():
            what = (
                "A line has no sync pulse."
                if fault == "missing"
                else "A sync pulse stands where no line begins."
            )
            hint = "Make the line sync from the pixel counter alone, on every line, and register it."
            yield seen.finding("video.unstable", what, hint, parameter=f"{fault} sync")
        if self._widths:
            yield from self._polarity(lock, geometry)
            yield from self._shape(lock, geometry)
            yield from self._width(self._widths, "negative half" if lock.tri_level else "", geometry)
            if lock.tri_level:
                yield from self._width(self._peak_widths, "positive half", geometry)

    def measurements(self, geometry: Geometry) -> Iterator[Measurement]:
        mode, scale = geometry.mode, geometry.mode_scale
        if self.lengths:
            total = [mode.h_total] * 3 if mode else []
            yield Measurement("Line length", "pixels", plain(self.lengths.usual / scale), *total)
        first = "Sync, negative half" if self._peak_widths else "Line sync"
        for name, widths in ((first, self._widths), ("Sync, positive half", self._peak_widths)):
            if widths:
                limits = (mode.h_sync, *mode.limits("h_sync").widened(geometry.slack)) if mode else ()
                yield Measurement(name, "pixels", plain(widths.usual / scale), *limits)

    def _total(self, geometry: Geometry) -> Iterator[Finding]:
        mode, scale = geometry.mode, geometry.mode_scale
        usual = self.lengths.usual_or(round(mode.h_total * scale) if mode else 0)
        if mode and abs(off := usual / scale - mode.h_total) > 1e-6:
            hint = f"Count from 0 to {mode.h_total - 1}: {mode.h_active} pixels of picture, {mode.h_front} of front "
            hint += f"porch, {mode.h_sync} of sync and {mode.h_start - mode.h_sync} of back porch."
            if off == 1:
                hint = f"Wrap the pixel counter at {mode.h_total - 1}, not at {mode.h_total}."
            if scale != 1:
                hint = f"Make it {mode.h_total * scale:g} clocks, {scale:g} for each pixel; it is {usual}."
            if halved := scale == 2 and usual == mode.h_total:
                hint = "4:2:2 on one port takes two clocks for a pixel: double the clock and the counts. "
                hint += "If the data is on two ports, M2 must be low after SYNC rises."
            finding = self.lengths[usual].finding(
                "video.h-total",
                f"A line is {count_of(usual / scale, 'pixel')} long; {mode.name} has {mode.h_total}.",
                hint,
                parameter="one clock a pixel" if halved else None,
                expected=mode.h_total,
                measured=plain(usual / scale),
            )
            yield edge_expected(finding, off * scale - 1)
        jitter = geometry.slack > 0
        if found := self.lengths.among(lambda length: abs(length - usual) > jitter):
            length, odd = found
            what = f"This line is {count_of(length / scale, 'pixel')} long; the others have {plain(usual / scale)}."
            hint = (
                "Look at what the pixel counter does on this line: an extra state, a reset, or another clock."
            )
            finding = odd_one_out(odd, what, hint, length / scale, usual / scale, "video.h-total")
            yield edge_expected(finding, length - usual - 1)

    def _polarity(self, lock: Lock, geometry: Geometry) -> Iterator[Finding]:
        seen, mode = self._widths[self._widths.usual], geometry.shown
        sign = ("negative", "positive")
        if lock.slice_v is not None and lock.high:
            message = "Composite sync is upside down: green sits at the sync level for most of each line."
            hint = "Invert `sync_n`. SYNC is active low, and while it is low the DAC shows no picture."
            parameter = "composite"
        elif lock.slice_v is None and mode.hsync_positive == (not lock.high):
            message = f"HSYNC pulses are {sign[lock.high]}; {mode.name} has {sign[not lock.high]} ones."
            hint = "Invert HSYNC. Monitors tell modes apart by the polarities."
            parameter = "hsync"
        else:
            return
        yield seen.finding(
            "video.sync-polarity",
            message,
            hint,
            parameter=parameter,
            expected=sign[not lock.high],
            measured=sign[lock.high],
        )

    def _shape(self, lock: Lock, geometry: Geometry) -> Iterator[Finding]:
        mode = geometry.shown
        if lock.slice_v is None or lock.high:
            return
        if lock.peak_first:
            measured, expected = "positive half first", "negative half first"
            message = "The tri-level sync has its positive half before its negative one."
            hint = "Keep SYNC_T low for the first half of the pulse, and high for the second."
        elif mode.tri_level == (not lock.tri_level):
            measured, expected = ("tri-level", "bi-level") if lock.tri_level else ("bi-level", "tri-level")
            message = f"The line sync is {measured}; {mode.name} has {expected} sync."
            hint = (
                f"Hold SYNC low for {2 * mode.h_sync} pixels, with SYNC_T high for the last {mode.h_sync}."
                if mode.tri_level
                else "Keep SYNC_T low."
            )
        else:
            return
        seen = self._widths[self._widths.usual]
        yield seen.finding(
            "video.h-sync", message, hint, parameter="shape", expected=expected, measured=measured
        )

    def _width(self, widths: Tally[int], half: str, geometry: Geometry) -> Iterator[Finding]:
        mode, scale, usual = geometry.shown, geometry.scale, widths.usual
        limits = geometry.limits("h_sync")
        name = f"The {half} of the line sync" if half else "The line sync"
        if limits.excess(usual / scale):
            finding = widths[usual].finding(
                "video.h-sync",
                f"{name} is {count_of(usual / scale, 'pixel')} wide; {mode.name} has {mode.limits('h_sync')}.",
                f"Make it {mode.h_sync} pixels: `x >= start && x < start + {mode.h_sync}`.",
                width_severity(limits, usual / scale, mode.h_sync),
                parameter=half or "width",
                expected=mode.h_sync,
                measured=plain(usual / scale),
            )
            yield edge_expected(
                finding, (usual - mode.h_sync * scale) * (-1 if half.startswith("neg") else 1)
            )
        if found := widths.among(lambda width: width != usual and limits.excess(width / scale)):
            width, odd = found
            what = f"{name} is {count_of(width / scale, 'pixel')} wide here, and {plain(usual / scale)} elsewhere."
            hint = "Make the line sync from the pixel counter alone, so that it is the same on every line."
            yield odd_one_out(odd, what, hint, width / scale, usual / scale, "video.h-sync")
