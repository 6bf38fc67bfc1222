"""Predict shear velocity from compressional velocity and the rock's composition; m/s."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from petro.base.arrays import Array, Mask, Values, divide, quantile, smooth
from petro.base.curves import CLEAN_VOLUME, SHALE_VOLUME
from petro.base.elementwise import elementwise
from petro.rockphysics.moduli import hill_average, wave_modulus, wave_velocity
from petro.rockphysics.substitution import Filling, gassmann_dry_modulus, gassmann_saturated_modulus

# Vs against Vp in km/s for brine-filled rock, highest power first (Greenberg and Castagna 1992).
TRENDS = {
    "sandstone": (0.0, 0.80416, -0.85588),
    "limestone": (-0.05508, 1.01677, -1.03049),
    "dolomite": (0.0, 0.58321, -0.07775),
    "shale": (0.0, 0.76969, -0.86735),
}
# Beyond their data the lines run to zero, and past the Vs/Vp of quartz itself.
_RATIO_LIMITS = (0.1, 0.68)
_AVERAGE_SHALE = 0.7
_ROUNDS = 25
_SHALE_WINDOW = 30.0  # m
_FASTEST_BED = 6000.0  # m/s: quartz without pores.

# Vp/Vs below √2 is a negative Poisson's ratio, which no sedimentary rock has.
LEAST_RATIO = 2**0.5
_FEWEST_FOR_CALIBRATION = 50
# A prediction further off than this more likely meets a faulty log than a strange rock.
_LARGEST_CORRECTION = 0.25

Trend = Sequence[float]


class ShearFactors(NamedTuple):
    """How the measured shear compares with the predicted, where there are both."""

    samples: int
    error: float
    """The mean absolute relative error of the prediction."""
    clean_factor: float
    shale_factor: float

    @property
    def is_credible(self) -> bool:
        return max(abs(self.clean_factor - 1), abs(self.shale_factor - 1)) <= _LARGEST_CORRECTION

    def factor(self, shale_volume: Array) -> Array:
        return np.interp(shale_volume, [0.15, 0.8], [self.clean_factor, self.shale_factor])


def fit_shear_factors(ratio: Array, shale_volume: Array) -> ShearFactors | None:
    """From the ``ratio`` of measured to predicted shear; None if it has too few values."""
    known = np.isfinite(ratio)
    if known.sum() < _FEWEST_FOR_CALIBRATION:
        return None

    def factor(rock: Mask) -> float:
        rows = known & rock
        return quantile(ratio[rows if rows.sum() >= _FEWEST_FOR_CALIBRATION else known], 0.5)

    clean, shaly = factor(shale_volume < CLEAN_VOLUME), factor(shale_volume > SHALE_VOLUME)
    return ShearFactors(int(known.sum()), float(np.abs(1 / ratio[known] - 1).mean()), clean, shaly)


def shear_from_poisson_ratio(vp: Array, ratio: Array) -> Array:
    return vp * np.sqrt((0.5 - ratio) / (1 - ratio))


@elementwise
def mudrock_shear_velocity(vp: Values) -> Array:
    """Shear velocity on the mudrock line, Vp = 1.16 Vs + 1360 m/s.

    It holds for brine-filled clastic rock, and is the choice where the composition is unknown.

    Parameters
    ----------
    vp : array_like
        Compressional velocity, m/s.

    Returns
    -------
    array_like
        Shear velocity, m/s, held between 0.1 and 0.68 of ``vp``.

    References
    ----------
    Castagna, J. P., Batzle, M. L. and Eastwood, R. L. (1985). Relationships between
    compressional-wave and shear-wave velocities in clastic silicate rocks. Geophysics 50(4),
    571–581.

    Examples
    --------
    >>> print(round(mudrock_shear_velocity(3000)))
    1414
    """
    return np.asarray(_on_trends([(0.0, 0.8621, -1.1724)], np.asarray(vp))[0])


@elementwise
def greenberg_castagna_shear_velocity(
    vp: Values,
    *,
    sandstone: Values = 0.0,
    shale: Values = 0.0,
    limestone: Values = 0.0,
    dolomite: Values = 0.0,
) -> Array:
    """Shear velocity from Vp and the lithology, after Greenberg and Castagna.

    Each pure rock has a line of Vs against Vp, and the result is the mean of their arithmetic and
    harmonic averages. It holds for brine-filled, consolidated rock: in oil or gas, substitute brine
    first. It is too fast in loose sand.

    Parameters
    ----------
    vp : array_like
        Compressional velocity, m/s.
    sandstone, shale, limestone, dolomite : array_like
        Volume of each, v/v. They are scaled to sum to one, and at least one must be given.

    Returns
    -------
    array_like
        Shear velocity, m/s, held between 0.1 and 0.68 of ``vp``.

    References
    ----------
    Greenberg, M. L. and Castagna, J. P. (1992). Shear-wave velocity estimation in porous rocks:
    theoretical formulation, preliminary verification and applications. Geophysical Prospecting
    40(2), 195–209.

    Examples
    --------
    >>> print(round(greenberg_castagna_shear_velocity(3000, sandstone=0.7, shale=0.3)))
    1521
    """
    rocks = {"sandstone": sandstone, "shale": shale, "limestone": limestone, "dolomite": dolomite}
    velocity, *volumes = np.broadcast_arrays(vp, *rocks.values())
    if not np.any(volumes):
        raise ValueError("Give the volume of at least one rock, such as sandstone=1.")
    return greenberg_castagna(velocity, np.array(volumes), [TRENDS[name] for name in rocks])


def as_rock_fractions(volumes: Array, shale: int) -> Array:
    """The solids' shares, with the silt of an average shale counted as part of it.

    The published shale trend is of whole, average shale. A shale volume of one is the purest.
    """
    total = volumes.sum(axis=0)
    share = divide(volumes[shale], total)
    whole = (share / _AVERAGE_SHALE).clip(-np.inf, 1.0)
    shares = volumes * np.where(whole == 1, 0.0, divide(1 - whole, (1 - share) * total))
    shares[shale] = whole
    return shares


def mineral_trend(bulk_modulus: float, shear_modulus: float) -> Trend:
    """For a rock without a published line: the constant Vs/Vp of its mineral."""
    return 0.0, (shear_modulus / (bulk_modulus + 4 / 3 * shear_modulus)) ** 0.5, 0.0


def greenberg_castagna(vp: Array, volumes: Array, trends: Sequence[Trend]) -> Array:
    """Vs of brine-filled rock: Hill's average of its pure rocks' (Greenberg and Castagna 1992).

    ``volumes`` are (components, samples), with one trend for each component.
    """
    return hill_average(volumes, _on_trends(trends, vp))


def nearby_shale_velocity(depth: Array, vp: Array, shale_volume: Array) -> Array:
    """The mean Vp of the shale around each depth; ``vp`` itself in a well without shale."""
    shale = (shale_volume > SHALE_VOLUME) & np.isfinite(vp)
    if not shale.any():
        return vp
    means = smooth(depth, np.where(shale, vp, np.nan), _SHALE_WINDOW)
    means[~shale] = np.interp(depth[~shale], depth[shale], means[shale])
    return means


def layered_shear_velocity(
    vp: Array, volumes: Array, trends: Sequence[Trend], shale: int, shale_vp: Array
) -> Array:
    """Vs of beds of clean rock and slower shale, which is below the trends' mean.

    Greenberg and Castagna give every component the Vp of the whole. Here the shale has its own, and
    the clean beds the Vp that makes up Backus's average, at one density. Each has its trend's Vs,
    and the soft beds weigh most in Backus's average of those.
    """
    share = (volumes[shale] / volumes.sum(axis=0)).clip(1e-6, 1 - 1e-6)
    whole = 1 / vp**2  # Squared slownesses, of which Backus's average is the mean.
    clean = ((whole - share / shale_vp**2) / (1 - share)).clip(_FASTEST_BED**-2, np.inf)
    clean = np.minimum(clean, whole)
    soft = (whole - (1 - share) * clean) / share
    others = [at for at in range(len(trends)) if at != shale]
    clean_vs = greenberg_castagna(
        np.sqrt(1 / clean), volumes[others], [trends[at] for at in others]
    )
    soft_vs = _on_trends([trends[shale]], np.sqrt(1 / soft))[0]
    vs: Array = np.sqrt(1 / ((1 - share) / clean_vs**2 + share / soft_vs**2))
    pure = np.flatnonzero(np.isnan(vs) & np.isfinite(vp + share))  # Shale without clean beds.
    vs[pure] = greenberg_castagna(vp[pure], volumes.take(pure, axis=1), trends)
    return vs


def shear_with_hydrocarbon(
    vp: Array,
    density: Array,
    volumes: Array,
    trends: Sequence[Trend],
    porosity: Array,
    mineral: Array,
    filling: Filling,
) -> Array:
    """Vs of hydrocarbon-bearing rock: that which, substituted to brine, lies on the trend.

    Gassmann's equation needs Vs and the trend needs the brine-filled Vp, so the two are iterated.
    The frame is held between no stiffness and that of the ``mineral``.
    """
    fluid, water = filling.fluid, filling.water
    wet_density = density + porosity * (water.density - fluid.density)
    stiffness, wet_vp = wave_modulus(vp, density), vp
    most_rigid = _RATIO_LIMITS[1] ** 2 * stiffness
    for _ in range(_ROUNDS):
        rigidity = wave_modulus(greenberg_castagna(wet_vp, volumes, trends), wet_density)
        rigidity = np.minimum(rigidity, most_rigid)
        bulk = stiffness - 4 / 3 * rigidity
        dry = gassmann_dry_modulus(bulk, mineral, fluid.modulus, porosity)
        dry = np.minimum(np.maximum(dry, 0.0), mineral)
        wet_bulk = np.fmax(gassmann_saturated_modulus(dry, mineral, water.modulus, porosity), bulk)
        wet_vp, previous = wave_velocity(wet_bulk + 4 / 3 * rigidity, wet_density), wet_vp
        if not np.count_nonzero(np.abs(wet_vp - previous) > 0.01):
            break
    return wave_velocity(rigidity, density)


def _on_trends(trends: Sequence[Trend], vp: Array) -> Array:
    """Vs on each trend, along a new first axis."""
    powers = np.array([vp * vp / 1000, vp, np.full(vp.shape, 1000.0)])
    vs = (np.array(trends) @ powers.reshape(3, -1)).reshape(len(trends), *vp.shape)
    least, most = _RATIO_LIMITS
    return np.minimum(np.maximum(vs, least * vp, out=vs), most * vp, out=vs)
