"""Frozen dataclasses for petro's own use, which are quick to import.

``@dataclass(frozen=True)`` compiles up to six methods for each class, at every start. Here only
``__init__`` is compiled, and it is mypy that refuses a change to a field. They serve the modules
that every interpretation loads. Public classes stay ordinary dataclasses, which also refuse it when
they run.
"""

from dataclasses import dataclass, field, fields
from typing import Any, TypeVar, dataclass_transform

Kind = TypeVar("Kind")


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(field,))
def frozen(kind: type[Kind]) -> type[Kind]:
    """Each instance equals only itself, so that it may hold arrays."""
    made: Any = dataclass(eq=False, repr=False)(kind)
    if "__repr__" not in vars(kind):
        made.__repr__ = _shown
    return kind


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen_value(kind: type[Kind]) -> type[Kind]:
    """Instances with equal fields are equal, and may be keys."""
    made: Any = frozen(kind)
    made.__eq__, made.__hash__ = _is_equal, lambda item: hash(_values(item))
    return kind


def _values(item: Any) -> tuple[Any, ...]:
    return tuple(getattr(item, one.name) for one in fields(item) if one.compare)


def _is_equal(item: Any, other: Any) -> Any:
    return _values(item) == _values(other) if type(item) is type(other) else NotImplemented


def _shown(item: Any) -> str:
    pairs = (f"{one.name}={getattr(item, one.name)!r}" for one in fields(item) if one.repr)
    return f"{type(item).__qualname__}({', '.join(pairs)})"
