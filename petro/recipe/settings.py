"""Hand out recipe values, and keep the record of each value used and where it came from."""

from dataclasses import replace
from itertools import product
from typing import Any, TypeAlias

from pydantic import BaseModel

from petro.base.notes import Origin, Parameter
from petro.io.output import plain
from petro.recipe.edits import Edit
from petro.recipe.load import load_recipe
from petro.recipe.migrate import is_spare
from petro.recipe.model import DECLARATIONS, Recipe
from petro.recipe.parameters import Parameters

# Picks are rounded before use, so that the written recipe is readable and repeats the run exactly.
SIGNIFICANT_DIGITS = 5
_ROUNDED = f"%.{SIGNIFICANT_DIGITS}g"

# Keys that mean something only together, so that a well takes all of them from the field, or none.
_TOGETHER = (
    ("shale.gamma_gain", "shale.gamma_offset"),
    ("saturation.rw", "saturation.rw_temperature"),
    ("saturation.a", "saturation.m"),
    *(
        (f"normalise.{log}_gain", f"normalise.{log}_offset")
        for log in ("density", "neutron", "slowness")
    ),
    tuple(key for key in DECLARATIONS if key.startswith("permeability.") and "maximum" not in key),
)

_ORDER = {key: position for position, key in enumerate(DECLARATIONS)}

Place: TypeAlias = tuple[str, str | None]
"""A key, and a zone or None for the well."""


