"""Fluid gradients from formation tests, and the depths at which they cross.

Pressures are in bar, depths in metres below sea level, and densities in g/cm³.
"""

from itertools import combinations, pairwise

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array, Mask, Rows, Values
from petro.base.frozen import frozen

BAR_PER_METRE = 0.0980665
"""The gradient of a fluid of 1 g/cm³."""
DEPTH_ERROR = 0.5
"""m. The standard error of one well's subsea depth: about 2 parts in 10,000 at usual depths."""
FIRM_LEG = 5
"""Fewer tests than this may be of two fluids, and still lie on a line."""

FLUIDS = ("gas", "oil", "water")
# The densities that divide them in a reservoir. Fresh water at 130 °C has 0.95.
_DENSEST = (0.5, 0.94)
_DENSEST_BRINE = 1.35
_VAGUEST = 0.12  # A density that is known no better does not tell the fluid.
_VAGUEST_CROSSING = 15.0  # m
# The scatters that are tried, in bar: from that of a quartz gauge to that of a strain gauge.
_SCATTERS = (0.02, 0.03, 0.045, 0.07, 0.1, 0.15, 0.22, 0.33)
# The chance that a test reads high, in mobile, tight or unknown rock; and that it reads low.
_HIGH_IF_MOBILE, _HIGH_IF_TIGHT, _HIGH_IF_UNKNOWN, _LOW = 0.02, 0.7, 0.3, 0.02
_SPREAD = 2.5  # bar, over which such errors are spread.
_CHANCE_OF_LINE = 0.1  # That a new line starts at a test.
_ENOUGH_GOOD = 6  # With so many tests that are not tight, a zone does without its tight ones.
# Lines are tried through each test and those so many places below it.
_PARTNERS = (1, 2, 3, 5, 8, 13, 21, 55, 144, 377)
_MOST_TRIED = 1500


@frozen
class Tests:
    """Formation tests, zone after zone from the top, and by depth within each."""

    __test__ = False
    depth: Array
    pressure: Array
    mobile: Array
    """1 where the rock is too permeable to be supercharged, 0 where not, and NaN if unknown."""
    well: NDArray[np.str_]
    zone: NDArray[np.str_]


@frozen
class Leg:
    """The least-squares line through the tests of one fluid."""

    tests: Tests
    rows: Rows
    depth: float
    """The mean of its tests, at which ``pressure`` holds."""
    pressure: float
    gradient: float

    @classmethod
    def through(cls, tests: Tests, rows: Rows) -> "Leg":
        depth, pressure = tests.depth[rows], tests.pressure[rows]
        offset = depth - depth.mean()
        gradient = offset @ pressure / max(offset @ offset, 1e-9)
        return cls(tests, rows, float(depth.mean()), float(pressure.mean()), float(gradient))

    @property
    def density(self) -> float:
        return self.gradient / BAR_PER_METRE

    @property
    def fluid(self) -> str:
        return FLUIDS[int(np.searchsorted(_DENSEST, self.density))]

    @property
    def depths(self) -> Array:
        return self.tests.depth[self.rows]

    @property
    def zones(self) -> list[str]:
        return list(dict.fromkeys(self.tests.zone[self.rows].tolist()))

    @property
    def wells(self) -> set[str]:
        return set(self.tests.well[self.rows].tolist())

    @property
    def is_tight(self) -> bool:
        """Whether it rests on tests that may all read high."""
        return bool((self.tests.mobile[self.rows] != 0).sum() < 2)

    @property
    def residuals(self) -> Array:
        return self.tests.pressure[self.rows] - self.at(self.depths)

    def at(self, depth: Array | float) -> Array:
        return np.asarray(self.pressure + self.gradient * (depth - self.depth))

    def density_error(self, scatter: float) -> float:
        spread = max(float(np.linalg.norm(self.depths - self.depth)), 1e-9)
        return scatter / spread / BAR_PER_METRE

    def influence(self, depth: float) -> Array:
        """How much the line's pressure at ``depth`` answers to each of its tests."""
        offset = self.depths - self.depth
        return np.asarray(1 / len(offset) + offset * (depth - self.depth) / (offset @ offset))


Column = tuple[Leg, ...]
"""Legs that lie on one another, from the lightest down."""


