"""Solve component volumes and porosity from the logs that are live at each depth."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from petro.core.arrays import Array, Mask, Values, divide, smooth
from petro.core.curves import VOLUME_PREFIX
from petro.lithology import signatures
from petro.lithology.assemblages import Group, blend_assemblages
from petro.pipeline.run import Run
from petro.pipeline.steps.responses import (
    ABSORPTION,
    DENSITY,
    NEUTRON,
    SHALE,
    SLOWNESS,
    ToolModel,
    tool_model,
)
from petro.reservoir.shale import bound_water

STAGE = "volumes"
# How much larger each log's error is in bad hole: pads lose contact, the sonic hardly cares.
_BAD_HOLE_FACTORS = np.array([6.0, 2.0, 1.0, 6.0, 1.0])
_POOR_FIT = 2.0
_SIGNATURES = {
    "coal": ("coal", signatures.is_coal),
    "salt": ("halite", signatures.is_salt),
    "anhydrite": ("anhydrite", signatures.is_anhydrite),
}


@dataclass(frozen=True, eq=False)
class VolumeProblem:
    """All that stays the same when the volumes are solved again with corrected logs."""

    key: ClassVar[str] = "volumes"
    model: ToolModel
    indicator: Array
    groups: list[Group]
    pure: dict[str, Mask]
    """Where a rock was recognised at sight, by its mineral."""

    def summary(self) -> dict[str, Any]:
        components = [*self.model.minerals, "dry shale", "water"]
        logs = ("RHOB", "NPHI", "DT", "U")
        responses = (dict(zip(logs, column, strict=False)) for column in self.model.responses.T)
        return {"responses": dict(zip(components, responses, strict=True))}


def add_volumes(run: Run) -> None:
    if not {"RHOB", "NPHI", "DT"} & set(run.logs):
        run.notes.warn(
            STAGE,
            "There is no density, neutron or sonic log, so no porosity, saturation or net "
            "reservoir. If they are in another file, add it with --with.",
        )
        return
    model, indicator = tool_model(run), run.curve("VSH")
    groups = _groups(run, model, np.isfinite(model.readings(run.logs, indicator)))
    problem = VolumeProblem(model, indicator, groups, _recognise(run))
    run.keep(problem)
    solve(run, problem)
    _explain(run, problem)


def solve(
    run: Run, problem: VolumeProblem, density_effect: Values = 0.0, neutron_effect: Values = 0.0
) -> None:
    """Write the volumes, given what hydrocarbon adds to the density and neutron readings."""
    model = problem.model
    readings = model.readings(run.logs, problem.indicator)
    readings[DENSITY] -= density_effect
    readings[NEUTRON] -= neutron_effect
    solved = blend_assemblages(run.depth, model.responses, readings, problem.groups, problem.indicator)
    *minerals, dry_shale, porosity = solved
    bound = bound_water(porosity, dry_shale, model.shale_porosity)
    curves = {_column(name): volume for name, volume in zip(model.minerals, minerals, strict=True)}
    curves |= {_column(name): 0 * porosity for name in problem.pure if name not in model.minerals}
    curves |= {_column("shale"): dry_shale + bound, "PHIT": porosity, "PHIE": porosity - bound}
    residuals = model.responses @ solved - readings
    for mineral, where in problem.pure.items():
        residuals[:, where] = np.nan
        for name, values in curves.items():
            values[where] = name == _column(mineral)
    run.curves.update(curves)
    if "VSH" in run.curves:
        seen = np.isfinite(porosity + problem.indicator)
        run.curves["VSH"] = np.where(seen, curves[_column("shale")], problem.indicator)
    squares = (residuals / model.deviations[:, None]) ** 2
    run.curves["MISFIT"] = np.sqrt(divide(np.nansum(squares, 0), np.isfinite(squares).sum(0)))
    for name, values in model.reconstruct(run.logs, residuals).items():
        run.curves[f"{name}_MODEL"] = values


def _column(mineral: str) -> str:
    return VOLUME_PREFIX + mineral.upper()


def _groups(run: Run, model: ToolModel, live: Mask) -> list[Group]:
    lists: list[tuple[int, ...]] = []
    codes = (2 ** np.arange(len(live))) @ live + 32 * run.flag("BADHOLE")
    for zone in run.zones:
        names = dict.fromkeys(run.settings.get("lithology.minerals", zone.name))
        lists.append(tuple(model.minerals.index(name) for name in names))
        codes[zone.rows] += 64 * lists.index(lists[-1])
    shale, water = len(model.minerals), len(model.minerals) + 1
    groups = []
    for code in np.unique(codes[live[[DENSITY, NEUTRON, SLOWNESS]].any(axis=0)]):
        rows = np.flatnonzero(codes == code)
        logs, is_bad = live[:, rows[0]], bool(code & 32)
        # The sonic is too far from linear to fix a mineral, and pads in bad hole too unsure.
        fixing = 1 if is_bad else max(int(logs[[DENSITY, NEUTRON, ABSORPTION]].sum()), 1)
        deviations = model.deviations * (_BAD_HOLE_FACTORS if is_bad else 1)
        always = (shale, water) if logs[SHALE] else (water,)
        groups.append(Group(rows, logs, deviations, lists[code // 64], always, fixing))
    return groups


def _recognise(run: Run) -> dict[str, Mask]:
    logs = [run.log(name) for name in ("RHOB", "NPHI", "DT", "RT")]
    found = {}
    for rock in run.settings.get("lithology.recognise"):
        mineral, test = _SIGNATURES[rock]
        where = test(*logs) & ~(run.curve("VSH") > (0.9 if rock == "coal" else 0.5))
        # A lone sample is more likely a spike than a bed.
        where &= smooth(run.depth, where.astype(float), 0.5) > 0.5
        if where.any():
            found[mineral] = where
    return found


def _explain(run: Run, problem: VolumeProblem) -> None:
    solved = sum(len(group.rows) for group in problem.groups)
    names = {DENSITY: "density", NEUTRON: "neutron", SLOWNESS: "sonic"}
    for log, name in names.items():
        alone = (g for g in problem.groups if g.live[log] and g.live[:SHALE].sum() == 1)
        share = sum(len(group.rows) for group in alone) / solved
        if share > 0.02:
            first = run.settings.get("lithology.minerals")[0]
            (run.notes.warn if share > 0.5 else run.notes.inform)(
                STAGE,
                f"In {share:.0%} of the interpreted depths the {name} is the only porosity log. "
                f"It cannot tell minerals apart, so {first} is assumed wherever it fits; set "
                "lithology.minerals if the rock is otherwise.",
            )
    if "VSH" not in run.curves:
        run.notes.warn(STAGE, "Porosity is not corrected for shale, and is too high in shaly rock.")
    poor = (run.curves["MISFIT"] > _POOR_FIT).sum() / solved
    if poor > 0.1:
        run.notes.warn(
            STAGE,
            f"The minerals do not explain the logs in {poor:.0%} of the interpreted depths (MISFIT "
            f"above {_POOR_FIT:g}). Check the logs there, and lithology.minerals.",
        )
