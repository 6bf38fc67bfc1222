"""The carbonate gas workflow (Paulik, Márton and Darabos 1981): a weighted mean of porosities."""

import numpy as np

from petro.base.arrays import Array, Mask, divide, smooth
from petro.base.curves import VOLUME_PREFIX
from petro.lithology.parameters import density_porosity, sonic_porosity
from petro.reservoir import apparent_porosity
from petro.reservoir.hydrocarbon import flushed_saturation
from petro.reservoir.pay import weighted_mean
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.carbonate import checks as carbonate_checks
from petro.studies.interpret.steps.carbonate.beds import Beds, find_beds
from petro.studies.interpret.steps.carbonate.contact import find_contact, mark_gas
from petro.studies.interpret.steps.carbonate.invasion import Invasion, find_invasion
from petro.studies.interpret.steps.fluids.saturation import add_saturation
from petro.studies.interpret.steps.fluids.water import (
    filtrate_resistivity,
    rock_exponents,
)

APPARENT = ("PHIT_SONIC", "PHIT_FLUSHED", "PHIT_DENSITY")
_MOST_POROUS = 0.5  # A log that implies more is reading mud, or has skipped a cycle.
_ITERATIONS = 3  # Each leaves under a fifth of the error before it.
_PAD_SMOOTHING = 0.5  # m: brings the flushed-zone pad to the sonic's resolution.


def weigh_porosity(run: Run) -> None:
    """Mark the beds, correct RT, and make a first porosity, as if gas had left no residue."""
    if "PHIT" not in run.curves:
        return
    find_invasion(run, find_beds(run))
    mark_gas(run, np.zeros(len(run.depth), dtype=bool))
    reweigh_porosity(run)


def suggest_contact(run: Run) -> None:
    """Find the contact, then iterate porosity and saturation, since each depends on the other."""
    beds = run.finding(Beds)
    if beds is None:
        return
    if "SW" in run.curves:
        _iterate(run)
        find_contact(run)
        _iterate(run)
    elif np.isnan(run.along("carbonate_gas.contact")).all():
        del run.curves["GAS"]
    if beds.rows:
        apparent = np.array([run.curve(name) for name in APPARENT])
        carbonate_checks.check_porosity(run, beds.mask, apparent, porosity_weights(run))
        carbonate_checks.check_constants(run, beds.mask)


def reweigh_porosity(run: Run) -> None:
    """Make RT_TRUE and the beds' porosity from ``run.logs``, and fit the solids round it."""
    beds, invasion = run.finding(Beds), run.finding(Invasion)
    if beds is None:
        return
    if "RT" in run.logs:
        run.curves["RT_TRUE"] = run.logs["RT"] * (invasion.ratio if invasion else np.nan)
    apparent = np.array([_from_sonic(run), _from_flushed_zone(run), _from_density(run)])
    apparent[~(beds.mask & (apparent <= _MOST_POROUS))] = np.nan
    for name, values in zip(APPARENT, apparent, strict=True):
        if name in run.curves or np.isfinite(values).any():
            run.curves[name] = values
    porosity = weighted_mean(apparent, porosity_weights(run))
    _replace_porosity(run, porosity, np.isfinite(porosity))


def porosity_weights(run: Run) -> Array:
    """The weight of each of ``APPARENT`` at each depth (3 × samples)."""
    weights, gas = np.empty((len(APPARENT), len(run.depth))), run.flag("GAS")
    for zone in run.zones:
        above, below = (
            np.c_[run.settings.get(f"carbonate_gas.{fluid}_weights", zone.name)]
            for fluid in ("gas", "water")
        )
        weights[:, zone.rows] = np.where(gas[zone.rows], above, below)
    weights[1:, run.flag("BADHOLE")] *= run.settings.get("carbonate_gas.bad_hole_weight")
    return weights


def _iterate(run: Run) -> None:
    for _ in range(_ITERATIONS):
        reweigh_porosity(run)
        add_saturation(run)


def _matrix(run: Run, response: str) -> Array:
    """What a log reads in the solved minerals, shale apart; in pure shale, in the first of them."""
    volumes = {name: volume for name, volume in run.volumes.items() if name != "shale"}
    readings = np.c_[[getattr(run.minerals[name], response) for name in volumes]]
    shares = np.array(list(volumes.values()))
    mean = divide(np.sum(readings * shares, axis=0), shares.sum(axis=0))
    return np.nan_to_num(mean, nan=readings[0, 0])


def _from_sonic(run: Run) -> Array:
    given = run.along("carbonate_gas.matrix_slowness")
    matrix = np.where(np.isfinite(given), given, _matrix(run, "slowness"))
    fluid = run.along("carbonate_gas.fluid_slowness")
    return np.maximum(sonic_porosity(run.log("DT"), matrix, fluid), 0)


def _from_flushed_zone(run: Run) -> Array:
    saturation = np.nan_to_num(flushed_saturation(run.curve("SW")), nan=1.0)
    given = run.along("carbonate_gas.flushed_saturation")
    saturation = np.where(run.flag("GAS") & np.isfinite(given), given, saturation)
    flushed = np.exp(smooth(run.depth, np.log(run.log("RXO")), _PAD_SMOOTHING))
    filtrate = filtrate_resistivity(run, run.curves["FTEMP"])
    wet, porosity = (
        apparent_porosity.flushed_porosity(flushed, filtrate, share, rock_exponents(run))
        for share in (1.0, saturation)
    )
    # Were credibility judged with Sxo, the reading would drop in and out as the iteration went.
    return np.where(wet < _MOST_POROUS, np.minimum(porosity, _MOST_POROUS), np.nan)


def _from_density(run: Run) -> Array:
    fluid, hydrogen = run.settings.get("lithology.fluid_density"), _matrix(run, "neutron")
    return apparent_porosity.density_neutron_porosity(
        density_porosity(run.log("RHOB"), _matrix(run, "density"), fluid),
        divide(run.log("NPHI") - hydrogen, 1 - hydrogen),
    )


def _replace_porosity(run: Run, porosity: Array, where: Mask) -> None:
    """With no shale correction PHIE is PHIT, and the solids share the rest as they did."""
    solids = run.volumes
    where = where & (sum(solids.values()) > 0)
    scale = np.where(where, divide(1 - porosity, sum(solids.values())), 1.0)
    run.curves |= {VOLUME_PREFIX + name.upper(): scale * share for name, share in solids.items()}
    run.curves |= {name: np.where(where, porosity, run.curves[name]) for name in ("PHIT", "PHIE")}
    # These are of the solver's porosity, which took the gas for water and is no longer used.
    stale = [name for name in run.curves if name == "MISFIT" or name.endswith("_MODEL")]
    run.curves |= {name: np.where(where, np.nan, run.curves[name]) for name in stale}
