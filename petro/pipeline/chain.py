"""The one way through: from files to a finished run."""

import importlib
import importlib.util
from typing import Any

from petro.pipeline.inputs import start_run
from petro.pipeline.recipe.model import Recipe
from petro.pipeline.run import Run
from petro.pipeline.steps.condition import condition_logs
from petro.pipeline.steps.gamma import normalise_gamma
from petro.pipeline.steps.hydrocarbon import correct_for_hydrocarbon
from petro.pipeline.steps.naming import name_lithology
from petro.pipeline.steps.parameters import add_lithology_parameters
from petro.pipeline.steps.pay import add_pay
from petro.pipeline.steps.saturation import add_saturation
from petro.pipeline.steps.shale import add_shale_volume
from petro.pipeline.steps.volumes import add_volumes, warn_of_misfit
from petro.pipeline.steps.water import add_water_resistivity


def _later(run: Run, module: str, name: str) -> None:
    if importlib.util.find_spec(f"petro.pipeline.steps.{module}"):
        getattr(importlib.import_module(f"petro.pipeline.steps.{module}"), name)(run)


def interpret_well(source: Any, recipe: Recipe) -> Run:
    """Read a well and take it through every stage."""
    run = start_run(source, recipe)
    evaluate_rock(run)
    derive_properties(run)
    return run


def evaluate_rock(run: Run) -> None:
    """From the logs to porosity and saturation: all that a field needs to compare its wells."""
    method = run.settings.get("lithology.method")
    condition_logs(run)
    normalise_gamma(run)
    _later(run, "trajectory", "add_vertical_depth")
    _later(run, "temperature", "add_temperature")
    add_lithology_parameters(run)
    _later(run, "core", "fit_formation_factor")
    if method == "matrix":
        _later(run, "basement", "solve_basement")
    if "PHIT" not in run.curves:
        add_shale_volume(run)
        add_volumes(run)
    if method == "weighted":
        _later(run, "carbonate_gas", "weigh_porosity")
    add_water_resistivity(run)
    add_saturation(run)
    if method == "weighted":
        _later(run, "carbonate_gas", "suggest_contact")
    else:
        correct_for_hydrocarbon(run)
    warn_of_misfit(run)
    if run.lithology is None:
        name_lithology(run)
    _later(run, "core", "compare_core")


def derive_properties(run: Run) -> None:
    """Permeability, pay, and all else that follows from the rock."""
    _later(run, "permeability", "add_permeability")
    add_pay(run)
    _later(run, "conductivity", "add_conductivity")
    _later(run, "elastic", "add_elastic_logs")
    _later(run, "compaction", "fit_compaction")
    _later(run, "avo_preview", "preview_avo")
    _later(run, "uncertainty", "add_uncertainty")
