"""Read LIS 79 through dlisio. Each sampling rate of each log pass becomes a raw log."""

from pathlib import Path
from typing import Any

import numpy as np
from dlisio import common, lis

from petro.core.notes import Notes
from petro.core.well import HeaderItem
from petro.io.dlis import (
    ABSENT,
    header_text,
    of_one_well,
    through_dlisio,
    warn_of_damage,
    well_lines,
    widen,
)
from petro.io.nulls import without_nulls
from petro.io.raw import RawCurve, RawLog


def read_lis(path: Path, notes: Notes) -> list[RawLog]:
    """The log passes of every logical file."""
    logs = []
    cause = "This binary file is not a log, or is a damaged LIS file"
    damage: list[str] = []
    handler = common.ErrorHandler(critical=damage.append)
    with through_dlisio(path, cause), lis.load(str(path), handler) as files:
        for file in files:
            parameters = _constants(file)
            for layout in file.data_format_specs():
                for rate in sorted(layout.sample_rates()):
                    if curves := _curves(file, layout, rate, notes):
                        logs.append(RawLog(str(path), curves, well_lines(parameters), parameters))
        if not logs:
            raise ValueError("no data rows")
    warn_of_damage(damage, path, notes)
    return of_one_well(logs, path)


def _constants(file: Any) -> dict[str, HeaderItem]:
    items = {}
    for record in file.wellsite_data():
        table = record.table(simple=True) if record.isstructured() else None
        if table is None or not {"MNEM", "VALU"} <= set(table.dtype.names or ()):
            continue
        for row in table:
            name, value = header_text(row["MNEM"]), header_text(row["VALU"])
            unit = header_text(row["TUNI"]) if "TUNI" in table.dtype.names else ""
            if value:
                items[name.upper()] = HeaderItem(name, unit, value, "")
    return items


def _curves(file: Any, layout: Any, rate: int, notes: Notes) -> list[RawCurve]:
    rows = lis.curves(file, layout, sample_rate=rate, strict=False)
    units = {header_text(spec.mnemonic): header_text(spec.units) for spec in layout.specs}
    units[header_text(layout.index_mnem)] = header_text(layout.index_units)
    curves = []
    for field in rows.dtype.names:
        # dlisio numbers repeated mnemonics, as in GR(0).
        name, values = field.partition("(")[0].strip(), rows[field]
        if values.ndim == 1 and values.dtype.kind in "fiu":
            curves.append(RawCurve(name, units.get(name, ""), "", widen(values)))
    if rate > 1 and len(rows) > rate and curves:
        # dlisio takes the depths between frames from the frame before, which the first lacks.
        depth = curves[0].values
        depth[: rate - 1] = depth[rate - 1] - (depth[rate] - depth[rate - 1]) * np.arange(
            rate - 1, 0, -1
        )
    absent = ABSENT if layout.absent_value is None else float(layout.absent_value)
    return without_nulls(curves, absent, notes) if len(rows) else []
