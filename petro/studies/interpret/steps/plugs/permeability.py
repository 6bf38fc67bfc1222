"""Calibrate permeability to core, say how well it predicts, and flag where core is no guide."""

from dataclasses import asdict
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array, Mask
from petro.base.frozen import frozen
from petro.base.notes import Origin
from petro.calibration.permeability import (
    BLOCKS,
    LEAST_PLUGS,
    PermeabilityFit,
    PlugData,
    Relation,
    Score,
    cross_validate,
    mean_factors,
    score,
)
from petro.reservoir.permeability import LEAST_PERMEABILITY
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.saturation import sand_alone
from petro.studies.interpret.steps.plugs.comparison import at_plugs

STAGE = "permeability"

# A lithology counts as cored if it holds this share of the plugs.
_CORED_SHARE = 0.05
_FLOWING = 1.0  # mD


@frozen
class PermeabilityCalibration:
    """The fit to core, and how PERM fares against the plugs."""

    key: ClassVar[str] = "permeability"
    plugs: PlugData
    fit: PermeabilityFit | None
    fit_is_used: bool
    fit_score: Score | None
    """Under cross-validation by depth blocks."""
    predicted: Array
    """By the relation in force; cross-validated wherever that is the fit."""
    score: Score | None

    def summary(self) -> dict[str, Any]:
        return {
            "plugs": len(self.plugs),
            "censored": len(self.plugs) - self.plugs.measured,
            "fit": self.fit and asdict(self.fit),
            "fit_is_used": self.fit_is_used,
            "cross_validation": _summary_of(self.fit_score),
            "in_force": _summary_of(self.score),
        }


def plug_data(run: Run) -> PlugData | None:
    """The plugs that have a permeability, with the logs at their depths; None if there are none."""
    core = run.core
    if core is None or np.isnan(core.permeability).all():
        return None
    measured = np.isfinite(core.permeability)
    sand = sand_alone(run)  # Plugs are cut from the sand between any laminae.
    porosity, shale = at_plugs(run, sand.total), at_plugs(run, sand.shale)
    exact = measured & ~core.below_limit & ~core.above_limit
    if np.isfinite(porosity[exact]).sum() < min(
        LEAST_PLUGS, np.isfinite(core.porosity[exact]).sum()
    ):
        # The logs hardly reach the core, which must then speak for itself.
        porosity = shale = np.full(len(measured), np.nan)
    names = np.empty(len(run.depth), dtype=object)
    for zone in run.zones:
        names[zone.rows] = zone.name
    side = core.above_limit * 1.0 - core.below_limit
    zones = np.where(np.isfinite(porosity), names[_rows_of_plugs(run)], "").astype(str)
    bound = porosity - at_plugs(run, sand.effective)
    return PlugData(core.permeability, side, core.porosity, porosity, shale, bound, zones)[measured]


def adopt_fit(run: Run, fit: PermeabilityFit) -> Mask:
    """Offer the fit to the settings. The result is the depths at which it is in force."""
    settings = run.settings
    fitted = _is_regressed(run)
    if not fitted.any() or not _offer(run, fit.relation, None):
        return np.zeros(len(run.depth), dtype=bool)
    reason = "the usual limit, or the shale volume of the shaliest plugs that flow"
    settings.choose("permeability.shale_limit", fit.shale_limit, Origin.CORE, reason)
    for zone in run.zones:
        if zone.name in fit.zones and fitted[zone.rows].any():
            _offer(run, fit.zones[zone.name], zone.name)
        if not _is_from_core(run, zone.name):
            fitted[zone.rows] = False
            # The recipe's own line for this zone must not inherit the fit's shale term.
            settings.choose("permeability.shale_slope", 0.0, Origin.DEFAULT, "", zone.name)
    return fitted


def judge_against_core(
    run: Run, plugs: PlugData, fit: PermeabilityFit | None, fitted: Mask
) -> None:
    """Measure the error of PERM at the plugs, offer the band that follows, and say both."""
    assert run.core is not None
    measured = np.isfinite(run.core.permeability)
    predicted = _predicted_at_plugs(run, run.curves["PERM"])
    fit_score = None
    if fit is not None:
        held_out = cross_validate(plugs, run.settings.get("permeability.method") == "line")
        fit_score = score(plugs, held_out)
        predicted = np.where(fitted[_rows_of_plugs(run)][measured], held_out, predicted)
    found = score(plugs, predicted)
    run.keep(PermeabilityCalibration(plugs, fit, bool(fitted.any()), fit_score, predicted, found))
    if found and found.count >= LEAST_PLUGS:
        reason = f"scatter of {found.count} plugs about their predictions"
        run.settings.choose("permeability.band", round(found.band, 2), Origin.CORE, reason)
    if fit and fit_score and fitted.any():
        _note_fit(run, plugs, fit, fit_score)
    elif found:
        _note_rival(run, found, fit_score)


def calibrate_mean(run: Run, where: Mask) -> None:
    """Offer the factor from PERM to the plugs' arithmetic mean: the well's, and cored zones'."""
    found, key = run.finding(PermeabilityCalibration), "permeability.mean_factor"
    if found is None:
        return
    predicted = _predicted_at_plugs(run, np.where(where, run.curves["PERM"], np.nan))
    for zone, (factor, count) in mean_factors(found.plugs, predicted).items():
        reason = f"the mean of {count} plugs over that of their predictions"
        run.settings.choose(key, factor, Origin.CORE, reason, zone)


