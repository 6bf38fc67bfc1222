"""Core against the logs: Archie's constants, the depth shift, porosity and grain density."""

from dataclasses import asdict, fields, replace
from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, divide
from petro.base.curves import CLEAN_VOLUME
from petro.base.frozen import frozen, frozen_value
from petro.base.notes import Origin
from petro.base.records import CorePlugs
from petro.calibration.archie import PLAUSIBLE_M, ArchieFit, fit_archie
from petro.calibration.shift import ShiftSearch, find_run_shifts, find_shift, read_at
from petro.reservoir.core_regression import correlation
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.rock.volumes import ToolResponses

STAGE = "core"

_LARGEST_SHIFT = {"m": 6.0, "ft": 20.0}
# Differences that would change a volume in place by about a tenth.
_POROSITY_BIAS = 0.02
_DENSITY_BIAS = 0.04


@frozen_value
class FormationFactorFit:
    """What the plugs' formation factors say of Archie's constants."""

    key: ClassVar[str] = "formation_factor"
    fit: ArchieFit

    def summary(self) -> dict[str, Any]:
        return asdict(self.fit)


@frozen
class Agreement:
    """One property of the plugs beside the logs' value at their depths."""

    core: Array
    log: Array

    @property
    def bias(self) -> float:
        """Log less core."""
        return float(np.mean(self.log - self.core))

    @property
    def error(self) -> float:
        return float(np.sqrt(np.mean((self.log - self.core) ** 2)))

    @property
    def correlation(self) -> float:
        return correlation(self.core, self.log)

    def summary(self) -> dict[str, Any]:
        return {
            "count": len(self.core),
            "core_mean": self.core.mean(),
            "log_mean": self.log.mean(),
            "bias": self.bias,
            "rmse": self.error,
            "correlation": self.correlation,
        }


@frozen
class CoreComparison:
    """The shift that was applied, in metres, and the agreement after it."""

    key: ClassVar[str] = "core"
    shift: float
    """The mean, where the recipe's shift varies with depth."""
    is_by_run: bool
    search: ShiftSearch | None
    porosity: Agreement | None
    grain_density: Agreement | None

    def summary(self) -> dict[str, Any]:
        search = self.search
        return {
            "shift_m": self.shift,
            "search": search
            and {
                "best_shift_m": search.best,
                "supported": search.supported,
                "verdict": search.verdict,
                "correlation_unshifted": search.correlation_at(0.0),
                "correlation_best": search.correlation_at(search.best),
            },
            "porosity": self.porosity and self.porosity.summary(),
            "grain_density": self.grain_density and self.grain_density.summary(),
        }


def fit_formation_factor(run: Run) -> None:
    """Offer Archie's a and m from the plugs that have a formation factor."""
    core, settings = run.core, run.settings
    if core is None or np.isnan(core.formation_factor).all():
        return
    fit = fit_archie(core.porosity, core.formation_factor)
    if fit is None:
        run.notes.inform(STAGE, "Too few plugs have both formation factor and porosity to fit m.")
        return
    run.keep(FormationFactorFit(fit))
    found = f"{fit.count} plugs give a = {fit.a:.2f}{'' if fit.a_is_fitted else ' (held)'}"
    found += f" and m = {fit.m:.2f}."
    if not PLAUSIBLE_M[0] <= fit.m <= PLAUSIBLE_M[1]:
        run.notes.warn(STAGE, f"{found} No rock has such an exponent, so they are not used.")
        return
    # The two trade off, so where the recipe gives only one, the other is fitted to go with it.
    given = {name: settings.is_given(f"saturation.{name}") for name in "am"}
    held = {name: settings.get(f"saturation.{name}") for name in "am" if given[name]}
    offer = (len(held) == 1 and fit_archie(core.porosity, core.formation_factor, **held)) or fit
    reason = f"formation factors of {fit.count} plugs"
    a = settings.choose("saturation.a", offer.a, Origin.CORE, reason)
    m = settings.choose("saturation.m", offer.m, Origin.CORE, reason)
    if not np.allclose([a, m], [fit.a, fit.m], rtol=1e-3):
        found += f" Following the recipe, a = {a:.2f} and m = {m:.2f} are used."
    run.notes.inform(STAGE, f"The formation factors of {found}")


