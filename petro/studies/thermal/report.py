"""The report of ``petro thermal``."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from petro.drawing.document import Block, Heading, Headlines, PageBreak, Paragraph, Row, Table
from petro.drawing.style import MISSING, fixed, significant
from petro.studies.common.pdf import save_short_report
from petro.studies.thermal import charts
from petro.studies.thermal.gauge import GaugeResult
from petro.studies.thermal.study import Study
from petro.thermal.estimates import Estimate
from petro.thermal.line_source import HOUR

# A fibre has thousands of gauges; fit.csv and summary.json hold them all.
MOST_GAUGES_DRAWN = 6
# The label, the unit's size in summary.json's unit, and the decimals.
_QUANTITIES = {
    "conductivity": ("Conductivity, W/(m·K)", 1.0, 2),
    "skin": ("Thermal skin", 1.0, 2),
    "resistance": ("Resistance, m·K/W", 1.0, 3),
    "heat_capacity": ("Heat capacity, MJ/(m³·K)", 1e6, 1),
    "undisturbed_temperature": ("Undisturbed rock, °C", 1.0, 1),
}
_METHOD = (
    "The method is Pápay's (1981), with the heat flow superposed as recorded and a borehole that "
    "stores heat. The intervals allow for correlated noise, the extrapolation and the unknown "
    "completion. They do not include calibration errors of the rates or the gradient."
)


def write_report(path: Path, study: Study) -> None:
    blocks = [
        *(_gauge_blocks(study.gauges[0]) if len(study.gauges) == 1 else _profile_blocks(study)),
        Paragraph(_METHOD, small=True),
    ]
    title, subtitle = study.record.name, "Thermal conductivity from a change of rate"
    save_short_report(path, title, subtitle, _headlines(study), blocks, study.settings, study.notes)


def _value_and_interval(name: str, found: Estimate) -> tuple[str, str]:
    _, unit, decimals = _QUANTITIES[name]
    value, low, high = (fixed(x / unit, decimals) for x in (found.value, found.low, found.high))
    return value, f"{low} to {high}" if np.isfinite(found.value) else MISSING


def _headlines(study: Study) -> Headlines:
    count = sum(gauge.determined for gauge in study.fitted)
    items = []
    for name, found in study.properties.items():
        if np.isfinite(found.value):
            value, interval = _value_and_interval(name, found)
            detail = f"95 %: {interval}" if count == 1 else f"mean of {count} gauges"
            items.append((_QUANTITIES[name][0], value, detail))
    return Headlines(items or [(_QUANTITIES["conductivity"][0], MISSING, "not determined")])


def _cells(
    properties: dict[str, Estimate], names: Sequence[str] = ("conductivity", "skin")
) -> list[str]:
    return [cell for name in names for cell in _value_and_interval(name, properties[name])]


_RESULT_HEADINGS = ["Conductivity\nW/(m·K)", "Interval\n95 %", "Skin", "Interval\n95 %"]


def _gauge_blocks(gauge: GaugeResult) -> list[Block]:
    if not gauge.determined:
        return [charts.record_picture(gauge), Row([charts.heat_flow_picture(gauge)])]
    pictures = [
        charts.semilog_picture(gauge),
        charts.derivative_picture(gauge),
        charts.residual_picture(gauge),
        charts.heat_flow_picture(gauge),
    ]
    rows = [
        [
            str(number),
            significant(period.start / HOUR, 4),
            significant(period.step),
            " to ".join(significant(end / HOUR) for end in period.window or ()) or "too brief",
            *_cells(period.properties),
        ]
        for number, period in enumerate(gauge.periods, 1)
    ]
    headings = ["Change", "At\nh", "Δq\nW/m", "Window\nh after it", *_RESULT_HEADINGS]
    return [
        charts.record_picture(gauge),
        Row(pictures),
        Heading("Each change fitted alone" if len(rows) > 1 else "The change of rate", 2),
        Table(headings, rows),
        *_method_blocks(gauge),
    ]


def _method_blocks(gauge: GaugeResult) -> list[Block]:
    if len(found := gauge.by_method()) < 2:
        return []
    used = "first" if gauge.fit.method == "line_source" else "second"
    text = (
        f"The straight line gives {found['line_source']:.2f} W/(m·K), and the model with the "
        f"borehole's own heat capacity {found['borehole']:.2f}. The {used} is used, because "
        f"{gauge.fit.reason}."
    )
    return [Paragraph(text, small=True)]


def _profile_blocks(study: Study) -> list[Block]:
    gauges = study.gauges
    rows = [
        [
            fixed(gauge.series.depth, 1),
            *_cells(gauge.properties),
            *_cells(gauge.properties, ["undisturbed_temperature"]),
        ]
        for gauge in gauges
    ]
    table = Table(["Depth\nm", *_RESULT_HEADINGS, "Undisturbed\n°C", "Interval\n95 %"], rows)
    if len(study.fitted) == 1:
        text = "Two gauges give one conductivity and one skin: those of the rock between them."
        return [table, Paragraph(text, small=True), *_gauge_blocks(gauges[0])]
    blocks: list[Block] = [
        Heading("Profile"),
        *([charts.profile_picture(gauges)] if any(one.determined for one in gauges) else []),
        table,
    ]
    drawn = np.unique(np.linspace(0, len(gauges) - 1, MOST_GAUGES_DRAWN).round().astype(int))
    if len(drawn) < len(gauges):
        text = f"{len(drawn)} of the {len(gauges)} gauges are drawn; fit.csv holds them all."
        blocks.append(Paragraph(text, small=True))
    for at in drawn:
        title = Heading(f"Gauge at {fixed(gauges[at].series.depth, 1)} m")
        blocks += [PageBreak(), title, *_gauge_blocks(gauges[at])]
    return blocks
