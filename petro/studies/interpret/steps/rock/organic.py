"""Organic carbon in the shale that is organic, and the volume of its kerogen."""

import numpy as np

from petro.base.arrays import Array, Mask, filled
from petro.base.curves import SHALE_VOLUME
from petro.lithology import kerogen
from petro.picks.nearby import otherwise
from petro.reservoir.shale import mean_index
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.picks.rock import rock_picks
from petro.studies.interpret.steps.rock.responses import matched


def is_organic(run: Run) -> Mask:
    found = rock_picks(run).organic & ("kerogen" in run.settings.get("lithology.recognise"))
    asked = run.where("organic.shale", "all") & (run.curve("VSH") >= SHALE_VOLUME)
    return asked | (found & run.where("organic.shale", "auto"))


def logged_carbon(run: Run, rows: Mask | slice = slice(None)) -> Array:
    """The mean of the two estimates, before any calibration; either alone where one is missing."""
    density = np.where(run.flag("BADHOLE")[rows], np.nan, matched(run, "RHOB")[rows])
    by_density = kerogen.schmoker_organic_carbon(density, run.along("organic.density")[rows])
    logs = run.log("RT")[rows], run.log("DT")[rows]
    lean = (run.along(f"organic.{key}")[rows] for key in ("resistivity", "slowness", "maturity"))
    return mean_index(by_density, kerogen.passey_organic_carbon(*logs, *lean), 0.5)


def add_organic_carbon(run: Run) -> None:
    organic = is_organic(run)
    if not organic.any():
        return
    carbon = run.along("organic.gain")[organic] * logged_carbon(run, organic)
    carbon += run.along("organic.offset")[organic]
    if np.isfinite(carbon).any():
        run.curves["TOC"] = np.full(len(organic), np.nan)
        run.curves["TOC"][organic] = carbon.clip(0, 1)


def kerogen_volume(run: Run, beyond: Array | None = None) -> Array:
    """Of the carbon ``beyond`` a level. It is a part of the shale volume."""
    rows, volume = np.isfinite(run.curve("TOC")), np.zeros(len(run.depth))
    carbon = np.maximum(run.curve("TOC")[rows] - (0 if beyond is None else beyond[rows]), 0)
    density = otherwise(matched(run, "RHOB")[rows], run.along("shale.density")[rows])
    found = kerogen.kerogen_volume(carbon, density, run.minerals["kerogen"].density)
    volume[rows] = filled(np.minimum(found, run.curve("VSH")[rows]))
    return volume
