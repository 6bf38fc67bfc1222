"""The crossplots of a zone or of the well, as data for the page. Each point knows its depth."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from petro.base.arrays import Mask, quantile
from petro.drawing.chart import Chart, Plotted
from petro.drawing.scales import Scale
from petro.studies.interpret.report.pages.calibration import permeability_chart
from petro.studies.interpret.report.pages.crossplots import density_neutron_chart, m_n_chart
from petro.studies.interpret.report.pickett import WaterLine, pickett_chart
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.water import WaterResistivity
from petro.studies.interpret.steps.plugs.permeability import PermeabilityCalibration
from petro.view.dragging import Point, reach, water_line, zone_rows

_KNOB_POROSITIES = (0.06, 0.3)
SHALE_POINT = ("shale.neutron", "shale.density")


def crossplots(run: Run, zone: str | None) -> list[dict[str, Any]]:
    """Those that the well has data for."""
    good = zone_rows(run, zone) & ~run.flag("BADHOLE")
    plots, drawn = [], partial(plot_of, metres_per_unit=run.well.metres_per_unit)
    if (shown := good & np.isfinite(run.log("NPHI") + run.log("RHOB"))).any():
        plot = drawn("Density–neutron", density_neutron_chart(run, shown))
        plots.append(with_point(plot, _shale_point(run, zone)))
    if (shown := good & np.isfinite(run.curve("M") + run.curve("N"))).any():
        plots.append(drawn("M–N", m_n_chart(run, shown)))
    if (line := water_line(run, zone)) and (water := run.finding(WaterResistivity)):
        chart = pickett_chart(run, water, line, good)
        plots.append(drawn("Pickett", chart) | {"line": knobs(line)})
    if plugs := _core_chart(run, zone_rows(run, zone)):
        plots.append(drawn("Core permeability", plugs))
    return plots


def knobs(line: WaterLine) -> list[Point]:
    return [(float(line.at(porosity)), porosity) for porosity in _KNOB_POROSITIES]


def _shale_point(run: Run, zone: str | None) -> list[float]:
    return [quantile(run.along(key)[reach(run, key, zone)], 0.5) for key in SHALE_POINT]


def with_point(plot: dict[str, Any], place: list[float]) -> dict[str, Any]:
    """The axes are widened to hold the shale point, so that it can be dragged."""
    if not np.isfinite(place).all():
        return plot
    for axis, value in zip((plot["x"], plot["y"]), place, strict=True):
        margin = abs(axis["end"] - axis["start"]) / 10
        low, high = sorted(("start", "end"), key=axis.get)
        axis[low], axis[high] = min(axis[low], value - margin), max(axis[high], value + margin)
    return plot | {"point": {"keys": SHALE_POINT, "place": place}}


def _core_chart(run: Run, rows: Mask) -> Chart | None:
    """The report's chart, with the plugs of ``rows`` at their depths."""
    flow = run.finding(PermeabilityCalibration)
    if flow is None or flow.fit is None or run.core is None:
        return None
    chart = permeability_chart(flow.plugs, flow.fit, flow.fit_score)
    depth = run.core.depth[np.isfinite(run.core.permeability)]
    within = rows[np.searchsorted(run.depth, depth).clip(max=len(rows) - 1)]
    exact = flow.plugs.side == 0
    kinds = iter((exact, ~exact))

    def linked(layer: Plotted) -> Plotted:
        kind = next(kinds)
        kept = within[kind]
        dots = replace(layer.shapes[0], x=layer.x[kept], y=layer.y[kept])
        return replace(layer, shapes=[dots], depth=depth[kind][kept])

    chart.plotted = [linked(one) if one.key.mark == "dot" else one for one in chart.plotted]
    return chart


def plot_of(name: str, chart: Chart, metres_per_unit: float = 1.0) -> dict[str, Any]:
    across, up = chart.scales()
    return {
        "name": name,
        "x": {"title": chart.x.title, **vars(across)},
        "y": {"title": chart.y.title, **vars(up)},
        "layers": [_layer(layer, across, up, metres_per_unit) for layer in chart.plotted],
        "names": [(float(x[0]), float(y[0]), text, colour) for x, y, text, colour in chart.names],
    }


def _layer(layer: Plotted, across: Scale, up: Scale, per_unit: float) -> dict[str, Any]:
    depth = None if layer.depth is None else layer.depth / per_unit
    shape = layer.drawn(across, up)[0]
    return {
        "x": shape.x,
        "y": shape.y,
        "depth": depth,
        "size": getattr(shape, "size", 0),
        **layer.key._asdict(),
    }
