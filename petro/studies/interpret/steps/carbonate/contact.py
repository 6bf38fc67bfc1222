"""Suggest the gas–water contact from where water saturation falls."""

from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Mask, samples_in, smooth, usual_step
from petro.base.frozen import frozen_value
from petro.base.notes import Origin
from petro.reservoir.beds import without_thin_beds
from petro.reservoir.contact import Step, find_step
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.carbonate.beds import STAGE

_KEY = "carbonate_gas.contact"
_THINNEST = 1.0  # m: less gas or water than this is no leg.
# One contact explains the well if it misplaces less rock than this share of the gas.
_MOST_MISPLACED = 0.3


@frozen_value
class Contact:
    """What the saturations show, in metres of measured depth; NaN for what they do not."""

    key: ClassVar[str] = "gas_water_contact"
    verdict: str
    """contact, gas only, water only, or several columns."""
    gas_down_to: float = np.nan
    water_up_to: float = np.nan

    @property
    def depth(self) -> float:
        return (self.gas_down_to + self.water_up_to) / 2

    def summary(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict,
            "suggested_depth_m": self.depth,
            "gas_down_to_m": self.gas_down_to,
            "water_up_to_m": self.water_up_to,
        }


def find_contact(run: Run) -> None:
    """Write GAS: above the contact in force, and without one wherever saturation is low."""
    saturation = smooth(run.depth, run.curves["SW"], _THINNEST)
    # Rock that is nearly tight stays wet far above a contact, and tells nothing of it.
    telling = np.isfinite(saturation) & (run.curves["PHIE"] >= run.along("pay.porosity"))
    if not telling.any():
        return
    low = saturation < run.settings.get("carbonate_gas.gas_saturation_limit")
    bearing = without_thin_beds(telling & low, samples_in(run.depth, _THINNEST))
    found = _judge(run, find_step(run.depth[telling], bearing[telling]), bearing[telling])
    run.keep(found)
    unit = run.well.metres_per_unit
    if found.verdict == "contact":
        suggested = round(found.depth / unit, 1)
        run.settings.choose(_KEY, suggested, Origin.PICKED, "where SW falls", provisional=True)
    mark_gas(run, bearing)
    _explain(run, found)


def mark_gas(run: Run, otherwise: Mask) -> None:
    """Write GAS from the contact in force, with ``otherwise`` where there is none."""
    contact = run.along(_KEY) * run.well.metres_per_unit
    gas = np.where(np.isfinite(contact), run.depth < contact, otherwise)
    run.curves["GAS"] = np.where(np.isfinite(run.curves["PHIT"]), gas, np.nan)
    run.curves["GAS"][run.curves["PERMEABLE"] == 0] = 0


def _judge(run: Run, step: Step, bearing: Mask) -> Contact:
    if not bearing.any():
        return Contact("water only", water_up_to=step.water_up_to)
    if step.misplaced.sum() > _MOST_MISPLACED * bearing.sum():
        return Contact("several columns")
    wet_below = (~bearing & ~step.misplaced).sum() * usual_step(run.depth)
    if wet_below < _THINNEST:
        return Contact("gas only", step.gas_down_to)
    return Contact("contact", step.gas_down_to, step.water_up_to)


def _explain(run: Run, found: Contact) -> None:
    depth = run.well.describe_depth
    if found.verdict == "several columns":
        run.notes.warn(
            STAGE,
            "Gas and water alternate, so no single contact is suggested. Narrow the interval, or "
            f"give tops and set {_KEY} for each zone.",
        )
        return
    if found.verdict == "water only":
        text = "No permeable bed holds gas, so there is no contact."
    elif found.verdict == "gas only":
        text = f"Gas reaches the lowest permeable rock, at {depth(found.gas_down_to)}: no contact."
    elif found.water_up_to - found.gas_down_to > _THINNEST:
        interval = run.well.describe_interval(found.gas_down_to, found.water_up_to)
        text = f"The gas–water contact lies within {interval}, in rock too tight to show it."
    else:
        text = f"SW suggests a gas–water contact at {depth(found.depth)}."
    if any(run.settings.is_given(_KEY, zone.name) for zone in run.zones):
        text += f" The weights follow the recipe's {_KEY} where it is set."
    run.notes.inform(STAGE, text)
