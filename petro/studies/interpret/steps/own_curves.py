"""The curves that only the user asks for: new ones from equations, and some from the file."""

from fnmatch import fnmatchcase

import numpy as np

from petro.base.curves import CURVES, FILE_SUFFIX, RAW_SUFFIX, VOLUME_PREFIX
from petro.recipe.equations import DEPTHS, OWN_RESULTS
from petro.reservoir.pay import weighted_mean
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.own import (
    STAGE,
    Equations,
    comes_later,
    file_curve,
    is_own,
    own_result,
)
from petro.studies.interpret.thickness import sample_thickness


def add_own_curves(run: Run) -> None:
    """The last stage, so that a new curve may use any result."""
    tables = run.settings.recipe.equation_tables
    if tables:
        found = run.finding(Equations) or Equations(tables)
        run.keep(found)
        for name, target in found.lacked.items():
            if name in run.curves:
                raise comes_later(name, target)
    if idle := [n for n in OWN_RESULTS if n not in run.curves and is_own(run, n).any()]:
        text = f"Your {', '.join(idle)} is not used: the well lacks what comes before it."
        run.notes.warn(STAGE, text)
    for name in new_curves(run):
        values = own_result(run, name, None)
        run.curves[name] = np.full(len(run.depth), np.nan) if values is None else values
        _add_zone_means(run, name)
    if named := [n for table in tables.values() for n in table if not isinstance(table[n], str)]:
        text = f"recipe.toml cannot hold the Python function for {', '.join(named)}"
        run.notes.warn(STAGE, f"{text}, and so does not repeat this run.")
    _carry(run)


def new_curves(run: Run) -> list[str]:
    tables = run.settings.recipe.equation_tables.values()
    return list(dict.fromkeys(n for table in tables for n in table if n not in OWN_RESULTS))


def mean_columns(name: str) -> tuple[str, str, str]:
    """The columns of zones.csv for a new curve's mean in the whole zone, in net, and in pay."""
    return f"{name}_MEAN", f"{name}_IN_NET", f"{name}_IN_PAY"


def _add_zone_means(run: Run, name: str) -> None:
    thickness = sample_thickness(run)
    flags = np.ones(len(thickness)), run.curve("NET"), run.curve("PAY")
    for row in run.zone_table:
        inside = thickness * run.in_zone(row["ZONE"])
        for column, flag in zip(mean_columns(name), flags, strict=True):
            row[column] = float(weighted_mean(run.curves[name], inside * flag))


def _carry(run: Run) -> None:
    """A curve whose name petro uses itself gets a suffix, so that the two cannot be confused."""
    unused = [name.upper() for name in run.well.left_out if name.upper() in run.well.file_curves]
    for pattern in map(str.upper, run.settings.get("input.carry")):
        for name in [n for n in unused if fnmatchcase(n, pattern)] if "*" in pattern else [pattern]:
            is_taken = name in (*CURVES, *DEPTHS, *new_curves(run))
            is_taken |= name.startswith(VOLUME_PREFIX) or name.endswith(RAW_SUFFIX)
            run.curves[name + FILE_SUFFIX * is_taken] = file_curve(run, name, "input.carry")
