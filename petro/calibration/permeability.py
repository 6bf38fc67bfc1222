"""Fit log permeability to porosity, and judge the fit on rock that it has not seen.

Neighbouring plugs are alike, so a test on plugs left out at random flatters a relation. Whole
wells, or blocks of depth in one well, are left out instead (Roberts and others 2017). The choices
of form, terms and zones are made again without each, so the error is that of the whole procedure.
"""

from collections.abc import Callable
from dataclasses import field, fields, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array, Mask
from petro.base.frozen import frozen, frozen_value
from petro.calibration.terms import TERMS, term_decades, term_range
from petro.reservoir.core_regression import correlation, fit_censored
from petro.reservoir.permeability import USUAL_SHALE_LIMIT, regression_permeability, sealed_by_shale

BLOCKS = 5
LEAST_PLUGS = 8
LEAST_PLUGS_TO_REFINE = 25
"""Measured plugs needed for a shale term, or for a zone's own relation."""
BAND_PROBABILITY = 0.8

# Another relation must cut the error by this share. One with more coefficients must also do so
# steadily: by this many standard errors over the blocks.
_WORTHWHILE = 0.03
_STEADY = 2.0
_FLOWING = 1.0  # mD
_MOST_TERMS = 3
_LOGGED = 0.6  # The share of the plugs at which a log must exist to be tried as a term.

# None; one that only discounts the pores of the shale, and so costs no coefficient; or a free one.
_ShaleTerm = Literal["none", "pores", "free"]
_Form = tuple[bool, _ShaleTerm]


@frozen
class PlugData:
    """Plugs with a permeability, in depth order (well after well, if there are several)."""

    permeability: Array
    """mD; the limit where ``side`` is not zero."""
    side: Array
    """−1 below the detection limit, +1 above the upper limit, 0 measured."""
    core_porosity: Array
    log_porosity: Array
    shale: Array
    bound_porosity: Array
    """The shale's share of ``log_porosity``: total less effective porosity."""
    zone: NDArray[np.str_]
    well: Array = field(default_factory=lambda: np.empty(0))
    """A number for each well."""
    logs: Array = field(default_factory=lambda: np.empty(0))
    """Plugs × ``TERMS``."""

    def __post_init__(self) -> None:
        if self.logs.ndim < 2:
            object.__setattr__(self, "well", np.zeros(len(self)))
            object.__setattr__(self, "logs", np.full((len(self), len(TERMS)), np.nan))

    def __len__(self) -> int:
        return len(self.permeability)

    def __getitem__(self, rows: Mask) -> "PlugData":
        return PlugData(*(getattr(self, item.name)[rows] for item in fields(self)))

    @classmethod
    def joined(cls, parts: list["PlugData"]) -> "PlugData":
        """The plugs of several wells."""
        columns = ([getattr(part, item.name) for part in parts] for item in fields(cls))
        return cls(*map(np.concatenate, columns))

    @property
    def measured(self) -> int:
        return int(np.sum(self.side == 0))

    @property
    def porosity(self) -> Array:
        """The plug's own, or else the log's."""
        return np.where(np.isfinite(self.core_porosity), self.core_porosity, self.log_porosity)

    def log(self, name: str) -> Array:
        return self.logs[:, TERMS.index(name)]


@frozen_value
class Relation:
    """log₁₀ K = intercept + slope·Φ + shale_slope·V_sh + terms, and what it was fitted to."""

    intercept: float
    slope: float
    shale_slope: float
    on_logs: bool
    """Whether Φ was the log's porosity at the plugs, and not their own."""
    count: int
    correlation: float
    """Between fitted and measured log K."""
    porosity_range: tuple[float, float]
    terms: dict[str, list[float]] = field(default_factory=dict)
    """As ``term_decades`` takes them."""


