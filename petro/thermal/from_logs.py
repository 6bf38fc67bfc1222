"""Thermal properties along a well from its volumes, and their comparison with measurements."""

from collections.abc import Mapping, Sequence

import numpy as np

from petro.base.arrays import Array, Mask, divide, filled
from petro.thermal import mixture, storage
from petro.thermal.bullard import CONDUCTIVITY_ERRORS, thermal_resistance

# °C. The relations of conductivity to temperature are not used beyond these.
_TEMPERATURES = (-40, 800)
# Metres either side of a gauge.
_REACH = 5.0
# A reading this far beyond the conductivity log, as a share of its length, is still used.
_OVERHANG = 0.1


def dry_solids(
    volumes: Mapping[str, Array], total: Array, effective: Array
) -> tuple[dict[str, Array], Array]:
    """The solids with the shale's water taken out, and the porosity that includes that water."""
    solids, porosity = dict(volumes), np.fmax(total, effective)
    if "shale" in solids:
        solids["shale"] = np.maximum(solids["shale"] - (porosity - effective), 0.0)
    return solids, porosity


def conductivity_log(
    solids: Mapping[str, Array],
    porosity: Array,
    saturation: Array,
    gas: Mask,
    temperature: Array,
    table: Mapping[str, float],
) -> Array:
    """The conductivity, then its lower and upper bound. An unknown saturation counts as water.

    ``table`` has the conductivities of the solids at room temperature, and of oil and gas.
    """
    temperature = filled(temperature, mixture.ROOM_TEMPERATURE).clip(*_TEMPERATURES)
    water = porosity * filled(saturation, 1.0)
    shares = np.array([*solids.values(), water, porosity - water]).clip(0.0, np.inf)
    shares *= divide(1.0, shares.sum(axis=0))
    values = np.empty_like(shares)
    values[:-2] = mixture.solid_conductivity(
        np.array([table[name] for name in solids])[:, None], temperature
    )
    values[-2] = mixture.water_conductivity(temperature)
    values[-1] = np.where(gas, table["gas"], table["oil"])
    return mixture.bounded_conductivity(shares, values)


def heat_capacity_log(solids: Mapping[str, Array], porosity: Array, temperature: Array) -> Array:
    """Of water-filled rock, with the solids' mean by volume."""
    table, usual = storage.SOLID_HEAT_CAPACITIES, storage.USUAL_SOLID_HEAT_CAPACITY
    stored = sum(volume * table.get(name, usual) for name, volume in solids.items())
    solid = stored / np.maximum(sum(solids.values()), 1e-9)
    return storage.rock_heat_capacity(porosity, temperature, solid)


def seen_by_gauges(depth: Array, conductivity: Array, gauges: Array) -> Array:
    """The log round each gauge. Heat leaves the well along the beds, so their plain mean counts."""
    near = (np.abs(depth - gauges[:, None]) <= _REACH) & np.isfinite(conductivity)
    return divide(near.astype(float) @ np.nan_to_num(conductivity), near.sum(axis=1))


def laboratory_conductivity(
    solids: Mapping[str, Array], porosity: Array, table: Mapping[str, float], dry: bool
) -> Array:
    """What a plug would read at room temperature, full of water or of air."""
    everywhere = np.ones(len(porosity))
    room, air = mixture.ROOM_TEMPERATURE * everywhere, {**table, "gas": mixture.AIR_CONDUCTIVITY}
    log = conductivity_log(solids, porosity, everywhere - dry, everywhere > 0, room, air)
    return np.asarray(log[0])


def scale_factor(measured: Array, logged: Array) -> float:
    """The geometric mean of the measurements over the log, where both exist; else NaN."""
    ratios = np.log(measured / logged)[np.isfinite(measured + logged)]
    return float(np.exp(ratios.mean())) if len(ratios) else np.nan


def resistance_from_surface(
    vertical: Array, conductivity: Array, span: tuple[float, float], unlogged: float
) -> tuple[float, float]:
    """The thermal resistance of the logged and of the other rock between two vertical depths."""
    if len(vertical) < 2:
        return 0.0, (span[1] - span[0]) / unlogged
    deepest = np.maximum.accumulate(vertical)
    ends = np.clip(span, deepest[0], deepest[-1])
    logged = np.ptp(np.interp(ends, deepest, thermal_resistance(deepest, conductivity)))
    return float(logged), float((span[1] - span[0] - np.ptp(ends)) / unlogged)


def resistance_error(parts: Sequence[float], bases: Sequence[str]) -> float:
    """The standard error of a sum of resistances as a share of it, from what each rests on."""
    errors = np.multiply(parts, [CONDUCTIVITY_ERRORS[basis] for basis in bases])
    return float(np.linalg.norm(errors) / sum(parts))


def resistance_at(
    depth: Array, vertical: Array, conductivity: Array, wanted: Array, beyond: Array
) -> Array:
    """Thermal resistance down to the ``wanted`` measured depths, from a log without gaps.

    ``beyond`` is the vertical distance of each past the log's nearer end, which is crossed at the
    log's mean. Far from the log the result is NaN.
    """
    within = np.interp(wanted, depth, thermal_resistance(vertical, conductivity))
    is_near = np.abs(wanted - np.clip(wanted, depth[0], depth[-1])) <= _OVERHANG * np.ptp(depth)
    return np.where(is_near, within + beyond * np.mean(1 / conductivity), np.nan)
