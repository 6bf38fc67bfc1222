"""From an interpretation's volumes to the terms of Gassmann's equation.

Substitution works on effective porosity: the water bound in shale is part of the solid
(Dvorkin, Mavko and Gurevich 2007).
"""

import numpy as np

from petro.base.arrays import Array, Mask, Values, divide, filled, smooth
from petro.base.curves import SHALE_VOLUME
from petro.rockphysics.moduli import hill_average

# Saturation scatters in wet rock, and a trace of gas would soften it as much as a full charge.
BEARING_SATURATION = 0.8
_LEAST_POROSITY = 0.03
_SMOOTHING = 1.0  # m


def can_hold_hydrocarbon(effective_porosity: Array, shale_volume: Array) -> Mask:
    return (effective_porosity > _LEAST_POROSITY) & ~(shale_volume > SHALE_VOLUME)


def effective_saturation(depth: Array, saturation: Array, total: Array, effective: Array) -> Array:
    """Water in the effective pores, from that in all pores; one where the rock is nearly wet."""
    water = np.clip(1 - divide(total * (1 - saturation), effective), 0, 1)
    bearing = smooth(depth, saturation, _SMOOTHING) < BEARING_SATURATION
    return np.where(bearing & np.isfinite(water), water, 1.0)


def wet_shale_modulus(dry_modulus: Values, brine: Array, bound_water: Array, shale: Array) -> Array:
    """The bulk modulus of shale with its bound water. Volumes are of the whole rock."""
    wet = filled(divide(bound_water, shale)).clip(0, 1)
    return hill_average(
        np.array([1 - wet, wet]), np.array([np.full_like(brine, dry_modulus), brine])
    )


def undrilled_density(
    logged: Array, porosity: Array, fluid: Values, filtrate: float, already_seen: Array
) -> Array:
    """With the reservoir's ``fluid`` in place of mud filtrate; g/cm³.

    ``already_seen`` is what the hydrocarbon left in the flushed zone adds to the log.
    """
    return logged + filled(porosity * (fluid - filtrate) - already_seen)