@frozen_value
class PermeabilityFit:
    """A relation for the well, and for each zone that does better with its own."""

    relation: Relation
    zones: dict[str, Relation]
    shale_limit: float

    def predict(self, plugs: PlugData) -> Array:
        """Permeability at the plugs as the logs give it, or from core porosity without logs."""
        porosity = _predictor(plugs)
        predicted = np.full(len(plugs), np.nan)
        for zone in np.unique(plugs.zone):
            line, rows = self.zones.get(zone, self.relation), plugs.zone == zone
            further = term_decades(line.terms, {name: plugs.log(name)[rows] for name in line.terms})
            predicted[rows] = 10**further * regression_permeability(
                porosity[rows], line.intercept, line.slope, plugs.shale[rows], line.shale_slope
            )
        return sealed_by_shale(predicted, plugs.shale, self.shale_limit)


@frozen_value
class Score:
    """How predictions fare against plugs, in decades."""

    count: int
    error: float
    """Root mean square. A prediction beyond a detection limit, on its side, has no error."""
    bias: float
    """Predicted less measured."""
    error_of_mean: float
    """The same error if every plug is given the one value that suits them best."""
    band: float
    """Half-width of the interval that holds ``BAND_PROBABILITY`` of the scatter."""

    @property
    def beats_mean(self) -> bool:
        """Whether the error is cut by a tenth, which explains a fifth of the variance."""
        return self.error < 0.9 * self.error_of_mean


def fit_permeability(plugs: PlugData) -> PermeabilityFit | None:
    """The simplest relation that predicts about as well as any; None if the plugs are too few."""
    plugs = plugs[np.isfinite(_predictor(plugs))]
    return _fit(plugs) if plugs.measured >= LEAST_PLUGS else None


def fit_plain_line(plugs: PlugData) -> PermeabilityFit | None:
    """One line on porosity alone, the plugs' own if they have one; None if they are too few."""
    plugs = plugs[np.isfinite(_predictor(plugs))]
    return _fit_plain(plugs) if plugs.measured >= LEAST_PLUGS else None


def _fit_plain(plugs: PlugData) -> PermeabilityFit:
    return PermeabilityFit(_line(plugs, False, "none"), {}, 1.0)


def mean_factor(plugs: PlugData, predicted: Array) -> float:
    """What makes the arithmetic mean of predictions that of the plugs; NaN with too few.

    A fit to logarithms gives the median. The ratio of the two sums corrects that without assuming
    one scatter for tight and open rock alike (Snowdon 1991).
    """
    known = np.isfinite(predicted)
    if plugs[known].measured < LEAST_PLUGS:
        return np.nan
    return float(np.clip(plugs.permeability[known].sum() / predicted[known].sum(), 0.01, 1000))


def mean_factors(plugs: PlugData, predicted: Array) -> dict[str | None, tuple[float, int]]:
    """The ``mean_factor`` of all plugs, under None, and of each well-cored zone; with counts."""
    known = np.isfinite(predicted)
    scopes: dict[str | None, Mask] = {None: known}
    for zone in dict.fromkeys(plugs.zone[known].tolist()):
        if LEAST_PLUGS_TO_REFINE <= (rows := known & (plugs.zone == zone)).sum() < known.sum():
            scopes[zone] = rows
    found = {z: (mean_factor(plugs[r], predicted[r]), int(r.sum())) for z, r in scopes.items()}
    return {zone: (float(f"{f:.3g}"), count) for zone, (f, count) in found.items() if f > 0}


def folds(well: Array) -> Array:
    """The part in which each plug is left out: its well, or in a lone well its block of depth.

    Many wells are dealt into ``BLOCKS`` parts. A few plugs from a second well make no part.
    """
    _, number, counts = np.unique(well, return_inverse=True, return_counts=True)
    if len(well) - counts.max(initial=0) < LEAST_PLUGS_TO_REFINE:
        return np.arange(len(well)) * BLOCKS // max(len(well), 1) * 1.0
    return number % BLOCKS * 1.0


