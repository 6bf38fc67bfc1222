"""``petro tie``."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from petro.base.errors import PetroError
from petro.cli import options, seismic_options, terminal
from petro.cli.avo import Source

SeismicFile = Annotated[
    Path,
    Argument(
        metavar="SEISMIC.sgy",
        readable=False,
        help="Stacked traces or moveout-corrected gathers, in time.",
    ),
]

Stretch = Annotated[
    bool, Option("--stretch", help="Let the shift drift with time, within tie.largest_stretch.")
]
Anchors = Annotated[
    list[str] | None,
    Option("--anchor", metavar="TOP=SECONDS", help="Hold a top at its two-way time."),
]
Easting = Annotated[
    float | None, Option("--x", help="Easting of the wellhead; else the log header's.")
]
Northing = Annotated[float | None, Option("--y", help="Its northing.")]

_COLUMNS = {
    "NAME": ("Top", ""),
    "TWT_S": ("Time\ns", ".3f"),
    "INTERCEPT_MODELLED": ("Intercept\nmodelled", "+.3f"),
    "INTERCEPT_OBSERVED": ("\nobserved", "+.3f"),
    "GRADIENT_MODELLED": ("Gradient\nmodelled", "+.3f"),
    "GRADIENT_OBSERVED": ("\nobserved", "+.3f"),
}


def tie(
    well: Source,
    seismic: SeismicFile,
    checkshots: options.Checkshots = None,
    survey: options.Survey = None,
    tops: options.Tops = None,
    inline: seismic_options.Inline = None,
    crossline: seismic_options.Crossline = None,
    cdp: seismic_options.Cdp = None,
    x: Easting = None,
    y: Northing = None,
    stretch: Stretch = False,
    anchors: Anchors = None,
    recipe: options.RecipeName = None,
    assignments: options.Assignments = None,
    more_logs: options.MoreLogs = None,
    core: options.Core = None,
    top: options.Top = None,
    base: options.Base = None,
    ignore: options.Ignore = None,
    no_report: options.NoReport = False,
    output: options.Output = None,
) -> None:
    """Tie a well to a seismic trace or gather, by a shift and one phase.

    It writes report.pdf, tie.csv, and the wavelet.csv, time_depth.csv and layers.csv that
    `petro avo` and `petro invert` read. For a gather it also compares the AVO at the tops.

    \b
    Examples:
      petro tie well.las trace.sgy --checkshots shots.csv --survey survey.csv
      petro tie well.las gathers.sgy --checkshots shots.csv --tops tops.csv --cdp 1200
      petro tie well.las trace.sgy --checkshots shots.csv --set tie.phase=0
      petro tie well.las cube.sgy --x 435050 --y 6478563 --survey survey.csv --stretch
      petro tie well.las line.sgy --cdp 1200 --tops tops.csv --anchor Hugin=2.51
    """
    from petro.studies.tie.api import tie as tie_well

    chosen = options.recipe_from(
        recipe,
        assignments,
        more_logs=more_logs,
        tops=tops,
        core=core,
        survey=survey,
        checkshots=checkshots,
        top=top,
        base=base,
        ignore=ignore,
    )
    result = tie_well(
        well, seismic, chosen, inline=inline, crossline=crossline, cdp=cdp, x=x, y=y,
        stretch=stretch or None, anchors=dict(map(_anchor, anchors or [])),
    )  # fmt: skip
    folder = options.output_folder(output, well, "tie")
    with terminal.saving(result, folder, not no_report) as summary:
        _show(summary)


def _anchor(text: str) -> tuple[str, float]:
    name, _, time = text.rpartition("=")
    try:
        return name.strip(), float(time)
    except ValueError:
        raise PetroError(
            f"--anchor {text} is not of the form TOP=SECONDS.", "Write it like --anchor Hugin=2.51."
        ) from None


def _show(summary: dict[str, Any]) -> None:
    (first, last), (low, high) = summary["window_s"], summary["shift_range_s"]
    terminal.show(
        f"{summary['well']}: correlation {summary['correlation']:.2f} over {first:.3f}-{last:.3f} "
        f"s; chance reaches {summary['chance']['level']:.2f} one time in twenty"
    )
    terminal.show(
        f"Shift {1000 * summary['shift_s']:+.1f} ms ({1000 * low:+.1f} to {1000 * high:+.1f}), "
        f"phase {summary['phase_deg']:+.0f}°, peak frequency {summary['peak_frequency_hz']:.0f} Hz"
    )
    if stretch := summary["stretch"]:
        shifts, changes = stretch["shift_s"], stretch["velocity_change"]
        terminal.show(
            f"The shift drifts between {1000 * min(shifts):+.0f} and {1000 * max(shifts):+.0f} ms, "
            f"which changes interval velocities by {min(changes):+.1%} to {max(changes):+.1%}"
        )
    if summary["avo"]:
        terminal.show_rows(summary["avo"]["tops"], _COLUMNS)
