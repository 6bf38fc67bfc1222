"""Write the curves of a well as CSV or LAS 2.0. Both hold the same numbers."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array
from petro.base.curves import LITHOLOGIES, describe
from petro.base.notes import Parameter
from petro.base.well import Well
from petro.io.digits import Column, aligned_lines, compact_lines, spell_numbers, spell_words
from petro.io.las.header_writer import NULL, las_header
from petro.io.sheets import csv_text, marked_text

# Seven digits hold all that a single-precision logging system recorded.
_SIGNIFICANT = 7
_DECIMALS = 7
_DECIMALS_OVER_DECADES = 12
_DEPTH_DECIMALS = 9


def depth_columns(well: Well) -> dict[str, Array]:
    """``DEPTH_M``, and ``DEPTH_FT`` for a well in feet."""
    columns = {"DEPTH_M": np.round(well.depth, _DEPTH_DECIMALS)}
    if well.depth_unit == "ft":
        columns["DEPTH_FT"] = own_depth(well)
    return columns


def own_depth(well: Well) -> Array:
    """The depths in the well's own unit, free of the rounding that conversion left."""
    return np.round(well.depth / well.metres_per_unit, _DEPTH_DECIMALS)


def write_csv(path: Path, well: Well, columns: Mapping[str, NDArray[Any]]) -> None:
    """Write the depth columns and ``columns``. An empty cell is missing."""
    CurveFiles(well, columns).write_csv(path)


def write_las(
    path: Path,
    well: Well,
    columns: Mapping[str, NDArray[Any]],
    parameters: Iterable[Parameter] = (),
) -> None:
    """Write LAS 2.0 in the well's own depth unit. Text becomes codes, with a legend in ~Other."""
    CurveFiles(well, columns).write_las(path, parameters)


class CurveFiles:
    """Curves that are spelled once, to be written in either format or in both."""

    def __init__(
        self, well: Well, columns: Mapping[str, NDArray[Any]], zones: Iterable[str] = ()
    ) -> None:
        """``zones`` take the first codes of ZONE, so that several wells can share them."""
        known = {"LITH": LITHOLOGIES, "ZONE": zones}
        self._well = well
        self._texts: dict[str, tuple[list[str], NDArray[np.intp]]] = {}
        self._numbers: dict[str, Column] = {}
        for name, values in columns.items():
            if _is_text(values):
                _, codes = self._texts[name] = _encode(values, known.get(name, ()))
                values = np.where(codes > 0, codes, np.nan)
            self._numbers[name] = _spell_values(name, values)

    def write_csv(self, path: Path) -> None:
        depths = depth_columns(self._well)
        columns = [_spell_depth(depth) for depth in depths.values()]
        texts: list[str] = []
        for name, numbers in self._numbers.items():
            if name in self._texts:
                words, codes = self._texts[name]
                texts += words
                columns.append(spell_words([csv_text(word) for word in words], codes))
            else:
                columns.append(numbers)
        heading = ",".join(map(csv_text, [*depths, *self._numbers])) + "\n"
        with path.open("wb") as stream:
            stream.write(marked_text(heading, texts))
            stream.writelines(compact_lines(columns))

    def write_las(self, path: Path, parameters: Iterable[Parameter]) -> None:
        depth = own_depth(self._well)
        columns = [_spell_depth(depth), *self._numbers.values()]
        legends = {name: words[1:] for name, (words, _) in self._texts.items()}
        header = las_header(self._well, depth, list(self._numbers), legends, parameters)
        with path.open("wb") as stream:
            stream.write(marked_text(header))
            stream.writelines(aligned_lines(columns, NULL))


def _spell_depth(depth: Array) -> Column:
    return spell_numbers(depth, 15, _DEPTH_DECIMALS)


def _spell_values(name: str, values: NDArray[Any]) -> Column:
    spans_decades = describe(name).unit in ("mD", "ohm·m")
    decimals = _DECIMALS_OVER_DECADES if spans_decades else _DECIMALS
    digits = _SIGNIFICANT + 2 * (name in ("X", "Y"))  # A northing has seven before its point.
    return spell_numbers(np.asarray(values, float), digits, decimals)


def _is_text(values: NDArray[Any]) -> bool:
    return values.dtype.kind in "OUT"


def _encode(values: NDArray[Any], known: Iterable[str]) -> tuple[list[str], NDArray[np.intp]]:
    """The words of a text column and each row's place among them; place 0 is missing.

    The ``known`` words come first. Others are numbered from the top down.
    """
    starts = np.append(0, np.flatnonzero(values[1:] != values[:-1]) + 1)
    places = {word: place for place, word in enumerate(dict.fromkeys(["", *known]))}
    codes = [
        places.setdefault(word if isinstance(word, str) else "", len(places))
        for word in values[starts].tolist()
    ]
    return list(places), np.repeat(codes, np.diff(starts, append=len(values)))
