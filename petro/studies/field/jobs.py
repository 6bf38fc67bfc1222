"""The passes over one well. Each keeps its result, so that a run can resume.

A pass is reused when its fingerprint is unchanged: the program's version, the recipe, the well's
own inputs, and the values that the field hands it. A well that expects nothing more from the
field goes straight on to its next pass, whose result is then reused unless something does come.
"""

import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias

from petro.base.notes import Parameter
from petro.base.version import __version__
from petro.base.well import names_of
from petro.io.output import adopt, collected_notices, explained_write_errors, plain
from petro.io.safe.manifest import Manifest, checksum, read_kept
from petro.io.text import digest_of
from petro.recipe.model import Recipe
from petro.studies.field import evidence, outline
from petro.studies.field.files import paths_in
from petro.studies.interpret.chain import LOG_STAGES, ROCK_STAGES, STAGES
from petro.studies.interpret.inputs import TABLES, start_run, tables_of_well
from petro.studies.interpret.run import Run, Stage
from petro.studies.interpret.steps.contacts.evidence import gather, packed
from petro.studies.interpret.steps.contacts.height import add_contacts
from petro.studies.interpret.steps.elastic.site import find_site
from petro.studies.interpret.steps.plugs.calibration import calibrate_to_core
from petro.studies.interpret.study import save_run

Record: TypeAlias = dict[str, Any]


@dataclass
class Job:
    """One well of a field. ``name`` is its file's path within the field's folder."""

    name: str
    file: Path
    output: Path | None
    """None where the field is held in memory, and nothing is kept or written."""
    recipe: Recipe
    report: bool
    run: str
    """Marks what this run of the field has made, as against an earlier one."""
    inputs: str = ""
    """The fingerprint of the well's own inputs, which the first pass finds."""
    shared: list[Parameter] = field(default_factory=list)
    replay: "Callable[[Job, Sequence[Stage]], Run] | None" = None
    """Stands in for ``through``, for a caller that keeps runs and redoes only what changed."""
    begun: tuple[Run, int] | None = None
    """In a worker's own copy, the run that goes straight on, and its count of finished stages."""

    @property
    def folder(self) -> Path:
        """The input's own path, ending included, so that no two wells collide."""
        return Path(self.output or "", "wells", self.name)

    def kept(self, stage: str) -> Path:
        return Path(self.output or "", ".resume", self.name, f"{stage}.json")

    def start(self) -> Run:
        run = start_run(self.file, self.recipe, in_field=True)
        run.settings.share(self.shared)
        return run

    def through(self, stages: Sequence[Stage]) -> Run:
        """The well's run after the first stages of the chain. A pass only reads it."""
        if self.replay:
            return self.replay(self, stages)
        run, done = self.begun or (self.start(), 0)
        for stage in stages[done:]:
            stage(run)
        if self.output:
            self.begun = run, len(stages)
        return run


def survey(job: Job) -> Record:
    """The well's zones and readings, and the fingerprint of what it takes from the tables."""
    # What only the field's own report shows is no reason to redo a well.
    settings = job.recipe.model_dump(exclude={"field", "format", "written_by"}, exclude_unset=True)
    settings |= {"preset": job.recipe.preset, "pooled": job.recipe.field.share_contacts}
    if job.recipe.has_functions:  # Nothing shows whether they have changed.
        settings["run"] = job.run
    shared = {job.recipe.value(f"input.{name}") for name in TABLES} - {None}
    tables = [digest_of(Path(path)) for path in sorted(shared)]
    others = [path for path in paths_in(job.recipe) if path not in shared]
    files = __version__, digest_of(job.file), [digest_of(Path(path)) for path in others]

    def work() -> Record:
        run = job.through(STAGES[:1])
        given = run.core, run.survey, run.checkshots, run.heads, run.pressures
        rows = [plain(vars(table)) for table in given if table]
        own = tables_of_well(job.recipe, names_of(run.well), job.file)
        used = settings | {"wells": [settings["wells"][key] for key in own]}
        inputs = _fingerprint(files, sorted(used.items()), run.zones, rows, run.notes)
        record = {"inputs": inputs, "own_tables": own, "pooled": _is_pooled(job, run)}
        record |= evidence.of_logs(job.through(LOG_STAGES) if evidence.has_units(run) else run)
        if job.output and not (record["units"] or run.core or job.recipe.input.core):
            (fluids if record["pooled"] else interpret)(replace(job, inputs=inputs))
        return record

    return _resumed(job, "survey", _fingerprint(files, sorted(settings.items()), tables), work)


