"""``petro subbottom``."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from petro.cli import options, terminal

Line = Annotated[
    Path, Argument(metavar="LINE.sgy", readable=False, help="A single-channel line in time.")
]
Borehole = Annotated[
    str | None,
    Option("--well", metavar="FILE", help="A borehole to draw: a log file or a table of layers."),
]
Trace = Annotated[
    int | None,
    Option("--trace", metavar="N", min=1, help="The trace at the borehole; else by coordinates."),
]
NoTrend = Annotated[bool, Option("--no-trend", help="Leave the trend in.")]
NoBottom = Annotated[
    bool, Option("--no-bottom", help="Pick no bottom; the swell and the ringing then stay in.")
]
NoSwell = Annotated[bool, Option("--no-swell", help="Leave the swell in.")]
NoDeconvolve = Annotated[bool, Option("--no-deconvolve", help="Leave the ringing in.")]
Assignments = Annotated[list[str] | None, options.set_option("subbottom.swell_period=40")]


def subbottom(
    line: Line,
    well: Borehole = None,
    tops: options.Tops = None,
    trace: Trace = None,
    no_trend: NoTrend = False,
    no_bottom: NoBottom = False,
    no_swell: NoSwell = False,
    no_deconvolve: NoDeconvolve = False,
    recipe: options.RecipeFile = None,
    assignments: Assignments = None,
    no_report: options.NoReport = False,
    output: options.Output = None,
) -> None:
    """Clean a single-channel boomer, sparker or chirp line from a river, a lake or the sea.

    It removes the trend, picks the bottom, takes out the swell and deconvolves the ringing. It
    writes profile.sgy, traces.csv, report.pdf, summary.json and recipe.toml.

    \b
    Examples:
      petro subbottom line.sgy
      petro subbottom line.sgy --well borehole.las --tops tops.csv --trace 420
    """
    from petro.studies.subbottom.api import subbottom_profile
    from petro.studies.subbottom.findings import describe

    switches = {"bottom": no_bottom, "swell": no_swell, "deconvolve": no_deconvolve}
    off = {f"subbottom.{name}": False for name, is_off in switches.items() if is_off}
    chosen = options.recipe_from(
        recipe, assignments, {"subbottom.trend": "none" if no_trend else None, **off}
    )
    result = subbottom_profile(line, chosen, well=well, tops=tops, trace=trace)
    folder = options.output_folder(output, line, "subbottom")
    with terminal.saving(result, folder, not no_report) as summary:
        terminal.show(f"{line.name}: {summary['traces']:,} {summary['kind']}s")
        for label, value, detail in describe(summary):
            terminal.show(f"{label}: {value}" + f" ({detail})" * bool(detail))
