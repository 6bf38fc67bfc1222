"""Bounded least-squares inversion of an angle gather for a layered model (Takács 2001).

Each parameter stays inside its own bounds, and is scaled by them: they are also read as prior
knowledge, with the deviation of a uniform distribution between them. So a parameter that the data
say nothing about keeps its initial value, and the posterior covariance shows which those are.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cho_factor, cho_solve

from petro.base.arrays import Array, Mask
from petro.seismic.inversion_operator import THICKNESS, LayeredGather
from petro.seismic.tie import correlation_length
from petro.seismic.wavelets import Wavelet

# No gather follows the convolutional model more closely than this share of its rms.
_LEAST_NOISE = 0.01
# The prior deviation of the logarithm of an unknown amplitude scale: no knowledge, in effect.
_SCALE_DEVIATION = 3.0
_ROUNDS, _STEPS, _RETRIES = 12, 25, 8
# A step that gains less chi-square than this changes nothing that the data can tell.
_NEGLIGIBLE_GAIN = 0.05


@dataclass(frozen=True, eq=False)
class Solution:
    """Arrays of parameters are (4, layers), as in `petro.seismic.inversion_operator`."""

    departure: Array
    wavelet: Wavelet
    scale: float
    """Data amplitude per unit of modelled amplitude."""
    scale_error: float
    """Relative; zero if the scale was given."""
    covariance: Array
    """(layers, 4, 4): of each layer's departures, allowing for all others and for the wavelet."""
    resolution: Array
    """The share of the prior variance that the data remove, 0 to 1; NaN for a fixed parameter."""
    on_bound: Array
    """−1 on the lower bound, 1 on the upper, else 0."""
    modelled: Array
    converged: bool

    def relative_error(self, powers: tuple[float, float, float, float]) -> Array:
        """One deviation of a product of powers of each layer's parameters, as a fraction of it."""
        return np.sqrt(np.einsum("i,lij,j->l", powers, self.covariance, powers))


def best_scale(data: Array, modelled: Array) -> float:
    """The factor that gives a modelled gather the energy of the data, over their live samples.

    Regression would give too small a factor whenever the model is imperfect.
    """
    return float(np.sqrt(np.sum(data**2) / np.sum(modelled[data != 0] ** 2)))


def misfit(data: Array, modelled: Array) -> float:
    """The residual's energy as a share of the data's, over the live samples."""
    return float(np.sum((data - modelled)[data != 0] ** 2) / np.sum(data**2))


def invert_gather(
    operator: LayeredGather,
    data: Array,
    lower: Array,
    upper: Array,
    scale: float | None = None,
    wavelet_error: float = 0.0,
) -> Solution:
    """Fit ``data`` (angles, times; zero is muted) within ``lower`` ≤ departure ≤ ``upper``.

    Without ``scale`` the amplitude scale is one more unknown. Only the initial model's contrasts
    can fix it, since doubling them all and halving the scale gives nearly the same gather. The
    best-fitting pair would be a large scale with small contrasts, which need the least departure.
    So the scale is the most probable one over all models (MacKay 1992): each combination of
    contrasts that the data fix narrows as 1/scale, which adds 2 ln(scale) to the cost.

    ``wavelet_error`` is the prior deviation of each of the wavelet's variations, as a share of its
    rms. A wrong wavelet that is held would be made up for by false rock.

    The noise is not known either. It starts as the whole initial residual, and is measured again
    after each round. So is the spread of each property's departures: with bounds that are wider
    than needed, a good initial model would be spoiled to fit the noise.
    """
    problem = _Problem(operator, data, lower, upper, scale, wavelet_error)
    position: Array = np.zeros(len(problem.deviation))
    variance = problem.noise_variance(position)
    for _ in range(_ROUNDS):
        position, settled = _minimise(problem, position, variance)
        previous, variance = variance, problem.noise_variance(position)
        counted, problem.contrasts = problem.contrasts, problem.count_contrasts(position, variance)
        steady = problem.narrow_prior(position, variance) and variance > 0.9 * previous
        if settled and steady and problem.contrasts < 1.03 * counted + 0.02:
            break
    return problem.solution(position, variance, settled)


