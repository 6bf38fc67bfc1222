"""Rock types as classes of the flow zone indicator, FZI (Amaefule and others 1993)."""

import numpy as np

from petro.base.arrays import Array, divide, quantile
from petro.base.frozen import frozen_value
from petro.calibration.permeability import PlugData

# In tighter rock FZI is the quotient of two numbers that are both mostly noise.
LEAST_PERMEABILITY, LEAST_POROSITY = 0.1, 0.03
_LEAST_PLUGS_PER_TYPE = 10
_STEPS = 50
_FOUND = 0.5


@frozen_value
class RockType:
    """A class of plugs. FZI is in µm; porosity and permeability, in mD, are medians."""

    code: int
    least_fzi: float
    plugs: int
    porosity: float
    permeability: float
    found: float
    """The share of its plugs that the logs put in it."""


def flow_zone_indicator(porosity: Array, permeability: Array) -> Array:
    """FZI = 0.0314 √(K/Φ) (1 − Φ)/Φ, in µm, with K in mD."""
    return 0.0314 * np.sqrt(divide(permeability, porosity)) * divide(1 - porosity, porosity)


def rock_type(porosity: Array, permeability: Array, limits: list[float]) -> Array:
    """0 in tight rock; else 1, and one more for each of the ``limits`` that FZI reaches."""
    kind = 1.0 + np.searchsorted(
        sorted(limits), flow_zone_indicator(porosity, permeability), "right"
    )
    kind[(porosity < LEAST_POROSITY) | (permeability < LEAST_PERMEABILITY)] = 0
    return np.where(np.isfinite(porosity + permeability), kind, np.nan)


def describe_types(plugs: PlugData, predicted: Array, limits: list[float]) -> list[RockType]:
    """``predicted`` is each plug's permeability from the logs, by a fit that has not seen it."""
    true = rock_type(plugs.porosity, plugs.permeability, limits)
    true[plugs.side < 0] = 0  # Too tight to measure.
    logged, found = rock_type(plugs.log_porosity, predicted, limits), []
    for code, least in enumerate([np.nan, 0.0, *sorted(limits)]):
        if (rows := true == code).any():
            share = float(divide(np.sum(logged[rows] == code), np.isfinite(logged[rows]).sum()))
            middle = (quantile(each[rows], 0.5) for each in (plugs.porosity, plugs.permeability))
            found.append(RockType(code, least, int(rows.sum()), next(middle), next(middle), share))
    return found


def choose_limits(plugs: PlugData, predicted: Array, most: int) -> list[float]:
    """The most classes in each of which the logs place half of its plugs; else two."""
    exact, limits = plugs[plugs.side == 0], []
    for count in range(most, 1, -1):
        limits = fit_limits(exact.porosity, exact.permeability, count)
        if not any(t.code and t.found < _FOUND for t in describe_types(plugs, predicted, limits)):
            break
    return limits


def fit_limits(porosity: Array, permeability: Array, types: int) -> list[float]:
    """The FZI between the classes, by k-means on its logarithm; fewer types for few plugs."""
    flows = rock_type(porosity, permeability, []) == 1
    types = min(types, int(flows.sum()) // _LEAST_PLUGS_PER_TYPE)
    if types < 2:
        return []
    values = np.log10(flow_zone_indicator(porosity[flows], permeability[flows]))
    values = values.clip(*np.quantile(values, [0.05, 0.95]))  # Cracked plugs are no rock type.
    limits = np.quantile(values, np.arange(1, types) / types)
    for _ in range(_STEPS):
        member = np.searchsorted(limits, values)
        means = np.array([values[member == number].mean() for number in np.unique(member)])
        limits = (means[1:] + means[:-1]) / 2
    return sorted({float(f"{10**limit:.2g}") for limit in limits})
