"""A well as it was read: standard curves in standard units, and where each came from."""

from dataclasses import dataclass, field
from pathlib import Path

from petro.core.arrays import Array
from petro.core.notes import Notes
from petro.core.records import CorePlugs, Top
from petro.core.units import METRES_PER, DepthUnit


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

    @property
    def metres_per_unit(self) -> float:
        """The length in metres of the well's own depth unit."""
        return METRES_PER[self.depth_unit]

    def describe_depth(self, metres: float) -> str:
        """A depth or a length as a reader wants it, such as ``3119.0 ft``."""
        return f"{metres / self.metres_per_unit:.1f} {self.depth_unit}"

    def describe_interval(self, top: float, base: float) -> str:
        """An interval as a reader wants it, such as ``2587.0–3119.0 ft``."""
        return f"{top / self.metres_per_unit:.1f}–{self.describe_depth(base)}"

    def __repr__(self) -> str:
        interval = self.describe_interval(self.depth[0], self.depth[-1])
        return f"<Well {self.name!r}, {interval}: {' '.join(self.curves)}>"
