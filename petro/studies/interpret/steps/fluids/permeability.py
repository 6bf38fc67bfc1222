"""Permeability along the well, by the relation in force in each zone."""

import numpy as np

from petro.base.arrays import Array, Mask, filled, usual_step
from petro.base.errors import PetroError
from petro.base.notes import Origin
from petro.calibration.permeability import LEAST_PLUGS, fit_permeability, fit_plain_line
from petro.reservoir import permeability as relations
from petro.reservoir.permeability import BOUND_WATER_RELATIONS
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.saturation import sand_alone
from petro.studies.interpret.steps.nmr import add_nmr_permeability
from petro.studies.interpret.steps.own import is_own, own_result
from petro.studies.interpret.steps.plugs.model import add_position, term_factor
from petro.studies.interpret.steps.plugs.permeability import (
    STAGE,
    adopt_fit,
    calibrate_mean,
    flag_extrapolation,
    judge_against_core,
    plug_data,
)
from petro.studies.interpret.steps.rock.naming import is_carbonate, is_rock

_METHOD = "permeability.method"
# Within the usual ranges of both sandstones and intergranular carbonates (Holmes and others 2009).
_USUAL_IRREDUCIBLE_WATER = 0.04
_PLAUSIBLE_IRREDUCIBLE_WATER = (0.02, 0.10)
_LEAST_COLUMN = 3.0  # m
# Their flow is through fractures and cleats, of which porosity tells nothing.
_FRACTURED = ("basement", "coal")


def add_permeability(run: Run) -> None:
    """PERM, which is a median; its arithmetic mean; its band; and its flag of extrapolation."""
    if np.isfinite(run.curve("PHIT")).any():
        _from_porosity(run)
    else:
        run.notes.inform(STAGE, "Permeability is not computed, as there is no porosity.")
    add_nmr_permeability(run)
    if (own := is_own(run, "PERM")).any():
        run.curves["PERM"] = own_result(run, "PERM", run.curve("PERM"))
        for name in run.curves.keys() & {"PERM_LOW", "PERM_HIGH", "PERM_EXTRAPOLATED"}:
            run.curves[name] = np.where(own, np.nan, run.curves[name])
        if own.all():
            run.notes[:] = [note for note in run.notes if note.stage != STAGE]
    if "PERM" in run.curves:
        _add_mean(run, own)


def _from_porosity(run: Run) -> None:
    _check_relations_are_whole(run)
    plugs, is_line = plug_data(run), run.settings.get(_METHOD) == "line"
    fit = None if plugs is None else (fit_plain_line if is_line else fit_permeability)(plugs)
    if plugs is not None and fit is None:
        run.notes.warn(
            STAGE,
            f"No relation is fitted to the core: that needs {LEAST_PLUGS} plugs with a measured "
            "permeability and a porosity from core or logs.",
        )
    _choose_methods(run, fit is not None)
    fitted = adopt_fit(run, fit) if fit else np.zeros(len(run.depth), dtype=bool)
    if not fitted.any() and (run.where(_METHOD, "regression") | _uses_bound_water(run)).any():
        run.settings.choose(
            "permeability.shale_limit", relations.USUAL_SHALE_LIMIT, Origin.DEFAULT, ""
        )
    _prepare_usual_line(run)
    _prepare_published(run)
    _note_general(run)
    _note_given(run, fitted)
    add_position(run)
    run.curves["PERM"] = permeability = predict_permeability(run)
    if plugs is not None:
        judge_against_core(run, plugs, fit, fitted)
    if run.settings.get("permeability.band") is None and not run.where(_METHOD, "regression").all():
        reason = "the scatter of plugs in wells whose core was withheld"
        run.settings.choose(
            "permeability.band", relations.UNCORED_BAND, Origin.DEFAULT, reason, provisional=True
        )
    if (band := run.settings.get("permeability.band")) is not None:
        run.curves["PERM_LOW"] = permeability / 10**band
        run.curves["PERM_HIGH"] = permeability * 10**band
    flag_extrapolation(run, fitted)


