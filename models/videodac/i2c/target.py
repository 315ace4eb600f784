"""An LM1267 that answers, for a bus that has no Verilog model on it."""

from videodac.i2c.decoder import BYTE_CLOCKS, Decoder, Message
from videodac.i2c.limits import SPIKE_S
from videodac.i2c.spike_filter import SCL, SDA, SpikeFilter
from videodac.i2c.stopwatch import Stopwatch
from videodac.lm1267.registers import ADDRESS, RegisterFile


class Target:
    def __init__(self) -> None:
        self.registers = RegisterFile()
        self._decoder = Decoder(True, True, self, Stopwatch.unread())
        self._filter = SpikeFilter(SCL | SDA, SPIKE_S, self._step, lambda *_: None)
        self._sending: int | None = None
        self._pulls = False

    def change(self, time_s: float, lines: int) -> None:
        self._filter.advance(time_s)
        self._filter.change(time_s, lines)

    def pulls_sda(self, now_s: float) -> bool:
        self._filter.advance(now_s)
        return self._pulls

    def byte(self, message: Message) -> None:
        index, byte = len(message.bytes) - 1, message.bytes[-1]
        if message.address != ADDRESS:
            return
        if message.read:
            if self._sending is not None:
                self.registers.read()
            goes_on = byte.acked and (index == 0 or self._sending is not None)
            self._sending = self.registers[self.registers.pointer] if goes_on else None
        elif index == 1:
            self.registers.pointer = byte.value
        elif index:
            self.registers.write(byte.value)

    def end(self, message: Message) -> None:
        self._sending, self._pulls = None, False

    def _step(self, time_s: float, scl: bool, sda: bool) -> None:
        self._decoder.step(time_s, scl, sda)
        message = self._decoder.message
        if scl or message is None:
            return
        if message.clocks == BYTE_CLOCKS - 1:
            self._pulls = message.address == ADDRESS and (len(message.bytes) == 1 or not message.read)
        else:
            self._pulls = self._sending is not None and not self._sending << message.clocks & 0x80
