"""Rock that passes the cut-offs only through a known weakness of the logs."""

import numpy as np

from petro.base.arrays import Array, Mask, quantile, runs, samples_in

_LOOSE_SAND = 0.34
_SHOULDER, _TOOL_REACH, _COLUMN_REACH = 1.5, 1.0, 5.0  # m


def is_clay_bound(total: Array, effective: Array, cut_off: Array) -> Mask:
    """Archie's equation can put hydrocarbon into shale, whose water cannot be displaced."""
    return np.asarray(total - effective > cut_off * total)


def is_too_porous(porosity: Array, saturation: Array, cut_off: Array, m_over_n: Array) -> Mask:
    """Where saturation would fail its cut-off with the porosity of the loosest usual sand."""
    excess = np.maximum(porosity / _LOOSE_SAND, 1.0)
    return np.asarray(saturation * excess**m_over_n > cut_off)


def find_shoulders(depth: Array, pay: Mask, porosity: Array, resistivity: Array) -> Mask:
    """Thin pay that owes its resistivity to a tight streak or a coal next to it.

    The resistivity tool reads further than the density, so the porous edge of a wet bed looks
    like pay. Thin beds near thick pay belong to its column, and stay.
    """
    beds, thick = runs(pay), np.zeros(len(pay), dtype=bool)
    thinnest, reach, near = (
        samples_in(depth, length) for length in (_SHOULDER, _TOOL_REACH, _COLUMN_REACH)
    )
    for start, stop in beds:
        thick[start:stop] = stop - start > thinnest
    found = np.zeros(len(pay), dtype=bool)
    for start, stop in beds:
        if not thick[max(start - near, 0) : stop + near].any():
            around = slice(max(start - reach, 0), stop + reach)
            is_tight = porosity[around] < 0.6 * porosity[start:stop].mean()
            is_cause = is_tight & (resistivity[around] >= quantile(resistivity[start:stop], 0.5))
            found[start:stop] = is_cause.any()
    return found
