"""Read a table of layers, which stands in for a well. ``layers.csv`` is one."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from petro.core.arrays import Array, Mask
from petro.core.errors import PetroError
from petro.core.notes import Notes
from petro.core.units import METRES_PER_FOOT
from petro.io.tables.headings import spelling
from petro.io.tables.table import Table, read_table

STAGE = "layers"
_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls")
_LARGEST = 2**20  # Bytes. A larger table holds logs.

_LENGTH = {"": 1.0, "m": 1.0, "ft": METRES_PER_FOOT, "km": 1e3}
_SPEED = {"": 1.0, "ms": 1.0, "kms": 1e3, "fts": METRES_PER_FOOT}
_DENSITY = {"": 1.0, "gcm3": 1.0, "gcc": 1.0, "kgm3": 1e-3}
_FRACTION = {"": 1.0, "vv": 1.0, "percent": 0.01}
# For each column: its names, its units, and the range that it must lie in.
_NUMBERS: dict[str, tuple[str, dict[str, float], float, float, str]] = {
    "TOP_M": ("top|topdepth", _LENGTH, 0, 5e4, "m"),
    "THICKNESS_M": ("thickness", _LENGTH, 1e-6, 5e4, "m"),
    "TWT_S": ("twt|toptwt", {"": 1.0, "s": 1.0, "ms": 1e-3}, 0, 30, "s"),
    "VP": ("vp", _SPEED, 200, 10500, "m/s"),
    "VS": ("vs", _SPEED, 0, 7500, "m/s"),
    "PR": ("pr|poisson|poissons?ratio", {"": 1.0}, 0, 0.5, ""),
    "RHO": ("rho|rhob|density", _DENSITY, 0.5, 6, "g/cm³"),
    "PHIE": ("phie?|porosity", _FRACTION, 0, 0.7, "v/v"),
    "SW": ("sw", _FRACTION, 0, 1, "v/v"),
    "KMIN": ("kmin", {"": 1.0, "gpa": 1.0}, 1, 250, "GPa"),
    "VP_BOUND": ("vpbound", _FRACTION, 0, 0.9, ""),
    "VS_BOUND": ("vsbound", _FRACTION, 0, 0.9, ""),
    "RHO_BOUND": ("rhobound", _FRACTION, 0, 0.9, ""),
    "THICKNESS_BOUND": ("thicknessbound", _FRACTION, 0, 0.9, ""),
}
_FLUIDS = {"": "", "brine": "brine", "water": "brine", "oil": "oil", "gas": "gas"}
_LEAST_SHEAR = 10.0  # m/s. Less, but not nil, is km/s.
_GAP = 0.05  # m, between a layer's base and the next one's top.


@dataclass(frozen=True, eq=False)
class LayerTable:
    """Layers from the top down, in standard units."""

    names: list[str]
    fluids: list[str]
    """``brine``, ``oil``, ``gas``, or empty."""
    columns: dict[str, Array]
    """Every numeric column, NaN where not given. Tops are whole, and thicknesses but the last."""


def is_layer_table(source: object) -> bool:
    """Whether a file is a small table with velocities against tops or thicknesses."""
    if not isinstance(source, str | os.PathLike) or Path(source).suffix.lower() not in _SUFFIXES:
        return False
    try:
        if Path(source).stat().st_size > _LARGEST:
            return False
        found = _find_columns(read_table(source, None, Notes()))
    except (OSError, PetroError):
        return False  # The reader of logs says what is wrong with it.
    return "THICKNESS_M" in found or {"TOP_M", "VP"} <= found.keys()


def read_layers(
    path: str | os.PathLike[str], notes: Notes, encoding: str | None = None
) -> LayerTable:
    """The table, checked. Only ``VP`` and either ``TOP_M`` or ``THICKNESS_M`` are needed."""
    table = read_table(path, encoding, notes)
    found = _find_columns(table)
    if "VP" not in found or not found.keys() & {"TOP_M", "THICKNESS_M"} or len(table) < 2:
        raise table.error(
            "A layer table needs two or more rows, with VP and either TOP_M or THICKNESS_M.",
            table.describe_columns(),
        )
    columns = {name: _numbers(table, name, found.get(name)) for name in _NUMBERS}
    _check_rock(table, columns)
    _complete_depths(table, columns)
    name, fluid = table.find("name", "layer", "zone", "rock"), table.find("fluid")
    used = {name, fluid, *(column for column, _ in found.values())}
    if unused := [table.label(at) for at in range(len(table.cells)) if at not in used]:
        notes.warn(STAGE, f"{table.file.name}: these columns are not used: {', '.join(unused)}.")
    cells = [""] * len(table) if name is None else table.cells[name]
    names = [cell or f"Layer {row}" for row, cell in enumerate(cells, 1)]
    return LayerTable(names, _fluids(table, fluid, columns), columns)


def _find_columns(table: Table) -> dict[str, tuple[int, float]]:
    """The position of each known column, and the factor to its standard unit."""
    found: dict[str, tuple[int, float]] = {}
    for at, parts in enumerate(zip(table.names, table.units, strict=True)):
        heading = spelling(" ".join(parts).replace("%", " percent").replace("³", "3"))
        for name, (pattern, units, *_) in _NUMBERS.items():
            if match := re.fullmatch(f"(?:{pattern})({'|'.join(units)})", heading):
                found.setdefault(name, (at, units[match[1]]))
    return found


def _numbers(table: Table, name: str, place: tuple[int, float] | None) -> Array:
    if place is None:
        return np.full(len(table), np.nan)
    values, (_, _, low, high, unit) = table.numbers(place[0]) * place[1], _NUMBERS[name]
    _refuse(
        table,
        (values < low)
        | (values > high)
        | ((values > 0) & (values < _LEAST_SHEAR) & (name == "VS")),
        f"The value under {table.label(place[0])} is not possible for {name}.",
        f"It must lie between {low:g} and {f'{high:g} {unit}'.strip()}; name any other unit in "
        "the heading, as in VP (km/s) or PHIE (%).",
    )
    return values


def _check_rock(table: Table, columns: dict[str, Array]) -> None:
    _refuse(table, np.isnan(columns["VP"]), "This layer has no VP.", "Fill it in.")
    _refuse(
        table,
        columns["VS"] >= columns["VP"] * 0.75**0.5,
        "VS is too high for VP: the bulk modulus would be negative.",
        "Check whether the two columns are swapped.",
    )
    times = columns["TWT_S"]
    if np.isfinite(times).any():
        late = np.append(np.isfinite(times[0]), np.diff(times) > 0)
        remedy = "Give every layer's top a rising time, or remove the column."
        _refuse(table, ~late, "TWT_S is missing here, or does not rise.", remedy)
        at_datum = np.nan_to_num(columns["TOP_M"][:1]) == 0
        cause = "The first layer starts at the datum in depth or in time, but not in both."
        _refuse(table, at_datum != (times[:1] == 0), cause, "Give its TOP_M below the datum.")


def _complete_depths(table: Table, columns: dict[str, Array]) -> None:
    top, thickness = columns["TOP_M"], columns["THICKNESS_M"]
    top[0] = np.nan_to_num(top[0])
    for row in range(1, len(top)):
        if np.isnan(top[row]):
            top[row] = top[row - 1] + thickness[row - 1]
    between = np.diff(top)
    _refuse(
        table,
        ~(between > 0),
        "This layer has no thickness.",
        "Give THICKNESS_M, or a TOP_M for the next layer that lies deeper.",
    )
    _refuse(
        table,
        np.abs(between - thickness[:-1]) > _GAP,
        "This layer's top and thickness do not lead to the next layer's top.",
        "After editing one of the two columns, empty the other (but keep the first top).",
    )
    thickness[:-1] = between


def _fluids(table: Table, column: int | None, columns: dict[str, Array]) -> list[str]:
    cells = [""] * len(table) if column is None else [c.lower() for c in table.cells[column]]
    remedy = "Write brine, oil or gas under FLUID."
    _refuse(table, np.array([c not in _FLUIDS for c in cells]), "This fluid is unknown.", remedy)
    fluids = [_FLUIDS[cell] for cell in cells]
    unnamed = (columns["SW"] < 1) & (columns["PHIE"] > 0) & ~np.isin(fluids, ["oil", "gas"])
    _refuse(table, unnamed, "SW is below one, but the layer holds no oil or gas.", remedy)
    return fluids


def _refuse(table: Table, wrong: Mask, cause: str, remedy: str) -> None:
    if wrong.any():
        raise table.error(cause, remedy, int(wrong.argmax()))
