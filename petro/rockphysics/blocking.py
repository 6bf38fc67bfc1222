"""Divide logs into beds, and average the thin layers within each."""

import numpy as np

from petro.core.arrays import Array, Rows
from petro.rockphysics.moduli import Rock, wave_modulus, wave_velocity


def backus_average(rock: Rock, thickness: Array, starts: Rows) -> Rock:
    """The rock that a long, vertical wave sees in each group of layers (Backus 1962).

    Groups begin at the indices ``starts``. Moduli are averaged harmonically and density
    arithmetically, by thickness. It holds for layers below about a tenth of a wavelength.
    """

    def mean(values: Array) -> Array:
        return np.add.reduceat(values * thickness, starts) / np.add.reduceat(thickness, starts)

    def velocity(values: Array) -> Array:
        with np.errstate(divide="ignore"):  # One fluid layer takes away all rigidity.
            return wave_velocity(1 / mean(1 / wave_modulus(values, rock.density)), density)

    density = mean(rock.density)
    return Rock(velocity(rock.vp), velocity(rock.vs), density)


def find_beds(
    logs: Array, weight: Array, least_gain: float, least_weight: float, kept: Rows
) -> Rows:
    """The index at which each bed begins, for ``logs`` (logs, samples) of the given weights.

    Neighbours are merged, the most alike first, while that adds less than ``least_gain`` to the
    weighted sum of squares about the beds' means (Ward 1963). Beds lighter than ``least_weight``
    join the neighbour that they resemble more. The boundaries ``kept`` always stay.
    """
    starts, sums = np.arange(len(weight)), logs * weight
    fixed = np.isin(starts, kept)
    while len(starts) > 1:
        contrast = np.square(np.diff(sums / weight)).sum(axis=0)
        gain = contrast / (1 / weight[:-1] + 1 / weight[1:])
        thin = np.minimum(weight[:-1], weight[1:]) < least_weight
        # The floor makes the samples of a constant bed tie, whatever their rounding errors.
        cost = np.where(fixed[1:] | ~(thin | (gain < least_gain)), np.inf, np.maximum(gain, 1e-20))
        cost[::2] *= 1 + 1e-9  # Of tied pairs every other one merges.
        around = np.pad(cost, 1, constant_values=np.inf)
        merged = (cost < around[:-2]) & (cost <= around[2:])
        if not merged.any():
            break
        stay = np.flatnonzero(np.append(True, ~merged))
        starts, fixed = starts[stay], fixed[stay]
        sums, weight = np.add.reduceat(sums, stay, axis=1), np.add.reduceat(weight, stay)
    return starts
