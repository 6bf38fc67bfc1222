"""Read all that a recipe names, and start a run."""

from collections.abc import Callable
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any, TypeGuard

import numpy as np

from petro.base.errors import PetroError, WellNotInTableError
from petro.base.notes import Notes
from petro.base.records import Top
from petro.base.well import Well, names_of
from petro.io.logs import ReadOptions, read_well
from petro.recipe.edits import is_length, metres
from petro.recipe.equations import OWN_CURVES
from petro.recipe.load import for_well, replaced_tops
from petro.recipe.migrate import what_changed
from petro.recipe.model import DECLARATIONS, SECTIONS, Recipe
from petro.recipe.settings import Settings
from petro.studies.interpret.run import Run
from petro.studies.interpret.zones import (
    ROUNDING,
    check_overridden_zones,
    check_tops,
    check_zone_names,
    depth_of_top,
    make_zones,
    with_enclosing_settings,
)

TABLES = ("tops", "core", "survey", "checkshots", "heads", "pressures")
_DEPTH_KEYS = ("hole.casing_shoe", "carbonate_gas.contact")
_TREND_KEYS = ("shale.", "saturation.rw", "core.shift", "temperature.readings")
_MAY_BE_SHALLOW = ("hole.casing_shoe", "temperature.readings")
_FAR = 2.0


def read_logs(source: Any, recipe: Recipe) -> Well:
    """The well, read as the recipe's [input] table says."""
    given = recipe.input
    options = ReadOptions(
        more_logs=given.more_logs,
        ignore=given.ignore,
        # The user's own results are no logs: a step takes them from Well.file_curves.
        curves={r: name for r, name in given.curves.items() if r.upper() not in OWN_CURVES},
        units=given.units,
        neutron_scale=given.neutron_scale,
        encoding=given.encoding,
    )
    return read_well(source, options)


def table_reader(name: str) -> Callable[..., Any]:
    """The reader of one of ``TABLES``. A well that comes without tables does not import them."""
    from petro.io.tables import checkshots, heads, plugs, pressures, survey, tops

    readers: dict[str, Callable[..., Any]] = {
        "tops": tops.read_tops,
        "core": plugs.read_core,
        "survey": survey.read_survey,
        "checkshots": checkshots.read_checkshots,
        "heads": heads.read_head,
        "pressures": pressures.read_pressures,
    }
    return readers[name]


def start_run(source: Any, recipe: Recipe, in_field: bool = False) -> Run:
    """A run that holds the logs, zones and tables, and no result yet.

    ``in_field``, the recipe serves many wells, so this one may lack a table's rows or a zone.
    """
    whole, recipe, notes = _read_with_own_settings(source, recipe, in_field)
    given = recipe.input
    inputs = [*whole.files, *map(Path, filter(None, [recipe.file, given.capillary]))]
    tables: dict[str, Any] = {"tops": whole.tops, "core": whole.core, "survey": whole.survey}
    for name in TABLES:
        if (path := getattr(given, name)) is None:
            continue
        inputs.append(Path(path))
        reader = table_reader(name)
        try:
            tables[name] = reader(path, whole, notes, given.columns.get(name, {}), given.encoding)
        except WellNotInTableError:
            if not in_field:
                raise
            tell = notes.inform if name in ("core", "pressures") else notes.warn
            tell("field", f"The {name} table has no rows for this well.")
            recipe = recipe.without(name)
    tops = tables.pop("tops")
    check_tops(whole, tops, notes)
    if named := replaced_tops(recipe):
        text = f"The recipe's own tops, {named.name}, are not used: other tops were given."
        notes.warn("zones", f"{text} Leave out --tops to use them.")
    well = _cut(whole, given.top, given.base, tops, notes)
    zones = make_zones(well, tops, recipe)
    recipe = with_enclosing_settings(recipe, well, tops, notes)
    if in_field:
        recipe = recipe.for_zones(zone.name for zone in zones)
    check_zone_names(recipe, zones, tops, notes)
    check_overridden_zones(recipe, notes)
    _check_depths(recipe, whole, notes)
    if changes := what_changed(recipe.written_by):
        notes.inform("read", changes)
    if recipe.written_for not in (None, whole.name):
        warn_of_borrowed_picks(recipe, notes)
    settings = Settings(recipe, whole.depth_unit, whole.name)
    for name in SECTIONS["input"].model_fields:
        settings.get(f"input.{name}")  # So that the record of the run holds them.
    return Run(well, settings, zones, unedited=whole, inputs=inputs, notes=notes, **tables)


