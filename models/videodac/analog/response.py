"""Linear networks between an ideal step and the probe: the DAC's output, a filter, the LM1267."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from videodac.setup import DacSetup

Floats = NDArray[np.float64]

SETTLED_TIME_CONSTANTS = 12  # 6 ppm of a step is left
POLE_SEPARATION = 1e-4  # relative; partial fractions need poles that differ

BESSEL_5 = (1, 15, 105, 420, 945, 945)  # the fifth-order Bessel polynomial
BESSEL_5_CORNER = 2.42741  # rad/s at which it is 3 dB down

LM1267_OVERSHOOT = 0.08  # active video signal electrical characteristics


@dataclass(frozen=True)
class Response:
    """A network with a gain of 1 at DC. Poles and zeros are in rad/s."""

    poles: tuple[complex, ...] = ()
    zeros: tuple[complex, ...] = ()
    delay_s: float = 0.0

    def then(self, other: "Response") -> Self:
        """This network followed by another."""
        return type(self)(self.poles + other.poles, self.zeros + other.zeros, self.delay_s + other.delay_s)

    @property
    def duration_s(self) -> float:
        """Time after which a step is over."""
        return self.delay_s + SETTLED_TIME_CONSTANTS * max((-1 / p.real for p in self.poles), default=0)

    def gain_db(self, frequency_hz: ArrayLike) -> Floats:
        s = 2j * np.pi * np.asarray(frequency_hz, float)[..., None]
        gain = np.prod(1 - s / np.array(self.zeros), -1) / np.prod(1 - s / np.array(self.poles), -1)
        decibels: Floats = 20 * np.log10(np.abs(gain))
        return decibels

    def step(self, time_s: ArrayLike) -> Floats:
        """The answer to a unit step at time 0. It is in closed form, so exact however it is sampled."""
        distinct: list[complex] = []
        for pole in self.poles:
            while any(abs(pole / other - 1) < POLE_SEPARATION for other in distinct):
                pole *= 1 + POLE_SEPARATION
            distinct.append(pole)
        poles, zeros = np.array(distinct, complex), np.array(self.zeros, complex)
        since_s = np.asarray(time_s, float) - self.delay_s
        level = np.ones(since_s.shape)
        for index, pole in enumerate(poles):
            residue = np.prod(1 - pole / zeros) / np.prod(1 - pole / np.delete(poles, index))
            level -= (residue * np.exp(pole * np.maximum(since_s, 0))).real
        return np.where(since_s >= 0, level, 0)


@dataclass(frozen=True)
class _Output:
    """A fast edge, of which a few per cent arrive late.

    The first three figures are fitted so that one response meets all that its data sheet says.
    """

    edge_s: float  # time constant
    tail_share: float
    tail_s: float  # time constant
    delay_s: float  # td(A), from the clock to 50 %
    pin_capacitance_f: float


# Rise 2 ns, settling 5 to 9 ns and table 5's excess droop. Only a maximum is given for the delay.
_THS8133 = _Output(edge_s=0.8e-9, tail_share=0.031, tail_s=12.5e-9, delay_s=9e-9, pin_capacitance_f=8e-12)
# Rise 3.5 ns, settling 15 ns, 1 dB down at 50 MHz and 3 dB at 100 MHz. No pin capacitance is given.
_THS8135 = _Output(edge_s=1.44e-9, tail_share=0.026, tail_s=56e-9, delay_s=4e-9, pin_capacitance_f=0)


def current_response(setup: DacSetup) -> Response:
    """From the clock edge at which an output changes to its current."""
    output = _THS8135 if setup.part.is_ths8135 else _THS8133
    half_way_s = -output.edge_s * np.log(1 - 0.5 / (1 - output.tail_share))
    return Response(
        poles=(-1 / output.edge_s, -1 / output.tail_s),
        zeros=(-1 / (output.tail_s * (1 - output.tail_share)),),
        delay_s=output.delay_s - half_way_s,
    )


def dac_response(setup: DacSetup) -> Response:
    """From that clock edge to the voltage on the load, behind the reconstruction filter if there is one."""
    response = current_response(setup)
    if farads := setup.capacitance + (_THS8135 if setup.part.is_ths8135 else _THS8133).pin_capacitance_f:
        response = response.then(Response(poles=(-1 / (setup.load * farads),)))
    return response.then(filter_response(setup.filter)) if setup.filter else response


def filter_response(corner_hz: float) -> Response:
    """A fifth-order Bessel low-pass, which slows an edge without making it ring."""
    return Response(poles=tuple(np.roots(BESSEL_5) * 2 * np.pi * corner_hz / BESSEL_5_CORNER))


def lm1267_response(bandwidth_hz: float) -> Response:
    """Two poles with the data sheet's overshoot, 3 dB down at `bandwidth_hz`."""
    damping = -np.log(LM1267_OVERSHOOT) / np.hypot(np.pi, np.log(LM1267_OVERSHOOT))
    peaking = 1 - 2 * damping**2
    natural = 2 * np.pi * bandwidth_hz / np.sqrt(peaking + np.hypot(peaking, 1))
    return Response(poles=tuple(natural * np.roots((1, 2 * damping, 1))))


def hold_droop_db(frequency_hz: ArrayLike, clock_hz: float) -> Floats:
    """The sin(x)/x loss of holding each sample for one clock."""
    decibels: Floats = 20 * np.log10(np.abs(np.sinc(np.asarray(frequency_hz, float) / clock_hz)))
    return decibels
