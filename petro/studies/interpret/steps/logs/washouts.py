"""Flag bad hole, and set aside a neutron that no rock can explain. The other logs are the judge."""

import numpy as np

from petro.base.arrays import Array, Mask, smooth
from petro.base.notes import Origin
from petro.checks import hole
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.logs.condition import STAGE, drop_log
from petro.studies.interpret.steps.logs.intervals import division_of, gauge_of_hole

_TOO_LIGHT, _GROSSLY_LIGHT = 0.08, 0.15  # As excess porosity.


def check_neutron(run: Run) -> None:
    logs = (run.log(name) for name in ("RHOB", "NPHI", "DT", "RT"))
    doubted = hole.impossible_neutron(division_of(run), *logs) & np.isfinite(run.log("NPHI"))
    if doubted.any():
        doubted &= run.where("hole.neutron", "auto")
    if doubted.any():
        drop_log(run, "NPHI", doubted)
        run.notes.warn(
            STAGE,
            f"NPHI is doubted, and not used, at {run.describe(doubted)}. It reads far below the "
            "density and the sonic, as in gas, but the rock is not resistive. Set hole.neutron = "
            '"use" to keep it.',
            run.spans(doubted),
        )


def flag_bad_hole(run: Run) -> None:
    caliper, correction = run.log("CALI"), run.log("DRHO")
    judged = np.isfinite(caliper) | np.isfinite(correction)
    if not judged.any():
        run.notes.inform(STAGE, "With no caliper or density correction, washouts go unseen.")
        return
    wide, bad = np.zeros((2, len(judged)), dtype=bool)
    if "CALI" in run.logs:
        wide = caliper - _bit_size(run) > run.settings.get("hole.washout")
        bad |= hole.roughness(run.depth, caliper) > run.settings.get("hole.roughness")
    if "DRHO" in run.logs:
        bad |= np.abs(correction) > run.settings.get("hole.density_correction")
    bad |= wide & ~_density_holds(run, wide | bad)
    # Between the cavities of a broken wall the caliper may read true, and the pad still read mud.
    excess = _density_excess(run)
    bad |= (excess > _TOO_LIGHT) & (smooth(run.depth, (bad | wide).astype(float), 10.0) > 0.2)
    bad |= (excess > _GROSSLY_LIGHT) & np.isfinite(run.log("NPHI") + run.log("DT"))
    run.curves["BADHOLE"] = np.where(judged, bad, np.nan)
    with_pads = judged & np.isfinite(run.log("RHOB"))
    count = np.count_nonzero(with_pads) or 1
    share, spared = (np.count_nonzero(where & with_pads) / count for where in (bad, wide & ~bad))
    if share >= 0.005:
        text = f"Bad hole affects {share:.0%} of the density log; pad tools count for less there."
        (run.notes.warn if share > 0.2 else run.notes.inform)(
            STAGE, text, run.spans(bad & with_pads)
        )
    if spared >= 0.005:
        run.notes.inform(
            STAGE,
            f"In {spared:.0%} of the density log the hole is wide but smooth, and the density "
            "agrees with the other logs. It is used there as it is.",
        )


def reads_mud(run: Run) -> Mask:
    """Where the density is lighter than the other porosity logs allow."""
    return _density_excess(run) > _TOO_LIGHT


def _density_excess(run: Run) -> Array:
    return hole.density_excess(*(run.log(name) for name in ("RHOB", "NPHI", "DT")))


def _density_holds(run: Run, suspect: Mask) -> Mask:
    others = [run.logs[name] for name in ("DT", "NPHI", "GR") if name in run.logs]
    if not suspect.any() or not {"DT", "NPHI"} & set(run.logs):
        return np.zeros(len(suspect), dtype=bool)
    return hole.density_agrees(division_of(run), run.log("RHOB"), np.array(others), suspect)


def _bit_size(run: Run) -> Array:
    """From the recipe, the bit-size curve, the header or the caliper, in that order."""
    gauge = gauge_of_hole(run)
    stated = run.well.facts.bit_size
    # A header names the last bit, which is wrong for the wider hole higher up.
    if "BS" not in run.logs and stated is not None and np.nanmax(np.abs(gauge - stated)) < 2.5:
        run.settings.choose("hole.bit_size", stated, Origin.HEADER, "")
    size = run.along("hole.bit_size")
    size = np.where(np.isfinite(size), size, run.log("BS"))
    if np.isnan(size).all():
        run.notes.inform(STAGE, "Bit size is taken from the caliper's narrowest readings.")
    return np.where(np.isfinite(size), size, gauge)
