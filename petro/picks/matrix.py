"""Pick the kind of rock in each interval: sand or carbonate, and the fabric of a carbonate."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array, Mask, runs
from petro.lithology.parameters import density_porosity, sonic_porosity
from petro.picks.division import Division
from petro.picks.nearby import LEAST_ROCK, otherwise
from petro.picks.shale_lines import BedLogs
from petro.reservoir.permeability import rock_fabric_number

# Neutron less density porosity, on the limestone scale: quartz reads −0.07, and dolomite 0.14.
_SEPARATION = (-0.04, 0.15)
# Carbonate cements early, so its sonic reads little more porosity than the other two logs
# (Anselmetti and Eberli 1993). Chalk and marl may read this much more, and dolomite this much.
_SLOW_CHALK, _SLOW_DOLOMITE = 0.2, 0.04
_DOLOMITIC = 0.08  # A separation that only dolomite or clay gives.
# Density less that of the shale, and the most gamma ray of carbonate, as a share of the shale line.
_DENSER, _BARREN = (-0.05, 0.05), (0.2, 0.6)
_FASTEST_SAND = 53.0  # µs/ft
_QUARTZ_PEF, _CALCITE_PEF = 2.3, 4.0
# Lucia's (1995) classes: dolomite of medium crystals, mud-dominated limestone, and chalk.
_DOLOMITE, _LIMESTONE, _CHALK = 2.0, 3.0, 4.0
_THICK = 12.0  # m. A thinner bed takes the minerals of its interval.
_CHALKY = 0.25  # Only lime mud keeps so much porosity.
_DRAINED, _RESERVOIR = 0.35, 0.08
_LIGHTEST_LIME, _LEAST_PLUGS = 2.68, 8  # g/cm³ of grains, midway from quartz to calcite.


def pick_minerals(
    division: Division, logs: BedLogs, clean: Mask, gamma_shale: Array, shale_density: Array
) -> NDArray[np.str_]:
    """For each interval, from the medians of its clean rock. ``shale_density`` is NaN if no shale.

    Neutron and density alone hardly tell limestone from a slightly shaly sand. But sand has
    radioactive feldspar and mica, and keeps more porosity than the shale that was buried with it.
    """
    sound = clean & ~logs.bad_hole
    porosity = density_porosity(logs.density)
    gamma, density, separation, slower, photoelectric = (
        division.quantiles(values, sound)
        for values in (
            logs.gamma,
            logs.density,
            logs.neutron - porosity,
            sonic_porosity(logs.slowness) - np.fmax(porosity, (porosity + logs.neutron) / 2),
            logs.photoelectric,
        )
    )
    share, absorbs = gamma / gamma_shale, photoelectric > _CALCITE_PEF
    reads_so = (separation > _SEPARATION[0]) & (separation < _SEPARATION[1])
    is_fast = division.quantiles(logs.slowness, sound, 0.25) < _FASTEST_SAND
    reads_so |= absorbs | (np.isnan(separation) & ((density > shale_density) | is_fast))
    is_slow = slower > np.where(separation > _DOLOMITIC, _SLOW_DOLOMITE, _SLOW_CHALK)
    is_barren = share < np.interp(otherwise(density - shale_density, np.inf), _DENSER, _BARREN)
    is_barren |= np.isnan(share) & absorbs
    is_enough = division.thickness(sound) >= LEAST_ROCK
    carbonate = reads_so & is_barren & is_enough & ~is_slow & ~(photoelectric < _QUARTZ_PEF)
    # Clay parts the neutron as dolomite does, but slows the sonic. Only PEF tells chert from lime.
    names = np.where(np.isfinite(photoelectric), "calcite dolomite quartz", "calcite dolomite")
    return np.where(carbonate, np.where(slower > _SLOW_DOLOMITE, "calcite", names), "quartz")


def cored_sand(division: Division, depth: Array, grain_density: Array) -> Mask:
    """The intervals whose plugs have grains too light for carbonate, whatever the logs suggest.

    Heavy grains prove nothing, since sand may be cemented with siderite or pyrite.
    """
    cored = (
        grain_density[(depth >= top) & (depth <= base) & np.isfinite(grain_density)]
        for top, base in zip(division.tops, division.bases, strict=True)
    )
    return np.array([len(g) >= _LEAST_PLUGS and np.median(g) < _LIGHTEST_LIME for g in cored])


def changes_of_rock(
    division: Division, logs: BedLogs, clean: Mask, gamma_shale: Array, shale_density: Array
) -> list[int]:
    """The rows within intervals at which thick clean beds turn from sand to carbonate, or back."""
    beds = [(start, stop) for start, stop in runs(clean) if (stop - start) * division.step > _THICK]
    parts = division.divided([row for bed in beds for row in bed])
    within = np.searchsorted(division.starts, parts.starts, "right") - 1
    thick = np.flatnonzero(parts.thickness(clean & ~logs.bad_hole) > _THICK)
    pairs = [(above, below) for above, below in pairwise(thick) if within[above] == within[below]]
    if not pairs:
        return []
    is_sand = (
        pick_minerals(parts, logs, clean, gamma_shale[within], shale_density[within]) == "quartz"
    )
    return [parts.starts[below] for above, below in pairs if is_sand[above] != is_sand[below]]


def pick_rock_fabric(
    division: Division, carbonate: Mask, dolomite: Mask, porosity: Array, saturation: Array
) -> Array:
    """The rock-fabric number of each interval: from its water if it is drained, else by its kind.

    Water beyond the irreducible only raises the number, so a low quantile is taken.
    """
    porous = carbonate & (porosity > _RESERVOIR)
    usual = np.where(division.quantiles(porosity, porous, 0.9) > _CHALKY, _CHALK, _LIMESTONE)
    usual[division.thickness(dolomite) > division.thickness(carbonate) / 2] = _DOLOMITE
    drained = porous & (saturation < _DRAINED)
    fabric = np.full(len(drained), np.nan)
    fabric[drained] = rock_fabric_number(porosity[drained], saturation[drained])
    found = division.quantiles(fabric, drained, 0.25)
    return otherwise(np.where(division.thickness(drained) >= LEAST_ROCK, found, np.nan), usual)
