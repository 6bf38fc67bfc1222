"""Name the rock at each depth, and the mineral assemblage of each zone."""

from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, Mask, divide, filled
from petro.base.curves import LITHOLOGIES, SHALE_VOLUME
from petro.base.frozen import frozen_value
from petro.studies.interpret.run import Run, worked_once
from petro.studies.interpret.steps.picks.crystalline import is_crystalline

_POROUS = 0.12
_NAMES = ("", *LITHOLOGIES)
_ASSEMBLAGE_NAMES = {"sandstone": "clastic"}


@frozen_value
class Assemblages:
    key: ClassVar[str] = "assemblage"
    by_zone: dict[str, str]

    def summary(self) -> dict[str, Any]:
        return self.by_zone


def name_lithology(run: Run) -> None:
    """Without volumes only shale can be named: clean rock could be sand or carbonate."""
    if run.lithology is not None:  # The M–N method has named its own rock.
        return
    amounts: dict[str, Array] = {}
    for name, volume in run.volumes.items():
        if (rock := run.minerals[name].lithology) != "shale":
            amounts[rock] = amounts.get(rock, 0.0) + filled(volume)
    amounts = {rock: amounts[rock] for rock in LITHOLOGIES if rock in amounts}
    codes, most = np.zeros(len(run.depth), np.intp), np.zeros(len(run.depth))
    for rock, amount in amounts.items():
        codes[amount > most] = _NAMES.index(rock)
        most = np.maximum(most, amount)
    shale = divide(run.curve("VSH"), 1 - filled(run.curve("PHIE"))) > SHALE_VOLUME
    codes[shale & (most < 1)] = _NAMES.index("shale")
    codes[is_crystalline(run)] = _NAMES.index("basement")
    if codes.any():
        run.lithology = np.take(_NAMES, codes)
        _doubt_limestone(run, codes == _NAMES.index("limestone"))
    by_zone = {}
    for zone in run.zones:
        totals = {rock: amount[zone.rows].sum() for rock, amount in amounts.items()}
        if any(totals.values()):
            main = max(totals, key=totals.__getitem__)
            main = main if totals[main] > 0.75 * sum(totals.values()) else "mixed"
            by_zone[zone.name] = _ASSEMBLAGE_NAMES.get(main, main)
    run.keep(Assemblages(by_zone))


def is_rock(run: Run, *names: str) -> Mask:
    """Where LITH is one of these."""
    found = np.zeros(len(run.depth), dtype=bool)
    for name in names if run.lithology is not None else ():
        found |= _is_named(run, name)
    return found


@worked_once
def _is_named(run: Run, name: str) -> Mask:
    return np.asarray(run.lithology == name)


def is_carbonate(run: Run) -> Mask:
    return is_rock(run, "limestone", "dolomite")


def _doubt_limestone(run: Run, limestone: Mask) -> None:
    """Only PEF tells porous limestone from a sand whose neutron reads a little high."""
    porous = run.curve("PHIE") > _POROUS
    unproven = np.count_nonzero(limestone & porous & np.isnan(run.log("PEF")))
    if unproven > 0.1 * np.count_nonzero(porous) and not run.settings.is_chosen(
        "lithology.minerals"
    ):
        run.notes.inform(
            "lithology",
            f"{unproven / porous.sum():.0%} of the porous rock is named limestone without a "
            "PEF log. Very clean sand, on a sandstone neutron scale, reads "
            "alike, and has about 0.03 less porosity. If it is sand, use --recipe sandstone.",
        )
