"""The user's own curves and equations, in place of petro's results."""

from collections.abc import Iterator, Mapping
from dataclasses import field, replace
from difflib import get_close_matches
from typing import Any, ClassVar, overload

import numpy as np

from petro.base.arrays import Array, Mask, quantile
from petro.base.curves import CURVES, INPUT_CURVES, RAW_SUFFIX, VOLUME_PREFIX
from petro.base.errors import PetroError
from petro.base.frozen import frozen, frozen_value
from petro.base.units import METRES_PER_FOOT
from petro.editing.edits import nearest
from petro.editing.expressions import OF_FILE, read_equation
from petro.recipe.equations import DEPTHS, OWN_CURVES, OWN_RESULTS, Equation
from petro.studies.interpret.run import Run

STAGE = "given"
_PERCENT = ("%", "pu", "p.u.", "pct", "percent", "perc")
_MILLIDARCIES_IN = {"d": 1e3, "darcy": 1e3, "darcies": 1e3, "um2": 1013.25, "m2": 1.01325e15}
# Other programs leave fractions a little outside 0 to 1; saturation often far above 1.
_LOWEST, _HIGHEST = -0.2, {"PHIT": 1.0, "PHIE": 1.0, "VSH": 1.5, "SW": 3.0}
# Beyond these an equation is likely to be in another unit.
_USUAL = {"PERM": (0, 1e6), "TC": (0.02, 20), "VS": (20, 6000)}
_LOGS = [curve.name for curve in INPUT_CURVES]


@frozen
class GivenResults:
    """By standard name: the file's mnemonic, and its values on the run's depths."""

    key: ClassVar[str] = "given_results"
    mnemonics: dict[str, str]
    curves: dict[str, Array]

    def summary(self) -> dict[str, Any]:
        return {
            name: {"curve": self.mnemonics[name], "coverage": float(np.isfinite(values).mean())}
            for name, values in self.curves.items()
        }


@frozen_value
class Equations:
    """The equations in force, by zone or None for the well."""

    key: ClassVar[str] = "equations"
    tables: Mapping[str | None, Mapping[str, Equation]]
    lacked: dict[str, str] = field(default_factory=dict)
    """Each standard curve that was not there, with the equation that needed it."""

    @property
    def listed(self) -> list[tuple[str, str | None, str]]:
        """Name, zone and text."""
        return [
            (name, zone, text if isinstance(text, str) else "a Python function")
            for zone, table in self.tables.items()
            for name, text in table.items()
        ]

    def summary(self) -> dict[str, Any]:
        keys = ("name", "zone", "equation")
        return {"used": [dict(zip(keys, row, strict=True)) for row in self.listed]}


@overload
def own_result(run: Run, name: str, computed: Array) -> Array: ...
@overload
def own_result(run: Run, name: str, computed: None) -> Array | None: ...
def own_result(run: Run, name: str, computed: Array | None) -> Array | None:
    """A result, with the user's curve and then their equation in place of ``computed``.

    Gaps in their curve keep petro's value; where an equation lacks a curve, the result is missing.
    It reads earlier results from ``run.curves``, stores none, and may be called again.
    """
    given = given_results(run)
    if given and name in given.curves:
        own = given.curves[name]
        computed = own if computed is None else np.where(np.isfinite(own), own, computed)
    for rows, table in _scopes(run):
        if name in table:
            values = _Curves(run, table, name, computed)[name]
            computed = np.where(rows, values, np.nan if computed is None else computed)
            computed = _within_range(run, name, computed, rows)
    return computed


def is_own(run: Run, name: str) -> Mask:
    """Where a result is the user's own curve or equation."""
    given, own = given_results(run), np.zeros(len(run.depth), dtype=bool)
    if given and name in given.curves:
        own = np.isfinite(given.curves[name])
    for rows, table in _scopes(run):
        own |= rows & (name in table)
    return own


def is_replaced(run: Run, name: str) -> bool:
    """Whether petro's own value of a result has no part in it anywhere."""
    equations = (table[name] for table in _tables(run).values() if name in table)
    is_adjusted = any(name in read_equation(equation).names for equation in equations)
    return bool(is_own(run, name).all()) and not is_adjusted


