"""video.no-sync, with the likeliest cause."""

import numpy as np

from videodac.findings import Finding
from videodac.runs import changes
from videodac.signals import Origin, Pin
from videodac.tally import Place, Sighting
from videodac.tape import Tape
from videodac.video.tracker import Loss
from videodac.wording import engineering

_WAIT_LONGER = "If the design starts late, raise `timeout` in [design]."


def never_locked(tape: Tape, start: int, wires: Pin, origin: Origin, place: Place) -> Finding:
    """`start` is the first clock after start-up."""
    pins = tape.pins(start, tape.stop)
    edges = {pin: len(changes(pins.level(pin))) for pin in (Pin.SYNC_N, Pin.HSYNC, Pin.VSYNC)}
    frozen = all(np.all(column == column[-1]) for column in (pins.gy, pins.bpb, pins.rpr, pins.control))
    source = Pin.HSYNC if Pin.HSYNC in wires else Pin.SYNC_N
    name = "HSYNC" if source is Pin.HSYNC else "SYNC"
    stuck = f"{name} stays {'high' if pins.level(source)[-1] else 'low'}"
    if frozen:
        cause = "no pin moves although CLK runs"
        hint = "The design looks held in reset: check the level in `reset`, and any enable in `inputs`."
        hint += "" if source is Pin.HSYNC else " If sync has wires of its own, name them in [video]."
    elif source is Pin.HSYNC and edges[Pin.VSYNC] > 4 * edges[Pin.HSYNC] > 0:
        cause, hint = "VSYNC moves more often than HSYNC", "`hsync` and `vsync` look swapped."
    elif (
        source is Pin.SYNC_N and edges[source] > 4 and (pins.level(Pin.SYNC_N) | pins.level(Pin.SYNC_T)).all()
    ):
        cause = "SYNC_T is high throughout, so each pulse goes up from blanking and none goes down"
        hint = "Tie SYNC_T low, or for tri-level sync raise it only for the second half of the pulse."
    elif edges[source] > 4:
        cause, hint = (
            f"{name} pulses, but not once a line",
            "Make one pulse on each line, always equally wide.",
        )
    elif source is Pin.HSYNC:
        cause, hint = stuck, "Check `hsync` in [video], and the comparison that makes the pulse."
    else:
        cause = stuck
        hint = "Drive `sync_n` with composite sync. If sync has wires of its own, name them in [video] as "
        hint += "`hsync` and `vsync`."
    waited = tape.time_s(tape.stop) - origin.settled_s * origin.from_power_up
    during = f" in {engineering(waited, 's', 3)}" if origin.from_power_up and waited > 0 else ""
    advice = (hint, *origin.suspects, *[_WAIT_LONGER] * (not origin.recorded and edges[source] <= 4))
    message = f"There is no line sync{during}: {cause}."
    return Sighting(place).finding("video.no-sync", message, " ".join(advice), parameter="line sync")


def lost(loss: Loss, wires: Pin, had_fields: bool, place: Place) -> Finding:
    if loss.what == "lines":
        message, parameter = "The line sync stops here.", "stops"
        hint = "Look for a counter that does not wrap, or a reset or an enable that comes back."
    elif had_fields:
        message, parameter = "No vertical sync follows this one.", "vertical sync"
        hint = "Look at where the line counter wraps."
    else:
        message, parameter = "There is line sync, but no vertical sync.", "vertical sync"
        hint = (
            "Check `vsync` in [video], and that the line counter reaches the lines of the pulse."
            if Pin.VSYNC in wires
            else "Put vertical sync into the composite sync as broad pulses "
            "(with bi-level sync, `hsync_n & vsync_n` serves). "
            "If it has a wire of its own, name both wires in [video]."
        )
    return Sighting(place).finding("video.no-sync", message, hint, parameter=parameter)
