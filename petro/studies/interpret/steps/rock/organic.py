"""Organic carbon in the shale that is organic, and the volume of its kerogen."""

import numpy as np

from petro.base.arrays import Array, Mask, Values, filled
from petro.base.curves import SHALE_VOLUME
from petro.lithology import kerogen
from petro.reservoir.shale import mean_index
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.picks.rock import rock_picks
from petro.studies.interpret.steps.rock.responses import matched


def is_organic(run: Run) -> Mask:
    found = rock_picks(run).organic & ("kerogen" in run.settings.get("lithology.recognise"))
    asked = run.where("organic.shale", "all") & (run.curve("VSH") >= SHALE_VOLUME)
    return asked | (found & run.where("organic.shale", "auto"))


def logged_carbon(run: Run) -> Array:
    """The mean of the two estimates, before any calibration; either alone where one is missing."""
    density = np.where(run.flag("BADHOLE"), np.nan, matched(run, "RHOB"))
    by_density = kerogen.schmoker_organic_carbon(density, run.along("organic.density"))
    lean = run.along("organic.resistivity"), run.along("organic.slowness")
    maturity = run.along("organic.maturity")
    by_resistivity = kerogen.passey_organic_carbon(run.log("RT"), run.log("DT"), *lean, maturity)
    return mean_index(by_density, by_resistivity, 0.5)


def add_organic_carbon(run: Run) -> None:
    organic = is_organic(run)
    if not organic.any():
        return
    carbon = run.along("organic.gain") * logged_carbon(run) + run.along("organic.offset")
    if np.isfinite(carbon[organic]).any():
        run.curves["TOC"] = np.where(organic, carbon.clip(0, 1), np.nan)


def kerogen_volume(run: Run, beyond: Values = 0.0) -> Array:
    """Of the carbon ``beyond`` a level. It is a part of the shale volume."""
    carbon = np.maximum(run.curve("TOC") - beyond, 0)
    density = np.where(
        np.isfinite(run.log("RHOB")), matched(run, "RHOB"), run.along("shale.density")
    )
    volume = kerogen.kerogen_volume(carbon, density, run.minerals["kerogen"].density)
    return filled(np.minimum(volume, run.curve("VSH")))
