"""``petro model``."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from petro.base.errors import PetroError
from petro.cli import options, seismic_options, terminal
from petro.cli.tie import Easting, Northing, Stretch

Seismic = Annotated[
    list[Path],
    Argument(
        metavar="SEISMIC.sgy...",
        readable=False,
        help="A stacked line or cube in time, or its partial stacks.",
    ),
]
Wells = Annotated[
    list[str] | None,
    Option("--wells", metavar="FOLDER|FILE", help="The log files. May be repeated."),
]
Horizons = Annotated[
    list[str] | None,
    Option("--horizons", metavar="FILE|FOLDER", help="Horizons in time. May be repeated."),
]
Locations = Annotated[
    str | None,
    Option("--locations", metavar="FILE", help="Table of the wells' places; else their headers."),
]
Angles = Annotated[
    str | None,
    Option("--angles", metavar="A,B,C", help="Mean angle of each partial stack, in degrees."),
]
Blind = Annotated[
    list[str] | None,
    Option(
        "--blind", metavar="WELL", help="Use this well only to judge the result. May be repeated."
    ),
]
Maps = Annotated[
    list[str] | None,
    Option(
        "--map",
        metavar="WHERE",
        help="Map the results at 1.2s, Top+8ms or Top..Base. May be repeated.",
    ),
]
Workers = Annotated[
    int | None, Option("--workers", metavar="N", min=1, help="Processes. [default: this one]")
]

_COLUMNS = {
    "SHIFT_S": ("Shift\ns", "+.3f"),
    "CORRELATION": ("Tie\ncorrelation", ".2f"),
    "CHANCE": ("Chance\nreaches", ".2f"),
    "AI_ERROR_LEFT_OUT": ("Impedance error\nwhen left out", ".1%"),
}


def model(
    seismic: Seismic,
    wells: Wells = None,
    checkshots: options.Checkshots = None,
    survey: options.Survey = None,
    tops: options.Tops = None,
    horizons: Horizons = None,
    locations: Locations = None,
    x: Easting = None,
    y: Northing = None,
    inline: seismic_options.Inline = None,
    crossline: seismic_options.Crossline = None,
    cdp: seismic_options.Cdp = None,
    angles: Angles = None,
    stretch: Stretch = False,
    blind: Blind = None,
    maps: Maps = None,
    recipe: options.RecipeName = None,
    assignments: options.Assignments = None,
    workers: Workers = None,
    scheduler: options.Scheduler = None,
    no_report: options.NoReport = False,
    output: options.Output = None,
) -> None:
    """Build an initial model for inversion from wells, on the grid of a line or a cube.

    It ties each well, and carries its logs along the horizons and the seismic's own dips. It
    writes ai.sgy, vp.sgy, vs.sgy and rho.sgy with the seismic's headers, and report.pdf.
    A table of several wells needs a column of names; or give a folder with a file for each well.

    \b
    Examples:
      petro model cube.sgy --wells logs/ --checkshots shots.csv --horizons horizons/ -o model
      petro model line.sgy --wells well.las --inline 1177 --stretch -o model
    """
    from petro.studies.model.api import initial_model

    folder = options.output_folder(output, seismic[0], "model")
    with terminal.progress_bar() as progress:
        result = initial_model(
            seismic, options.recipe_from(recipe, assignments), wells=wells or None,
            horizons=horizons or None, checkshots=checkshots, survey=survey, tops=tops,
            locations=locations, x=x, y=y, inline=inline, crossline=crossline, cdp=cdp,
            angles=parse_angles(angles), stretch=stretch or None, blind=blind or None,
            maps=maps or None, workers=workers, scheduler=scheduler, progress=progress,
        )  # fmt: skip
        names = [path.name for path in result.save(folder, not no_report)]
    terminal.show_warnings(result.notes)
    _show(result.summary)
    terminal.show_saved(folder, names)


def parse_angles(text: str | None) -> list[float] | None:
    try:
        return None if text is None else [float(angle) for angle in text.replace(",", " ").split()]
    except ValueError:
        cause = f"--angles {text} is not a list of numbers."
        raise PetroError(cause, "Write it like --angles 10,22,34.") from None


def show_wells(wells: list[dict[str, Any]], columns: dict[str, tuple[str, str]]) -> None:
    rows = (well | {"WELL": well["WELL"] + ", blind" * well["BLIND"]} for well in wells)
    terminal.show_rows(rows, {"WELL": ("Well", "")} | columns)


def _show(summary: dict[str, Any]) -> None:
    used, wavelet = [well for well in summary["wells"] if well["USED"]], summary["wavelet"]
    blind = sum(well["BLIND"] for well in used)
    terminal.show(
        f"A {summary['geometry']} of {summary['traces']:,} traces. Wells used: "
        f"{len(used) - blind} of {len(summary['wells'])}. Horizons: {len(summary['horizons'])}. "
        f"Low-pass: {summary['low_pass_hz']:g} Hz."
    )
    terminal.show(
        f"Wavelet: peak frequency {wavelet['peak_frequency_hz']:.0f} Hz, phase "
        f"{wavelet['phase_deg']:+z.0f}°, scale {wavelet['scale']:.4g}"
    )
    show_wells(used, _COLUMNS)
