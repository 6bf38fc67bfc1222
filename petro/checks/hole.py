"""Signs in the logs that the borehole, not the rock, is what a tool has read. Depths in metres."""

import numpy as np

from petro.base.arrays import Array, Mask, quantile, runs, samples_in, smooth, windows
from petro.lithology.parameters import LIMESTONE_DENSITY, sonic_porosity
from petro.picks.division import Division
from petro.picks.nearby import nearness
from petro.picks.shale_lines import GAS_RESISTIVITY
from petro.reservoir.shale import clay_hydrogen, water_fraction

STEEL_SLOWNESS = 57.0
_LONGEST_CROSSOVER = 60.0
_LIGHTER = 0.06  # g/cm³ by which a sound density may fall short of its prediction.
_GAUGE_WINDOW = 40.0
_BARITE_WINDOW = 300.0


def flat_lined(depth: Array, values: Array, length: float = 5.0) -> Mask:
    """Where a curve repeats one value exactly, for ``length`` and at least 20 samples."""
    flat = np.zeros(len(values), dtype=bool)
    shortest = max(samples_in(depth, length), 20)
    for start, stop in runs(values[1:] == values[:-1], shortest):
        flat[start : stop + 1] = True
    return flat


def casing_shoe(depth: Array, slowness: Array, caliper: Array) -> float | None:
    """The base of a cased interval at the top of the sonic log, if there is one.

    In casing the sonic rings at steel's 57 µs/ft and the caliper reads a smooth pipe, both more
    steadily than in any rock.
    """
    ringing = np.abs(slowness - STEEL_SLOWNESS) < 2.5
    for start, stop in _at_top(depth, ringing, np.isfinite(slowness)):
        pipe = caliper[start:stop]
        rough = quantile(pipe, 0.8) - quantile(pipe, 0.2) > 0.15
        steady = quantile(slowness[start:stop], 0.75) - quantile(slowness[start:stop], 0.25) < 1.0
        if steady and not rough:
            return float(depth[stop - 1])
    return None


def steel_on_density(
    depth: Array, density: Array, correction: Array, photoelectric: Array
) -> float | None:
    """The base of an interval at the top of the density log in which the pad rides on steel."""
    steel = (density > 3.1) | ((photoelectric > 8) & (np.abs(correction) > 0.3))
    found = _at_top(depth, steel, np.isfinite(density))
    return float(depth[found[0][1] - 1]) if found else None


def _at_top(depth: Array, sign: Mask, live: Mask) -> list[tuple[int, int]]:
    """The first stretch in which most readings show a sign, if it is long and begins the log."""
    if not sign.any():
        return []
    first = runs(smooth(depth, np.where(live, sign, np.nan), 3.0) > 0.5)[:1]
    top = depth[live.argmax()]
    return [(a, b) for a, b in first if depth[a] - top < 5.0 and depth[b - 1] - depth[a] > 10.0]


def gauge_diameter(depth: Array, caliper: Array) -> Array:
    """The bit size as the caliper shows it: its narrow readings nearby.

    A running median passes over washouts and keeps the step at a change of bit. It errs wide
    where a whole section is washed out, and so flags too little, not too much.
    """
    parts = windows(depth, _GAUGE_WINDOW)
    narrow = np.array([quantile(caliper[rows], 0.2) for rows in parts])
    levels = [quantile(narrow[max(at - 4, 0) : at + 5], 0.5) for at in range(len(parts))]
    # A window that holds a change of bit takes the wider bit, from the window above.
    wider = np.fmax(levels, levels[:1] + levels[:-1])
    return np.repeat(wider, [rows.stop - rows.start for rows in parts])


def roughness(depth: Array, caliper: Array) -> Array:
    """How far the wall departs from a smooth one over the length of a pad or two, in inches."""
    return smooth(depth, np.abs(caliper - smooth(depth, caliper, 1.5)), 1.5)


def density_excess(density: Array, neutron: Array, slowness: Array) -> Array:
    """By how much density porosity exceeds both others: the sign of a pad that reads mud.

    Gas and salt do the same, but they also pull the neutron further below the sonic than the 0.09
    that quartz does on the limestone scale; there it is nil.
    """
    sonic = sonic_porosity(slowness)
    excess = water_fraction(density, LIMESTONE_DENSITY) - np.fmax(neutron, sonic)
    return np.where(neutron < sonic - 0.1, 0.0, excess)


def density_agrees(division: Division, density: Array, others: Array, suspect: Mask) -> Mask:
    """Where the density is no lighter than ``others`` (logs × samples) predict.

    The prediction is a linear fit in the good hole of each interval and its neighbours.
    """
    live = np.isfinite(others).all(axis=0) & np.isfinite(density)
    sound = live & ~suspect
    if not sound.any():
        return sound
    logs = [(log - log[live].mean()) / (log[live].std() + 1e-9) for log in others]
    terms = np.array([*logs, np.ones(len(density)), density])
    in_good_hole = np.where(sound, terms, 0.0)
    own = np.array([in_good_hole[:, rows] @ in_good_hole[:, rows].T for rows in division.rows])
    moments = np.tensordot(nearness(division.gaps), own, 1) * division.step
    metres = moments[:, -2, -2]
    ridge = np.diag([0.01] * len(others) + [0]) * metres[:, None, None] + 1e-9 * np.eye(
        len(others) + 1
    )
    fits = np.linalg.solve(moments[:, :-1, :-1] + ridge, moments[:, :-1, -1:])[..., 0]
    predicted = sum(division.spread(fit) * term for fit, term in zip(fits.T, terms, strict=False))
    shortfall = smooth(division.depth, np.where(live, predicted - density, np.nan), 2.0)
    return (shortfall < _LIGHTER) & (division.spread(metres) > 3.0)


def impossible_neutron(
    division: Division, density: Array, neutron: Array, slowness: Array, resistivity: Array
) -> Mask:
    """The runs and intervals in which the neutron reads gas in rock that conducts like brine.

    The sonic must side with the density: else it is the density that reads mud.
    """
    hydrogen = clay_hydrogen(density, neutron)
    impossible = (hydrogen < -0.1) & (neutron < sonic_porosity(slowness) - 0.3)
    impossible &= resistivity < GAS_RESISTIVITY
    wrong, judged = division.thickness(impossible), division.thickness(np.isfinite(hydrogen))
    same_run = division.run[:, None] == division.run
    whole_run = same_run @ wrong > 0.3 * (same_run @ judged)
    is_long = same_run @ wrong > _LONGEST_CROSSOVER
    return division.spread(is_long & (whole_run | (wrong > 0.3 * judged))) > 0


def barite_spoiled(depth: Array, photoelectric: Array, shale_absorption: Array) -> Mask:
    """Where barite in the mud has raised the photoelectric factor.

    No common rock reads above calcite's 5.1 b/e. Lesser amounts show in shale, whose solids
    absorb about 9 b/cm³: ``shale_absorption`` is that figure in shale, and NaN elsewhere.
    """
    spoiled = photoelectric > 6.0
    for rows in windows(depth, _BARITE_WINDOW):
        shale = shale_absorption[rows]
        raised_in_shale = np.isfinite(shale).mean() > 0.05 and quantile(shale, 0.5) > 11.5
        if quantile(photoelectric[rows], 0.5) > 5.5 or raised_in_shale:
            spoiled[rows] = True
    live = np.isfinite(photoelectric)
    # One mud fills the hole: if most of the log is spoiled, the rest is not to be trusted.
    return live if (spoiled & live).sum() > live.sum() / 2 else spoiled & live
