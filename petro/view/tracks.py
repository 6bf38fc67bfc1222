"""The report's tracks as data for the page, with the lines on them that can be dragged."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from petro.base.arrays import Array
from petro.base.curves import describe
from petro.drawing.layers import Dots, Fill, Intervals, Layer, Level, Line
from petro.drawing.scales import Scale
from petro.drawing.shapes import flat
from petro.drawing.style import BLUE, INK, ORANGE, RED, SKY
from petro.drawing.thinning import broken_at_gaps
from petro.drawing.tracks import Track
from petro.studies.interpret.files import curve_columns
from petro.studies.interpret.report.catalogue import TRACKS, make_tracks
from petro.studies.interpret.report.composite import composite_tracks
from petro.studies.interpret.report.view import View
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.own_curves import new_curves
from petro.view.dragging import reach

_SIDES = ("left", "right")
_WIDER_ZONES = 1.25  # Letters on a screen are larger than in the report.
# For each key: its name, its colour, and the layers on whose scale it can be drawn.
# Where two lines meet, the earlier lies on top.
_HANDLES = {
    "shale.gamma_clean": ("Clean line", ORANGE, ("GR", "CGR")),
    "shale.gamma_shale": ("Shale line", INK, ("GR", "CGR")),
    "shale.sp_clean": ("SP clean line", SKY, ("SP",)),
    "shale.sp_shale": ("SP shale line", BLUE, ("SP",)),
    "pay.shale": ("Shale cut-off", RED, ("Shale", "VSH")),
    "pay.porosity": ("Porosity cut-off", RED, ("PHIT", "PHIE")),
    "pay.saturation": ("Saturation cut-off", RED, ("SW",)),
    "pay.permeability": ("Permeability cut-off", RED, ("PERM", "Uncalibrated")),
    "pay.sand_permeability": ("Permeability cut-off of sand", ORANGE, ("PERM", "Uncalibrated")),
}


class Log:
    """A run along one depth axis, in the well's own unit, with a missing sample in each gap."""

    def __init__(self, run: Run) -> None:
        self._run, self._view = run, View.whole(run)
        self.depth, rows = broken_at_gaps(self._view.depth, np.arange(len(run.depth), dtype=float))
        self.gaps = np.flatnonzero(np.isnan(rows)).tolist()
        """The rows of ``depth`` that stand for a gap."""

    def tracks(self, zone: str | None, usual: bool) -> list[dict[str, Any]]:
        """The composite log if ``usual``; else the report's other tracks, which start hidden."""
        tracks = composite_tracks(self._view)
        if not usual:
            taken = [track.name for track in tracks]
            names = (*new_curves(self._run), *TRACKS)
            tracks = make_tracks(self._view, (name for name in names if name not in taken))
        run, depth = self._run, self._view.depth
        return [
            track_data(track, self.gaps)
            | {"shown": usual, "handles": handles(run, track, zone, depth)}
            for track in tracks
        ]

    def readout(self) -> list[dict[str, Any]]:
        """Every column of curves.csv. One of text is given as positions in a list of words."""
        run, curves = self._run, []
        for name, values in curve_columns(run).items():
            curve: dict[str, Any] = {"name": name, "unit": describe(name).unit}
            if values.dtype.kind in "UO":
                starts = np.flatnonzero(np.append(True, values[1:] != values[:-1]))
                curve["words"] = values[starts].tolist()
                values = np.searchsorted(starts, np.arange(len(values)), "right") - 1.0
            elif name.startswith("TVD"):
                curve["unit"], values = run.well.depth_unit, self._view.in_unit(values)
            elif name in run.well.curves and name not in run.curves:
                unused = np.isfinite(values) & np.isnan(run.logs.get(name, np.nan))
                curve["unused"] = _along(unused, self.gaps) if unused.any() else None
            curves.append(curve | {"values": _along(values, self.gaps)})
        return curves