class Settings:
    """The only way a step reads the recipe, so that nothing is assumed in silence."""

    def __init__(self, recipe: Recipe, depth_unit: str = "m", well: str | None = None) -> None:
        self.recipe = recipe
        self.depth_unit = depth_unit
        self.well = well
        self.mended: list[tuple[Edit, str]] = []
        """The edits that petro made itself, each with its reason."""
        self.proposed: list[tuple[Edit, str]] = []
        """Those that it only offers."""
        self._used: dict[Place, Parameter] = {}
        self._values: dict[Place, Any] = {}
        self._provisional: set[Place] = set()
        self.shared: set[Place] = set()
        """What the field has handed to this well."""

    def get(self, key: str, zone: str | None = None) -> Any:
        """The value in force: the zone's own if it has one, else the well's. None if unset."""
        if (key, zone) not in self._values:
            _require_known(key)
            given = self.recipe.value(key, zone)
            if given is None:
                return None if zone is None else self.get(key)
            if (key, zone) in self._used:  # The field has shared it.
                return given
            self._record(key, zone, given, *self._origin_of_given(key, zone, given))
        return self._values[key, zone]

    def choose(
        self,
        key: str,
        value: Any,
        origin: Origin,
        reason: str,
        zone: str | None = None,
        *,
        provisional: bool = False,
    ) -> Any:
        """Offer a value that petro found, and get the one to use: the recipe's takes precedence.

        A ``provisional`` value is written to recipe.toml as a comment, so that a second run
        finds it again and does not mistake it for something that the user knows.
        """
        _require_known(key)
        value = _rounded(plain(value))
        scope = zone if self.recipe.value(key, zone) is not None else None
        given = self.recipe.value(key, scope)
        source = self.recipe.source(key, scope)
        repeated = source == "written" and _as_plain(given) == value and not provisional
        if source is not None and not repeated and not self._is_written_default(key, scope, zone):
            return self.get(key, zone)
        self._record(key, zone, value, origin, reason)
        if provisional:
            self._provisional.add((key, zone))
        return value

    def list_pick(self, key: str, value: Any, origin: Origin, reason: str) -> None:
        """As a provisional :meth:`choose`, for a long list that is plain and rounded already."""
        if self.recipe.source(key) is None:
            self._record(key, None, value, origin, reason)
            self._provisional.add((key, None))

    def share(self, parameters: list[Parameter]) -> None:
        """Take values from the other wells of a field, unless this well has its own."""
        if not parameters:
            return
        changes: dict[str, Any] = {"zones": {}}
        for item in parameters:
            if any(_go_together(item, *place) for place in self.recipe.of_well):
                continue
            section, name = item.name.split(".")
            scope = changes if item.zone is None else changes["zones"].setdefault(item.zone, {})
            scope.setdefault(section, {})[name] = item.value
            self._record(item.name, item.zone, item.value, item.origin, item.reason)
            self.shared.add((item.name, item.zone))
            del self._values[item.name, item.zone]  # It is read from the recipe, like any other.
        self.recipe = load_recipe(self.recipe, changes)

    def take_over(self, fresh: "Settings", changed: set[str]) -> None:
        """Go on under the recipe and shared values of ``fresh``, and forget ``changed`` keys."""
        kept = (at for at in self._used if at[0] not in changed and at not in self.shared)
        self._used = fresh._used | {at: self._used[at] for at in kept}
        self.recipe, self.shared = fresh.recipe, fresh.shared
        self._values = {at: v for at, v in self._values.items() if at[0] not in changed}
        self._provisional = {at for at in self._provisional if at[0] not in changed}

    def is_given(self, key: str, zone: str | None = None) -> bool:
        """Whether the recipe or its preset sets the key, for that zone or for the well."""
        _require_known(key)
        return bool(self.recipe.source(key, zone) or self.recipe.source(key))

    def is_chosen(self, key: str, zone: str | None = None) -> bool:
        """Whether the user or a preset gives the key, and not just a written recipe's default."""
        return self.recipe.source(key) == "preset" or self.origin(key, zone) is Origin.USER

    def is_firm(self, key: str, zone: str | None = None) -> bool:
        """Whether a value from the recipe, the file, core or the field replaces a pick."""
        origin = self.origin(key, zone)
        if ((key, zone) if (key, zone) in self._used else (key, None)) in self._provisional:
            return False
        return origin not in (None, Origin.DEFAULT) or self.recipe.source(key) == "preset"

    def origin(self, key: str, zone: str | None = None) -> Origin | None:
        """The origin of the value in force; None if there is no value."""
        self.get(key, zone)
        parameter = self._used.get((key, zone)) or self._used.get((key, None))
        return parameter.origin if parameter else None

    def is_used(self, key: str) -> bool:
        """Whether a step has taken a value for the key. Asking does not count as use."""
        return any(name == key for name, _ in self._used)

    def is_provisional(self, parameter: Parameter) -> bool:
        return (parameter.name, parameter.zone) in self._provisional

    def varied(self, values: dict[Place, Any]) -> "Settings":
        """A copy with other values under some (key, zone) pairs, for what-if runs."""
        copy = Settings(self.recipe, self.depth_unit)
        copy._values, copy._provisional = self._values | values, set(self._provisional)
        copy._used = self._used | {
            place: replace(self._used[place], value=value) for place, value in values.items()
        }
        return copy

    @property
    def parameters(self) -> Parameters:
        """Every value used so far, in the recipe's order. Empty lists and tables are left out."""
        used = [item for item in self._used.values() if item.value not in ([], {})]
        return Parameters(sorted(used, key=lambda item: (_ORDER[item.name], item.zone is not None)))

    @property
    def given(self) -> list[Place]:
        """What the user set. A recipe that petro wrote also lists defaults, which do not count."""

        def is_given(key: str, zone: str | None) -> bool:
            source, value = self.recipe.source(key, zone), self.recipe.value(key, zone)
            differs = zone is not None or value != DECLARATIONS[key].default
            return value is not None and (source == "user" or (source == "written" and differs))

        places, stated = product(DECLARATIONS, [None, *self.recipe.zones]), self.recipe.stated
        return [place for place in places if place in stated and is_given(*place)]

    @property
    def unused(self) -> list[Place]:
        """What the user set and nothing has read. The report may still come, and is left out."""
        # A written well-wide value is also in use where each zone found the same one again.
        picked = {key for (key, _), item in self._used.items() if item.origin is not Origin.USER}
        return [
            (key, zone)
            for key, zone in self.given
            if (key, zone) not in self._used
            and not (self.recipe.source(key, zone) == "written" and key in picked)
            and not key.startswith("report.")
            and not is_spare(key, self.recipe.written_by)
        ]

    def _is_written_default(self, key: str, scope: str | None, zone: str | None) -> bool:
        """Whether a written well-wide value is petro's own pick, which a zone's pick refines."""
        well_wide = self._used.get((key, None))
        return (
            scope != zone
            and self.recipe.source(key) == "written"
            and well_wide is not None
            and well_wide.origin is not Origin.USER
        )

    def _origin_of_given(self, key: str, zone: str | None, value: Any) -> tuple[Origin, str]:
        source = self.recipe.source(key, zone)
        if source == "preset":
            return Origin.DEFAULT, f"preset {self.recipe.preset}"
        untouched = source == "written" and zone is None and value == DECLARATIONS[key].default
        return (Origin.DEFAULT if source is None or untouched else Origin.USER), ""

    def _record(self, key: str, zone: str | None, value: Any, origin: Origin, reason: str) -> None:
        unit = DECLARATIONS[key].unit.replace("depth", self.depth_unit)
        self._values[key, zone] = value
        self._used[key, zone] = Parameter(key, _as_plain(value), unit, origin, reason, zone)


def _go_together(shared: Parameter, key: str, zone: str | None) -> bool:
    keys = next((keys for keys in _TOGETHER if key in keys), (key,))
    return shared.name in keys and zone in (None, shared.zone)


def _require_known(key: str) -> None:
    if key not in DECLARATIONS:
        raise KeyError(f"{key!r} is not a recipe key")


def _as_plain(value: Any) -> Any:
    if isinstance(value, (list, tuple)):
        return [item if type(item) is float else _as_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: _as_plain(item) for key, item in value.items()}
    return _as_plain(value.model_dump(exclude_none=True)) if isinstance(value, BaseModel) else value


def _rounded(value: Any) -> Any:
    if isinstance(value, float):
        return float(_ROUNDED % value)
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    return list(map(_rounded, value)) if isinstance(value, list) else value
