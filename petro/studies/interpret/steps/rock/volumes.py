"""Porosity and the volumes of the minerals, from the logs that are live at each depth."""

from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, Mask, divide, filled
from petro.base.curves import VOLUME_PREFIX
from petro.base.frozen import frozen
from petro.lithology.parameters import CLASTIC_GRAIN_DENSITY, density_porosity
from petro.lithology.porosity import ABSORPTION, DENSITY, NEUTRON, SLOWNESS, ShalyLogs
from petro.reservoir import hydrocarbon
from petro.reservoir.shale import effective_porosity
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.saturation import archie, flushed_logs
from petro.studies.interpret.steps.picks.rock import rock_picks
from petro.studies.interpret.steps.rock import responses
from petro.studies.interpret.steps.rock.organic import kerogen_volume

LOGS = ("RHOB", "NPHI", "DT", "U")


@frozen
class ToolResponses:
    """What the logs read in each mineral and in water."""

    key: ClassVar[str] = "volumes"
    responses: dict[str, Array]
    crossover: Array
    """Density less neutron porosity, with the minerals and the shale allowed for."""

    def summary(self) -> dict[str, Any]:
        named = self.responses.items()
        return {"responses": {name: dict(zip(LOGS, row, strict=True)) for name, row in named}}


@frozen
class GasPick:
    key: ClassVar[str] = "gas"
    seen: Mask
    possible: Mask
    """Porous rock that is neither wet nor shale."""

    def summary(self) -> dict[str, Any]:
        return {"share_of_samples": self.seen.mean()}


@frozen
class FluidCorrection:
    """What hydrocarbon adds to the density and neutron readings."""

    key: ClassVar[str] = "fluid_correction"
    density: Array
    neutron: Array
    porosity_change: Array

    def summary(self) -> dict[str, Any]:
        return {"largest_porosity_change": np.nanmax(np.abs(self.porosity_change), initial=0)}


@frozen
class _Rock:
    shares: dict[str, Array]
    matrix: Array
    """What each log reads in that mix of minerals."""
    porosity: Array
    """Outside the shale; it may be below zero."""


def from_minerals(run: Run, hydrocarbon_factor: float = 1.0) -> None:
    """The weighted mean of density, neutron and sonic porosity, corrected for shale and fluid."""
    if not {"RHOB", "NPHI", "DT"} & set(run.logs):
        return
    shale, sets = filled(run.curve("VSH")), responses.mineral_sets(run)
    pure = {name: responses.readings_of(run, name) for names in sets for name in names}
    logs, shale_porosity = responses.shaly_logs(run, shale), responses.shale_porosity(run)
    bound = shale * shale_porosity
    rock = as_wet = _solve(logs, sets, pure)
    crossover = np.subtract(*(logs.apparent_porosity(n, rock.matrix) for n in (DENSITY, NEUTRON)))
    run.keep(ToolResponses(pure | {"water": logs.water}, crossover))
    if gas := run.finding(GasPick):
        changes = hydrocarbon_factor * _fluid_changes(run, gas, rock.porosity, bound, crossover)
        if changes.any():
            density, neutron, *others = logs.readings
            logs = replace(logs, readings=[density - changes[0], neutron - changes[1], *others])
            rock = _solve(logs, sets, pure)
        run.keep(FluidCorrection(changes[0], changes[1], rock.porosity - as_wet.porosity))
    total = rock.porosity + bound
    if "TOC" in run.curves and "kerogen" not in pure:
        run.curves[_column("kerogen")] = kerogen_volume(run)
        # The shale point already allows for the carbon of lean shale, which the offset stands for.
        kerogen = kerogen_volume(run, np.maximum(run.along("organic.offset"), 0))
        total -= kerogen * density_porosity(run.minerals["kerogen"].density, CLASTIC_GRAIN_DENSITY)
    if "VSH" in run.curves:  # Neutron and sonic take a shale of unknown volume for pores.
        total[np.isnan(run.curves["VSH"]) & np.isnan(logs.readings[DENSITY])] = np.nan
    total = total.clip(0, 1)
    _write_volumes(run, rock.shares, total, effective_porosity(total, shale, shale_porosity))
    # In a trial, only the NMR's test for gas and the user's equations could read the misfit.
    if not run.is_trial or "PHIT_NMR" in run.curves or run.settings.recipe.equation_tables:
        _add_misfit(run, logs, rock)


