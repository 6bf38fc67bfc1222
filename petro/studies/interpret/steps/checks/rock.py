"""Say what shale volume, porosity and net rest on, and where the logs disagree with them."""

import numpy as np

from petro.base.arrays import Array, Mask, filled, sample_edges, smooth
from petro.checks.confidence import DISSENT
from petro.studies.interpret.run import Run, worked_once
from petro.studies.interpret.steps.fluids import cutoffs
from petro.studies.interpret.steps.logs.intervals import division_of
from petro.studies.interpret.steps.own import is_own
from petro.studies.interpret.steps.picks.rock import rock_picks
from petro.studies.interpret.steps.rock.shale import averaged_indices
from petro.studies.interpret.steps.rock.volumes import ToolResponses

_POOR_FIT = 2.0
_POROSITY_LOGS = {"RHOB": "density", "NPHI": "neutron", "DT": "sonic"}
_BEARING, _TIGHT = 0.5, 0.03  # A water saturation, and an effective porosity.
_DISSENT_CAUSES = {
    "more": "feldspar, mica or uranium, or with gas",
    "less": "clay that holds little potassium, dolomite or heavy minerals",
}


def check_rock(run: Run) -> None:
    _check_shale(run)
    if "PHIT" in run.curves:
        _check_porosity(run)
        _note_corrections(run)
        _check_own_saturation(run)
    else:
        need = "density" if run.logs.keys() & _POROSITY_LOGS else "density, neutron or sonic"
        text = f"There is no {need} log, so no porosity, saturation or net reservoir."
        run.notes.warn("volumes", f"{text} If it is in another file, add that with --with.")


def thickness_of(run: Run, where: Mask) -> str:
    """Along the hole, with its unit."""
    upper, lower = sample_edges(run.depth)
    return run.well.describe_depth(float((lower - upper)[where].sum()))


@worked_once
def shale_dissent(run: Run) -> Array:
    """The gamma index less the neutron–density index, where the shale volume is their mean."""
    if run.settings.get("lithology.method") == "matrix":
        return np.zeros(len(run.depth))
    first, second, weight = averaged_indices(run)
    gap = np.where((weight > 0) & ~is_own(run, "VSH"), first - second, np.nan)
    return filled(smooth(run.depth, gap, 1.0))


@worked_once
def porosity_log_count(run: Run) -> Array:
    return np.asarray(sum(np.isfinite(run.log(name)).view(np.int8) for name in _POROSITY_LOGS))


@worked_once
def mineral_is_guessed(run: Run) -> Mask:
    """Where one porosity log stands alone, and the recipe does not say what the rock is."""
    guessed = (porosity_log_count(run) == 1) & (run.settings.get("lithology.method") == "minerals")
    for zone in run.zones:
        guessed[zone.rows] &= run.is_picked("lithology.minerals", zone.name)
    return np.asarray(guessed & ~is_own(run, "PHIT"))


def _check_shale(run: Run) -> None:
    stage, picks = "shale", rock_picks(run)
    if "VSH" not in run.curves:
        cause = "There is no gamma ray, SP or neutron with density"
        if (method := run.settings.get("shale.method")) != "auto":
            cause = f"shale.method is {method}, but its logs are missing"
        run.notes.warn(
            stage,
            f"{cause}: shale volume is unknown. So there is no net reservoir, and porosity is too "
            "high in shaly rock. Set another shale.method; if the rock is clean, use "
            "--set shale.method=none.",
        )
        return
    if (unknown := np.isnan(run.curves["VSH"]) & np.isfinite(run.curve("PHIT"))).any():
        text = f"Shale volume is unknown at {run.describe(unknown)}, so net is not judged there."
        run.notes.inform(stage, text, run.spans(unknown))
    if picks.gamma == "CGR":
        run.notes.inform(stage, "Shale volume uses the gamma ray without uranium (CGR).")
    if not picks.shale.any() and run.curves["VSH"].any():
        run.notes.inform(stage, "The logs show no shale bed, so shale values are defaults.")
    division = division_of(run)
    gap = division.total(shale_dissent(run)) / division.counts
    for sign, (word, cause) in zip((1, -1), _DISSENT_CAUSES.items(), strict=True):
        if (where := division.spread(sign * gap > DISSENT)).any():
            run.notes.inform(
                stage,
                f"The gamma ray is doubted at {run.describe(where)}: it shows much {word} shale "
                f"than neutron and density do, as with {cause}. See shale.neutron_weight.",
                run.spans(where),
            )


