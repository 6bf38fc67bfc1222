"""The fluids of one well or of a whole field: pressures, contacts and saturation with height."""

from collections import defaultdict
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array
from petro.base.frozen import frozen
from petro.base.notes import Notes
from petro.base.records import CapillaryCurves
from petro.io.sheets import write_table
from petro.pressure import log_contacts
from petro.pressure.capillary import Curve, fit_curve, leverett_j, rock_quality
from petro.pressure.gradients import Column, crossing
from petro.pressure.log_contacts import Blocks
from petro.recipe.settings import Settings
from petro.studies.interpret.steps.contacts.evidence import Evidence
from petro.studies.interpret.steps.contacts.pools import Pool, find_contacts, fluids_of
from petro.studies.interpret.steps.contacts.pressures import (
    STAGE,
    Pressures,
    Rows,
    few,
    fit_pressures,
)
from petro.studies.interpret.zones import is_named_unit

CONTACT_COLUMNS = ("ZONE", "CONTACT", "TVDSS_M", "SHALLOWEST_M", "DEEPEST_M", "EVIDENCE", "WELLS")
IF_VERTICAL = "holes without a survey are taken to be vertical"
# No column of hydrocarbon reaches a higher J; mercury goes on into pores that stay wet.
_HIGHEST_J = 300.0


@frozen
class Laboratory:
    """The laboratory's points as J and saturation, and the curve through them."""

    plugs: int
    j: Array
    quality: Array
    saturation: Array
    curve: Curve

    @property
    def misfit(self) -> float:
        miss = self.curve.saturation(self.j, self.quality) - self.saturation
        return float(np.sqrt(np.mean(miss**2)))


@frozen
class FluidModel:
    """All that the pressures, the capillary curves and the logs say of the fluids."""

    key: ClassVar[str] = "fluid_contacts"
    pools: list[Pool]
    pressures: Pressures
    laboratory: Laboratory | None

    @property
    def contacts(self) -> Rows:
        """The rows of contacts.csv."""
        rows = []
        for pool in self.pools:
            for kind, contact in pool.ordered:
                depths = np.round([contact.depth, contact.shallowest, contact.deepest], 2).tolist()
                cells = [pool.zone, kind, *depths, contact.evidence, "; ".join(pool.wells)]
                rows.append(dict(zip(CONTACT_COLUMNS, cells, strict=True)))
        return rows

    def summary(self) -> dict[str, Any]:
        functions = [
            {"zone": pool.zone, "wells": pool.wells, "fitted_to": pool.curve_source}
            | asdict(pool.curve)
            | dict(zip(("bias", "rms"), np.round(pool.misfit, 4), strict=True))
            | {"formula": formula(pool)}
            for pool in self.pools
            if pool.curve
        ]
        return {
            "contacts": self.contacts,
            "gradients": self.pressures.gradients,
            "not_connected": self.pressures.barriers,
            "saturation_height": functions,
        }

    def write(self, folder: Path) -> None:
        tables = {
            "contacts": self.contacts,
            "gradients": self.pressures.gradients,
            "pressures": self.pressures.tests,
        }
        for name, rows in tables.items():
            if rows:
                write_table(
                    folder / f"{name}.csv", {key: [r[key] for r in rows] for key in rows[0]}
                )


def contact_columns(model: FluidModel | None) -> dict[str, list[Any]]:
    rows = model.contacts if model else []
    return {name: [row[name] for row in rows] for name in CONTACT_COLUMNS}


