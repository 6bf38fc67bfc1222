"""The report of ``petro gravity``: the density trend, and a map of each stage."""

from pathlib import Path
from typing import Any

import numpy as np

from petro.drawing.chart import Axis, Chart
from petro.drawing.document import Block, Heading, Headlines, Paragraph, Picture, Row, Table
from petro.drawing.style import (
    BLUE,
    GREY,
    HALF_WIDTH,
    INK,
    PALETTE,
    RED,
    report_figure,
    significant,
)
from petro.potential.filtering import w_function
from petro.potential.grids import Grid
from petro.studies.common.pdf import save_short_report
from petro.studies.gravity.headlines import headlines
from petro.studies.gravity.maps import PASSES, Maps
from petro.studies.gravity.study import Study

_HEIGHT = 70.0
_STRIPPING_MAPS = {
    "ANOMALY_MGAL": ("viridis", "The anomaly as given."),
    "FILL_MGAL": ("viridis", "The effect of the fill."),
    "STRIPPED_MGAL": ("viridis", "The stripped anomaly: the first map less the second."),
    "FILL_ERROR_MGAL": ("Oranges", "Its error from the density: one standard deviation."),
}
_FILTER_MAPS = {"FILTERED_ONCE_MGAL": "Filtered once.", "FILTERED_TWICE_MGAL": "Filtered twice."}
_STRIPPING = (
    "The fill is modelled as vertical prisms from a flat surface down to the basement, and its "
    "effect is subtracted (Bodnár and Pospíšil 1981). The error is that of the density alone: a "
    "wrong depth of the basement is not in it. If the basement was itself mapped from gravity, a "
    "flat stripped anomaly proves nothing."
)
_FILTERING = (
    "Tóth's (1981) band-pass takes the regional field and the noise out of the stripped anomaly. "
    "Two masses are seen apart only beyond the width in the table. A ring of the other sign around "
    "an anomaly is the filter's own, and no geology. Distrust the maps within {:g} m of the edge."
)


def write_report(path: Path, study: Study, results: dict[str, Any]) -> None:
    basement = _map(
        study, study.basement, "Depth, m", "Depth to basement, and the stations.", cmap="YlGnBu"
    )
    blocks: list[Block] = [
        Heading("The fill"),
        Row([_density_chart(study, results["trend"]), basement]),
        Heading("Stripping"),
        Paragraph(_STRIPPING, small=True),
        *(_map_blocks(study, study.maps, results["filter"]) if study.maps else [_profile(study)]),
    ]
    title, subtitle = results["survey"], "Gravity stripped of the basin's fill"
    figures = Headlines(headlines(results))
    save_short_report(path, title, subtitle, figures, blocks, study.settings, study.notes)


def _density_chart(study: Study, trend: str | None) -> Picture:
    columns = study.density_columns()
    depth, density, error = (columns[name] for name in ("DEPTH_M", "DENSITY", "DENSITY_ERROR"))
    chart = Chart(
        Axis("Density, g/cm³"), Axis("Depth below ground, m", reverse=True), height=_HEIGHT
    )
    outline = np.r_[density - error, (density + error)[::-1]], np.r_[depth, depth[::-1]]
    chart.area(*outline, INK, "One standard deviation", 0.15)
    for at, well in enumerate(study.density.wells):
        chart.points(well.fill[1], well.fill[0], PALETTE[at % 6], well.name, size=1.0)
        if (below := well.depth > well.base).any():
            chart.points(well.density[below], well.depth[below], GREY, "Not fill", 1.0, 0.4)
    chart.line(density, depth, INK, "Trend" if trend else "Stated")
    chart.level(x=study.density.reference, label="Reference")
    if trend is None:
        return Picture(chart, "The stated density of the fill.")
    return Picture(chart, f"Block means of the logs. With z in km, the trend is {trend}.")


def _map_blocks(study: Study, maps: Maps, band: dict[str, Any]) -> list[Block]:
    stages = [
        _map(study, maps.grids[name], "mGal", caption, cmap=colours)
        for name, (colours, caption) in _STRIPPING_MAPS.items()
    ]
    full = max(np.nanquantile(np.abs(maps.grids[name].values), 0.995) for name in _FILTER_MAPS)
    filtered = [
        _map(study, maps.grids[name], "mGal", caption, cmap="RdBu_r", vmin=-full, vmax=full)
        for name, caption in _FILTER_MAPS.items()
    ]
    rows = [
        [name.capitalize(), significant(width), significant(band["resolving_power_per_km"][name])]
        for name, width in band["width_m"].items()
    ]
    widths = Table([f"At {maps.depth:g} m deep", "Width\nm", "Resolving power\n1/km"], rows)
    return [
        Row(stages[:2]),
        Row(stages[2:]),
        Heading("Filtering"),
        Paragraph(_FILTERING.format(maps.long / 2), small=True),
        Row(filtered),
        Row([_w_chart(maps), widths]),
    ]


def _w_chart(maps: Maps) -> Picture:
    reach = max(maps.long, 2 * maps.depth)
    distance = np.linspace(0, reach, 120)
    chart = Chart(Axis("Distance, m", (0, reach)), Axis("Share of the peak"), height=55)
    for (name, passes), colour in zip(PASSES.items(), (GREY, BLUE, RED), strict=True):
        height = np.asarray(w_function(distance, maps.depth, maps.short, maps.long, passes=passes))
        chart.line(distance, height / height[0], colour, name.capitalize())
    chart.level(y=0.5)
    return Picture(chart, f"The w-function: the anomaly of a point mass {maps.depth:g} m deep.")


def _profile(study: Study) -> Picture:
    chart = Chart(Axis("Station, in the file's order"), Axis("mGal"), 2 * HALF_WIDTH)
    for name, colour in zip(("ANOMALY", "FILL", "STRIPPED"), (GREY, BLUE, RED), strict=True):
        values = study.anomalies[f"{name}_MGAL"]
        chart.points(np.arange(len(values)) + 1, values, colour, name.capitalize(), size=1.1)
    return Picture(chart, "The anomaly as given, the effect of the fill, and their difference.")


def _map(study: Study, grid: Grid, unit: str, caption: str, **style: Any) -> Picture:
    with report_figure(HALF_WIDTH, _HEIGHT) as figure:
        axes = figure.subplots()
        image = axes.pcolormesh(grid.x / 1000, grid.y / 1000, grid.values, rasterized=True, **style)
        axes.set(xlabel="X, km", ylabel="Y, km", aspect="equal")
        axes.set(xlim=axes.get_xlim(), ylim=axes.get_ylim())  # Not widened by stray stations.
        x, y = study.stations.places.T / 1000
        axes.scatter(x, y, 0.7, INK, linewidths=0, alpha=0.6, rasterized=len(x) > 2000)
        axes.ticklabel_format(useOffset=False)
        axes.grid(False)
        figure.colorbar(image, label=unit, shrink=0.85)
    return Picture(figure, caption)
