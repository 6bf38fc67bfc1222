"""The gather of a layered model, and its derivatives.

A model is given by its departure from the initial one: (4, layers) natural logarithms of the
ratios of Vp, Vs, density and thickness. In these the time through a layer is nearly linear.
The wavelet departs from the given one by its ``shaping``: the weights of its likely variations.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from petro.core.arrays import Array
from petro.seismic.reflectivity import Complex, Medium, interfaces, zoeppritz_pp
from petro.seismic.synthetic import convolve_reflections
from petro.seismic.wavelet_estimation import wavelet_variations
from petro.seismic.wavelets import Wavelet

VP, VS, DENSITY, THICKNESS = range(4)
_OVERSAMPLING = 32
_NUDGE = 1e-6


class LayeredGather:
    """Angle gathers (angles, times) by exact coefficients and the convolutional model.

    ``edges`` are the two-way times of the top of each layer; the first stays where it is.
    If ``stretched``, the wavelet lengthens by 1/cos θ, as moveout correction leaves it.
    """

    def __init__(
        self,
        layers: Medium,
        edges: Array,
        angles: Array,
        times: Array,
        wavelet: Wavelet,
        stretched: bool,
    ) -> None:
        self.initial = np.array(layers, dtype=float)
        self.angles, self.times, self.reach = angles, times, wavelet.reach
        self._edges = edges
        self._squeeze = np.cos(np.radians(angles)) if stretched else np.ones(len(angles))
        step = (times[1] - times[0]) / _OVERSAMPLING
        self._lags = np.arange(-wavelet.reach - 2 * step, wavelet.reach + 2 * step, step)
        self._wavelet, self.variations = wavelet, wavelet_variations(wavelet)
        self._pulse = self._analytic(wavelet.amplitude)
        self._varied = np.array([self._analytic(amplitude) for amplitude in self.variations])

    def wavelet(self, shaping: Array) -> Wavelet:
        return replace(self._wavelet, amplitude=self._wavelet.amplitude + shaping @ self.variations)

    def _layers(self, departure: Array) -> Medium:
        return Medium(*(self.initial * np.exp(departure[:THICKNESS])))

    def edges(self, departure: Array) -> Array:
        return self._edges[0] + np.append(0.0, np.cumsum(self._durations(departure)))

    def gather(self, departure: Array, shaping: Array | None = None) -> Array:
        coefficients = zoeppritz_pp(*interfaces(self._layers(departure)), self.angles)
        pulses = self._placed(self._shaped(shaping), departure)
        return np.array([(p @ r).real for p, r in zip(pulses, coefficients.T, strict=True)])

    def derivatives(self, departure: Array, shaping: Array) -> Iterator[Array]:
        """For each angle, how its trace changes with the departure, then with the shaping."""
        upper, lower = (np.array(side) for side in interfaces(self._layers(departure)))
        nudges = np.exp(_NUDGE * np.eye(3))[..., None]
        base = self._coefficients(upper, lower)
        by_upper = np.array([self._coefficients(upper * n, lower) - base for n in nudges]) / _NUDGE
        by_lower = np.array([self._coefficients(upper, lower * n) - base for n in nudges]) / _NUDGE
        durations, pulse = self._durations(departure), self._shaped(shaping)
        slope = np.gradient(pulse, self._lags[1] - self._lags[0])
        shapes = (self._placed(shape, departure) for shape in (pulse, slope, *self._varied))
        for angle, (pulses, slopes, *varied) in enumerate(zip(*shapes, strict=True)):
            change = np.zeros((len(self.times), 4, len(self._edges)))
            change[:, :THICKNESS, :-1] = (pulses[:, None] * by_upper[:, angle]).real
            change[:, :THICKNESS, 1:] += (pulses[:, None] * by_lower[:, angle]).real
            # A thicker or slower layer delays every reflection from its base down.
            delay = -(slopes * base[angle]).real * self._squeeze[angle]
            change[:, THICKNESS, :-1] = np.cumsum(delay[:, ::-1], axis=1)[:, ::-1] * durations
            change[:, VP] -= change[:, THICKNESS]
            by_shaping = [(one @ base[angle]).real for one in varied]
            yield np.column_stack([change.reshape(len(self.times), -1), *by_shaping])

    def _analytic(self, amplitude: Array) -> Complex:
        """The real part of a coefficient times this pulse is its reflection, even past critical."""
        wavelet = replace(self._wavelet, amplitude=amplitude)
        plain, turned = convolve_reflections(np.array([[1, 1j]]), np.zeros(1), wavelet, self._lags)
        return plain - 1j * turned

    def _shaped(self, shaping: Array | None) -> Complex:
        return self._pulse if shaping is None else self._pulse + shaping @ self._varied

    def _coefficients(self, upper: Array, lower: Array) -> Complex:
        return zoeppritz_pp(Medium(*upper), Medium(*lower), self.angles).T

    def _durations(self, departure: Array) -> Array:
        return np.diff(self._edges) * np.exp(departure[THICKNESS] - departure[VP])[:-1]

    def _placed(self, shape: Complex, departure: Array) -> Iterator[Complex]:
        """For each angle, (times, interfaces): the shape at the time of each interface."""
        lags = self.times[:, None] - self.edges(departure)[1:]
        placed = None
        for squeeze in self._squeeze:
            if placed is None or squeeze != 1:
                placed = np.interp(lags * squeeze, self._lags, shape, left=0, right=0)
            yield placed
