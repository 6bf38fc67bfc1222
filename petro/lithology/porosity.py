"""Porosity and minerals from logs that mix by volume, given the shale volume.

Each log reads V_sh · shale + Φ · water + (1 − V_sh − Φ) · matrix. Logs come in the order
density, neutron, sonic, and U = PEF · density. A missing reading is NaN.
"""

from collections.abc import Sequence

import numpy as np

from petro.base.arrays import Array, Mask, divide
from petro.base.frozen import frozen
from petro.lithology.identification import WATER_ABSORPTION
from petro.lithology.minerals import Mineral
from petro.lithology.parameters import FLUID_SLOWNESS
from petro.lithology.solver import solve_volumes

DENSITY, NEUTRON, SLOWNESS, ABSORPTION = range(4)
SHALE_ABSORPTION = 9.5
"""b/cm³, of its solids."""

_GRAIN_SLOWNESS = 55.0
_LEAST_CLEAN = 0.05  # In purer shale the minerals are noise, and no longer bear on porosity.


def mineral_readings(mineral: Mineral, density_shift: float = 0.0) -> Array:
    absorption = mineral.photoelectric * mineral.density
    return np.array(
        [mineral.density + density_shift, mineral.neutron, mineral.slowness, absorption]
    )


def water_readings(density: float) -> Array:
    return np.array([density, 1.0, FLUID_SLOWNESS, WATER_ABSORPTION])


def compacted(slowness: Array, compaction: Array) -> Array:
    """What the sonic would read if loose rock kept to the time average (Tixier 1959)."""
    return _GRAIN_SLOWNESS + (slowness - _GRAIN_SLOWNESS) / compaction


def fixable_minerals(live: Mask) -> Array:
    """How many minerals the logs can tell apart. The sonic helps only the other two together."""
    pair = live[DENSITY] & live[NEUTRON]
    count = live[[DENSITY, NEUTRON, ABSORPTION]].sum(axis=0) + (pair & live[SLOWNESS])
    return np.asarray(np.maximum(count, 1))


@frozen
class ShalyLogs:
    """The logs with their shale, and what they read in water."""

    readings: Sequence[Array]
    shale_volume: Array
    shale: Sequence[Array]
    """What each log reads in shale, with its water."""
    water: Array
    errors: Array

    def mineral_shares(self, minerals: Array, where: Mask) -> Array:
        """The share of each of ``minerals`` (minerals × logs) in the matrix of the chosen samples.

        It is the least-squares mix of as many of them, from the first, as the logs can fix.
        """
        shares = np.zeros((len(minerals), np.count_nonzero(where)))
        shares[0] = 1
        if len(minerals) == 1:
            return shares
        volume = np.minimum(self.shale_volume[where], 1 - _LEAST_CLEAN)
        readings, shale = (np.array([log[where] for log in x]) for x in (self.readings, self.shale))
        clean = (readings - volume * shale) / (1 - volume)
        live = np.isfinite(clean)
        sets = 2 ** np.arange(len(live)) @ live
        for code in np.bincount(sets).nonzero()[0]:
            alike = np.flatnonzero(sets == code)
            logs = live[:, alike[0]]
            count = min(int(fixable_minerals(logs)), len(minerals))
            if count > 1:
                pure = np.vstack([minerals[:count], self.water]).T[logs]
                solids = solve_volumes(pure, clean[logs].take(alike, 1).T, self.errors[logs]).T[:-1]
                solids[0] += solids.sum(axis=0) == 0
                shares[:count, alike] = solids / solids.sum(axis=0)
        return shares

    def pore_effect(self, log: int, matrix: Array) -> tuple[Array, Array]:
        """What the pores outside the shale add to a log, and what a porosity of one would add."""
        solid = matrix[log] + self.shale_volume * (self.shale[log] - matrix[log])
        return self.readings[log] - solid, self.water[log] - matrix[log]

    def apparent_porosity(self, log: int, matrix: Array) -> Array:
        """By one log, outside the shale. It may be below zero."""
        return divide(*self.pore_effect(log, matrix))

    def porosity(self, matrix: Array) -> Array:
        """The least-squares value of density, neutron and sonic.

        It is the mean of their apparent porosities, weighted by ((water − matrix)/error)².
        """
        total, weights = np.zeros((2, len(self.shale_volume)))
        for log in (DENSITY, NEUTRON, SLOWNESS):
            effect, contrast = self.pore_effect(log, matrix)
            missing = np.isnan(effect)
            effect[missing] = contrast[missing] = 0
            per_variance = contrast * self.errors[log] ** -2.0
            total += effect * per_variance
            weights += contrast * per_variance
        return divide(total, weights)

    def residual(self, log: int, matrix: Array, porosity: Array) -> Array:
        """What a log would read in such a rock, less what it does."""
        effect, contrast = self.pore_effect(log, matrix)
        return porosity * contrast - effect
