"""Formation temperature at every depth, from the best evidence that the well has."""

from collections.abc import Sequence
from dataclasses import asdict, field
from typing import Any, ClassVar, Literal

import numpy as np

from petro.base.arrays import Array, Mask
from petro.base.errors import PetroError
from petro.base.frozen import frozen
from petro.base.notes import Origin
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.elastic.site import find_site
from petro.studies.interpret.steps.heat.temperature_readings import (
    STAGE,
    Reading,
    given_readings,
    header_reading,
    mud_reading,
    vertical_depth_at,
)
from petro.thermal import geotherm
from petro.thermal.geotherm import (
    DEFAULT_GRADIENT,
    Basis,
    Evidence,
    gradient_through,
    is_credible_gradient,
)
from petro.thermal.temperature import METRES_PER_KILOMETRE, extend_profile, geothermal_gradient

OPEN_HOLE_CURVES = {"RHOB", "NPHI", "DT", "RT", "RMED", "RXO", "SP"}


@frozen
class FormationTemperature:
    """Where FTEMP came from, and its mean gradient in °C/km."""

    key: ClassVar[str] = "temperature"
    source: Literal["readings", "log", "gradient"]
    gradient: float
    evidence: Evidence
    readings: list[Reading] = field(default_factory=list)
    log: Array = field(default_factory=lambda: np.empty(0))
    """A static TEMP curve, without the part above the water level."""

    def summary(self) -> dict[str, Any]:
        readings = [asdict(reading) for reading in self.readings]
        return {"source": self.source, "gradient": self.gradient, "readings": readings}


def temperature_evidence(run: Run) -> Evidence:
    found = run.finding(FormationTemperature)
    assert found, "add_temperature comes first"
    return found.evidence


def add_temperature(run: Run) -> None:
    """Make FTEMP from the recipe's readings or gradient, a log, the header, or a usual gradient."""
    if readings := given_readings(run):
        run.curves["FTEMP"], found = _from_readings(run, readings)
    elif _log_kind(run) == "static" and not run.settings.is_given("temperature.gradient"):
        run.curves["FTEMP"], found = _from_log(run)
    else:
        run.curves["FTEMP"], found = _from_gradient(run)
    run.keep(found)


def _surface_depth(run: Run) -> float:
    """The vertical depth of the ground or the sea bed."""
    datum, ground = find_site(run)
    if ground is not None and datum is not None and datum >= ground:
        offer = (datum - ground) / run.well.metres_per_unit, Origin.HEADER, "from the elevations"
    else:
        offer = 0.0, Origin.DEFAULT, "the depth datum"
    return float(
        run.settings.choose("temperature.surface_depth", *offer) * run.well.metres_per_unit
    )


def _surface_temperature(run: Run) -> float:
    stated, (_, ground) = run.well.facts.surface_temperature, find_site(run)
    if stated is not None:
        offer = stated, Origin.HEADER, ""
    elif ground is not None and ground < 0:
        offer = geotherm.SEA_BED_TEMPERATURE, Origin.DEFAULT, "usual at the sea bed"
    else:
        offer = geotherm.GROUND_TEMPERATURE, Origin.DEFAULT, "usual in a temperate climate"
    # Provisional, so that a second run does not take a guess for something that the user knows.
    return float(run.settings.choose("temperature.surface", *offer, provisional=True))


def _evidence(run: Run, basis: Basis, surface: float, measured: Sequence[float]) -> Evidence:
    """``measured`` are the depths along the hole at which temperature is known."""
    error = geotherm.SURFACE_ERRORS[not run.settings.is_chosen("temperature.surface")]
    vertical = vertical_depth_at(run, np.array(measured))
    span = (float(vertical.min()), float(vertical.max())) if len(vertical) else ()
    return Evidence(basis, _surface_depth(run), surface, error, *span)


