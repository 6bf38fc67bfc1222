"""Read a directional survey."""

import os
import re
from collections.abc import Mapping

import numpy as np

from petro.core.arrays import Array
from petro.core.notes import Notes
from petro.core.records import Survey
from petro.core.well import Well
from petro.io.tables.well_table import MEASURED_DEPTH, Roles, WellTable, open_well_table

_NORTH = r"(true|grid|mag|magnetic|tn|gn|t|g)?(north)?"
_ROLES: Roles = {
    "depth": MEASURED_DEPTH,
    "inclination": (
        re.compile(r"(hole)?(inc|incl|inclin|inclination|dev|devi|deviation|drift|angle)(angle)?"),
        re.compile(r"зенит(ныиугол)?|угол|ferdeseg|neigung"),
    ),
    "azimuth": (
        re.compile(rf"{_NORTH}(hole|h)?(az|azi|azm|azim|azimuth?|direction|bearing){_NORTH}"),
        "азимут",
    ),
}
# Wells are drilled upwards by a few tens of degrees at most; a larger angle is another column's.
_STEEPEST = 135.0
# Degrees a metre. Only short-radius drains build faster, and their table can have a header.
_SHARPEST_BUILD = 0.7
_HEAD_THEM = "Give depth, inclination and azimuth in columns of those names."


def read_survey(
    path: str | os.PathLike[str],
    well: Well,
    notes: Notes,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Survey:
    """The well's stations by strictly ascending measured depth.

    Without a header the columns are depth, inclination and azimuth, in that order.
    """
    source = open_well_table("survey", _ROLES, path, well, notes, columns, encoding)
    found = _find_columns(source)
    depth = source.metres(found["depth"])
    inclination = _degrees(source, found["inclination"])
    source.refuse(depth < 0, found["depth"], "is negative", "Give measured depths, positive down.")
    source.refuse(
        (inclination < 0) | (inclination > _STEEPEST),
        found["inclination"],
        "is not an inclination from the vertical",
        _HEAD_THEM,
    )
    if "azimuth" in found:
        azimuth = _degrees(source, found["azimuth"])
        source.refuse(np.abs(azimuth) > 360, found["azimuth"], "is not an azimuth")
        azimuth = np.where(np.isnan(azimuth) & (inclination == 0), 0.0, azimuth % 360)
    else:
        azimuth = np.zeros(len(depth))
        source.warn("no azimuth was found, so the well is taken to lie in one vertical plane.")
    stations = np.column_stack([depth, inclination, azimuth])
    whole = np.isfinite(stations).all(axis=1)
    source.leave_out(~whole, "a station without its depth or an angle is left out")
    if not whole.any():
        raise source.table.error("No station has a depth and both angles.", "Fill them in.")
    rows = np.flatnonzero(whole)[np.unique(depth[whole], return_index=True)[1]]
    kept = stations[rows]
    twin = kept[np.searchsorted(kept[:, 0], depth).clip(max=len(kept) - 1)]
    source.leave_out(
        whole & (twin != stations).any(axis=1), "a second station at one depth is left out"
    )
    if not source.table.has_header and not source.named:
        turn = np.abs(np.diff(kept[:, 1]))
        sudden = np.zeros(len(depth), dtype=bool)
        sudden[rows[1:]] = turn > np.maximum(_SHARPEST_BUILD * np.diff(kept[:, 0]), 10)
        source.refuse(sudden, found["inclination"], "is too sudden a turn for a well", _HEAD_THEM)
    source.report("survey stations", kept[:, 0])
    return Survey(*kept.T.copy())


def _find_columns(source: WellTable) -> dict[str, int]:
    for role in _ROLES:
        source.column(role, measured=role == "depth")
    numeric = source.table.numeric_columns
    if not source.used and not source.table.has_header and len(numeric) >= len(_ROLES):
        source.used |= dict(zip(_ROLES, numeric, strict=False))
        if len(numeric) > len(_ROLES):
            source.warn("there is no header; depth, inclination and azimuth are taken to be first.")
    for role, what in (("depth", "measured depths"), ("inclination", "inclinations")):
        if role not in source.used:
            raise source.missing(what, role)
    return source.used


def _degrees(source: WellTable, column: int) -> Array:
    angle = source.table.numbers(column)
    in_radians = source.table.units[column].lower().startswith("rad")
    return np.degrees(angle.clip(-1e6, 1e6)) if in_radians else angle
