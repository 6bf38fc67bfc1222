"""``petro attributes``."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from petro.cli import options, seismic_options, terminal
from petro.cli.model import Angles, parse_angles

Seismic = Annotated[
    list[Path],
    Argument(
        metavar="GATHERS.sgy...",
        readable=False,
        help="Moveout-corrected gathers in time, or three or more partial stacks.",
    ),
]
Target = Annotated[
    float | None, Option("--target", metavar="SECONDS", help="Time of the reflection to judge.")
]
Reference = Annotated[
    float | None,
    Option("--reference", metavar="SECONDS", help="Time of a reflection known to be dry."),
]
Model = Annotated[
    str | None, Option("--model", metavar="FILE", help="Layer table, to turn offsets into angles.")
]

_COLUMNS = {
    "REFLECTOR": ("Reflector", ""),
    "TREND": ("With angle it", ""),
    "TWT_S": ("Time\ns", ".3f"),
    "INTERCEPT": ("Intercept\nP", ".3g"),
    "GRADIENT": ("Gradient\nG", ".3g"),
    "GRADIENT_ERROR": ("Error\nof G", ".2g"),
    "CORRELATION": ("Correlation\nC", ".2f"),
    "CROSSOVER": ("Crossover\n°", ".0f"),
}


def attributes(
    gathers: Seismic,
    target: Target = None,
    reference: Reference = None,
    model: Model = None,
    angles: Angles = None,
    inline: seismic_options.Inline = None,
    crossline: seismic_options.Crossline = None,
    cdp: seismic_options.Cdp = None,
    recipe: options.RecipeFile = None,
    assignments: seismic_options.Assignments = None,
    no_report: options.NoReport = False,
    output: options.Output = None,
) -> None:
    """AVO attributes of gathers or partial stacks, by plain and by robust fitting.

    It writes a SEG-Y file for each attribute, reflectors.csv, report.pdf, summary.json and
    recipe.toml. Every gather is processed; the report shows the one named, or the middle one.

    \b
    Examples:
      petro attributes gathers.sgy --target 2.646 --reference 2.42
      petro attributes gathers.sgy --set conditioning.residual_moveout=0.02
      petro attributes near.sgy mid.sgy far.sgy --angles 10,22,34
      petro attributes offsets.sgy --model layers.csv --inline 410 --crossline 1200
    """
    from petro.studies.attributes.api import avo_attributes

    result = avo_attributes(
        gathers,
        options.recipe_from(recipe, assignments),
        target=target,
        reference=reference,
        model=model,
        inline=inline,
        crossline=crossline,
        cdp=cdp,
        angles=parse_angles(angles),
    )
    folder = options.output_folder(output, gathers[0], "attributes")
    with terminal.saving(result, folder, not no_report, count_segy=True) as summary:
        terminal.show_rows(summary["reflectors"], _COLUMNS, text_columns=2)
