"""What a geothermal or water engineer asks of each zone: its water, its flow and its heat."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from petro.base.arrays import Array, Mask, quantile, smooth
from petro.base.curves import CLEAN_VOLUME
from petro.base.notes import Origin
from petro.reservoir.pay import weighted_mean
from petro.reservoir.water import ROOM_TEMPERATURE, resistivity_at_temperature
from petro.rockphysics import fluids
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.pay import table_rows
from petro.studies.interpret.steps.fluids.saturation import sand_alone
from petro.studies.interpret.steps.fluids.water import apparent_water_resistivity
from petro.studies.interpret.steps.heat.aquifer import Aquifers
from petro.studies.interpret.steps.heat.conductivity import solid_volumes
from petro.studies.interpret.steps.heat.doublet import Aquifer, add_doublets
from petro.studies.interpret.steps.heat.flow_tests import STAGE, scale_to_tests
from petro.studies.interpret.steps.heat.temperature import temperature_evidence
from petro.studies.interpret.steps.own import is_own
from petro.studies.interpret.thickness import sample_thickness
from petro.studies.interpret.zones import WHOLE_WELL
from petro.thermal import aquifer
from petro.thermal.brine import HYDROSTATIC, brine_density, brine_viscosity
from petro.thermal.from_logs import heat_capacity_log

_PPM = 1e6
_MILLIDARCIES = 1000.0
_SHARED_COLUMNS = ("GROSS", "NET", "PHIT", "TC_MEAN")
_WEAK_TEMPERATURES = {
    "default": "The well has no measured temperature at depth, so an average gradient is assumed.",
    "mud": "Temperature rests on a reading in the mud, so the rock is probably warmer.",
}


@dataclass(frozen=True, eq=False)
class _Samples:
    """What the zones' rows are summed from."""

    thickness: Array
    """Vertical, in metres."""
    suspect: Mask
    """Where the resistivity may be that of hydrocarbon."""
    sampled: Mask
    """Where the salinity is given, and so does not rest on the temperature."""
    cored: Mask
    """Where permeability follows core or the recipe."""
    viscosity: Array
    kh: Array
    transmissivity: Array
    """Each sample's share, from the logs alone, in D·m and m²/d."""
    scale: Array
    """The factor on those from a test; NaN where there is none."""


def sum_aquifers(run: Run) -> None:
    run.settings.get("aquifer.enabled")
    salinity, suspect, sampled = _salinity(run)
    for name, values in (("SALINITY", salinity), ("HEAT_CAPACITY", _heat_capacity(run))):
        if np.isfinite(values).any():
            run.curves[name] = values
    thickness = sample_thickness(run) * run.well.metres_per_unit
    permeability = run.curve("PERM_MEAN")
    net, (viscosity, density) = run.curve("NET") * thickness, _water(run)
    kh = permeability * net / _MILLIDARCIES
    flow = aquifer.hydraulic_conductivity(permeability, viscosity, density) * net
    scale = scale_to_tests(run, kh, flow)
    if np.isfinite(scale).any():
        run.curves["PERM_TESTED"] = permeability * scale
    cored = _is_calibrated(run) & np.isfinite(permeability)
    samples = _Samples(thickness, suspect, sampled, cored, viscosity, kh, flow, scale)
    for rows, row in table_rows(run):
        columns = _columns(run, samples, rows)
        row |= columns
    # The whole well's row comes last.
    run.keep(Aquifers({name: row.get(name, np.nan) for name in (*_SHARED_COLUMNS, *columns)}))
    _explain(run, samples)
    add_doublets(run, _aquifers(run, samples))


def _is_calibrated(run: Run) -> Mask:
    fitted = run.where("permeability.method", "regression")
    if run.settings.origin("permeability.slope") is not Origin.DEFAULT:
        fitted = fitted | run.where("permeability.method", "line")
    return (fitted & ~run.flag("PERM_EXTRAPOLATED")) | is_own(run, "PERM")


