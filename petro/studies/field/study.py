"""Take every well of a folder through its passes, sharing between them."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TypeAlias

from petro.base.errors import PetroError
from petro.base.frozen import frozen_value
from petro.base.notes import Notes, Origin, Parameter
from petro.recipe.checks import warn_of_units, warn_of_unused
from petro.recipe.field import SUBSEA
from petro.recipe.model import DECLARATIONS, Recipe
from petro.recipe.settings import Settings
from petro.studies.common.workers import Failure, InProcess, Workers, open_workers
from petro.studies.field import jobs, key_wells
from petro.studies.field.edited_recipes import warn_of_edited_recipe
from petro.studies.field.files import find_logs, for_all_wells
from petro.studies.field.jobs import Job, Record
from petro.studies.field.model import STAGE, FieldModel, Records, Shared
from petro.studies.field.sharing import share_scales, share_water
from petro.studies.interpret.inputs import warn_of_borrowed_picks
from petro.studies.interpret.run import Run, Stage
from petro.studies.interpret.steps.contacts.height import capillary_curves
from petro.studies.interpret.steps.contacts.model import FluidModel, fit_fluids
from petro.studies.interpret.steps.contacts.pressures import few
from petro.studies.interpret.zones import is_named_unit

Progress: TypeAlias = Callable[[str, int, int], None]
_MOST_NAMED = 8


@dataclass(eq=False)
class FieldStudy:
    """A field's results. Everything is by the file's path within the folder, in that order."""

    name: str
    recipe: Recipe
    jobs: dict[str, Job]
    notes: Notes = field(default_factory=Notes)
    failures: dict[str, str] = field(default_factory=dict)
    surveys: Records = field(default_factory=dict)
    results: Records = field(default_factory=dict)
    model: FieldModel = field(default_factory=FieldModel)
    fluids: FluidModel | None = None

    @cached_property
    def settings(self) -> Settings:
        """The field's own settings and all that the recipe sets; each well lists the rest."""
        settings, recipe = Settings(self.recipe, "m or ft"), self.recipe
        for key in DECLARATIONS:
            if key.startswith("field.") or recipe.source(key):
                settings.get(key)
            for zone in (zone for zone in recipe.zones if recipe.source(key, zone)):
                settings.get(key, zone)
        return settings

    def label(self, name: str) -> str:
        """The well's name; with its file's where another file has the same."""
        well = self.surveys[name]["well"]
        return str(well if self._files_of[well] == 1 else f"{well} ({name})")

    @cached_property
    def _files_of(self) -> Counter[str]:
        return Counter(survey["well"] for survey in self.surveys.values())

    @cached_property
    def zones(self) -> list[str]:
        """The named zones from the top down. A zone's code is its place here, from 1."""
        return [zone for zone in self.all_zones if is_named_unit(zone)]

    @cached_property
    def all_zones(self) -> list[str]:
        """Each new zone goes below that which lies on it, starting from the fullest wells."""
        order: list[str] = []
        for zones in sorted((s["zones"] for s in self.surveys.values()), key=len, reverse=True):
            at = next((order.index(zone) for zone in zones if zone in order), len(order))
            for zone in zones:
                if zone not in order:
                    order.insert(at, zone)
                at = order.index(zone) + 1
        return order

    @property
    def runs(self) -> dict[str, Run]:
        """Each well's finished run, of a field that is held in memory."""
        return {name: result["finished"] for name, result in self.results.items()}

    def hand_out(self, shared: Shared) -> None:
        """Give wells values from the field, for their passes to come."""
        for name, parameters in shared.items():
            self.jobs[name].shared += parameters


