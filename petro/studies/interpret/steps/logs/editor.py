"""Make a recipe's edits on a copy of a well."""

from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path

import numpy as np

from petro.base.arrays import Array, Mask
from petro.base.curves import INPUT_CURVES, describe
from petro.base.errors import PetroError
from petro.base.frozen import frozen_value
from petro.base.well import FileCurve, Well
from petro.editing import edits, faults
from petro.io.logs import ReadOptions, read_well
from petro.io.raw import RawCurve, RawLog
from petro.io.standard.grids import resample
from petro.recipe.edits import Edit, metres
from petro.recipe.write import inline
from petro.studies.interpret.run import Run

STAGE = "edits"
_LOGS = [curve.name for curve in INPUT_CURVES]
_SLACK = 1e-6  # m, so that a depth typed in feet includes its own sample.


@frozen_value
class Change:
    """An edit that was made. It has a reason if petro made it, and none if the user did."""

    edit: Edit
    names: set[str]
    """The curves that it changed."""
    samples: int
    reason: str


def curve_of(well: Well, name: str) -> FileCurve:
    """A standard log, which is all NaN if the well lacks it, or another curve of the file."""
    if name not in _LOGS:
        return well.file_curves[name]
    values = well.curves.get(name, np.full(len(well.depth), np.nan))
    return FileCurve(well.depth, values, describe(name).unit)


