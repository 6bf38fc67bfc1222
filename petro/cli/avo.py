"""``petro avo``."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from petro.cli import options, terminal

Source = Annotated[
    Path, Argument(metavar="WELL", readable=False, help="Log file, or a table of layers.")
]
Targets = Annotated[
    list[str] | None,
    Option("--target", metavar="ZONE", help="Change the fluid here. [default: the zones with pay]"),
]
WaveletFile = Annotated[
    str | None, Option("--wavelet", metavar="FILE", help="Table of time and amplitude.")
]
Porosity = Annotated[
    list[float] | None,
    Option("--porosity", metavar="CHANGE", help="What if porosity rose by this, such as 0.05?"),
]
Shale = Annotated[
    list[float] | None,
    Option("--shale", metavar="CHANGE", help="What if the shale volume rose by this, such as 0.2?"),
]

_COLUMNS = {
    "INTERFACE": ("At", ""),
    "FLUID": ("Fluid", ""),
    "TWT_S": ("Time\ns", ".3f"),
    "INTERCEPT": ("Intercept\nP", "+.3f"),
    "GRADIENT": ("Gradient\nG", "+.3f"),
    "CROSSOVER_DEG": ("Crossover\n°", ".0f"),
    "CLASS": ("Class", "s"),
}
_MOST_ROWS = 12


def avo(
    well: Source,
    recipe: options.RecipeName = None,
    assignments: options.Assignments = None,
    more_logs: options.MoreLogs = None,
    tops: options.Tops = None,
    core: options.Core = None,
    survey: options.Survey = None,
    checkshots: options.Checkshots = None,
    targets: Targets = None,
    wavelet: WaveletFile = None,
    porosity: Porosity = None,
    shale: Shale = None,
    top: options.Top = None,
    base: options.Base = None,
    ignore: options.Ignore = None,
    no_report: options.NoReport = False,
    output: options.Output = None,
) -> None:
    """Model a reservoir on seismic with brine, oil or gas, and make an initial model.

    It writes report.pdf, reflections.csv, layers.csv, gathers as SEG-Y, and the initial model of
    an inversion as CSV, LAS and SEG-Y. A table of layers (NAME, THICKNESS_M, VP, VS, RHO) can
    stand in for the well.

    \b
    Examples:
      petro avo well.las --tops tops.csv --survey survey.csv --checkshots shots.csv
      petro avo well.las --tops tops.csv --target Hugin --set avo.frequency=30
      petro avo well.las --porosity 0.05 --porosity -0.05 --shale 0.2
      petro avo layers.csv --set spread.far_offset=3000
    """
    from petro.studies.avo.api import model_avo

    chosen = options.recipe_from(
        recipe,
        assignments,
        {
            "avo.targets": targets,
            "avo.wavelet_file": wavelet,
            "avo.porosity_changes": porosity,
            "avo.shale_changes": shale,
        },
        more_logs=more_logs,
        tops=tops,
        core=core,
        survey=survey,
        checkshots=checkshots,
        top=top,
        base=base,
        ignore=ignore,
    )
    result = model_avo(well, chosen)
    folder = options.output_folder(output, well, "avo")
    with terminal.saving(result, folder, not no_report, count_segy=True) as summary:
        _show(summary)


def _show(summary: dict[str, Any]) -> None:
    layers = summary["blocking"]["layers"]
    terminal.show(f"{summary['well']}: {layers} layers; times from {summary['datum']}")
    rows, main = summary["reflections"], (summary["reservoir"] or {}).get("name")
    if len(rows) > _MOST_ROWS:
        rows = [row for row in rows if row["RESERVOIR"] == main]
    _show_reflections("RESERVOIR", rows)
    tops = [
        row for row in summary["what_if"] if (row["RESERVOIR"], row["INTERFACE"]) == (main, "top")
    ]
    _show_reflections("CHANGE", tops)
    if summary["spread"] and (usable := summary["spread"]["largest_usable"]):
        limit = summary["spread"]["limited_by"]
        terminal.show(f"Offsets are usable to {usable['offset_m']:.0f} m, limited by {limit}.")


def _show_reflections(first: str, rows: list[dict[str, Any]]) -> None:
    if rows:
        columns = {name: column for name, column in _COLUMNS.items() if name in rows[0]}
        filled = ({name: None if one == "" else one for name, one in row.items()} for row in rows)
        terminal.show_rows(filled, {first: (first.title(), "")} | columns, text_columns=3)
