"""Archie's a and m from the formation factors of plugs."""

import numpy as np

from petro.base.arrays import Array
from petro.base.frozen import frozen_value
from petro.reservoir.core_regression import correlation, fit_censored

LEAST_PLUGS = 3

_PLAUSIBLE_A = (0.3, 5.0)
PLAUSIBLE_M = (1.0, 4.0)
# a is the value at a porosity of 1, far from any plug. It is fitted only if m is then this sure.
_LARGEST_ERROR_OF_M = 0.1
_LEAST_PLUGS_FOR_A = 8


@frozen_value
class ArchieFit:
    """F = a Φ^−m."""

    a: float
    m: float
    count: int
    correlation: float
    """Of log F with −log Φ."""
    a_is_fitted: bool


def fit_archie(
    porosity: Array, formation_factor: Array, a: float | None = None, m: float | None = None
) -> ArchieFit | None:
    """Fit F = a Φ^−m (Archie 1942, Winsauer and others 1952), holding ``a`` or ``m`` if given.

    With few plugs, or a narrow range of porosity, a is held at 1. None if plugs are too few.
    """
    known = (porosity > 0) & (formation_factor > 0)
    if known.sum() < LEAST_PLUGS:
        return None
    x, y = -np.log10(porosity[known]), np.log10(formation_factor[known])
    count, r = len(x), correlation(x, y)
    if m is not None:
        return ArchieFit(float(10 ** np.median(y - m * x)), m, count, r, True)
    if a is None and count >= _LEAST_PLUGS_FOR_A:
        free = fit_censored(np.column_stack([np.ones(count), x]), y)
        log_a, slope = free.coefficients.tolist()
        # The information of a logistic error is a third of its inverse squared scale.
        sure = free.scale * np.sqrt(3) < _LARGEST_ERROR_OF_M * x.std() * np.sqrt(count)
        if sure and np.log10(_PLAUSIBLE_A[0]) <= log_a <= np.log10(_PLAUSIBLE_A[1]):
            return ArchieFit(10**log_a, slope, count, r, True)
    a = a or 1.0
    return ArchieFit(
        a, float(fit_censored(x[:, None], y - np.log10(a)).coefficients[0]), count, r, False
    )
