"""Warn where a well does not suit the carbonate gas workflow, or its preset's constants."""

from dataclasses import replace

import numpy as np

from petro.base.arrays import Array, Mask, quantile
from petro.lithology.parameters import density_porosity
from petro.recipe.load import load_recipe
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.carbonate.beds import STAGE
from petro.studies.interpret.steps.fluids.water import WaterResistivity, rock_exponents

_SOURCES = ("the sonic", "the flushed zone", "density and neutron")
_NEEDS = ("a sonic log", "a flushed-zone log and saturation.rmf", "a density log")
_DISAGREEMENT = 0.05
_SHALY = 0.2
_QUARTZ_PEF = 2.6  # Dolomite, the lightest carbonate, reads 3.1.
_QUARTZ_CROSSOVER = 0.025
_SAME_WATER = 1.5
_SAME_TEMPERATURE = 10.0
_FIELD_CONSTANTS = ("saturation.a", "saturation.m", "saturation.rw", "permeability.slope")


def check_porosity(run: Run, in_beds: Mask, apparent: Array, weights: Array) -> None:
    """``apparent`` and ``weights`` are of the sonic, the flushed zone and the density."""
    counted = np.isfinite(apparent) & (weights > 0)
    for index in range(len(apparent)):
        wanted = in_beds & (weights[index] > 0)
        if wanted.any() and (share := 1 - counted[index, wanted].mean()) > 0.25:
            run.notes.warn(
                STAGE,
                f"In {share:.0%} of the beds' thickness there is no credible porosity from "
                f"{_SOURCES[index]}, which needs {_NEEDS[index]}. The others take its weight.",
            )
    for first, second in ((0, 1), (0, 2), (1, 2)):
        both = counted[first] & counted[second]
        apart = quantile((apparent[second] - apparent[first])[both], 0.5)
        if abs(apart) > _DISAGREEMENT:
            run.notes.warn(
                STAGE,
                f"Porosity from {_SOURCES[second]} is typically {abs(apart):.2f} "
                f"{'above' if apart > 0 else 'below'} that from {_SOURCES[first]}, so their mean "
                "is doubtful. Check saturation.rmf, a and m, look for vugs, and set the weights.",
            )
            break
    if (share := 1 - counted[:, in_beds].any(axis=0).mean()) >= 0.01:
        run.notes.inform(
            STAGE,
            f"In {share:.0%} of the beds' thickness no apparent porosity counts, and porosity is "
            "from the mineral volumes.",
        )
    _check_rock(run, in_beds & ~run.flag("BADHOLE"))


def _check_rock(run: Run, rock: Mask) -> None:
    if (shale := quantile(run.curve("VSH")[rock], 0.5)) > _SHALY:
        run.notes.warn(
            STAGE,
            f"The permeable beds typically hold {shale:.0%} shale, for which this workflow makes "
            "no correction: their porosity is too high.",
        )
    asked = {
        name for zone in run.zones for name in run.settings.get("lithology.minerals", zone.name)
    }
    # Gas crosses the density and neutron over too, so only wet rock is a witness.
    crossover = (density_porosity(run.log("RHOB")) - run.log("NPHI"))[rock & ~run.flag("GAS")]
    is_light = quantile(run.log("PEF")[rock], 0.5) < _QUARTZ_PEF
    if "quartz" not in asked and (is_light or quantile(crossover, 0.5) > _QUARTZ_CROSSOVER):
        run.notes.warn(
            STAGE,
            "The permeable beds read like sandstone or chert, not carbonate, so porosity is too "
            "high. Add quartz to lithology.minerals, or use another preset.",
        )


def check_constants(run: Run, in_beds: Mask) -> None:
    """A preset's constants are of one field. Its Rw is no ground for pay until this well agrees."""
    preset = load_recipe(run.settings.recipe.preset)

    def is_borrowed(key: str) -> bool:
        own = run.settings.recipe.source(key) == "user"
        return bool(preset.source(key)) and not own and run.settings.get(key) == preset.value(key)

    if borrowed := [key for key in _FIELD_CONSTANTS if is_borrowed(key)]:
        run.notes.inform(
            STAGE,
            f"These are the published values of the Zsana North field, and hold for no other: "
            f"{', '.join(borrowed)}. All hydrocarbon is taken to be gas.",
        )
    if "RW" not in run.curves:  # The user's own SW may be there without it.
        return
    if is_borrowed("saturation.rw"):
        _check_water(run, in_beds)
    elif is_borrowed("saturation.rw_temperature"):
        stated = run.settings.get("saturation.rw_temperature")
        actual = quantile(run.curves["FTEMP"][in_beds], 0.5)
        if abs(stated - actual) > _SAME_TEMPERATURE:
            run.notes.warn(
                STAGE,
                f"saturation.rw is taken to hold at the preset's {stated:g} °C, but the beds are "
                f"at {actual:.0f} °C. Set saturation.rw_temperature too.",
            )


def _check_water(run: Run, in_beds: Mask) -> None:
    water = run.finding(WaterResistivity)
    assert water is not None
    wet = in_beds & (run.curves["GAS"] == 0) & (run.curves["PHIE"] >= run.along("pay.porosity"))
    apparent = run.curves["RT_TRUE"] * rock_exponents(run).pore_conductance(run.curves["PHIT"])
    ratio = quantile((apparent / run.curves["RW"])[wet], 0.5)
    if 1 / _SAME_WATER < ratio < _SAME_WATER:
        run.notes.inform(STAGE, f"The wet beds confirm Rw: they imply {ratio:.2f} times its value.")
        return
    grounded = np.zeros(len(wet), dtype=bool)
    for zone in run.zones:
        grounded[zone.rows] = run.settings.recipe.source("saturation.rw", zone.name) is not None
    run.keep(replace(water, grounded=grounded))
    if not grounded[in_beds].all():
        evidence = "no wet bed confirms it"
        if np.isfinite(ratio):
            evidence = f"the wet beds imply {ratio:.2g} times as much"
        run.notes.warn(
            STAGE,
            f"Rw is that of Zsana North, and {evidence}, so saturation and pay are only "
            "indicative. Set saturation.rw and saturation.rw_temperature.",
        )
