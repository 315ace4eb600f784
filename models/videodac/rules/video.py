"""Rules for the signal as a monitor gets it."""

from videodac.findings import Severity
from videodac.rules.rule import Rule

RULES = (
    Rule(
        "video.no-sync",
        "There is no line sync or no vertical sync to lock to.",
        "Drive SYNC with composite sync, or name the wires as `hsync` and `vsync` in [video].",
    ),
    Rule(
        "video.unstable",
        "Lines or frames differ from one another.",
        "Look at what the counters do at the place named; a reset or a second clock often disturbs them.",
    ),
    Rule(
        "video.h-total",
        "The line does not have the mode's number of pixels.",
        "A counter for N pixels wraps at N - 1.",
    ),
    Rule(
        "video.v-total",
        "The frame does not have the mode's number of lines.",
        "A counter for N lines wraps at N - 1.",
    ),
    Rule(
        "video.h-sync",
        "The line sync's width or shape is not the mode's. Less than 5 % out of tolerance is a warning.",
        "Use `>=` for the start of the pulse and `<` for its end. HD needs tri-level sync, from SYNC_T.",
    ),
    Rule(
        "video.v-sync",
        "The vertical pulses' width, shape or count is not the mode's. Less than 5 % on a width is a warning.",
        "Follow the standard's line map, half lines included.",
    ),
    Rule(
        "video.sync-polarity",
        "HSYNC or VSYNC has the wrong polarity for the mode, or composite sync is upside down.",
        "Invert the signal. The DAC's SYNC is active low.",
    ),
    Rule(
        "video.active-size",
        "The window that BLANK leaves open is not the mode's size, or SYNC or BLANK hides the whole picture.",
        "Hold BLANK high for exactly the active pixels of the active lines.",
    ),
    Rule(
        "video.position",
        "The picture is not in the mode's place once the DAC's latency is counted.",
        "Delay HSYNC and VSYNC by the DAC's latency when they bypass it; otherwise correct the porches.",
        Severity.WARNING,
    ),
    Rule(
        "video.clock",
        "The pixel clock is more than 0.5 % from the mode's. Within 2 % it is a warning.",
        "Use the mode's clock, or waive the rule for a board that cannot.",
    ),
    Rule(
        "video.picture-in-blanking",
        "There is picture on the porches or in the vertical interval.",
        "Drive BLANK low outside the picture, or send black there.",
    ),
    Rule(
        "video.levels",
        "White is more than 5 % from 700 mV. Tri-level sync more than 6 mV from 300 mV is a warning.",
        "Fit the RFS that the finding names, and terminate both ends of the cable.",
    ),
    Rule(
        "video.image",
        "The frame differs from `image`.",
        "Look at the difference in report.html; the hint names swapped channels, shifts and wrong ranges.",
    ),
    Rule(
        "video.unknown-mode",
        "No mode is given, and the timing is near no standard.",
        "Give the finding's modeline as `mode` if the timing is meant.",
        Severity.WARNING,
    ),
)
