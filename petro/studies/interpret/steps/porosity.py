"""Porosity by the recipe's method, with the user's own in its place where there is one."""

import numpy as np

from petro.base.arrays import divide, filled
from petro.base.curves import VOLUME_PREFIX
from petro.reservoir.laminated import laminar_volume
from petro.studies.interpret.run import Run, Stage
from petro.studies.interpret.steps.basement.matrix import solve_basement
from petro.studies.interpret.steps.carbonate.gas import suggest_contact, weigh_porosity
from petro.studies.interpret.steps.fluids.saturation import add_saturation
from petro.studies.interpret.steps.own import is_own, own_result
from petro.studies.interpret.steps.rock.responses import shale_porosity
from petro.studies.interpret.steps.rock.volumes import from_density, from_minerals


def _by_matrix(run: Run) -> None:
    solve_basement(run)
    if "PHIT" not in run.curves:
        from_minerals(run)


def _weighted(run: Run) -> None:
    """Porosity and saturation are solved together."""
    from_minerals(run)
    weigh_porosity(run)
    add_saturation(run)
    suggest_contact(run)


POROSITY_METHODS: dict[str, Stage] = {
    "minerals": from_minerals,
    "density": from_density,
    "matrix": _by_matrix,
    "weighted": _weighted,
}


def add_porosity(run: Run) -> None:
    POROSITY_METHODS[run.settings.get("lithology.method")](run)
    finish_porosity(run)


def finish_porosity(run: Run) -> None:
    """The user's own porosity, and the shale in laminae."""
    if (is_own(run, "PHIT") | is_own(run, "PHIE")).any():
        _use_own(run)
    if "PHIE" in run.curves and (laminated := run.where("saturation.model", "laminated")).any():
        clean = run.along("shale.sand_porosity")
        laminae = laminar_volume(run.curve("VSH"), run.curves["PHIE"], clean)
        run.curves["V_LAMINAR"] = np.where(laminated, laminae, 0.0)


def _use_own(run: Run) -> None:
    """The shale's water turns one porosity into the other, and the solids share the rest."""
    own_total, own_effective = is_own(run, "PHIT"), is_own(run, "PHIE")
    shale = filled(run.curve("VSH"))
    bound = shale * shale_porosity(run)
    run.curves["PHIT"] = total = own_result(run, "PHIT", run.curve("PHIT"))
    effective = np.where(own_total, np.maximum(total - bound, 0), run.curve("PHIE"))
    effective = own_result(run, "PHIE", effective)
    total = np.where(own_effective & ~own_total, np.minimum(effective + bound, 1), total)
    run.curves.update(PHIT=total, PHIE=(effective := np.minimum(effective, total)))
    shale = np.minimum(shale, 1 - effective)
    volumes = {name: filled(volume) for name, volume in run.volumes.items()}
    minerals = {name: one for name, one in volumes.items() if name not in ("shale", "kerogen")}
    minerals = minerals or {run.settings.get("lithology.minerals")[0]: np.zeros(len(total))}
    first = next(iter(minerals))
    minerals[first] = minerals[first] + (sum(minerals.values()) == 0)
    scale = divide(1 - effective - shale, sum(minerals.values()))
    fitted = {name: volume * scale for name, volume in minerals.items()} | {"shale": shale}
    for name in dict.fromkeys([*fitted, *volumes]):
        column = VOLUME_PREFIX + name.upper()
        own = fitted.get(name, 0 * total)
        run.curves[column] = np.where(own_total | own_effective, own, run.curve(column))
