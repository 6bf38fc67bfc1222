"""Elastic logs: velocities, density, impedances and moduli."""

from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, filled
from petro.base.frozen import frozen_value
from petro.rockphysics import repair, shear
from petro.rockphysics.moduli import Rock, acoustic_impedance
from petro.studies.column.pores import Pores
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.elastic.pores import well_pores
from petro.studies.interpret.steps.elastic.repair import STAGE, repaired_logs
from petro.studies.interpret.steps.own import own_result


@frozen_value
class ShearCalibration:
    key: ClassVar[str] = "shear"
    fit: shear.ShearFactors

    def summary(self) -> dict[str, Any]:
        return self.fit._asdict()


def add_elastic_logs(run: Run) -> None:
    repaired = repaired_logs(run)
    if repaired is None:
        return
    vp, measured, density = repaired
    pores = well_pores(run)
    run.keep(pores)
    if pores.unknown.any():
        run.notes.inform(
            STAGE,
            "Where there is no saturation the pore fluid is unknown, and the elastic logs take it "
            "to be brine. See input.curves.SW and fluids.in_situ.",
        )
    measured = _possible_shear(run, vp, measured)
    predicted = _calibrated(run, _predict_shear(run, vp, density, pores), measured)
    vs = np.where(np.isfinite(measured), measured, np.minimum(predicted, vp / shear.LEAST_RATIO))
    run.curves.update(VP=vp, RHO=density)
    own = np.minimum(own_result(run, "VS", vs), vp / shear.LEAST_RATIO)
    vs = np.where(np.isfinite(own), own, vs)  # A seismic model can have no gaps.
    rock = Rock(vp, vs, density)
    run.curves.update(
        VS=vs,
        VS_PREDICTED=np.where(np.isfinite(vs), ~(np.abs(vs - measured) <= 1e-5 * measured), np.nan),
        AI=acoustic_impedance(vp, density),
        SI=acoustic_impedance(vs, density),
        VPVS=vp / vs,
        PR=rock.poisson_ratio,
        KMOD=rock.bulk_modulus,
        GMOD=rock.shear_modulus,
        EMOD=rock.young_modulus,
    )
    if count := np.count_nonzero(run.flag("VS_PREDICTED")):
        share = count / np.count_nonzero(np.isfinite(vs))
        amount = "throughout" if share == 1 else f"for {max(min(share, 0.99), 0.01):.0%} of the log"
        run.notes.inform(STAGE, f"Shear velocity is predicted {amount}: see VS_PREDICTED.")


def _possible_shear(run: Run, vp: Array, vs: Array) -> Array:
    impossible = vs * shear.LEAST_RATIO > vp
    if impossible.any():
        (run.notes.warn if impossible.sum() > 0.1 * np.isfinite(vs).sum() else run.notes.inform)(
            STAGE,
            f"At {impossible.sum()} samples DT and DTS give a negative Poisson's ratio, and shear "
            "is predicted instead.",
        )
    return np.where(impossible, np.nan, vs)


def _predict_shear(run: Run, vp: Array, density: Array, pores: Pores) -> Array:
    """From the solved volumes; else from shale volume; else on the mudrock line."""
    vs = _shear_from_volumes(run, vp, density, pores) if run.volumes else np.full(len(vp), np.nan)
    if (rest := ~np.isfinite(vs) & np.isfinite(vp)).any():
        shale, clastic = run.curve("VSH")[rest], [shear.TRENDS["sandstone"], shear.TRENDS["shale"]]
        found = shear.greenberg_castagna(vp[rest], np.array([1 - shale, shale]), clastic)
        vs[rest] = np.where(np.isfinite(found), found, shear.mudrock_shear_velocity(vp[rest]))
    return vs


def _shear_from_volumes(run: Run, vp: Array, density: Array, pores: Pores) -> Array:
    names, volumes = list(run.volumes), np.array(list(run.volumes.values()))
    trends = [
        shear.TRENDS.get(mineral.lithology)
        or shear.mineral_trend(mineral.bulk_modulus, mineral.shear_modulus)
        for mineral in (run.minerals[name] for name in names)
    ]
    if "shale" in names and len(names) > 1:
        volumes = shear.as_rock_fractions(volumes, names.index("shale"))
        shale_vp = shear.nearby_shale_velocity(run.depth, vp, run.curve("VSH"))
        vs = shear.layered_shear_velocity(vp, volumes, trends, names.index("shale"), shale_vp)
    else:
        vs = shear.greenberg_castagna(vp, volumes, trends)
    rows = np.flatnonzero(pores.bearing & np.isfinite(vs + density))
    if len(rows):
        vp, volumes = vp[rows], volumes.take(rows, axis=1)
        frame = pores.porosity[rows], pores.mineral[rows], pores.filling(rows)
        bearing = shear.shear_with_hydrocarbon(vp, density[rows], volumes, trends, *frame)
        # Layering slows it by the same factor as the brine-filled rock.
        vs[rows] *= bearing / shear.greenberg_castagna(vp, volumes, trends)
    return vs


def _calibrated(run: Run, predicted: Array, measured: Array) -> Array:
    """Scaled by one factor for clean rock and one for shale, and joined to the measured log."""
    if np.isnan(measured).all():
        return predicted
    ratio = measured / predicted
    shale = filled(run.curve("VSH"), 0.5)
    fit = shear.fit_shear_factors(np.where(run.flag("VP_REBUILT"), np.nan, ratio), shale)
    if fit is None:
        return predicted
    run.keep(ShearCalibration(fit))
    clean, shaly = fit.clean_factor, fit.shale_factor
    if not fit.is_credible:
        run.notes.warn(
            STAGE,
            f"Measured shear is {clean:.2f} times the predicted in clean rock and {shaly:.2f} "
            "times in shale, so the prediction is not calibrated. Check DTS, or --ignore it.",
        )
        return predicted
    if not run.settings.get("elastic.calibrate_shear"):
        return predicted
    return repair.completed(run.depth, measured, predicted * fit.factor(shale))