def is_by_well(well: Array) -> bool:
    """Whether ``folds`` leaves out whole wells."""
    return len(set(zip(well, folds(well), strict=True))) == len(set(well))


def cross_validate(plugs: PlugData, plain: bool = False) -> Array:
    """Each plug's permeability as predicted by a fit to the other wells, or blocks of depth."""
    usable = np.isfinite(_predictor(plugs))
    predicted = np.full(len(plugs), np.nan)
    predicted[usable] = _held_out(plugs[usable], _fit_plain if plain else _fit)
    return predicted


def score(plugs: PlugData, predicted: Array) -> Score | None:
    """Judge predictions in mD; None if fewer than three plugs have one."""
    known = np.isfinite(predicted)
    if known.sum() < 3:
        return None
    plugs, predicted = plugs[known], predicted[known]
    measured = np.log10(plugs.permeability)
    misses = _misses(plugs, predicted)
    levels = np.linspace(measured.min(), measured.max(), 200)
    scatter = fit_censored(np.empty((len(plugs), 0)), measured - np.log10(predicted), plugs.side)
    return Score(
        len(plugs),
        _error(plugs, predicted),
        float(misses.mean()),
        min(_error(plugs, np.full(len(plugs), 10**level)) for level in levels),
        scatter.scale * float(np.log((1 + BAND_PROBABILITY) / (1 - BAND_PROBABILITY))),
    )


def _predictor(plugs: PlugData) -> Array:
    return plugs.log_porosity if np.isfinite(plugs.log_porosity).any() else plugs.core_porosity


def _fit(plugs: PlugData) -> PermeabilityFit:
    flowing = plugs.shale[(plugs.permeability >= _FLOWING) & np.isfinite(plugs.shale)]
    limit = max(USUAL_SHALE_LIMIT, float(np.quantile(flowing, 0.98)) if len(flowing) else 0.0)

    def fitter(form: _Form, *logs: str) -> Callable[[PlugData], PermeabilityFit]:
        return lambda some: PermeabilityFit(_line(some, *form, logs), {}, limit)

    best, *others = _forms(plugs)
    chosen = fitter(best)
    if plugs.measured < LEAST_PLUGS_TO_REFINE:
        return chosen(plugs)
    predicted = _held_out(plugs, chosen)
    for form in others:
        rival = _held_out(plugs, fitter(form))
        if _is_better(plugs, rival, predicted, steadily=form[1] == "free"):
            best, chosen, predicted = form, fitter(form), rival
    used: list[str] = []
    offered = [name for name in TERMS if np.isfinite(plugs.log(name)).mean() >= _LOGGED]
    while offered and len(used) < _MOST_TERMS:
        rivals = {name: _held_out(plugs, fitter(best, *used, name)) for name in offered}
        offered = [name for name in offered if _is_better(plugs, rivals[name], predicted, True)]
        if offered:
            offered.sort(key=lambda name: np.nansum(_misses(plugs, rivals[name]) ** 2))
            used.append(offered.pop(0))
            chosen, predicted = fitter(best, *used), rivals[used[-1]]
    zones = {}
    for zone in np.unique(plugs.zone).tolist():
        rows = plugs.zone == zone
        own = plugs[rows]
        enough = own.measured >= LEAST_PLUGS_TO_REFINE and not rows.all()
        if enough and _is_better(own, _held_out(own, chosen), predicted[rows], steadily=True):
            zones[zone] = chosen(own).relation
    return replace(chosen(plugs), zones=zones)


def _forms(plugs: PlugData) -> list[_Form]:
    """Pairs of (on log porosity, shale term), the customary and the simplest first."""
    on_core = np.isfinite(plugs.core_porosity).mean() >= 0.5
    porosities = [False] * bool(on_core) + [True] * bool(np.isfinite(plugs.log_porosity).any())
    terms: list[_ShaleTerm] = ["none"]
    if np.isfinite(plugs.shale).mean() > 0.9:
        terms += ["pores", "free"]
    return [(on_logs, term) for term in terms for on_logs in porosities or [False]]


