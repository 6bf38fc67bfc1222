"""Linear regression that resists outliers and respects detection limits."""

import numpy as np

from petro.base.arrays import Array
from petro.base.frozen import frozen

# Keeps the scale above zero, and the fit finite, when the points lie exactly on a line.
_LEAST_SCALE = 1e-3
_MOST_STEPS = 60


@frozen
class CensoredFit:
    """Coefficients, and the scale of the logistic scatter about them."""

    coefficients: Array
    scale: float


def fit_censored(design: Array, values: Array, side: Array | None = None) -> CensoredFit:
    """Fit ``values ≈ design @ coefficients`` by maximum likelihood, with logistic errors.

    ``side`` is −1 where the true value is below the one given, +1 where above, and 0 where it is
    measured. The pull of a residual is bounded (it goes as tanh), so a fractured plug counts for
    little. In coefficients/scale and 1/scale the likelihood is concave (Olsen 1978), and Newton's
    method finds its one maximum. It is written out because importing scipy.optimize would cost
    more than the whole interpretation of a well.
    """
    side = np.zeros(len(values)) if side is None else side
    start = np.linalg.lstsq(design, values)[0]
    scale = max(0.6 * float(np.sqrt(np.mean((values - design @ start) ** 2))), _LEAST_SCALE)
    terms = np.column_stack([-design, values])
    # Each point adds log F(z) unless it is a lower bound, and log F(−z) unless it is an upper one.
    below, above = (side <= 0).astype(float), (side >= 0).astype(float)
    measured = max(float(np.sum(side == 0)), 1.0)

    def likelihood(at: Array) -> float:
        if at[-1] <= 0:
            return -np.inf
        z = terms @ at
        tails = below @ z - (below + above) @ np.logaddexp(0, z)
        return float(tails + measured * (np.log(at[-1]) - (_LEAST_SCALE * at[-1]) ** 2 / 2))

    point = np.append(start, 1.0) / scale
    best = likelihood(point)
    for _ in range(_MOST_STEPS):
        chance = (1 + np.tanh(terms @ point / 2)) / 2
        gradient = (below - (below + above) * chance) @ terms
        gradient[-1] += measured * (1 / point[-1] - _LEAST_SCALE**2 * point[-1])
        curvature = (terms.T * ((below + above) * chance * (1 - chance))) @ terms
        curvature[-1, -1] += measured * (1 / point[-1] ** 2 + _LEAST_SCALE**2)
        step = np.linalg.lstsq(curvature, gradient, rcond=1e-13)[0]
        if gradient @ step < 1e-9:
            break
        while (trial := likelihood(point + step)) < best and np.abs(step).max() > 1e-12:
            step /= 2
        point, best = point + step, trial
    return CensoredFit(point[:-1] / point[-1], float(1 / point[-1]))


def correlation(first: Array, second: Array) -> float:
    """Pearson's r over the pairs that are known; NaN if either side does not vary."""
    known = np.isfinite(first) & np.isfinite(second)
    if known.sum() < 3 or min(np.ptp(first[known]), np.ptp(second[known])) < 1e-9:
        return np.nan
    return float(np.corrcoef(first[known], second[known])[0, 1])