def find_legs(tests: Tests) -> tuple[list[Leg], float]:
    """The straight lines in the tests, and the scatter of a test about its line.

    Wells whose tests mostly miss the lines of the others are searched again by themselves: they
    are in another compartment, or were tested after production began.
    """
    zone = np.unique(tests.zone, return_inverse=True)[1]
    good = tests.mobile != 0
    is_needed = good | (np.bincount(zone, good) < _ENOUGH_GOOD)[zone]
    rows = np.flatnonzero(is_needed)
    found = {scatter: _search(tests, rows, scatter) for scatter in _SCATTERS}
    scatter = min(found, key=lambda scatter: found[scatter][1])
    legs = found[scatter][0]
    while more := _search(tests, _strangers(tests, legs, is_needed), scatter)[0]:
        legs += more
    legs = [_without_tight(leg) for leg in _joined(legs, scatter)]
    legs = [leg for leg in legs if _stands_alone(leg, legs, scatter)]
    # Any two tests make a line. It counts only if it meets a better one where it should.
    met = {leg for column in find_columns(legs, scatter) if len(column) > 1 for leg in column}
    return [leg for leg in legs if len(leg.rows) > 2 or leg in met], scatter


def _stands_alone(leg: Leg, legs: list[Leg], scatter: float) -> bool:
    """Whether those of its tests that lie on no better line tell a fluid's density."""
    own = np.ones(len(leg.rows), bool)
    for other in (other for other in legs if len(other.rows) > len(leg.rows)):
        own &= np.abs(leg.tests.pressure[leg.rows] - other.at(leg.depths)) > 3 * scatter
    is_clear = (
        own.sum() > 1 and Leg.through(leg.tests, leg.rows[own]).density_error(scatter) < _VAGUEST
    )
    return bool(is_clear and 0 < leg.density < _DENSEST_BRINE)


