"""Sums and averages over the samples of a zone."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from petro.base.arrays import Array, Mask, Rows, divide, filled

# mD, by the general relation. It parts plugs of 10 mD or more from those under 1 mD.
SAND_CUT_OFF = 5.0
EASED, DRAINED = 1 / 6, 0.25
_LEAST = 1e-12  # In place of zero, which has no logarithm.

Total = Callable[[Array], Any]


class Units:
    """Parts of a well that are summed all at once. Each is a list of passages; they may overlap."""

    def __init__(self, units: list[list[slice]], count: int) -> None:
        # The ends of the passages cut the well into pieces, each of which is summed only once.
        edges = sorted(
            {count, *(end for unit in units for at in unit for end in (at.start, at.stop))}
        )
        place = {edge: number for number, edge in enumerate(edges)}
        pairs = [
            (number, piece)
            for number, unit in enumerate(units)
            for rows in unit
            for piece in range(place[rows.start], place[rows.stop])
        ]
        self._starts, self._size = np.array(edges[:-1]), len(units)
        self._unit, self._piece = np.array(pairs).T.copy()
        self._counted = np.ones(len(pairs))

    def leave_out(self, unit: int, where: Mask) -> None:
        """Count nothing of these samples in one unit. They must be whole passages of others."""
        self._counted[(self._unit == unit) & where[self._starts[self._piece]]] = 0

    def total(self, values: Array, starts: Rows | None = None) -> Any:
        """The sum over each unit."""
        pieces = np.add.reduceat(values, self._starts if starts is None else starts)[self._piece]
        return np.bincount(self._unit, pieces * self._counted, self._size)

    def among(self, where: Mask) -> tuple[Rows, Total]:
        """Fewer samples, which include all of ``where``; and the ``total`` of their values."""
        kept = where.copy()
        kept[self._starts] = True  # No piece may be empty.
        rows = np.flatnonzero(kept)
        return rows, partial(self.total, starts=rows.searchsorted(self._starts))

    def flagged_thickness(self, flag: Array, thickness: Array) -> Array:
        """The thickness in which a flag is 1; NaN, not nil, where it was never evaluated."""
        evaluated = np.logical_or.reduceat(np.isfinite(flag), self._starts)[self._piece]
        is_known = np.bincount(self._unit, evaluated, self._size) > 0
        return np.where(is_known, self.total(filled(flag * thickness)), np.nan)

    def hydrocarbon_column(
        self, porosity: Array, saturation: Array, pay: Array, thickness: Array
    ) -> Array:
        """Σ Φ (1 − S_w) h over the pay: the height of the hydrocarbon with the rock taken away."""
        return self.flagged_thickness(pay, porosity * (1 - saturation) * thickness)


def weighted_mean(values: Array, weights: Array, total: Total = np.add.reduce) -> Any:
    """Σ w x / Σ w over all that have both a value and a weight; NaN if none has.

    The sums run down the first axis, unless ``total`` makes others.
    """
    products = values * weights
    known = np.isfinite(products)
    return divide(total(np.where(known, products, 0.0)), total(np.where(known, weights, 0.0)))[()]


def geometric_mean(values: Array, weights: Array, total: Total = np.add.reduce) -> Any:
    return np.exp(weighted_mean(np.log(values.clip(_LEAST, np.inf)), weights, total))


def harmonic_mean(values: Array, weights: Array, total: Total = np.add.reduce) -> Any:
    """Of permeability, it is what flow across the beds meets."""
    return 1 / weighted_mean(1 / values.clip(_LEAST, np.inf), weights, total)


def sand_cut_off(usual: Array, gas: Mask, saturation: Array) -> Array:
    """A sixth as high in gas, and where low saturation shows that the pores are open."""
    return np.asarray(usual * np.where(gas | (saturation < DRAINED), EASED, 1.0))
