"""Permeability from porosity. Porosities and saturations are fractions; the result is in mD."""

import numpy as np

from petro.base.arrays import Array, Values, divide, filled
from petro.base.curves import SHALE_VOLUME
from petro.base.elementwise import elementwise

# The rock is taken as sealed this far in shale volume beyond the limit, and as tight as this.
SEALING_INTERVAL = 0.45
SHALE_PERMEABILITY = 1e-3
USUAL_SHALE_LIMIT = SHALE_VOLUME
# No relation of this kind means anything below a nanodarcy.
LEAST_PERMEABILITY = 1e-6
# Half-width, in decades, of the band that holds four plugs in five when there is no core.
UNCORED_BAND = 1.3
# The scatter of plugs within one sand, in decades. The rest of that band is the error of its level.
UNCORED_SCATTER = 0.6
# Intercept and slope of log₁₀ K on total porosity: least squares on the sands of eight wells.
USUAL_LINE = (-1.7, 16.7)
_FABRICS = (0.5, 4.0)


@elementwise
def timur_permeability(porosity: Values, irreducible_saturation: Values) -> Array:
    """Permeability by Timur's relation, K = 8581 Φ^4.4/S_wi².

    It was fitted to 155 sandstones, and may be wrong tenfold without core. The published constant,
    0.136, is for Φ and S_wi in per cent.

    Parameters
    ----------
    porosity : array_like
        Effective porosity, v/v.
    irreducible_saturation : array_like
        Irreducible water saturation, v/v. The logged S_w equals it only above the transition zone.

    Returns
    -------
    array_like
        Permeability, mD.

    References
    ----------
    Timur, A. (1968). An investigation of permeability, porosity, and residual water saturation
    relationships for sandstone reservoirs. The Log Analyst 9(4), 8–17.

    Examples
    --------
    >>> print(round(timur_permeability(0.2, irreducible_saturation=0.2)))
    180
    """
    return divide(
        0.136 * (100 * np.maximum(porosity, 0)) ** 4.4, (100 * irreducible_saturation) ** 2
    )


@elementwise
def coates_permeability(porosity: Values, irreducible_saturation: Values) -> Array:
    """Permeability by the free-fluid model, K = (100 Φ² (1 − S_wi)/S_wi)².

    It is for sandstone, and may be wrong tenfold without core.

    Parameters
    ----------
    porosity : array_like
        Effective porosity, v/v.
    irreducible_saturation : array_like
        Irreducible water saturation, v/v. The logged S_w equals it only above the transition zone.

    Returns
    -------
    array_like
        Permeability, mD.

    References
    ----------
    Coates, G. and Denoo, S. (1981). The producibility answer product. The Technical Review
    (Schlumberger) 29(2), 54–63.

    Examples
    --------
    >>> print(round(coates_permeability(0.2, irreducible_saturation=0.2)))
    256
    """
    free_to_bound = divide(1 - irreducible_saturation, irreducible_saturation)
    return (100 * np.maximum(porosity, 0) ** 2 * free_to_bound) ** 2


@elementwise
def sandstone_permeability(
    total_porosity: Values, effective_porosity: Values, shale_volume: Values = 0.0
) -> Array:
    """Permeability of sandstone without core, from porosity and shale alone.

    log₁₀ K = 7.15 + 7.5 log₁₀ Φ_t + log₁₀(1 − V_sh) − ((Φ_t − Φ_e)/0.165)⁶

    The law is petro's own. Porosity above 0.36 adds nothing to it. Laminae of shale take their
    share of the flow area, and clay that binds much water closes the rest. The constants are fitted
    to the plugs of six wells in four basins, and to shale, which must not flow. It is often wrong
    tenfold, and by more in carbonates.

    Parameters
    ----------
    total_porosity, effective_porosity : array_like
        v/v. Their difference is the water bound in shale.
    shale_volume : array_like
        Shale volume, v/v. Where it is missing, the rock is taken as clean.

    Returns
    -------
    array_like
        Permeability, mD; at least one nanodarcy.

    Examples
    --------
    >>> print(round(sandstone_permeability(0.2, 0.2)))
    81
    """
    clean = 10**7.15 * np.clip(total_porosity, 0, 0.36) ** 7.5
    choked = 10 ** -((np.maximum(total_porosity - effective_porosity, 0) / 0.165) ** 6)
    return np.maximum(clean * (1 - filled(shale_volume)) * choked, LEAST_PERMEABILITY)


