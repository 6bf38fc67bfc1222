"""Pick what the logs read in clean rock and in shale.

One first guess, from the gamma ray and the neutron–density pair, parts clean rock from shale. Each
line is then a quantile of one of those two rocks.
"""

from functools import cached_property

import numpy as np

from petro.base.arrays import Array, Mask, filled
from petro.base.curves import SHALE_VOLUME
from petro.base.frozen import frozen
from petro.lithology.minerals import MINERALS
from petro.lithology.parameters import CLASTIC_GRAIN_DENSITY, density_porosity
from petro.picks.division import Division
from petro.picks.nearby import Nearby, otherwise
from petro.reservoir import shale as indices
from petro.reservoir.shale import linear_index

USUAL_HYDROGEN = (-0.03, 0.25)
"""Of the solids of clean sand and of an ordinary shale."""
GAS_RESISTIVITY = 3.0
"""Ohm·m. Gas enough to part the neutron from the density gives more."""

_WIDER = 4  # The first guess looks this many times as far, so that it meets both rocks.
# Quantiles: of all rock, of clean rock, and of shale.
_LOWEST, _CLEANEST, _PUREST = 0.02, 0.1, 0.999
# gAPI: the least that parts two rocks, and what usually parts clean rock from shale.
_LEAST_CONTRAST, _USUAL_CONTRAST = 25.0, 80.0
_USUAL_CLEAN = 30.0
# Shale between sands is silty. So the median shale is given a lower index where much of the rock
# nearby is clean: these are the shares of clean rock, and the indices that go with them.
_SANDINESS, _MEDIAN_SHALE = (0.0, 0.15), (0.9, 0.7)
# Pure shale is about 60 % clay (Shaw and Weaver 1965), and the neutron reads dry clays at 0.3–0.5.
# Beds that read less are silty, and those that read more are washed out.
_SHALE_HYDROGEN, _CLEAN_HYDROGEN = (0.3, 0.4), (-0.05, 0.08)
# A source rock may be a hundred metres thick, so the lean shale is sought over this many metres.
_BASIN, _LEAN, _URANIUM = 400.0, 0.35, 1.5
_DOLOMITE_DENSITY, _SHALY_NEUTRON = (2.6, 2.7), (0.15, 0.25)
_GAS_CROSSOVER, _POROUS = 0.07, 0.08
_USUAL_DELAY, _RESISTIVITY_CONTRASTS = 0.05, (1.5, 4.5)


@frozen
class BedLogs:
    """The logs, averaged so that noise sets no line; NaN where there is none."""

    gamma: Array
    density: Array
    neutron: Array
    slowness: Array
    resistivity: Array
    photoelectric: Array
    bad_hole: Mask

    @cached_property
    def hydrogen(self) -> Array:
        return indices.clay_hydrogen(self.density, self.neutron)


@frozen
class ShaleLines:
    """One value for each interval, under its name in the recipe's [shale] table."""

    gamma_clean: Array
    gamma_shale: Array
    hydrogen_clean: Array
    density: Array
    neutron: Array
    slowness: Array
    resistivity: Array
    grain_density: Array
    delay_clean: Array
    resistivity_contrast: Array


def first_guess(division: Division, logs: BedLogs, reach: float) -> Array:
    """A shale volume that needs no picks: the mean of two indices on rough scales."""
    wide, gamma = Nearby(division, _WIDER * reach), logs.gamma
    clean = wide.quantile(gamma, np.isfinite(gamma), _LOWEST)
    is_hot = gamma > division.spread(clean) + _LEAST_CONTRAST
    shale = wide.quantile(gamma, is_hot & ~(logs.hydrogen < USUAL_HYDROGEN[1] / 2))
    # With no contrast the well holds only one of the two rocks, and the usual scale must serve.
    clean = np.where(np.isfinite(shale), clean, np.minimum(clean, _USUAL_CLEAN))
    shale = otherwise(shale, clean + _USUAL_CONTRAST)
    by_gamma = linear_index(gamma, division.spread(clean), division.spread(shale))
    # Dolomite parts the neutron from the density as clay does, but is heavier and drier.
    is_dolomite = linear_index(logs.density, *_DOLOMITE_DENSITY)
    is_dolomite = is_dolomite * (1 - linear_index(logs.neutron, *_SHALY_NEUTRON))
    weight = 1 / (1 + 1 / np.maximum(1 - filled(is_dolomite), 0.1))
    return indices.mean_index(by_gamma, linear_index(logs.hydrogen, *USUAL_HYDROGEN), weight)