class _Problem:
    """The unknowns in units of their prior deviations: departure, shaping, and log scale."""

    def __init__(
        self,
        operator: LayeredGather,
        data: Array,
        lower: Array,
        upper: Array,
        scale: float | None,
        wavelet_error: float,
    ) -> None:
        self.operator, self.data, self.live, self.shape = operator, data, data != 0, lower.shape
        self.scale = scale or best_scale(data, operator.gather(np.zeros(self.shape)))
        self.rock = slice(0, lower.size)
        of_wavelet = np.append(
            np.full(len(operator.variations), wavelet_error), 0 if scale else _SCALE_DEVIATION
        )
        self.deviation = np.append((upper - lower) / np.sqrt(12), of_wavelet)
        unit = np.where(self.deviation > 0, self.deviation, np.inf)
        self.lower = np.append(lower, -10 * of_wavelet) / unit
        self.upper = np.append(upper, 10 * of_wavelet) / unit
        self.precision = np.ones(len(self.deviation))
        """How many times smaller each prior variance is than that of the bounds."""
        self._last: tuple[Array, Array, Array] | None = None
        self.contrasts = 0.0
        """How many combinations of contrasts the data fix."""

    def unpack(self, position: Array) -> tuple[Array, Array, float]:
        values = position * self.deviation
        scale = self.scale * float(np.exp(values[-1]))
        return values[self.rock].reshape(self.shape), values[self.rock.stop : -1], scale

    def modelled(self, position: Array) -> Array:
        departure, shaping, scale = self.unpack(position)
        return scale * self.operator.gather(departure, shaping) * self.live

    def cost(self, position: Array, variance: float) -> float:
        misfit = np.sum((self.data - self.modelled(position)) ** 2) / variance
        narrowing = 2 * self.contrasts * position[-1] * self.deviation[-1]
        return float(misfit + position @ (self.precision * position) + narrowing)

    def noise_variance(self, position: Array) -> float:
        """The residual's variance, raised as far as its samples repeat their neighbours."""
        residual = self.data - self.modelled(position)
        times = self.operator.times
        repeats = correlation_length(residual, int(self.operator.reach / (times[1] - times[0])))
        repeats *= correlation_length(residual.T, len(residual))
        energy = max(np.sum(residual**2), _LEAST_NOISE**2 * np.sum(self.data**2))
        return float(repeats * energy / self.live.sum())

    def linearised(self, position: Array, variance: float) -> tuple[Array, Array]:
        """Half the cost's Gauss–Newton Hessian, and half its downhill gradient."""
        departure, (normal, pull) = self.unpack(position)[0], self._local_equations(position)
        weights = self.deviation / np.sqrt(variance)
        hessian = self.operator.by_departure(normal, departure)
        hessian = self.operator.by_departure(hessian.T, departure)
        hessian *= weights
        hessian *= weights[:, None]
        hessian[np.diag_indices_from(hessian)] += self.precision
        downhill = (
            self.operator.by_departure(pull, departure) * self.deviation / variance
            - self.precision * position
        )
        downhill[-1] -= self.contrasts * self.deviation[-1]
        return hessian, downhill

    def count_contrasts(self, position: Array, variance: float) -> float:
        """Half the rate at which ln det(Hessian) grows with ln(scale), while the gather stays.

        The derivatives by Vp, Vs and density at fixed times grow with the scale; no others do.
        That rate expects each combination to depart by one prior deviation. Bounds are often wider
        than needed, and it would then shrink the scale; so it is held to the departure found.
        """
        rocks = slice(0, THICKNESS * self.shape[1])
        if not (self.deviation[-1] and self.deviation[rocks].any()):
            return 0.0
        departure, normal = self.unpack(position)[0], self._local_equations(position)[0]
        growing = self.operator.by_departure(normal[:, rocks], departure)[:-1]
        growing *= np.outer(self.deviation[:-1], self.deviation[rocks]) / variance
        posterior = _inverse(self.linearised(position, variance)[0][:-1, :-1])
        return float(
            np.clip(np.sum(posterior[:, rocks] * growing), 0, np.sum(position[rocks] ** 2))
        )

    def narrow_prior(self, position: Array, variance: float) -> bool:
        """Give each property its most probable spread (MacKay 1992); True if that has settled.

        Its variance is the sum of the squared departures over the number of combinations that the
        data fix. The bounds count as one more combination, and are the limit.
        """
        posterior = np.diag(_inverse(self.linearised(position, variance)[0]))
        fixed, spent = (
            values[self.rock].reshape(self.shape).sum(axis=1)
            for values in (1 - self.precision * posterior, position**2)
        )
        found = np.repeat(np.maximum((fixed + 1) / (spent + 1), 1), self.shape[1])
        found[self.deviation[self.rock] == 0] = 1
        steady = np.allclose(found, self.precision[self.rock], rtol=0.2)
        self.precision[self.rock] = found
        return steady

    def _local_equations(self, position: Array) -> tuple[Array, Array]:
        """JᵀJ and Jᵀr, by the operator's local parameters and the log scale."""
        if self._last and self._last[0] is position:  # Each round ends with several uses of one.
            return self._last[1:]
        self._last = None
        departure, shaping, scale = self.unpack(position)
        modelled, size = self.modelled(position), len(position)
        normal, pull = np.zeros((size, size)), np.zeros(size)
        for times, columns, change in self.operator.derivatives(departure, shaping):
            live, columns = self.live[:, times], np.append(columns, size - 1)
            rows = np.column_stack([scale * change[live], modelled[:, times][live]])
            normal[np.ix_(columns, columns)] += rows.T @ rows
            pull[columns] += (self.data - modelled)[:, times][live] @ rows
        self._last = position, normal, pull
        return normal, pull

    def solution(self, position: Array, variance: float, converged: bool) -> Solution:
        """Errors are those that the whole bounds allow, since one layer may be far off."""
        self.precision[:] = 1
        departure, shaping, scale = self.unpack(position)
        posterior = _inverse(self.linearised(position, variance)[0])
        covariance = posterior * np.outer(self.deviation, self.deviation)
        free = self.deviation > 0
        sides = np.select(
            [free & (position >= self.upper), free & (position <= self.lower)], [1.0, -1.0]
        )
        return Solution(
            departure=departure,
            wavelet=self.operator.wavelet(shaping),
            scale=scale,
            scale_error=float(np.sqrt(covariance[-1, -1])),
            covariance=np.einsum(
                "iljl->lij", covariance[self.rock, self.rock].reshape(self.shape * 2)
            ),
            resolution=np.where(free, 1 - np.diag(posterior), np.nan)[self.rock].reshape(
                self.shape
            ),
            on_bound=sides[self.rock].reshape(self.shape),
            modelled=self.modelled(position),
            converged=converged,
        )


