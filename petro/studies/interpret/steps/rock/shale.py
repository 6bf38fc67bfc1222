"""Shale volume: one log's index, or the mean of the gamma ray's and the neutron–density pair's."""

from collections.abc import Callable

import numpy as np

from petro.base.arrays import Array
from petro.base.errors import PetroError
from petro.reservoir import shale
from petro.studies.interpret.run import Run, worked_once
from petro.studies.interpret.steps.own import own_result
from petro.studies.interpret.steps.picks.rock import rock_picks
from petro.studies.interpret.steps.rock.responses import matched

STAGE = "shale"


def _by_gamma(run: Run) -> Array:
    clean, high = run.along("shale.gamma_clean"), run.along("shale.gamma_shale")
    if (crossed := high <= clean).any():
        at = int(np.argmax(crossed))
        raise PetroError(
            f"shale.gamma_shale, {high[at]:g}, is not above shale.gamma_clean, {clean[at]:g}, at "
            f"{run.well.describe_depth(run.depth[at])}.",
            "Set both, with shale the higher.",
        )
    index = shale.linear_index(run.log(rock_picks(run).gamma), clean, high)
    for name, transform in shale.GAMMA_TRANSFORMS.items():
        if name != "linear" and (where := run.where("shale.transform", name)).any():
            index[where] = transform(index[where])
    return index


def _by_neutron(run: Run) -> Array:
    reading = shale.clay_hydrogen(matched(run, "RHOB"), matched(run, "NPHI"))
    line = shale.clay_hydrogen(run.along("shale.density"), run.along("shale.neutron"))
    return shale.separation_index(reading, run.along("shale.hydrogen_clean"), line)


def _by_sp(run: Run) -> Array:
    lines = run.along("shale.sp_clean"), run.along("shale.sp_shale")
    return shale.linear_index(run.log("SP"), *lines)


def _by_sonic(run: Run) -> Array:
    reading = shale.clay_delay(matched(run, "RHOB"), run.log("DT"))
    line = shale.clay_delay(run.along("shale.density"), run.along("shale.slowness"))
    return shale.separation_index(reading, run.along("shale.delay_clean"), line)


def _by_resistivity(run: Run) -> Array:
    lines = run.along("shale.resistivity"), run.along("shale.resistivity_contrast")
    return shale.resistivity_index(run.log("RT"), *lines)


# Each indicator, with the logs that it needs beside the gamma curve.
_INDICES: dict[str, tuple[Callable[[Run], Array], set[str]]] = {
    "gamma": (_by_gamma, set()),
    "neutron_density": (_by_neutron, {"RHOB", "NPHI"}),
    "sp": (_by_sp, {"SP"}),
    "sonic": (_by_sonic, {"RHOB", "DT"}),
    "resistivity": (_by_resistivity, {"RT"}),
}


@worked_once
def shale_index(run: Run, name: str) -> Array:
    """The shale volume by one indicator; NaN where its logs are missing."""
    index, needs = _INDICES[name]
    is_logged = (needs or {rock_picks(run).gamma}) <= set(run.logs)
    return index(run) if is_logged else np.full(len(run.depth), np.nan)


@worked_once
def averaged_indices(run: Run) -> tuple[Array, Array, Array]:
    """The two indices of the method auto, and the weight of the second.

    The SP stands in where there is no gamma ray.
    """

    def wanted(name: str) -> Array:
        rows = run.where("shale.method", "auto")
        for zone in run.zones:
            rows[zone.rows] &= name not in run.settings.get("shale.ignore", zone.name)
        index = shale_index(run, name) if rows.any() else np.zeros(len(rows))
        return index if rows.all() else np.where(rows, index, np.nan)

    first, second = wanted("gamma"), wanted("neutron_density")
    if (np.isnan(first) & np.isfinite(run.log("SP"))).any():
        first = np.where(np.isnan(first), wanted("sp"), first)
    has_both = np.isfinite(first + second).any()
    return first, second, run.along("shale.neutron_weight") if has_both else np.zeros(len(first))


def add_shale_volume(run: Run) -> None:
    """Crystalline rock has no shale, and nor has coal, salt or anhydrite."""
    is_none = run.where("shale.method", "none")
    if run.settings.get("lithology.method") == "matrix":
        is_none |= run.where("shale.method", "auto")
    volume = np.zeros(len(is_none)) if is_none.all() else shale.mean_index(*averaged_indices(run))
    for name in _INDICES:
        if (asked := run.where("shale.method", name)).any():
            volume[asked] = shale_index(run, name)[asked]
            # With no shale volume anywhere, the checks say so.
            if np.isnan(volume[asked]).all() and not asked.all():
                run.notes.warn(STAGE, f"shale.method is {name}, but its logs are missing.")
    volume[np.logical_or.reduce([is_none, *rock_picks(run).pure.values()])] = 0
    volume = own_result(run, "VSH", volume)
    if np.isfinite(volume).any():
        run.curves["VSH"] = volume
