"""Put each well's logs on the field's scale, by the zones that the wells share (Shier 2004).

Readings are arrays of wells × zones × ``QUANTILES``, and NaN where a well lacks the zone.
"""

from typing import Literal

import numpy as np

from petro.base.arrays import Array, Mask, quantile, robust_deviation
from petro.base.frozen import frozen_value

QUANTILES = (0.1, 0.5, 0.9)
LEAST_WELLS = 3  # Of two, nothing says which is wrong.

_GAMMA_CONTRAST = 25.0  # gAPI; with less, a gain cannot be told from an offset.
_GAMMA_NEGLIGIBLE = 4.0  # gAPI: about the repeatability of the tool.
_GAMMA_NOTABLE = 0.15  # Of the highest reading. Good tools of two makers differ by less.
_PLAUSIBLE_GAIN = (0.5, 2.0)

# For each porosity log: its reading in water less that in rock, and the least error worth a
# correction, which is about twice the tool's stated accuracy.
POROSITY_TOOLS = {"RHOB": (-1.65, 0.02), "NPHI": (1.0, 0.015), "DT": (135.0, 3.0)}
# In porosity units: a marker's range within a well, and its scatter between the wells; the
# contrast between markers that shows a gain; and the largest error that a calibration can have.
_UNIFORM, _STEADY, _CONTRAST, _LARGEST = 0.10, 0.015, 0.15, 0.12
_MOST_TILT = 0.4
_SAME_RESISTIVITY = 2.0

Doubt = Literal["", "too large", "one marker", "markers differ", "may be rock"]


@frozen_value
class Scale:
    """The line that takes one well's log to the field's: gain × reading + offset."""

    gain: float
    offset: float
    excess: float
    """How far the well reads above the field, in the log's unit."""
    zones: int
    doubt: Doubt = ""
    """Why the log is left as it is; empty if it is corrected."""
    is_notable: bool = True


def field_standard(readings: Array) -> Array:
    """The median of the wells, for each zone that enough of them have."""
    return np.asarray(np.apply_along_axis(_median_of_enough, 0, readings))


def _median_of_enough(values: Array) -> float:
    return quantile(values, 0.5) if np.isfinite(values).sum() >= LEAST_WELLS else np.nan


def gamma_scales(readings: Array) -> dict[int, Scale]:
    """By the well's number: one line through the low, middle and high readings of all its zones."""
    standard, found = field_standard(readings), {}
    for well, logged in enumerate(readings):
        known = np.isfinite(logged + standard)
        own, wanted = logged[known], standard[known]
        if not known.any() or np.ptp(own) < _GAMMA_CONTRAST:
            continue
        gain, offset = _robust_line(own, wanted, _GAMMA_CONTRAST)
        excess = max(own - gain * own - offset, key=abs)
        doubt: Doubt = "" if _PLAUSIBLE_GAIN[0] <= gain <= _PLAUSIBLE_GAIN[1] else "too large"
        if abs(excess) > _GAMMA_NEGLIGIBLE:
            is_notable = bool(doubt or abs(excess) > _GAMMA_NOTABLE * wanted.max())
            zones = int(known.any(axis=1).sum())
            found[well] = Scale(gain, offset, float(excess), zones, doubt, is_notable)
    return found


def marker_readings(readings: Array, resistivity: Array, tool: str) -> Array:
    """Wells × zones: the middle reading in each marker bed, and NaN elsewhere.

    A marker is uniform, and reads alike in most wells. It does not serve in a well where its
    resistivity is unusual, since gas or another rock would then be taken for a fault of the tool.
    """
    span = abs(POROSITY_TOOLS[tool][0])
    contrast = np.abs(np.log(resistivity[..., 1] / field_standard(resistivity[..., 1])))
    middle = np.where(contrast > np.log(_SAME_RESISTIVITY), np.nan, readings[..., 1])
    scatter = np.apply_along_axis(robust_deviation, 0, middle - field_standard(middle))
    spread = field_standard(readings[..., 2] - readings[..., 0])
    return np.where((scatter <= _STEADY * span) & (spread <= _UNIFORM * span), middle, np.nan)


def porosity_scales(markers: dict[str, Array]) -> dict[str, dict[int, Scale]]:
    """By tool and by the well's number, from the ``marker_readings`` of each tool.

    A well disagrees when it reads further from the field than the wells scatter. If its other
    porosity logs tell the same story the cause may be the rock, such as deeper burial.
    """
    standards = {tool: field_standard(values) for tool, values in markers.items()}
    excesses = {
        tool: np.array([quantile(own - standards[tool], 0.5) for own in values])
        for tool, values in markers.items()
    }
    as_porosity = {tool: excess / POROSITY_TOOLS[tool][0] for tool, excess in excesses.items()}
    found: dict[str, dict[int, Scale]] = {tool: {} for tool in markers}
    for tool, excess in excesses.items():
        least = max(POROSITY_TOOLS[tool][1], 3 * robust_deviation(excess))
        for well in np.flatnonzero(np.abs(excess) > least).tolist():
            others = np.array([shift[well] for name, shift in as_porosity.items() if name != tool])
            stands_alone = bool(np.any(others / as_porosity[tool][well] < 1 / 3))
            found[tool][well] = _scale(markers[tool][well], standards[tool], tool, stands_alone)
    return found


def _scale(own: Array, standard: Array, tool: str, stands_alone: bool) -> Scale:
    """An offset, or a gain as well where markers of unlike porosity need one."""
    known, (span, negligible) = np.isfinite(own), POROSITY_TOOLS[tool]
    own, standard = own[known], standard[known]
    excess = quantile(own - standard, 0.5)

    def matched(gain: float, offset: float) -> Mask:
        return np.asarray(np.abs(gain * own + offset - standard) <= negligible)

    line = 1.0, -excess
    if not matched(*line).all() and len(own) > 2 and np.ptp(own) >= _CONTRAST * abs(span):
        tilted = _robust_line(own, standard, _CONTRAST * abs(span))
        line = tilted if matched(*tilted).all() and abs(tilted[0] - 1) < _MOST_TILT else line
    doubts: dict[Doubt, bool] = {
        "too large": abs(excess / span) > _LARGEST,
        "may be rock": not stands_alone,
        "one marker": len(own) < 2,
        "markers differ": line[0] == 1 and float(np.mean((own - standard) / excess > 0.5)) < 2 / 3,
    }
    return Scale(*line, excess, len(own), next((name for name in doubts if doubts[name]), ""))


def _robust_line(x: Array, y: Array, contrast: float) -> tuple[float, float]:
    """The median of the slopes between well-separated points (Theil 1950, Sen 1968)."""
    run, rise = np.subtract.outer(x, x), np.subtract.outer(y, y)
    apart = run >= contrast
    gain = float(np.median(rise[apart] / run[apart]))
    return gain, float(np.median(y - gain * x))
