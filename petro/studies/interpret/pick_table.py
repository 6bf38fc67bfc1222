"""The table of picks: every value in force in each interval, the user's among them."""

from typing import Any

import numpy as np

from petro.base.records import Zone
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.logs.intervals import division_of
from petro.studies.interpret.steps.rock.responses import mineral_sets

# Each column, with its recipe key. A key that no sum has read has no column.
COLUMNS = {
    "SHALE_METHOD": "shale.method",
    "GAMMA_CLEAN": "shale.gamma_clean",
    "GAMMA_SHALE": "shale.gamma_shale",
    "SP_CLEAN": "shale.sp_clean",
    "SP_SHALE": "shale.sp_shale",
    "HYDROGEN_CLEAN": "shale.hydrogen_clean",
    "DELAY_CLEAN": "shale.delay_clean",
    "RESISTIVITY_CONTRAST": "shale.resistivity_contrast",
    "NEUTRON_WEIGHT": "shale.neutron_weight",
    "SHALE_DENSITY": "shale.density",
    "SHALE_GRAIN_DENSITY": "shale.grain_density",
    "SHALE_NEUTRON": "shale.neutron",
    "SHALE_SLOWNESS": "shale.slowness",
    "SHALE_RESISTIVITY": "shale.resistivity",
    "MINERALS": "lithology.minerals",
    "LEAN_RESISTIVITY": "organic.resistivity",
    "LEAN_SLOWNESS": "organic.slowness",
    "LEAN_DENSITY": "organic.density",
    "SAND_POROSITY": "shale.sand_porosity",
    "SATURATION_MODEL": "saturation.model",
    "RW": "saturation.rw",
    "RW_TEMPERATURE": "saturation.rw_temperature",
    "A": "saturation.a",
    "M": "saturation.m",
    "N": "saturation.n",
    "ROCK_FABRIC": "permeability.rock_fabric",
    "CUT_SHALE": "pay.shale",
    "CUT_POROSITY": "pay.porosity",
    "CUT_PERMEABILITY": "pay.permeability",
    "CUT_SAND_PERMEABILITY": "pay.sand_permeability",
    "CUT_SATURATION": "pay.saturation",
}


def pick_rows(run: Run) -> list[dict[str, Any]]:
    """GIVEN names the columns whose value is not petro's pick, and TRENDS those that vary within
    the interval, of which the table has the median."""
    used = {parameter.name for parameter in run.settings.parameters}
    columns = {name: key for name, key in COLUMNS.items() if key in used}
    if "V_LAMINAR" not in run.curves and "RW" not in run.curves:
        columns.pop("SATURATION_MODEL", None)
    zones = [_zone_of(run, interval) for interval in run.intervals]
    cells = {name: _cells(run, key, zones) for name, key in columns.items()}
    marks = {zone: _marks(run, columns, zone) for zone in dict.fromkeys(zones)}
    unit = run.well.metres_per_unit
    return [
        {"INTERVAL": number + 1, "ZONE": zone}
        | {"TOP": interval.top / unit, "BASE": interval.base / unit, "UNIT": run.well.depth_unit}
        | {name: values[number] for name, values in cells.items()}
        | marks[zone]
        for number, (interval, zone) in enumerate(zip(run.intervals, zones, strict=True))
    ]


def _marks(run: Run, columns: dict[str, str], zone: str) -> dict[str, str]:
    given = [n for n, key in columns.items() if key in run.picks and not run.is_picked(key, zone)]
    trends = [n for n in given if n != "MINERALS" and _is_trend(run, columns[n], zone)]
    return {"GIVEN": " ".join(given), "TRENDS": " ".join(trends)}


def _zone_of(run: Run, interval: Zone) -> str:
    return next(zone.name for zone in run.zones if interval.rows.start < zone.rows.stop)


def _is_trend(run: Run, key: str, zone: str) -> bool:
    return isinstance(run.settings.get(key, zone), list)


def _cells(run: Run, key: str, zones: list[str]) -> list[Any]:
    if key == "lithology.minerals":
        sets = mineral_sets(run)
        return [
            " ".join(max(sets, key=lambda names: sets[names][one.rows].sum()))
            for one in run.intervals
        ]
    if key in ("shale.method", "saturation.model"):
        return [
            str(run.picks[key].values[one.rows.start])
            if run.is_picked(key, zone)
            else run.settings.get(key, zone)
            for one, zone in zip(run.intervals, zones, strict=True)
        ]
    values = run.along(key)
    return list(np.round(division_of(run).quantiles(values, np.isfinite(values)), 6).tolist())
