"""``petro.thermal_test`` and its result."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from petro.core.notes import Note, Parameter
from petro.io.output import staged_folder
from petro.pipeline.rate_change.study import Study, study_record
from petro.pipeline.recipe.load import RecipeSource, load_recipe

if TYPE_CHECKING:
    import pandas as pd


class ThermalTest:
    """An analysed temperature record, as :func:`thermal_test` returns it."""

    def __init__(self, study: Study) -> None:
        self._study = study

    @property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json: ``conductivity``, ``skin``, ``resistance`` and more."""
        return self._study.summary()

    @property
    def fit(self) -> "pd.DataFrame":
        """The averaged record with its extrapolation and residuals: the columns of fit.csv."""
        import pandas as pd

        return pd.DataFrame(self._study.columns())

    @property
    def parameters(self) -> list[Parameter]:
        """Every value used, with its recipe key, unit and origin."""
        return self._study.settings.parameters

    @property
    def notes(self) -> list[Note]:
        """What was assumed, skipped or found doubtful."""
        return list(self._study.notes)

    def save(self, folder: str | os.PathLike[str], report: bool = True) -> list[Path]:
        """Write all outputs into ``folder``, or none of them, and return their paths."""
        folder = Path(folder)
        with staged_folder(folder, self._study.inputs) as stage:
            self._study.write(stage, folder)
            if report:
                from petro.report.thermal import write_report

                write_report(stage / "report.pdf", self._study)
            return sorted(folder / path.name for path in stage.iterdir())

    def __repr__(self) -> str:
        study = self._study
        conductivity = f"{study.properties['conductivity'].value:.2f} W/(m·K)"
        warnings = len(study.notes.warnings)
        return f"<ThermalTest of {study.record.name!r}: {conductivity}, {warnings} warnings>"


def thermal_test(
    source: Any,
    recipe: RecipeSource = None,
    *,
    length: float | None = None,
    radius: float | None = None,
    heat_capacity: float | None = None,
    initial_temperature: float | None = None,
    depth: float | None = None,
) -> ThermalTest:
    """Find the rock's thermal conductivity and the well's skin from a change of rate.

    ``source`` is the path of a table or of a time-indexed LAS file, or a DataFrame. ``recipe`` is
    a TOML file, or a mapping such as ``{"record.window_start": 10}``. The keywords are the options
    of ``petro thermal``, in m, J/(m³·K) and °C. Bad input raises :class:`~petro.PetroError`.
    """
    overrides = {
        "record.length": length,
        "record.radius": radius,
        "record.heat_capacity": heat_capacity,
        "record.initial_temperature": initial_temperature,
        "record.depth": depth,
    }
    return ThermalTest(study_record(source, load_recipe(recipe, overrides)))
