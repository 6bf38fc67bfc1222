"""Pick what needs a first porosity: the water, the gas, laminated pay and a carbonate's fabric."""

from dataclasses import replace

import numpy as np

from petro.base.arrays import Array
from petro.picks import gas
from petro.picks.laminae import CLEAN_SAND, is_laminated
from petro.picks.matrix import pick_rock_fabric
from petro.picks.nearby import Nearby, otherwise
from petro.reservoir import laminated
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.saturation import archie
from petro.studies.interpret.steps.fluids.water import add_water_resistivity
from petro.studies.interpret.steps.logs.intervals import division_of
from petro.studies.interpret.steps.nmr import compare_nmr_with_density
from petro.studies.interpret.steps.picks.offer import offer, offer_names, trial_of
from petro.studies.interpret.steps.picks.water import find_water
from petro.studies.interpret.steps.porosity import add_porosity
from petro.studies.interpret.steps.rock.naming import is_carbonate, is_rock, name_lithology
from petro.studies.interpret.steps.rock.responses import shale_porosity
from petro.studies.interpret.steps.rock.shale import add_shale_volume, shale_index
from petro.studies.interpret.steps.rock.volumes import GasPick, ToolResponses

_USUAL_SAND, _TIGHT = 0.25, 0.08  # Porosities.


def pick_fluids(run: Run) -> None:
    """The picks rest on a trial of the sums, as if the pores held only water."""
    trial = trial_of(run)
    add_shale_volume(trial)
    add_porosity(trial)
    if "PHIT" not in trial.curves:
        return
    name_lithology(trial)
    compare_nmr_with_density(replace(trial, notes=run.notes))
    if "GAS_NMR" in trial.curves:
        run.curves["GAS_NMR"] = trial.curves["GAS_NMR"]
    is_dry = run.settings.recipe.aquifer.enabled
    if not is_dry and (water := find_water(trial)):
        run.keep(water)
        trial.keep(water)
        add_water_resistivity(trial)
    saturation = archie(trial, trial.curves["PHIT"], trial.log("RT"), trial.curve("RW"))
    if not is_dry and run.settings.get("lithology.method") != "weighted":
        _pick_gas(run, trial, saturation)
    _pick_laminae(run, trial)
    rock = is_carbonate(trial), is_rock(trial, "dolomite"), trial.curves["PHIE"], saturation
    reason = "porosity with irreducible water, or else the kind of rock"
    offer(run, "permeability.rock_fabric", pick_rock_fabric(division_of(run), *rock), reason)


def _pick_gas(run: Run, trial: Run, saturation: Array) -> None:
    responses, shale = trial.finding(ToolResponses), trial.curve("VSH")
    if responses is None:
        return
    possible = gas.may_hold_gas(run.depth, saturation, trial.curves["PHIE"], shale)
    point = trial.along("shale.density"), trial.along("shale.neutron")
    hidden = gas.hidden_crossover(shale_index(trial, "gamma"), shale, *point)
    as_oil = gas.crossover_of_oil(run.depth, trial.curves["PHIT"], saturation)
    excess = responses.crossover + hidden - as_oil
    run.keep(GasPick(gas.find_gas(run.depth, excess, possible, run.flag("GAS_NMR")), possible))


def _pick_laminae(run: Run, trial: Run) -> None:
    division, shale, effective = division_of(run), trial.curve("VSH"), trial.curves["PHIE"]
    sand = ~is_carbonate(trial) & ~run.flag("BADHOLE")
    clean = sand & (shale < CLEAN_SAND) & (effective > _TIGHT)
    porosity = Nearby(division).quantile(effective / (1 - shale.clip(0, CLEAN_SAND)), clean)
    porosity = otherwise(porosity, _USUAL_SAND).clip(0.01, 0.6)
    offer(run, "shale.sand_porosity", porosity, "the clean sand in and near each interval")
    error = run.settings.get("lithology.shale_error")
    if "RW" not in trial.curves or run.settings.get("lithology.method") != "minerals":
        return
    laminae = laminated.laminar_volume(shale, effective, division.spread(porosity))
    fewer, wet = np.maximum(laminae - error, 0), trial.along("shale.resistivity")
    saturation = archie(
        trial,
        laminated.sand_porosity(trial.curves["PHIT"], laminae, shale_porosity(trial)),
        laminated.sand_resistivity(run.log("RT"), fewer, wet, error),
        trial.curves["RW"],
    )
    contrast = np.where(sand, run.log("RT") / wet, np.nan)
    found = is_laminated(division, shale, laminae, contrast, saturation)
    reason = "shale that replaces sand with its pores, and hydrocarbon in the sand"
    offer_names(run, "saturation.model", np.where(found, "laminated", "archie"), reason)