def _salinity(run: Run) -> tuple[Array, Mask, Mask]:
    """The salinity in ppm, where it may be hydrocarbon instead, and where it was sampled."""
    temperature = run.curves["FTEMP"]
    clean = run.flag("NET") & ~(run.curve("VSH") > CLEAN_VOLUME) & ~run.flag("BADHOLE")
    apparent = np.where(clean, run.log("RT"), np.nan)
    if np.isfinite(apparent).any():
        apparent = np.where(clean, apparent_water_resistivity(run), np.nan)
        apparent = np.exp(smooth(run.depth, np.log(np.maximum(apparent, 1e-6)), 1.0))
    measured_at = run.along("saturation.rw_temperature")
    is_sampled = np.isfinite(run.along("saturation.rw") + measured_at)
    measured_at = np.where(np.isnan(measured_at), temperature, measured_at)
    stated = resistivity_at_temperature(run.along("saturation.rw"), measured_at, ROOM_TEMPERATURE)
    resistivity = np.where(np.isnan(stated), apparent, stated)
    sampled = run.along("aquifer.salinity")
    found = _PPM * fluids.salinity_from_resistivity(resistivity)
    given = np.isfinite(sampled) | np.isfinite(stated)
    suspect = aquifer.more_resistive_than_neighbours(run.depth, apparent) & ~given
    return np.where(np.isnan(sampled), found, sampled), suspect, is_sampled | np.isfinite(sampled)


def _heat_capacity(run: Run) -> Array:
    if not (run.volumes and "PHIE" in run.curves):
        return np.full(len(run.depth), np.nan)
    return heat_capacity_log(*solid_volumes(run), run.curves["FTEMP"])


def _water(run: Run) -> tuple[Array, Array]:
    """The viscosity (mPa·s) and density (g/cm³) of each interval's water; fresh if unknown."""
    salt = np.zeros(len(run.depth))
    salinity = run.curve("SALINITY") / _PPM
    for unit in run.zones + run.intervals:  # An interval without a value keeps its zone's.
        if np.isfinite(found := quantile(salinity[unit.rows], 0.5)):
            salt[unit.rows] = found
    state = run.curves["FTEMP"], salt, HYDROSTATIC * run.vertical_depth
    return brine_viscosity(*state), brine_density(*state) / 1000


def _columns(run: Run, samples: _Samples, rows: slice | Mask) -> dict[str, Any]:
    scale, salinity = np.nan_to_num(samples.scale[rows], nan=1.0), run.curve("SALINITY")[rows]
    thickness, has_salinity = samples.thickness[rows], np.isfinite(salinity)
    has_kh = np.isfinite(samples.kh[rows]).any() or (run.curve("NET")[rows] == 0).any()
    is_salted = thickness[has_salinity].sum() >= aquifer.LEAST_SAMPLED
    has_water, has_heat = _is_water(run, samples, rows), _has_temperature(run, samples, rows)
    firm_kh = _has_permeability(run, samples, rows) and has_water
    firm_salt = has_water and (has_heat or aquifer.is_mostly(samples.sampled[rows], has_salinity))
    is_tight = not run.flag("NET")[rows].any()

    def total(shares: Array) -> float:
        return float(np.nansum(shares)) if has_kh else np.nan

    tested = {"KH_LOGS": total(samples.kh[rows])} if np.isfinite(samples.scale).any() else {}
    return {
        "KH": total(samples.kh[rows] * scale),
        **tested,
        "KH_STATUS": _status(has_kh, firm_kh),
        "TRANSMISSIVITY": total(samples.transmissivity[rows] * scale),
        "TRANSMISSIVITY_STATUS": _status(has_kh, is_tight or (firm_kh and has_heat and is_salted)),
        "SALINITY": quantile(salinity, 0.5) if is_salted else np.nan,
        "SALINITY_STATUS": _status(is_salted, firm_salt),
        "FTEMP": _mean(run, samples, rows, run.curves["FTEMP"]),
        "FTEMP_STATUS": _status(True, has_heat),
        "VISCOSITY": np.nan if is_tight else _mean(run, samples, rows, samples.viscosity),
        "HEAT_CAPACITY": weighted_mean(run.curve("HEAT_CAPACITY")[rows], thickness),
    }


def _mean(run: Run, samples: _Samples, rows: slice | Mask, values: Array) -> float:
    """The mean in the net aquifer, or in all of ``rows`` if they have none."""
    thickness, net = samples.thickness[rows], run.flag("NET")[rows]
    return weighted_mean(values[rows], thickness * net if net.any() else thickness)


def _is_water(run: Run, samples: _Samples, rows: slice | Mask) -> bool:
    return aquifer.is_mostly(~samples.suspect[rows], np.isfinite(run.curve("SALINITY")[rows]))


