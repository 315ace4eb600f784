"""The rules for the shape of a transfer."""

from videodac.findings import Finding
from videodac.i2c.addresses import Addresses, is_reserved
from videodac.i2c.decoder import BYTE_CLOCKS, Decoder, Message
from videodac.i2c.log import Log
from videodac.wording import count_of

_ABANDONED = (
    2  # a busy bus is, once it has been still for this many bytes and this many of its longest pauses
)


class ProtocolRules:
    def __init__(self, addresses: Addresses, log: Log) -> None:
        self._addresses = addresses
        self._log = log
        self._nacked = self._ignored = False  # in the current message

    def byte(self, message: Message) -> None:
        byte = message.bytes[-1]
        if len(message.bytes) == 1:
            self._nacked = self._ignored = False
            if not message.garbled_by or byte.acked:
                self._addresses.add(message)
            else:
                self._log.fold("i2c.address-nack", into=message.garbled_by)
        elif self._nacked and not self._ignored and not is_reserved(message):
            self._ignored = True
            self._nack_ignored(message)
        self._nacked |= not byte.acked

    def end(self, message: Message) -> None:
        stalled = message.stalled_at is not None
        if message.inside_byte and not stalled:
            self._partial_byte(message)
        elif stalled and (message.clocks > 1 or self._ignored):
            self._last_read_acked(message, "i2c.partial-byte" if message.clocks > 1 else "i2c.nack-ignored")
        elif message.target_sends and len(message.bytes) > 1:
            self._last_read_acked(message, None)

    def left_busy(self, message: Message, decoder: Decoder, now_s: float, for_good: bool) -> bool:
        """Judge the message that the record ends in. False if it may simply have been cut short."""
        byte_s = decoder.byte_length_s or BYTE_CLOCKS * (decoder.active_s - message.start_s) / message.clocks
        if not for_good and now_s - decoder.active_s <= _ABANDONED * max(byte_s, decoder.longest_pause_s):
            return False
        blocked = message.target_sends and message.clocks == 1 and decoder.scl and not decoder.sda
        if blocked or message.stalled_at is not None:
            self._last_read_acked(message, "i2c.missing-stop")
            return True
        levels = " and ".join(
            f"{name} {'high' if high else 'low'}"
            for name, high in (("SCL", decoder.scl), ("SDA", decoder.sda))
        )
        if decoder.rose_together:
            hint = "SDA rose together with SCL, which is a data bit. Release SCL first, and SDA after it."
        elif 1 < message.clocks < BYTE_CLOCKS:
            hint = (
                f"The controller stopped after {count_of(message.clocks, 'clock')} of a byte. Does it hang?"
            )
        else:
            hint = "End with STOP, also after a NACK: take SDA low while SCL is low, release SCL, then SDA."
        finding = Finding(
            "i2c.missing-stop",
            f"No STOP follows the last START; the bus stays busy, with {levels}.",
            hint,
            time_s=decoder.active_s,
        )
        self._add(finding, message, decoder.active_s, decoder.active_s + byte_s / 2)
        return True

    def _nack_ignored(self, message: Message) -> None:
        if message.stalled_at is not None:
            self._log.fold("i2c.nack-ignored", into="i2c.last-read-acked")
            return
        refused = next(byte for byte in message.bytes if not byte.acked)
        hint = "Read SDA on the ninth clock. If it is high, send STOP, then retry or report the failure."
        if refused is message.bytes[0]:
            text = f"Data follows although address {message.address:02X}h was not acknowledged."
        elif message.read:
            text = "The controller ends a read with NACK, then clocks in more bytes, which nobody sends."
            hint = "Acknowledge every byte of a read but the last."
        else:
            text = f"More data follows although byte {refused.value:02X}h was not acknowledged."
        finding = Finding("i2c.nack-ignored", text, hint, time_s=message.bytes[-1].start_s)
        self._add(finding, message, refused.start_s, message.bytes[-1].ack_s)

    def _partial_byte(self, message: Message) -> None:
        name, bits = str(message.ending).upper(), message.clocks - 1
        where = "in place of an acknowledge" if bits == 8 else f"after {count_of(bits, 'bit')} of a byte"
        clocks = BYTE_CLOCKS * (len(message.bytes) - (bits == 8)) + bits
        if clocks % 8 == 0:
            hint = (
                f"The transfer has {clocks} clocks. Give each byte a ninth, with SDA released for the target."
            )
        else:
            hint = (
                "If no START or STOP is meant here, SDA moved too early: change it only after SCL has fallen."
            )
        finding = Finding(
            "i2c.partial-byte",
            f"SDA {'rises' if message.ending == 'stop' else 'falls'} while SCL is high {where}, which is a {name}.",
            hint,
            time_s=message.end_s,
            expected=BYTE_CLOCKS,
            measured=bits,
        )
        self._add(finding, message, message.end_s, message.end_s)

    def _last_read_acked(self, message: Message, consequence: str | None) -> None:
        last = message.bytes[(message.stalled_at or len(message.bytes)) - 1]
        text = (
            "A read is ended before its first byte"
            if last is message.bytes[0]
            else "The controller acknowledges the last byte of a read"
        )
        effect = "holds SDA low, so the STOP fails" if consequence else "goes on to drive the next byte"
        finding = Finding(
            "i2c.last-read-acked",
            f"{text}. The target {effect}.",
            "Read at least one byte, leave SDA high on the ninth clock of the last, then send STOP.",
            time_s=last.ack_s,
        )
        self._add(finding, message, last.start_s, last.ack_s + (last.ack_s - last.start_s) / 2)
        if consequence:
            self._log.fold(consequence, into=finding.rule)

    def _add(self, finding: Finding, message: Message, since_s: float, until_s: float) -> None:
        if message.garbled_by and finding.rule not in (message.garbled_by, "i2c.missing-stop"):
            self._log.fold(finding.rule, into=message.garbled_by)
        else:
            lead_in_s = message.bytes[-1].start_s if message.bytes else message.start_s
            self._log.add(finding, min(since_s, lead_in_s), until_s)
