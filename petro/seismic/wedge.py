"""The wedge model: how the reflections from the top and base of a thin bed interfere."""

from typing import NamedTuple

import numpy as np

from petro.core.arrays import Array
from petro.seismic.reflectivity import Medium, interfaces, zoeppritz_pp
from petro.seismic.synthetic import convolve_reflections, time_axis
from petro.seismic.wavelets import Wavelet

_TRACES = 121
_SAMPLES_PER_PERIOD = 64


class Wedge(NamedTuple):
    """Normal-incidence traces of a bed that thickens from nothing."""

    thickness: Array
    """m, one for each trace."""
    base_time: Array
    times: Array
    """s from the top of the bed."""
    traces: Array
    amplitude: Array
    """The largest absolute amplitude of each trace."""
    tuning_thickness: float
    """Where the two reflections reinforce most; NaN if they have the same sign."""


def model_wedge(rocks: Medium, wavelet: Wavelet) -> Wedge:
    """The wedge of the second of three rocks, up to a wavelength thick (Widess 1973)."""
    period = 1 / wavelet.peak_frequency
    base_time = np.linspace(0, 2 * period, _TRACES)
    thickness = base_time * np.asarray(rocks.vp)[1] / 2
    top, base = zoeppritz_pp(*interfaces(rocks), 0.0).real[:, 0]
    coefficients = np.vstack([np.full(_TRACES, top), base * np.eye(_TRACES)])
    times = time_axis(-1.2 * period, 3.2 * period, period / _SAMPLES_PER_PERIOD)
    traces = convolve_reflections(coefficients, np.append(0.0, base_time), wavelet, times)
    amplitude = np.abs(traces).max(axis=1)
    tuning = float(thickness[amplitude.argmax()]) if top * base < 0 else np.nan
    return Wedge(thickness, base_time, times, traces, amplitude, tuning)