def _read_with_own_settings(
    source: Any, recipe: Recipe, in_field: bool
) -> tuple[Well, Recipe, Notes]:
    """The well, and the recipe with its table for this well, which may say how to read it."""
    if not recipe.wells:
        well = read_logs(source, recipe)
        return well, recipe, Notes(well.notes)
    file = Path(source) if isinstance(source, str | Path) else None
    by_file = for_well(recipe, tables_of_well(recipe, [], file))
    well = read_logs(source, by_file)
    names = tables_of_well(recipe, names_of(well), file)
    own = for_well(recipe, names)
    if own.input != by_file.input:
        well = read_logs(source, own)
    notes = Notes(well.notes)
    if not (names or in_field):
        text = f"The recipe has settings for the wells {', '.join(recipe.wells)}"
        notes.warn("read", f"{text}, but none for this one, {well.name}.")
    return well, own, notes


def tables_of_well(recipe: Recipe, names: list[str], file: Path | None) -> list[str]:
    """The keys of ``wells`` that name a well: first by one of its ``names``, then by its file."""
    if not recipe.wells:
        return []
    from petro.io.tables.wells import same_well

    paths = [f"/{path.as_posix()}".lower() for path in (file, file.with_suffix(""))] if file else []
    by_file = [key for key in recipe.wells if any(p.endswith(f"/{key.lower()}") for p in paths)]
    by_name = {key for name in names for key in same_well([name], recipe.wells)}
    return [key for key in recipe.wells if key in by_name and key not in by_file] + by_file


def warn_of_borrowed_picks(recipe: Recipe, notes: Notes) -> None:
    notes.warn(
        "read",
        f"The recipe was written for the well {recipe.written_for}, whose picks, header values "
        "and depths are used here as they stand. Keep only the lines that you mean to share, and "
        "delete written_for.",
    )


def _check_depths(recipe: Recipe, well: Well, notes: Notes) -> None:
    """Warn of depths in the recipe that lie so far off that they may be in the other unit."""
    first, last = well.depth[[0, -1]] / well.metres_per_unit
    stated = recipe.stated
    for zone, key in product([None, *recipe.zones], DECLARATIONS):
        if (key, zone) not in stated:
            continue
        value = recipe.value(key, zone)
        if key in _DEPTH_KEYS and isinstance(value, float):
            depths = [value]
        elif key.startswith(_TREND_KEYS) and _is_trend(value):
            depths = [pair[0] for pair in value]
        else:
            continue
        # A shoe above the logs, or a temperature from there, is in order.
        is_shallow = key not in _MAY_BE_SHALLOW and max(depths) < first / _FAR
        if is_shallow or min(depths) > last * _FAR:
            notes.warn(
                "read",
                f"The depths of {key} are read in {well.depth_unit}, and lie far outside the "
                f"logs, {well.describe_interval(*well.depth[[0, -1]])}.",
            )


def _is_trend(value: Any) -> TypeGuard[list[Any]]:
    return isinstance(value, list) and bool(value) and not isinstance(value[0], str)


def _cut(
    well: Well, top: float | str | None, base: float | str | None, tops: list[Top], notes: Notes
) -> Well:
    def depth(end: float | str, is_base: bool = False) -> float:
        if isinstance(end, str) and not is_length(end):
            # The sample at a top belongs to the unit below it.
            return depth_of_top(end, tops, is_base) - ROUNDING
        return metres(end, well.depth_unit)

    upper = -np.inf if top is None else depth(top)
    is_one_unit = isinstance(base, str) and base.casefold() == str(top).casefold()
    lower = np.inf if base is None else depth(base, is_one_unit)
    return cut_to_interval(well, upper, lower, notes)


def cut_to_interval(well: Well, upper: float, lower: float, notes: Notes) -> Well:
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
    if empty := [name for name in curves if name not in live]:
        notes.warn("read", f"In the interval to interpret, these are empty: {', '.join(empty)}.")
    return replace(well, depth=well.depth[rows], curves=live)
