"""Choose the part of each period on which the straight line is fitted."""

from dataclasses import dataclass, replace

import numpy as np

from petro.core.arrays import Array, Mask
from petro.core.errors import PetroError
from petro.thermal.averages import Averages
from petro.thermal.line_source import HOUR
from petro.thermal.straight_line import Difference

# A window ends at least this many times later than it starts, or its slope is mostly noise.
LEAST_RATIO = 2.5
FEWEST_POINTS = 8
# A change of slope that is not worth shortening the window for.
TOLERATED_CHANGE = 0.025
_NEXT_START = 1.2


@dataclass(frozen=True)
class Window:
    """From ``start`` to ``end`` seconds after each change, in the listed periods."""

    start: float
    end: float
    periods: tuple[int, ...]
    automatic: bool
    """An automatic window starts early in a period that would otherwise keep too little."""

    @classmethod
    def widest(
        cls, record: Averages, settling: float, start: float | None, end: float | None
    ) -> "Window":
        """All that follows the settling time, or the user's window. Brief periods are left out."""
        window = cls(settling if start is None else start, end or np.inf, (), start is None)
        usable = {}
        for number in range(1, len(record.levels)):
            rows = replace(window, periods=(number,)).rows(record)
            if rows.sum() >= FEWEST_POINTS:
                usable[number] = record.elapsed[rows].max()
        if not usable:
            raise PetroError(
                f"Fewer than {FEWEST_POINTS} readings, or too brief a time, lie where the line is "
                f"to be fitted; the longest period lasts {record.durations.max() / HOUR:.3g} h.",
                "Give a longer or denser record, or widen record.window_start and window_end.",
            )
        shortest = min(LEAST_RATIO * settling, max(usable.values()) / 2) if start is None else 0
        return replace(window, periods=tuple(n for n, last in usable.items() if last >= shortest))

    def rows(self, record: Averages) -> Mask:
        """The averages that lie in the window."""
        rows = np.zeros(len(record.time), dtype=bool)
        for number in self.periods:
            inside = (record.period == number) & (record.elapsed <= self.end)
            times, start = record.elapsed[inside], self.start
            if self.automatic and len(times):
                start = min(start, times[-1] / LEAST_RATIO, times[-FEWEST_POINTS:][0])
            rows |= inside & (record.elapsed >= start)
        return rows


def straightest(record: Averages, difference: Difference, widest: Window) -> Window:
    """The earliest window whose slope stands when its start is put twice as late.

    Starting later than needed is no safer: slow drifts weigh more on a short, late window. A change
    of slope counts only if it is material and more than the noise could fake.
    """
    window = replace(widest, start=max(widest.start, record.elapsed[widest.rows(record)].min()))
    while window.start < min(record.durations.max(), widest.end) / LEAST_RATIO:
        now, later = (
            difference.line_weights(replace(window, start=start).rows(record))[0]
            for start in (window.start, 2 * window.start)
        )
        noise = np.sqrt(max((now - later) @ difference.covariance @ (now - later), 0))
        allowed = max(TOLERATED_CHANGE * abs(later @ difference.values), 2 * noise)
        if abs((now - later) @ difference.values) <= allowed:
            break
        window = replace(window, start=window.start * _NEXT_START)
    return window


def curvature(record: Averages, difference: Difference, window: Window, residual: Array) -> float:
    """By what share the slope of the window's later half exceeds that of its earlier half.

    It is zero if the scatter from one average to the next could explain it. The full noise model
    is no judge here, as it would take any bend for wander.
    """
    rows = window.rows(record)
    late = np.zeros_like(rows)
    for number in window.periods:
        inside = rows & (record.period == number)
        times = record.elapsed[inside]
        late |= inside & (record.elapsed > min(np.sqrt(times[0] * times[-1]), np.median(times)))
    contrast = difference.line_weights(late)[0] - difference.line_weights(rows & ~late)[0]
    scatter = np.std(np.diff(residual[rows]) * np.sqrt(record.count[rows][1:] / 2))
    bend = float(contrast @ difference.values)
    if abs(bend) < 4 * scatter * np.sqrt(contrast**2 @ (1 / difference.count)):
        return 0.0
    return bend / difference.line(rows).slope