def _search(tests: Tests, rows: Rows, scatter: float) -> tuple[list[Leg], float]:
    """Lines through pairs of tests are tried, and then the lines fitted to what those gathered."""
    depth, pressure = tests.depth[rows], tests.pressure[rows]
    first = np.concatenate([np.arange(len(rows) - step) for step in _PARTNERS])
    second = np.concatenate([np.arange(step, len(rows)) for step in _PARTNERS])
    with np.errstate(divide="ignore", invalid="ignore"):
        gradient = (pressure[second] - pressure[first]) / (depth[second] - depth[first])
    sound = (gradient > 0) & (gradient < _DENSEST_BRINE * BAR_PER_METRE)
    lines = np.column_stack([depth[first], pressure[first], gradient])[sound]
    lines = lines[:: len(lines) // _MOST_TRIED + 1]
    found: tuple[list[Leg], float] = [], np.inf
    for _ in range(2 if len(lines) else 0):
        found = _likeliest_legs(tests, rows, lines, scatter)
        lines = np.vstack([lines, *([leg.depth, leg.pressure, leg.gradient] for leg in found[0])])
    return found


def _cost(chance: Values, scatter: float, numbers: int = 1) -> Values:
    """−2 ln of a chance that is spread over the range of errors, less that of a perfect fit."""
    return -2 * np.log(chance * (np.sqrt(2 * np.pi) * scatter / _SPREAD) ** numbers)


def _likeliest_legs(
    tests: Tests, rows: Rows, lines: Array, scatter: float
) -> tuple[list[Leg], float]:
    """The likeliest sequence of lines down the tests, by dynamic programming, and its cost.

    Each test lies on its line or is set aside, and each new line must be paid for.
    """
    depth, pressure, mobile = tests.depth[rows], tests.pressure[rows], tests.mobile[rows]
    chance = np.select(
        [mobile == 1, mobile == 0], [_HIGH_IF_MOBILE, _HIGH_IF_TIGHT], _HIGH_IF_UNKNOWN
    )
    high, low = (np.asarray(_cost(c / (1 - chance), scatter)) for c in (chance, _LOW))
    price = _cost(_CHANCE_OF_LINE, scatter, 2)

    def costs(at: int | slice, line: Array) -> tuple[Array, Array]:
        miss = pressure[at] - line[..., 1] - line[..., 2] * (depth[at] - line[..., 0])
        return (miss / scatter) ** 2, np.where(miss > 0, high[at], low[at])

    cost, began, best = np.zeros(len(lines)), np.zeros(len(lines), int), []
    for at in range(len(rows)):
        began[cost > cost.min() + price] = at
        cost = np.minimum(cost, cost.min() + price) + np.minimum(*costs(at, lines))
        best.append((int(cost.argmin()), int(began[cost.argmin()])))
    legs, stop = [], len(rows)
    while stop:
        line, start = best[stop - 1]
        on_line = start + np.flatnonzero(np.less(*costs(slice(start, stop), lines[line])))
        if high[on_line].sum() > price and len(on_line) > 1:
            legs.append(Leg.through(tests, rows[on_line]))
        stop = start
    return legs[::-1], float(cost.min() + price + 2 * len(rows) * np.log(scatter))


def is_used(tests: Tests, legs: list[Leg]) -> Mask:
    return np.isin(np.arange(len(tests.depth)), [row for leg in legs for row in leg.rows])


def verdicts(tests: Tests, legs: list[Leg]) -> list[tuple[str, int | None, float]]:
    """For each test, what became of it, the number of its line from 1, and its excess over that.

    An unused test is compared with the line of its zone whose tests lie nearest.
    """
    owner = {int(row): leg for leg in legs for row in leg.rows}
    of_zone = {zone: [leg for leg in legs if zone in leg.zones] for zone in set(tests.zone)}
    found: list[tuple[str, int | None, float]] = []
    for row, (depth, zone) in enumerate(zip(tests.depth, tests.zone, strict=True)):
        gaps = {leg: np.abs(leg.depths - depth).min() for leg in of_zone[zone]}
        if (leg := owner.get(row) or min(gaps, key=gaps.__getitem__, default=None)) is None:
            found.append(("no gradient", None, np.nan))
            continue
        excess = float(tests.pressure[row] - leg.at(depth))
        if row in owner or tests.mobile[row] == 1:
            status = "used" if row in owner else "off the line"
        elif excess > 5 * max(float(np.std(leg.residuals)), _SCATTERS[0]):
            status = "supercharged"
        else:
            status = "low mobility" if tests.mobile[row] == 0 else "off the line"
        found.append((status, legs.index(leg) + 1, excess))
    return found


def _strangers(tests: Tests, legs: list[Leg], among: Mask) -> Rows:
    """The unused tests of each well and zone in which far too many good tests are unused."""
    group = np.unique(np.char.add(tests.well, tests.zone), return_inverse=True)[1]
    left, good = among & ~is_used(tests, legs), tests.mobile != 0
    most = 2 * np.bincount(group, left & good) > np.bincount(group, good)
    several = np.bincount(group, left & (tests.mobile == 1)) > 1
    return np.flatnonzero((most | several)[group] & left)


def _joined(legs: list[Leg], scatter: float) -> list[Leg]:
    """With one leg in place of each two that are near each other, and on one line."""
    for one, other in combinations(legs, 2):
        both = Leg.through(one.tests, np.union1d(one.rows, other.rows))
        worse = np.sum(both.residuals**2) - np.sum(one.residuals**2) - np.sum(other.residuals**2)
        is_near = np.ptp(both.depths) < 3 * (np.ptp(one.depths) + np.ptp(other.depths))
        # Many tests would also tell apart lines that differ by less than the scatter of one.
        allowed = max(float(_cost(_CHANCE_OF_LINE, scatter, 2)), len(both.rows) / 2)
        if is_near and worse < allowed * scatter**2:
            rest = [both if leg is one else leg for leg in legs if leg is not other]
            return _joined(rest, scatter)
    return legs


def _without_tight(leg: Leg) -> Leg:
    """A tight test near the line may still read a little high. It counts only where needed."""
    good = leg.rows[leg.tests.mobile[leg.rows] != 0]
    is_enough = len(good) > 2 and 2 * np.ptp(leg.tests.depth[good]) > np.ptp(leg.depths)
    return Leg.through(leg.tests, good) if is_enough else leg


def crossing(upper: Leg, lower: Leg, scatter: float) -> tuple[float, float]:
    """The depth at which two lines cross, and its standard error.

    The error is that of the pressures, and of each well's depth. The second is magnified where
    the two fluids were tested in different wells.
    """
    contrast = lower.gradient - upper.gradient
    depth = upper.depth + float(upper.pressure - lower.at(upper.depth)) / contrast
    by_test = np.append(upper.influence(depth), -lower.influence(depth)) / contrast
    gradients = np.repeat([upper.gradient, lower.gradient], [len(upper.rows), len(lower.rows)])
    wells = np.unique(upper.tests.well[np.append(upper.rows, lower.rows)], return_inverse=True)[1]
    by_well = np.bincount(wells, by_test * gradients)
    # Wells that share a line show by its scatter how well their depths agree.
    shown = [scatter / leg.gradient for leg in (upper, lower) if len(leg.wells) > 1]
    among = min([DEPTH_ERROR, *shown])
    of_depths = among**2 * (by_well @ by_well - 1) + DEPTH_ERROR**2
    return depth, float(np.sqrt(scatter**2 * by_test @ by_test + of_depths))


def find_columns(legs: list[Leg], scatter: float) -> list[Column]:
    """Each leg with those that it rests on. Several may rest on one water."""

    def below(upper: Leg) -> Leg | None:
        def kinship(leg: Leg) -> tuple[bool, bool, float]:
            shares_zone = bool(set(leg.zones) & set(upper.zones))
            return shares_zone, bool(leg.wells & upper.wells), -leg.depths.min()

        fitting = (
            leg
            for leg in legs
            if _rests_on(upper, leg, scatter) and not _is_parted(upper, leg, legs)
        )
        return max(fitting, key=kinship, default=None)

    lower = {leg: below(leg) for leg in legs}
    columns = []
    for leg in (leg for leg in legs if leg not in lower.values()):
        column = [leg]
        while following := lower[column[-1]]:
            column.append(following)
        columns.append(tuple(column))
    return columns


def _is_parted(upper: Leg, lower: Leg, legs: list[Leg]) -> bool:
    """Whether another leg of the zone lies between two, or may be the true partner of either."""
    others = [o for o in legs if o not in (upper, lower) and set(o.zones) & set(upper.zones)]
    if upper.wells & lower.wells:
        others = [o for o in others if o.wells & upper.wells]
        return any(o.fluid == "oil" and upper.depth < o.depth < lower.depth for o in others)
    return any(o.fluid in (upper.fluid, lower.fluid) or o.fluid == "oil" for o in others)


def _rests_on(upper: Leg, lower: Leg, scatter: float) -> bool:
    """Whether a lighter fluid's line meets a heavier one's between the tests of the two."""
    if FLUIDS.index(upper.fluid) >= FLUIDS.index(lower.fluid):
        return False
    zones = list(dict.fromkeys(upper.tests.zone.tolist()))
    shared = np.isin(lower.tests.zone[lower.rows], upper.zones)
    if not shared.any() and zones.index(lower.zones[0]) != zones.index(upper.zones[-1]) + 1:
        return False
    # Only in the same rock must the heavier fluid lie deeper; and in the same wells, where a
    # column shares its aquifer with another compartment.
    in_wells = shared & np.isin(lower.tests.well[lower.rows], list(upper.wells))
    beneath = lower.depths[next((rows for rows in (in_wells, shared) if rows.any()), ~shared)]
    depth, error = crossing(upper, lower, scatter)
    slack = 3 * scatter / (lower.gradient - upper.gradient) + 2 * error
    # Among very many tests, a few always stray onto the wrong line.
    deepest = np.quantile(upper.depths, 0.98, method="higher")
    shallowest = np.quantile(beneath, 0.02, method="lower")
    is_between = deepest - slack <= depth <= shallowest + slack
    return bool(is_between and error < _VAGUEST_CROSSING)


def barriers(legs: list[Leg], scatter: float) -> list[tuple[Leg, Leg, float]]:
    """Each two successive legs of one fluid whose pressures differ, with the second's excess."""
    found = {}
    for fluid in FLUIDS:  # Where two sands differ in several fluids, the water tells it best.
        same = [leg for leg in legs if leg.fluid == fluid and not leg.is_tight]
        for one, other in pairwise(same):
            depth = (one.depth + other.depth) / 2
            excess = float(other.at(depth) - one.at(depth))
            weights = np.append(one.influence(depth), other.influence(depth))
            error = np.hypot(scatter * np.linalg.norm(weights), DEPTH_ERROR * one.gradient)
            if abs(excess) > 3 * error:
                found[one.zones[-1], other.zones[0], other.wells.isdisjoint(one.wells)] = (
                    one,
                    other,
                    excess,
                )
    return list(found.values())
