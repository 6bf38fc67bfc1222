"""Pick the shale lines and the minerals of each interval, and recognise the odd rocks."""

from dataclasses import replace
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array, Mask, quantile
from petro.base.curves import SHALE_VOLUME
from petro.base.frozen import frozen
from petro.base.notes import Origin
from petro.picks.division import Division
from petro.picks.matrix import changes_of_rock, cored_sand, pick_minerals
from petro.picks.nearby import LEAST_ROCK, Nearby, otherwise
from petro.picks.organic import find_organic_shale
from petro.picks.shale_lines import BedLogs, ShaleLines, first_guess, pick_shale_lines
from petro.picks.sp import sp_baseline
from petro.reservoir.shale import linear_index
from petro.studies.interpret.run import Run, worked_once
from petro.studies.interpret.steps.logs.condition import open_hole_gamma
from petro.studies.interpret.steps.logs.intervals import division_of, keep_division
from petro.studies.interpret.steps.picks.offer import offer, offer_names, trial_of
from petro.studies.interpret.steps.picks.recognition import find_cement, find_pure_rocks

_BED = 1.0  # m
_LEAST_SP = 10.0  # mV


@frozen
class RockPicks:
    """The rock in which the lines were picked, and the beds that were recognised at sight."""

    key: ClassVar[str] = "shale"
    gamma: str
    """The gamma curve for shale volume."""
    clean: Mask
    shale: Mask
    pure: dict[str, Mask]
    """Coal, salt and anhydrite, by their mineral."""
    cemented: Mask
    organic: Mask

    def summary(self) -> dict[str, Any]:
        return {"gamma_curve": self.gamma}


def rock_picks(run: Run) -> RockPicks:
    found = run.finding(RockPicks)
    assert found is not None, "pick_rock has not run"
    return found


def pick_rock(run: Run) -> None:
    gamma, reach = _gamma_curve(run), run.settings.get("intervals.reach")
    logs, division = _bed_logs(run, gamma), division_of(run)
    guess = first_guess(division, logs, reach)
    if "SP" in run.logs:
        guess = otherwise(guess, linear_index(run.log("SP"), *_sp_lines(run)))
    clean, shale = guess < SHALE_VOLUME, guess >= SHALE_VOLUME
    has_clean, has_shale = (division.thickness(rock).sum() >= LEAST_ROCK for rock in (clean, shale))

    def picked(division: Division) -> tuple[ShaleLines, tuple[BedLogs, Mask, Array, Array]]:
        lines = pick_shale_lines(Nearby(division, reach), division, logs, guess)
        return lines, (logs, clean, lines.gamma_shale, np.where(has_shale, lines.density, np.nan))

    lines, evidence = picked(division)
    if run.settings.get("intervals.automatic") and (rows := changes_of_rock(division, *evidence)):
        keep_division(run, division := division.divided(rows))
        lines, evidence = picked(division)
    _offer_lines(run, lines, {"clean rock": has_clean, "shale": has_shale}, gamma in run.logs)
    if "SP" in run.logs:
        _offer_sp(run)
    minerals = pick_minerals(division, *evidence)
    if run.core is not None:
        minerals[cored_sand(division, run.core.depth, run.core.grain_density)] = "quartz"
    _offer_minerals(run, minerals, clean)
    organic, lean = find_organic_shale(division, logs, run.smooth_log("GR", _BED), guess)
    if run.core is not None and len(sampled := run.core.depth[np.isfinite(run.core.toc)]):
        # The laboratory has shown that all the shale between its samples is of interest.
        organic |= shale & (run.depth >= sampled.min()) & (run.depth <= sampled.max())
    for name, values in vars(lean).items():
        offer(run, f"organic.{name}", values, "the lean shale in and near each interval")
    trial = trial_of(run)
    pure = find_pure_rocks(trial, guess, run.settings.get("lithology.recognise"))
    run.keep(RockPicks(gamma, clean, shale, pure, find_cement(trial) & has_shale, organic))


def _gamma_curve(run: Run) -> str:
    """The uranium-free gamma ray where it covers the well, since uranium is not clay."""
    total, free = (np.count_nonzero(np.isfinite(run.log(name))) for name in ("GR", "CGR"))
    return "CGR" if free and free >= 0.9 * total else "GR"


def _bed_logs(run: Run, gamma: str) -> BedLogs:
    names = gamma, "RHOB", "NPHI", "DT", "RT", "PEF"
    rays, *others = (run.smooth_log(name, _BED) for name in names)
    found = BedLogs(rays, *others, run.flag("BADHOLE"))  # type: ignore[call-arg, arg-type]
    # Steel weakens the gamma ray, so picks are made below the casing if they can be.
    is_open = np.isfinite(open_hole_gamma(run, gamma))
    return replace(found, gamma=np.where(is_open, rays, np.nan)) if is_open.any() else found


def _offer_lines(run: Run, lines: ShaleLines, found: dict[str, Any], has_gamma: bool) -> None:
    for name, values in vars(lines).items():
        rock = "clean rock" if name.endswith(("_clean", "_contrast")) else "shale"
        if name.startswith("gamma") and not has_gamma:
            continue
        if found[rock]:
            offer(run, f"shale.{name}", values, f"the {rock} in and near each interval")
        else:
            offer(run, f"shale.{name}", values, f"no {rock} to pick", Origin.DEFAULT)


@worked_once
def _sp_lines(run: Run) -> tuple[Array, Array]:
    """The SP of clean rock, which is NaN if the log hardly deflects, and that of shale."""
    sp = run.log("SP")
    baseline = np.interp(run.depth, *sp_baseline(run.depth, sp))
    deflection = quantile(baseline - sp, 0.98)
    return baseline - (deflection if deflection >= _LEAST_SP else np.nan), baseline


def _offer_sp(run: Run) -> None:
    for name, line in zip(("clean", "shale"), _sp_lines(run), strict=True):
        if np.isfinite(line).any():
            values = division_of(run).quantiles(line, np.isfinite(line))
            offer(run, f"shale.sp_{name}", values, "the SP's positive side, and its full swing")


def _offer_minerals(run: Run, minerals: NDArray[np.str_], clean: Mask) -> None:
    """Dolomite, or a mineral of the user's, would read as shale on the neutron."""
    offer_names(run, "lithology.minerals", minerals, "the logs of the clean rock")
    is_odd = np.array(["dolomite" in names for names in minerals.tolist()])
    is_odd &= division_of(run).share(clean) > 0.5
    if run.settings.is_firm("lithology.minerals"):
        odd = {"dolomite", *run.settings.get("lithology.define")}
        is_odd[:] = bool(odd & set(run.settings.get("lithology.minerals")[:2]))
    offer(run, "shale.neutron_weight", np.where(is_odd, 0.0, 0.5), "a half, or nil with dolomite")