def _tables(run: Run) -> dict[str | None, dict[str, Equation]]:
    return run.settings.recipe.equation_tables


def _scopes(run: Run) -> Iterator[tuple[Mask, dict[str, Equation]]]:
    """Each set of equations, with the depths at which it holds."""
    tables = _tables(run)
    if not tables:
        return
    rest = np.ones(len(run.depth), dtype=bool)
    for name in filter(None, tables):
        if (rows := run.in_zone(name)).any():
            rest &= ~rows
            yield rows, {**tables.get(None, {}), **tables[name]}
    if rest.any():
        yield rest, tables.get(None, {})


class _Curves(dict[str, Array]):
    """All that the equation of ``target`` may name, each computed when it is first needed."""

    def __init__(
        self, run: Run, table: Mapping[str, Equation], target: str, computed: Array | None
    ) -> None:
        self.run, self.table, self.target = run, table, target
        self.missing = np.full(len(run.depth), np.nan)
        self.computed = self.missing if computed is None else computed
        self.later = OWN_RESULTS[OWN_RESULTS.index(target) :] if target in OWN_RESULTS else ()

    def __missing__(self, name: str) -> Array:
        expression = read_equation(self.table[name])
        curves = {}
        for need in expression.names:
            curves[need] = self.computed if need == name == self.target else self._get(need, name)
        with np.errstate(all="ignore"):
            values = np.asarray(expression.compute(curves), float)
        if values.shape not in ((), self.missing.shape):
            raise PetroError(f"The function for {name} does not give one value for each depth.")
        self[name] = np.where(np.isfinite(values), values, self.missing)
        return self[name]

    def _get(self, name: str, user: str) -> Array:
        run = self.run
        if name in self.later and (name == user or name not in self.table):
            raise comes_later(name, self.target)
        if name in self.table and (name in self.later or name not in OWN_RESULTS):
            return _within_range(run, name, self[name], np.isfinite(self[name]))
        if name in DEPTHS:
            units = (run.well.metres_per_unit, 1.0, METRES_PER_FOOT)
            return run.depth / units[DEPTHS.index(name)]
        if name not in OWN_RESULTS and any(name in t for t in _tables(run).values()):
            return self.missing  # It is a curve of other zones only.
        if name in run.curves or name in run.logs:
            return run.curves[name] if name in run.curves else run.logs[name]
        if name.endswith(RAW_SUFFIX) and name.removesuffix(RAW_SUFFIX) in run.well.curves:
            return run.well[name.removesuffix(RAW_SUFFIX)]  # It was not edited in this well.
        is_volume = name.removeprefix(VOLUME_PREFIX).lower() in run.minerals and "_" in name
        if is_volume or (name in CURVES and name not in ("LITH", "ZONE")):
            return self._lacking(name, user)
        known = [*self.table, *run.curves, *run.logs, *DEPTHS]
        return file_curve(run, name.removeprefix(OF_FILE), f"The equation {user}", known)

    def _lacking(self, name: str, user: str) -> Array:
        run = self.run
        found = run.finding(Equations) or Equations(_tables(run))
        run.keep(replace(found, lacked=found.lacked | {name: self.target}))
        text = f"The equation {user} needs {name}, of which this well has no usable values."
        is_in_file = name in run.well.file_curves and name not in _LOGS
        run.notes.warn(STAGE, text + f" For the file's curve, write '{name}'." * is_in_file)
        return self.missing


def comes_later(name: str, target: str) -> PetroError:
    return PetroError(
        f"The equation {target} needs petro's {name}, which is made after {target}.",
        f"The order is {', '.join(OWN_RESULTS)}. Use an earlier result or a log, or give the "
        f"equation a new name. For a curve {name} in the file, write '{name}'.",
    )