def formula(pool: Pool) -> list[str]:
    """SW_HEIGHT as lines for a geomodel's calculator, from TVDSS (m, down), PHIT and PERM (mD)."""
    level, base, curve = pool.contacts["FWL"].depth, pool.gas_base(), pool.curve or Curve()
    (oil, gas), entry = pool.fluids.j_per_metre, f"{curve.entry:g}"
    rise = f"{gas if base >= level else oil:.5g} * ({level:.7g} - TVDSS)"
    if -np.inf < base < level:
        rise += f" {'+-'[gas < oil]} {abs(gas - oil):.5g} * Max({base:.7g} - TVDSS, 0)"
    return [
        "Q = Sqrt(PERM / PHIT)",
        f"J = Q * ({rise})",
        f"SWI = Min({curve.irreducible:g} * Pow(Q, -{curve.irreducible_slope:g}), 1)",
        f"SW = SWI + (1 - SWI) * Pow({entry} / Max(J, {entry}), {curve.exponent:g})",
    ]


def fit_fluids(
    wells: dict[str, Evidence],
    zones: list[str],
    capillary: CapillaryCurves | None,
    settings: Settings,
    notes: Notes,
) -> FluidModel:
    """From each well's evidence. ``zones`` are all their zones, from the top down."""
    tested = any(evidence["tests"] for evidence in wells.values())
    pressures = fit_pressures(
        wells, zones, settings.get("contacts.mobility") if tested else 0, notes
    )
    laboratory = _fit_laboratory(capillary) if capillary else None
    pools = [pool for zone in zones for pool in _pools(zone, wells, pressures, notes)]
    for pool in pools:
        tensions = settings.get("capillary.oil_tension"), settings.get("capillary.gas_tension")
        pool.fluids = fluids_of(pool.given, pool.column, tensions)
        find_contacts(pool, pressures.scatter, laboratory.curve if laboratory else None, notes)
        if not all(wells[well]["surveyed"] for well in {*pool.blocks.well, *_tested(pool.column)}):
            pool.contacts = {
                kind: replace(contact, evidence=f"{contact.evidence}; {IF_VERTICAL}")
                for kind, contact in pool.contacts.items()
            }
    for zone in dict.fromkeys(pool.zone for pool in pools if pool.is_stacked):
        text = f"{zone} holds several columns of hydrocarbon. Give each a top to get SW_HEIGHT."
        notes.inform(STAGE, text)
    _lend_curves(pools)
    return FluidModel([pool for pool in pools if pool.contacts], pressures, laboratory)


def _fit_laboratory(points: CapillaryCurves) -> Laboratory:
    j = leverett_j(points.pressure, points.permeability, points.porosity, points.tension)
    kept = j <= max(_HIGHEST_J, float(np.median(j)))
    quality = rock_quality(points.permeability, points.porosity)
    data = j[kept], quality[kept], points.saturation[kept]
    return Laboratory(points.plugs, *data, fit_curve(*data))


def _lend_curves(pools: list[Pool]) -> None:
    """A zone with a level but too little pay for a curve takes that of the zone with the most."""
    lender = max((p for p in pools if p.curve), key=lambda p: p.blocks.pay.sum(), default=None)
    for pool in pools:
        if lender and pool.curve is None and "FWL" in pool.contacts:
            pool.curve, pool.curve_source = lender.curve, f"the logs of {lender.zone}"


def _pools(zone: str, wells: dict[str, Evidence], pressures: Pressures, notes: Notes) -> list[Pool]:
    """The zone's wells in groups: by what the recipe sets, by their logs, and by pressure."""
    alike = defaultdict(list)
    for well, evidence in wells.items():
        if zone in evidence["zones"]:
            alike[tuple(evidence["zones"][zone]["given"].items())].append(well)
    pools = []
    for given, names in alike.items():
        whole = Pool(zone, names, _blocks(zone, names, wells), dict(given))
        columns = [c for c in pressures.columns if _serves(c, whole)]
        if "contacts.free_water_level" in whole.given:
            pools.append(replace(whole, column=max(columns, key=len, default=())))
        else:
            pools += _divided(whole, columns, pressures)
    if len(pools) > len(alike) and not any(pool.is_stacked for pool in pools):
        groups = "; ".join(few(pool.wells) for pool in pools)
        text = f"No one contact suits all wells in {zone}, so these groups each get their own"
        notes.warn(STAGE, f"{text}: {groups}. A fault, production or a wrong datum can cause that.")
    return [pool for pool in pools if pool.given or pool.column or pool.blocks.holds_pay]


