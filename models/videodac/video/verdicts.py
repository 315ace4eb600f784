"""What the video rules have in common."""

from dataclasses import replace

from videodac.findings import Finding, Severity, Trace
from videodac.tally import Sighting
from videodac.video.mode import Limits
from videodac.wording import plain

_SLIGHT = 0.05  # of a pulse's width: so little out of tolerance is a warning


def width_severity(limits: Limits, width: float, nominal: float) -> Severity:
    return Severity.WARNING if abs(limits.excess(width)) < _SLIGHT * nominal else Severity.ERROR


def edge_expected(finding: Finding, clocks_late: float) -> Finding:
    """Mark where the edge at the finding's time should have been."""
    trace = finding.evidence
    if finding.time_s is None or not isinstance(trace, Trace):
        return finding
    return replace(
        finding, expected_s=finding.time_s - clocks_late * trace.pins.period_s, clocks_late=clocks_late
    )


def odd_one_out(
    odd: Sighting, what: str, hint: str, measured: float, usual: float, instead_of: str
) -> Finding:
    """Lines or frames that are unlike the others."""
    return odd.finding(
        "video.unstable", what, hint, expected=plain(usual), measured=plain(measured), folded=(instead_of,)
    )