def is_hot(division: Division, gamma: Array, shale: Mask) -> Mask:
    """Far more radioactive than the leaner shale of the well, as uranium makes a source rock."""
    lean = Nearby(division, _BASIN).quantile(gamma, shale, _LEAN)
    return np.asarray(gamma > _URANIUM * division.spread(lean))


def pick_shale_lines(near: Nearby, division: Division, logs: BedLogs, guess: Array) -> ShaleLines:
    """Where the well lacks clean rock or shale, that rock's lines are the usual ones."""
    clean, shale, usual = guess < SHALE_VOLUME, guess >= SHALE_VOLUME, MINERALS["shale"]
    porosity = density_porosity(logs.density, CLASTIC_GRAIN_DENSITY)
    is_gas = (logs.neutron < porosity - _GAS_CROSSOVER) & ~(logs.resistivity < GAS_RESISTIVITY)
    porous = clean & ~(porosity < _POROUS)
    liquid, sound_shale = porous & ~is_gas & ~logs.bad_hole, shale & ~logs.bad_hole
    density = otherwise(near.quantile(logs.density, sound_shale), usual.density).clip(1.6, 2.9)
    median = np.interp(near.share(clean, clean | shale), _SANDINESS, _MEDIAN_SHALE)
    dry = otherwise(near.quantile(logs.hydrogen, liquid), USUAL_HYDROGEN[0]).clip(*_CLEAN_HYDROGEN)
    hydrogen = otherwise(_shale_line(near, logs.hydrogen, sound_shale, dry, median), 0.0)
    neutron = indices.neutron_reading(density, hydrogen.clip(*_SHALE_HYDROGEN))
    if np.isnan(logs.hydrogen).all():
        neutron = otherwise(near.quantile(logs.neutron, shale), usual.neutron)
    low = near.quantile(logs.gamma, clean, _CLEANEST)
    if np.isnan(low).all():
        low = np.minimum(near.quantile(logs.gamma, clean | shale, _LOWEST), _USUAL_CLEAN)
    high = _shale_line(near, logs.gamma, shale & ~is_hot(division, logs.gamma, shale), low, median)
    resistivity = near.quantile(logs.resistivity, shale)
    contrast = np.exp(np.abs(np.log(logs.resistivity / division.spread(resistivity))))
    delay = indices.clay_delay(logs.density, logs.slowness)
    return ShaleLines(
        low,
        np.maximum(otherwise(high, low + _USUAL_CONTRAST), low + _LEAST_CONTRAST),
        dry,
        density,
        neutron.clip(0.1, 0.8),
        otherwise(near.quantile(logs.slowness, shale), usual.slowness).clip(55, 200),
        resistivity,
        indices.grain_density_of_shale(density),
        otherwise(near.quantile(delay, liquid), _USUAL_DELAY).clip(-0.3, 0.6),
        otherwise(near.quantile(contrast, porous), 0.0).clip(*_RESISTIVITY_CONTRASTS),
    )


def _shale_line(near: Nearby, log: Array, shale: Mask, clean: Array, median_index: Array) -> Array:
    """It rests on the median shale, and stays within the readings."""
    median, purest = near.quantiles(log, shale, [0.5, _PUREST])
    return np.minimum(clean + (median - clean) / median_index, purest)
