"""Let core adjust organic carbon, the densities behind porosity, and the net cut-offs."""

from dataclasses import replace
from itertools import product
from typing import Any, ClassVar, TypeAlias

import numpy as np

from petro.base.arrays import Array, quantile
from petro.base.frozen import frozen
from petro.base.notes import Origin
from petro.calibration.adjustment import (
    FLOWING,
    Adjustment,
    fit_carbon,
    fit_cut_offs,
    fit_porosity,
)
from petro.calibration.permeability import PlugData
from petro.reservoir.pay import sand_cut_off
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.cutoffs import is_clastic, least_permeability
from petro.studies.interpret.steps.fluids.saturation import sand_alone
from petro.studies.interpret.steps.fluids.water import add_water_resistivity
from petro.studies.interpret.steps.picks.fluids import pick_fluids
from petro.studies.interpret.steps.picks.offer import copy_of, trial_of
from petro.studies.interpret.steps.plugs.comparison import STAGE, at_plugs, compare_core
from petro.studies.interpret.steps.plugs.permeability import PermeabilityCalibration
from petro.studies.interpret.steps.porosity import add_porosity
from petro.studies.interpret.steps.rock.organic import add_organic_carbon, logged_carbon
from petro.studies.interpret.steps.rock.shale import add_shale_volume
from petro.studies.interpret.steps.rock.volumes import ToolResponses, from_minerals

# What is adjusted for porosity, with its prior error in g/cm³.
_DENSITIES = {
    "lithology.density_shift": 0.025,
    "lithology.fluid_density": 0.08,
    "shale.grain_density": 0.05,
}
ADJUSTED = (*_DENSITIES, "organic.gain", "organic.offset")
"""The keys that core may adjust. Once written to a recipe, they count as given."""
_CUT_OFFS = {
    "pay.shale": (0.5, 0.4, 0.6, 0.3, 0.8),
    "pay.sand_permeability": (1.0, 2.0, 0.5, 5.0, 0.2, 10.0, 20.0),
}
CUT_OFF_KEYS = (*_CUT_OFFS, "pay.permeability")
"""If the recipe gives any of these, core adjusts none."""


Evidence: TypeAlias = dict[str, Any]
"""What one well brings to a fit, as plain values that a field can keep and pool."""


@frozen
class PorosityAdjustment:
    key: ClassVar[str] = "porosity_calibration"
    subject: ClassVar[str] = "Porosity (RMSE)"
    fit: Adjustment
    changes: dict[str, tuple[float, float]]
    """Each setting before and after."""

    def summary(self) -> dict[str, Any]:
        fit = self.fit
        errors = {"error_before": fit.before, "error_after": fit.after}
        return {"plugs": fit.count, **errors, "used": fit.is_worthwhile, "settings": self.changes}

    def describe(self, scope: str) -> str:
        errors = f"{self.fit.before:.3f} before and {self.fit.after:.3f} after"
        if not self.fit.is_worthwhile:
            text = f"{self.subject}: the error on left-out plugs is {errors} calibration"
            return f"{text}. That is no clear gain, so nothing is adjusted."
        changes = ", ".join(f"{key} {old:g} to {new:g}" for key, (old, new) in self.changes.items())
        return (
            f"{self.subject}: core changes {changes}, {scope}. The error on left-out plugs is "
            f"{errors}. Set core.calibrate = false to keep the logs' own values."
        )


class CutOffAdjustment(PorosityAdjustment):
    key: ClassVar[str] = "cut_off_calibration"
    subject: ClassVar[str] = f"Net (share of plugs on the wrong side of {FLOWING:g} mD)"


class CarbonAdjustment(PorosityAdjustment):
    key: ClassVar[str] = "carbon_calibration"
    subject: ClassVar[str] = "Organic carbon (RMSE)"


def calibrate_to_core(run: Run) -> None:
    """Fit organic carbon, then the densities behind porosity, each on a trial of the sums."""
    if not _is_wanted(run) or not _has_minerals(run):
        return
    assert run.core is not None
    if np.isfinite(run.core.toc).any():
        _calibrate_carbon(run, _tried(run))
    if not run.settings.get("core.pooled") and (plugs := porosity_plugs(run)):
        _adopt(run, adjust_densities([plugs]))


def _tried(run: Run) -> Run:
    """A trial that has come as far as core on log depth."""
    trial = trial_of(run)
    for stage in (pick_fluids, add_shale_volume, add_organic_carbon, add_water_resistivity):
        stage(trial)
    add_porosity(trial)
    compare_core(trial)
    return trial


def _calibrate_carbon(run: Run, trial: Run) -> None:
    assert trial.core is not None
    logged = at_plugs(trial, logged_carbon(trial))
    fit = fit_carbon(logged, trial.core.toc)
    if (
        fit is None
        or run.settings.is_given("organic.gain")
        or run.settings.is_given("organic.offset")
    ):
        return
    values = zip((1.0, 0.0), fit.values.round(4).tolist(), strict=True)
    changes = dict(zip(("organic.gain", "organic.offset"), values, strict=True))
    _adopt(run, CarbonAdjustment(fit, changes))