def file_curve(run: Run, mnemonic: str, user: str, others: list[str] | None = None) -> Array:
    """A curve of the file, in its own unit, on the run's depths. ``user`` asks for it."""
    curve = run.well.file_curves.get(mnemonic.upper())
    if curve is None:
        names = list(dict.fromkeys([*(others or []), *run.well.file_curves]))
        near = get_close_matches(mnemonic.upper(), names, 3, 0.5)
        remedy = (
            f"Did you mean {' or '.join(near)}?" if near else f"It has {', '.join(names[:30])}."
        )
        raise PetroError(f"{user} names {mnemonic}, but the well has no such curve.", remedy)
    return nearest(curve.depth, curve.values, run.depth)


def _within_range(run: Run, name: str, values: Array, rows: Mask) -> Array:
    if name in ("NET", "PAY"):
        return np.abs(np.sign(values))
    if name not in OWN_RESULTS:
        return values
    low, high = _USUAL.get(name) or (_LOWEST, _HIGHEST[name])
    far = rows & ((values < low) | (values > high))
    if far.sum() > 0.25 * np.isfinite(values[rows]).sum():
        run.notes.warn(
            STAGE,
            f"The equation {name} gives values such as {quantile(values[far], 0.5):.3g} at "
            f"{run.describe(far)}. It must give {CURVES[name].unit}; logs are in standard units.",
        )
    if name in _HIGHEST:
        return np.where(rows, values.clip(0, 1), values)
    return np.where(rows & (values <= 0), 0.0 if name == "PERM" else np.nan, values)


def given_results(run: Run) -> GivenResults | None:
    """The results that input.curves takes from the file, which are read once."""
    if found := run.finding(GivenResults):
        return found
    named = {role.upper(): name for role, name in run.settings.get("input.curves").items()}
    mnemonics = {role: named[role] for role in OWN_CURVES if role in named}
    if not mnemonics:
        return None
    curves = {role: _given_curve(run, role, mnemonic) for role, mnemonic in mnemonics.items()}
    for role, values in curves.items():
        share = np.isfinite(values).mean()
        text = f"{role} is the file's curve {mnemonics[role]}, not petro's result"
        if share < 0.99:
            text += f", in {share:.0%} of the depths. In the rest it is petro's, if there is one"
        (run.notes.warn if share < 0.5 else run.notes.inform)(STAGE, f"{text}.")
    if {"PHIT", "PHIE"} <= curves.keys() and np.mean(curves["PHIE"] > curves["PHIT"] + 0.01) > 0.01:
        run.notes.warn(STAGE, "The given PHIE exceeds the given PHIT in places, and is cut to it.")
    run.keep(found := GivenResults(mnemonics, curves))
    return found


def _given_curve(run: Run, role: str, mnemonic: str) -> Array:
    values = file_curve(run, mnemonic, f"input.curves.{role}")
    units = {name.upper(): unit for name, unit in run.settings.get("input.units").items()}
    unit = units.get(mnemonic.upper(), run.well.file_curves[mnemonic.upper()].unit).strip().lower()
    if role == "PERM":
        values, kind = values * _MILLIDARCIES_IN.get(unit, 1.0), "negative, as a logarithm's are"
        valid = values >= 0
    else:
        values = _as_fractions(run, mnemonic, values, unit, _HIGHEST[role])
        valid = (values >= _LOWEST) & (values <= _HIGHEST[role])
        values, kind = values.clip(0, 1), "neither fractions nor per cent"
    if valid.sum() <= 0.75 * np.isfinite(values).sum():
        raise PetroError(
            f"{mnemonic} cannot be {role}: it has no values in the interval, or many are {kind}.",
            "Check input.curves, --top and --base, or convert it by an equation.",
        )
    return np.where(valid, values, np.nan)


def _as_fractions(run: Run, mnemonic: str, values: Array, unit: str, highest: float) -> Array:
    is_large = quantile(values, 0.75) > highest
    # A curve of fractions that is labelled as per cent is common; a rock of 0.3 % porosity is not.
    is_percent = is_large or (unit in _PERCENT and quantile(values, 1.0) > highest)
    if is_percent != (unit in _PERCENT) and np.isfinite(values).any():
        kind = "per cent" if is_percent else "a fraction"
        run.notes.warn(STAGE, f"{mnemonic} is read as {kind}, because of the size of its values.")
    return values / 100 if is_percent else values
