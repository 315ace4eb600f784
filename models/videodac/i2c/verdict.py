"""Turns the tallies into findings, folds those that follow from others, and says what was not judged."""

from dataclasses import replace

from videodac.findings import Finding, Judgement, Severity
from videodac.i2c.addresses import lm1267_hint, spell
from videodac.i2c.expectations import Expectations
from videodac.i2c.follower import Follower
from videodac.i2c.observer import Observer
from videodac.i2c.silence import no_traffic, too_fast
from videodac.lm1267.registers import ADDRESS, FIELDS
from videodac.setup import Setup
from videodac.signals import Origin
from videodac.wording import engineering

_LONGEST_STRETCH_S = 0.1  # a sensor may hold SCL for as long as it measures
_TRANSFER_RULES = ("i2c.address-nack", "i2c.nack-ignored", "i2c.partial-byte", "i2c.last-read-acked")
_REGISTER_RULES = ("lm1267.reserved-bit", "lm1267.dropped-bit", "lm1267.unmapped-register")
# What keeps a transfer from arriving, the deepest cause first
_OBSTACLES = (
    "i2c.unknown-value",
    "i2c.partial-byte",
    "i2c.address-nack",
    "i2c.last-read-acked",
    "i2c.missing-stop",
    "i2c.no-traffic",
)


def judge(observer: Observer, setup: Setup, origin: Origin, finished: bool) -> Judgement:
    """`finished`: the design ended the simulation itself."""
    return _Verdict(observer, setup, origin).judgement(finished)


class _Verdict:
    def __init__(self, observer: Observer, setup: Setup, origin: Origin) -> None:
        self._bus, self._setup, self._origin = observer, setup, origin
        self._findings: list[Finding] = []
        self._checked = {"i2c.no-traffic"}
        self._unjudged: dict[str, str] = {}

    def judgement(self, finished: bool) -> Judgement:
        bus = self._bus
        cut_short = self._close(finished)
        for tally in (bus.log, bus.timing, bus.addresses):
            self._findings += tally.findings(bus.now_s)
        if bus.addresses:
            self._account()
        else:
            self._silence()
        if bus.follower and bus.expectations:
            self._lm1267(bus.follower, bus.expectations, cut_short)
        fired = {found.rule for found in self._findings}
        unjudged = {rule: why for rule, why in self._unjudged.items() if rule not in fired}
        return Judgement(
            bus.log.with_folded(self._findings), (self._checked | fired) - set(unjudged), unjudged
        )

    def _close(self, finished: bool) -> bool:
        """True if the record ends in mid-transfer."""
        bus = self._bus
        message = bus.close()
        if message is None or not (bus.addresses or message.bytes or message.clocks > 1):
            return False
        may_be_stretching = (
            not self._origin.from_power_up
            and not bus.decoder.scl
            and bus.now_s - bus.decoder.active_s < _LONGEST_STRETCH_S
            and not (bus.follower and message.bytes and message.address == ADDRESS)  # it never does
        )
        if not may_be_stretching and bus.protocol.left_busy(message, bus.decoder, bus.now_s, finished):
            return False
        source = "recording" if self._origin.recorded else "run"
        self._unjudged["i2c.missing-stop"] = f"The {source} ends in mid-transfer."
        return True

    def _account(self) -> None:
        origin = self._origin
        self._checked |= {*_TRANSFER_RULES, "i2c.missing-stop", "i2c.timing"}
        if origin.four_state:
            self._checked.add("i2c.unknown-value")
        if origin.recorded:
            self._unjudged["i2c.contention"] = "A recording does not show who drives SDA."
        elif self._bus.follower:
            self._checked.add("i2c.contention")
        if not origin.timed:
            self._unjudged["i2c.timing"] = "The recording has no times; give `sample_rate`."
            return
        self._checked.add("i2c.spike")
        if doubtful := self._bus.timing.doubtful():
            self._unjudged["i2c.timing"] = (
                f"The sample period of {engineering(origin.resolution_s, 's')} is too long to judge "
                f"{', '.join(doubtful)}; the other intervals are in order."
            )

    def _silence(self) -> None:
        bus = self._bus
        if too_fast(bus.wires.scl_spikes):
            self._findings = [found for found in self._findings if found.rule != "i2c.spike"]
            bus.log.fold("i2c.spike", into="i2c.no-traffic")
        elif self._fold("i2c.no-traffic", (*_OBSTACLES, "i2c.timing")):
            return
        waited_s = bus.now_s - bus.start_s
        finding = no_traffic(
            self._origin, bus.lines, bus.decoder.rises, bus.wires.scl_spikes, waited_s, bus.now_s
        )
        self._findings.append(replace(finding, evidence=bus.log.latest().edges(bus.now_s)))

    def _lm1267(self, follower: Follower, expectations: Expectations, cut_short: bool) -> None:
        bus, origin = self._bus, self._origin
        if ADDRESS in bus.addresses.answered:
            self._checked.update(_REGISTER_RULES)
        elif bus.addresses.answered and not self._fold("i2c.no-traffic", _OBSTACLES):
            others = list(bus.addresses.answered)
            hint = lm1267_hint(others)
            if not origin.recorded:
                hint += " If the design holds no such device, it acknowledges itself: release SDA on the ninth clock."
            self._findings.append(
                Finding(
                    "i2c.no-traffic",
                    f"Nothing was sent to the LM1267, only to {spell(others)}.",
                    hint,
                    Severity.ERROR if origin.from_power_up else Severity.WARNING,
                    time_s=bus.transcript.transfers[0].time_s,
                    evidence=bus.transcript.plot(bus.now_s)[0],
                )
            )
        if follower.compared_reads:
            self._checked.add("lm1267.read-back")
        if self._setup.lm1267 and self._setup.lm1267.expect:
            self._expected(follower, expectations, list(self._setup.lm1267.expect), cut_short)

    def _expected(
        self, follower: Follower, expectations: Expectations, names: list[str], cut_short: bool
    ) -> None:
        rule, now_s = "lm1267.register-value", self._bus.now_s
        self._checked.add(rule)
        unwritten = expectations.unwritten()
        unseen = [name for name in names if FIELDS[name].register not in follower.known]
        if self._origin.recorded and cut_short:
            unseen += [name for name in unwritten if name not in unseen]
        if unseen:
            self._unjudged[rule] = f"The recording does not reach as far as a write of {', '.join(unseen)}."
        obstacles = _OBSTACLES if self._origin.recorded else (*_OBSTACLES, "lm1267.read-back")
        explained = set(unwritten) - set(unseen) and self._fold(rule, obstacles)
        excused = {*unseen, *(unwritten if explained else ())}
        stopped = ""
        if not self._origin.recorded:
            stopped = f"If the write comes after {engineering(now_s, 's')}, set a longer `run_for` in [i2c]."
        differing = [name for name in expectations.differing() if name not in excused]
        self._findings += expectations.findings(differing, now_s, stopped)

    def _fold(self, rule: str, causes: tuple[str, ...]) -> bool:
        """Fold a rule into the first of its possible causes that fails the check."""
        errors = {found.rule for found in self._findings if found.severity is Severity.ERROR}
        cause = next((cause for cause in causes if cause in errors and cause not in self._setup.waive), None)
        if cause:
            self._bus.log.fold(rule, into=cause)
        return cause is not None