def compare_core(run: Run) -> None:
    """Shift the core to log depth, and compare its porosity and grain density with the logs'."""
    if run.core is None:
        return
    search = _search(run, run.core)
    shift = _choose_shift(run, run.core, search)
    run.core = core = _under_stress(run, _shifted(run.core, shift))
    porosity = _agreement(core.porosity, at_plugs(run, run.curve("PHIT")))
    density = _agreement(core.grain_density, at_plugs(run, _grain_density(run)))
    run.keep(CoreComparison(float(np.mean(shift)), bool(np.ptp(shift)), search, porosity, density))
    if not np.any((core.depth >= run.depth[0]) & (core.depth <= run.depth[-1])):
        run.notes.warn(
            STAGE,
            f"The core, at {run.well.describe_interval(core.depth[0], core.depth[-1])}, lies "
            "outside the interpreted interval. If it should not, check its depth unit.",
        )
    if porosity:
        _note_agreement(run, "porosity", porosity, _POROSITY_BIAS, "")
    if density:
        _note_agreement(run, "grain density in clean rock", density, _DENSITY_BIAS, " g/cm³")


def at_plugs(run: Run, curve: Array) -> Array:
    """A curve at the depths of the plugs; NaN in bad hole, where the logs are no witness."""
    assert run.core is not None
    return read_at(run.depth, np.where(run.flag("BADHOLE"), np.nan, curve), run.core.depth)


def _search(run: Run, core: CorePlugs) -> ShiftSearch | None:
    default = _LARGEST_SHIFT[run.well.depth_unit]
    largest = run.settings.choose("core.largest_shift", default, Origin.DEFAULT, "")
    return find_shift(*_to_match(run, core), largest * run.well.metres_per_unit)


def _to_match(run: Run, core: CorePlugs) -> tuple[Array, Array, Array, Array]:
    """The depths and values of the log, then those of the plugs."""
    values = core.porosity
    if np.isfinite(values).sum() < np.isfinite(core.permeability).sum() / 2:
        values = np.log10(core.permeability)
    porosity = np.where(run.flag("BADHOLE"), np.nan, run.curve("PHIT"))
    return run.depth, porosity, core.depth, values


def _by_run(run: Run, core: CorePlugs, common: float) -> list[list[float]]:
    """[Core depth, shift] pairs if some core run needs a shift of its own; else none."""
    unit = run.well.metres_per_unit
    largest = run.settings.get("core.largest_shift") * unit
    shifts = find_run_shifts(*_to_match(run, core), core.run, common * unit, largest)
    if all(shift == common * unit for *_, shift in shifts):
        return []
    return [[end / unit, round(shift / unit, 2)] for *ends, shift in shifts for end in ends]


def _choose_shift(run: Run, core: CorePlugs, search: ShiftSearch | None) -> Array:
    """The shift of each plug, in metres."""
    unit = run.well.metres_per_unit
    found = round(search.best / unit, 2) if search and search.supported else 0.0
    verdict = search.verdict if search else "too few plugs meet the logs to search for one"
    if search and (pairs := _by_run(run, core, found)):
        return _shift_by_run(run, core, pairs)
    shift = run.settings.choose("core.shift", found, Origin.CORE, verdict)
    evidence = verdict
    if search:
        evidence += (
            f" (r = {search.correlation_at(search.best):.2f} at {_signed(run, search.best)}, "
            f"{search.correlation_at(0.0):.2f} unshifted)"
        )
    if shift != found:
        verb = "would have been shifted" if found else "would not have been shifted"
        run.notes.inform(STAGE, f"The core is shifted as the recipe says. It {verb}: {evidence}.")
    elif found:
        way = f"{_signed(run, found * unit)} ({'down' if found > 0 else 'up'})"
        run.notes.inform(STAGE, f"The core is shifted by {way} to log depth: {evidence}.")
    else:
        run.notes.inform(STAGE, f"The core is not shifted: {evidence}.")
    return _at_each_plug(run, core, shift)