def _from_readings(run: Run, readings: list[Reading]) -> tuple[Array, FormationTemperature]:
    depth = vertical_depth_at(run, np.array([reading.depth for reading in readings]))
    temperature = np.array([reading.temperature for reading in readings])
    order = np.argsort(depth)
    depth, temperature = depth[order], temperature[order]
    top, surface = _surface_depth(run), _surface_temperature(run)
    if top < depth[0]:
        depth, temperature = np.append(top, depth), np.append(surface, temperature)
    gradient = geothermal_gradient(depth, temperature)
    if np.isnan(gradient):
        gradient = DEFAULT_GRADIENT
    run.notes.inform(
        STAGE,
        "Formation temperature runs straight from the surface through each of "
        f"temperature.readings, and on at {gradient:.1f} °C/km below the last.",
    )
    if not is_credible_gradient(gradient):
        run.notes.warn(
            STAGE,
            f"temperature.readings imply {gradient:.1f} °C/km, which is hardly credible. Their "
            f"depths are read in {run.well.depth_unit} and their temperatures in °C.",
        )
    else:
        _doubt_fahrenheit(run, depth[-1] - top, temperature[-1], surface)
    if run.settings.is_given("temperature.gradient"):
        run.settings.get("temperature.gradient")  # Stays in the written recipe, like its note.
        run.notes.warn(STAGE, "temperature.gradient is not used: the readings take precedence.")
    curve = extend_profile(run.vertical_depth, depth, temperature, gradient)
    sound = [reading for reading in readings if reading.source != "uncorrected"]
    basis: Basis = "readings" if sound else "mud"
    evidence = _evidence(run, basis, surface, [one.depth for one in sound or readings])
    return curve, FormationTemperature("readings", gradient, evidence, readings)


def _doubt_fahrenheit(run: Run, below: float, reading: float, surface: float) -> None:
    """Warn of a reading that is hot for its depth below the ground, but ordinary as °F."""
    if other := geotherm.gradient_if_fahrenheit(below, reading, surface):
        gradient = gradient_through(below, reading, surface)
        run.notes.warn(
            STAGE,
            f"temperature.readings are read in °C, and imply {gradient:.0f} °C/km, as in a "
            f"geothermal field. In °F they would imply {other:.0f} °C/km: check their unit.",
        )


def _log_kind(run: Run) -> str | None:
    """Whether TEMP is a static log or mud temperature; None if there is none to use."""
    log = run.log("TEMP")
    live = np.isfinite(log)
    if live.sum() < 2:
        return None
    files = {source.file for source in run.well.sources if source.role == "TEMP"}
    beside = {source.role for source in run.well.sources if source.file in files}
    if OPEN_HOLE_CURVES & (beside or set(run.well.curves)):
        kind, reason = "mud", "recorded with open-hole logs"
    elif not geotherm.shows_gradient(run.vertical_depth[wet := _below_water(run)], log[wet]):
        kind, reason = "mud", "it shows no credible gradient"
    else:
        kind, reason = "static", "a run of its own, with a credible gradient"
    return run.settings.choose("temperature.log", kind, Origin.PICKED, reason)


def _below_water(run: Run) -> Mask:
    """Where TEMP was logged in water, by a probe that had caught up with it."""
    key, live = "temperature.water_level", np.isfinite(run.log("TEMP"))
    vertical, log, unit = run.vertical_depth[live], run.log("TEMP")[live], run.well.metres_per_unit
    if (row := geotherm.water_level(vertical, log)) is not None:
        run.settings.choose(key, run.depth[live][row] / unit, Origin.PICKED, "a step in TEMP")
    level = run.settings.get(key)
    if level is None or level * unit <= run.depth[live][0]:
        return live
    top = float(vertical_depth_at(run, np.array(level * unit)))
    wet = live & (run.vertical_depth >= geotherm.settled_depth(vertical, log, top))
    if wet.sum() < 2:
        cause = f"{key}, {level:g} {run.well.depth_unit}, lies below the temperature log."
        raise PetroError(cause, "Correct it, or leave the log out with --ignore TEMP.")
    return wet


def _from_log(run: Run) -> tuple[Array, FormationTemperature]:
    live, depth = _below_water(run), run.vertical_depth
    log = np.where(live, run.log("TEMP"), np.nan)
    if (dry := np.isfinite(run.log("TEMP")) & ~live).any():
        run.notes.inform(
            STAGE,
            f"TEMP is not used at {run.describe(dry)}: the probe was above the water level, or had "
            "just entered the water. Set temperature.water_level if that is wrong.",
        )
    gradient = geothermal_gradient(depth[live], log[live])
    curve = geotherm.completed_log(run.depth, depth, log, gradient)
    logged = run.well.describe_interval(*run.depth[live][[0, -1]])
    run.notes.inform(
        STAGE,
        f"Formation temperature is the temperature log ({logged}, {gradient:.1f} °C/km on "
        "average), taken to be of a well at rest. If it was run soon after drilling or flow, set "
        'temperature.log = "mud".',
    )
    below = depth[live][0] - _surface_depth(run)
    surface = log[live][0] - np.nan_to_num(gradient) * below / METRES_PER_KILOMETRE
    evidence = _evidence(run, "log", float(surface), run.depth[live].tolist())
    return curve, FormationTemperature("log", gradient, evidence, log=log)


