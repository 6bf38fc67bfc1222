"""``petro thermal``."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from petro.cli import options, terminal

RecordFile = Annotated[
    Path,
    Argument(
        metavar="RECORD",
        readable=False,
        help="Time, temperature and rates: CSV, text, Excel or a time-indexed LAS file.",
    ),
]
Assignments = Annotated[list[str] | None, options.set_option("record.window_start=10")]
Length = Annotated[
    str | None,
    Option("--length", metavar="LENGTH", help="Heated length, such as 120 (metres) or 394ft."),
]
Radius = Annotated[
    str | None,
    Option("--radius", metavar="LENGTH", help="Radius for the skin, such as 0.07 or 3in."),
]
HeatCapacity = Annotated[
    float | None,
    Option("--heat-capacity", metavar="J/m3/K", help="Of the rock, by volume. [default: 2.3e6]"),
]
InitialTemperature = Annotated[
    float | None,
    Option("--initial-temperature", metavar="C", help="Of the rock, before a response test."),
]
Depth = Annotated[
    str | None,
    Option("--depth", metavar="LENGTH", help="Of the gauge, for petro interpret --thermal."),
]

_QUANTITIES = {
    "conductivity": ("Conductivity", "W/(m·K)", ".2f"),
    "skin": ("Skin", "", ".2f"),
    "resistance": ("Resistance", "m·K/W", ".3f"),
    "heat_capacity": ("Heat capacity", "J/(m³·K)", ".3g"),
    "undisturbed_temperature": ("Undisturbed temperature", "°C", ".1f"),
}


def thermal(
    record: RecordFile,
    length: Length = None,
    radius: Radius = None,
    heat_capacity: HeatCapacity = None,
    initial_temperature: InitialTemperature = None,
    depth: Depth = None,
    recipe: options.RecipeFile = None,
    assignments: Assignments = None,
    no_report: options.NoReport = False,
    output: options.Output = None,
) -> None:
    """Find thermal conductivity and skin from a change of rate.

    The record is that of a flowing well or of a thermal response test. It has columns such as
    'time (h)' and 'temperature (degC)', with 'power (W)', 'heat flow (W/m)', or 'oil (m3/d)',
    'gas (m3/d)', 'water (m3/d)' and 'gradient (degC/km)'. Injection is a negative rate, or a
    column 'injection (m3/d)'. Rates may instead be a schedule in the recipe. Lengths are in metres
    unless they name a unit. It writes report.pdf, summary.json, fit.csv and recipe.toml.

    \b
    Examples:
      petro thermal test.csv --length 150 --radius 0.07 --initial-temperature 11.7
      petro thermal test.csv --length 394ft --radius 3in
      petro thermal oil_well.csv --radius 0.062 --depth 500
      petro thermal gauge.las --recipe schedule.toml --set record.window_start=10
    """
    from petro.studies.thermal.api import thermal_test

    result = thermal_test(
        record,
        options.recipe_from(recipe, assignments),
        length=length,
        radius=radius,
        heat_capacity=heat_capacity,
        initial_temperature=initial_temperature,
        depth=depth,
    )
    folder = options.output_folder(output, record, "thermal")
    with terminal.saving(result, folder, not no_report) as summary:
        terminal.show(summary["record"])
        if len(summary["gauges"]) == 1:
            _show_gauge(summary["gauges"][0])
        else:
            _show_profile(summary["gauges"])


def _cells(results: dict[str, Any], name: str) -> list[str]:
    if results[name] is None:
        return ["-", "-"]
    form = _QUANTITIES[name][2]
    ends = (format(end, form) for end in results[f"{name}_interval"])
    return [format(results[name], form), " to ".join(ends)]


def _show_gauge(gauge: dict[str, Any]) -> None:
    if gauge["conductivity"] is None:
        terminal.show("Conductivity: not determined. See the warning.")
        return
    rows = [
        [label, unit, *_cells(gauge, name)]
        for name, (label, unit, _) in _QUANTITIES.items()
        if gauge[name] is not None
    ]
    terminal.show_table(["", "Unit", "Value", "95 % interval"], rows, text_columns=2)
    for period in gauge["periods"]:
        change = f"{period['heat_flow_change']:+.3g} W/m at {period['start_hours']:.4g} h"
        if window := period["window_hours"]:
            alone = f", {_cells(period, 'conductivity')[0]} W/(m·K) alone"
            fitted = f"fitted from {window[0]:.3g} to {window[1]:.3g} h after it"
            terminal.show(f"Change of {change}: {fitted}{alone * (len(gauge['periods']) > 1)}.")
    if len(by_method := gauge["conductivity_by_method"]) > 1:
        terminal.show(
            f"Straight line: {by_method['line_source']:.2f} W/(m·K). With the borehole's own heat "
            f"capacity: {by_method['borehole']:.2f} W/(m·K)."
        )
    if gauge["skin"] is None:
        terminal.show("Skin needs --radius and, for a response test, --initial-temperature.")


def _show_profile(gauges: list[dict[str, Any]]) -> None:
    interval = "95 %\ninterval"
    rows = [
        [f"{gauge['depth']:.1f}", *_cells(gauge, "conductivity"), *_cells(gauge, "skin")]
        for gauge in gauges
    ]
    terminal.show_table(["Depth\nm", "Conductivity\nW/(m·K)", interval, "Skin", interval], rows, 0)
