"""The LM1267's golden registers, following the bytes and the acknowledges on the wire."""

from collections import deque
from dataclasses import dataclass

from videodac.findings import Finding, Severity
from videodac.i2c.decoder import Byte, Message
from videodac.i2c.limits import SPIKE_S
from videodac.i2c.log import Clip, Log
from videodac.lm1267 import words
from videodac.lm1267.registers import (
    ADDRESS,
    FIELDS,
    MUST_BE_ZERO,
    REGISTERS,
    RESET_REGISTER,
    Fields,
    RegisterFile,
    is_mapped,
    stored_bits,
)
from videodac.lm1267.summary import Lm1267Summary
from videodac.signals import Origin

_WRITE_DELAY_S = 2 * SPIKE_S  # after the ninth rise of SCL: by then the filter has passed that edge
_DESCRIBED_BYTES = 20  # of one transfer; every register fits


@dataclass(frozen=True)
class Write:
    byte: int
    time_s: float
    clip: Clip


class Follower:
    def __init__(self, origin: Origin, log: Log, keep_changes: bool) -> None:
        self.registers = RegisterFile()
        self.changes: deque[tuple[float, Fields]] = deque(maxlen=None if keep_changes else 0)
        self.writes: dict[int, Write] = {}  # the last to each register since a reset
        self.undone: dict[int, Write] = {}  # those that a software reset wiped out
        self.meant: dict[int, int] = {}  # register: the byte that auto-increment would have put there
        self.known = set(REGISTERS) if origin.from_power_up else set()
        self.compared_reads = 0
        self._pointer_known = origin.from_power_up
        self._recorded = origin.recorded
        self._log = log
        self._phrases: list[str] = []
        self._listening = False

    def forget(self) -> None:
        """The registers may have been written before the record began."""
        self.known.clear()
        self._pointer_known = False

    def byte(self, message: Message) -> None:
        index, byte = len(message.bytes) - 1, message.bytes[-1]
        if index == 0:
            self._listening = message.address == ADDRESS
        elif not self._listening:
            return
        elif message.read:
            self._read(message)
        elif not byte.acked:
            self._say(f"{byte.value:02X}h not acknowledged")
        elif index == 1:
            self.registers.pointer, self._pointer_known = byte.value, True
        else:
            self._write(byte, message.bytes[1].value + index - 2)
        self._listening &= bool(byte.acked)

    def description(self, message: Message) -> str:
        """Of the transfer that has just ended."""
        phrases, self._phrases = self._phrases, []
        if message.address != ADDRESS or not message.bytes[0].acked:
            return ""
        if phrases:
            return "; ".join(phrases)
        if len(message.bytes) > 1 and not message.read:
            return f"select {words.register_name(message.bytes[1].value)}"
        return "address only"

    def summary(self) -> Lm1267Summary:
        fields = self.registers.fields
        return Lm1267Summary(
            fields,
            {name: words.meaning(name, fields) for name in fields},
            frozenset(name for name, field in FIELDS.items() if field.register in self.writes),
            frozenset(name for name, field in FIELDS.items() if field.register not in self.known),
        )

    def _write(self, byte: Byte, meant_for: int) -> None:
        register, value = self.registers.pointer, byte.value
        self.registers.write(value)
        fields = self.registers.fields
        self.changes.append((byte.ack_s + _WRITE_DELAY_S, fields))
        self._say(words.describe(register, value, fields))
        if not is_mapped(register):
            self._unmapped(register, byte, f"{value:02X}h is written to")
        elif register in REGISTERS:
            self.known.add(register)
            self.writes[register] = Write(value, byte.ack_s, self._log.clip(byte.start_s, byte.ack_s))
            if meant_for != register:
                self.meant[meant_for] = value
            self._check_bits(register, byte)
        elif register == RESET_REGISTER and value & 1:
            self.known.update(REGISTERS)
            self.undone.update(self.writes)
            self.writes.clear()

    def _check_bits(self, register: int, byte: Byte) -> None:
        written = f"{byte.value:02X}h is written to {words.register_name(register)}"
        if forbidden := byte.value & MUST_BE_ZERO.get(register, 0):
            bits = " and ".join(f"bit {bit}" for bit in range(8) if forbidden >> bit & 1)
            allowed = byte.value & ~forbidden
            hint = f"Write {allowed:02X}h. The data sheet promises no proper operation otherwise."
            self._add(
                "lm1267.reserved-bit", f"{written}, whose {bits} must be 0.", hint, register, byte, allowed
            )
        elif (kept := byte.value & stored_bits(register)) != byte.value:
            text = f"{written}, which keeps only {kept:02X}h of it."
            hint = f"Its bits are {stored_bits(register):02X}h; the others are reserved."
            self._add("lm1267.dropped-bit", text, hint, register, byte, kept, Severity.NOTE)

    def _read(self, message: Message) -> None:
        byte, trusted = message.bytes[-1], message.stalled_at is None and not message.garbled_by
        if not self._pointer_known:
            self._say(f"an unknown register reads {byte.value:02X}h")
            return
        register = self.registers.pointer
        if register in REGISTERS and register not in self.known and trusted:
            self.registers[register] = byte.value
            self.known.add(register)
            trusted = False  # there is nothing to compare it with yet
        held = self.registers.read()
        self._say(words.describe(register, byte.value, self.registers.fields, read=True))
        if trusted and not is_mapped(register):
            self._unmapped(register, byte, "The controller reads")
        elif trusted:
            self.compared_reads += 1
            # The data sheet does not say what a real part's reserved bits read as.
            if (byte.value ^ held) & stored_bits(register):
                self._wrong_read(register, byte, held)
                if not self._recorded:  # the controller is talking over the target
                    message.garbled_by = "lm1267.read-back"

    def _wrong_read(self, register: int, byte: Byte, held: int) -> None:
        text = f"The register {words.register_name(register)} reads {byte.value:02X}h, but should hold {held:02X}h."
        hint = (
            "Look for a dip of the supply, a write that the recording missed, or another device at 6Eh."
            if self._recorded
            else "The design pulls SDA low while the LM1267 sends. Release it for all eight bits of a read. "
            "If a write is meant, the first byte must be DCh, not DDh."
        )
        finding = Finding(
            "lm1267.read-back", text, hint, time_s=byte.start_s, expected=held, measured=byte.value
        )
        self._log.add(finding, byte.start_s, byte.ack_s)

    def _unmapped(self, register: int, byte: Byte, action: str) -> None:
        if register - 1 in (max(REGISTERS), RESET_REGISTER):
            hint = f"Auto-increment runs on into it: end the transfer after {register - 1:02X}h."
        else:
            hint = "The first byte after the address selects the register, and the data follows it."
        finding = Finding(
            "lm1267.unmapped-register",
            f"{action} register {register:02X}h, which does not exist.",
            f"The registers are 00h to 0Bh, and 0Fh. {hint}",
            time_s=byte.start_s,
            measured=register,
        )
        self._log.add(finding, byte.start_s - 2 * (byte.ack_s - byte.start_s), byte.ack_s)

    def _add(
        self,
        rule: str,
        text: str,
        hint: str,
        register: int,
        byte: Byte,
        expected: int,
        severity: Severity = Severity.ERROR,
    ) -> None:
        finding = Finding(
            rule, text, hint, severity, 1, byte.start_s, expected, byte.value, parameter=f"{register:02X}h"
        )
        self._log.add(finding, byte.start_s, byte.ack_s)

    def _say(self, phrase: str) -> None:
        if len(self._phrases) <= _DESCRIBED_BYTES:
            self._phrases.append(phrase if len(self._phrases) < _DESCRIBED_BYTES else "…")
