"""A finished run as tables, and on disk."""

from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from petro.base.curves import CURVES, VOLUME_PREFIX
from petro.base.notes import Parameter
from petro.io.curve_files import CurveFiles, depth_columns
from petro.io.output import write_json
from petro.io.sheets import as_rows, write_table, write_workbook
from petro.recipe.model import DECLARATIONS
from petro.recipe.write import write_recipe
from petro.studies.common.summary import summary
from petro.studies.interpret.pick_table import pick_rows
from petro.studies.interpret.run import Run

_ZONE_DIGITS = "%.6g"


def curve_columns(run: Run) -> dict[str, Any]:
    """The inputs as read, then the results, in the order of the curve table."""
    zones = np.repeat(
        [zone.name for zone in run.zones], [zone.rows.stop - zone.rows.start for zone in run.zones]
    )
    columns: dict[str, Any] = {**run.well.curves, **run.curves, "ZONE": zones}
    if run.lithology is not None:
        columns["LITH"] = run.lithology
    order = list(CURVES)

    def position(name: str) -> float:
        if name.startswith(VOLUME_PREFIX) and name not in CURVES:
            return order.index("VSH") - 0.5
        return order.index(name) if name in CURVES else len(order)

    return {name: columns[name] for name in sorted(columns, key=position)}


def zone_columns(run: Run) -> dict[str, list[Any]]:
    return table_columns(run, run.zone_table)


def pick_columns(run: Run) -> dict[str, list[Any]]:
    return table_columns(run, pick_rows(run))


def table_columns(run: Run, rows: list[dict[str, Any]]) -> dict[str, list[Any]]:
    """Rows of zones, intervals or pay, as columns. Without rows there are still the names."""
    names = dict.fromkeys(chain.from_iterable(rows or run.zone_table))
    return {name: _rounded(name, [row.get(name, np.nan) for row in rows]) for name in names}


def _rounded(name: str, values: list[Any]) -> list[Any]:
    if name in ("TOP", "BASE"):
        return [round(value, 4) if isinstance(value, float) else value for value in values]
    return [float(_ZONE_DIGITS % value) if isinstance(value, float) else value for value in values]


def run_summary(run: Run) -> dict[str, Any]:
    zones = zone_columns(run)
    results = {
        "well": run.well.name,
        "files": [path.name for path in run.well.files],
        "depth_unit": run.well.depth_unit,
        "zones": as_rows(zones),
        "intervals": as_rows(table_columns(run, run.interval_table)),
        **{key: finding.summary() for key, finding in run.findings.items()},
    }
    return summary(results, run.settings.parameters, run.notes)


def write_results(run: Run, stage: Path, folder: Path, workbook: bool = False) -> None:
    """Write every output but the PDF into ``stage``, from where they will move to ``folder``."""
    columns = curve_columns(run)
    curves = CurveFiles(run.well, columns, run.settings.get("input.zone_codes"))
    curves.write_csv(stage / "curves.csv")
    curves.write_las(stage / "curves.las", map(_without_folders, run.settings.parameters))
    write_table(stage / "zones.csv", zone_columns(run))
    write_table(stage / "intervals.csv", table_columns(run, run.interval_table))
    write_table(stage / "picks.csv", pick_columns(run))
    write_table(stage / "pay.csv", table_columns(run, run.pay_table))
    write_json(stage / "summary.json", run_summary(run))
    write_recipe(stage, folder, run.settings)
    for finding in run.findings.values():
        if hasattr(finding, "write"):
            finding.write(stage)
    if workbook:
        write_workbook(stage / "interpretation.xlsx", _sheets(run, columns))


def _without_folders(parameter: Parameter) -> Parameter:
    """A LAS file is sent to others, and must not depend on where its inputs lay."""
    if not DECLARATIONS[parameter.name].path:
        return parameter
    paths = parameter.value if isinstance(parameter.value, list) else [parameter.value]
    return replace(parameter, value=", ".join(Path(path).name for path in paths))


def _sheets(run: Run, columns: dict[str, Any]) -> dict[str, dict[str, Any]]:
    parameters = run.settings.parameters
    return {
        "Zones": zone_columns(run),
        "Intervals": table_columns(run, run.interval_table),
        "Picks": pick_columns(run),
        "Pay": table_columns(run, run.pay_table),
        "Curves": depth_columns(run.well) | columns,
        "Parameters": {
            "NAME": [item.name for item in parameters],
            "ZONE": [item.zone or "" for item in parameters],
            "VALUE": [
                item.value if isinstance(item.value, float) else str(item.value)
                for item in parameters
            ],
            "UNIT": [item.unit for item in parameters],
            "ORIGIN": [item.origin.value for item in parameters],
            "REASON": [item.reason for item in parameters],
        },
        "Notes": {
            "LEVEL": [note.level for note in run.notes],
            "STAGE": [note.stage for note in run.notes],
            "TEXT": [note.text for note in run.notes],
        },
    }