def _from_gradient(run: Run) -> tuple[Array, FormationTemperature]:
    top = _surface_depth(run)
    found = [header_reading(run), mud_reading(run) if _log_kind(run) == "mud" else None]
    evidence = [
        (float(vertical_depth_at(run, np.array(reading.depth))) - top, reading)
        for reading in filter(None, found)
    ]
    readings: list[Reading] = []
    if shallow := _through_shallow_reading(run, evidence):
        surface, gradient = shallow
    else:
        surface = _surface_temperature(run)
        gradient, readings = _choose_gradient(run, _steepest(run, evidence, surface))
    if not is_credible_gradient(gradient):
        run.notes.warn(STAGE, f"temperature.gradient is {gradient:g} °C/km: is that its unit?")
    curve = geotherm.linear_profile(run.vertical_depth - top, surface, gradient)
    is_assumed = run.settings.origin("temperature.gradient") is Origin.DEFAULT
    basis: Basis = "mud" if readings else "default" if is_assumed else "recipe"
    support = _evidence(run, basis, surface, [reading.depth for reading in readings])
    return curve, FormationTemperature("gradient", gradient, support, readings)


def _through_shallow_reading(
    run: Run, evidence: list[tuple[float, Reading]]
) -> tuple[float, float] | None:
    """The surface temperature and the gradient, where even the deepest reading is shallow."""
    keys, settings = ("temperature.surface", "temperature.gradient"), run.settings
    if not evidence or {settings.recipe.source(key) for key in keys} - {None, "written"}:
        return None
    below, reading = max(evidence, key=lambda pair: pair[0])
    surface = geotherm.surface_from_shallow(below, reading.temperature)
    if surface is None:
        return None
    origin = Origin.HEADER if reading.source == "header" else Origin.PICKED
    surface = settings.choose(keys[0], surface, origin, f"to meet {_describe(run, reading)}")
    gradient = settings.choose(keys[1], DEFAULT_GRADIENT, Origin.DEFAULT, "a world average")
    if settings.origin(keys[1]) is Origin.DEFAULT:
        run.notes.inform(
            STAGE,
            f"The deepest temperature, {_describe(run, reading)}, is too shallow to give a "
            f"gradient, so {gradient:g} °C/km is assumed. Set temperature.gradient or "
            "temperature.readings.",
        )
    return surface, gradient


def _steepest(
    run: Run, evidence: list[tuple[float, Reading]], surface: float
) -> tuple[float, Reading] | None:
    """Mud cools the bottom of the hole, so the warmest evidence is nearest the truth."""
    offers = []
    for below, reading in evidence:
        implied = gradient_through(below, reading.temperature, surface)
        if is_credible_gradient(implied):
            offers.append((implied, reading))
        else:
            text = f"{_describe(run, reading)} is not used: it implies {implied:.0f} °C/km."
            run.notes.inform(STAGE, text[0].upper() + text[1:])
    return max(offers, key=lambda offer: offer[0], default=None)


def _choose_gradient(run: Run, offer: tuple[float, Reading] | None) -> tuple[float, list[Reading]]:
    key = "temperature.gradient"
    if offer is None:
        gradient = run.settings.choose(key, DEFAULT_GRADIENT, Origin.DEFAULT, "a world average")
        if run.settings.origin(key) is Origin.DEFAULT:
            run.notes.inform(
                STAGE,
                f"The well has no usable temperature, so {gradient:g} °C/km is assumed. Set "
                "temperature.gradient or temperature.readings.",
            )
        return gradient, []
    implied, reading = offer
    origin = Origin.HEADER if reading.source == "header" else Origin.PICKED
    gradient = run.settings.choose(key, implied, origin, f"through {_describe(run, reading)}")
    if run.settings.origin(key) is not origin:
        return gradient, []
    run.notes.inform(
        STAGE,
        f"Formation temperature rises at {gradient:.1f} °C/km, through {_describe(run, reading)}. "
        "That is mud temperature, so the rock is probably some degrees warmer; timed "
        "temperature.readings allow a correction.",
    )
    return gradient, [reading]


def _describe(run: Run, reading: Reading) -> str:
    source = "the header's" if reading.source == "header" else "the TEMP curve's"
    return f"{source} {reading.temperature:.1f} °C at {run.well.describe_depth(reading.depth)}"
