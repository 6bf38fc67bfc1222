"""Shale volume from single indicators, and the water that shale holds."""

from collections.abc import Callable

import numpy as np

from petro.base.arrays import Array, Values, divide
from petro.base.elementwise import elementwise
from petro.lithology.minerals import MINERALS
from petro.lithology.parameters import (
    CLASTIC_GRAIN_DENSITY,
    apparent_matrix,
    density_porosity,
    sonic_porosity,
)

_BULK, _GRAIN = (2.54, 2.68), (2.68, 2.79)
# Grains no longer touch above about this porosity (Nur et al. 1998).
_LOOSEST_PACKING = 0.40
# Sand seldom holds much more water than this, and above it the neutron flattens out. So further
# porosity counts as water held by clay: young shale, whose two curves meet, is still shale.
OPEN_POROSITY = 0.3
_LEAST_CONTRAST = 0.05


def linear_index(reading: Values, clean: Values, shale: Values) -> Array:
    """Where a reading lies between clean rock (0) and shale (1)."""
    return np.clip(divide(reading - clean, shale - clean), 0, 1)


def mean_index(by_gamma: Array, by_neutron: Array, neutron_weight: Values) -> Array:
    """The weighted mean of two shale indices; where one is missing, the other alone."""
    mean = (1 - neutron_weight) * by_gamma + neutron_weight * by_neutron
    return np.where(np.isfinite(mean), mean, np.fmax(by_gamma, by_neutron))


def _open_porosity(density: Values) -> Array:
    return np.minimum(density_porosity(density, CLASTIC_GRAIN_DENSITY), OPEN_POROSITY)


def clay_hydrogen(density: Values, neutron: Values) -> Array:
    """H = (Φ_N − Φ_D)/(1 − Φ_D): nil in quartz and calcite, and 0.2–0.4 in shale.

    It is the hydrogen index of all but the open pores. Unlike the neutron–density separation
    itself, it hardly changes as shale compacts.
    """
    return apparent_matrix(neutron, _open_porosity(density), 1.0)


def neutron_reading(density: Values, hydrogen: Values) -> Array:
    """The inverse of :func:`clay_hydrogen`."""
    pores = _open_porosity(density)
    return np.asarray(pores + (1 - pores) * hydrogen)


def clay_delay(density: Values, slowness: Values) -> Array:
    """The same for the sonic, as porosity: clay slows a rock more than its pores explain."""
    return clay_hydrogen(density, sonic_porosity(slowness, MINERALS["quartz"].slowness))


def separation_index(separation: Array, clean: Array, shale: Array) -> Array:
    """The shale index of :func:`clay_hydrogen` or :func:`clay_delay`."""
    return linear_index(separation, clean, np.maximum(shale, clean + _LEAST_CONTRAST))


def resistivity_index(resistivity: Array, shale: Array, contrast: Array) -> Array:
    """Shale is uniform. Wet sand conducts better; tight rock and hydrocarbon conduct worse."""
    return linear_index(np.abs(np.log(resistivity / shale)), np.log(contrast), 0.0)


def larionov_young(index: Array) -> Array:
    """Shale volume from the gamma index in Tertiary rock (Larionov 1969)."""
    return 0.083 * (2 ** (3.7 * index) - 1)


def larionov_old(index: Array) -> Array:
    """Shale volume from the gamma index in older rock (Larionov 1969)."""
    return 0.33 * (2 ** (2 * index) - 1)


GAMMA_TRANSFORMS: dict[str, Callable[[Array], Array]] = {
    "linear": np.asarray,
    "larionov_young": larionov_young,
    "larionov_old": larionov_old,
}


@elementwise
def gamma_ray_shale_volume(
    gamma_ray: Values, clean: Values, shale: Values, method: str = "linear"
) -> Array:
    """Shale volume from the gamma-ray index, I = (GR − GR_clean)/(GR_shale − GR_clean).

    It holds where clay is the only radioactive part of the rock. Feldspar, mica and uranium make it
    too high.

    Parameters
    ----------
    gamma_ray : array_like
        Gamma ray, gAPI.
    clean, shale : array_like
        Gamma ray of clean rock and of pure shale, gAPI.
    method : str
        ``"linear"``: V_sh = I, an upper limit. ``"larionov_young"``, for Tertiary rock: 0.083
        (2^(3.7 I) − 1). ``"larionov_old"``, for older rock: 0.33 (2^(2 I) − 1).

    Returns
    -------
    array_like
        Shale volume, v/v, limited to 0–1.

    References
    ----------
    Larionov, V. V. (1969). Radiometriya skvazhin [Borehole radiometry]. Nedra, Moscow.

    Examples
    --------
    >>> print(gamma_ray_shale_volume([20, 70, 120], clean=20, shale=120, method="larionov_old"))
    [0.   0.33 0.99]
    """
    if method not in GAMMA_TRANSFORMS:
        raise ValueError(f"Unknown method {method!r}. Choose from {', '.join(GAMMA_TRANSFORMS)}.")
    return GAMMA_TRANSFORMS[method](linear_index(gamma_ray, clean, shale))


def water_fraction(density: Values, grain_density: Values, water_density: Values = 1.0) -> Array:
    """The porosity of water-filled rock of a known grain density, limited to 0–0.8."""
    return np.clip(density_porosity(density, grain_density, water_density), 0, 0.8)


def grain_density_of_shale(bulk_density: Array) -> Array:
    """Burial turns light smectite into illite and chlorite, so dense shale has heavier grains."""
    return np.interp(bulk_density, _BULK, _GRAIN)


def effective_porosity(total: Array, shale_volume: Array, shale_porosity: Values) -> Array:
    """Φ_e = Φ_t − V_sh Φ_sh, and no more than the grains outside the shale can hold open.

    So a shale that is looser than the shale point shows no effective porosity.
    """
    most = np.maximum(_LOOSEST_PACKING * (1 - shale_volume), total - shale_volume)
    return np.clip(total - shale_volume * shale_porosity, 0, most)
