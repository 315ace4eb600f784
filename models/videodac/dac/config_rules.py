"""The rules for the mode latches: that they are set, to what, and that they stay so."""

from collections.abc import Iterator
from dataclasses import fields, replace

import numpy as np

from videodac.dac.latches import ControlRuns
from videodac.dac.state import (
    BLNK_INT,
    GENERIC,
    INS3_INT,
    LATCHES,
    M1_INT,
    M2_INT,
    config_of,
    state_of,
    undetermined,
)
from videodac.findings import Finding
from videodac.parts import Config, Range
from videodac.runs import changes, distinct, run_lengths
from videodac.setup import DacSetup
from videodac.signals import Pin
from videodac.tally import Locator, Tally

_WIRING = {  # by the level that the fall and the rise of SYNC should find
    (False, False): "tie {} low",
    (True, True): "tie {} high",
    (True, False): "feed {} with SYNC delayed by exactly two clocks",
    (False, True): "feed {} with inverted SYNC delayed by exactly two clocks",
}
_WORDS = {"format": "format", "range": "range", "sync_on": "sync on"}


def wiring_for(config: Config, generic: bool = False) -> str:
    state = state_of(config)
    pins = (("M1", BLNK_INT, M1_INT), ("M2", INS3_INT, M2_INT))
    return ", and ".join(
        _WIRING[bool(state & (on_rise if generic else on_fall)), bool(state & on_rise)].format(pin)
        for pin, on_fall, on_rise in pins
    )


def effective_config(state: int) -> Config:
    config = config_of(state)
    return replace(config, range=Range.FULL) if state & GENERIC else config


class ConfigCheck:
    def __init__(self, setup: DacSetup) -> None:
        self._setup = setup
        self._states: Tally[int] = Tally()  # clocks by latches and generic mode
        self._changes: Tally[tuple[Config, Config]] = Tally()
        self._unlatched: Tally[bool] = Tally()  # by the level of SYNC
        self._last: int | None = None

    def scan(self, runs: ControlRuns, stop: int, locate: Locator) -> None:
        lengths = run_lengths(runs.starts, stop)
        loose = undetermined(runs.state, runs.unset)
        if (sent := loose & (runs.pins & Pin.BLANK_N.value != 0)).any():
            first = int(sent.argmax())
            self._unlatched.add(bool(runs.pins[-1] & Pin.SYNC_N.value), int(runs.starts[first]), locate)
        states, starts, lengths = (
            runs.state[~loose] & (LATCHES | GENERIC),
            runs.starts[~loose],
            lengths[~loose],
        )
        for state in distinct(states).tolist():
            here = states == state
            self._states.add(state, int(starts[here.argmax()]), locate, int(lengths[here].sum()))
        if len(states):
            # In generic mode the other two latches mean nothing.
            kept = states & (M1_INT | M2_INT if (states & GENERIC).all() else LATCHES)
            before = np.concatenate(([kept[0] if self._last is None else self._last], kept))
            if len(moves := changes(before) - 1):
                pair = config_of(int(before[moves[0]])), config_of(int(kept[moves[0]]))
                self._changes.add(pair, int(starts[moves[0]]), locate, len(moves))
            self._last = int(kept[-1])

    @property
    def usual_state(self) -> int | None:
        return self._states.usual if self._states else None

    def not_latched(self) -> Iterator[Finding]:
        """For a run at whose end the latches are still undetermined."""
        part = self._setup.part
        if found := self._unlatched.among(lambda _: True):
            sync_high, seen = found
            hint = "Keep SYNC high, and pulse it low once after reset: its fall and its rise each set half the latches."
            if part.is_ths8135:
                hint += (
                    " If sync goes on wires of its own, tying SYNC and SYNC_T high (generic mode) serves too."
                )
            stuck = "" if sync_high else " SYNC stays low, which also holds the outputs at the sync level."
            yield seen.finding(
                "dac.mode-not-latched",
                f"Video is sent, but SYNC has not both fallen and risen, so the {part.name} is in whatever "
                f"mode it woke up in.{stuck}",
                hint,
            )

    def unexpected(self) -> Iterator[Finding]:
        moved = self._changes.among(bool)
        if moved and moved[1].count > 1:
            (before, after), seen = moved
            differing = _differences(before, after)
            yield seen.finding(
                "dac.unexpected-config",
                f"The mode keeps changing, first from {_spell(before, differing)} to {_spell(after, differing)}.",
                "M1 and M2 are sampled on the second clock edge after each transition of SYNC, and must be the same "
                "every time."
                + ("" if self._setup.part.is_ths8135 else " M1 acts at once on this part: tie it."),
                parameter="changing",
            )
        elif found := self._states.among(lambda state: self._wanted(state) != effective_config(state)):
            state, seen = found
            latched, wanted = effective_config(state), self._wanted(state)
            differing = _differences(latched, wanted)
            wiring = wiring_for(wanted, bool(state & GENERIC))
            hint = f"For that, {wiring}."
            if wanted.range is Range.BT601 and (state & GENERIC or not self._setup.part.is_ths8135):
                hint = "Only a THS8135 in video mode has the BT.601 range. Send full-range codes instead."
            elif "delayed" in wiring:
                hint += " A shorter delay selects the opposite."
            finding = seen.finding(
                "dac.unexpected-config",
                f"The DAC latches {_spell(latched, differing)}, but `expect` has {_spell(wanted, differing)}.",
                hint,
                parameter=", ".join(differing),
                expected=", ".join(getattr(wanted, name) for name in differing),
                measured=", ".join(getattr(latched, name) for name in differing),
            )
            yield replace(finding, count=1)

    def _wanted(self, state: int) -> Config:
        expect, latched = self._setup.expect, effective_config(state)
        sync_on = latched.sync_on if state & GENERIC else expect.sync_on or latched.sync_on
        return Config(expect.format or latched.format, expect.range or latched.range, sync_on)


def _differences(one: Config, other: Config) -> list[str]:
    return [field.name for field in fields(Config) if getattr(one, field.name) != getattr(other, field.name)]


def _spell(config: Config, names: list[str]) -> str:
    return " and ".join(f"{_WORDS[name]} {getattr(config, name)}" for name in names)
