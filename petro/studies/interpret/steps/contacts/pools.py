"""Each zone's contacts and height function: from the recipe, else the pressures, else the logs."""

from dataclasses import astuple, dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from petro.base.arrays import Array, quantile
from petro.base.frozen import frozen_value
from petro.base.notes import Notes, Origin
from petro.pressure import log_contacts
from petro.pressure.capillary import Curve, Fluids, fit_curve, fit_level
from petro.pressure.gradients import DEPTH_ERROR, FIRM_LEG, Column, crossing
from petro.pressure.log_contacts import Blocks
from petro.studies.interpret.steps.contacts.evidence import CURVE_KEYS, DENSITY_KEYS
from petro.studies.interpret.steps.contacts.pressures import STAGE, few
from petro.studies.interpret.zones import is_named_unit

_EIGHTY_PER_CENT = 1.2816  # Standard deviations either side.
_LEAST_RANGE = _EIGHTY_PER_CENT * DEPTH_ERROR
# m. Across a wider gap between hydrocarbon and water, the logs give its ends and no contact.
_WIDEST_GAP = 10.0
_FEWEST_BLOCKS, _MOST_FITTED = 10, 5000
_USUAL_DENSITY = {"water": 1.03, "oil": 0.75, "gas": 0.2}
LABORATORY = "the capillary curves"
_ORDER = ("GDT", "GOC", "OUT", "ODT", "GWC", "OWC", "FWL", "WUT")


@frozen_value
class Contact:
    """A subsea depth in metres, with its 80 % range."""

    depth: float
    shallowest: float
    deepest: float
    evidence: str
    origin: Origin = Origin.PICKED
    tests: int = 0
    """In the shorter of the two legs that cross here."""

    @classmethod
    def between(cls, upper: float, lower: float, evidence: str) -> "Contact":
        return cls((upper + lower) / 2, upper - _LEAST_RANGE, lower + _LEAST_RANGE, evidence)

    @property
    def width(self) -> float:
        return self.deepest - self.shallowest


