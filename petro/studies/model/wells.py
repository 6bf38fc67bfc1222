"""Read the wells, and find where each lies among the traces."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from petro.base.arrays import Array, Rows
from petro.base.errors import PetroError
from petro.base.notes import Notes, Origin
from petro.base.well import names_of
from petro.io.tables.horizons import read_locations
from petro.io.tables.wells import same_well
from petro.recipe.load import load_recipe
from petro.recipe.model import Recipe
from petro.recipe.settings import Settings
from petro.studies.earth.model import EarthModel, build_earth_model
from petro.studies.field.files import find_logs, for_all_wells
from petro.studies.interpret.inputs import TABLES, read_logs
from petro.studies.model.grid import NUMBERS, Grid
from petro.studies.tie.location import path_offsets, wellhead

STAGE = "wells"
_OF_ONE_WELL = ("segy.inline", "segy.crossline", "segy.cdp", "tie.x", "tie.y", "tie.anchors")
_PLACE_IT = (
    "Give its X and Y, or its inline and crossline, in a table with --locations; or for a single "
    "well --x and --y, or --inline and --crossline."
)


@dataclass(frozen=True, eq=False)
class PlacedWell:
    name: str
    file: Path
    model: EarthModel
    """With the times of its checkshots and sonic, before any tie."""
    head: Array
    """The position of the wellhead, as in `Grid.positions`."""
    is_blind: bool

    def route(self, grid: Grid, model: EarthModel, times: Array) -> tuple[Array, Rows]:
        """The nearest trace to the hole at each of the ``model``'s times, and its distance."""
        # A lone trace is taken to have been cut along the hole.
        follows = grid.is_mapped and len(grid.cells) > 1
        offsets = path_offsets(model, model.curve.depth_at(times)) * follows
        return grid.nearest(self.head + offsets)

    def is_named(self, names: list[str]) -> set[str]:
        """Those of ``names`` that mean this well."""
        return _naming(self.model, self.file, names)


def well_files(settings: Settings) -> list[Path]:
    files = []
    for path in map(Path, settings.get("model.wells")):
        if path.is_dir():
            # This command writes no logs, so any output folder that does not exist will do.
            found = find_logs(path, path / ".output", settings.get("field.files"))
            files += [path / name for name in found]
        else:
            files.append(path)
    if not files:
        raise PetroError("No wells are given.", "Name a folder of log files, or one, with --wells.")
    return list(dict.fromkeys(files))


def place_wells(
    files: list[Path], grid: Grid, settings: Settings, notes: Notes
) -> tuple[list[PlacedWell], dict[Path, PetroError]]:
    """The wells that can be read and placed, and why each of the others cannot."""
    _check_shared(settings.recipe, len(files))
    table = settings.get("model.locations")
    encoding = settings.get("input.encoding")
    locations = read_locations(Path(table), notes, encoding, grid.metres_per_unit) if table else {}
    given = {
        name: dict(zip("xy", xy, strict=True))
        for name, xy in settings.get("model.positions").items()
    }
    for name in TABLES:
        settings.get(f"input.{name}")
    wells: list[PlacedWell] = []
    failures, blind = {}, settings.get("model.blind")
    for file in files:
        try:
            model = build_earth_model(
                file, _own_recipe(file, settings.recipe), in_field=len(files) > 1
            )
            found = [
                one[name] for one in (given, locations) for name in _naming(model, file, list(one))
            ]
            head = _head(model, next(iter(found), {}), grid, settings)
        except PetroError as error:
            failures[file] = error
            continue
        taken = any(well.name == model.name for well in wells)
        name = f"{model.name} ({file.name})" if taken else model.name
        wells.append(PlacedWell(name, file, model, head, bool(_naming(model, file, blind))))
    if wells:
        require_blind_wells(blind, {well.name: well.is_named(blind) for well in wells})
    for key in ("model.positions", "model.keep"):
        names = list(settings.get(key))
        if strangers := set(names).difference(*(well.is_named(names) for well in wells)):
            notes.warn(
                STAGE, f"{key} names {', '.join(sorted(strangers))}: no such well was placed."
            )
    return wells, failures


def require_blind_wells(names: list[str], meant: dict[str, set[str]]) -> None:
    """``meant`` has, for each well, those of the ``names`` that mean it."""
    if strangers := set(names).difference(*meant.values()):
        cause = f"--blind names {', '.join(sorted(strangers))}, which is not one of the wells."
        raise PetroError(cause, f"Choose from: {', '.join(meant)}.")
    if all(meant.values()):
        raise PetroError("Every well is blind, so none is left to learn from.", "Name fewer.")


def record_shared_settings(wells: list[PlacedWell], settings: Settings) -> None:
    """Each well has its own picks. What the user gave them all belongs in recipe.toml."""
    for well in wells:
        for parameter in well.model.settings.parameters:
            if parameter.origin is Origin.USER:
                settings.get(parameter.name, parameter.zone)


def _naming(model: EarthModel, file: Path, names: list[str]) -> set[str]:
    return same_well(names_of(model.run.well) if model.run else [file.stem], names)


def _table_folders(recipe: Recipe) -> dict[str, Path]:
    paths = {name: getattr(recipe.input, name) for name in TABLES}
    return {name: Path(path) for name, path in paths.items() if path and Path(path).is_dir()}


def _check_shared(recipe: Recipe, wells: int) -> None:
    """What belongs to one well must not be given to several."""
    if wells == 1:
        return
    for key in _OF_ONE_WELL:
        if recipe.value(key) not in (None, {}):
            raise PetroError(
                f"{key} belongs to one well, but there are {wells}.",
                "Place them by their headers or with --locations, and time them with --checkshots.",
            )
    for name in _table_folders(recipe):
        recipe = recipe.without(name)
    for_all_wells(recipe)


def _own_recipe(file: Path, recipe: Recipe) -> Recipe:
    """Of a folder of tables, the well takes the file that bears its name."""
    folders = _table_folders(recipe)
    names = names_of(read_logs(file, recipe)) if folders else []
    for table, folder in folders.items():
        tables = {path.stem: path for path in sorted(folder.iterdir()) if path != file}
        if own := same_well(names, tables):
            recipe = load_recipe(recipe, {f"input.{table}": str(tables[min(own)])})
        else:
            recipe = recipe.without(table)
    return recipe


def _head(model: EarthModel, row: dict[str, float], grid: Grid, settings: Settings) -> Array:
    """From the options, else the well's row of the locations, else its header."""
    named = {name: settings.get(f"segy.{name}") for name in NUMBERS}
    if any(value is not None for value in named.values()):
        row = {name: value for name, value in named.items() if value is not None}
    elif settings.recipe.tie.x is not None:
        row = {}
    if grid.is_mapped and {"x", "y"} <= set(row):
        return np.array([row["x"], row["y"]]) * grid.metres_per_unit
    places = grid.by_numbers({name: np.array([value]) for name, value in row.items()})
    if places is not None and places[0] < 0:
        where = ", ".join(f"{name} {row[name]:g}" for name in NUMBERS if name in row)
        raise PetroError(f"No single trace lies at {where}.", f"The seismic covers {grid.extent}.")
    if places is not None or len(grid.cells) == 1:
        return grid.positions[0 if places is None else places[0]]
    if not grid.is_mapped:
        cause = "The seismic's headers give no map position."
        raise PetroError(cause, "Give the well's inline and crossline, or CDP, with --locations.")
    if (head := wellhead(model, grid.metres_per_unit)) is None:
        raise PetroError("Its header has no map coordinates.", _PLACE_IT)
    return np.array(head)