class Editor:
    """``well`` is the well with all the edits so far."""

    def __init__(self, run: Run, well: Well) -> None:
        self._run, self.well = run, well
        self.changes: list[Change] = []

    def make(self, edit: Edit, reason: str = "") -> None:
        self._edit, counts = edit, {}
        for given in edit.curves:
            name = "NPHI" if edit.porosity else self._name(given)
            old = curve_of(self.well, name)
            values = self._credible(name, self._edited(name, given, old.depth, old.values))
            changed = int(edits.differs(values, old.values).sum())
            if not changed:
                why = "" if np.isfinite(old.values).any() else ", which the well lacks"
                self._warn(f"changes nothing in {name}{why}.")
            elif name in _LOGS:
                self.well = replace(self.well, curves=self.well.curves | {name: values})
            else:
                curves = self.well.file_curves | {name: replace(old, values=values)}
                self.well = replace(self.well, file_curves=curves)
            counts[name] = changed
        names = {name for name in counts if counts[name]}
        self.changes.append(Change(edit, names, max(counts.values()), reason))

    def _edited(self, name: str, given: str, depth: Array, values: Array) -> Array:
        """Each action works on the whole curve, and is kept between top and base."""
        edit, inside = self._edit, self._inside(depth)

        def kept(changed: Array | float) -> Array:
            return np.where(inside, changed, values)

        if edit.splice or edit.porosity:
            donor = self._donor(name, (edit.splice or given).upper(), depth)
            values = kept(np.where(np.isfinite(donor), donor, values))
        if edit.shift is not None:
            values = kept(resample(values, self._shifted(depth), depth, name))
        if edit.blank:
            values = kept(np.nan)
        if edit.despike:
            values = kept(edits.bridged(depth, values, self._spikes(name, depth, values)))
        if edit.baseline is True:
            values = kept(values - edits.shale_baseline(depth, values, self._log("GR", depth)))
        elif edit.baseline:
            levels = [(self._metres(at), level) for at, level in edit.baseline]
            values = kept(values - edits.trend(depth, levels))
        values = kept(values * (1.0 if edit.gain is None else edit.gain) + (edit.offset or 0.0))
        return self._filled(name, depth, values, inside) if edit.fill else values

    def _name(self, given: str) -> str:
        """The standard log that a name stands for, or else the curve of the file."""
        own = self._run.settings.get("input.curves")
        roles = {role.upper(): mnemonic.upper() for role, mnemonic in own.items()}
        roles = {role: mnemonic for role, mnemonic in roles.items() if role not in _LOGS}
        roles |= {s.mnemonic.upper(): s.role for s in self.well.sources if s.role in _LOGS}
        name = given if given in _LOGS else roles.get(given, given)
        if name not in (*_LOGS, *self.well.file_curves):
            raise self._unknown(name, self.well)
        return str(name)

    def _inside(self, depth: Array) -> Mask:
        top = -np.inf if self._edit.top is None else self._metres(self._edit.top)
        base = np.inf if self._edit.base is None else self._metres(self._edit.base)
        if top > base:
            raise self._error("has its top below its base.", "Exchange them.")
        return (depth >= top - _SLACK) & (depth <= base + _SLACK)

    def _shifted(self, depth: Array) -> Array:
        shift = self._edit.shift
        ties = shift if isinstance(shift, list) else [(0.0, shift or 0.0)]
        pairs = [(self._metres(at), self._metres(by)) for at, by in ties]
        if np.any(np.diff([(at, at + by) for at, by in pairs], axis=0) <= 0):
            raise self._error("has tie points that cross.", "Give [depth, shift] pairs in order.")
        return depth + edits.trend(depth, pairs)

    def _donor(self, name: str, source: str, depth: Array) -> Array:
        """The curve to splice in, in the unit of the log that takes it."""
        edit, given, well = self._edit, self._run.settings, self.well
        if edit.file:
            well = read_well(edit.file, ReadOptions(encoding=given.get("input.encoding")))
            self._run.inputs = [*self._run.inputs, Path(edit.file)]
        if source not in (*well.curves, *well.file_curves):
            raise self._unknown(source, well)
        is_standard = source in well.curves and not edit.porosity
        curve = curve_of(well, source) if is_standard else well.file_curves[source]
        if edit.porosity:
            if len({rate for rate, _ in edit.porosity}) < 2:
                raise self._error("has one count rate only.", "Give a porous bed and a tight one.")
            curve = replace(curve, values=edits.porosity_from_counts(curve.values, edit.porosity))
        elif name in _LOGS and not is_standard:
            columns = [
                RawCurve("DEPT", "m", "", curve.depth),
                RawCurve(source, curve.unit, "", curve.values),
            ]
            options = ReadOptions(
                curves={name: source},
                units=given.get("input.units"),
                neutron_scale=given.get("input.neutron_scale"),
            )
            curve = curve_of(read_well(RawLog(edit.file or "", columns), options), name)
        logged = curve.depth[np.isfinite(curve.values) & self._inside(curve.depth)]
        if np.any((logged < depth[0] - 1) | (logged > depth[-1] + 1)):
            self._warn("takes nothing from beyond the well's depths. Add that file by --with.")
        return resample(curve.values, curve.depth, depth, name)

    def _spikes(self, name: str, depth: Array, values: Array) -> Mask:
        if self._edit.despike is not True:
            return faults.spikes(depth, name, values, self._metres(self._edit.despike))
        logs = {other: self._log(other, depth) for other in faults.ROCK_LOGS}
        return faults.false_spikes(depth, name, logs | {name: values})

    def _filled(self, name: str, depth: Array, values: Array, inside: Mask) -> Array:
        edit, live = self._edit, np.isfinite(values)
        chosen = faults.ROCK_LOGS if edit.fill is True else edit.fill or ()
        others = [other for given in chosen if (other := self._name(given.upper())) != name]
        read = {other: self._log(other, depth) for other in others}
        # A false spike in one log must not be copied into another.
        sound = [edits.bridged(depth, read[n], faults.false_spikes(depth, n, read)) for n in read]
        logs = np.array([faults.linear(*pair) for pair in zip(read, sound, strict=True)])
        if edit.top is None:  # A log is extended beyond its ends only when that is asked for.
            inside = inside & np.logical_or.accumulate(live)
        if edit.base is None:
            inside = inside & np.logical_or.accumulate(live[::-1])[::-1]
        estimate = edits.filled(
            depth, faults.linear(name, values), logs.reshape(-1, len(depth)), inside
        )
        if left := int(np.sum(inside & np.isnan(estimate))):
            self._warn(f"leaves {left} samples of {name} empty: no other log there predicts it.")
        return np.where(live, values, 10**estimate if describe(name).logarithmic else estimate)

    def _credible(self, name: str, values: Array) -> Array:
        low, high = (describe(name).valid if name in _LOGS else None) or (-np.inf, np.inf)
        wrong = (values < low) | (values > high)
        if wrong.any():
            self._warn(
                f"takes {wrong.sum()} samples of {name} outside {low:g} to {high:g} "
                f"{describe(name).unit}, and they are left out. Edits are in that unit."
            )
        return np.where(wrong, np.nan, values)

    def _log(self, name: str, depth: Array) -> Array:
        curve = curve_of(self.well, name)
        return resample(curve.values, curve.depth, depth, name)

    def _metres(self, length: float | str) -> float:
        return metres(length, self.well.depth_unit)

    def _warn(self, text: str) -> None:
        self._run.notes.warn(STAGE, f"The edit {inline(self._edit.table)} {text}")

    def _error(self, cause: str, remedy: str) -> PetroError:
        file = self._run.settings.recipe.file
        return PetroError(f"The edit {inline(self._edit.table)} {cause}", remedy, file)

    def _unknown(self, name: str, well: Well) -> PetroError:
        known = list(dict.fromkeys([*well.curves, *well.file_curves]))
        near = get_close_matches(name, known, 1)
        remedy = f"Did you mean {near[0]}?" if near else f"There are {', '.join(known[:30])}."
        return self._error(f"names {name}, and there is no such curve.", remedy)
