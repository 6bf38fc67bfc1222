"""``petro.interpret`` and its result, which joins the study to the interactive page."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from petro.base.notes import Note
from petro.io.curve_files import depth_columns
from petro.recipe.given_tables import TableSource
from petro.recipe.keywords import File, input_keys, several
from petro.recipe.load import RecipeSource, load_recipe
from petro.recipe.parameters import Parameters
from petro.studies.common.result import frame
from petro.studies.interpret import files as results
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.contacts.model import FluidModel, contact_columns
from petro.studies.interpret.study import run_study, save_run

if TYPE_CHECKING:
    import pandas as pd

    from petro.drawing.track_axes import LogFigure
    from petro.view.notebook import Viewer


class Interpretation:
    """An interpreted well, as :func:`interpret` returns it."""

    def __init__(self, run: Run, source: Any = None) -> None:
        self._run, self._source = run, source

    @cached_property
    def curves(self) -> "pd.DataFrame":
        """Inputs and results by depth, with the columns of curves.csv."""
        table = frame(depth_columns(self._run.well) | results.curve_columns(self._run))
        return table.assign(LITH=table.LITH.where(table.LITH != "")) if "LITH" in table else table

    @cached_property
    def zones(self) -> "pd.DataFrame":
        """Net, pay and averages by zone, with the columns of zones.csv."""
        return frame(results.zone_columns(self._run))

    @cached_property
    def intervals(self) -> "pd.DataFrame":
        """The units of like rock that petro found, with the columns of intervals.csv."""
        return frame(results.table_columns(self._run, self._run.interval_table))

    @cached_property
    def picks(self) -> "pd.DataFrame":
        """Every value in force in each interval, with the columns of picks.csv."""
        return frame(results.pick_columns(self._run))

    @cached_property
    def pay(self) -> "pd.DataFrame":
        """Each interval of pay, with its status and the columns of pay.csv."""
        return frame(results.table_columns(self._run, self._run.pay_table))

    @cached_property
    def contacts(self) -> "pd.DataFrame":
        """The fluid contacts, with the columns of contacts.csv."""
        return frame(contact_columns(self._run.finding(FluidModel)))

    @cached_property
    def doublets(self) -> "pd.DataFrame":
        """A geothermal well's doublets, the best first, with the columns of doublets.csv."""
        from petro.studies.interpret.steps.heat.doublet import Doublets

        found = self._run.finding(Doublets)
        return frame(found.columns if found else {})

    @property
    def parameters(self) -> Parameters:
        """The settings used, each with its recipe key, unit and origin."""
        return self._run.settings.parameters

    @property
    def notes(self) -> list[Note]:
        """What was assumed, skipped or found doubtful."""
        return list(self._run.notes)

    @property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        return results.run_summary(self._run)

    def plot(
        self,
        top: float | None = None,
        base: float | None = None,
        tracks: Sequence[str | Sequence[str]] | None = None,
    ) -> "LogFigure":
        """The composite log as a matplotlib figure, with one Axes for each track.

        Depths are in the well's own unit. ``tracks`` names tracks, curves, or lists of curves that
        share a track, as ``report.tracks`` does. The Axes share depth, and x is in the unit of the
        track's first curve, so ``figure.tracks["porosity"].plot(porosity, depth)`` overlays data.
        """
        from petro.studies.interpret.report.figures import log_figure

        return log_figure(self._run, top, base, tracks)

    def view(self, folder: File | None = None, *, editable: bool = True) -> "Viewer":
        """The page of ``petro view``, for a Jupyter notebook to show.

        Its Save button writes into ``folder``, by default reports/<file stem>; this result does
        not change. A page that is not ``editable`` needs no server: it is kept in the notebook,
        and also works where the notebook runs on another computer.
        """
        from petro.view.notebook import Viewer

        return Viewer(self._run, self._source, folder, editable)

    def save(
        self,
        folder: File,
        report: bool = True,
        xlsx: bool = False,
        *,
        png: bool = False,
        strip: bool = False,
        html: bool = False,
    ) -> list[Path]:
        """Write all outputs into ``folder``, or none of them, and return their paths.

        ``png`` adds pictures of the log for slides, and ``strip`` the whole log on one PDF page.
        ``html`` adds log.html: the interactive log in one file, without editing.
        """
        page = None
        if html:
            from petro.view.page import fixed_page

            page = fixed_page
        return save_run(self._run, Path(folder), report, xlsx=xlsx, png=png, strip=strip, page=page)

    def _repr_html_(self) -> str:
        from petro.studies.interpret.report.notebook import html_summary

        return html_summary(self._run)

    def __repr__(self) -> str:
        run = self._run
        counts = f"{len(run.zones)} zones, {len(run.notes.warnings)} warnings"
        return f"<Interpretation of {run.well.name!r}: {counts}>"


def interpret(
    source: Any,
    recipe: RecipeSource = None,
    *,
    tops: TableSource | None = None,
    core: TableSource | None = None,
    survey: TableSource | None = None,
    more_logs: Iterable[File] | None = None,
    top: float | str | None = None,
    base: float | str | None = None,
    ignore: Iterable[str] | None = None,
    thermal: Iterable[File] | None = None,
    uncertainty: bool | None = None,
    heads: TableSource | None = None,
    pressures: TableSource | None = None,
    capillary: TableSource | None = None,
) -> Interpretation:
    """Interpret one well.

    ``source`` is a path, a :class:`~petro.Well`, a ``lasio.LASFile``, a ``welly.Well`` or a
    DataFrame. ``recipe`` is a preset's name, a TOML file, or a mapping such as
    ``{"saturation.rw": 0.02}``. The keywords are the options of ``petro interpret``;
    the tables may also be DataFrames, and ``tops`` a dict of depths by name.
    Bad input raises :class:`~petro.PetroError`.
    """
    overrides = {
        **input_keys(
            tops=tops,
            core=core,
            survey=survey,
            heads=heads,
            pressures=pressures,
            capillary=capillary,
            more_logs=more_logs,
            top=top,
            base=base,
            ignore=ignore,
        ),
        "conductivity.tests": several(thermal),
        "uncertainty.enabled": uncertainty,
    }
    return Interpretation(run_study(source, load_recipe(recipe, overrides)), source)
