"""A field's results as tables, and the wells that stand out in them."""

import csv
from collections import defaultdict
from dataclasses import asdict
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any

import numpy as np

from petro.base.arrays import Array, divide, quantile, robust_deviation
from petro.base.frozen import frozen_value
from petro.base.units import METRES_PER
from petro.io.output import write_json
from petro.io.sheets import write_table
from petro.recipe.write import write_recipe
from petro.studies.common.summary import summary
from petro.studies.field.study import FieldStudy
from petro.studies.interpret.steps.ranges.sensitivity import QUANTITIES
from petro.studies.interpret.zones import WHOLE_WELL

Rows = list[dict[str, Any]]
# The least scatter that is credited to each measure, so that a uniform field flags no trifle.
_LEAST_SCATTER = {"PHIT": 0.008, "NET_TO_GROSS": 0.05, "VSH": 0.03}
_LEAST_WELLS = 5
_OUTLYING = 3.5  # Robust deviations from the median (Iglewicz and Hoaglin 1993).
_THINNEST_NET = 2.0  # m; an average over less says little.
_TOTALS = ("GROSS", "NET", "PAY", "HC_COLUMN")


@frozen_value
class Outlier:
    """A well's measure in a zone, far from that of the zone's other wells."""

    file: str
    zone: str
    measure: str
    value: float
    field_median: float
    deviations: float


def zone_rows(study: FieldStudy) -> Rows:
    return [
        {"WELL": study.surveys[name]["well"], "FILE": name, **row}
        for name, result in study.results.items()
        for row in result["rows"]
    ]


def well_rows(study: FieldStudy) -> Rows:
    """One row for every file, those that failed included."""
    rows = []
    for name, job in study.jobs.items():
        zones = study.results[name]["rows"] if name in study.results else []
        result = study.results.get(name, {})
        place, firm = result.get("place", {}), result.get("established", {}).values()
        shared = {item.name: item.value for item in job.shared}
        rows.append({
            "WELL": study.surveys.get(name, {}).get("well", ""),
            "FILE": name,
            "STATUS": "done" if zones else "failed",
            "UNIT": zones[0]["UNIT"] if zones else "",
            **{key: _total([zone[key] for zone in zones]) for key in _TOTALS},
            "PAY_STATUS": _status(zones),
            "GAMMA_GAIN": shared.get("shale.gamma_gain", np.nan),
            "GAMMA_OFFSET": shared.get("shale.gamma_offset", np.nan),
            "RW_LENT": "; ".join(study.model.lent.get(name, [])),
            "WARNINGS": len(study.results[name]["warnings"]) if zones else np.nan,
            "CAUSE": study.failures.get(name, ""),
            **{f"{key}_ESTABLISHED": _total([0, *(sums[key] for sums in firm)]) if zones else np.nan
               for key in ("PAY", "HC_COLUMN")},
            **{column: np.nan if place.get(key) is None else place[key]
               for key, column in (("x", "X"), ("y", "Y"), ("elevation", "ELEVATION_M"))},
        })  # fmt: skip
    return rows


def _status(zones: Rows) -> str:
    """That of the zones with pay, or of all where none has any; the more doubtful counts."""
    statuses = [zone["PAY_STATUS"] for zone in [zone for zone in zones if zone["PAY"] > 0] or zones]
    return str(min(statuses, key=["indicative", "established", "unknown"].index, default=""))


def _total(values: list[float]) -> float:
    return round(float(np.nansum(values)), 4) if np.isfinite(values).any() else np.nan


def in_metres(row: dict[str, Any], key: str) -> float:
    return float(row[key] * METRES_PER[row["UNIT"]])


def by_zone(study: FieldStudy) -> dict[str, Rows]:
    """The rows of each named zone, in the order in which wells meet them."""
    zones = defaultdict(list)
    for row in zone_rows(study):
        zones[row["ZONE"]].append(row)
    return {name: zones[name] for name in study.zones if name in zones}


