"""Correct the deep resistivity of each permeable bed for invasion."""

import re
from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, Mask, quantile
from petro.base.frozen import frozen
from petro.base.notes import Origin
from petro.reservoir.invasion import invasion_correction, pseudo_geometric_factor
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.carbonate.beds import STAGE, Beds

_USUAL_FACTOR = 0.2
# By a curve's mnemonic, then its description. The first are the results of the logger's inversion.
_TOOLS = {
    "none": r"^(RT_HRLT|RTA[OTF]|AH?[OTF]?RT) |true res|invasion.corr",
    "laterolog": r"^\w?(LL[DS37]?|RLA\d|DDLL|BK|БК) |latero|guard|боков",
    "induction": r"^([RC]?IL[DM]?|I[DM](PH|ER)|(AH?[TFO]|R[TFO])\d0|M\dR\w|6FF40|R?IK|ИК|COND?) "
    r"|induc|\bind[._ ]|индукц",
}


@frozen
class Invasion:
    """The correction at each depth; NaN outside the beds."""

    key: ClassVar[str] = "invasion"
    factor: Array
    """The pseudo-geometric factor; NaN also where no correction was tried."""
    ratio: Array
    """RT_TRUE over RT."""
    excessive: Mask

    def summary(self) -> dict[str, Any]:
        return {
            "median_pseudo_geometric_factor": quantile(self.factor, 0.5),
            "median_correction": quantile(self.ratio, 0.5),
            "share_excessive": self.excessive.sum() / max(np.isfinite(self.ratio).sum(), 1),
        }


def find_invasion(run: Run, beds: Beds) -> None:
    """One correction for each bed, since the three tools resolve different thicknesses."""
    if "RT" not in run.logs or not beds.rows:
        return
    tool = _tool(run) if "RXO" in run.logs else "none"
    factor, ratio = np.full((2, len(run.depth)), np.nan)
    if tool != "none":
        power = -1 if tool == "induction" else 1
        deep, medium, flushed = _bed_readings(run, beds) ** power
        factor = _factor(run, deep, medium, flushed)
        largest = run.settings.get("carbonate_gas.largest_correction")
        ratio = invasion_correction(deep, flushed, factor, largest) ** power
    excessive = np.isfinite(factor) & np.isnan(ratio)
    found = Invasion(factor, np.where(beds.mask, np.nan_to_num(ratio, nan=1), np.nan), excessive)
    run.keep(found)
    _explain(run, found, beds.mask, tool)


def _tool(run: Run) -> str:
    key = "carbonate_gas.invasion"
    for role, tools in (("RT", list(_TOOLS)), ("RMED", list(_TOOLS)[1:])):
        for source in (source for source in run.well.sources if source.role == role):
            for tool in tools:
                if re.search(_TOOLS[tool], f"{source.mnemonic} {source.description}", re.I):
                    reason = f"the curve {source.mnemonic}"
                    return str(run.settings.choose(key, tool, Origin.HEADER, reason))
    return str(run.settings.choose(key, "laterolog", Origin.DEFAULT, "the tool is not named"))


def _bed_readings(run: Run, beds: Beds) -> Array:
    """Each bed's median deep, medium and flushed-zone resistivity, at each of its depths."""
    flushed = np.where(run.flag("BADHOLE"), np.nan, run.log("RXO"))
    readings = np.full((3, len(run.depth)), np.nan)
    for reading, log in zip(readings, (run.log("RT"), run.log("RMED"), flushed), strict=True):
        for rows in beds.rows:
            reading[rows] = quantile(log[rows], 0.5)
    return readings


def _factor(run: Run, deep: Array, medium: Array, flushed: Array) -> Array:
    factor = run.along("carbonate_gas.pseudo_geometric_factor")
    if "RMED" in run.logs and np.isnan(factor).any():
        exponent = run.settings.get("carbonate_gas.medium_exponent")
        found = pseudo_geometric_factor(deep, medium, flushed, exponent)
        factor = np.where(np.isnan(factor), found, factor)
    correctable = np.isfinite(deep + flushed)
    if (correctable & np.isnan(medium) & np.isnan(factor)).any():
        run.notes.inform(
            STAGE,
            f"With no medium resistivity the pseudo-geometric factor is taken as {_USUAL_FACTOR}.",
        )
    return np.where(correctable, np.nan_to_num(factor, nan=_USUAL_FACTOR), np.nan)


def _explain(run: Run, found: Invasion, in_beds: Mask, tool: str) -> None:
    if "RXO" not in run.logs:
        run.notes.warn(
            STAGE,
            "With no flushed-zone log, RT is not corrected for invasion. Deep invasion would make "
            "SW wrong, and most often too high in gas.",
        )
    elif tool != "none" and np.isfinite(found.factor).any():
        low, high = (quantile(found.ratio, share) for share in (0.05, 0.95))
        run.notes.inform(
            STAGE,
            f"RT is corrected for invasion as the reading of a{'n' * (tool == 'induction')} {tool} "
            f"tool, mostly by a factor of {low:.2f}–{high:.2f}.",
        )
    if (share := found.excessive[in_beds].mean()) >= 0.01:
        (run.notes.warn if share > 0.25 else run.notes.inform)(
            STAGE,
            f"In {share:.0%} of the beds' thickness the invasion correction would be excessive, so "
            "the deep reading stands.",
        )
