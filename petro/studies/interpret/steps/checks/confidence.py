"""Say at each depth how far the result can be trusted, and why pay is not established."""

from collections.abc import Callable

import numpy as np

from petro.base.arrays import Array, Mask, Rows, smooth
from petro.base.curves import SHALE_VOLUME
from petro.base.frozen import frozen_value
from petro.checks import confidence
from petro.recipe.model import DECLARATIONS
from petro.studies.interpret.run import Run, worked_once
from petro.studies.interpret.steps.basement.checks import FailedAssumptions
from petro.studies.interpret.steps.checks.rock import (
    mineral_is_guessed,
    porosity_log_count,
    shale_dissent,
)
from petro.studies.interpret.steps.fluids.cutoffs import STAGE, failed_at
from petro.studies.interpret.steps.fluids.saturation import sand_alone
from petro.studies.interpret.steps.fluids.water import WaterResistivity
from petro.studies.interpret.steps.own import is_own
from petro.studies.interpret.steps.picks.crystalline import reads_as_basalt
from petro.studies.interpret.thickness import sample_thickness


@frozen_value
class Doubt:
    """One reason why pay, or its absence, is not established."""

    reason: str
    where: Callable[[Run], Mask]
    warning: str = ""
    """Said of the pay that it affects, if no earlier stage has spoken of it."""


def _unconstrained_water(run: Run) -> Mask:
    water = run.finding(WaterResistivity)
    return np.zeros(len(run.depth), dtype=bool) if water is None else ~water.grounded


def _failed_method(run: Run) -> Mask:
    failed = reads_as_basalt(run) | (run.finding(FailedAssumptions) is not None)
    if run.settings.get("lithology.method") == "density":  # The plain chain counts any porosity.
        failed |= run.curve("PHIT") > DECLARATIONS["pay.credible_porosity"].default
    return failed


def _shale_spread(run: Run) -> Array:
    """How far each of the two shale indices lies from their mean."""
    return np.abs(shale_dissent(run)) / 2


def _disputed_shale(run: Run) -> Mask:
    """Pay that would be shale, and no net rock, if the logs on the high side were right."""
    if "VSH" not in run.curves:
        return np.zeros(len(run.depth), dtype=bool)
    return run.flag("PAY") & (run.curves["VSH"] + _shale_spread(run) > run.along("pay.shale"))


def _near_cut_off(run: Run) -> Mask:
    """Beds whose saturation is within its own error of the cut-off, on either side."""
    if "SW" not in run.curves:
        return np.zeros(len(run.depth), dtype=bool)
    net = np.where(run.flag("NET"), sand_alone(run).saturation, np.nan)
    return confidence.is_marginal(smooth(run.depth, net, 3.0), run.along("pay.saturation"))


@worked_once
def _tight_hydrocarbon(run: Run) -> Mask:
    if "SW" not in run.curves:
        return np.zeros(len(run.depth), dtype=bool)
    bearing = sand_alone(run).saturation <= run.along("pay.saturation")
    return bearing & failed_at(run, "permeability") & ~(run.curve("VSH") > SHALE_VOLUME)


def _unlogged(run: Run) -> Mask:
    return np.isnan(run.curve("PAY")) & ~(run.curve("VSH") > SHALE_VOLUME)


def _laminated_pay(run: Run) -> Mask:
    """Pay that the bulk saturation would not give."""
    is_laminated = run.flag("PAY") & (run.curve("V_LAMINAR") > 0)
    return (
        is_laminated & (run.curve("SW") > run.along("pay.saturation"))
        if is_laminated.any()
        else is_laminated
    )


# PAY_DOUBT holds the position in this table, from one, of the first that applies.
DOUBTS = (
    Doubt("the saturation is given, and not checked", lambda run: is_own(run, "SW")),
    Doubt("Rw is not constrained", _unconstrained_water),
    Doubt("the method does not suit the rock", _failed_method),
    Doubt(
        "bad hole",
        lambda run: run.flag("BADHOLE") & run.flag("PAY"),
        "lies in bad hole, where rock reads too porous and too clean. It may be none.",
    ),
    Doubt(
        "the mineral is guessed",
        mineral_is_guessed,
        "rests on one porosity log and a guessed mineral. Set lithology.minerals.",
    ),
    Doubt(
        "the rock is mostly shale", lambda run: run.flag("PAY") & (run.curve("VSH") > SHALE_VOLUME)
    ),
    Doubt(
        "thinner than the logs resolve", lambda run: confidence.is_thin(run.depth, run.flag("PAY"))
    ),
    Doubt("the logs disagree on shale", _disputed_shale),
    Doubt("saturation is close to the cut-off", _near_cut_off),
    Doubt("hydrocarbon in rock below the permeability cut-off", _tight_hydrocarbon),
    Doubt("logs are missing", _unlogged),
    Doubt("the pay is in laminae that the logs do not resolve", _laminated_pay),
)


def add_confidence(run: Run) -> None:
    """QUALITY wherever there is a porosity, and PAY_DOUBT where the rock may be reservoir."""
    if "PHIT" not in run.curves:
        return
    quality = confidence.quality(
        porosity_log_count(run),
        run.flag("BADHOLE"),
        _shale_spread(run),
        run.curve("MISFIT"),
        _failed_method(run) | _unconstrained_water(run),
    )
    run.curves["QUALITY"] = np.where(np.isfinite(run.curves["PHIT"]), quality.round(2), np.nan)
    if "PAY" not in run.curves:
        return
    matters = run.flag("NET") | _tight_hydrocarbon(run) | _unlogged(run)
    applies = [doubt.where(run) & matters for doubt in DOUBTS]
    run.curves["PAY_DOUBT"] = confidence.first_that_holds(applies)
    _warn(run, sample_thickness(run) * sand_alone(run).share, applies)


def _warn(run: Run, thickness: Array, applies: list[Mask]) -> None:
    pay, unit = float(thickness[run.flag("PAY")].sum()), run.well.depth_unit
    for doubt, where in zip(DOUBTS, applies, strict=True):
        where = where & run.flag("PAY")
        if doubt.warning and (amount := float(thickness[where].sum())) > 0.1 * pay:
            text = f"{amount:.1f} {unit} of the {pay:.1f} {unit} of pay {doubt.warning}"
            run.notes.warn(STAGE, text, run.spans(where))
    tight = _tight_hydrocarbon(run)
    if (amount := float(thickness[tight].sum())) * run.well.metres_per_unit >= 1:
        is_grave = amount > 0.25 * pay and run.settings.get("pay.permeability") is None
        (run.notes.warn if is_grave else run.notes.inform)(
            STAGE,
            f"{amount:.1f} {unit} of rock with hydrocarbon fails only the permeability cut-off. "
            "For tight gas, set pay.permeability lower.",
            run.spans(tight),
        )


def pay_status(run: Run, rows: Rows | slice, thickness: Array) -> tuple[str, str]:
    """Established, indicative or unknown; and the main reason, if it is not established."""
    if "PAY_DOUBT" not in run.curves or np.isnan(pay := run.curves["PAY"][rows]).all():
        return "unknown", "logs are missing"
    metres = thickness[rows] * run.well.metres_per_unit
    code = confidence.main_doubt(run.curves["PAY_DOUBT"][rows], pay == 1, metres)
    return ("indicative", DOUBTS[code - 1].reason) if code else ("established", "")
