"""Monte Carlo ranges of porosity, saturation and pay, and what each source of error adds."""

from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array
from petro.base.errors import PetroError
from petro.base.frozen import frozen
from petro.reservoir.monte_carlo import normal_draws, percentiles
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.own import GivenResults
from petro.studies.interpret.steps.ranges.realisation import Sampler
from petro.studies.interpret.steps.ranges.sensitivity import (
    QUANTITIES,
    find_sensitivity,
    zone_sums,
)
from petro.studies.interpret.thickness import sample_thickness

STAGE = "uncertainty"
CASES = ("P90", "P50", "P10")
CONVENTION = "P90 is the low case: nine realisations in ten exceed it. P10 is the high case."
_MOST_VALUES = 250_000_000  # Of each curve, at four bytes a value.


@frozen
class Uncertainty:
    """Totals over the well, in its depth unit."""

    key: ClassVar[str] = "uncertainty"
    totals: dict[str, Array]
    """Each of QUANTITIES in every realisation."""
    quantity: str
    """What the tornado measures: the hydrocarbon column, or net where there is no saturation."""
    base: float
    tornado: dict[str, tuple[float, float]]
    """The quantity with one source at its 10th and its 90th percentile; widest swing first."""

    def summary(self) -> dict[str, Any]:
        return {
            "convention": CONVENTION,
            "whole_well": {
                name: dict(zip(CASES, percentiles(values), strict=True))
                for name, values in self.totals.items()
            },
            "tornado": {"quantity": self.quantity, "base": self.base, "sources": self.tornado},
        }


def add_uncertainty(run: Run) -> None:
    if not run.settings.get("uncertainty.enabled"):
        return
    if "PHIT" not in run.curves:
        run.notes.warn(STAGE, "Without porosity there is nothing to give a range for.")
        return
    if run.finding(GivenResults):
        run.notes.warn(STAGE, "There are no ranges: the errors of your own curves are not known.")
        return
    sampler, thickness = Sampler(run), sample_thickness(run)
    curves, sums = _simulate(run, sampler, thickness)
    for name, samples in curves.items():
        for end, values in zip(("LOW", "MID", "HIGH"), percentiles(samples), strict=True):
            run.curves[f"{name}_{end}"] = values
    for row, zone_cases in zip(run.zone_table, percentiles(sums).transpose(1, 2, 0), strict=True):
        for name, cases in zip(QUANTITIES, zone_cases.tolist(), strict=True):
            row |= {f"{name}_{case}": value for case, value in zip(CASES, cases, strict=True)}
    quantity = "HC_COLUMN" if "SW" in run.curves else "NET"

    run.keep(sensitivity := find_sensitivity(run, sampler))
    tornado = dict(sorted(sensitivity.swings(quantity).items(), key=lambda item: -np.ptp(item[1])))
    totals = np.where(np.isnan(sums).all(axis=1), np.nan, np.nansum(sums, axis=1))
    base = sensitivity.base[quantity]
    run.keep(Uncertainty(dict(zip(QUANTITIES, totals.T, strict=True)), quantity, base, tornado))
    run.notes.inform(
        STAGE,
        f"{CONVENTION} The ranges cover errors of parameters and logs, with the cut-offs and the "
        "methods held fixed: they do not cover a wrong model, or the scatter of single plugs.",
    )


def _simulate(run: Run, sampler: Sampler, thickness: Array) -> tuple[dict[str, Array], Array]:
    """Curves (realisations × samples) and sums (realisations × zones × QUANTITIES)."""
    count = run.settings.get("uncertainty.realisations")
    if count * len(run.depth) > _MOST_VALUES:
        raise PetroError(
            f"{count} realisations of {len(run.depth)} rows would not fit in memory.",
            "Lower uncertainty.realisations, or narrow the interval with --top and --base.",
        )
    random = np.random.default_rng(run.settings.get("uncertainty.seed"))
    shape = count, len(run.depth)
    curves: dict[str, Array] = {
        name: np.empty(shape, np.float32) for name in ("PHIT", "SW") if name in run.curves
    }
    sums = []
    for number, draws in enumerate(normal_draws(random, count, len(sampler.errors))):
        trial = sampler.realise(dict(zip(sampler.errors, draws, strict=True)), random)
        for name, samples in curves.items():
            samples[number] = trial.curves[name]
        sums.append(zone_sums(trial, thickness))
    return curves, np.array(sums)
