"""A field under edit. The page shows all its wells, or one that has been opened."""

import copy
import statistics
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal, Self

from petro.base.errors import PetroError
from petro.base.well import names_of
from petro.recipe.model import Recipe
from petro.studies.field.files import find_logs
from petro.studies.field.jobs import Job
from petro.studies.field.study import Progress, run_field
from petro.studies.interpret.inputs import start_run, tables_of_well
from petro.studies.interpret.run import Run, Stage
from petro.view.dragging import RW, RW_TEMPERATURE, Point, rounded, through_points
from petro.view.edits import Edits, Place
from petro.view.field_plots import in_order, reservoir_temperature, water_line_of
from petro.view.field_scene import FieldBaseline, field_scene, panel_wells
from petro.view.replay import Replay
from petro.view.saving import FieldSaver
from petro.view.scene import editable_scene
from petro.view.session import Session, editable

# Every well stays in memory, with its state after each stage.
_MOST_WELLS = 60
Contact = Literal["contacts.free_water_level", "contacts.gas_oil_contact"]


class FieldSession(Session):
    ACTIONS = (*Session.ACTIONS, "open_well", "drag_contact")

    def __init__(
        self, folder: Path, recipe: Recipe, saver: FieldSaver, progress: Progress = lambda *_: None
    ) -> None:
        self._folder, self.saver = folder.resolve(), saver
        if (count := len(find_logs(self._folder, self._folder, recipe.field.files))) > _MOST_WELLS:
            raise PetroError(
                f"The folder has {count} wells, and the page takes up to {_MOST_WELLS}.",
                """Choose some, as with --set 'field.files=["north/*.las"]'. The recipe that you """
                "save then serves `petro field` for them all, without that line.",
                folder,
            )
        self._replays: dict[str, Replay] = {}
        self.study = run_field(self._folder, None, recipe, progress=progress, through=self._through)
        if not self.study.results:
            name, cause = next(iter(self.study.failures.items()))
            raise PetroError(f"No well could be interpreted. {name}: {cause}", file=folder)
        panel_wells(self.study)
        super().__init__(self.study.name, Edits.given_in(recipe))
        self._before = FieldBaseline(self.study)
        self.open_well(None)

    def _through(self, job: Job, stages: Sequence[Stage]) -> Run:
        if job.name not in self._replays:
            self._replays[job.name] = Replay(start_run(job.file, job.recipe, True), job.file)
        return self._replays[job.name].run(job.recipe, None, job.shared, stages)

    def copy(self) -> Self:
        twin = super().copy()
        twin._replays = {name: copy.copy(replay) for name, replay in self._replays.items()}
        return twin

    def open_well(self, well: str | None) -> None:
        """Show the well of this file; with None, the field."""
        runs = self.study.runs
        if well not in (None, *runs):
            raise PetroError(f"There is no well {well}.")
        self.well, self.run = well, runs[well or next(iter(runs))]
        self.zone = self.zone if self.zone in self._zone_names else None

    def drag(self, moves: dict[str, Point]) -> None:
        """In the field, every well takes the value at which a line is dropped."""
        if self.well:
            return super().drag(moves)
        return self._set({editable(key): rounded(end) for key, (_, end) in moves.items()})

    def drag_water_line(self, first: Point, second: Point) -> None:
        if self.well:
            return super().drag_water_line(first, second)
        line = water_line_of(self.study, self.zone)
        moved = through_points(line, first, second)
        exponents = {"saturation.a": rounded(moved.a), "saturation.m": moved.m}
        is_tilted = line and moved.m != line.m
        temperature = reservoir_temperature(self.study, self.zone)
        water = {RW: rounded(moved.resistivity), RW_TEMPERATURE: temperature}
        return self._set(water | (exponents if is_tilted else {}))

    def drag_contact(self, key: Contact, zone: str, level: float, wells: list[str]) -> None:
        """Set a zone's contact, in metres below sea level: for some ``wells``, or else for all."""
        if zone not in self.study.all_zones or not set(wells) <= self.study.runs.keys():
            raise PetroError("There is no such contact.")
        change: dict[Place, float] = {(key, zone): round(level, 1)}
        self._commit(self._for_wells(wells, change) if wells else self.edits.with_values(change))

    @property
    def _own(self) -> Edits:
        return self.edits.of_well(self._table_of(self.well)) if self.well else self.edits

    @property
    def _zone_names(self) -> list[str]:
        return super()._zone_names if self.well else self.study.all_zones

    @property
    def _rw_temperature(self) -> Any:
        if self.well:
            return super()._rw_temperature
        runs = (run for run in self.study.runs.values() if self.zone in (None, *run.zone_names))
        shown = (run.settings.get(RW_TEMPERATURE, self.zone) for run in runs)
        known = [temperature for temperature in shown if temperature is not None]
        return statistics.median(known) if known else None

    def _table_of(self, well: str) -> str:
        """The recipe's name for a well: that which it has, or else its file's."""
        names, job = names_of(self.study.runs[well].well), self.study.jobs[well]
        return [well, *tables_of_well(job.recipe, names, job.file)][-1]

    def _for_wells(self, wells: list[str], values: Mapping[Place, Any]) -> Edits:
        own = {
            name: self.edits.of_well(name).with_values(values)
            for name in map(self._table_of, wells)
        }
        every = self.edits.wells | own
        return replace(self.edits, wells={name: one for name, one in every.items() if one.table()})

    def _change(self, values: Mapping[Place, Any]) -> None:
        self._commit(
            self._for_wells([self.well], values) if self.well else self.edits.with_values(values)
        )

    def _work_out(self, edits: Edits) -> None:
        study = run_field(self._folder, None, edits.recipe(), through=self._through)
        if failed := [name for name in self.study.results if name not in study.results]:
            raise PetroError(f"{failed[0]}: {study.failures.get(failed[0], 'The file is gone.')}")
        panel_wells(study)  # It must be possible to show it.
        self.study = study
        self.open_well(self.well)

    def _results(self) -> dict[str, Any]:
        study, well = self.study, self.well
        wells = {"wells": [(name, study.label(name)) for name in in_order(study)], "opened": well}
        if well is None:
            return field_scene(study, self.zone, self._before, self.edits) | wells
        return editable_scene(self.run, self.zone, self._before.wells[well], self._own) | wells

    def _write(self, outputs: bool) -> str:
        return self.saver.save(self.edits, self.study, outputs)
