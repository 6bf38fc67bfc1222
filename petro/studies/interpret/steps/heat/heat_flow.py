"""The geothermal gradient and the heat flow, where temperature was measured."""

from dataclasses import asdict, dataclass, replace
from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, Mask
from petro.base.notes import Origin
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.heat.temperature import (
    FormationTemperature,
    temperature_evidence,
)
from petro.studies.interpret.steps.heat.temperature_readings import Reading, vertical_depth_at
from petro.thermal.aquifer import is_mostly
from petro.thermal.bullard import (
    CONDUCTIVITY_ERRORS,
    OVERBURDEN_CONDUCTIVITY,
    BullardFit,
    bullard_heat_flow,
    heat_flow_range,
    slope_error,
)
from petro.thermal.from_logs import resistance_at, resistance_error, resistance_from_surface
from petro.thermal.geotherm import SEASONAL_DEPTH, SHORTEST_INTERVAL
from petro.thermal.temperature import (
    HornerFit,
    geothermal_gradient,
    gradient_segments,
    horner_correction,
)

STAGE = "heat flow"
_OVERBURDEN = "conductivity.overburden"


@dataclass(frozen=True)
class Interval:
    """Measured depths in metres with one gradient (°C/km), and the heat flow there (mW/m²)."""

    top: float
    base: float
    gradient: float
    heat_flow: float


@dataclass(frozen=True, eq=False)
class Bullard:
    """Temperature against thermal resistance (m²·K/W) from ``top``, with its straight line."""

    top: float
    base: float
    resistance: Array
    temperature: Array
    line: BullardFit
    range: tuple[float, float]
    """P90 and P10 of the heat flow."""
    unlogged: float | None = None
    """For a line from the surface, the share of its resistance that no log covers."""

    def describe(self) -> str:
        low, high = self.range
        return f"{self.line.heat_flow:.0f} mW/m² ({low:.0f} to {high:.0f})"


@dataclass(frozen=True, eq=False)
class HeatFlow:
    """Measured temperatures at measured depths in metres, and what follows from them."""

    key: ClassVar[str] = "heat_flow"
    depth: Array
    temperature: Array
    intervals: list[Interval]
    bullard: Bullard | None
    build_ups: list[tuple[Reading, HornerFit]]

    def summary(self) -> dict[str, Any]:
        bullard = self.bullard
        return {
            "heat_flow": bullard and bullard.line.heat_flow,
            "heat_flow_p90": bullard and bullard.range[0],
            "heat_flow_p10": bullard and bullard.range[1],
            "top": bullard and bullard.top,
            "base": bullard and bullard.base,
            "misfit": bullard and bullard.line.misfit,
            "intervals": [asdict(interval) for interval in self.intervals],
        }


def add_heat_flow(run: Run, found: FormationTemperature, measured: Mask) -> None:
    """Keep the gradient by interval and, with a conductivity, the heat flow (Bullard 1939).

    ``measured`` is where the conductivity is given, or scaled to measurements.
    """
    conductivity_basis = "measured" if is_mostly(measured, np.isfinite(run.curve("TC"))) else "logs"
    evidence = found.evidence
    if found.source == "log":
        live = np.isfinite(found.log) & (run.vertical_depth >= SEASONAL_DEPTH)
        depth, temperature = run.depth[live], found.log[live]
        if len(depth) < 2:
            return
        pieces = [piece.rows for piece in gradient_segments(run.vertical_depth[live], temperature)]
    else:
        depth, temperature = np.transpose([(one.depth, one.temperature) for one in found.readings])
        pieces = [slice(first, first + 2) for first in range(len(depth) - 1)]
    resistance = _resistance_at(run, depth)
    errors = evidence.error(vertical_depth_at(run, depth), temperature)
    share = CONDUCTIVITY_ERRORS[conductivity_basis]

    def line(rows: slice) -> Bullard | None:
        return _bullard(depth[rows], temperature[rows], resistance[rows], errors[rows], share)

    intervals = [_interval(run, depth[rows], temperature[rows], line(rows)) for rows in pieces]
    build_ups = [(one, _horner_line(run, one)) for one in found.readings if one.build_up]
    bullard = line(slice(None)) or _from_surface(run, found, conductivity_basis)
    flow = HeatFlow(depth, temperature, intervals, bullard, build_ups)
    _describe(run, flow)
    run.keep(flow)


def overburden_conductivity(run: Run) -> float:
    """Of the rock that is not logged, in W/(m·K)."""
    offer = OVERBURDEN_CONDUCTIVITY, Origin.DEFAULT, "usual in a shaly basin"
    if (value := run.settings.get("conductivity.value")) is not None:
        offer = value, Origin.DEFAULT, "conductivity.value"
    return float(run.settings.choose(_OVERBURDEN, *offer, provisional=True))


