"""The rules for each frame: its length, and its vertical syncs."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from videodac.findings import Finding, Measurement, Severity
from videodac.tally import Locator, Tally
from videodac.video.geometry import Geometry
from videodac.video.lock import Lock
from videodac.video.mode import Limits, VerticalPulses
from videodac.video.sweep import Sweep
from videodac.video.verdicts import edge_expected, odd_one_out, width_severity
from videodac.video.vertical import VerticalSync
from videodac.wording import count_of, plain


class _Fault(NamedTuple):
    parameter: str
    measured: float
    limits: Limits
    seen: str  # with {} for the measured value
    fix: str
    is_width: bool = False


class FrameCheck:
    def __init__(self) -> None:
        self.totals: Tally[float] = Tally()  # lines
        self.first_sync: VerticalSync | None = None
        self._faults: Tally[_Fault] = Tally()
        self._polarities: Tally[bool] = Tally()
        self._period = 0  # of a line, in clocks

    def scan(self, sweep: Sweep, geometry: Geometry, locate: Locator) -> None:
        self._period = sweep.lock.period
        if sweep.total is not None:
            self.totals.add(sweep.total, sweep.stop, locate)
        for sync in sweep.syncs:
            if sweep.vsync_high is not None:
                self._polarities.add(sweep.vsync_high, sync.start, locate)
            if sync.whole:
                self.first_sync = self.first_sync or sync
                if fault := next(_faults(sync, sweep, geometry), None):
                    self._faults.add(fault, sync.start, locate)

    def findings(self, geometry: Geometry) -> Iterator[Finding]:
        if self.totals:
            yield from self._total(geometry)
        mode = geometry.shown
        # Fields that do not interlace upset the pulses around them, too.
        unlaced = [item for item in self._faults.items() if item[0].parameter == "second field"]
        for fault, seen in unlaced or self._faults.items():
            nominal = (fault.limits.low + fault.limits.high) / 2
            finding = seen.finding(
                "video.v-sync",
                f"{fault.seen.format(plain(fault.measured))}; {mode.name} has {fault.limits}.",
                fault.fix,
                width_severity(fault.limits, fault.measured, nominal) if fault.is_width else Severity.ERROR,
                parameter=fault.parameter,
                expected=mode.v_sync if fault.parameter == "length" else plain(nominal),
                measured=plain(fault.measured),
            )
            # The finding's time is the start of the sync, and the mark is its end.
            yield (
                edge_expected(finding, -mode.v_sync * self._period)
                if fault.parameter == "length"
                else finding
            )
        for high, seen in self._polarities.items():
            if mode.vsync_positive == (not high):
                measured, expected = ("positive", "negative") if high else ("negative", "positive")
                yield seen.finding(
                    "video.sync-polarity",
                    f"VSYNC pulses are {measured}; {mode.name} has {expected} ones.",
                    "Invert VSYNC. Monitors tell modes apart by the polarities.",
                    parameter="vsync",
                    expected=expected,
                    measured=measured,
                )

    def measurements(self, geometry: Geometry) -> Iterator[Measurement]:
        mode = geometry.mode
        if self.totals:
            total = (mode.v_total, *mode.limits("v_total")) if mode else ()
            yield Measurement("Frame length", "lines", plain(self.totals.usual), *total)
        if sync := self.first_sync:
            length = (mode.v_sync, *mode.limits("v_sync")) if mode else ()
            yield Measurement("Vertical sync", "lines", plain(sync.lines), *length)
            if sync.broad and mode and mode.pulses and (limits := mode.pulses.broad_width):
                width = sync.broad[0].width / geometry.mode_scale
                yield Measurement(
                    "Broad pulse", "pixels", plain(width), (limits.low + limits.high) / 2, *limits
                )

    def _total(self, geometry: Geometry) -> Iterator[Finding]:
        mode = geometry.mode
        usual = self.totals.usual_or(mode.v_total if mode else 0)
        if mode and (off := mode.limits("v_total").excess(usual)):
            hint = f"Count lines from 0 to {mode.v_total - 1}"
            hint += f", not to {mode.v_total}." if off == 1 else "."
            if mode.interlaced:
                hint += f" Each field is {mode.v_total / 2:g} lines, so the second begins in the middle of a line."
            elif usual % 1:
                hint = (
                    f"The signal is interlaced, and {mode.name} is not. Start each vertical sync with a line."
                )
            finding = self.totals[usual].finding(
                "video.v-total",
                f"A frame is {count_of(usual, 'line')} long; {mode.name} has {mode.limits('v_total')}.",
                hint,
                expected=mode.v_total,
                measured=plain(usual),
            )
            yield edge_expected(finding, (usual - mode.v_total) * self._period)
        if found := self.totals.among(lambda total: total != usual):
            total, odd = found
            what = f"A frame of {count_of(total, 'line')} ends here; the others have {plain(usual)}."
            hint = "Look at where the line counter wraps, and at anything that resets it."
            yield odd_one_out(odd, what, hint, total, usual, "video.v-total")


def _faults(sync: VerticalSync, sweep: Sweep, geometry: Geometry) -> Iterator[_Fault]:
    """What is wrong with one vertical sync, the gravest first."""
    mode, lock = geometry.shown, sweep.lock
    if mode.pulses and sync.broad and mode.tri_level == lock.tri_level:
        candidates = list(_composite(sync, lock, mode.pulses, geometry))
    else:
        fix = f"Hold vertical sync for {count_of(mode.v_sync, 'line')}: `y >= start && y < start + {mode.v_sync:g}`."
        seen = "Vertical sync lasts {} " + ("line" if sync.lines == 1 else "lines")
        limits = mode.limits("v_sync")
        if sync.broad and len(sync.broad) != 2 * sync.lines:  # only half-line pulses show a half line
            limits = Limits(math.floor(limits.low), math.ceil(limits.high))
        candidates = [_Fault("length", sync.lines, limits, seen, fix, is_width=True)]
    if mode.interlaced and sweep.total == mode.v_total and sync is sweep.syncs[-1]:
        apart = round(2 * (sync.position - sweep.syncs[0].position)) / 2
        seen = "The second field begins {} lines after the first"
        fix = (
            "Start the second field's vertical sync in the middle of a line, or the fields do not interlace."
        )
        candidates.insert(0, _Fault("second field", apart, _exactly(mode.v_total / 2), seen, fix))
    return (fault for fault in candidates if fault.limits.excess(fault.measured))


def _composite(
    sync: VerticalSync, lock: Lock, pulses: VerticalPulses, geometry: Geometry
) -> Iterator[_Fault]:
    mode, scale = geometry.shown, geometry.scale
    spacing = "on each half line" if mode.interlaced else "on each line"
    fix = f"Send {pulses.broad} broad pulses, one {spacing}"
    if pulses.equalising:
        fix += f", with {pulses.equalising} equalising pulses before them and {pulses.equalising} after"
    if pulses.half_line_syncs:
        fix += f", and a tri-level sync in the middle of {pulses.half_line_syncs} lines"
    fix += "."
    yield _Fault(
        "broad pulses", len(sync.broad), _exactly(pulses.broad), "The count of broad pulses is {}", fix
    )
    if pulses.equalising_width and sync.half_line_syncs and not sync.equalising_after:
        yield _width_fault("equalising", sync.next_width, pulses.equalising_width, geometry)
    if pulses.equalising:
        for side, found in (("before", sync.equalising_before), ("after", sync.equalising_after)):
            seen = f"The count of equalising pulses {side} the broad ones is {{}}"
            yield _Fault("equalising pulses", len(found), _exactly(pulses.equalising), seen, fix)
    if pulses.half_line_syncs:
        seen = "The count of tri-level syncs at half lines is {}"
        yield _Fault("half-line syncs", sync.half_line_syncs, _exactly(pulses.half_line_syncs), seen, fix)
    if abs(lock.period / scale - mode.h_total) > 1e-6:
        return  # the widths would only repeat that the line's length is wrong
    if limits := pulses.broad_start:
        start = round(sync.position % (1 / mode.fields) * lock.period) / scale
        seen = "A broad pulse begins {} pixels after the middle of the sync before it"
        fix = f"Begin each broad pulse {(limits.low + limits.high) / 2:g} pixels after SYNC_T rises."
        yield _Fault("broad start", start, limits.widened(geometry.slack), seen, fix, True)
    for name, found, limits in (
        ("broad", sync.broad, pulses.broad_width),
        ("equalising", (*sync.equalising_before, *sync.equalising_after), pulses.equalising_width),
    ):
        if limits:
            yield from (_width_fault(name, pulse.width, limits, geometry) for pulse in found)


def _width_fault(name: str, clocks: int, limits: Limits, geometry: Geometry) -> _Fault:
    seen = f"One of the {name} pulses is {{}} pixels wide"
    fix = f"Make each {name} pulse {round((limits.low + limits.high) / 2)} pixels wide."
    return _Fault(f"{name} width", clocks / geometry.scale, limits.widened(geometry.slack), seen, fix, True)


def _exactly(value: float) -> Limits:
    return Limits(value, value)