def _blocks(zone: str, names: list[str], wells: dict[str, Evidence]) -> Blocks:
    parts = [np.reshape(wells[name]["zones"][zone]["blocks"], (7, -1)) for name in names]
    well = np.repeat(names, [part.shape[1] for part in parts])
    depth, thickness, quality, saturation, gas, pay, doubted = np.hstack(parts)
    blocks = Blocks(depth, thickness, quality, saturation, gas, pay, doubted, well)
    return blocks[np.argsort(depth, kind="stable")]


def _tested(column: Column) -> set[str]:
    """The wells in which the column's hydrocarbon was tested."""
    return {well for leg in column if leg.fluid != "water" for well in leg.wells}


def _serves(column: Column, pool: Pool) -> bool:
    """Whether its hydrocarbon was tested in the zone, or rests on water tested only there."""
    zones = {zone for leg in column if leg.fluid != "water" for zone in leg.zones}
    beneath = pool.zone == column[-1].zones[0] and not zones & set(column[-1].zones)
    is_near = pool.zone in zones or (beneath and pool.blocks.holds_pay)
    return is_near and bool(_tested(column) & set(pool.wells))


def _divided(whole: Pool, columns: list[Column], pressures: Pressures) -> list[Pool]:
    blocks = whole.blocks
    if len(whole.wells) == 1 and not is_named_unit(whole.zone):
        parts = log_contacts.stacked_columns(blocks)
    else:
        parts = log_contacts.compartments(blocks) if blocks.holds_pay else []
    parts = parts or [blocks]
    pools = []
    for part in parts:
        # A well with no net rock in the zone goes with the first group.
        others = set() if len(whole.wells) == 1 else set(blocks.well) - set(part.well)
        wells = [w for w in whole.wells if w not in others and (part is parts[0] or w in part.well)]
        near = [
            c for c in columns if _tested(c) & set(wells) and (len(parts) < 2 or _meets(c, part))
        ]
        pools += _by_column(replace(whole, wells=wells, blocks=part), near, pressures)
    for pool in pools:
        pool.is_stacked = any(
            other is not pool and set(other.wells) & set(pool.wells) for other in pools
        )
    return pools


def _meets(column: Column, blocks: Blocks) -> bool:
    return bool(blocks.depth[0] - 1 <= column[0].depth <= blocks.depth[-1])


def _by_column(pool: Pool, columns: list[Column], pressures: Pressures) -> list[Pool]:
    """A pool for each column with a level. An untested well joins that which suits its logs."""
    levelled = [column for column in columns if len(column) > 1 and column[-1].fluid == "water"]
    if len(levelled) < 2:
        best = max(levelled or columns, key=lambda c: sum(len(leg.rows) for leg in c), default=())
        waters = [leg for leg in pressures.legs if leg.fluid == "water" and pool.zone in leg.zones]
        return [replace(pool, column=best or tuple(waters[:1]))]
    levels = [crossing(column[-2], column[-1], pressures.scatter)[0] for column in levelled]
    members: list[list[str]] = [[] for _ in levelled]
    for well in pool.wells:
        own = pool.blocks[pool.blocks.well == well]
        suited = int(np.argmin([log_contacts.misplaced(own, level).sum() for level in levels]))
        for at in [at for at, column in enumerate(levelled) if well in _tested(column)] or [suited]:
            members[at].append(well)
    # Where a well holds several columns, nothing says which of them its rock belongs to.
    blocks = pool.blocks[: 0 if sum(map(len, members)) > len(pool.wells) else None]
    return [
        replace(pool, wells=wells, blocks=blocks[np.isin(blocks.well, wells)], column=column)
        for column, wells in zip(levelled, members, strict=True)
    ]
