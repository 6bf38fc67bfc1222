"""What hydrocarbon left near the hole does to the density and neutron logs."""

import numpy as np

from petro.base.arrays import Array, Values, filled

# Gas also removes matrix from the neutron's view, which lowers its reading by about a further
# third at reservoir porosities: the excavation effect (Segesman and Liu 1971).
_EXCAVATION = 1.3
# The neutron reads about twice as deep as the density, past more of the filtrate. With this
# factor, porosity in gas comes near the field rule of two parts density to one part neutron.
_DEEPER_READING = 1.3
_MATRIX_LESS_WATER = 1.65
HIGHEST_GAS_SATURATION = 0.8
"""Where there is no water saturation to tell."""


def flushed_saturation(saturation: Array) -> Array:
    """The rule of thumb S_xo = S_w^(1/5), for wells with no flushed-zone log."""
    return saturation**0.2


def hydrogen_index(density: Values) -> Array:
    """Of a hydrocarbon of this density in g/cm³ (Gaymard and Poupon 1968)."""
    return np.asarray(9 * density * (4 - 2.5 * density) / (16 - 2.5 * density))


def log_changes(density: Values, water_density: float) -> tuple[Array, Array]:
    """The changes in density and neutron for a unit volume of hydrocarbon in place of water."""
    hydrogen = hydrogen_index(density)
    # The density tool counts electrons, of which hydrogen has twice its share.
    apparent = 1.0704 * (density + hydrogen / 9) - 0.1883
    return apparent - water_density, _EXCAVATION * _DEEPER_READING * np.minimum(hydrogen - 1, 0)


def crossover(density_change: Values, neutron_change: Values) -> Array:
    """How far such changes move density porosity above neutron porosity."""
    return np.asarray(-density_change / _MATRIX_LESS_WATER - neutron_change)


def residual_volume(total: Array, effective: Array, saturation: Array, flushed: Array) -> Array:
    """What filtrate leaves near the hole, Φ_t (1 − S_xo). ``flushed`` is NaN if not logged."""
    flushed = np.where(
        np.isfinite(flushed), np.maximum(flushed, saturation), flushed_saturation(saturation)
    )
    # Archie reads organic shale as hydrocarbon-bearing; only effective pores can hold any.
    return filled(np.minimum(total * (1 - flushed), effective))


def gas_volume(seen: Array, per_volume: Array, total: Array, saturation: Array) -> Array:
    """The gas that explains the crossover ``seen``, however deep the invasion."""
    most = total * filled(1 - saturation, HIGHEST_GAS_SATURATION)
    return np.asarray(np.clip(seen / np.maximum(per_volume, 0.01), 0, most))
