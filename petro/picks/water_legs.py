"""Find the wet rock of each interval, and from it the water's resistivity along the well.

Resistivities are apparent ones, R_wa = R_t Φ^m / a, at 24 °C. Depths are in metres.
"""

import numpy as np

from petro.base.arrays import Array, Mask, quantile
from petro.base.frozen import frozen
from petro.picks.division import Division
from petro.picks.nearby import LEAST_ROCK, nearness

_LEAST_SAMPLES = 5
_SCATTER = 1.5  # Wet rock's apparent water resistivity lies within about this factor of its mode.
_ROUGH_SCATTER = 2.5  # The same where porosity may be wrong by half.
_BRINE = 0.12  # With hydrocarbon in such rock, its water would be near saturation with salt.
_LIKE_SHALE = 3.0  # Times the R_wa of the shale.
_FULL_LEG = 20.0  # A thinner leg has less weight.
_DOUBLING_DEPTH = 300.0  # Salinity is taken to change no faster than twofold in this distance.
_SAME_WATER = 1.25
_SEA_WATER = 0.2
_CLIMBS = 10


@frozen
class WettestRock:
    """The lowest cluster of R_wa in each interval; NaN where it has too little reservoir."""

    resistivity: Array
    thickness: Array
    is_water: Mask
    """Whether anything shows that it is a water leg, and not just the poorest of the pay."""
    is_falling: Mask
    """Whether R_wa still falls at the base of the rock, so that the water may be saltier yet."""
    wet: Mask
    """The samples of the water legs."""
    doubted: Mask
    """The intervals taken for fresh water only as they read alike, against a saltier leg."""


def find_wettest_rock(
    division: Division, apparent: Array, reservoir: Mask, independent: Array, rough: Mask
) -> WettestRock:
    """``independent`` is a rough second opinion for each interval, from the shale or the SP.

    ``rough`` marks porosity without a density log.
    """
    members = np.zeros(len(apparent), dtype=bool)
    level = np.full(len(division.rows), np.nan)
    falling = np.zeros(len(level), dtype=bool)
    least = max(LEAST_ROCK / division.step, _LEAST_SAMPLES)
    usable = np.flatnonzero(reservoir & (apparent > 0))
    for number, rows in enumerate(np.split(usable, usable.searchsorted(division.starts[1:]))):
        if len(rows) >= least:
            scatter = _ROUGH_SCATTER if np.count_nonzero(rough[rows]) > len(rows) / 2 else _SCATTER
            level[number], members[rows] = _lowest_cluster(apparent[rows], least, scatter)
            if np.isfinite(level[number]) and _is_transition(
                division.depth[rows], apparent[rows], members[rows]
            ):
                level[number], falling[number] = quantile(apparent[rows], 0.01), True
    thickness, depth = division.thickness(members), division.quantiles(division.depth, members)
    is_sure = (level < _BRINE) | (level < _LIKE_SHALE * independent)
    is_aquifer = _is_aquifer(depth, level, thickness, division.thickness(reservoir))
    is_too_resistive = _is_too_resistive(division, level, thickness) & is_sure
    # A saltier leg nearby shows that the rock holds hydrocarbon. One far off only raises a doubt,
    # and so does a thin one against a thick aquifer.
    is_witness = (division.gaps < _DOUBLING_DEPTH) & ~(
        is_aquifer[:, None] & (thickness < _FULL_LEG)
    )
    is_water = (is_sure | is_aquifer) & ~(is_too_resistive & is_witness).any(axis=1)
    doubted = is_water & ~is_sure & is_too_resistive.any(axis=1)
    wet = members & division.spread(is_water)
    return WettestRock(level, thickness, is_water, falling, wet, doubted)


def _lowest_cluster(values: Array, least_count: float, scatter: float) -> tuple[float, Mask]:
    """Climb from the low tail to the nearest mode: the tail itself is noise, and too low.

    A mode of too few samples is passed over; the level is NaN if there is no other.
    """
    rest = np.sort(values)
    while len(rest) >= least_count:
        level = rest[int(max(0.05 * len(rest), least_count / 2))]
        for _ in range(_CLIMBS):
            middle = (rest.searchsorted(level / scatter) + rest.searchsorted(level * scatter)) // 2
            if rest[middle] == level:
                break
            level = rest[middle]
        members = (values >= level / scatter) & (values <= level * scatter)
        if np.count_nonzero(members) >= least_count:
            return float(level), members
        rest = rest[rest > level]
    return np.nan, np.zeros(len(values), dtype=bool)


