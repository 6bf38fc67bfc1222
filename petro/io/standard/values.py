"""Bring a curve to its standard unit, checking the stated unit against the readings."""

from dataclasses import dataclass

import numpy as np

from petro.core.arrays import Array
from petro.io.raw import RawCurve
from petro.io.standard.roles import Match
from petro.io.standard.units import QUANTITIES, Unit, find_unit, is_known_unit

_SAMPLE = 2000
# The shares of readings that must be typical: to believe a stated unit, to put another in its
# place, and to keep a stated unit that nothing can replace.
_BELIEVE, _REPLACE, _KEEP = 0.5, 0.75, 0.1


@dataclass(frozen=True)
class Reading:
    """The unit in which to read a curve or, without one, the ``cause`` of leaving it out."""

    unit: Unit | None
    stated: bool = False
    cause: str = ""


def choose_unit(curve: RawCurve, match: Match, trusted: bool) -> Reading:
    """The one unit that makes the readings physical. A ``trusted`` unit is not questioned."""
    role = match.role
    live = curve.values[np.isfinite(curve.values)]
    # Some writers pad with zeros, which say nothing of the unit.
    live = live[live != 0]
    if not len(live):
        return Reading(None, cause="it has no readings")
    if role.name != "BS" and len(live) > 20 and live.min() == live.max():
        return Reading(None, cause="it is constant")
    sample = live[:: len(live) // _SAMPLE + 1]
    stated = find_unit(curve.unit, role.quantity)
    if stated is None and (trusted or is_known_unit(curve.unit)):
        return Reading(None, cause=f"{curve.unit} is not a unit of {role.quantity}")
    share = _typical_share(sample, stated, match) if stated else 0.0
    if stated and (trusted or share >= _BELIEVE or stated.caveat):
        return Reading(stated, stated=True)
    inverse = stated.reciprocal if stated else match.inverse
    units = [u for u in QUANTITIES[role.quantity] if u.guessable and u.reciprocal == inverse]
    needed = _REPLACE if stated else _BELIEVE
    possible = [unit for unit in units if _typical_share(sample, unit, match) >= needed]
    if len(possible) == 1:
        return Reading(possible[0])
    if stated and share >= _KEEP:
        return Reading(stated, stated=True)
    return Reading(None, cause=_cause(curve, sample, possible))


def _cause(curve: RawCurve, sample: Array, possible: list[Unit]) -> str:
    readings = (
        f"its readings (about {np.median(sample):.4g}{' ' + curve.unit if curve.unit else ''})"
    )
    if possible:
        return f"its unit is in doubt: {readings} could be {' or '.join(u.name for u in possible)}"
    return f"{readings} are outside the physical range in any usual unit"


def _typical_share(sample: Array, unit: Unit, match: Match) -> float:
    above_one = np.mean(np.abs(sample) > 1)
    if unit.exceeds_one and above_one < 0.02:
        return 0.0
    low, high = match.role.typical
    values = unit.convert(sample)
    share = float(np.mean((values >= low) & (values <= high)))
    # Per cent in tight rock is often below 1, but a fraction is never often above it.
    if (
        unit.name in ("v/v", "g/cm³")
        and high < 1
        and np.mean((sample > 1.2) & (sample < 60)) > 0.25
    ):
        return 0.0
    return share