@elementwise
def carbonate_permeability(porosity: Values, rock_fabric: Values) -> Array:
    """Permeability of carbonate without core, from its porosity and the size of its particles.

    log₁₀ K = 9.7982 − 12.0838 log₁₀ λ + (8.6711 − 8.2965 log₁₀ λ) log₁₀ Φ

    It holds for pores between the particles. Separate vugs add porosity but no flow, and fractures
    add flow but no porosity.

    Parameters
    ----------
    porosity : array_like
        Interparticle porosity, v/v.
    rock_fabric : array_like
        The rock-fabric number λ: from 0.5 in coarse grainstone to 4 in mudstone and chalk.

    Returns
    -------
    array_like
        Permeability, mD; at least one nanodarcy.

    References
    ----------
    Jennings, J. W. and Lucia, F. J. (2003). Predicting permeability from well logs in carbonates
    with a link to geology for interwell permeability mapping. SPE Reservoir Evaluation &
    Engineering 6(4), 215–225.

    Examples
    --------
    >>> print(round(carbonate_permeability(0.30, rock_fabric=4)))  # Chalk.
    4
    """
    fabric = np.log10(rock_fabric)
    power = np.maximum(porosity, 0) ** (8.6711 - 8.2965 * fabric)
    return np.maximum(10 ** (9.7982 - 12.0838 * fabric) * power, LEAST_PERMEABILITY)


def rock_fabric_number(porosity: Array, saturation: Array) -> Array:
    """λ from porosity and the water above the transition zone (Jennings and Lucia 2003)."""
    pores, water = np.log10(np.maximum([porosity, saturation], 0.01))
    return np.clip(10 ** ((3.1107 + 1.8834 * pores + water) / (3.0634 + 1.4045 * pores)), *_FABRICS)


def lognormal_mean_factor(scatter: float) -> float:
    """The arithmetic mean over the median, where log₁₀ K has this standard deviation."""
    return float(np.exp((scatter * np.log(10)) ** 2 / 2))


@elementwise
def buckles_saturation(
    total_porosity: Values, effective_porosity: Values, buckles_number: Values
) -> Array:
    """Irreducible water saturation from Buckles's number C: S_wi = (C + Φ_t − Φ_e)/Φ_t.

    In one kind of clean rock, porosity times irreducible saturation is nearly constant. The water
    in the shale is bound as well. Unlike the logged S_w, the result also holds in a water leg.

    Parameters
    ----------
    total_porosity, effective_porosity : array_like
        v/v. Their difference is the water bound in shale.
    buckles_number : array_like
        Bulk volume of irreducible water in clean rock, v/v; usually 0.02–0.10.

    Returns
    -------
    array_like
        Irreducible saturation of the total porosity, v/v; at most 1.

    References
    ----------
    Buckles, R. S. (1965). Correlating and averaging connate water saturation data. Journal of
    Canadian Petroleum Technology 4(1), 42–52.

    Examples
    --------
    >>> print(round(buckles_saturation(0.25, 0.22, buckles_number=0.04), 2))
    0.28
    """
    bound = buckles_number + np.maximum(total_porosity - effective_porosity, 0)
    return divide(bound, np.maximum(total_porosity, bound))


@elementwise
def regression_permeability(
    porosity: Values,
    intercept: Values,
    slope: Values,
    shale_volume: Values = 0.0,
    shale_slope: Values = 0.0,
) -> Array:
    """Permeability from a line fitted to core, log₁₀ K = intercept + slope·Φ + shale_slope·V_sh.

    It holds for the kind of rock, and the range of porosity, that the plugs came from.

    Parameters
    ----------
    porosity : array_like
        Porosity, v/v.
    intercept, slope : array_like
        Of the line, for K in mD and porosity as a fraction.
    shale_volume : array_like
        Shale volume, v/v. It may be missing if ``shale_slope`` is zero.
    shale_slope : array_like
        Decades of permeability for each unit of shale volume.

    Returns
    -------
    array_like
        Permeability, mD.

    References
    ----------
    Nelson, P. H. (1994). Permeability-porosity relationships in sedimentary rocks. The Log Analyst
    35(3), 38–62.

    Examples
    --------
    >>> print(round(regression_permeability(0.15, intercept=-2.4737, slope=14.0319), 4))
    0.4276
    """
    shale_term = np.where(np.equal(shale_slope, 0), 0.0, shale_slope * shale_volume)
    return 10.0 ** np.clip(intercept + slope * porosity + shale_term, -30, 30)


def sealed_by_shale(permeability: Array, shale: Array, limit: Values) -> Array:
    """Bring permeability down to that of shale beyond ``limit``: slowly at first, with no step.

    Shale is porous but tight, and is seldom plugged, so a relation on porosity knows nothing of it.
    """
    beyond = filled(np.clip((shale - limit) / SEALING_INTERVAL, 0, 1))
    weight = beyond**2 * (3 - 2 * beyond)
    permeability = np.maximum(permeability, LEAST_PERMEABILITY)
    return permeability * np.minimum(SHALE_PERMEABILITY / permeability, 1) ** weight


# The relations on irreducible saturation, with their sources.
BOUND_WATER_RELATIONS = {
    "timur": (timur_permeability, "Timur (1968)"),
    "coates": (coates_permeability, "Coates and Denoo (1981)"),
}
PERMEABILITY_METHODS = (
    "general", "sandstone", "carbonate", "regression", "line", *BOUND_WATER_RELATIONS,
)  # fmt: skip