def _is_transition(depth: Array, apparent: Array, wettest: Mask) -> bool:
    """Whether the wettest rock is the foot of a hydrocarbon column, with R_wa still falling."""
    depths, count = depth[wettest], np.count_nonzero(wettest)
    is_foot = _LEAST_SAMPLES <= count < len(depth) / 2 and _middle(depths) > _middle(depth)
    if not is_foot or np.ptp(apparent[wettest]) == 0:
        return False
    return bool(np.corrcoef(depths, np.log(apparent[wettest]))[0, 1] < -0.8)


def _middle(depth: Array) -> float:
    return float(depth[(len(depth) - 1) // 2] + depth[len(depth) // 2]) / 2


def _is_aquifer(depth: Array, level: Array, thickness: Array, reservoir: Array) -> Mask:
    """Rock that reads alike over a long way: in a hydrocarbon column R_wa would rise upwards."""
    apart = np.abs(depth[:, None] - depth)
    near = apart < _DOUBLING_DEPTH
    alike = near & (np.abs(np.log(level[:, None] / level)) < np.log(_SCATTER))
    wet = alike @ thickness
    span = np.where(alike, apart, 0.0).max(axis=1) + thickness
    is_long = (wet > _FULL_LEG) & (span > 100)
    return np.asarray(is_long & (wet > 0.7 * (near @ reservoir)))


def _is_too_resistive(division: Division, level: Array, thickness: Array) -> Mask:
    """For each pair of legs, whether the first is fresher than the second makes likely.

    A thin leg may read low by chance, and so allows more.
    """
    allowed = _SAME_WATER * level * (1 + LEAST_ROCK / np.maximum(thickness, LEAST_ROCK))
    return np.asarray(level[:, None] > allowed * _freshening(division.gaps))


def _freshening(distance: Array) -> Array:
    return np.asarray(2 ** np.minimum(distance / _DOUBLING_DEPTH, 20))


def water_by_interval(division: Division, rock: WettestRock, shale: Array) -> Array:
    """The water's resistivity in each interval, given at least one water leg.

    It is the mean of the legs, weighted by thickness and nearness. Far from them it freshens as the
    ``shale`` of the interval does, so that a deep brine makes no pay of shallow rock. No rock is
    taken as wetter than wet.
    """
    legs = rock.is_water
    gaps = division.gaps[:, legs]
    weights = np.minimum(rock.thickness[legs], _FULL_LEG) * nearness(gaps)
    mean = np.exp(weights @ np.log(rock.resistivity[legs]) / weights.sum(axis=1))
    lent = np.minimum(np.fmax(mean, shale), mean * _freshening(gaps.min(axis=1)))
    water = np.where(legs, mean, np.fmin(lent, rock.resistivity))
    if water.max() < _SAME_WATER * water.min():
        return np.full(len(water), quantile(water[legs], 0.5))
    return water


def water_without_legs(rock: WettestRock, from_sp: float, from_shale: Array) -> tuple[str, float]:
    """The best source that is left, and its value. The lowest R_wa bounds every estimate."""
    estimates = {"SP": from_sp, "shale": quantile(from_shale, 0.5), "assumed": _SEA_WATER}
    source = next(name for name, value in estimates.items() if np.isfinite(value))
    return source, float(np.fmin.reduce(rock.resistivity, initial=estimates[source]))


def is_near_water(depth: Array, wet: Mask) -> Mask:
    """Where a water leg is near enough to give R_w within a factor of about four."""
    near, reach = np.zeros(len(depth), dtype=bool), 2 * _DOUBLING_DEPTH
    legs = depth[wet]
    ends = np.flatnonzero(legs[1:] - legs[:-1] > reach)
    for top, base in zip(legs[[0, *(ends + 1)]], legs[[*ends, -1]], strict=True):
        near |= (top - depth < reach) & (depth - base < reach)
    return near
