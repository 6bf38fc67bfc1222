"""Gather the logs, the minerals and the shale point for the sums of porosity."""

from collections import defaultdict
from dataclasses import fields, replace

import numpy as np

from petro.base.arrays import Array, Mask
from petro.base.errors import PetroError
from petro.lithology import porosity
from petro.lithology.minerals import Mineral
from petro.lithology.parameters import compaction_factor
from petro.lithology.porosity import ShalyLogs
from petro.reservoir.shale import water_fraction
from petro.studies.interpret.run import Run, worked_once
from petro.studies.interpret.steps.logs.intervals import division_of
from petro.studies.interpret.steps.picks.rock import rock_picks

_ERRORS = ("density", "neutron", "slowness", "absorption")
_MINERALS = "lithology.minerals"


def matched(run: Run, name: str) -> Array:
    """A nuclear log, averaged within each zone to the resolution of the other tools.

    Combined as they are, the logs would show false minerals and false pay at every bed boundary.
    """
    length = run.settings.get("lithology.resolution")
    if name not in run.logs or not length:
        return run.log(name)
    return np.concatenate([run.smooth_log(name, length, zone.rows) for zone in run.zones])


@worked_once
def shale_porosity(run: Run) -> Array:
    """By density alone it is the density porosity of the shale point, as the textbook has it."""
    grains = run.along("shale.grain_density") if not _is_plain(run) else matrix_density(run)
    fluid = run.settings.get("lithology.fluid_density")
    return water_fraction(run.along("shale.density"), grains, fluid)


def _is_plain(run: Run) -> bool:
    return bool(run.settings.get("lithology.method") == "density")


def matrix_density(run: Run) -> Array:
    """Of the first mineral at each depth."""
    density = np.empty(len(run.depth))
    for names, rows in mineral_sets(run).items():
        density[rows] = readings_of(run, names[0])[porosity.DENSITY]
    return density


@worked_once
def sonic_compaction(run: Run) -> Array:
    if "DT" not in run.logs:
        return np.ones(len(run.depth))
    return compaction_factor(run.along("shale.slowness"))


def shaly_logs(run: Run, shale_volume: Array) -> ShalyLogs:
    """In bad hole the pad tools are set aside, if the neutron or the sonic can stand in."""
    get, compaction = run.settings.get, sonic_compaction(run)
    density, neutron, slowness = matched(run, "RHOB"), matched(run, "NPHI"), run.log("DT")
    is_spoiled = run.flag("BADHOLE") & (np.isfinite(neutron) | np.isfinite(slowness))
    density = np.where(is_spoiled, np.nan, density)
    readings = [density, neutron, slowness, matched(run, "PEF") * density]
    shale = [
        run.along("shale.density"),
        run.along("shale.neutron") if "NPHI" in run.logs else neutron,
        run.along("shale.slowness") if "DT" in run.logs else slowness,
        porosity.SHALE_ABSORPTION * (1 - shale_porosity(run)),
    ]
    for values in (readings, shale):
        values[porosity.SLOWNESS] = porosity.compacted(values[porosity.SLOWNESS], compaction)
    water = porosity.water_readings(get("lithology.fluid_density"))
    errors = np.array([get(f"lithology.{name}_error") for name in _ERRORS])
    return ShalyLogs(readings, shale_volume, shale, water, errors)


def readings_of(run: Run, mineral: str) -> Array:
    """What the logs read in a mineral."""
    known = [name for name in run.minerals if name != "shale"]
    if mineral not in known:
        raise PetroError(
            f"{_MINERALS} names {mineral!r}, which is not a known mineral.",
            f"Choose from {', '.join(known)}, or describe it in lithology.define.",
        )
    shift = run.settings.get("lithology.density_shift")
    return porosity.mineral_readings(run.minerals[mineral], shift)


def mineral_sets(run: Run) -> dict[tuple[str, ...], Mask]:
    """Each list of minerals, with the depths at which it is solved for."""
    picked = np.zeros(len(run.depth), dtype=bool)
    found: dict[tuple[str, ...], Mask] = defaultdict(lambda: np.zeros(len(picked), dtype=bool))
    for zone in run.zones:
        names = tuple(dict.fromkeys(run.settings.get(_MINERALS, zone.name)))
        (picked if run.is_picked(_MINERALS, zone.name) else found[names])[zone.rows] = True
    cemented = rock_picks(run).cemented & picked
    kinds = run.picks[_MINERALS].values[division_of(run).starts]
    for kind in dict.fromkeys(kinds.tolist()):
        rows = picked & division_of(run).spread(kinds == kind)
        streaks = cemented & rows & (kind == "quartz")
        found[tuple(kind.split())] |= rows & ~streaks
        found["calcite",] |= streaks
    return {names: rows for names, rows in found.items() if rows.any()}


def define_minerals(run: Run) -> None:
    """Add the user's minerals to those of the run."""
    properties = [field.name for field in fields(Mineral) if field.name != "name"]
    for name, responses in run.settings.get("lithology.define").items():
        given = responses.model_dump(exclude_none=True)
        if name in run.minerals:
            run.minerals[name] = replace(run.minerals[name], **given)
            continue
        needed = [key for key in ("density", "neutron", "slowness") if key not in given]
        if needed:
            cause = f"lithology.define.{name} lacks {', '.join(needed)}."
            raise PetroError(cause, "A new mineral needs its density, neutron and slowness.")
        if "photoelectric" not in given and "PEF" in run.logs:
            cause = f"lithology.define.{name} lacks photoelectric, and the well has a PEF log."
            raise PetroError(cause, "Give it, or leave the log out with --ignore PEF.")
        if lent := [key for key in properties if key not in {*given, "photoelectric"}]:
            run.notes.warn(
                "lithology", f"Mineral {name} takes these from quartz: {', '.join(lent)}."
            )
        run.minerals[name] = replace(run.minerals["quartz"], name=name, **given)
