"""The figures that a lab would note beside the traces: edges, droop, corners and linearity."""

from typing import NamedTuple

import numpy as np

from videodac.analog.corners import gain_corners, reference_corners
from videodac.analog.response import Response, hold_droop_db
from videodac.analog.sample_part import tolerances
from videodac.analog.waveform import Probe, crossings, fine_step
from videodac.dac.levels import video_span
from videodac.findings import Measurement

SETTLED = 0.02  # the data sheets' band for the settling time


class StepTimes(NamedTuple):
    """Of a full-scale step, as the data sheets define them. The model falls as it rises."""

    delay_s: float  # from the clock to 50 %
    edge_s: float  # from 10 to 90 %
    settling_s: float  # from 50 % until it stays within 2 %


def step_times(response: Response) -> StepTimes:
    time_s, level = fine_step(response)
    begun_s, half_s, nearly_s = (float(crossings(time_s, level, share)[0]) for share in (0.1, 0.5, 0.9))
    settled_s = float(crossings(time_s, np.abs(level - 1), SETTLED)[-1])
    return StepTimes(half_s, nearly_s - begun_s, settled_s - half_s)


def output_figures(probe: Probe) -> list[Measurement]:
    """At the load, with its capacitance and the filter."""
    times = step_times(probe.response)
    figures = [
        Measurement("Output delay", "ns", times.delay_s * 1e9),
        Measurement("Rise and fall time, 10 to 90 %", "ns", times.edge_s * 1e9),
        Measurement("Settling time to 2 %", "ns", times.settling_s * 1e9),
    ]
    if clock_hz := probe.dac.clock_hz:
        pixel_hz = clock_hz / probe.dac.config.format.pixel_clocks
        hold_db, excess_db = hold_droop_db(pixel_hz / 2, pixel_hz), probe.response.gain_db(pixel_hz / 2)
        figures += [
            Measurement("sin(x)/x droop at half the pixel rate", "dB", float(hold_db)),
            Measurement("Excess droop at half the pixel rate", "dB", float(excess_db)),
        ]
    return figures


def sample_figures(probe: Probe) -> list[Measurement]:
    """The worst of the sample part's three channels, beside the data sheet's limits."""
    if not (sample := probe.sample):
        return []
    limits = tolerances(probe.dac.setup.part, probe.dac.config.range)
    figures = [
        Measurement("INL", "LSB", float(np.abs(sample.inl_lsb).max()), high=limits.inl_lsb[1]),
        Measurement("DNL", "LSB", float(np.abs(sample.dnl_lsb).max()), high=limits.dnl_lsb[1]),
        Measurement("Imbalance between channels", "%", sample.imbalance * 100, high=limits.imbalance * 100),
    ]
    if limits.sync_imbalance:
        worst = float(np.abs(sample.positive_sync - 1).max())
        figures.append(Measurement("Imbalance of sync", "%", worst * 100, high=limits.sync_imbalance * 100))
    return figures


def corner_figures(probe: Probe) -> dict[str, tuple[float, ...]]:
    """Minimum, typical and maximum in mV, by name."""
    dac, green = probe.dac, probe.levels[0]
    least, most = gain_corners(dac.setup, dac.config)
    lsb_v = green.step * (2**dac.setup.part.bits - 1) / 1023  # of ten bits
    video_v = lsb_v * (1023 if dac.generic else video_span(dac.config.range))
    amplitudes = {"Black to white": video_v, "Sync": green.sync, "White above ground": green.black + video_v}
    return {
        "Reference": tuple(volts * 1e3 for volts in reference_corners(dac.setup)),
        **{name: (v * least * 1e3, v * 1e3, v * most * 1e3) for name, v in amplitudes.items() if v},
    }
