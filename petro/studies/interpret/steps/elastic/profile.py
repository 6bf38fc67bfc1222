"""The elastic logs of a well as one unbroken column of rock."""

import numpy as np

from petro.base.arrays import Array, Rows, extent, runs
from petro.rockphysics import repair
from petro.rockphysics.moduli import Rock
from petro.rockphysics.pores import undrilled_density
from petro.studies.column.pores import Pores
from petro.studies.column.profile import Profile, find_reservoirs
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.own import is_own
from petro.studies.interpret.steps.rock.volumes import FluidCorrection

STAGE = "model"
# A hole flatter than about 85° samples the same bed again and again.
_LEAST_DESCENT = 0.08
_FEWEST_SAMPLES = 10


def well_profile(run: Run, datum_depth: float) -> Profile | None:
    """The logged rock below the vertical depth of the datum; None if there is too little."""
    pores = run.finding(Pores)
    samples = _descending_rows(run, datum_depth)
    if pores is None or len(samples) < _FEWEST_SAMPLES:
        return None
    # A slice copies nothing, and few wells have rows to leave out.
    first, last = samples[[0, -1]].tolist()
    rows = slice(first, last + 1) if last - first < len(samples) else samples
    depth = run.vertical_depth[rows] - datum_depth
    edges = np.concatenate([depth[:1], (depth[:-1] + depth[1:]) / 2, depth[-1:]])
    rock = Rock(
        run.curves["VP"][rows], run.curves["VS"][rows], _undrilled_density(run, pores)[rows]
    )
    whole = np.isfinite(rock.vp + rock.vs + rock.density)
    if not whole.all():
        rock = Rock(*(repair.bridged(depth, np.where(whole, log, np.nan)) for log in rock))
    for start, stop in runs(~whole):
        gap = run.well.describe_interval(*run.depth[samples[[start, stop - 1]]])
        run.notes.inform(STAGE, f"The model runs straight across the sonic's gap at {gap}.")
    flags = [run.flag(name)[rows] for name in ("VP_REBUILT", "VS_PREDICTED", "RHO_REBUILT")]
    sizes = [zone.rows.stop - zone.rows.start for zone in run.zones]
    zones = np.repeat([zone.name for zone in run.zones], sizes)[rows]
    pay = np.where(pores.stated & ~is_own(run, "SW"), pores.bearing, run.flag("PAY"))[rows]
    shaly = run.curve("VSH")[rows] > run.settings.get("avo.reservoir_shale")
    net = run.flag("NET")[rows] & whole & (pay | ~shaly)
    thinnest = run.settings.get("avo.thinnest_reservoir")
    return Profile(
        edges, rock, np.array(flags) | ~whole, zones, pores.take(rows), net,
        pay & net, find_reservoirs(edges, zones, net, thinnest), samples,
    )  # fmt: skip


def _descending_rows(run: Run, datum_depth: float) -> Rows:
    depth, logged = run.vertical_depth, np.isfinite(run.curve("VP"))
    span = extent(logged & (depth > datum_depth))
    rows = np.arange(span.start, span.stop)
    if len(rows) < 2:
        return rows
    deepest = np.maximum.accumulate(depth[span])
    descending = np.append(True, np.diff(deepest) > _LEAST_DESCENT * np.diff(run.depth[span]))
    if descending.all():
        return rows
    run.notes.inform(STAGE, "The model leaves out the hole that runs level or upwards.")
    rows = rows[descending]
    return rows[extent(logged[rows])]


def _undrilled_density(run: Run, pores: Pores) -> Array:
    """The density tool reads the flushed zone, where filtrate has replaced most hydrocarbon."""
    density, seen = run.curves["RHO"].copy(), run.finding(FluidCorrection)
    rows = np.flatnonzero(pores.bearing)
    if seen is not None and len(rows) and run.settings.get("fluids.correct_invasion"):
        fluids = pores.filling(rows).fluid.density, run.settings.get("lithology.fluid_density")
        density[rows] = undrilled_density(
            density[rows], pores.porosity[rows], *fluids, seen.density[rows]
        )
    return density