def run_field(
    folder: Path,
    output: Path | None,
    recipe: Recipe,
    report: bool = False,
    workers: int | str | None = None,
    progress: Progress = lambda *_: None,
    through: Callable[[Job, Sequence[Stage]], Run] | None = None,
) -> FieldStudy:
    """``workers`` is a count of local processes, or the address of a Dask scheduler.

    With no ``output`` the work is done in this process, nothing is written, and the study keeps
    its ``runs``; ``through`` may then stand in for ``Job.through``.
    """
    recipe, target = for_all_wells(recipe), output and output.resolve()
    names = find_logs(folder.resolve(), target or folder.resolve(), recipe.field.files)
    with_pdf, run = report and recipe.field.well_reports, os.urandom(8).hex()
    every = (
        Job(n.as_posix(), folder.resolve() / n, target, recipe, with_pdf, run, replay=through)
        for n in names
    )
    study = FieldStudy(folder.resolve().name, recipe, {job.name: job for job in every})
    if recipe.written_for:
        warn_of_borrowed_picks(recipe, study.notes)
    for job in study.jobs.values() if target else ():
        warn_of_edited_recipe(job, study.notes)
    # A Python function that stands in for an equation may not reach another process.
    is_local = not target or recipe.has_functions
    with (
        nullcontext(Workers([InProcess()]))
        if is_local
        else open_workers(workers, len(names)) as pool
    ):
        _run_passes(study, _Passes(study, pool, progress))
    _warn_of_settings(study)
    if target:
        _warn_of_files(study, target)
    return study


@frozen_value
class _Passes:
    study: FieldStudy
    pool: Workers
    progress: Progress

    def __call__(
        self, title: str, work: Callable[[Job], Record], among: Iterable[str] | None = None
    ) -> Records:
        """Run one of the passes of ``jobs`` on each well that has not failed, or ``among`` some."""
        study = self.study
        names = study.jobs if among is None else among
        waiting = [study.jobs[name] for name in names if name not in study.failures]
        records = {}
        self.progress(title, 0, len(waiting))
        for done, (job, outcome) in enumerate(self.pool.map(work, waiting), start=1):
            if isinstance(outcome, Failure):
                study.failures[job.name] = outcome.cause
            else:
                records[job.name] = outcome
            self.progress(title, done, len(waiting))
        return dict(sorted(records.items()))


def _run_passes(study: FieldStudy, each_well: _Passes) -> None:
    """Each stage gathers records from the wells, fits something, and hands values back."""
    study.surveys = each_well("Reading", jobs.survey)
    for name, survey in study.surveys.items():
        study.jobs[name].inputs = survey["inputs"]
    _check_names(study)
    _share_zone_codes(study)
    _share_rock(study, each_well)
    _share_contacts(study, each_well)
    study.results = each_well("Interpreting", jobs.interpret)
    study.failures = dict(sorted(study.failures.items()))
    _warn_of_places(study)


def _share_zone_codes(study: FieldStudy) -> None:
    study.zones = list(dict.fromkeys([*study.recipe.input.zone_codes, *study.zones]))
    codes = Parameter("input.zone_codes", study.zones, "", Origin.FIELD, "every well's zones")
    zoned = (name for name, s in study.surveys.items() if any(map(is_named_unit, s["zones"])))
    study.hand_out({name: [codes] for name in zoned})


def _share_rock(study: FieldStudy, each_well: _Passes) -> None:
    """In this order, since porosity rests on the logs' scales, and Rw and permeability on it."""
    model, recipe, notes = study.model, study.recipe, study.notes
    surveys, labels = study.surveys, {name: study.label(name) for name in study.surveys}
    study.hand_out(share_scales(model, surveys, labels, recipe, notes))
    cored = [name for name in surveys if surveys[name]["cored"] and recipe.field.pool_core]
    if cored:
        study.hand_out({name: [key_wells.POOLED] for name in cored})
        plugs = each_well("Calibrating", jobs.calibrate, cored)
        values = key_wells.teach_porosity(model, plugs, recipe, notes)
        study.hand_out(model.for_wells(values, surveys))
    wells_in = Counter(unit for survey in surveys.values() for unit in survey["units"])
    compared = [
        name
        for name, survey in surveys.items()
        if recipe.field.lend_water and any(wells_in[unit] > 1 for unit in survey["units"])
    ]
    wanted = sorted({*cored, *compared})
    rocks = each_well("Comparing", jobs.evaluate, wanted) if wanted else {}
    waters = {name: rocks[name]["waters"] for name in compared if name in rocks}
    study.hand_out(share_water(model, waters, labels, notes))
    plugs = {labels[n]: rocks[n]["plugs"] for n in cored if n in rocks and rocks[n]["plugs"]}
    study.hand_out(model.for_wells(key_wells.teach_flow(model, plugs, recipe, notes), surveys))


