"""The arguments and options that commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

if TYPE_CHECKING:
    from petro.recipe.model import Recipe


def set_option(example: str) -> Any:
    """``--set``, with an example that suits the command."""
    return Option("--set", metavar="KEY=VALUE", help=f"Set a recipe key, such as {example}.")


# readable=False leaves an unreadable file to petro's own message and exit code.
WellFile = Annotated[
    Path, Argument(metavar="WELL", readable=False, help="Log file: LAS, DLIS, LIS, CSV or Excel.")
]
PRESETS = "auto, plain, sandstone, carbonate, basement, zsana or geothermal"
RecipeName = Annotated[
    str | None,
    Option("--recipe", metavar="FILE|PRESET", help=f"A TOML recipe, or a preset: {PRESETS}."),
]
RecipeFile = Annotated[str | None, Option("--recipe", metavar="FILE", help="A TOML recipe.")]
Assignments = Annotated[list[str] | None, set_option("saturation.rw=0.02")]
MoreLogs = Annotated[
    list[str] | None,
    Option("--with", metavar="MORE_LOGS", help="Merge another log file of the same well."),
]
Tops = Annotated[str | None, Option("--tops", metavar="FILE", help="Table of formation tops.")]
Core = Annotated[str | None, Option("--core", metavar="FILE", help="Table of core measurements.")]
Survey = Annotated[str | None, Option("--survey", metavar="FILE", help="Directional survey.")]
Checkshots = Annotated[str | None, Option("--checkshots", metavar="FILE", help="Checkshot table.")]
Heads = Annotated[
    str | None, Option("--heads", metavar="FILE", help="Table of well heads: X, Y and KB.")
]
Pressures = Annotated[
    str | None, Option("--pressures", metavar="FILE", help="Formation tests, for the contacts.")
]
Capillary = Annotated[
    str | None,
    Option("--capillary", metavar="FILE", help="Capillary curves, for saturation with height."),
]
Top = Annotated[
    str | None,
    Option(
        "--top",
        metavar="DEPTH",
        help="Start here: a depth in the file's unit, 1200m, 3900ft, or a top's name.",
    ),
]
Base = Annotated[
    str | None,
    Option(
        "--base",
        metavar="DEPTH",
        help="Stop here. The same name as --top stops at the base of that unit.",
    ),
]
Ignore = Annotated[
    list[str] | None,
    Option("--ignore", metavar="CURVE", help="Leave out a curve, by standard name or mnemonic."),
]
Thermal = Annotated[
    list[str] | None,
    Option("--thermal", metavar="FOLDER", help="Results of petro thermal, to show on the log."),
]
Uncertainty = Annotated[
    bool, Option("--uncertainty", help="Add Monte Carlo ranges of porosity, saturation and pay.")
]
Workbook = Annotated[bool, Option("--xlsx", help="Also write an Excel workbook.")]
Slides = Annotated[bool, Option("--png", help="Also write pictures of the log, for slides.")]
Strip = Annotated[
    bool, Option("--strip", help="Also write strip.pdf: the whole log on one page, to scale.")
]
Page = Annotated[
    bool, Option("--html", help="Also write log.html: the interactive log in one file, to send.")
]
Workers = Annotated[
    int | None, Option("--workers", metavar="N", min=1, help="Processes. [default: one a core]")
]
Scheduler = Annotated[
    str | None, Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster instead.")
]
NoReport = Annotated[bool, Option("--no-report", help="Write no PDF.")]
Output = Annotated[
    Path | None,
    Option(
        "-o",
        "--output",
        metavar="FOLDER",
        readable=False,
        help="Output folder. [default: reports/<file stem>]",
    ),
]


def output_folder(output: Path | None, source: Path, command: str = "") -> Path:
    """The folder to write to. Other commands than interpret get one of their own inside it."""
    return output or Path("reports", source.stem.strip(".") or "well", command)


def recipe_from(
    recipe: str | None,
    assignments: list[str] | None,
    overrides: dict[str, Any] | None = None,
    **inputs: Any,
) -> "Recipe":
    """The recipe with a command's options applied. ``inputs`` are keys of its [input] table."""
    from petro.recipe.load import load_recipe, parse_settings

    options = {f"input.{name}": value for name, value in inputs.items()} | (overrides or {})
    given = {key: value for key, value in options.items() if value not in (None, [])}
    return load_recipe(recipe, parse_settings(assignments or []) | given)
