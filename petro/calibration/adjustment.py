"""Adjust parameters to core, and keep the change only if it predicts left-out plugs better.

Plugs are in depth order, and whole wells or blocks of depth are left out, as for permeability.
"""

from collections.abc import Callable

import numpy as np

from petro.base.arrays import Array, Mask, Values, robust_deviation
from petro.base.frozen import frozen
from petro.calibration.permeability import LEAST_PLUGS, LEAST_PLUGS_TO_REFINE, folds

FLOWING = 1.0  # mD: a plug above it should lie in net rock, and one below it should not.
_ALIKE = 4.0  # About this many neighbouring plugs make one independent measurement.
_LARGEST = 2.0  # Times a parameter's prior error.
_WORTHWHILE_POROSITY, _WORTHWHILE_NET = 0.05, 0.15  # Shares of the error.
_LEAST_OF_EACH = 10
_MOST_GAIN = 5.0


@frozen
class Adjustment:
    """A fit to all plugs, with the errors on left-out plugs without and with it."""

    values: Array
    before: float
    after: float
    is_worthwhile: bool
    count: int


def _left_out(well: Array, predict: Callable[[Mask], Array]) -> Array:
    """Each plug as predicted from the other parts. ``predict`` is given the plugs to fit to."""
    parts, block = np.unique(folds(well), return_inverse=True)
    trials = np.array([predict(block != number) for number in range(len(parts))])
    return np.asarray(trials[block, np.arange(len(well))])


def fit_porosity(
    misses: Array, sensitivities: Array, prior_errors: Array, well: Values = 0.0
) -> Adjustment | None:
    """The changes of parameters that best explain ``misses``, core less log porosity.

    ``sensitivities`` is plugs × parameters. Each change is damped by its prior error.
    """
    known = np.isfinite(misses) & np.isfinite(sensitivities).all(axis=1)
    if known.sum() < LEAST_PLUGS_TO_REFINE:
        return None
    well = np.broadcast_to(well, len(known))[known]
    misses, design = misses[known], sensitivities[known] * prior_errors
    scatter = max(robust_deviation(misses - np.median(misses)), 0.005)
    tamed = np.median(misses) + np.clip(misses - np.median(misses), -2 * scatter, 2 * scatter)

    def fit(rows: Mask) -> Array:
        normal = design[rows].T @ design[rows] + _ALIKE * scatter**2 * np.eye(len(prior_errors))
        return np.linalg.solve(normal, design[rows].T @ tamed[rows]).clip(-_LARGEST, _LARGEST)

    left = misses - _left_out(well, lambda rows: design @ fit(rows))
    before, after = (float(np.sqrt(np.mean(values**2))) for values in (misses, left))
    values = fit(np.ones(len(misses), dtype=bool)) * prior_errors
    is_worthwhile = after < (1 - _WORTHWHILE_POROSITY) * before
    return Adjustment(values, before, after, is_worthwhile, len(misses))


def fit_carbon(logged: Array, measured: Array) -> Adjustment | None:
    """The gain and offset that take organic carbon from the logs to that of the laboratory."""
    known = np.isfinite(logged + measured)
    if known.sum() < LEAST_PLUGS:
        return None
    logged, measured = logged[known], measured[known]

    def fit(rows: Mask) -> Array:
        spread = np.var(logged[rows])
        together = np.cov(logged[rows], measured[rows], bias=True)[0, 1]
        gain = np.clip(together / spread, 0, _MOST_GAIN) if spread else 1.0
        return np.array([gain, np.mean(measured[rows] - gain * logged[rows])])

    left = measured - _left_out(0 * logged, lambda rows: np.polyval(fit(rows), logged))
    before, after = (float(np.sqrt(np.mean(miss**2))) for miss in (measured - logged, left))
    values = fit(np.ones(len(logged), dtype=bool))
    return Adjustment(values, before, after, after < before, len(logged))


def fit_cut_offs(
    flows: Mask, candidates: Array, in_net: Mask, well: Values = 0.0
) -> Adjustment | None:
    """The row of ``candidates`` that best tells plugs that flow from those that do not.

    ``in_net`` is candidates × plugs, and its first row is the present one, which wins a tie. The
    error is the share of the plugs that are misplaced.
    """
    if min(flows.sum(), (~flows).sum()) < _LEAST_OF_EACH:
        return None
    costs = (in_net != flows) / len(flows)

    def best(rows: Mask) -> int:
        return int(costs[:, rows].sum(axis=1).argmin())

    before = float(costs[0].sum())
    well = np.broadcast_to(well, len(flows))
    after = float(_left_out(well, lambda rows: costs[best(rows)]).sum())
    values = candidates[best(np.ones(len(flows), dtype=bool))]
    is_worthwhile = after < (1 - _WORTHWHILE_NET) * before and before - after > 0.02
    return Adjustment(values, before, after, is_worthwhile, len(flows))
