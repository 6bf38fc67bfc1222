"""``petro invert``."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from petro.base.errors import PetroError
from petro.cli import options, seismic_options, terminal
from petro.cli.model import Angles, Blind, Maps, Workers, parse_angles, show_wells

Seismic = Annotated[
    list[Path],
    Argument(
        metavar="SEISMIC.sgy...",
        readable=False,
        help="A stack, partial stacks, or moveout-corrected gathers, in time.",
    ),
]
Model = Annotated[
    str | None,
    Option(
        "--model",
        metavar="FOLDER|FILE",
        help="For stacks, the folder of `petro model`; for a gather, a table of layers.",
    ),
]
WaveletFile = Annotated[
    str | None,
    Option("--wavelet", metavar="FILE", help="Table of time and amplitude. [default: estimated]"),
]


def invert(
    gathers: Seismic,
    model: Model = None,
    wavelet: WaveletFile = None,
    angles: Angles = None,
    blind: Blind = None,
    maps: Maps = None,
    inline: seismic_options.Inline = None,
    crossline: seismic_options.Crossline = None,
    cdp: seismic_options.Cdp = None,
    recipe: options.RecipeFile = None,
    assignments: seismic_options.Assignments = None,
    workers: Workers = None,
    scheduler: options.Scheduler = None,
    no_report: options.NoReport = False,
    output: options.Output = None,
) -> None:
    """Invert stacks to impedance and Vp/Vs, or one gather to a model of layers.

    With the folder of `petro model`, it inverts every trace of a line or a cube, and writes
    ai.sgy; from partial stacks also vpvs.sgy. With interpreted wells it adds porosity.sgy, and the
    probability of shale, brine sand, hydrocarbon sand and the wells' other rock.

    With a table of layers, such as the layers.csv of `petro tie`, it fits each layer's Vp, Vs,
    density and thickness to one gather, and writes inversion.csv and layers.csv.

    \b
    Examples:
      petro invert cube.sgy --model model/
      petro invert near.sgy mid.sgy far.sgy --angles 10,22,34 --model model/ --map Top..Base
      petro invert gather.sgy --model tie/layers.csv --wavelet tie/wavelet.csv
    """
    overrides = {"inversion.model": model, "inversion.wavelet": wavelet}
    chosen = options.recipe_from(recipe, assignments, overrides)
    start = chosen.inversion.model
    folder = options.output_folder(output, gathers[0], "invert")
    of_stacks = len(gathers) > 1 or any(
        (angles, blind, maps, workers, scheduler, start and _is_folder(Path(start)))
    )
    result: Any
    with terminal.progress_bar() as progress:
        if of_stacks:
            from petro.studies.stack_inversion.api import invert_stacks

            if (inline, crossline, cdp) != (None,) * 3:
                cause = "Stacks are inverted whole, not at one place."
                raise PetroError(cause, "Leave out --inline, --crossline and --cdp.")
            result = invert_stacks(
                gathers, chosen, angles=parse_angles(angles), blind=blind or None,
                maps=maps or None, workers=workers, scheduler=scheduler, progress=progress,
            )  # fmt: skip
        else:
            from petro.studies.invert.api import invert as invert_gather

            result = invert_gather(gathers[0], chosen, inline=inline, crossline=crossline, cdp=cdp)
        names = [path.name for path in result.save(folder, not no_report)]
    terminal.show_warnings(result.notes)
    (_show_stacks if of_stacks else _show)(result.summary)
    terminal.show_saved(folder, names)


def _is_folder(path: Path) -> bool:
    """Also one that is missing, so that the error speaks of a folder."""
    return path.is_dir() or not (path.suffix or path.exists())


def _show_stacks(summary: dict[str, Any]) -> None:
    terminal.show(
        f"A {summary['geometry']} of {summary['traces']:,} traces, with a damping of "
        f"{summary['damping']:g}. The residual is {summary['residual']:.1%} of its energy."
    )
    blind = summary["errors"]["ai_inverted_left_out"] is not None
    suffix, remark = ("_LEFT_OUT", ", each left out") if blind else ("", "")
    terminal.show(f"Errors at the wells{remark}:")
    columns = {
        f"{name}_ERROR_{kind.upper()}{suffix}": (f"{title}\n{kind}", ".1%")
        for name, title in (("AI", "Impedance"), ("VPVS", "Vp/Vs"))
        for kind in ("model", "inverted")
        if f"{name.lower()}_model" in summary["errors"]
    }
    show_wells(summary["wells"], {"CORRELATION": ("Tie\ncorrelation", ".2f")} | columns)
    if trial := (summary["rock"] or {}).get("left_out"):
        terminal.show(
            f"The class of rock is wrong in {trial['wrong_class_inverted']:.0%} of their samples "
            f"({trial['wrong_class_model']:.0%} from the model alone). Of "
            f"{trial['hydrocarbon_samples']} with hydrocarbon, "
            f"{trial['hydrocarbon_found_inverted']} are found. "
            f"{trial['hydrocarbon_false_inverted']} others are mistaken for it."
        )


def _show(summary: dict[str, Any]) -> None:
    first, last = summary["window_s"]
    terminal.show(
        f"{summary['layers']} layers at {first:.3f}-{last:.3f} s: the misfit goes from "
        f"{summary['misfit_before']:.1%} to {summary['misfit_after']:.1%} of the gather's energy "
        f"({summary['misfit_wavelet_alone']:.1%} with the rock held)"
    )
    rows = [[name, *map(str, counts.values())] for name, counts in summary["unknowns"].items()]
    terminal.show_table(["Parameter", "Free", "On a bound", "Unresolved"], rows)