def predict_permeability(run: Run) -> Array:
    """Apply the relations in force to ``run.curves``, in mD. Nothing is fitted or noted.

    In laminae the relation is that of the sand, and the shale takes its share of the flow area.
    """
    share, total, effective, shale, _ = sand_alone(run)
    found = np.full(len(total), np.nan)
    if np.isnan(total).all():
        return found
    line, matrix = run.where(_METHOD, "line"), ~_is_fractured(run) & np.isfinite(shale)
    if (rows := run.where(_METHOD, "regression") | line).any():
        intercept, slope = run.along("permeability.intercept"), run.along("permeability.slope")
        shale_slope = np.where(line, 0.0, filled(run.along("permeability.shale_slope")))
        fitted = relations.regression_permeability(total, intercept, slope, shale, shale_slope)
        fitted = fitted * np.where(line, 1.0, term_factor(run))
        found[rows] = np.where(np.isfinite(effective), fitted, np.nan)[rows]
    for method, (relation, _) in BOUND_WATER_RELATIONS.items():
        if (rows := run.where(_METHOD, method) & matrix).any():
            buckles = _capillary_water(run, total - effective)
            irreducible = relations.buckles_saturation(total, effective, buckles)
            found[rows] = relation(effective, irreducible)[rows]
    if np.isfinite(found[~line]).any():
        limit = np.where(line, np.inf, run.along("permeability.shale_limit"))
        found = relations.sealed_by_shale(found, shale, limit)
    sand, carbonate = _general_laws(run)
    if (rows := sand & matrix).any():
        found[rows] = relations.sandstone_permeability(total[rows], effective[rows], shale[rows])
    if (rows := carbonate & matrix).any():
        fabric = run.along("permeability.rock_fabric")[rows]
        found[rows] = relations.carbonate_permeability(effective[rows], fabric)
    found = np.where(np.isfinite(run.curve("PERM_NMR")), run.curve("PERM_NMR"), share * found)
    return np.minimum(found, run.along("permeability.maximum"))


def _general_laws(run: Run) -> tuple[Mask, Mask]:
    """Where the law for sandstone holds, and where that for carbonate does."""
    general, carbonate = run.where(_METHOD, "general"), is_carbonate(run)
    return (
        run.where(_METHOD, "sandstone") | (general & ~carbonate),
        run.where(_METHOD, "carbonate") | (general & carbonate),
    )


def _uses_bound_water(run: Run) -> Mask:
    return np.logical_or.reduce([run.where(_METHOD, name) for name in BOUND_WATER_RELATIONS])


def _add_mean(run: Run, own: Mask) -> None:
    """A relation that the user gives is averaged as it stands, as another interpreter would."""
    key, as_it_stands = "permeability.mean_factor", own | run.where(_METHOD, "line")
    for zone in run.zones:
        is_given = run.settings.is_chosen("permeability.slope", zone.name)
        is_given &= run.settings.get(_METHOD, zone.name) == "regression"
        as_it_stands[zone.rows] |= is_given
    if not as_it_stands.all():
        calibrate_mean(run, ~as_it_stands)
        if run.settings.origin(key) is None:
            usual = round(relations.lognormal_mean_factor(relations.UNCORED_SCATTER), 1)
            reason = f"a scatter of {relations.UNCORED_SCATTER:g} decades"
            run.settings.choose(key, usual, Origin.DEFAULT, reason, provisional=True)
    factor = filled(run.along(key), 1.0)
    for zone in run.zones:
        if not run.settings.is_chosen(key, zone.name):
            factor[zone.rows][as_it_stands[zone.rows]] = 1
    median = run.curves["PERM"]
    most = np.maximum(run.along("permeability.maximum"), median)
    run.curves["PERM_MEAN"] = np.minimum(factor * median, most)


def _prepare_usual_line(run: Run) -> None:
    if not (run.where(_METHOD, "line") & np.isnan(run.along("permeability.slope"))).any():
        return
    for name, value in zip(("intercept", "slope"), relations.USUAL_LINE, strict=True):
        reason = "a usual line for sandstone"
        run.settings.choose(f"permeability.{name}", value, Origin.DEFAULT, reason, provisional=True)
    run.notes.inform(
        STAGE,
        "Permeability follows a usual line for sandstone, and may be wrong tenfold. Give core, or "
        "permeability.intercept and permeability.slope.",
    )


def _capillary_water(run: Run, shale_water: Array) -> Array:
    """The irreducible water outside the shale: NMR's where there is NMR, else the constant."""
    key = "permeability.irreducible_water"
    if "BFV_NMR" not in run.curves or run.settings.is_chosen(key):
        return run.along(key)
    measured = np.maximum(run.curves["BFV_NMR"] - shale_water, _PLAUSIBLE_IRREDUCIBLE_WATER[0])
    return np.where(np.isfinite(measured), measured, run.along(key))