def _line(plugs: PlugData, on_logs: bool, term: _ShaleTerm, logs: tuple[str, ...] = ()) -> Relation:
    """A term that would make porosity close the rock, or shale open it, is left out."""
    on_core, logged = np.isfinite([plugs.core_porosity, plugs.log_porosity]).sum(axis=1)
    on_logs = on_logs or on_core < 3 <= logged
    porosity = plugs.log_porosity if on_logs else plugs.core_porosity
    if np.isfinite(porosity + plugs.shale).sum() <= 3:
        term = "none"
    shale = np.zeros(len(plugs)) if term == "none" else plugs.shale
    pores = _shale_porosity(plugs) if term == "pores" else 0.0
    known = np.isfinite(porosity + shale)
    readings = {name: porosity if name == "PHIT" else plugs.log(name) for name in logs}
    ranges = {name: term_range(name, values) for name, values in readings.items()}
    further = [term_decades({name: [1.0, *ranges[name]]}, readings) for name in logs]
    design = np.transpose([np.ones(len(plugs)), porosity - pores * shale, shale, *further])[known]
    side, values = plugs.side[known], np.log10(plugs.permeability[known])
    varies = [True, *(np.ptp(design[:, 1:], axis=0) > 1e-3)]
    for columns in ([0, 1, 2], [0, 1], [0])[term != "free" :]:
        columns = [column for column in (*columns, *range(3, len(varies))) if varies[column]]
        coefficients = np.zeros(len(varies))
        coefficients[columns] = fit_censored(design[:, columns], values, side).coefficients
        if coefficients[1] >= 0 >= coefficients[2]:
            break
    intercept, slope, shale_slope, *weights = coefficients.tolist()
    found = dict(zip(logs, weights, strict=True))
    if "PHIT" in found:  # The line may level off, but neither fall nor steepen.
        found["PHIT"] = min(max(found["PHIT"], -slope), 0.0)
    terms = {name: [weight, *ranges[name]] for name, weight in found.items() if weight}
    r = correlation(np.where(side == 0, design @ coefficients, np.nan), values)
    span = float(porosity[known].min()), float(porosity[known].max())
    shale_slope -= slope * pores
    return Relation(intercept, slope, shale_slope, bool(on_logs), len(values), r, span, terms)


def _shale_porosity(plugs: PlugData) -> float:
    known = np.isfinite(plugs.shale + plugs.bound_porosity)
    shale = plugs.shale[known].sum()
    return float(plugs.bound_porosity[known].sum() / shale) if shale > 0 else 0.0


def _held_out(plugs: PlugData, fit: Callable[[PlugData], PermeabilityFit]) -> Array:
    block = folds(plugs.well)
    predicted = np.full(len(plugs), np.nan)
    for number in np.unique(block):
        left_out = block == number
        if plugs[~left_out].measured >= 3:
            predicted[left_out] = fit(plugs[~left_out]).predict(plugs[left_out])
    return predicted


def _is_better(plugs: PlugData, rival: Array, predicted: Array, steadily: bool) -> bool:
    both = np.isfinite(rival) & np.isfinite(predicted)
    if both.sum() < BLOCKS:
        return False
    new, old = (_misses(plugs[both], values[both]) ** 2 for values in (rival, predicted))
    gains = np.array([block.mean() for block in np.array_split(old - new, BLOCKS)])
    if steadily and gains.mean() <= _STEADY * gains.std(ddof=1) / np.sqrt(BLOCKS):
        return False
    return bool(new.mean() < (1 - _WORTHWHILE) ** 2 * old.mean())


def _misses(plugs: PlugData, predicted: Array) -> Array:
    miss = np.log10(predicted / plugs.permeability)
    return np.where(miss * plugs.side > 0, 0.0, miss)


def _error(plugs: PlugData, predicted: Array) -> float:
    return float(np.sqrt(np.mean(_misses(plugs, predicted) ** 2)))
