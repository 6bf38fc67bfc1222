"""Sums and averages over the samples of a zone."""

import numpy as np

from petro.core.arrays import Array


def weighted_mean(values: Array, weights: Array) -> float:
    """The mean over the samples that have both a value and a weight; NaN if none has."""
    live = np.isfinite(values) & (weights > 0)
    return float(np.average(values[live], weights=weights[live])) if live.any() else np.nan


def flagged_thickness(flag: Array, thickness: Array) -> float:
    """The thickness in which a flag is 1; NaN, not nil, where it was never evaluated."""
    return float(np.nansum(flag * thickness)) if np.isfinite(flag).any() else np.nan


def hydrocarbon_column(porosity: Array, saturation: Array, pay: Array, thickness: Array) -> float:
    """Σ Φ (1 − S_w) h over the pay: the height of the hydrocarbon with the rock taken away."""
    return flagged_thickness(pay, np.nan_to_num(porosity * (1 - saturation)) * thickness)
