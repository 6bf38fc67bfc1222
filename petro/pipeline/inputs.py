"""Read all that a recipe names, and start a run."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from petro.core.errors import PetroError
from petro.core.notes import Notes
from petro.core.units import METRES_PER
from petro.core.well import Well
from petro.io.logs import ReadOptions, read_well
from petro.io.tables.checkshots import read_checkshots
from petro.io.tables.plugs import read_core
from petro.io.tables.survey import read_survey
from petro.io.tables.tops import read_tops
from petro.pipeline.recipe.model import SECTIONS, Recipe
from petro.pipeline.run import Run
from petro.pipeline.settings import Settings
from petro.pipeline.zones import check_zone_names, make_zones

_DEPTH = re.compile(r"\s*(-?\d+\.?\d*)\s*(m|ft)?\s*")


def read_logs(source: Any, recipe: Recipe) -> Well:
    """The well, read as the recipe's [input] table says."""
    given = recipe.input
    options = ReadOptions(
        more_logs=given.more_logs,
        ignore=given.ignore,
        curves=given.curves,
        units=given.units,
        neutron_scale=given.neutron_scale,
        encoding=given.encoding,
    )
    return read_well(source, options)


def start_run(source: Any, recipe: Recipe) -> Run:
    """A run that holds the logs, zones and tables, and no result yet."""
    whole = read_logs(source, recipe)
    settings = Settings(recipe, whole.depth_unit)
    given = {name: settings.get(f"input.{name}") for name in SECTIONS["input"].model_fields}
    notes = Notes(whole.notes)
    inputs = [*whole.files, *filter(None, [recipe.file])]

    def table(name: str, reader: Callable[..., Any], otherwise: Any = None) -> Any:
        if given[name] is None:
            return otherwise
        inputs.append(Path(given[name]))
        return reader(inputs[-1], whole, notes, given["columns"].get(name, {}), given["encoding"])

    well = _cut(whole, given["top"], given["base"])
    tops = table("tops", read_tops, whole.tops)
    zones = make_zones(well, tops, notes)
    check_zone_names(recipe, zones, tops, notes)
    return Run(
        well,
        settings,
        zones,
        core=table("core", read_core, whole.core),
        survey=table("survey", read_survey),
        checkshots=table("checkshots", read_checkshots),
        inputs=inputs,
        notes=notes,
    )


def _cut(well: Well, top: float | str | None, base: float | str | None) -> Well:
    upper = -np.inf if top is None else _metres(top, well)
    lower = np.inf if base is None else _metres(base, well)
    # A micrometre of slack, so that a depth typed in feet includes its own sample.
    rows = slice(*np.searchsorted(well.depth, [upper - 1e-6, lower + 1e-6]))
    if rows.stop - rows.start < 2:
        logged = well.describe_interval(well.depth[0], well.depth[-1])
        raise PetroError(
            "The interval to interpret holds fewer than two samples.",
            f"The logs cover {logged}; any --top and --base must lie there, top first.",
            next(iter(well.files), None),
        )
    curves = {name: values[rows] for name, values in well.curves.items()}
    live = {name: values for name, values in curves.items() if np.isfinite(values).any()}
    return replace(well, depth=well.depth[rows], curves=live)


def _metres(depth: float | str, well: Well) -> float:
    if not isinstance(depth, str):
        return depth * well.metres_per_unit
    match = _DEPTH.fullmatch(depth.lower())
    if not match:
        raise PetroError(f"{depth!r} is not a depth.", "Write it like 3820, 3820.5m or 12500ft.")
    unit: Any = match[2] or well.depth_unit
    return float(match[1]) * METRES_PER[unit]
