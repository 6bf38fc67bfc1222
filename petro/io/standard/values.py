"""Bring a curve to its standard unit, checking the stated unit against the readings."""

import numpy as np

from petro.base.arrays import Array, Mask, quantile
from petro.base.frozen import frozen_value
from petro.io.raw import RawCurve
from petro.io.standard.roles import Match
from petro.io.units import QUANTITIES, Unit, find_unit, is_known_unit, spelling

_SAMPLE = 2000
# The shares of readings that must be typical: to believe a stated unit, to put another in its
# place, and to keep a stated unit that nothing can replace.
_BELIEVE, _REPLACE, _KEEP = 0.5, 0.75, 0.1
# Russian induction logs have one name as resistivity and as conductivity, so that only
# low readings are surely ohm·m, and only those beyond the range of the tool are surely mS/m.
_EITHER_WAY, _LEAST_CONDUCTIVITY, _HIGHEST_INDUCTION = ("IK", "ИK"), 20.0, 60.0
# Neutron readings that lie mostly above this are counts or API units.
_MOST_POROUS = 65.0


@frozen_value
class Reading:
    """The unit in which to read a curve or, without one, the ``cause`` of leaving it out."""

    unit: Unit | None
    stated: bool = False
    cause: str = ""
    rival: Unit | None = None
    """A unit in which the readings would be more usual than in the stated one."""
    possible: tuple[Unit, ...] = ()
    """Of a curve that is left out: the units in which its readings would do."""


def choose_unit(curve: RawCurve, match: Match, trusted: bool, like: Unit | None = None) -> Reading:
    """The one unit that makes the readings physical. A ``trusted`` unit is not questioned.

    Of several that do, the one that is ``like`` a kindred curve's is taken.
    """
    role = match.role
    live = _readings(curve)
    if not len(live):
        return Reading(None, cause="it is empty")
    if role.name != "BS" and len(live) > 20 and live.min() == live.max():
        return Reading(None, cause="it is constant")
    sample = live[:: len(live) // _SAMPLE + 1]
    stated = find_unit(curve.unit, role.quantity)
    # Sonic logs are often labelled in microseconds, without the length.
    halved = role.quantity == "slowness" and spelling(curve.unit) == "US"
    if stated is None and (trusted or (is_known_unit(curve.unit) and not halved)):
        is_other_log = any(find_unit(curve.unit, kind) for kind in ("density", "porosity"))
        fitting = [] if is_other_log else _guesses(sample, match, {match.inverse})
        fitting = [unit for unit in fitting if _typical_share(sample, unit, match) >= _REPLACE]
        cause = f"{curve.unit} is not a unit of {role.quantity}"
        return Reading(None, cause=cause, possible=tuple(fitting[:1]))
    share = _typical_share(sample, stated, match) if stated else 0.0
    if stated and (trusted or share >= _BELIEVE or stated.caveat):
        return Reading(
            stated, stated=True, rival=None if trusted else _rival(sample, stated, match)
        )
    kinds = {match.inverse or bool(stated and stated.reciprocal)}
    if not stated and match.stem.partition(" ")[0] in _EITHER_WAY:
        size = quantile(sample, 0.5)
        kinds = {bool(size > _LEAST_CONDUCTIVITY), bool(size > _HIGHEST_INDUCTION)}
    units = _guesses(sample, match, kinds)
    needed = _REPLACE if stated else _BELIEVE
    possible = [unit for unit in units if _typical_share(sample, unit, match) >= needed]
    if role.name == "NPHI" and not stated and quantile(sample, 0.5) > _MOST_POROUS:
        return Reading(
            None, cause=f"its readings (about {quantile(sample, 0.5):.4g}) look like counts"
        )
    if role.name == "DT" and len(possible) > 1:  # No long log is faster than tight dolomite.
        possible = [
            unit for unit in possible if quantile(unit.convert(sample), 0.5) >= role.usual[0]
        ]
    if len(possible) == 1 or (like in possible and not stated):
        return Reading(like if like in possible else possible[0])
    if stated and share >= _KEEP:
        return Reading(stated, stated=True)
    return Reading(None, cause=_cause(curve, sample, possible), possible=tuple(possible))


def fits_readings(curve: RawCurve, match: Match) -> bool:
    """Whether most of a curve's readings vary, and are typical of a role in some usual unit."""
    live = _readings(curve)
    if not len(live) or live.min() == live.max():
        return False
    sample, stated = live[:: len(live) // _SAMPLE + 1], find_unit(curve.unit, match.role.quantity)
    units = [stated] if stated else _guesses(sample, match, {False, True})
    return any(_typical_share(sample, unit, match) >= _REPLACE for unit in units)


def _readings(curve: RawCurve) -> Array:
    """Some writers pad with zeros, which say nothing of the unit."""
    is_read = np.isfinite(curve.values) & (curve.values != 0)
    return curve.values if is_read.all() else curve.values[is_read]


def is_rescaled(values: Array) -> bool:
    """Whether readings span exactly 0 to 1, or have a mean of 0 and a standard deviation of 1."""
    sample = values[:: len(values) // _SAMPLE + 1]
    if abs(quantile(sample, 0.5)) > 1:
        return False
    live = values[np.isfinite(values)]
    if not len(live):
        return False
    is_standard = abs(live.mean()) < 0.02 and abs(live.std() - 1) < 0.02
    looks_so = is_standard or (live.min() == 0 and live.max() == 1)
    # A flag spans 0 to 1 too.
    return bool(looks_so and len(set(live[:: len(live) // _SAMPLE + 1])) >= 10)


def _guesses(sample: Array, match: Match, reciprocal: set[bool]) -> list[Unit]:
    size = quantile(np.abs(sample), 0.5)
    units = QUANTITIES[match.role.quantity]
    return [u for u in units if u.guessable and u.reciprocal in reciprocal and size > u.least]


def _rival(sample: Array, stated: Unit, match: Match) -> Unit | None:
    low, high = match.role.usual
    if low <= quantile(stated.convert(sample), 0.5) <= high:
        return None
    units = _guesses(sample, match, {stated.reciprocal})
    return next(
        (unit for unit in units if low <= quantile(unit.convert(sample), 0.5) <= high), None
    )


def _cause(curve: RawCurve, sample: Array, possible: list[Unit]) -> str:
    readings = (
        f"its readings (about {quantile(sample, 0.5):.4g}{' ' + curve.unit if curve.unit else ''})"
    )
    if possible:
        return f"its unit is in doubt: {readings} could be {' or '.join(u.name for u in possible)}"
    return f"{readings} are outside the physical range in any usual unit"


def _typical_share(sample: Array, unit: Unit, match: Match) -> float:
    if unit.exceeds_one and _share(np.abs(sample) > 1) < 0.02:
        return 0.0
    low, high = match.role.typical
    values = unit.convert(sample)
    # Per cent in tight rock is often below 1, but a fraction is never often above it.
    if unit.name in ("v/v", "g/cm³") and high < 1 and _share((sample > 1.2) & (sample < 60)) > 0.25:
        return 0.0
    return _share((values >= low) & (values <= high))


def _share(where: Mask) -> float:
    return int(np.count_nonzero(where)) / len(where)
