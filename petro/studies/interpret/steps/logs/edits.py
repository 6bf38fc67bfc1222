"""The first stage: make the recipe's edits, and propose those that the logs still need."""

from typing import Any, ClassVar

import numpy as np

from petro.base.curves import RAW_SUFFIX
from petro.base.frozen import frozen, frozen_value
from petro.base.notes import Depths
from petro.base.well import Well
from petro.editing.edits import differs, nearest
from petro.recipe.edits import Edit
from petro.recipe.write import inline
from petro.studies.interpret.inputs import cut_to_interval
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.logs.editor import STAGE, Change, Editor, curve_of
from petro.studies.interpret.steps.logs.proposals import Fault, find_faults

_MOST_QUOTED = 3


@frozen_value
class Proposal:
    """An edit that petro offers, and has not made."""

    edit: Edit
    text: str
    depths: Depths


@frozen
class Editing:
    key: ClassVar[str] = "edits"
    changes: list[Change]
    proposals: list[Proposal]

    def summary(self) -> dict[str, Any]:
        return {
            "made": [
                {"edit": made.edit.table, "samples": made.samples, "reason": made.reason}
                for made in self.changes
            ],
            "proposed": [{"edit": one.edit.table, "reason": one.text} for one in self.proposals],
        }


def edit_logs(run: Run) -> None:
    """It works on the whole of the logs, so that --top and --base change no edit."""
    if run.unedited is None or run.finding(Editing):
        return
    editor = Editor(run, run.unedited)
    for edit in run.settings.recipe.edit:
        editor.make(edit)
    proposals = []
    for fault in find_faults(editor.well):
        if any(top <= run.depth[-1] and base >= run.depth[0] for top, base in fault.depths):
            proposals += _mend_or_offer(run, editor, fault)
    run.settings.mended = [(made.edit, made.reason) for made in editor.changes if made.reason]
    run.settings.proposed = [(one.edit, one.text) for one in proposals]
    run.keep(Editing(editor.changes, proposals))
    if editor.changes:
        run.well = cut_to_interval(editor.well, run.depth[0], run.depth[-1], run.notes)
        _keep_readings(run, run.unedited, {n for made in editor.changes for n in made.names})


def _mend_or_offer(run: Run, editor: Editor, fault: Fault) -> list[Proposal]:
    depths = tuple((max(a, run.depth[0]), min(b, run.depth[-1])) for a, b in fault.depths)
    depths = tuple((float(top), float(base)) for top, base in depths if top <= base)
    if _would_undo(fault.edits[0], editor.changes):
        fault = fault._replace(doubt="An edit of yours may be the cause, so input.mend leaves it.")
    if run.settings.get("input.mend") and not fault.doubt:
        for edit in fault.edits:
            editor.make(edit, fault.text)
        run.notes.inform(STAGE, f"Mended: {fault.text}", depths)
        return []
    tables = [inline(edit.table) for edit in fault.edits]
    lines = f"edit = [{', '.join(tables[:_MOST_QUOTED])}]"
    lines += " and the others in recipe.toml" * (len(tables) > _MOST_QUOTED)
    advice = f"{fault.doubt} If you agree, add" if fault.doubt else "Set input.mend = true, or add"
    tell = run.notes.warn if fault.is_grave else run.notes.inform
    tell(STAGE, f"{fault.text} {advice} to the recipe: {lines}", depths)
    return [Proposal(edit, fault.text, depths) for edit in fault.edits]


def _would_undo(proposed: Edit, changes: list[Change]) -> bool:
    """Whether the user has already shifted, or offset, one of its curves."""
    actions = proposed.table.keys() & {"shift", "offset"}
    return any(
        actions & made.edit.table.keys() and made.names & set(proposed.curves)
        for made in changes
        if not made.reason
    )


def _keep_readings(run: Run, unedited: Well, names: set[str]) -> None:
    """NAME_RAW for each curve that was edited, and the flag EDITED."""
    changed = np.zeros(len(run.depth), dtype=bool)
    for name in sorted(names):
        curves = curve_of(unedited, name), curve_of(run.well, name)
        raw, edited = (nearest(curve.depth, curve.values, run.depth) for curve in curves)
        changed |= differs(raw, edited)
        if np.isfinite(raw).any():
            run.curves[name + RAW_SUFFIX] = raw
    run.curves["EDITED"] = changed.astype(float)