def _predicted_at_plugs(run: Run, permeability: Array) -> Array:
    assert run.core is not None
    in_sand = np.log10(np.maximum(permeability / sand_alone(run).share, LEAST_PERMEABILITY))
    return np.asarray(10 ** at_plugs(run, in_sand)[np.isfinite(run.core.permeability)])


def _is_regressed(run: Run) -> Mask:
    return run.where("permeability.method", "regression") | run.where("permeability.method", "line")


def flag_extrapolation(run: Run, fitted: Mask) -> None:
    """PERM_EXTRAPOLATED: porosity beyond the plugs', or a zone or a lithology that has none."""
    porosity, permeability = run.curve("PHIT"), run.curves["PERM"]
    flag = np.full(len(run.depth), np.nan)
    regressed = _is_regressed(run)
    for zone in run.zones:
        if span := run.settings.get("permeability.porosity_range", zone.name):
            flag[zone.rows] = (porosity[zone.rows] < min(span)) | (porosity[zone.rows] > max(span))
    if fitted.any():
        flag[fitted & _is_unlike_core(run)] = 1
    flag[~regressed | np.isnan(permeability)] = np.nan
    if np.isnan(flag).all():
        return
    run.curves["PERM_EXTRAPOLATED"] = flag
    flowing = (permeability >= _FLOWING) & np.isfinite(flag)
    if share := flag[flowing].mean() if flowing.any() else 0:
        say = run.notes.warn if share > 0.5 else run.notes.inform
        say(
            STAGE,
            f"Of the rock above {_FLOWING:g} mD, {100 * share:.0f} % is extrapolated: its "
            "porosity, lithology or zone is not that of the plugs (PERM_EXTRAPOLATED).",
        )


def _is_unlike_core(run: Run) -> Mask:
    assert run.core is not None
    depth = run.core.depth
    logged = np.isfinite(run.core.permeability) & (depth >= run.depth[0]) & (depth <= run.depth[-1])
    rows = _rows_of_plugs(run)[logged]
    unlike = np.zeros(len(run.depth), dtype=bool)
    for zone in run.zones:
        unlike[zone.rows] = not np.any((rows >= zone.rows.start) & (rows < zone.rows.stop))
    if run.lithology is not None:
        kinds, counts = np.unique(run.lithology[rows], return_counts=True)
        unlike |= ~np.isin(run.lithology, kinds[counts >= _CORED_SHARE * len(rows)])
    return unlike


def _rows_of_plugs(run: Run) -> NDArray[np.intp]:
    """The log sample nearest to each plug."""
    assert run.core is not None
    return np.searchsorted((run.depth[1:] + run.depth[:-1]) / 2, run.core.depth)


def _offer(run: Run, relation: Relation, zone: str | None) -> bool:
    """Offer a relation whole; whether the recipe lets it stand."""
    porosity = "log" if relation.on_logs else "core"
    reason = f"{relation.count} plugs, on {porosity} porosity"
    for key in ("intercept", "slope"):
        run.settings.choose(
            f"permeability.{key}", getattr(relation, key), Origin.CORE, reason, zone
        )
    if not _is_from_core(run, zone, ("intercept", "slope")):
        return False
    run.settings.choose("permeability.shale_slope", relation.shale_slope, Origin.CORE, reason, zone)
    span = [round(end, 3) for end in relation.porosity_range]
    run.settings.choose("permeability.porosity_range", span, Origin.CORE, reason, zone)
    return _is_from_core(run, zone)


def _is_from_core(
    run: Run, zone: str | None, keys: tuple[str, ...] = ("intercept", "slope", "shale_slope")
) -> bool:
    return all(run.settings.origin(f"permeability.{key}", zone) is Origin.CORE for key in keys)


def _note_fit(run: Run, plugs: PlugData, fit: PermeabilityFit, found: Score) -> None:
    line = fit.relation
    censored = len(plugs) - plugs.measured
    text = f"Permeability is fitted to {line.count} plugs"
    text += f", {censored} of them known only as a limit" if censored else ""
    text += f" (r = {line.correlation:.2f})" if np.isfinite(line.correlation) else ""
    text += f", with a relation of its own in {', '.join(fit.zones)}" if fit.zones else ""
    source = "the logs" if np.isfinite(plugs.log_porosity).any() else "core porosity (not logs)"
    run.notes.inform(
        STAGE,
        f"{text}. Predicted from {source} in {BLOCKS} depth blocks, each left out in turn, it errs "
        f"by {found.error:.2f} decades, a factor of {10**found.error:.1f}.",
    )
    if not found.beats_mean:
        run.notes.warn(
            STAGE,
            "The permeability relation predicts little or no better than the mean of the plugs "
            f"({found.error:.2f} against {found.error_of_mean:.2f} decades): porosity does not "
            "control flow here, so do not rank beds by PERM.",
        )


def _note_rival(run: Run, found: Score, fit_score: Score | None) -> None:
    text = (
        f"Against {found.count} plugs the permeability relation in force errs by "
        f"{found.error:.2f} decades, and is {abs(found.bias):.2f} too "
        f"{'high' if found.bias > 0 else 'low'} on average."
    )
    if not found.beats_mean:
        text += f" That is little or no better than their mean ({found.error_of_mean:.2f})."
    if fit_score:
        text += f" A fit to them would err by {fit_score.error:.2f} under cross-validation."
    is_poor = not found.beats_mean or abs(found.bias) > 0.5
    (run.notes.warn if is_poor else run.notes.inform)(STAGE, text)


def _summary_of(found: Score | None) -> dict[str, Any] | None:
    return None if found is None else asdict(found) | {"beats_mean": found.beats_mean}
