"""Find gas from density–neutron crossover.

Crossover is density porosity less neutron porosity, each corrected for the minerals and the shale.
Depths are in metres.
"""

import numpy as np

from petro.base.arrays import Array, Mask, filled, moving_mean, runs, samples_in, smooth
from petro.base.curves import SHALE_VOLUME
from petro.lithology.parameters import density_porosity
from petro.reservoir.hydrocarbon import HIGHEST_GAS_SATURATION, crossover, log_changes

_BEARING = 0.7  # The water saturation below which rock holds hydrocarbon.
# Gas shows as crossover beyond the minerals', the errors of the logs, and what the lightest
# ordinary oil would give if filtrate had displaced none of it.
_CROSSOVER_ERROR = 0.025
_LIGHT_OIL_DENSITY = 0.62
_THINNEST_GAS = 1.0  # Thinner crossover is more often the tools disagreeing at a bed boundary.
_NOT_CLAY = 0.5  # So much of the indicated shale may be mica or feldspar, which hide no gas.
_LEAST_POROSITY = 0.03


def may_hold_gas(depth: Array, saturation: Array, effective: Array, shale_volume: Array) -> Mask:
    """Porous rock that is not known to be wet, nor to be shale."""
    is_wet = smooth(depth, saturation, 1.0) > _BEARING
    is_shale = smooth(depth, shale_volume, 1.0) > SHALE_VOLUME
    return ~is_wet & ~is_shale & (effective > _LEAST_POROSITY)


def hidden_crossover(
    by_gamma: Array, shale_volume: Array, shale_density: Array, shale_neutron: Array
) -> Array:
    """What gas has hidden of itself, by making the neutron–density pair show too little shale.

    It is negative where shale that may not be there has added to the crossover.
    """
    per_shale = (shale_neutron - density_porosity(shale_density)).clip(0)
    indicated = np.fmax(by_gamma, shale_volume)
    return filled(((1 - _NOT_CLAY) * indicated - shale_volume) * per_shale)


def crossover_of_oil(depth: Array, porosity: Array, saturation: Array) -> Array:
    """The most crossover that oil could give."""
    held = filled(1 - smooth(depth, saturation, 1.0), HIGHEST_GAS_SATURATION)
    return crossover(*log_changes(_LIGHT_OIL_DENSITY, 1.0)) * porosity * held


def find_gas(depth: Array, excess: Array, candidate: Mask, seen_by_nmr: Mask) -> Mask:
    """The gas in ``candidate`` rock. ``excess`` is crossover beyond oil's, and NaN in bad hole."""
    evidence = np.where(candidate, excess, np.nan)
    has_crossover = moving_mean(evidence, samples_in(depth, 3.0)) > _CROSSOVER_ERROR
    gas = candidate & (has_crossover | seen_by_nmr)
    thinnest = samples_in(depth, _THINNEST_GAS)
    for start, stop in runs(candidate):
        rows = np.flatnonzero(gas[start:stop] & np.isfinite(evidence[start:stop]))
        if len(rows) <= thinnest:
            gas[start:stop] = False
        elif len(rows) > (stop - start) / 4:
            # Gas floats: in one bed, hydrocarbon above gas is gas too, though shale may hide it.
            gas[start : start + rows[-1]] = True
    return gas
