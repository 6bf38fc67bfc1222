"""Porosity without known matrix values, from the zero-porosity line (Markó 1981).

L = √(M·N) tells lithology whatever the porosity, so on a plot of density against L the rock
without pores lies along one edge of the cloud. Density is in g/cm³ and slowness in µs/ft.
Functions that fit take samples without NaN.
"""

import numpy as np

from petro.base.arrays import Array, Mask
from petro.base.frozen import frozen_value
from petro.lithology.parameters import (
    FLUID_DENSITY,
    FLUID_SLOWNESS,
    density_porosity,
    m_parameter,
    n_parameter,
)

# From brine in stiff, vuggy rock to twice the paper's example in cracked rock.
CREDIBLE_FLUID_SLOWNESS = (130.0, 600.0)
_ROUNDS = 40
_SETTLED = 0.02
_GOLDEN = (5**0.5 - 1) / 2
_SECTIONS = 26  # They narrow the slope to a few millionths of its range.


@frozen_value
class MatrixLine:
    """What a log would read without pores: intercept + slope · L."""

    intercept: float
    slope: float

    def at(self, lithology: Array) -> Array:
        return self.intercept + self.slope * lithology


def lithology_index(
    density: Array, neutron: Array, slowness: Array, fluid_slowness: float
) -> Array:
    """L = √(M·N); NaN where either is not positive."""
    m, n = m_parameter(slowness, density, fluid_slowness), n_parameter(neutron, density)
    return np.sqrt(np.where((m > 0) & (n > 0), m * n, np.nan))


def complete_index(lithology: Array, parameter: Array, known: Mask) -> Array:
    """Fill the gaps in L from M or N alone, by their straight-line relation in ``known`` rock."""
    offset = parameter - parameter[known].mean()
    spread = offset[known] @ offset[known]
    slope = offset[known] @ lithology[known] / spread if spread > 1e-12 else 0.0
    return np.where(np.isnan(lithology), lithology[known].mean() + slope * offset, lithology)


def edge_line(lithology: Array, reading: Array, quantile: float) -> MatrixLine:
    """The line along the cloud's edge that has the share ``quantile`` of the samples below it.

    This is quantile regression (Koenker and Bassett 1978). The paper takes the slope from the
    whole cloud instead, where any chance link between porosity and lithology tilts it.
    """
    rank = round(quantile * (len(reading) - 1))

    def through_edge(slope: float) -> tuple[float, MatrixLine]:
        offsets = reading - slope * lithology
        intercept = float(np.partition(offsets, rank)[rank])
        offsets -= intercept
        return float(offsets @ (quantile - (offsets < 0))), MatrixLine(intercept, slope)

    # The loss is convex in the slope, so a golden-section search finds its one minimum.
    high = 5 * float(reading.std() / lithology.std()) if np.ptp(lithology) > 1e-9 else 0.0
    low = -high
    for _ in range(_SECTIONS):
        left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
        low, high = (low, right) if through_edge(left)[0] < through_edge(right)[0] else (left, high)
    return through_edge((low + high) / 2)[1]


def density_line(
    lithology: Array, density: Array, quantile: float = 0.95, tightest_porosity: float = 0.0
) -> MatrixLine:
    """ρ_ma = α + β·L. The rock on the cloud's dense edge is taken to have ``tightest_porosity``."""
    return _without_pores(edge_line(lithology, density, quantile), tightest_porosity, FLUID_DENSITY)


def slowness_line(
    lithology: Array,
    slowness: Array,
    fluid_slowness: float,
    quantile: float = 0.95,
    tightest_porosity: float = 0.0,
) -> MatrixLine:
    """The matrix travel time, by the same construction on the cloud's fast edge."""
    edge = edge_line(lithology, slowness, 1 - quantile)
    return _without_pores(edge, tightest_porosity, fluid_slowness)


def _without_pores(edge: MatrixLine, porosity: float, fluid_reading: float) -> MatrixLine:
    """The line of the matrix, from that of rock with a known porosity."""
    solid = 1 - porosity
    return MatrixLine((edge.intercept - porosity * fluid_reading) / solid, edge.slope / solid)


def extend_to_fluid(slowness: Array, porosity: Array, lithology: Array) -> float:
    """Δt_f*: slowness regressed on porosity at constant lithology, read at a porosity of one."""
    solid = 1 - porosity
    design = np.column_stack([porosity, solid, solid * (lithology - lithology.mean())])
    return float(np.linalg.lstsq(design, slowness)[0][0])


def effective_fluid_slowness(
    density: Array,
    neutron: Array,
    slowness: Array,
    quantile: float = 0.95,
    tightest_porosity: float = 0.0,
) -> float:
    """The Δt_f* that, used in M, gives a porosity that returns the same Δt_f*; NaN if none does.

    M is free of porosity only with the fluid time that the rock really shows. The paper makes one
    pass from the handbook's value, which overstates porosity where the two differ.
    """
    fluid = FLUID_SLOWNESS
    for _ in range(_ROUNDS):
        lithology = lithology_index(density, neutron, slowness, fluid)
        live = np.isfinite(lithology)
        if live.mean() < 0.5:
            return np.nan
        line = density_line(lithology[live], density[live], quantile, tightest_porosity)
        porosity = density_porosity(density[live], line.at(lithology[live]))
        fluid, previous = extend_to_fluid(slowness[live], porosity, lithology[live]), fluid
        if not CREDIBLE_FLUID_SLOWNESS[0] < fluid < CREDIBLE_FLUID_SLOWNESS[1]:
            return np.nan
        if abs(fluid - previous) < _SETTLED:
            break
    return fluid
