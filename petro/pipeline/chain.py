"""The one way through: from files to a finished run."""

from typing import Any

from petro.pipeline.inputs import start_run
from petro.pipeline.recipe.model import Recipe
from petro.pipeline.run import Run
from petro.pipeline.steps.avo_preview import preview_avo
from petro.pipeline.steps.basement import solve_basement
from petro.pipeline.steps.carbonate_gas import suggest_contact, weigh_porosity
from petro.pipeline.steps.compaction import fit_compaction
from petro.pipeline.steps.condition import condition_logs
from petro.pipeline.steps.conductivity import add_conductivity
from petro.pipeline.steps.core import compare_core, fit_formation_factor
from petro.pipeline.steps.elastic import add_elastic_logs
from petro.pipeline.steps.gamma import normalise_gamma
from petro.pipeline.steps.hydrocarbon import correct_for_hydrocarbon
from petro.pipeline.steps.naming import name_lithology
from petro.pipeline.steps.parameters import add_lithology_parameters
from petro.pipeline.steps.pay import add_pay
from petro.pipeline.steps.permeability import add_permeability
from petro.pipeline.steps.saturation import add_saturation
from petro.pipeline.steps.shale import add_shale_volume
from petro.pipeline.steps.temperature import add_temperature
from petro.pipeline.steps.trajectory import add_vertical_depth
from petro.pipeline.steps.uncertainty import add_uncertainty
from petro.pipeline.steps.volumes import add_volumes, warn_of_misfit
from petro.pipeline.steps.water import add_water_resistivity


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
    add_vertical_depth(run)
    add_temperature(run)
    add_lithology_parameters(run)
    fit_formation_factor(run)
    if method == "matrix":
        solve_basement(run)
    if "PHIT" not in run.curves:
        add_shale_volume(run)
        add_volumes(run)
    if method == "weighted":
        weigh_porosity(run)
    add_water_resistivity(run)
    add_saturation(run)
    if method == "weighted":
        suggest_contact(run)
    else:
        correct_for_hydrocarbon(run)
    warn_of_misfit(run)
    if run.lithology is None:
        name_lithology(run)
    compare_core(run)


def derive_properties(run: Run) -> None:
    """Permeability, pay, and all else that follows from the rock."""
    add_permeability(run)
    add_pay(run)
    add_conductivity(run)
    add_elastic_logs(run)
    fit_compaction(run)
    preview_avo(run)
    add_uncertainty(run)