def _from_surface(run: Run, found: FormationTemperature, basis: str) -> Bullard | None:
    """The line from the surface to the deepest reading; a corrected one, if there is any."""
    evidence, live = found.evidence, np.isfinite(run.curve("TC"))
    is_given = any(map(run.settings.is_given, (_OVERBURDEN, "conductivity.value")))
    span = evidence.surface_depth, evidence.base
    if not (found.readings and (live.any() or is_given)) or span[1] - span[0] < SHORTEST_INTERVAL:
        return None
    reading = min(found.readings, key=lambda one: abs(vertical_depth_at(run, one.depth) - span[1]))
    log = run.vertical_depth[live], run.curve("TC")[live]
    parts = resistance_from_surface(*log, span, overburden_conductivity(run))
    share = resistance_error(parts, (basis, "measured" if is_given else "assumed"))
    temperature = np.array([evidence.surface, evidence.likely(reading.temperature)])
    errors = np.array([evidence.surface_error, evidence.error(span[1], reading.temperature)])
    depth, resistance = np.array([span[0], reading.depth]), np.array([0.0, sum(parts)])
    line = _bullard(depth, temperature, resistance, errors, share)
    return line and replace(line, unlogged=parts[1] / sum(parts))


def _resistance_at(run: Run, measured: Array) -> Array:
    """Thermal resistance down to each depth; NaN where the conductivity log does not reach."""
    live = np.isfinite(run.curve("TC"))
    if live.sum() < 2:
        return np.full(len(measured), np.nan)
    depth, conductivity = run.depth[live], run.curve("TC")[live]
    nearest = np.clip(measured, depth[0], depth[-1])
    beyond = vertical_depth_at(run, measured) - vertical_depth_at(run, nearest)
    return resistance_at(depth, run.vertical_depth[live], conductivity, measured, beyond)


def _interval(run: Run, depth: Array, temperature: Array, bullard: Bullard | None) -> Interval:
    gradient = geothermal_gradient(vertical_depth_at(run, depth), temperature)
    return Interval(depth[0], depth[-1], gradient, bullard.line.heat_flow if bullard else np.nan)


def _bullard(
    depth: Array, temperature: Array, resistance: Array, errors: Array, share: float
) -> Bullard | None:
    """``errors`` are the temperatures' in K, and ``share`` is that of the conductivity."""
    live = np.isfinite(resistance)
    depth, temperature, resistance = depth[live], temperature[live], resistance[live]
    if len(depth) < 2 or np.ptp(depth) < SHORTEST_INTERVAL or np.ptp(resistance) == 0:
        return None
    resistance = resistance - resistance[0]
    line = bullard_heat_flow(resistance, temperature)
    ends = heat_flow_range(line.heat_flow, slope_error(resistance, errors[live]), share)
    return Bullard(depth[0], depth[-1], resistance, temperature, line, ends)


def _horner_line(run: Run, reading: Reading) -> HornerFit:
    hours, measured = np.transpose(reading.build_up)
    return horner_correction(measured, hours, run.settings.get("temperature.circulation_time"))


def _describe(run: Run, flow: HeatFlow) -> None:
    well = run.well
    if len(flow.intervals) > 1:
        pieces = (
            f"{piece.gradient:.0f} °C/km at {well.describe_interval(piece.top, piece.base)}"
            for piece in flow.intervals
        )
        run.notes.inform(STAGE, f"The gradient is {'; '.join(pieces)}.")
    if bullard := flow.bullard:
        text = (
            f"Heat flow is {bullard.describe()} over "
            f"{well.describe_interval(bullard.top, bullard.base)}. It is not corrected for past "
            "climate, terrain or moving water."
        )
        if bullard.unlogged:
            text += (
                f" It is found from the surface, so {bullard.unlogged:.0%} of the resistance is "
                f"that of unlogged rock, at {overburden_conductivity(run):g} W/(m·K) "
                f"({_OVERBURDEN})."
            )
        if bullard.unlogged is not None and temperature_evidence(run).basis == "mud":
            text += (
                f" The reading is in mud, so the rock is put at {bullard.temperature[1]:.0f} °C."
            )
    elif "TC" in run.curves:
        text = "There is no heat flow: it needs a temperature well below the surface."
    else:
        text = "There is no heat flow without a conductivity. Set conductivity.value, by zone too."
    run.notes.inform(STAGE, text)
