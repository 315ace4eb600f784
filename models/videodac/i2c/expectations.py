"""The LM1267's final fields beside `expect`, with the likely cause of each difference."""

from videodac.findings import Finding
from videodac.i2c.follower import Follower
from videodac.lm1267 import words
from videodac.lm1267.registers import FIELDS, Fields

_SWAPPED = "Blue and green are swapped: the gains are in the order red (00h), blue (01h), green (02h)."
_NO_INCREMENT = (
    "INCR (bit 0 of 0Ah) is 1, which turns auto-increment off, so every byte of a burst lands in its first "
    "register. Leave INCR at 0, or write one register in each transfer."
)
_UNDONE = "A software reset (0Fh) came after the write and restored the default. Send the reset first."
_NEVER = "No write reached the register."


class Expectations:
    def __init__(self, expect: Fields, follower: Follower) -> None:
        self._expect = expect
        self._follower = follower

    def differing(self) -> list[str]:
        fields = self._follower.registers.fields
        return [name for name in FIELDS if self._expect.get(name, fields[name]) != fields[name]]

    def unwritten(self) -> list[str]:
        """Differing fields that the controller has not tried to set."""
        return [name for name in self.differing() if self._cause(name) == _NEVER]

    def findings(self, names: list[str], now_s: float, stopped: str) -> list[Finding]:
        """One for each cause. `stopped` says why a later write would have been missed."""
        by_cause: dict[str, list[str]] = {}
        for name in names:
            by_cause.setdefault(self._cause(name), []).append(name)
        return [
            self._finding(group, f"{cause} {stopped}".strip() if cause == _NEVER else cause, now_s)
            for cause, group in by_cause.items()
        ]

    def _cause(self, name: str) -> str:
        follower, field, wanted = self._follower, FIELDS[name], self._expect[name]
        register, fields = field.register, follower.registers.fields
        if self._swapped(name, fields):
            return _SWAPPED
        if register in follower.meant or (register + 1 in follower.meant and register in follower.writes):
            return _NO_INCREMENT
        if write := follower.writes.get(register):
            right = write.byte & ~field.mask | wanted << field.lsb
            return f"The last write to {words.register_name(register)} is {write.byte:02X}h; make it {right:02X}h."
        return _UNDONE if register in follower.undone else _NEVER

    def _swapped(self, name: str, fields: Fields) -> bool:
        other = {"blue_gain": "green_gain", "green_gain": "blue_gain"}.get(name)
        if other is None or fields[other] != self._expect[name]:
            return False
        if other in self._expect:
            return fields[name] == self._expect[other]
        return FIELDS[other].register in self._follower.writes

    def _finding(self, names: list[str], hint: str, now_s: float) -> Finding:
        follower, fields = self._follower, self._follower.registers.fields
        clauses = (
            f"{name} is {words.code(name, fields[name])} ({words.meaning(name, fields)}), "
            f"not {words.code(name, self._expect[name])}"
            for name in names
        )
        register = FIELDS[names[0]].register
        write = follower.writes.get(register) or follower.undone.get(register)
        return Finding(
            "lm1267.register-value",
            f"At the end, {'; '.join(clauses)}.",
            hint,
            count=len(names),
            time_s=write.time_s if write else now_s,
            expected=self._expect[names[0]],
            measured=fields[names[0]],
            parameter=names[0],
            evidence=write.clip.edges(now_s) if write else None,
        )
