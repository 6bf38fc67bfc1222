"""Sonic and density fit for seismic use: without spikes, skips, washouts or gaps."""

import numpy as np

from petro.base.arrays import Array
from petro.base.units import VELOCITY_TIMES_SLOWNESS
from petro.rockphysics import rebuilding, repair
from petro.rockphysics.moduli import Rock
from petro.rockphysics.rebuilding import Predictors
from petro.rockphysics.skips import without_skips
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.logs.intervals import gauge_of_hole

STAGE = "elastic"


def repaired_logs(run: Run) -> Rock | None:
    """With VP_REBUILT and RHO_REBUILT written; Vs is NaN unless measured. None without a sonic."""
    vs = VELOCITY_TIMES_SLOWNESS / run.log("DTS")
    logged = VELOCITY_TIMES_SLOWNESS / run.log("DT"), run.log("RHOB")
    if np.isnan(logged[0]).all():
        return _from_density(run, vs)
    logs, get = _predictors(run), run.settings.get
    vp, density = repair.without_spikes(run.depth, *logged, get("elastic.spike_length"))
    if get("elastic.rebuild_washouts") and run.flag("BADHOLE").any():
        vp, density = _without_washouts(run, logs, vp, density)
    if get("elastic.rebuild_skips"):
        vp, vs = _without_skips(run, logs, Rock(vp, vs, density))
    vp = rebuilding.velocity_in_gaps(logs, vp, density, get("elastic.longest_gap"))
    density = rebuilding.density_in_gaps(logs, vp, density, get("elastic.longest_gap"))
    density = _complete_density(run, vp, density)
    _flag(run, "VP_REBUILT", "sonic", vp, logged[0])
    _flag(run, "RHO_REBUILT", "density", density, logged[1])
    return Rock(vp, vs, density)


def _from_density(run: Run, vs: Array) -> Rock | None:
    if "RHOB" not in run.logs or not run.settings.get("elastic.sonic_from_density"):
        run.notes.inform(STAGE, "There is no sonic log, so there are no elastic logs.")
        return None
    density = run.logs["RHOB"]
    vp = rebuilding.velocity_from_density(density)
    run.curves["VP_REBUILT"], run.curves["RHO_REBUILT"] = 1 + 0 * vp, 0 * vp
    run.notes.warn(STAGE, "Velocity comes from density alone, and may be wrong by a quarter.")
    return Rock(vp, vs, density)


def _predictors(run: Run) -> Predictors:
    neutron = np.where(run.flag("BADHOLE"), np.nan, run.log("NPHI"))
    shale = run.curves.get("VSH", run.log("GR"))
    resistivity = rebuilding.frame_resistivity(run.log("RT"))
    return Predictors(run.depth, neutron, shale, resistivity, run.vertical_depth)


def _without_washouts(run: Run, logs: Predictors, vp: Array, density: Array) -> tuple[Array, Array]:
    bad, cavity = run.flag("BADHOLE"), run.log("CALI") - gauge_of_hole(run)
    suspect = rebuilding.with_shoulders(run.depth, bad, cavity, run.log("DRHO"))
    if run.lithology is not None:
        suspect[suspect] = ~np.isin(run.lithology[suspect], rebuilding.TRULY_LIGHT_ROCKS)
    return rebuilding.without_washouts(logs, vp, density, bad, suspect)


def _without_skips(run: Run, logs: Predictors, logged: Rock) -> tuple[Array, Array]:
    vp, vs = without_skips(logs, *logged)
    faults = {
        "DT reads far slower than the other logs allow at {}: a cycle skip. VP is rebuilt": (
            vp > logged.vp
        ),
        "DTS disagrees with DT and the other logs at {}. VS is predicted": (
            np.isnan(vs) & np.isfinite(logged.vs)
        ),
    }
    for text, where in faults.items():
        if where.any():
            remedy = " there; elastic.rebuild_skips=false keeps the readings."
            run.notes.inform(STAGE, text.format(run.describe(where)) + remedy)
    return vp, vs


def _complete_density(run: Run, vp: Array, density: Array) -> Array:
    if not (np.isnan(density) & np.isfinite(vp)).any():
        return density
    relation = run.settings.get("elastic.density_relation")
    run.notes.inform(
        STAGE, f"Where there is no density log, RHO follows {relation.title()}'s relation."
    )
    return repair.completed(run.depth, density, rebuilding.density_from_velocity(relation, vp))


def _flag(run: Run, flag: str, name: str, values: Array, logged: Array) -> None:
    live = np.isfinite(values)
    run.curves[flag] = np.where(live, values != logged, np.nan)
    share = np.count_nonzero(run.flag(flag)) / (np.count_nonzero(live) or 1)
    if share >= 0.005:
        run.notes.inform(
            STAGE, f"{share:.0%} of the {name} for seismic use is rebuilt: see {flag}."
        )