def _shift_by_run(run: Run, core: CorePlugs, pairs: list[list[float]]) -> Array:
    shift = run.settings.choose("core.shift", pairs, Origin.CORE, "matched run by run")
    unit = run.well.depth_unit
    listed = "; ".join(
        f"{top[0]:.1f}–{base[0]:.1f} {unit} by {top[1]:+z.2f}"
        for top, base in zip(pairs[::2], pairs[1::2], strict=True)
    )
    is_used = run.settings.origin("core.shift") is Origin.CORE
    verb = "is shifted" if is_used else "is shifted as the recipe says. It would have been shifted"
    run.notes.inform(STAGE, f"The core {verb} run by run: {listed}.")
    return _at_each_plug(run, core, shift)


def _at_each_plug(run: Run, core: CorePlugs, shift: float | list[list[float]]) -> Array:
    unit = run.well.metres_per_unit
    depths, shifts = np.transpose(sorted(shift) if isinstance(shift, list) else [[0.0, shift]])
    return np.interp(core.depth, depths * unit, shifts * unit)


def _signed(run: Run, metres: float) -> str:
    return f"{metres / run.well.metres_per_unit:+z.2f} {run.well.depth_unit}"


def _shifted(core: CorePlugs, shift: Array) -> CorePlugs:
    moved = replace(core, depth=core.depth + shift)
    order = np.argsort(moved.depth, kind="stable")
    return CorePlugs(*(getattr(moved, item.name)[order] for item in fields(moved)))


def _under_stress(run: Run, core: CorePlugs) -> CorePlugs:
    """Plugs swell when they are unloaded, so the laboratory's values are too high."""
    for name in ("porosity", "permeability"):
        if factor := run.settings.get(f"core.{name}_factor"):
            core = replace(core, **{name: factor * getattr(core, name)})
            run.notes.inform(STAGE, f"The plugs' {name} is multiplied by {factor:g}, for stress.")
    return core


def _grain_density(run: Run) -> Array:
    """Of the solved minerals, where there is little shale, whose grains the logs cannot weigh."""
    mass, volume = np.zeros((2, len(run.depth)))
    for name, fraction in run.volumes.items():
        if name != "shale":
            mass += np.nan_to_num(fraction) * run.minerals[name].density
            volume += np.nan_to_num(fraction)
    density = np.where(run.curve("VSH") > CLEAN_VOLUME, np.nan, divide(mass, volume))
    if run.finding(ToolResponses):
        density += run.settings.get("lithology.density_shift")
    if run.lithology is None:
        return density
    return np.where(run.lithology == "basement", run.curve("RHOMA"), density)


def _agreement(core: Array, log: Array) -> Agreement | None:
    both = np.isfinite(core) & np.isfinite(log)
    return Agreement(core[both], log[both]) if both.sum() >= 3 else None


def _note_agreement(run: Run, name: str, found: Agreement, tolerance: float, unit: str) -> None:
    text = (
        f"Against {len(found.core)} plugs, {name} from the logs has a bias of "
        f"{found.bias:+z.3f}{unit} and an RMSE of {found.error:.3f}."
    )
    standard_error = found.error / np.sqrt(len(found.core))
    if abs(found.bias) > max(tolerance, 2 * standard_error):
        run.notes.warn(STAGE, f"{text} Check the minerals and the fluid.")
    else:
        run.notes.inform(STAGE, text)