def from_density(run: Run) -> None:
    """Φ_t = (ρ_ma − ρ_b)/(ρ_ma − ρ_f), with the first mineral; and Φ_e = Φ_t − V_sh Φ_sh."""
    if "RHOB" not in run.logs:
        return
    fluid, shale = run.settings.get("lithology.fluid_density"), filled(run.curve("VSH"))
    density = responses.matched(run, "RHOB")
    total = density_porosity(density, responses.matrix_density(run), fluid).clip(0, 1)
    shares: dict[str, Array] = {}
    for names, rows in responses.mineral_sets(run).items():
        shares[names[0]] = shares.get(names[0], 0.0) + rows * 1.0
    _write_volumes(run, shares, total, np.maximum(total - shale * responses.shale_porosity(run), 0))


def _solve(logs: ShalyLogs, sets: dict[tuple[str, ...], Mask], pure: dict[str, Array]) -> _Rock:
    table = np.zeros((len(pure), len(logs.shale_volume)))
    shares: dict[str, Array] = dict(zip(pure, table, strict=True))
    for names, rows in sets.items():
        found = logs.mineral_shares(np.array([pure[name] for name in names]), rows)
        for name, share in zip(names, found, strict=True):
            shares[name][rows] = share
    matrix = np.transpose(list(pure.values())) @ table
    return _Rock(shares, matrix, logs.porosity(matrix))


def _fluid_changes(run: Run, pick: GasPick, porosity: Array, bound: Array, seen: Array) -> Array:
    """Write GAS and BVRH, and return what that hydrocarbon adds to density and neutron.

    The saturation here is Archie's, on the porosity before this correction.
    """
    get, total = run.settings.get, np.maximum(porosity + bound, 0)
    found = pick.seen & run.where("saturation.hydrocarbon", "auto")
    declared = run.where("saturation.hydrocarbon", "gas")
    if "RW" in run.curves or found.any():
        run.curves["GAS"] = np.where(np.isfinite(total), found | declared, np.nan)
    gas = found | (declared & pick.possible)
    density = np.where(gas, get("saturation.gas_density"), get("saturation.oil_density"))
    per_volume = np.array(hydrocarbon.log_changes(density, get("lithology.fluid_density")))
    water = archie(run, total, run.log("RT"), run.curve("RW"))
    flushed = archie(run, total, *flushed_logs(run))
    volume = hydrocarbon.residual_volume(total, np.maximum(porosity, 0), water, flushed)
    measured = hydrocarbon.gas_volume(seen, hydrocarbon.crossover(*per_volume), total, water)
    volume = np.where(gas & np.isfinite(measured), measured, volume)
    volume[run.where("saturation.hydrocarbon", "none")] = 0
    if volume.any():
        run.curves["BVRH"] = np.where(np.isfinite(total), volume, np.nan)
    return np.asarray(volume * per_volume)


def _write_volumes(run: Run, shares: dict[str, Array], total: Array, effective: Array) -> None:
    """Where the shale volume is unknown, only the total porosity is given."""
    shale = np.minimum(run.curves.get("VSH", 0.0), 1 - effective)
    effective = np.where(np.isfinite(shale), effective, np.nan)
    volumes: dict[str, Array] = {
        name: share * (1 - effective - shale) for name, share in shares.items()
    }
    kerogen = np.minimum(run.curves.get(_column("kerogen"), 0.0), shale)
    volumes["shale"] = shale - kerogen
    if _column("kerogen") in run.curves:
        volumes["kerogen"] = kerogen
    pure = rock_picks(run).pure
    usual = run.settings.get("lithology.minerals")
    volumes |= {name: 0 * effective for name in (*usual, *pure) if name not in volumes}
    curves = {_column(name): volume for name, volume in volumes.items()}
    curves |= {"PHIT": total, "PHIE": effective}
    for mineral, where in pure.items():
        for name, values in curves.items():
            values[where] = name == _column(mineral)
    run.curves.update(curves)


def _add_misfit(run: Run, logs: ShalyLogs, rock: _Rock) -> None:
    squares, count = np.zeros((2, len(run.depth)))
    models = {}
    for log, name in enumerate(("RHOB", "NPHI", "DT", "PEF")):
        if name not in run.logs:
            continue
        residual = logs.residual(log, rock.matrix, rock.porosity)
        for where in rock_picks(run).pure.values():
            residual[where] = np.nan
        squares += filled(residual / logs.errors[log]) ** 2
        count += np.isfinite(residual)
        if log == SLOWNESS:
            models["DT_MODEL"] = run.logs[name] + residual * responses.sonic_compaction(run)
        elif log != ABSORPTION:
            models[f"{name}_MODEL"] = responses.matched(run, name) + residual
        elif "RHOB" in run.logs:
            models["PEF_MODEL"] = responses.matched(run, name) + residual / logs.readings[DENSITY]
    run.curves.update(MISFIT=np.sqrt(divide(squares, count)), **models)


def _column(mineral: str) -> str:
    return VOLUME_PREFIX + mineral.upper()