def _check_relations_are_whole(run: Run) -> None:
    """A slope belongs to its intercept: half of a given line is not joined to half of a fit."""
    for zone in (None, *(zone.name for zone in run.zones)):
        given = {
            run.settings.is_given(f"permeability.{key}", zone) for key in ("intercept", "slope")
        }
        if len(given) > 1:
            raise PetroError(
                "The recipe gives only one of permeability.intercept and permeability.slope"
                + (f" for the zone {zone}." if zone else "."),
                "Give both, or neither to have them fitted to core.",
            )


def _choose_methods(run: Run, has_fit: bool) -> None:
    settings, key = run.settings, _METHOD
    if settings.is_given("permeability.slope") or has_fit:
        settings.choose(key, "regression", Origin.DEFAULT, "core or the recipe gives a relation")
        return
    # Provisional, so that adding core to a written recipe brings the regression in.
    method = "timur" if settings.is_given("permeability.irreducible_water") else "general"
    settings.choose(key, method, Origin.DEFAULT, "no core permeability", provisional=True)
    for zone in run.zones:
        if settings.is_given("permeability.slope", zone.name):
            settings.choose(key, "regression", Origin.DEFAULT, "a relation is given", zone.name)


def _note_general(run: Run) -> None:
    laws = ("a general relation for sandstone", "that of Jennings and Lucia (2003) for carbonate")
    solved = np.isfinite(run.curves["PHIT"])
    if used := [
        law for law, rows in zip(laws, _general_laws(run), strict=True) if (rows & solved).any()
    ]:
        run.notes.inform(
            STAGE,
            f"Permeability is from {', and '.join(used)}. It is uncalibrated, and commonly wrong "
            "tenfold: PERM_LOW and PERM_HIGH give the band. It is left empty in basement and coal.",
        )


def _prepare_published(run: Run) -> None:
    for method, (_, author) in BOUND_WATER_RELATIONS.items():
        rows = run.where("permeability.method", method)
        if not rows.any():
            continue
        run.settings.choose("permeability.irreducible_water", *_pick_irreducible_water(run))
        run.notes.inform(
            STAGE,
            f"Permeability by {author} is uncalibrated: it may be wrong tenfold in sandstone, and "
            "by more in carbonates. SW in a water leg is not irreducible, so irreducible "
            "saturation is taken from NMR's bound fluid where there is any, and else from a "
            "constant bulk volume of water (Buckles 1965).",
        )
        if (rows & _is_fractured(run)).any():
            run.notes.inform(
                STAGE, f"Permeability is left empty in basement and coal, which {author} omits."
            )


def _pick_irreducible_water(run: Run) -> tuple[float, Origin, str]:
    """The low end of the free water in a hydrocarbon column, above its transition zone."""
    total, effective, saturation = run.curve("PHIT"), run.curve("PHIE"), run.curve("SW")
    column = (saturation < 0.5) & (effective > 0.08) & (run.curve("VSH") < 0.25)
    column &= ~run.flag("BADHOLE") & ~_is_fractured(run)
    if column.sum() * usual_step(run.depth) < _LEAST_COLUMN:
        return _USUAL_IRREDUCIBLE_WATER, Origin.DEFAULT, "no hydrocarbon column to pick it in"
    water = np.quantile((saturation * total - (total - effective))[column], 0.25)
    picked = round(float(np.clip(water, *_PLAUSIBLE_IRREDUCIBLE_WATER)), 3)
    return picked, Origin.PICKED, "lower quartile of the water volume in clean hydrocarbon rock"


def _note_given(run: Run, fitted: Mask) -> None:
    given = run.where("permeability.method", "regression") & ~fitted
    if not given.any():
        return
    lacking = given & np.isnan(run.along("permeability.slope"))
    if lacking.any():
        run.notes.warn(
            STAGE,
            "Permeability is left empty where the recipe asks for a regression that neither it nor "
            "core gives. Set permeability.intercept and permeability.slope, or another method.",
        )
    if (given & ~lacking).any():
        is_pooled = run.settings.origin("permeability.slope") is Origin.FIELD
        whose = "fitted to the core of the whole field" if is_pooled else "that the recipe gives"
        run.notes.inform(STAGE, f"Permeability follows the relation {whose}.")


def _is_fractured(run: Run) -> Mask:
    return is_rock(run, *_FRACTURED)
