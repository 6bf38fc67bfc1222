"""The one model that a field's wells share: its values, their evidence, and model.toml.

The values are recipe keys. They are rounded, so that a small change in one well seldom makes the
others stale, and what the recipe itself sets is never replaced.
"""

from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

from petro.base.arrays import Array
from petro.base.frozen import frozen, frozen_value
from petro.base.notes import Origin, Parameter
from petro.calibration.normalisation import Scale
from petro.calibration.permeability import PermeabilityFit, PlugData, Score
from petro.calibration.rock_types import RockType
from petro.recipe.model import DECLARATIONS, Recipe
from petro.recipe.settings import Settings
from petro.recipe.write import used_recipe
from petro.studies.field.jobs import Record
from petro.studies.interpret.steps.plugs.calibration import PorosityAdjustment

STAGE = "field"
Records: TypeAlias = dict[str, Record]
Shared: TypeAlias = dict[str, list[Parameter]]

_NOT_OF_THE_MODEL = ("input.", "field.", "report.")


@frozen_value
class Rescaled:
    """A log that reads unlike those of the other wells."""

    well: str
    curve: str
    scale: Scale


@frozen_value
class Aquifer:
    """A zone's water. Resistivities are at 24 °C, and thickness is in metres."""

    zone: str
    rw: float
    """NaN if the legs disagree."""
    legs: int
    thickness: float
    lowest: float
    highest: float


@frozen
class PooledCore:
    """The plugs of all wells, their relation, and its error on plugs that it has not seen."""

    wells: dict[str, Score | None]
    plugs: PlugData
    fit: PermeabilityFit
    blind: Array
    """Each plug's permeability as predicted without its well, or its block of depth."""
    score: Score
    is_by_well: bool


@dataclass(eq=False)
class FieldModel:
    values: list[Parameter] = field(default_factory=list)
    """Those that hold for any well of the field."""
    scales: list[Rescaled] = field(default_factory=list)
    standards: dict[str, dict[str, float]] = field(default_factory=dict)
    """By curve, the field's middle reading in each zone that it was matched in."""
    aquifers: list[Aquifer] = field(default_factory=list)
    lent: dict[str, list[str]] = field(default_factory=dict)
    """By file, the aquifers in which the well has no water leg of its own."""
    adjustments: list[PorosityAdjustment] = field(default_factory=list)
    core: PooledCore | None = None
    rock_types: list[RockType] = field(default_factory=list)

    def for_wells(self, values: list[Parameter], surveys: Records) -> Shared:
        """Make values part of the model, and give each well those of the zones that it has."""
        self.values += values
        return {
            name: [item for item in values if item.zone in (None, *survey["zones"])]
            for name, survey in surveys.items()
        }

    def summary(self) -> dict[str, Any]:
        core = self.core
        return {
            "normalisation": {
                "standards": self.standards,
                "logs": [{"well": s.well, "curve": s.curve} | asdict(s.scale) for s in self.scales],
            },
            "aquifers": list(map(asdict, self.aquifers)),
            **{found.key: found.summary() for found in self.adjustments},
            "permeability": core
            and {
                "wells": len(core.wells),
                "fit": asdict(core.fit),
                "left_out": "wells" if core.is_by_well else "blocks of depth",
                "cross_validation": asdict(core.score),
                "by_well": {well: found and asdict(found) for well, found in core.wells.items()},
            },
            "rock_types": list(map(asdict, self.rock_types)),
        }

    def write(self, stage: Path, folder: Path, recipe: Recipe) -> None:
        """model.toml: the user's settings and the field's values, as a recipe for a new well."""
        if not self.values:
            return
        settings = Settings(recipe.model_copy(update={"wells": {}}), "m or ft")
        for key, zone in sorted(recipe.stated, key=str):
            if key in DECLARATIONS and not key.startswith(_NOT_OF_THE_MODEL):
                settings.get(key, zone)
        settings.share(self.values)
        heading = (
            "# The field's model. For a new well: petro interpret NEW.las --recipe model.toml\n"
        )
        text = heading + used_recipe(settings, folder)
        (stage / "model.toml").write_text(text, encoding="utf-8", errors="replace")


def shared(key: str, value: Any, reason: str, zone: str | None = None) -> Parameter:
    return Parameter(key, value, DECLARATIONS[key].unit, Origin.FIELD, reason, zone)


def counted(number: int, thing: str) -> str:
    return f"{number} {thing}{'s' * (number != 1)}"
