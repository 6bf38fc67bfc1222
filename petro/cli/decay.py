"""``petro decay``."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from petro.cli import options, terminal

RecordFile = Annotated[
    Path,
    Argument(
        metavar="RECORD",
        readable=False,
        help="Decays: CSV, text, Excel, LAS, DLIS, or a GeoSpec or Syscal export.",
    ),
]
EchoSpacing = Annotated[
    float | None,
    Option("--echo-spacing", metavar="MS", help="Time between echoes, if the file lacks it."),
]
RecipeFile = Annotated[
    str | None, Option("--recipe", metavar="FILE", help="A TOML recipe with a [decay] table.")
]
Assignments = Annotated[list[str] | None, options.set_option("decay.baseline=constant")]


def decay(
    record: RecordFile,
    echo_spacing: EchoSpacing = None,
    recipe: RecipeFile = None,
    assignments: Assignments = None,
    no_report: options.NoReport = False,
    output: options.Output = None,
) -> None:
    """Turn NMR or induced-polarisation decays into spectra.

    The record has a column of time and a column for each decay, or a row for each decay with a
    column for each echo or window. It writes report.pdf, decays.csv, spectra.csv, summary.json
    and recipe.toml. A curve that is noise, or does not decay, is flagged and gets no number.

    \b
    Examples:
      petro decay plug.txt
      petro decay echoes.las --echo-spacing 1.2 --set "decay.cutoffs=[3, 33]"
      petro decay syscal.txt --set decay.widths=80
    """
    from petro.drawing.style import significant
    from petro.studies.decay.api import decay_spectra
    from petro.studies.decay.headings import describe_measure

    result = decay_spectra(
        record, options.recipe_from(recipe, assignments), echo_spacing=echo_spacing
    )
    folder = options.output_folder(output, record, "decay")
    with terminal.saving(result, folder, not no_report) as summary:
        count, flagged = summary["decays"], sum(summary["flagged"].values())
        terminal.show(f"{summary['record']}: {count} decay{'s' * (count > 1)}, {flagged} flagged")
        rows = [
            [*describe_measure(name.upper(), summary["unit"]), significant(value)]
            for name, value in summary["median"].items()
        ]
        if flagged < count:
            terminal.show_table(
                ["", "Unit", "Median" if count > 1 else "Value"], rows, text_columns=2
            )
