"""``petro gravity``."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from petro.cli import options, terminal

StationsFile = Annotated[
    Path,
    Argument(metavar="STATIONS", readable=False, help="Table of X, Y and the Bouguer anomaly."),
]
Basement = Annotated[
    str | None,
    Option(
        "--basement",
        metavar="GRID",
        help="Depth to basement: a table of X, Y and depth, or an Esri or Surfer text grid.",
    ),
]
Wells = Annotated[
    list[str] | None,
    Option("--well", metavar="LOG", help="Log file with a density curve. Repeat for more wells."),
]
Contrast = Annotated[
    float | None,
    Option("--contrast", metavar="G/CM3", help="Density contrast of the fill, in place of wells."),
]
Depth = Annotated[
    float | None,
    Option("--depth", metavar="METRES", help="Depth of the masses that the filter is to resolve."),
]
Assignments = Annotated[list[str] | None, options.set_option("gravity.padding=5000")]


def gravity(
    stations: StationsFile,
    basement: Basement = None,
    wells: Wells = None,
    contrast: Contrast = None,
    depth: Depth = None,
    recipe: options.RecipeFile = None,
    assignments: Assignments = None,
    no_report: options.NoReport = False,
    output: options.Output = None,
) -> None:
    """Strip a basin's fill from a gravity anomaly, with a well's densities.

    It writes report.pdf, stations.csv, maps.csv, density.csv, summary.json and recipe.toml.
    It needs the extra: pip install 'petro[gravity]'.

    \b
    Examples:
      petro gravity stations.csv --basement depth.csv --well well.las
      petro gravity stations.csv --basement depth.asc --contrast -0.25 --depth 3000
    """
    from petro.studies.gravity.api import strip_gravity
    from petro.studies.gravity.headlines import headlines

    result = strip_gravity(
        stations,
        options.recipe_from(recipe, assignments),
        basement=basement,
        wells=wells,
        contrast=contrast,
        depth=depth,
    )
    folder = options.output_folder(output, stations, "gravity")
    with terminal.saving(result, folder, not no_report) as summary:
        terminal.show(f"{summary['survey']}: {summary['stations']} stations")
        terminal.show_table(
            ["", "Value", ""], [list(row) for row in headlines(summary)], text_columns=3
        )