def _share_contacts(study: FieldStudy, each_well: _Passes) -> None:
    pooled = [name for name, survey in study.surveys.items() if survey["pooled"]]
    if not pooled:
        return
    files = {study.label(name): name for name in pooled}
    wells = {
        study.label(n): r for n, r in each_well("Finding contacts", jobs.fluids, pooled).items()
    }
    settings, notes = study.settings, study.notes
    capillary = capillary_curves(settings, notes)
    study.fluids = fit_fluids(wells, study.all_zones, capillary, settings, notes)
    found = Parameter("contacts.find", False, "", Origin.FIELD, "found from all wells together")
    study.hand_out({name: [found] for name in pooled})
    for pool in study.fluids.pools:
        values = [
            Parameter(key, value, DECLARATIONS[key].unit, Origin.FIELD, reason or origin, pool.zone)
            for key, (value, origin, reason) in pool.values().items()
        ]
        study.hand_out({files[well]: values for well in pool.wells})


def _warn_of_places(study: FieldStudy) -> None:
    places = {study.label(name): result["place"] for name, result in study.results.items()}
    lost = [well for well, place in places.items() if place["elevation"] is None]
    if lost:
        given = study.recipe.input
        matters = len(lost) < len(places) or given.pressures or given.capillary
        text = f"The elevation of zero depth is unknown in {few(lost)}, which so get no subsea"
        tell = study.notes.warn if matters else study.notes.inform
        tell(STAGE, f"{text} depths and no contacts. Give it with --heads.")
    straight = [well for well, p in places.items() if not p["surveyed"] and well not in lost]
    if straight:
        tell = study.notes.warn if study.fluids and study.fluids.pools else study.notes.inform
        tell(STAGE, f"With no survey, these holes are taken to be vertical: {few(straight)}.")


def _warn_of_settings(study: FieldStudy) -> None:
    """A setting serves the field if any one well has used it."""
    settings = study.settings
    warn_of_units(settings, study.notes)
    used = {tuple(place) for result in study.results.values() for place in result["used"]}
    of_field = ("field.", "report.", "contacts.mobility", "capillary.laboratory_tension")
    given = [place for place in settings.given if not place[0].startswith(of_field)]
    if study.results:
        warn_of_unused([place for place in given if place not in used], [], study.notes)


def _warn_of_files(study: FieldStudy, output: Path) -> None:
    """Name the files that were kept aside, and the wells' folders that this run did not make."""
    for result in study.results.values():
        for notice in [] if result["reused"] else result["notices"]:
            study.notes.warn(STAGE, notice)
    wells = output / "wells"
    found = (path.parent.relative_to(wells) for path in wells.rglob("summary.json"))
    current = {Path(name) for name in study.results}
    if stale := sorted(path.as_posix() for path in found if not current & {path, path.parent}):
        more = f" and {len(stale) - _MOST_NAMED} more" if len(stale) > _MOST_NAMED else ""
        names = ", ".join(stale[:_MOST_NAMED]) + more
        study.notes.warn(STAGE, f"These folders in wells/ are from an earlier run: {names}.")


def _check_names(study: FieldStudy) -> None:
    """Refuse a zone or a well that the recipe names and the field lacks."""
    recipe, surveys = study.recipe, study.surveys
    zones = dict.fromkeys(zone for survey in surveys.values() for zone in survey["zones"])
    wells = Counter(survey["well"] for survey in surveys.values())
    matched = {key for survey in surveys.values() for key in survey["own_tables"]}
    unmatched = [] if study.failures else [key for key in recipe.wells if key not in matched]
    asked = {
        "zone": (
            [
                *recipe.zones,
                *recipe.field.gamma_zones,
                *recipe.field.marker_zones,
                *filter(None, [recipe.field.datum]),
            ],
            [*zones, SUBSEA],
        ),
        "well": (recipe.field.panel + unmatched, [*wells, *study.jobs]),
    }
    for kind, (names, known) in asked.items():
        if surveys and (unknown := [name for name in names if name not in known]):
            cause = f"The recipe names a {kind} {unknown[0]!r} that the field lacks."
            raise PetroError(cause, f"It has: {', '.join(known[:12])}.", recipe.file)
    for well in (well for well, count in wells.items() if count > 1):
        text = f"{wells[well]} files are of the well {well}. Each counts as a well of its own"
        study.notes.warn(STAGE, f"{text}, and takes that well's rows of the tables.")