def porosity_plugs(run: Run) -> Evidence | None:
    """The densities in force, core less log porosity, and how the log's answers to each density."""
    keys = [key for key in _DENSITIES if not run.settings.is_given(key)]
    if run.core is None or np.isnan(run.core.porosity).all() or not (keys and _has_minerals(run)):
        return None
    trial = _tried(run)
    if trial.core is None or trial.finding(ToolResponses) is None:
        return None
    present = {key: quantile(at_plugs(trial, trial.along(key)), 0.5) for key in keys}
    if not np.isfinite(list(present.values())).all():
        return None
    base = _porosity_with(trial, present)
    slopes = [(_porosity_with(trial, present | {k: present[k] + 0.02}) - base) / 0.02 for k in keys]
    misses = trial.core.porosity - at_plugs(trial, sand_alone(trial).total)
    return {"present": present, "misses": misses.tolist(), "slopes": np.transpose(slopes).tolist()}


def adjust_densities(wells: list[Evidence]) -> PorosityAdjustment | None:
    """One set of densities for the ``porosity_plugs`` of one well, or of several."""
    keys = list(wells[0]["present"])
    own = np.array([list(well["present"].values()) for well in wells])
    number = np.repeat(np.arange(len(wells)), [len(well["misses"]) for well in wells])
    misses, slopes = (np.concatenate([w[name] for w in wells]) for name in ("misses", "slopes"))
    present = np.median(own, axis=0)
    misses -= np.sum(slopes * (present - own[number]), axis=1)
    fit = fit_porosity(misses, slopes, np.array([_DENSITIES[key] for key in keys]), number * 1.0)
    if fit is None:
        return None
    values = zip(present.tolist(), (present + fit.values).round(3).tolist(), strict=True)
    return PorosityAdjustment(fit, dict(zip(keys, values, strict=True)))


def calibrate_cut_offs(run: Run) -> None:
    flow, settings = run.finding(PermeabilityCalibration), run.settings
    if flow is None or "VSH" not in run.curves or not _is_wanted(run):
        return
    if settings.get("core.pooled") or any(map(settings.is_given, CUT_OFF_KEYS)):
        return
    least_permeability(run, sand_alone(run))  # So that its default is known.
    present = [settings.get(key) for key in _CUT_OFFS]
    if all(present):
        _adopt(run, adjust_cut_offs(present, flow.plugs, flow.predicted, net_at_plugs(run)))


def net_at_plugs(run: Run) -> Array:
    """For each plug with a permeability: shale, what eases the cut-off, and 1 in porous rock."""
    assert run.core is not None
    eased = sand_cut_off(is_clastic(run) * 1.0, run.flag("GAS"), run.curve("SW"))
    is_porous = (run.curve("PHIE") >= run.along("pay.porosity")) * 1.0
    columns = [at_plugs(run, curve) for curve in (run.curve("VSH"), eased, is_porous)]
    return np.transpose(columns)[np.isfinite(run.core.permeability)]


def adjust_cut_offs(
    present: list[float], plugs: PlugData, predicted: Array, net: Array
) -> CutOffAdjustment | None:
    shale, eased, porous = net.T
    known = np.isfinite(shale + predicted)
    candidates = np.array([present, *product(*_CUT_OFFS.values())])
    in_net = (porous > 0.5) & (shale <= candidates[:, :1])
    in_net &= predicted >= eased * candidates[:, 1:]
    flows = (plugs.permeability >= FLOWING) & (plugs.side >= 0)
    fit = fit_cut_offs(flows[known], candidates, in_net[:, known], plugs.well[known])
    if fit is None:
        return None
    values = zip(present, fit.values.tolist(), strict=True)
    return CutOffAdjustment(fit, dict(zip(_CUT_OFFS, values, strict=True)))


def _has_minerals(run: Run) -> bool:
    return bool(run.settings.get("lithology.method") == "minerals")


def _is_wanted(run: Run) -> bool:
    """A written recipe lists the values that its run came to, and is repeated as it stands."""
    is_asked = run.core is not None and run.settings.get("core.calibrate")
    is_repeat = run.settings.recipe.source("input.core") == "written"
    return bool(is_asked and not is_repeat)


def _porosity_with(run: Run, values: dict[str, float]) -> Array:
    trial = copy_of(
        run, {(key, None): value for key, value in values.items() if key not in run.picks}
    )
    for key in values.keys() & run.picks.keys():
        trial.picks[key] = replace(run.picks[key], values=np.full(len(run.depth), values[key]))
    from_minerals(trial)
    return at_plugs(trial, trial.curves["PHIT"])


def _adopt(run: Run, found: PorosityAdjustment | None) -> None:
    if found is None:
        return
    run.keep(found)
    run.notes.inform(STAGE, found.describe("for the whole well"))
    for key, (_, value) in found.changes.items() if found.fit.is_worthwhile else ():
        run.settings.choose(key, value, Origin.CORE, f"fitted to {found.fit.count} plugs")
