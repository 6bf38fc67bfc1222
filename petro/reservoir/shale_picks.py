"""Pick the clean line, the shale line and the shale point from the logs. Depths in metres."""

from dataclasses import dataclass

import numpy as np

from petro.core.arrays import Array, Mask, Rows, quantile, smooth, usual_step, windows

# An average shale is about 60 % clay (Shaw and Weaver 1965), and the neutron reads dry clays at
# 0.3–0.5. Beds whose solids read less are silt, marl or shaly sand: only partly shale.
SHALE_HYDROGEN = 0.25
_LEAST_HYDROGEN = 0.12
_QUARTZ_HYDROGEN = -0.05

_WINDOW = 200.0
_LEAST_THICKNESS = 2.0
_LEAST_CONTRAST = 25.0  # gAPI between clean rock and anything that can be shale.
_USUAL_CONTRAST = 80.0
_HOT = 1.6  # Times the usual shale contrast: beyond it the gamma rays come from uranium.


@dataclass(frozen=True, eq=False)
class ShaleBeds:
    """The shaliest rock of each depth window that has some."""

    rows: list[Rows]
    depth: Array

    def medians(self, values: Array) -> Array:
        """One value for each window; NaN where its shale has no reading."""
        return np.array([quantile(values[rows], 0.5) for rows in self.rows])

    def mask(self, length: int) -> Mask:
        chosen = np.zeros(length, dtype=bool)
        for rows in self.rows:
            chosen[rows] = True
        return chosen


def clean_line(depth: Array, gamma: Array) -> float:
    """The gamma ray of the cleanest rock; in a log of shale alone, a share of the shale's."""
    gamma = smooth(depth, gamma, 0.6)
    return min(quantile(gamma, 0.02), 0.45 * quantile(gamma, 0.9))


def gamma_candidates(gamma: Array, clean: float, hydrogen: Array) -> Mask:
    """Rock that may be shale: radioactive, not hot, and with clay where the neutron can tell."""
    contrast = gamma - clean
    possible = (contrast > _LEAST_CONTRAST) & ~(hydrogen < _LEAST_HYDROGEN)
    usual = quantile(contrast[possible], 0.6)
    return possible & (contrast > 0.45 * usual) & (contrast < _HOT * usual)


def find_shale_beds(depth: Array, indicator: Array, candidates: Mask) -> ShaleBeds:
    """In each window, the half of the candidates in which the indicator reads highest."""
    found: list[Rows] = []
    step = usual_step(depth)
    for window in windows(depth, _WINDOW, overlap=2):
        rows = window.start + np.flatnonzero(candidates[window] & np.isfinite(indicator[window]))
        if len(rows) * step < _LEAST_THICKNESS:
            continue
        rows = rows[indicator[rows] >= np.median(indicator[rows])]
        # Windows overlap, and may both find the same bed.
        if found and np.median(depth[rows]) - np.median(depth[found[-1]]) < _WINDOW / 8:
            rows = np.union1d(found.pop(), rows)
        found.append(rows)
    return ShaleBeds(found, np.array([np.median(depth[rows]) for rows in found]))


def shale_line(beds: ShaleBeds, gamma: Array, clean: float, hydrogen: Array) -> Array:
    """The gamma ray of pure shale in each window, extrapolated where its beds are impure."""
    purity = (beds.medians(hydrogen) - _QUARTZ_HYDROGEN) / (SHALE_HYDROGEN - _QUARTZ_HYDROGEN)
    contrast = (beds.medians(gamma) - clean) / np.fmin(purity, 1.0)
    usual = np.median(contrast)
    return np.asarray(clean + np.clip(contrast, 0.7 * usual, _HOT * usual))


def assumed_shale_line(gamma: Array, clean: float) -> float:
    """A shale line for a log that holds no shale."""
    return max(quantile(gamma, 0.95), clean + _USUAL_CONTRAST)


def sp_baseline(depth: Array, sp: Array) -> tuple[Array, Array]:
    """Depths and levels of the drifting shale baseline, taken to be the SP's positive side."""
    live = [rows for rows in windows(depth, _WINDOW, overlap=2) if np.isfinite(sp[rows]).any()]
    middles = [np.median(depth[rows][np.isfinite(sp[rows])]) for rows in live]
    return np.array(middles), np.array([quantile(sp[rows], 0.9) for rows in live])
