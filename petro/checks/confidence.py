"""How far a result can be trusted. These are grades for ranking depths, not probabilities."""

import numpy as np

from petro.base.arrays import Array, Mask, filled, smooth

_BY_POROSITY_LOGS = np.array([0.0, 0.6, 0.9, 1.0])
_IN_BAD_HOLE, _UNFOUNDED = 0.5, 0.6
# Each of these halves the quality.
_SHALE_SPREAD, _MISFIT = 0.35, 3.0
DISSENT = 0.4
"""Two shale indices that differ by this much through an interval do not describe one rock."""
_SATURATION_ERROR = 0.12  # As a share: what errors of a quarter in R_w or R_t give.
_RESOLVED, _AROUND = 0.6, 4.0  # m
_MOST_DOUBTFUL = 0.25  # Of the pay, if it is to count as established.
_MISSABLE = 2.0  # Metres of doubtful rock in which pay could hide.


def quality(
    porosity_logs: Array, bad_hole: Mask, shale_spread: Array, misfit: Array, unfounded: Mask
) -> Array:
    """From 0 to 1: a product of one factor for each weakness."""
    grade = _BY_POROSITY_LOGS[porosity_logs.astype(int)] * np.where(bad_hole, _IN_BAD_HOLE, 1.0)
    grade = grade / (1 + (filled(shale_spread) / _SHALE_SPREAD) ** 2)
    grade = grade / (1 + np.square(filled(misfit) / _MISFIT) ** 2)
    return np.asarray(grade * np.where(unfounded, _UNFOUNDED, 1.0))


def is_marginal(saturation: Array, cut_off: Array) -> Mask:
    return np.asarray(np.abs(saturation - cut_off) < _SATURATION_ERROR * cut_off)


def is_thin(depth: Array, pay: Mask) -> Mask:
    """Pay with too little other pay around it for the resistivity tool to read it truly."""
    if not pay.any():
        return pay
    return pay & (smooth(depth, pay * 1.0, _AROUND) * _AROUND < _RESOLVED)


def first_that_holds(masks: list[Mask]) -> Array:
    """The position, from one, of the first mask that is true at each depth; 0 where none is."""
    codes = np.zeros(len(masks[0]))
    for code in range(len(masks), 0, -1):
        codes[masks[code - 1]] = code
    return codes


def main_doubt(codes: Array, pay: Mask, thickness: Array) -> int:
    """The commonest doubt, or 0 if the pay is established. Without pay, its absence is judged."""
    if has_pay := np.count_nonzero(pay):
        codes, thickness = codes[pay], thickness[pay]
    sound, *doubtful = np.bincount(codes.astype(int), thickness, minlength=1).tolist()
    allowed = _MOST_DOUBTFUL * (sound + sum(doubtful))
    if sum(doubtful) <= (allowed if has_pay else min(allowed, _MISSABLE)):
        return 0
    return 1 + doubtful.index(max(doubtful))