def _inverse(hessian: Array) -> Array:
    """A parameter that is held has a row of the identity, and costs nothing."""
    free = np.ix_(*[np.diag(hessian) != 1] * 2)
    inverse = np.eye(len(hessian))
    inverse[free] = np.linalg.inv(hessian[free])
    return inverse


def _minimise(problem: _Problem, position: Array, variance: float) -> tuple[Array, bool]:
    """Levenberg–Marquardt steps within the bounds. Also says whether they came to rest.

    It works on normal equations, summed a few times at once, where SciPy's bounded solvers would
    need the whole Jacobian in memory.
    """
    cost, damping = problem.cost(position, variance), 0.0
    for _ in range(_STEPS):
        hessian, downhill = problem.linearised(position, variance)
        for _ in range(_RETRIES):
            damped = hessian + damping * np.eye(len(position))
            step = _bounded_step(
                damped, downhill, problem.lower - position, problem.upper - position
            )
            trial = _snapped(position + step, problem.lower, problem.upper)
            gain = cost - problem.cost(trial, variance)
            if gain > 0:
                position, cost, damping = trial, cost - gain, damping / 5
                break
            damping = max(10 * damping, 1.0)
        if gain < _NEGLIGIBLE_GAIN:
            return position, True
    return position, False


def _bounded_step(hessian: Array, downhill: Array, lower: Array, upper: Array) -> Array:
    """The Newton step, solved again for the others as parameters come to rest on their bounds."""
    held: Mask = ((lower >= 0) & (downhill <= 0)) | ((upper <= 0) & (downhill >= 0))
    step = np.zeros(len(downhill))
    while not held.all():
        free = ~held
        pull = downhill[free] - hessian[np.ix_(free, held)] @ step[held]
        step[free] = cho_solve(cho_factor(hessian[np.ix_(free, free)]), pull)
        beyond = (step < lower) | (step > upper)
        if not beyond.any():
            break
        step, held = np.clip(step, lower, upper), held | beyond
    return step


def _snapped(position: Array, lower: Array, upper: Array) -> Array:
    """The position with rounding errors at the bounds taken out."""
    return np.select([position < lower + 1e-9, position > upper - 1e-9], [lower, upper], position)