def _check_porosity(run: Run) -> None:
    stage, guessed, pay = "volumes", mineral_is_guessed(run), run.flag("PAY")
    solved = np.count_nonzero(np.isfinite(run.curves["PHIT"])) or 1
    for log, name in _POROSITY_LOGS.items():
        alone = guessed & np.isfinite(run.log(log))
        if (share := np.count_nonzero(alone) / solved) > 0.02:
            is_told = (alone & pay).sum() > 0.1 * pay.sum()  # By the warning on that pay.
            (run.notes.warn if share > 0.5 and not is_told else run.notes.inform)(
                stage,
                f"In {share:.0%} of the interpreted depths the {name} is the only porosity log. "
                "It cannot tell minerals apart; set lithology.minerals if those of picks.csv are "
                "wrong.",
                run.spans(alone),
            )
    misfit = run.curve("MISFIT")
    poor = np.count_nonzero(misfit > _POOR_FIT) / (np.count_nonzero(np.isfinite(misfit)) or 1)
    # The weighted method replaces this porosity in the reservoir, where gas would spoil the fit.
    if poor > 0.1 and run.settings.get("lithology.method") != "weighted":
        run.notes.warn(
            stage,
            f"The minerals do not explain the logs in {poor:.0%} of the interpreted depths (MISFIT "
            f"above {_POOR_FIT:g}). Check the logs there, and lithology.minerals.",
            run.spans(misfit > _POOR_FIT),
        )


def _note_corrections(run: Run) -> None:
    if (organic := np.isfinite(run.curve("TOC"))).any():
        text = f"The shale at {run.describe(organic)} is taken as organic. TOC gives its carbon"
        if "V_KEROGEN" in run.curves:
            text += ", and its kerogen is taken out of the porosity"
        if not run.settings.is_firm("organic.gain"):
            text += ". Without TOC from core it may be wrong by a factor of two"
        run.notes.inform("volumes", f"{text}.", run.spans(organic))
    gas = run.flag("GAS") & (run.curve("BVRH") > 0)
    if gas.any() and run.finding(ToolResponses):
        text = f"Porosity is corrected for gas in {thickness_of(run, gas)} of rock."
        run.notes.inform("saturation", text, run.spans(gas))
    if (laminated := (run.curve("V_LAMINAR") > 0) & run.flag("NET")).any():
        run.notes.inform(
            "saturation",
            f"The rock at {run.describe(laminated)} is taken as laminated. The cut-offs judge its "
            "sand alone (SW_SAND), and net and pay count only the sand's share of the thickness. "
            'To have it otherwise, set saturation.model = "archie".',
            run.spans(laminated),
        )


def _check_own_saturation(run: Run) -> None:
    bearing = is_own(run, "SW") & (run.curve("SW") < _BEARING)
    if bearing.any() and (bearing & ~(run.curve("PHIE") > _TIGHT)).sum() > 0.5 * bearing.sum():
        run.notes.warn(
            "given",
            "Your SW shows hydrocarbon mostly where petro finds no porosity, so it has little "
            "effect. Check the density log, or give your porosity too, as input.curves.PHIT.",
        )


def check_cut_offs(run: Run) -> None:
    """Report the metres that each rule has taken out of net or pay."""
    if "NET" not in run.curves:
        return
    incredible = cutoffs.is_incredible(run) & np.isnan(run.curves["NET"])
    if incredible.any():
        (run.notes.warn if incredible.sum() > 0.1 * run.flag("NET").sum() else run.notes.inform)(
            cutoffs.STAGE,
            f"{thickness_of(run, incredible)} of rock is more porous than pay.credible_porosity, "
            "as in a washout or an empty hole, and counts as neither net nor non-net.",
            run.spans(incredible),
        )
    for name, reason in cutoffs.FALSE_PAY.items():
        if (where := cutoffs.failed_at(run, name)).any():
            run.notes.inform(
                cutoffs.STAGE,
                f"{thickness_of(run, where)} of rock at {run.describe(where)} passes the cut-offs, "
                f"but is not pay: {reason}. Set pay.drop_artefacts = false to count it.",
                run.spans(where),
            )
