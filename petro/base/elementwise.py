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
    one value for each of its rows. A masked array gives a masked array. pandas is never imported
    here: it is known by its ``iloc``.
    """

    @functools.wraps(equation)
    def call(*arguments: Any, **keywords: Any) -> Any:
        given = *arguments, *keywords.values()
        if _READY.issuperset(map(type, given)):
            return _like(equation(*arguments, **keywords), None)
        series = list(filter(_is_series, given))
        if any(not item.index.equals(series[0].index) for item in series[1:]):
            raise ValueError(
                f"The Series given to {equation.__name__} have different indexes. "
                "Put them on one index first, for example with Series.reindex."
            )
        result = equation(
            *map(_as_array, arguments),
            **{name: _as_array(item) for name, item in keywords.items()},
        )
        return _like(result, next(iter(series or filter(_is_masked, given)), None))

    return call


def _is_series(item: Any) -> bool:
    return hasattr(item, "iloc") and item.ndim == 1


def _is_masked(item: Any) -> bool:
    return isinstance(item, np.ndarray) and hasattr(item, "mask") and item.dtype != bool


def _as_array(item: Any) -> Any:
    if _is_series(item):
        return item.to_numpy() if item.dtype == bool else item.to_numpy(float, na_value=np.nan)
    if _is_masked(item):
        return np.where(item.mask, np.nan, item)  # An equation would drop the mask.
    if type(item) in (list, tuple) and item and isinstance(item[0], Real | list | type(None)):
        return np.asarray(item, dtype=bool if isinstance(item[0], bool) else float)
    return item


def _like(result: Any, model: Any) -> Any:
    if isinstance(result, np.ndarray):
        if model is not None and result.shape == model.shape:
            if _is_series(model):
                return type(model)(result, index=model.index)
            return np.ma.masked_invalid(result) if result.dtype.kind == "f" else result
        return result[()] if result.ndim == 0 else result
    if isinstance(result, tuple):
        parts = [_like(part, model) for part in result]
        return type(result)(*parts) if hasattr(result, "_fields") else tuple(parts)
    if model is not None and is_dataclass(result) and not isinstance(result, type):
        names = (field.name for field in fields(result) if field.init)
        return replace(result, **{name: _like(getattr(result, name), model) for name in names})
    return result
