"""Passes each edge through the filter and the decoder to everything that keeps a tally."""

from videodac.i2c.addresses import Addresses
from videodac.i2c.deadline import Deadline
from videodac.i2c.decoder import BYTE_CLOCKS, Decoder, Message
from videodac.i2c.expectations import Expectations
from videodac.i2c.follower import Follower
from videodac.i2c.limits import SPIKE_S
from videodac.i2c.log import Entry, Log
from videodac.i2c.protocol import ProtocolRules
from videodac.i2c.spike_filter import SCL, SDA, SpikeFilter
from videodac.i2c.stopwatch import Stopwatch
from videodac.i2c.timing import Timing
from videodac.i2c.transcript import Transcript
from videodac.i2c.wires import Wires
from videodac.setup import Lm1267Setup, Speed
from videodac.signals import Origin


class Observer:
    def __init__(
        self,
        first: Entry,
        speed: Speed,
        lm1267: Lm1267Setup | None,
        origin: Origin,
        deadline: Deadline,
        on_board: bool,
    ) -> None:
        self.start_s, self.lines = first
        self.now_s = self._changed_s = self.start_s
        self.log = log = Log()
        log.record(first)
        self.timing = Timing(speed, origin.resolution_s, log)
        self.wires = Wires(speed, origin.settled_s if origin.from_power_up else self.start_s, log)
        self.addresses = Addresses(lm1267 is not None, origin.recorded, log)
        self.protocol = ProtocolRules(self.addresses, log)
        self.transcript = Transcript(log)
        self.follower = Follower(origin, log, keep_changes=on_board) if lm1267 else None
        if self.follower and origin.recorded and self.start_s > origin.settled_s:
            self.follower.forget()
        self.expectations = Expectations(lm1267.expect, self.follower) if lm1267 and self.follower else None
        self._may_join_late = origin.recorded or not origin.from_power_up
        if origin.timed:
            watch = Stopwatch(self.timing.interval, self.timing.valid, free=not self._may_join_late)
        else:
            watch = Stopwatch.unread()
        self.decoder = Decoder(
            bool(self.lines & SCL), bool(self.lines & SDA), self, watch, origin.resolution_s
        )
        self._filter = SpikeFilter(self.lines, SPIKE_S * origin.timed, self.decoder.step, self.wires.spike)
        self.settle = self._filter.advance
        self._deadline = deadline

    @property
    def deadline_s(self) -> float:
        return self._deadline.time_s(self.decoder.active_s)

    def change(self, entry: Entry) -> None:
        """Take the next entry, after `settle` to its time."""
        self._hold(entry[0])
        self._changed_s, self.lines = entry
        self.log.record(entry)
        self._filter.change(*entry)

    def byte(self, message: Message) -> None:
        self.protocol.byte(message)
        self.transcript.byte(message)
        if self.follower:
            # Clocks before the first START, beyond the one of a release from reset, are an earlier transfer's.
            if self._may_join_late and self.decoder.rises > BYTE_CLOCKS + 1:
                self.follower.forget()
            self._may_join_late = False
            self.follower.byte(message)
        self._note_traffic(message, message.bytes[-1].ack_s)

    def end(self, message: Message) -> None:
        self.protocol.end(message)
        self._list(message)
        if message.inside_byte:
            self._note_traffic(message, message.end_s)

    def close(self) -> Message | None:
        """End the record, and give the message that it ends in."""
        self.settle(float("inf"))
        self._hold(self.now_s)
        if message := self.decoder.cut(self.now_s):
            self._list(message)
        return message

    def _list(self, message: Message) -> None:
        if message.bytes:
            self.transcript.end(message, self.follower.description(message) if self.follower else "")

    def _note_traffic(self, message: Message, time_s: float) -> None:
        expectant = self.expectations is not None and bool(self.expectations.unwritten())
        self._deadline.traffic(message.start_s, time_s, expectant)

    def _hold(self, until_s: float) -> None:
        if until_s > self._changed_s:
            message = self.decoder.message
            in_use = bool(self.transcript.transfers or (message and message.clocks))
            if self.wires.hold(self._changed_s, self.lines, in_use) and message:
                message.garbled_by = "i2c.unknown-value"