def _kh_basis(run: Run, samples: _Samples, rows: slice | Mask) -> str:
    net, tested = run.flag("NET")[rows], np.isfinite(samples.scale[rows])
    if aquifer.is_mostly(tested, net):
        return "test"
    return "core" if aquifer.is_mostly(tested | samples.cored[rows], net) else "logs"


def _has_permeability(run: Run, samples: _Samples, rows: slice | Mask) -> bool:
    return _kh_basis(run, samples, rows) != "logs"


def _has_temperature(run: Run, samples: _Samples, rows: slice | Mask) -> bool:
    state = (_mean(run, samples, rows, one) for one in (run.vertical_depth, run.curves["FTEMP"]))
    return temperature_evidence(run).is_established(*state)


def _status(known: bool | np.bool_, is_firm: bool | np.bool_) -> str:
    return "unknown" if not known else "established" if is_firm else "indicative"


def _aquifers(run: Run, samples: _Samples) -> list[Aquifer]:
    """The zones; or, in a well without tops, the bodies of net rock between thick seals."""
    net = np.where(run.flag("NET"), samples.thickness * sand_alone(run).share, 0.0)
    unit = run.well.metres_per_unit

    def described(name: str, zone: str | None, rows: slice | Mask, row: dict[str, Any]) -> Aquifer:
        curves = run.vertical_depth, run.curve("HEAT_CAPACITY")
        depth, capacity = (_mean(run, samples, rows, curve) for curve in curves)
        evidence = _kh_basis(run, samples, rows), _is_water(run, samples, rows)
        return Aquifer(name, zone, row, depth, float(net[rows].sum()), capacity, *evidence)

    if run.zones[0].name != WHOLE_WELL:
        pairs = zip(run.zone_names, run.zone_table, strict=True)
        return [described(name, name, run.in_zone(name), row) for name, row in pairs]
    found = []
    for rows in aquifer.net_bodies(run.vertical_depth, net):
        top, base = run.depth[rows][[0, -1]].tolist()
        row = {"TOP": top / unit, "BASE": base / unit, "NET": net[rows].sum() / unit}
        name = run.well.describe_interval(top, base)
        found.append(described(name, None, rows, row | _columns(run, samples, rows)))
    return found


def _explain(run: Run, samples: _Samples) -> None:
    def failing(test: Callable[[Run, _Samples, slice], bool]) -> Mask:
        where = np.zeros(len(run.depth), dtype=bool)
        for unit in run.zones + run.intervals:
            where[unit.rows] |= not test(run, samples, unit.rows)
        return where

    run.notes.inform(STAGE, "The pores are taken to hold only water: no saturation is computed.")
    if (where := failing(_is_water)).any():
        run.notes.warn(
            STAGE,
            f"At {run.describe(where)}, clean rock is over {aquifer.RESISTIVE_RATIO:g} times as "
            "resistive as its porosity and the water nearby explain. It holds fresher water, or "
            "hydrocarbon: then its salinity, transmissivity and conductivity are wrong. Run "
            "without the geothermal preset to check, or give aquifer.salinity.",
            run.spans(where),
        )
    if (where := failing(_has_permeability)).any():
        run.notes.warn(
            STAGE,
            f"At {run.describe(where)}, no core supports the permeability, so transmissivity may "
            "be wrong tenfold. Give --core, or a test as aquifer.transmissivity.",
            run.spans(where),
        )
    if weakness := _WEAK_TEMPERATURES.get(temperature_evidence(run).basis):
        run.notes.warn(STAGE, f"{weakness} Give temperature.readings or temperature.gradient.")
    elif (where := failing(_has_temperature)).any():
        run.notes.warn(
            STAGE,
            f"At {run.describe(where)}, no temperature was measured near by. Give "
            "temperature.surface, or more temperature.readings.",
            run.spans(where),
        )
    if "SALINITY" not in run.curves:
        run.notes.inform(
            STAGE,
            "There is no salinity: it needs resistivity and porosity in clean aquifer, or "
            "aquifer.salinity. Any transmissivity is that for fresh water.",
        )
    elif any(row["SALINITY"] < aquifer.FRESH for _, row in table_rows(run)):
        run.notes.inform(
            STAGE,
            f"Below about {aquifer.FRESH:.0f} ppm, salinity from logs is rough: clay conducts as "
            "much as the water does, and the salts are not mainly NaCl.",
        )