def _is_pooled(job: Job, run: Run) -> bool:
    """Whether the well's contacts are found together with those of the others."""
    is_comparable = evidence.has_units(run) or bool(job.recipe.input.pressures)
    return (
        job.recipe.field.share_contacts and is_comparable and find_site(run).reference is not None
    )


def calibrate(job: Job) -> Record:
    """What a cored well, with its logs on the field's scale, knows of porosity."""

    def work() -> Record:
        return evidence.of_core(job.through(STAGES[: STAGES.index(calibrate_to_core)]))

    return _resumed(job, "core", _fingerprint(job.inputs, job.shared), work)


def evaluate(job: Job) -> Record:
    """What the well, with the field's porosity, knows of the water and of permeability."""

    def work() -> Record:
        return evidence.of_rock(job.through(ROCK_STAGES))

    return _resumed(job, "rock", _fingerprint(job.inputs, job.shared), work)


def fluids(job: Job) -> Record:
    """With the field's rock and water, what the well shows of the contacts."""

    def work() -> Record:
        return gather(job.through(STAGES[: STAGES.index(add_contacts)]))

    return packed(_resumed(job, "fluids", _fingerprint(job.inputs, job.shared), work))


def interpret(job: Job) -> Record:
    """Interpret the well with the field's values, and write its outputs or hand back its run."""
    output = job.output

    def work() -> Record:
        run = job.through(STAGES)
        if output is None:
            return evidence.of_results(run) | outline.of_well(run) | {"finished": run}
        _adopt_earlier_outputs(job, output)
        with collected_notices() as notices:
            written = save_run(run, job.folder, job.report)
        _keep(job.kept("path"), outline.path(run))
        outputs = Manifest.read(job.folder).outputs
        files = {path: outputs[path.name].checksum for path in written}
        files[job.kept("path")] = checksum(job.kept("path"))
        checksums = {path.relative_to(output).as_posix(): files[path] for path in files}
        record = evidence.of_results(run) | outline.of_well(run)
        return record | {"checksums": checksums, "notices": notices}

    def is_whole(record: Record) -> bool:
        files = (
            (Path(output or "", name), known) for name, known in record.get("checksums", {}).items()
        )
        # The recipe is there to be edited, and an edit is no reason to redo the well.
        return "sensitivity" in record and all(
            path.is_file() and (path.suffix == ".toml" or checksum(path) == known)
            for path, known in files
        )

    return _resumed(job, "result", _fingerprint(job.inputs, job.shared, job.report), work, is_whole)


def _adopt_earlier_outputs(job: Job, output: Path) -> None:
    """Release 0.1 kept its digests with the result, which shows the files that are unaltered."""
    digests = read_kept(job.kept("result")).get("files", {})
    files = ((output / name, digest) for name, digest in digests.items())
    if own := [p for p, known in files if p.parent == job.folder and _has_digest(p, known)]:
        adopt(job.folder, own, [job.file])


def _has_digest(path: Path, digest: str) -> bool:
    return path.is_file() and digest_of(path) == digest


def _resumed(
    job: Job,
    stage: str,
    fingerprint: str,
    work: Callable[[], Record],
    is_whole: Callable[[Record], bool] = bool,
) -> Record:
    if job.output is None:
        return work() | {"reused": False}
    path = job.kept(stage)
    kept = read_kept(path)
    if kept.get("fingerprint") != fingerprint or not (kept.get("run") == job.run or is_whole(kept)):
        _keep(path, work() | {"fingerprint": fingerprint, "run": job.run})
        kept = read_kept(path)  # So that a fresh record is in every way the same as a reused one.
    return kept | {"reused": kept.get("run") != job.run}


def _keep(path: Path, record: Record) -> None:
    """A record that is cut off reads as empty, so it needs no staging."""
    with explained_write_errors(path.parent):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(record), encoding="ascii")


def _fingerprint(*parts: Any) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()
