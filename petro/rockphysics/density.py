"""Density in g/cm³ from compressional velocity in m/s, and back, for brine-filled sediments.

Neither relation holds for salt, anhydrite or coal.
"""

import numpy as np

from petro.core.arrays import Array, Values
from petro.core.units import METRES_PER_FOOT


def gardner(vp: Values) -> Array:
    """ρ = 0.23 V^¼, with V in ft/s (Gardner, Gardner and Gregory 1974)."""
    return 0.23 * np.power(vp / METRES_PER_FOOT, 0.25)


def lindseth(vp: Values) -> Array:
    """ρ = (V − 3400) / 0.308 V, with V in ft/s (Lindseth 1979). Too low below about 2500 m/s."""
    return np.asarray((1 - 3400 * METRES_PER_FOOT / vp) / 0.308)


def gardner_velocity(density: Values) -> Array:
    """Gardner's relation solved for velocity. It magnifies an error of density fourfold."""
    return METRES_PER_FOOT * np.power(density / 0.23, 4)