def zone_statistics(study: FieldStudy) -> Rows:
    """For each zone, the mean of each measure over its wells, with the P90 and the P10.

    Lengths are in metres, and all are over the same wells, so that pay is never more than net.
    Porosity is weighted by net, and saturation by the pore volume of the established pay.
    """
    found = []
    for zone, rows in (by_zone(study) or {WHOLE_WELL: zone_rows(study)}).items():
        rows = [row for row in rows if np.isfinite(row["NET"])]
        firm = [study.results[row["FILE"]]["established"].get(row["ZONE"], {}) for row in rows]
        unit = np.array([METRES_PER[row["UNIT"]] for row in rows])
        pay, column, pores = (
            unit * [sums.get(key, 0.0) for sums in firm] for key in ("PAY", "HC_COLUMN", "PORES")
        )
        net, every, low, high = (
            unit * [row.get(key, np.nan) for row in rows]
            for key in ("NET", "PAY", "HC_COLUMN_P90", "HC_COLUMN_P10")
        )
        doubted, even = np.maximum(np.nan_to_num(every) - pay, 0).round(3), np.ones(len(rows))
        measures = {
            "NET": (net, even),
            "PHIT": (np.array([row["PHIT"] for row in rows]), net),
            "PAY": (pay, even),
            "SW": (1 - divide(column, pores), pores),
            "HC_COLUMN": (column, even),
            "INDICATIVE_PAY": (doubted, even),
            "ALL_HC_COLUMN_P90": (low, even),
            "ALL_HC_COLUMN_P10": (high, even),
        }
        counts = {"ZONE": zone, "WELLS": len(rows), "WELLS_WITH_PAY": int((pay > 0).sum())}
        found += [counts | {key: _spread(*pair) for key, pair in measures.items()}] * bool(rows)
    return found


def _spread(values: Array, weights: Array) -> dict[str, float]:
    weights = weights * np.isfinite(values)
    mean = float(divide(np.nan_to_num(values) @ weights, weights.sum()))
    return {"mean": mean, "p90": quantile(values, 0.1), "p10": quantile(values, 0.9)}


def outliers(study: FieldStudy) -> list[Outlier]:
    """The furthest first."""
    found = []
    for zone, rows in by_zone(study).items():
        logged = [row for row in rows if row["EVALUATED"] > 0.8 * row["GROSS"]]
        with_net = [row for row in logged if in_metres(row, "NET") >= _THINNEST_NET]
        for measure, least in _LEAST_SCATTER.items():
            peers = logged if measure == "NET_TO_GROSS" else with_net
            values = {row["FILE"]: row[measure] for row in peers if np.isfinite(row[measure])}
            if len(values) < _LEAST_WELLS:
                continue
            middle = float(np.median(list(values.values())))
            scatter = max(robust_deviation(np.array(list(values.values())) - middle), least)
            found += [
                Outlier(file, zone, measure, value, middle, (value - middle) / scatter)
                for file, value in values.items()
                if abs(value - middle) > _OUTLYING * scatter
            ]
    return sorted(found, key=lambda outlier: -abs(outlier.deviations))


def columns(rows: Rows) -> dict[str, list[Any]]:
    names = dict.fromkeys(["WELL", "FILE", *(name for row in rows for name in row)])
    return {name: [row.get(name, np.nan) for row in rows] for name in names}


def field_summary(study: FieldStudy) -> dict[str, Any]:
    results = {
        "field": study.name,
        "wells": well_rows(study),
        "zone_statistics": zone_statistics(study),
        **(study.fluids.summary() if study.fluids else {}),
        "outliers": [asdict(outlier) for outlier in outliers(study)],
        **study.model.summary(),
    }
    return summary(results, study.settings.parameters, study.notes)


def sensitivity(study: FieldStudy) -> dict[str, list[Any]]:
    """The wells' sensitivity.csv, added up in metres as if they all changed together."""
    total, values = np.zeros(len(QUANTITIES)), defaultdict(list)
    changes: dict[tuple[str, str, int], Array] = defaultdict(lambda: np.zeros(len(QUANTITIES)))
    for name, result in study.results.items():
        if not result["sensitivity"]:
            continue
        base = np.array([result["sensitivity"][key] for key in QUANTITIES])
        unit = METRES_PER[result["rows"][0]["UNIT"]]
        total += unit * base
        lines = (study.jobs[name].folder / "sensitivity.csv").read_text("utf-8-sig").splitlines()
        for (kind, key), rows in groupby(csv.DictReader(lines), itemgetter("KIND", "NAME")):
            for at, row in enumerate(rows):
                changes[kind, key, at] += unit * (
                    np.array([row[column] for column in QUANTITIES], float) - base
                )
                values[kind, key, at].append(float(row["VALUE"]))
    table = [
        [
            *case[:2],
            round(quantile(np.array(values[case]), 0.5), 4),
            *(total + change).round(3),
            "m",
        ]
        for case, change in changes.items()
    ]
    names = ("KIND", "NAME", "VALUE", *QUANTITIES, "UNIT")
    return {name: [row[at] for row in table] for at, name in enumerate(names)}


def write_tables(study: FieldStudy, stage: Path, folder: Path) -> None:
    write_recipe(stage, folder, study.settings)
    study.model.write(stage, folder, study.recipe)
    write_table(stage / "zones.csv", columns(zone_rows(study)))
    write_table(stage / "wells.csv", columns(well_rows(study)))
    if (answers := sensitivity(study))["NAME"]:
        write_table(stage / "sensitivity.csv", answers)
    if study.fluids:
        study.fluids.write(stage)
    write_json(stage / "summary.json", field_summary(study))