def track_data(track: Track, gaps: Sequence[int] = ()) -> dict[str, Any]:
    return {
        "name": track.name,
        "title": track.title,
        "width": track.width * (_WIDER_ZONES if track.name == "zones" else 1),
        "grid": _grid(track),
        "layers": [_layer(layer, gaps) for layer in track.layers],
        "keys": [key._asdict() for key in _keys(track)],
        "handles": [],
    }


def _along(values: Any, gaps: Sequence[int]) -> Any:
    """A curve as the page holds it, with a missing sample in each gap; or a constant."""
    if np.ndim(values) == 0:
        return float(values)
    places = [row - before for before, row in enumerate(gaps)]
    values = np.asarray(values, dtype=np.float32)
    return np.insert(values, places, np.nan) if places else values


def _layer(layer: Layer, gaps: Sequence[int]) -> dict[str, Any]:
    def side(edge: Any, scale: Scale) -> dict[str, Any]:
        values, scale = (edge.values, edge.scale) if isinstance(edge, Line) else (edge, scale)
        return {"values": _along(values, gaps), "scale": vars(scale)}

    data: dict[str, Any]
    match layer:
        case Line():
            data = {"values": _along(layer.values, gaps if layer.depth is None else ())}
            data |= _fields(layer, "name", "unit", "dash", "width", "depth", "scale")
        case Fill():
            data = {name: side(getattr(layer, name), layer.scale) for name in _SIDES}
            data |= _fields(layer, "opacity", "crossover")
        case Dots():
            data = _fields(layer, "depth", "values", "scale", "size", "low", "high")
        case Level():
            data = _fields(layer, "value", "scale")
        case Intervals():
            data = dict(zip(("tops", "bases"), flat(layer.tops, layer.bases), strict=True))
            data |= _fields(layer, "labels", "span", "opacity", "least")
        case _:
            raise TypeError(f"The page cannot draw {type(layer).__name__}")
    return {"kind": type(layer).__name__, "colour": layer.colour, **data}


def handles(run: Run, track: Track, zone: str | None, depth: Array) -> list[dict[str, Any]]:
    """The picks and cut-offs on a track. ``depth`` is where the run's samples are drawn."""

    def corners(levels: Array) -> dict[str, Array]:
        """The few points that a line of straight pieces needs."""
        missing, slope = np.isnan(levels), np.diff(np.nan_to_num(levels)) / np.diff(run.depth)
        bends = ~np.isclose(slope[1:], slope[:-1], 1e-6, 1e-9) | (missing[2:] != missing[:-2])
        kept = np.concatenate([[True], bends, [True]])
        return {"depth": depth[kept], "values": levels[kept]}

    scales = {one.name: one.scale for one in track.layers if isinstance(one, Line | Fill)}
    found = []
    for key, (name, colour, layers) in _HANDLES.items():
        scale = next((scales[layer] for layer in layers if layer in scales), None)
        if (
            scale is None
            or not run.settings.is_used(key)
            or np.isnan(levels := run.along(key)).all()
        ):
            continue
        within = reach(run, key, zone)
        free, fixed = (corners(np.where(rows, levels, np.nan)) for rows in (within, ~within))
        handle = {"key": key, "name": name, "colour": colour, "scale": vars(scale)}
        found.append(handle | {"free": free, "fixed": fixed})
    return found


def _fields(layer: Layer, *names: str) -> dict[str, Any]:
    values = {name: getattr(layer, name) for name in names}
    return {name: vars(v) if isinstance(v, Scale) else v for name, v in values.items()}


def _keys(track: Track) -> list[Any]:
    keys = (key for layer in track.layers for key in getattr(layer, "keys", ()))
    return [key for key in dict.fromkeys(keys) if key.name]


def _grid(track: Track) -> list[float]:
    """Where the upright lines of a track lie, as shares of its width."""
    scale = track.scale
    if scale is None:
        return []
    if scale.logarithmic:
        return list(scale.fraction(scale.within_decades((1,))).tolist())
    return [0.25, 0.5, 0.75]
