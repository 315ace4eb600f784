"""Who answered and who did not, and what that says about the controller.

A NACK is an error where an answer was due. It is a note where the device may simply not be simulated, where
it answers later, and in a scan of the bus.
"""

from dataclasses import dataclass

from videodac.findings import Finding, Severity
from videodac.i2c.decoder import Message
from videodac.i2c.log import Clip, Log
from videodac.lm1267.registers import ADDRESS

_SCAN_ADDRESSES = 8  # this many different ones without an answer are a scan
_LISTED = 6
_START_BYTE, _ALL_ONES = 0x01, 0xFF
_HIGH_SPEED_CODES = range(0x08, 0x10)

_MISTAKES = {
    0x5C: "5Ch is the data sheet's DCh used as a 7-bit address, or 6Eh shifted twice.",
    0x5D: "5Dh is the data sheet's DDh used as a 7-bit address.",
    0x37: "37h is what remains when 6Eh is sent as the whole byte. Shift it left and append the R/W bit.",
    0x1D: "The byte on the wire is DCh backwards. Send the most significant bit first.",
}


def is_reserved(message: Message) -> bool:
    """First bytes that nobody may answer (UM10204 table 4), and the clocks of a bus clear after a START."""
    first = message.bytes[0].value
    return first in (_START_BYTE, _ALL_ONES) or first in _HIGH_SPEED_CODES


@dataclass
class _Refusals:
    time_s: float
    clip: Clip
    count: int = 0
    answered_since: bool = False


class Addresses:
    def __init__(self, lm1267: bool, recorded: bool, log: Log) -> None:
        self.answered: dict[int, None] = {}  # in order
        self._lm1267 = lm1267
        self._recorded = recorded
        self._log = log
        self._refused: dict[int, _Refusals] = {}

    def __bool__(self) -> bool:
        return bool(self.answered or self._refused)

    def add(self, message: Message) -> None:
        address, byte = message.address, message.bytes[0]
        if byte.acked:
            self.answered[address] = None
        elif is_reserved(message):
            return
        elif address not in self._refused:
            self._refused[address] = _Refusals(byte.ack_s, self._log.clip(message.start_s, byte.ack_s))
        if refusals := self._refused.get(address):
            refusals.count += not byte.acked
            refusals.answered_since = bool(byte.acked)

    def findings(self, now_s: float) -> list[Finding]:
        due = [address for address in self._refused if self._is_due(address)]
        spare = [address for address in self._refused if address not in due]
        found = [self._finding(due, self._fix(due), Severity.ERROR, now_s)] if due else []
        if spare:
            found.append(self._finding(spare, self._excuse(spare), Severity.NOTE, now_s))
        return found

    def _is_due(self, address: int) -> bool:
        if self._refused[address].answered_since:
            return False
        scan = len(self._refused) >= _SCAN_ADDRESSES
        if self._lm1267:
            return address == ADDRESS or ADDRESS not in self.answered or (address in _MISTAKES and not scan)
        return not self.answered or (self._recorded and not scan)

    def _fix(self, addresses: list[int]) -> str:
        if self._lm1267 and ADDRESS in addresses:
            if self._recorded:
                return "The address is the LM1267's. Check its supply, the pull-ups and the wiring."
            return "The address is the LM1267's, but it did not follow the bus. Mend the timing first."
        if self._lm1267 or any(address in _MISTAKES for address in addresses):
            return lm1267_hint(addresses)
        if self._recorded:
            return (
                "Check the address, which has seven bits here, and that the device is powered and not busy."
            )
        return (
            "The bus is only watched, and nothing on it answers. Add [lm1267] to put that part at 6Eh, "
            "or waive this rule to check the rest."
        )

    def _excuse(self, addresses: list[int]) -> str:
        if all(self._refused[address].answered_since for address in addresses):
            return "It answered later, so it was busy or still starting up."
        if self._recorded:
            return "That is in order for a probe. Otherwise check the address and the device."
        return "That is in order for a probe, or for a device on the board that is not simulated."

    def _finding(self, addresses: list[int], hint: str, severity: Severity, now_s: float) -> Finding:
        first = self._refused[addresses[0]]
        for_lm1267 = self._lm1267 and severity is Severity.ERROR
        return Finding(
            "i2c.address-nack",
            f"Nobody acknowledges {spell(addresses)}.",
            hint,
            severity,
            sum(self._refused[address].count for address in addresses),
            first.time_s,
            expected=ADDRESS if for_lm1267 else None,
            measured=addresses[0],
            evidence=first.clip.edges(now_s),
        )


def spell(addresses: list[int]) -> str:
    listed = ", ".join(f"{address:02X}h" for address in addresses[:_LISTED])
    more = f" and {len(addresses) - _LISTED} more" if len(addresses) > _LISTED else ""
    return f"address{'es' if len(addresses) > 1 else ''} {listed}{more}"


def lm1267_hint(addresses: list[int]) -> str:
    mistake = next((_MISTAKES[address] + " " for address in addresses if address in _MISTAKES), "")
    return f"{mistake}The LM1267's 7-bit address is 6Eh: the first byte is DCh to write and DDh to read."
