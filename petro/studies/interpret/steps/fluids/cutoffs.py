"""Apply the cut-offs: NET, PAY, and CUT_OFF, which says what each sample failed."""

import numpy as np

from petro.base.arrays import Array, Mask
from petro.base.curves import SHALE_VOLUME
from petro.base.notes import Origin
from petro.checks.confidence import first_that_holds
from petro.checks.false_pay import find_shoulders, is_clay_bound, is_too_porous
from petro.recipe.model import DECLARATIONS
from petro.reservoir.pay import SAND_CUT_OFF, sand_cut_off
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.saturation import Sand, sand_alone
from petro.studies.interpret.steps.own import is_own, own_result
from petro.studies.interpret.steps.picks.crystalline import is_crystalline
from petro.studies.interpret.steps.rock.naming import is_rock
from petro.studies.interpret.steps.rock.shale import averaged_indices

STAGE = "pay"
_KEY = "pay.sand_permeability"

FALSE_PAY = {
    "clay-bound water": "its clay binds more water than the cut-off allows",
    "washout": "it is too porous for sand, or is shale by the gamma ray, as in a washout",
    "shoulder": "its resistivity is that of a tight streak or a coal next to it",
}
FAILURES = (
    "shale", "porosity", "permeability", "not a permeable bed", "your NET",
    "saturation", *FALSE_PAY, "your PAY",
)  # fmt: skip
"""CUT_OFF holds the position here, from one, of the first that a sample fails."""


def flag_pay(run: Run) -> None:
    if "PHIE" not in run.curves and not is_own(run, "NET").any():
        return
    sand = sand_alone(run)
    failed = {
        "shale": run.curve("VSH") > run.along("pay.shale"),
        "porosity": sand.effective < run.along("pay.porosity"),
        "permeability": run.curve("PERM") / sand.share < least_permeability(run, sand),
        "not a permeable bed": run.curve("PERMEABLE") == 0,
    }
    passes = ~np.logical_or.reduce(list(failed.values()))
    is_judged = np.isfinite(sand.effective + sand.shale) | failed["not a permeable bed"]
    is_judged &= ~(passes & is_incredible(run)) & ~is_crystalline(run)
    run.curves["NET"] = net = own_result(run, "NET", np.where(is_judged, passes, np.nan))
    own = is_own(run, "NET")
    failed = {name: where & ~own for name, where in failed.items()} | {"your NET": own & (net == 0)}
    result = net
    if "SW" in run.curves or is_own(run, "PAY").any():
        failed["saturation"] = sand.saturation > run.along("pay.saturation")
        bearing = (net == 1) & np.isfinite(sand.saturation) & ~failed["saturation"]
        failed |= _false_pay(run, sand, bearing)
        pay = bearing & ~np.logical_or.reduce([failed[name] for name in FALSE_PAY])
        pay = np.where((net == 0) | np.isfinite(net + sand.saturation), pay, np.nan)
        run.curves["PAY"] = result = np.where(net == 1, own_result(run, "PAY", pay), net)
        own = is_own(run, "PAY")
        failed |= {name: failed[name] & ~own for name in ("saturation", *FALSE_PAY)}
        failed["your PAY"] = own & (result == 0)
    codes = first_that_holds([failed.get(name, np.zeros_like(own)) for name in FAILURES])
    run.curves["CUT_OFF"] = np.where(np.isfinite(result), codes, np.nan)


def failed_at(run: Run, name: str) -> Mask:
    """Where the first failure is this one of ``FAILURES``."""
    return run.curve("CUT_OFF") == FAILURES.index(name) + 1


def is_incredible(run: Run) -> Mask:
    return run.curve("PHIT") > run.settings.get("pay.credible_porosity")


def least_permeability(run: Run, sand: Sand) -> Array:
    """The cut-off at each depth, in mD; NaN where there is none."""
    given, is_sand = run.along("pay.permeability"), is_clastic(run)
    if not np.any(is_sand & np.isnan(given)):
        return given
    _offer_sand_cut_off(run)
    for_sand = sand_cut_off(run.along(_KEY), run.flag("GAS"), sand.saturation)
    return np.where(np.isnan(given) & is_sand, for_sand, given)


def is_clastic(run: Run) -> Mask:
    return is_rock(run, "sandstone", "shale")


def _offer_sand_cut_off(run: Run) -> None:
    """The default would undo a porosity cut-off that was lowered to let tight rock in."""
    settings = run.settings
    if settings.origin(_KEY) is not None:
        return
    is_general = run.where("permeability.method", "general")
    is_general |= run.where("permeability.method", "sandstone")
    usual = SAND_CUT_OFF if is_general.any() else 1.0
    lowered = [
        name
        for name in run.zone_names
        if settings.get("pay.porosity", name) < DECLARATIONS["pay.porosity"].default
    ]
    everywhere = lowered == run.zone_names
    reason = "pay.porosity lets tight rock in"
    # Provisional, so that it follows an edit of pay.porosity, or core that is added later.
    settings.choose(
        _KEY, 0.0 if everywhere else usual, Origin.DEFAULT, reason * everywhere, provisional=True
    )
    for name in [] if everywhere else lowered:
        settings.choose(_KEY, 0.0, Origin.DEFAULT, reason, name, provisional=True)


def _false_pay(run: Run, sand: Sand, bearing: Mask) -> dict[str, Mask]:
    """Each rule of ``FALSE_PAY``, where it applies. The user's own saturation is not doubted."""
    pay = bearing & run.where("pay.drop_artefacts", True) & ~is_own(run, "SW")
    if not pay.any():
        return dict.fromkeys(FALSE_PAY, pay)
    limit, exponent = run.along("pay.saturation"), run.along("saturation.m")
    # Gas has shown itself on the porosity logs too.
    clay = pay & is_clay_bound(sand.total, sand.effective, limit) & ~run.flag("GAS")
    loose = is_too_porous(sand.total, sand.saturation, limit, exponent / run.along("saturation.n"))
    if (spoiled := pay & run.flag("BADHOLE") & ~is_own(run, "VSH")).any():
        # A washed-out shale reads light, and so clean, on the neutron–density pair.
        loose |= spoiled & (averaged_indices(run)[0] > SHALE_VOLUME)
    loose &= pay & is_clastic(run)
    shoulder = np.zeros(len(pay), dtype=bool)
    for zone in run.zones:  # Pay in one zone does not speak for that in the next.
        rows = zone.rows
        if (left := (pay & ~clay & ~loose)[rows]).any():
            logs = sand.total[rows], run.log("RT")[rows]
            shoulder[rows] = find_shoulders(run.depth[rows], left, *logs)
    return dict(zip(FALSE_PAY, (clay, loose, shoulder), strict=True))
