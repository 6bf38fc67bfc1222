"""How a recipe section and its settings are declared."""

from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from petro.base.frozen import frozen_value


class Section(BaseModel):
    """A table of the recipe. An unknown key is an error."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


ColumnName = Annotated[str, BeforeValidator(lambda name: str(name) if type(name) is int else name)]
"""A heading, or a position from one."""


@frozen_value
class Usual:
    """The range outside which a value is more likely to be in another unit than to be meant."""

    low: float
    high: float
    unit: str


def setting(
    default: Any,
    description: str,
    unit: str = "",
    *,
    zoned: bool = False,
    path: bool = False,
    usual: tuple[float, float] | Usual | None = None,
    **limits: Any,
) -> Any:
    """Declare one setting.

    A default of None means that petro finds the value, or does without. The unit ``depth``
    stands for the log file's own. A ``zoned`` setting may be overridden for a zone. A ``path``
    names files, relative to the recipe that holds it. ``limits`` are pydantic's, such as ``gt``:
    a value beyond them is refused. A value beyond the ``usual`` range is warned of; without one,
    `petro.recipe.checks` judges by the unit and the default.
    """
    extra: dict[str, Any] = {"unit": unit, "zoned": zoned, "path": path}
    field = Field(default, description=description, json_schema_extra=extra, **limits)
    if usual:
        field.metadata.append(usual if isinstance(usual, Usual) else Usual(*usual, unit))
    return field
