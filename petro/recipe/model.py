"""The whole recipe, and look-up of its settings by dotted key."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, GetPydanticSchema, PrivateAttr
from pydantic_core import core_schema

from petro.base.frozen import frozen_value
from petro.recipe.attributes import Attributes, Conditioning
from petro.recipe.basement import Basement
from petro.recipe.calibration import Core, Normalise, Permeability
from petro.recipe.carbonate_gas import CarbonateGas
from petro.recipe.contacts import Capillary, Contacts, Location
from petro.recipe.decay import Decay, Nmr
from petro.recipe.edits import Edit
from petro.recipe.equations import Equation
from petro.recipe.field import Sharing
from petro.recipe.gravity import Gravity
from petro.recipe.inputs import Input
from petro.recipe.interpretation import (
    Hole,
    Intervals,
    Lithology,
    Organic,
    Pay,
    Saturation,
    Shale,
    Uncertainty,
)
from petro.recipe.modelling import Avo, Compaction, Elastic, Fluids, TimeDepth
from petro.recipe.record import Record
from petro.recipe.report import Report
from petro.recipe.section import Section
from petro.recipe.segy import Segy
from petro.recipe.seismic import Inversion, Spread, Tie
from petro.recipe.stacks import InitialModel, Stacks
from petro.recipe.subbottom import Subbottom
from petro.recipe.temperature import Temperature
from petro.recipe.thermal import Aquifer, Conductivity, Doublet

FORMAT = 1

# "written" is a recipe.toml that petro wrote: its values are the user's only where edited.
Source = Literal["preset", "written", "user"]
_DUMP_OPTIONS = ("mode", "include", "exclude", "exclude_unset", "exclude_defaults", "exclude_none")


def _section(kind: type[Section]) -> Any:
    """A section checks and dumps itself, so that pydantic builds only those that are set."""

    def dump(section: Section, asked: Any) -> dict[str, Any]:
        options = {name: getattr(asked, name) for name in _DUMP_OPTIONS}
        return section.model_dump(warnings=False, **options)

    schema = core_schema.no_info_plain_validator_function(
        kind.model_validate,
        serialization=core_schema.plain_serializer_function_ser_schema(dump, info_arg=True),
    )
    field: Any = Field(default_factory=kind.model_construct)
    field.metadata.append(GetPydanticSchema(lambda *_: schema))
    return field


class Recipe(Section):
    """Every setting of every command."""

    format: int = FORMAT
    preset: str = "auto"
    written_by: str | None = None
    written_for: str | None = None

    input: Input = _section(Input)
    location: Location = _section(Location)
    hole: Hole = _section(Hole)
    normalise: Normalise = _section(Normalise)
    intervals: Intervals = _section(Intervals)
    temperature: Temperature = _section(Temperature)
    shale: Shale = _section(Shale)
    lithology: Lithology = _section(Lithology)
    organic: Organic = _section(Organic)
    basement: Basement = _section(Basement)
    carbonate_gas: CarbonateGas = _section(CarbonateGas)
    saturation: Saturation = _section(Saturation)
    core: Core = _section(Core)
    permeability: Permeability = _section(Permeability)
    nmr: Nmr = _section(Nmr)
    pay: Pay = _section(Pay)
    contacts: Contacts = _section(Contacts)
    capillary: Capillary = _section(Capillary)
    uncertainty: Uncertainty = _section(Uncertainty)
    conductivity: Conductivity = _section(Conductivity)
    aquifer: Aquifer = _section(Aquifer)
    doublet: Doublet = _section(Doublet)
    elastic: Elastic = _section(Elastic)
    fluids: Fluids = _section(Fluids)
    compaction: Compaction = _section(Compaction)
    time_depth: TimeDepth = _section(TimeDepth)
    avo: Avo = _section(Avo)
    report: Report = _section(Report)
    record: Record = _section(Record)
    decay: Decay = _section(Decay)
    gravity: Gravity = _section(Gravity)
    segy: Segy = _section(Segy)
    tie: Tie = _section(Tie)
    conditioning: Conditioning = _section(Conditioning)
    attributes: Attributes = _section(Attributes)
    inversion: Inversion = _section(Inversion)
    model: InitialModel = _section(InitialModel)
    stacks: Stacks = _section(Stacks)
    subbottom: Subbottom = _section(Subbottom)
    spread: Spread = _section(Spread)
    field: Sharing = _section(Sharing)

    edit: list[Edit] = Field(default_factory=list)
    equations: dict[str, Any] = Field(default_factory=dict)
    zones: dict[str, dict[str, Any]] = Field(default_factory=dict)
    wells: dict[str, dict[str, Any]] = Field(default_factory=dict)

    _sources: dict[tuple[str, str | None], Source] = PrivateAttr(default_factory=dict)
    _file: Path | None = PrivateAttr(default=None)
    _of_well: frozenset[tuple[str, str | None]] = PrivateAttr(default=frozenset())

    @property
    def file(self) -> Path | None:
        """The file that the recipe was read from."""
        return self._file

    @property
    def stated(self) -> set[tuple[str, str | None]]:
        """Each key that has a source, with its zone or None."""
        return set(self._sources)

    @property
    def of_well(self) -> frozenset[tuple[str, str | None]]:
        """Each key that came from the well's own table in ``wells``, with its zone or None."""
        return self._of_well

    @property
    def equation_tables(self) -> dict[str | None, dict[str, Equation]]:
        """The equations of the well, under None, and of each zone that has some."""
        tables: dict[str | None, Any] = {None: self.equations}
        tables |= {zone: table.get("equations") for zone, table in self.zones.items()}
        return {zone: table for zone, table in tables.items() if table}

    @property
    def has_functions(self) -> bool:
        """Whether a Python function stands in for any equation."""

        def holds_one(table: Any) -> bool:
            return (
                any(map(holds_one, table.values())) if isinstance(table, dict) else callable(table)
            )

        return any(map(holds_one, (self.equations, self.zones, self.wells)))

    def value(self, key: str, zone: str | None = None) -> Any:
        """The well-wide value of ``section.name``, or one zone's override (None without one)."""
        section, name = key.split(".")
        if zone is None:
            return getattr(getattr(self, section), name)
        return self.zones.get(zone, {}).get(section, {}).get(name)

    def source(self, key: str, zone: str | None = None) -> Source | None:
        """Who set a value; None if nobody did."""
        # Every step asks this, and pydantic is slow to find a private attribute by its name.
        private: Any = self.__pydantic_private__
        sources: dict[tuple[str, str | None], Source] = private["_sources"]
        return sources.get((key, zone))

    def without(self, table: str) -> "Recipe":
        """The recipe less one of its input tables."""
        return self.model_copy(update={"input": self.input.model_copy(update={table: None})})

    def for_zones(self, names: Iterable[str]) -> "Recipe":
        """The recipe less the overrides of all other zones."""
        kept = {name: self.zones[name] for name in names if name in self.zones}
        return self.model_copy(update={"zones": kept})


@frozen_value
class Declaration:
    """What :func:`petro.recipe.section.setting` declared."""

    default: Any
    description: str
    unit: str
    zoned: bool
    path: bool


SECTIONS: dict[str, type[Section]] = {
    name: info.annotation
    for name, info in Recipe.model_fields.items()
    if isinstance(info.annotation, type) and issubclass(info.annotation, Section)
}


def _declarations() -> dict[str, Declaration]:
    found = {}
    for section, kind in SECTIONS.items():
        for name, info in kind.model_fields.items():
            extra: Any = info.json_schema_extra
            found[f"{section}.{name}"] = Declaration(info.default, info.description or "", **extra)
    return found


DECLARATIONS = _declarations()
