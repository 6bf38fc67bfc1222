"""Let a public equation take numbers, lists, arrays or pandas Series alike."""

import functools
from collections.abc import Callable
from dataclasses import fields, is_dataclass, replace
from numbers import Real
from typing import Any, ParamSpec, TypeVar

import numpy as np

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
_READY = {np.ndarray, np.float64, float, int, str, bool}


def elementwise(equation: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Hand ``equation`` arrays, and give its result the form of the arguments.

    Numbers give a number. A Series gives a Series with the same index, for each result that has
    one value for each of its rows. pandas is never imported here: it is known by its ``iloc``.
    """

    @functools.wraps(equation)
    def call(*arguments: Any, **keywords: Any) -> Any:
        if _READY.issuperset(map(type, (*arguments, *keywords.values()))):
            return _like(equation(*arguments, **keywords), None)
        series = [item for item in (*arguments, *keywords.values()) if _is_series(item)]
        if any(not item.index.equals(series[0].index) for item in series[1:]):
            raise ValueError(
                f"The Series given to {equation.__name__} have different indexes. "
                "Put them on one index first, for example with Series.reindex."
            )
        result = equation(
            *map(_as_array, arguments),
            **{name: _as_array(item) for name, item in keywords.items()},
        )
        return _like(result, series[0] if series else None)

    return call


def _is_series(item: Any) -> bool:
    return hasattr(item, "iloc") and item.ndim == 1


def _as_array(item: Any) -> Any:
    if _is_series(item):
        return item.to_numpy() if item.dtype == bool else item.to_numpy(float, na_value=np.nan)
    if isinstance(item, np.ndarray) and hasattr(item, "mask") and item.dtype != bool:
        return np.where(item.mask, np.nan, item)  # An equation would drop the mask.
    if type(item) in (list, tuple) and item and isinstance(item[0], Real | list | type(None)):
        return np.asarray(item, dtype=bool if isinstance(item[0], bool) else float)
    return item


def _like(result: Any, series: Any) -> Any:
    if isinstance(result, np.ndarray):
        if series is not None and result.shape == series.shape:
            return type(series)(result, index=series.index)
        return result[()] if result.ndim == 0 else result
    if isinstance(result, tuple):
        parts = [_like(part, series) for part in result]
        return type(result)(*parts) if hasattr(result, "_fields") else tuple(parts)
    if series is not None and is_dataclass(result) and not isinstance(result, type):
        names = (field.name for field in fields(result) if field.init)
        return replace(result, **{name: _like(getattr(result, name), series) for name in names})
    return result