@dataclass(eq=False)
class Pool:
    """One column of hydrocarbon in one zone, and the wells that it serves."""

    zone: str
    wells: list[str]
    blocks: Blocks
    given: dict[str, Any]
    column: Column = ()
    is_stacked: bool = False
    """Whether the zone holds another column in the same well, so that no one level serves it."""
    contacts: dict[str, Contact] = field(default_factory=dict, init=False)
    fluid: str = "oil"
    fluids: Fluids = field(init=False)
    curve: Curve | None = None
    curve_source: str = ""

    @property
    def ordered(self) -> list[tuple[str, Contact]]:
        return [(kind, self.contacts[kind]) for kind in _ORDER if kind in self.contacts]

    @property
    def name(self) -> str:
        return f"{self.zone} ({few(self.wells)})"

    def gas_base(self) -> float:
        """The depth above which the hydrocarbon is gas."""
        found = self.contacts.get("GOC") or self.contacts.get("GDT")
        return np.inf if self.fluid == "gas" else found.depth if found else -np.inf

    @cached_property
    def fitted(self) -> Blocks:
        """The blocks that a curve is fitted to: in a large field, an even sample."""
        return self.blocks[:: len(self.blocks) // _MOST_FITTED + 1]

    def j(self, level: float) -> Array:
        """Of those blocks, for a free-water level."""
        return self.fluids.j(self.fitted.depth, self.fitted.quality, level, self.gas_base())

    def saturation(self, depth: Array, quality: Array) -> Array:
        """From subsea depth and √(k/Φ) alone; NaN if the pool has no curve."""
        if self.curve is None:
            return np.full(len(depth), np.nan)
        j = self.fluids.j(depth, quality, self.contacts["FWL"].depth, self.gas_base())
        return self.curve.saturation(j, quality)

    @property
    def misfit(self) -> tuple[float, float]:
        """The mean and the root mean square of the function less the logs, above the water."""
        above = self.blocks[self.blocks.depth < self.contacts["FWL"].depth]
        miss = self.saturation(above.depth, above.quality) - above.saturation
        return (
            (float(miss.mean()), float(np.sqrt(np.mean(miss**2)))) if len(miss) else (np.nan,) * 2
        )

    def values(self) -> dict[str, tuple[Any, Origin, str]]:
        """The recipe values that give SW_HEIGHT, each with its origin and reason."""
        if self.is_stacked or self.curve is None or "FWL" not in self.contacts:
            return {}
        level = self.contacts["FWL"]
        tested = {leg.fluid for leg in self.column if not leg.is_tight}
        values: dict[str, tuple[Any, Origin, str]] = {
            "contacts.free_water_level": (level.depth, level.origin, ""),
            "contacts.fluid": (
                self.fluid,
                Origin.TESTS if tested - {"water"} else Origin.PICKED,
                "",
            ),
        }
        if self.fluid == "oil" and np.isfinite(self.gas_base()):
            cap = self.contacts.get("GOC") or self.contacts["GDT"]
            values["contacts.gas_oil_contact"] = cap.depth, cap.origin, ""
        for fluid in ("water", self.fluid, *["gas"] * (self.gas_base() > -np.inf)):
            origin = Origin.TESTS if fluid in tested else Origin.DEFAULT
            values[f"contacts.{fluid}_density"] = (
                getattr(self.fluids, f"{fluid}_density"),
                origin,
                "",
            )
        origin = Origin.CORE if self.curve_source == LABORATORY else Origin.PICKED
        for key, value in zip(CURVE_KEYS, astuple(self.curve), strict=True):
            values[key] = value, origin, f"fitted to {self.curve_source}"
        return {key: value for key, value in values.items() if key not in self.given}


def fluids_of(given: dict[str, Any], column: Column, tensions: tuple[float, float]) -> Fluids:
    densities = _USUAL_DENSITY | {
        leg.fluid: round(leg.density, 3) for leg in column if not leg.is_tight
    }
    pairs = zip(DENSITY_KEYS, densities.values(), strict=True)
    water, oil, gas = (given.get(key, density) for key, density in pairs)
    return Fluids(water, oil, gas, *tensions)


def find_contacts(pool: Pool, scatter: float, laboratory: Curve | None, notes: Notes) -> None:
    """Fill in the pool's contacts, its fluid and its curve."""
    tested = _from_pressures(pool, scatter)
    down_to, up_to = (
        log_contacts.water_step(pool.blocks) if pool.blocks.holds_pay else (np.nan,) * 2
    )
    _find_gas(pool, tested.get("GOC"), down_to, notes)
    if pool.fluid == "oil" and "oil" not in {leg.fluid for leg in pool.column}:
        tested.pop("FWL", None)  # An oil rim lies between the gas and the water that were tested.
    known = _set(pool, "contacts.free_water_level")
    letter, logs = pool.fluid[0].upper(), _logs(pool)
    curve = _with_given(laboratory, pool.given)
    logged = None
    if up_to - down_to <= _WIDEST_GAP:
        pool.contacts[f"{letter}WC"] = seen = Contact.between(down_to, up_to, f"{logs}: SW rises")
        logged = None if known else _level_from_logs(pool, seen)
    if level := known or _combined(pool, "free-water level", tested.get("FWL"), logged, notes):
        pool.contacts["FWL"] = replace(level, depth=round(level.depth, 1 + 2 * bool(known)))
        if down_to < level.depth < up_to <= down_to + _WIDEST_GAP:  # The contact lies above it.
            pool.contacts[f"{letter}WC"] = Contact.between(down_to, level.depth, seen.evidence)
        _find_curve(pool, curve, LABORATORY if laboratory else "the recipe")
        _check_level(pool, level, notes)
    if f"{letter}WC" not in pool.contacts:
        if np.isfinite(down_to):
            pool.contacts[f"{letter}DT"] = Contact.between(down_to, down_to, logs)
        if np.isfinite(up_to + down_to):
            pool.contacts["WUT"] = Contact.between(up_to, up_to, logs)
        _add_entry_height(pool, f"{letter}WC")


def _set(pool: Pool, key: str) -> Contact | None:
    if key not in pool.given:
        return None
    evidence = (
        "shared across the field"
        if key in pool.given.get("from_field", ())
        else "set in the recipe"
    )
    return Contact(pool.given[key], np.nan, np.nan, evidence, Origin.USER)


def _logs(pool: Pool) -> str:
    blocks, count = pool.blocks, len(set(pool.blocks.well[pool.blocks.pay > 0]))
    is_doubted = 2 * blocks.thickness @ blocks.doubted > blocks.thickness @ blocks.pay
    return f"logs of {count} well{'s' * (count != 1)}" + " (indicative pay)" * bool(is_doubted)


def _from_pressures(pool: Pool, scatter: float) -> dict[str, Contact]:
    found = {}
    for upper, lower in pairwise(pool.column):
        depth, error = crossing(upper, lower, scatter)
        evidence = "pressures: " + " meet ".join(
            f"{len(leg.rows)} tests of {leg.fluid} ({leg.density:.2f} g/cm3)"
            for leg in (upper, lower)
        )
        if not set(upper.zones) & set(lower.zones):
            evidence += f", if {upper.zones[-1]} and {lower.zones[0]} are connected"
        reach = _EIGHTY_PER_CENT * error
        kind = "FWL" if lower.fluid == "water" else "GOC"
        tests = min(len(upper.rows), len(lower.rows))
        found[kind] = Contact(depth, depth - reach, depth + reach, evidence, Origin.TESTS, tests)
    return found


def _find_gas(pool: Pool, tested: Contact | None, down_to: float, notes: Notes) -> None:
    """The base of any gas cap, and which fluid rests on the water."""
    gas, oil = log_contacts.gas_step(pool.blocks) if pool.blocks.holds_pay else (np.nan, np.nan)
    gas, oil, pool.fluid = log_contacts.with_tested_fluids(gas, oil, down_to, pool.column)
    known = _set(pool, "contacts.gas_oil_contact")
    pool.fluid = pool.given.get("contacts.fluid", "oil" if known else pool.fluid)
    if pool.fluid == "gas":
        if not pool.column and "contacts.fluid" not in pool.given:
            share = np.average(pool.blocks.gas, weights=pool.blocks.thickness * pool.blocks.pay)
            text = (
                f"{pool.zone} is taken to hold gas, which the logs show in {share:.0%} of its pay."
            )
            notes.inform(STAGE, f"{text} contacts.fluid sets it.")
        return
    evidence = f"{_logs(pool)}: the gas effect ends"
    logged = Contact.between(gas, oil, evidence) if oil - gas <= _WIDEST_GAP else None
    if found := known or _combined(pool, "gas–oil contact", tested, logged, notes):
        pool.contacts["GOC"] = replace(found, depth=round(found.depth, 1 + 2 * bool(known)))
    elif np.isfinite(gas + oil):
        for kind, depth in (("GDT", round(gas, 1)), ("OUT", oil)):
            pool.contacts[kind] = Contact.between(depth, depth, _logs(pool))


def _combined(
    pool: Pool, name: str, tested: Contact | None, logged: Contact | None, notes: Notes
) -> Contact | None:
    """Their mean, each weighted by the inverse square of its range; if they disagree, the surer."""
    if not (tested and logged):
        return tested or logged
    depths = f"{tested.depth:.1f} m by the pressures, and {logged.depth:.1f} m by the logs"
    if abs(tested.depth - logged.depth) > np.hypot(tested.width, logged.width):
        is_firm = tested.width < logged.width and tested.tests >= FIRM_LEG
        notes.warn(
            STAGE,
            f"In {pool.name} the {name} is at {depths}. That of the "
            f"{'pressures' if is_firm else 'logs'} is used. Check the tests and the wells' depths; "
            "residual oil or production also parts the two.",
        )
        return tested if is_firm else logged
    share = logged.width**2 / (tested.width**2 + logged.width**2)
    depth = share * tested.depth + (1 - share) * logged.depth
    reach = max(tested.width * share**0.5 / 2, _LEAST_RANGE)
    evidence = f"weighted mean of {depths}; {tested.evidence}"
    return Contact(depth, depth - reach, depth + reach, evidence, Origin.TESTS)


def _with_given(curve: Curve | None, given: dict[str, Any]) -> Curve | None:
    numbers = {key.partition(".")[2]: given[key] for key in CURVE_KEYS if key in given}
    if curve is None and len(numbers) < len(CURVE_KEYS):
        return None
    return replace(curve or Curve(), **numbers)


def _level_from_logs(pool: Pool, seen: Contact) -> Contact | None:
    """The level lies below the contact by an entry height that is known within a factor of two."""
    blocks = pool.fitted
    if blocks.bearing.sum() < _FEWEST_BLOCKS:
        return None
    level = fit_level(pool.j, blocks.quality, blocks.saturation, seen.depth)
    level = max(level, seen.shallowest + _LEAST_RANGE)
    entry, reach = max(level - seen.depth, 0), seen.width / 2
    evidence = f"{_logs(pool)}: saturation with height, extended to zero capillary pressure"
    return Contact(level, level - entry / 2 - reach, level + entry + reach, evidence)


def _find_curve(pool: Pool, curve: Curve | None, source: str) -> None:
    blocks, j = pool.fitted, pool.j(pool.contacts["FWL"].depth)
    if curve is None and (blocks.bearing & (j > 0)).sum() >= _FEWEST_BLOCKS:
        curve, source = (
            _with_given(fit_curve(j, blocks.quality, blocks.saturation), pool.given),
            "the logs",
        )
    if curve:
        pool.curve = Curve(*(float(f"{value:.3g}") for value in astuple(curve)))
        pool.curve, pool.curve_source = _with_given(pool.curve, pool.given), source


def _add_entry_height(pool: Pool, kind: str) -> None:
    """Where no well sees the contact, it lies above the level by the rock's entry height."""
    if pool.curve and len(pool.blocks):
        level, rate = pool.contacts["FWL"], pool.fluids.j_per_metre[pool.fluid == "gas"]
        best, good, usual = (
            pool.curve.entry / rate / quantile(pool.blocks.quality, share)
            for share in (1, 0.9, 0.5)
        )
        shallowest, deepest = np.nan_to_num([level.shallowest, level.deepest], nan=level.depth)
        evidence = "the free-water level less the entry height of good rock"
        pool.contacts[kind] = Contact(
            level.depth - good, shallowest - usual, deepest - best, evidence
        )


def _check_level(pool: Pool, level: Contact, notes: Notes) -> None:
    blocks = pool.blocks
    below = float(blocks.thickness @ (blocks.pay * (blocks.depth > level.depth + 2 * _LEAST_RANGE)))
    if below >= 2 * log_contacts.THINNEST_LEG and not (is_named_unit(pool.zone) or pool.given):
        pool.is_stacked = True  # With no tops, that is another column.
    elif below >= 2 * log_contacts.THINNEST_LEG:
        text = f"{below:.1f} m of pay in {pool.name} lies below the free-water level at"
        notes.warn(STAGE, f"{text} {level.depth:.1f} m subsea. It is still counted as pay.")
    if len(blocks) and level.depth > 2 * abs(blocks.depth[-1]) + 100:
        text = f"contacts.free_water_level, {level.depth:g} m, lies far below {pool.zone}."
        notes.warn(STAGE, f'{text} If it is in feet, write it as "{level.depth:g}ft".')
    elif pool.fluid == "oil" and pool.gas_base() > level.depth:
        notes.warn(STAGE, f"In {pool.name} the gas–oil contact lies below the free-water level.")
    elif abs(bias := pool.misfit[0]) > 0.1:
        notes.warn(
            STAGE,
            f"In {pool.name} saturation from height is {abs(bias):.2f} "
            f"{'higher' if bias > 0 else 'lower'} than the logs'. Check the free-water level, "
            "permeability, Rw and capillary.laboratory_tension.",
        )
