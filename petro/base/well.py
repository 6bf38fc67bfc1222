"""A well as it was read: standard curves in standard units, and where each came from."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from petro.base import hooks
from petro.base.arrays import Array
from petro.base.curves import CURVES, FILE_SUFFIX, RAW_SUFFIX, describe
from petro.base.nmr import NmrLog
from petro.base.notes import Notes
from petro.base.records import CorePlugs, Survey, Top
from petro.base.units import METRES_PER, DepthUnit

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

_IDENTIFIERS = ("UWI", "API", "APIN", "UBHI")


@dataclass(frozen=True)
class HeaderItem:
    """One header line. The value stays text, so a well named 0071 keeps its zeros."""

    mnemonic: str
    unit: str
    value: str
    description: str


@dataclass(frozen=True)
class HeaderFacts:
    """The header values that an interpretation can use, in standard units, where plausible."""

    bit_size: float | None = None
    casing_shoe: float | None = None
    total_depth: float | None = None
    bottom_hole_temperature: float | None = None
    surface_temperature: float | None = None
    water_resistivity: float | None = None
    water_temperature: float | None = None
    filtrate_resistivity: float | None = None
    filtrate_temperature: float | None = None
    reference_elevation: float | None = None
    """Of the depth datum (kelly bushing or drill floor) above sea level."""
    ground_elevation: float | None = None
    """Of the ground above sea level; negative for the sea bed."""


@dataclass(frozen=True)
class CurveSource:
    """One curve of the input, and what was made of it."""

    mnemonic: str
    unit: str
    description: str
    role: str | None
    """The standard curve that it feeds, or None if it is not used."""
    conversion: str
    coverage: float
    remark: str = ""
    file: str = ""


@dataclass(frozen=True, eq=False)
class FileCurve:
    """A curve as its file holds it, in the file's unit, on its own depths in metres."""

    depth: Array
    values: Array
    unit: str


@dataclass(frozen=True, eq=False, repr=False)
class Well:
    """The logs of one well. ``depth`` is in metres and strictly ascending; NaN is missing."""

    name: str
    depth: Array
    curves: dict[str, Array]
    depth_unit: DepthUnit = "m"
    """The file's own unit, in which users type and read depths."""
    header: dict[str, HeaderItem] = field(default_factory=dict)
    header_parameters: dict[str, HeaderItem] = field(default_factory=dict)
    facts: HeaderFacts = field(default_factory=HeaderFacts)
    sources: list[CurveSource] = field(default_factory=list)
    tops: list[Top] = field(default_factory=list)
    core: CorePlugs | None = None
    notes: Notes = field(default_factory=Notes)
    files: list[Path] = field(default_factory=list)
    file_curves: dict[str, FileCurve] = field(default_factory=dict)
    """Every curve of the input by its mnemonic in capitals, standard or not, for plots."""
    survey: Survey | None = None
    """The directional survey that a LAS 3 file holds."""
    nmr: NmrLog | None = None
    depth_from_ground: bool = False
    """Whether the file says that its depths start at the ground or the sea floor."""

    def __getitem__(self, name: str) -> Array:
        """A standard curve in its standard unit, as in ``well["GR"]``."""
        if name in self:
            return self.curves[name.upper()]
        roles = {source.mnemonic.upper(): source.role for source in self.sources}
        role = roles.get(str(name).upper())
        hint = f"It was read as {role}." if role else f"It has {', '.join(self.curves) or 'none'}."
        raise KeyError(f"The well has no standard curve {name!r}. {hint}")

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name.upper() in self.curves

    @property
    def left_out(self) -> dict[str, str]:
        """The columns of the input that feed no standard curve, each with the reason."""
        return {
            source.mnemonic: source.remark or "not a curve that petro uses"
            for source in self.sources
            if source.role is None
        }

    def df(self) -> "pd.DataFrame":
        """The standard curves, indexed by depth in the well's own unit, with units in ``attrs``."""
        import pandas as pd

        depth = np.round(self.depth / self.metres_per_unit, 6)
        frame = pd.DataFrame(self.curves, pd.Index(depth, name=f"DEPTH_{self.depth_unit.upper()}"))
        frame.attrs = {"well": self.name, "units": {n: describe(n).unit for n in self.curves}}
        return frame

    def plot(
        self,
        top: float | None = None,
        base: float | None = None,
        tracks: Sequence[str] | None = None,
    ) -> "Figure":
        """The logs as a matplotlib figure, one Axes to a track; depths in the well's own unit."""
        figure: Figure = hooks.well_figure(self, top, base, tracks)
        return figure

    @property
    def metres_per_unit(self) -> float:
        """The length in metres of the well's own depth unit."""
        return METRES_PER[self.depth_unit]

    def describe_depth(self, metres: float) -> str:
        """A depth or a length as a reader wants it, such as ``3119.0 ft``."""
        return f"{metres / self.metres_per_unit:.1f} {self.depth_unit}"

    def describe_interval(self, top: float, base: float) -> str:
        """An interval as a reader wants it, such as ``2587.0–3119.0 ft``."""
        upper, lower = f"{top / self.metres_per_unit:.1f}", self.describe_depth(base)
        return lower if lower.startswith(f"{upper} ") else f"{upper}–{lower}"

    def __repr__(self) -> str:
        interval = self.describe_interval(self.depth[0], self.depth[-1])
        left = f"; left out: {' '.join(self.left_out)}" if self.left_out else ""
        return f"<Well {self.name!r}, {interval}: {' '.join(self.curves)}{left}>"

    def _repr_html_(self) -> str:
        """The summary that a notebook shows."""

        def row(tag: str, *cells: str) -> str:
            return f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in cells)}</tr>"

        rows = [row("th", "Curve", "Read from", "Unit", "Coverage")]
        for name, values in self.curves.items():
            origin = ", ".join(source.mnemonic for source in self.sources if source.role == name)
            coverage = f"{np.isfinite(values).mean():.0%}"
            rows.append(row("td", name, origin, describe(name).unit, coverage))
        lines = [f"Left out: {', '.join(self.left_out)}."] if self.left_out else []
        lines += [f"Warning: {note.text}" for note in self.notes.warnings]
        interval = self.describe_interval(self.depth[0], self.depth[-1])
        return (
            f"<p><b>{escape(self.name)}</b>, {interval}</p><table>{''.join(rows)}</table>"
            + "".join(f"<p>{escape(line)}</p>" for line in lines)
        )


def unit_of(well: Well, name: str) -> str:
    """The unit of an output curve. One that is carried through keeps that of the file."""
    own = well.file_curves.get(name.removesuffix(FILE_SUFFIX).removesuffix(RAW_SUFFIX))
    return describe(name).unit or (own.unit if own and name not in CURVES else "")


def names_of(well: Well) -> list[str]:
    """What a table may call the well, the most telling first."""
    items = (well.header_parameters | well.header).items()
    identifiers = [item.value for key, item in items if key.upper() in _IDENTIFIERS]
    names = sorted([well.name, *(file.stem for file in well.files[:1])], key=len, reverse=True)
    return list(dict.fromkeys(name for name in identifiers + names if name.strip()))
