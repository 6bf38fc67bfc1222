"""Water saturation by each interval's model, and the flushed zone's where it was logged."""

from typing import NamedTuple

import numpy as np

from petro.base.arrays import Array, divide, filled
from petro.base.curves import SHALE_VOLUME
from petro.base.errors import PetroError
from petro.reservoir.laminated import sand_porosity
from petro.reservoir.saturation import archie_saturation
from petro.reservoir.saturation_models import SATURATION_MODELS, ShalyRock
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.water import (
    STAGE,
    filtrate_resistivity,
    rock_exponents,
    true_resistivity,
)
from petro.studies.interpret.steps.own import own_result
from petro.studies.interpret.steps.rock.responses import shale_porosity


class Sand(NamedTuple):
    """The rock outside any laminae of shale. With none it is the whole rock: a share of one."""

    share: Array
    total: Array
    effective: Array
    shale: Array
    saturation: Array


def sand_alone(run: Run) -> Sand:
    total, effective, shale, water = (run.curve(name) for name in ("PHIT", "PHIE", "VSH", "SW"))
    if "V_LAMINAR" not in run.curves:
        return Sand(np.ones(len(total)), total, effective, shale, water)
    laminae = filled(run.curves["V_LAMINAR"])
    share, pores = 1 - laminae, sand_porosity(total, laminae, shale_porosity(run))
    water = np.where(laminae > 0, 1 - divide(total * (1 - water), share * pores), water).clip(0, 1)
    return Sand(share, pores, effective / share, (shale - laminae) / share, water)


def add_saturation(run: Run) -> None:
    computed = None
    if "RW" in run.curves:
        computed = _saturation(run, true_resistivity(run), run.curves["RW"])
    water = own_result(run, "SW", computed)
    if water is None:
        return
    run.curves.update(SW=water, BVW=run.curve("PHIT") * water)
    if "V_LAMINAR" in run.curves:
        run.curves["SW_SAND"] = sand_alone(run).saturation
    if "RXO" not in run.logs or computed is None:
        return
    flushed, filtrate = flushed_logs(run)
    if np.isnan(filtrate).all():
        run.notes.inform(STAGE, "Flushed-zone saturation needs saturation.rmf, and is left out.")
        return
    # Filtrate can only add water.
    run.curves["SXO"] = np.maximum(_saturation(run, flushed, filtrate), water)
    run.curves["BVMH"] = run.curves["PHIT"] * (run.curves["SXO"] - water)


def flushed_logs(run: Run) -> tuple[Array, Array]:
    """R_xo and R_mf. A pad that has lost the wall reads mud."""
    if "RXO" not in run.logs:
        return run.log("RXO"), run.log("RXO")
    flushed = np.where(run.flag("BADHOLE"), np.nan, run.logs["RXO"])
    return flushed, filtrate_resistivity(run, run.curves["FTEMP"])


def archie(run: Run, porosity: Array, resistivity: Array, water: Array) -> Array:
    """With the run's a, m and n; NaN without a resistivity."""
    if np.isnan(resistivity + water).all():
        return np.full(len(porosity), np.nan)
    return archie_saturation(resistivity, porosity, water, **vars(rock_exponents(run)))


def clay_effect(run: Run) -> Array | None:
    """The factor on Archie's saturation if shale conducted as Waxman and Smits have it.

    None where there is no Archie saturation, or no shale to judge by.
    """
    plain = run.where("saturation.model", "archie")
    judged = np.isfinite(run.curve("SW") + run.curve("VSH") + run.curve("RW"))[plain].any()
    if (
        not judged
        or not (run.curve("VSH") > 0).any()
        or np.isnan(run.along("shale.resistivity")).any()
    ):
        return None
    shaly = SATURATION_MODELS["waxman_smits"](_rock(run, true_resistivity(run), run.curves["RW"]))
    plain &= ~(run.curve("VSH") > SHALE_VOLUME)  # It must not make pay of a shale.
    return np.where(plain, filled(divide(shaly, run.curves["SW"]), 1.0), 1.0)


def _saturation(run: Run, resistivity: Array, water: Array) -> Array:
    """The saturation of total porosity."""
    rock, result = _rock(run, resistivity, water), np.full(len(resistivity), np.nan)
    left = np.ones(len(result), dtype=bool)
    for name, model in SATURATION_MODELS.items():
        if not left.any() or not (where := run.where("saturation.model", name)).any():
            continue
        left &= ~where
        result[where] = model(rock)[where]
        is_logged = np.isfinite(resistivity + water + rock.total_porosity)[where].any()
        if is_logged and np.isnan(result[where]).all():
            raise PetroError(
                f"The {name} model needs shale volume and shale resistivity, which the logs do "
                "not give here.",
                'Set shale.resistivity, or use saturation.model = "archie".',
            )
    return result


def _rock(run: Run, resistivity: Array, water: Array) -> ShalyRock:
    return ShalyRock(
        resistivity,
        water,
        run.curves["RW"],
        run.curves["PHIT"],
        run.curves["PHIE"],
        rock_exponents(run),
        run.curves["FTEMP"],
        run.curve("VSH"),
        run.along("shale.resistivity"),
        shale_porosity(run) if (run.curve("VSH") > 0).any() else np.zeros(len(water)),
        lambda: run.along("saturation.shale_qv"),
        run.curve("V_LAMINAR"),
        run.settings.get("lithology.shale_error"),
    )
