"""The spontaneous potential. Depths in metres."""

import numpy as np

from petro.base.arrays import Array, quantile, windows

_WINDOW = 200.0


def sp_baseline(depth: Array, sp: Array) -> tuple[Array, Array]:
    """Depths and levels of the drifting shale baseline, taken to be the SP's positive side."""
    live = [rows for rows in windows(depth, _WINDOW, overlap=2) if np.isfinite(sp[rows]).any()]
    middles = [quantile(depth[rows][np.isfinite(sp[rows])], 0.5) for rows in live]
    return np.array(middles), np.array([quantile(sp[rows], 0.9) for rows in live])
