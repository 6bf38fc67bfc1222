"""The formation water's resistivity at each depth, and how firm the evidence for it is."""

from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, Mask, quantile
from petro.base.frozen import frozen
from petro.base.notes import Origin
from petro.picks.water_legs import WettestRock, is_near_water
from petro.reservoir.saturation import Archie
from petro.reservoir.water import ROOM_TEMPERATURE, resistivity_at_temperature
from petro.studies.interpret.run import Run, worked_once
from petro.studies.interpret.steps.logs.intervals import division_of
from petro.studies.interpret.steps.picks.offer import offer

STAGE = "saturation"
_RW, _TEMPERATURE = "saturation.rw", "saturation.rw_temperature"


@frozen
class WaterPick:
    """What the logs alone say of the water."""

    key: ClassVar[str] = "water_pick"
    source: str
    """Water leg, SP, shale or assumed."""
    resistivity: Array
    """In each interval, at room temperature."""
    reason: str
    wettest: WettestRock
    reservoir: Mask
    leg_resistivity: float

    def summary(self) -> dict[str, Any]:
        return {"source": self.source, "rw_at_24_c": self.resistivity.round(5)}


@frozen
class WaterResistivity:
    """The evidence for Rw."""

    key: ClassVar[str] = "water_resistivity"
    source: str
    """Of the well-wide value: recipe, header, water leg, SP, shale or assumed."""
    grounded: Mask
    """Where Rw is firm enough for pay to count as established."""
    reservoir: Mask
    wet: Mask
    """The samples of the water legs."""
    leg_resistivity: float
    """What the water legs give at room temperature, whether or not it was used."""

    def summary(self) -> dict[str, Any]:
        return {
            "source": self.source,
            "water_leg_found": bool(self.wet.any()),
            "water_leg_rw_at_24_c": self.leg_resistivity,
        }


@worked_once
def rock_exponents(run: Run) -> Archie:
    """Each is one number if the zones agree, since such a power is far quicker."""
    curves = (run.along(f"saturation.{name}") for name in "amn")
    return Archie(*(float(curve[0]) if (curve == curve[0]).all() else curve for curve in curves))


def true_resistivity(run: Run) -> Array:
    """What saturation rests on: RT_TRUE where the workflow makes it, else the deep reading."""
    return run.curves["RT_TRUE"] if "RT_TRUE" in run.curves else run.log("RT")


def apparent_water_resistivity(run: Run) -> Array:
    """R_wa = R_t Φ^m / a, at room temperature."""
    apparent = true_resistivity(run) * rock_exponents(run).pore_conductance(run.curve("PHIT"))
    return resistivity_at_temperature(apparent, run.curves["FTEMP"], ROOM_TEMPERATURE)


def choose_filtrate(run: Run) -> None:
    facts = run.well.facts
    if not {"RXO", "SP"} & set(run.logs):
        return
    if facts.filtrate_resistivity is not None:
        run.settings.choose("saturation.rmf", facts.filtrate_resistivity, Origin.HEADER, "")
    key = "saturation.rmf_temperature"
    if run.settings.origin("saturation.rmf") is Origin.HEADER and facts.filtrate_temperature:
        run.settings.choose(key, facts.filtrate_temperature, Origin.HEADER, "")
    elif np.isfinite(run.along("saturation.rmf")).any():
        run.settings.choose(key, ROOM_TEMPERATURE, Origin.DEFAULT, "a sample at the surface")


def filtrate_resistivity(run: Run, temperature: Array | float) -> Array:
    """Rmf along the well at the given temperature; NaN where it is unknown."""
    measured_at = run.along("saturation.rmf_temperature")
    return resistivity_at_temperature(run.along("saturation.rmf"), measured_at, temperature)


def add_water_resistivity(run: Run) -> None:
    """RW, from the recipe, the field, the file's header or the pick, in that order."""
    pick = run.finding(WaterPick)
    if pick is None:
        return
    reference = _choose_temperatures(run, pick.reservoir)
    values = resistivity_at_temperature(pick.resistivity, ROOM_TEMPERATURE, reference)
    origin = Origin.DEFAULT if pick.source == "assumed" else Origin.PICKED
    offer(run, _RW, values.clip(1e-3, 1e5), pick.reason, origin)
    run.curves["RW"] = resistivity_at_temperature(
        run.along(_RW), run.along(_TEMPERATURE), run.curves["FTEMP"]
    )
    source, wet = pick.source, pick.wettest.wet
    if not run.is_picked(_RW):
        source = "header" if run.settings.origin(_RW) is Origin.HEADER else "recipe"
    grounded = np.full(len(wet), source == "SP")
    if source == "water leg":
        grounded = is_near_water(run.depth, wet) & ~division_of(run).spread(pick.wettest.doubted)
    grounded |= has_given_water(run)
    run.keep(WaterResistivity(source, grounded, pick.reservoir, wet, pick.leg_resistivity))


def has_given_water(run: Run) -> Mask:
    """Where Rw is not petro's pick."""
    given = np.zeros(len(run.depth), dtype=bool)
    for zone in run.zones:
        given[zone.rows] = not run.is_picked(_RW, zone.name)
    return given


def _choose_temperatures(run: Run, reservoir: Mask) -> float:
    """Settle rw_temperature and the header's Rw, and return the well's temperature for Rw."""
    settings, facts, temperature = run.settings, run.well.facts, run.curves["FTEMP"]
    for zone in run.zones:
        if settings.recipe.source(_RW, zone.name) and not settings.is_given(
            _TEMPERATURE, zone.name
        ):
            own = float(round(quantile(temperature[run.in_zone(zone.name)], 0.5)))
            settings.choose(_TEMPERATURE, own, Origin.DEFAULT, "the zone's temperature", zone.name)
    if facts.water_resistivity is not None:
        settings.choose(_RW, facts.water_resistivity, Origin.HEADER, "")
    if settings.origin(_RW) is Origin.HEADER and facts.water_temperature is not None:
        return float(settings.choose(_TEMPERATURE, facts.water_temperature, Origin.HEADER, ""))
    rock = reservoir if reservoir.any() else np.isfinite(run.log("RT"))
    usual = float(round(quantile(temperature[rock], 0.5)))
    return float(
        settings.choose(_TEMPERATURE, usual, Origin.DEFAULT, "the reservoir's temperature")
    )
