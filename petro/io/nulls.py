"""Find missing values, whether or not the file declares how it marks them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from petro.base.arrays import Array, Mask
from petro.base.notes import Notes
from petro.io.raw import RawCurve
from petro.io.text import STAGE

USUAL_NULL = -999.25
# The one list of nulls, from the surest to the least sure. Tables and headers take the common
# ones as missing. In a log, any but the first few is missing only if no reading lies near it.
_NEVER_READINGS = (USUAL_NULL, -9999.25, -99999.25)
COMMON_NULLS = (*_NEVER_READINGS, -999.0, -999.99, -9999.0, -9999.99, -99999.0)
_ALL_NULLS = (
    *COMMON_NULLS,
    -999.2, -999.3, -999.9, -999.999, -9999.9, -9999.999, -99999.9, -99999.99, -999999.0, -9998.0,
    -1000.0, -32767.0, -32768.0, 32767.0, 999.0, 999.25, 999.9, 999.99, 999.999, 9999.0, 9999.25,
    9999.9, 9999.99, 9999.999, 99999.0, 999999.0,
)  # fmt: skip
_OVERFLOW = 1e20


def without_nulls(
    curves: Sequence[RawCurve], declared: float | None, notes: Notes
) -> list[RawCurve]:
    """The curves with NaN for the declared null, and for the usual nulls that are not declared."""
    undeclared: dict[str, list[str]] = {}
    cleaned = []
    shared = _shared_marks(curves, declared)
    for position, curve in enumerate(curves):
        values = np.ascontiguousarray(curve.values, float)
        is_declared = declared is not None and (position > 0 or declared < 0)
        if is_declared and (where := _equal(values, declared or 0.0)).any():
            values = np.where(where, np.nan, values)
        for mark, where in _undeclared_nulls(values, position == 0, shared):
            values = np.where(where, np.nan, values)
            undeclared.setdefault(mark, []).append(curve.mnemonic)
        cleaned.append(replace(curve, values=values))
    for mark, names in undeclared.items():
        notes.warn(
            STAGE,
            f"{mark} was taken as missing in {some_of(names)}, "
            "though the file does not declare it as its null.",
        )
    return cleaned


def some_of(names: Sequence[str], most: int = 8) -> str:
    """Names for a message, cut short where there are many."""
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def _equal(values: Array, mark: float) -> Mask:
    # Single precision moves a null such as -999.99 slightly.
    margin = abs(mark) * 1e-7
    return (values >= mark - margin) & (values <= mark + margin)


def _shared_marks(curves: Sequence[RawCurve], declared: float | None) -> list[float]:
    """Negative values that stand in several curves which are otherwise positive.

    Such a value is the writer's null, and is one also in an SP, where it could pass for a reading.
    """
    marks: Counter[float] = Counter()
    for curve in curves[1:]:
        negative = curve.values[curve.values < -1]
        negative = negative[~_equal(negative, declared)] if declared else negative
        if len(negative) and negative.min() == negative.max() and (curve.values > 0).any():
            marks[float(negative[0])] += 1
    return [mark for mark, count in marks.items() if count > 1 and -999 < mark <= -9]


def _undeclared_nulls(values: Array, is_index: bool, shared: list[float]) -> list[tuple[str, Mask]]:
    found = [(f"{mark:.10g}", values == mark) for mark in shared if not is_index and mark in values]
    least, most = np.fmin.reduce(values, initial=0.0), np.fmax.reduce(values, initial=0.0)
    if max(-least, most) > _OVERFLOW:
        found.append(("An infinite or overflowed value", np.abs(values) > _OVERFLOW))
    if max(-least, most) < 999:
        return found
    large = values[np.abs(values) >= 999]
    least, most = large.min() - 1, large.max() + 1
    present = [mark for mark in _ALL_NULLS if least <= mark <= most and _equal(large, mark).any()]
    if not present:
        return found
    readings = values[~np.any([_equal(values, mark) for mark in present], axis=0)]
    for mark in present:
        # A velocity or a depth may pass through 9999, but then it has neighbours.
        low, high = sorted((mark / 2, mark * 2))
        isolated = not ((readings > low) & (readings < high)).any()
        if mark in _NEVER_READINGS or (isolated and (mark < 0 or not is_index)):
            found.append((f"{mark:.10g}", _equal(values, mark)))
    return found
