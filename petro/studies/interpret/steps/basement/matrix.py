"""The M–N matrix method (Markó 1981): porosity and three components without matrix values."""

from dataclasses import asdict
from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, Mask, Rows, Values, smooth
from petro.base.curves import VOLUME_PREFIX
from petro.base.frozen import frozen
from petro.base.notes import Origin
from petro.lithology import matrix_line, matrix_porosity, triangle
from petro.lithology.matrix_line import MatrixLine
from petro.lithology.minerals import Mineral
from petro.lithology.parameters import FLUID_SLOWNESS, density_porosity
from petro.lithology.triangle_minerals import CRYSTALLINE, as_mineral, component_densities
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.basement.checks import (
    STAGE,
    check_components,
    check_coverage,
    check_porosity,
    mark_unreliable,
)

COMPONENTS = ("a", "b", "c")
_LOGS = {"RHOB": "density", "NPHI": "neutron", "DT": "sonic"}
_FEWEST_SAMPLES = 50
_MOST_SAMPLES = 4000  # More would only slow the fits.
_SMOOTHING = 1.0  # m. Noise would push the triangle's sides outwards.


@frozen
class MatrixFit:
    """The lines and the triangle, and the samples that they were fitted to."""

    key: ClassVar[str] = "matrix_method"
    sound: Mask
    lithology: Array
    """L = √(M·N), with the effective fluid travel time in M."""
    density_line: MatrixLine
    slowness_line: MatrixLine
    fluid_slowness: float
    points: Array
    """The matrix's hydrogen index and slowness (samples × 2)."""
    components: list[Mineral]
    nearest: list[list[str]]

    def summary(self) -> dict[str, Any]:
        components = {
            item.name.upper(): {
                "hydrogen_index": item.neutron,
                "slowness": item.slowness,
                "density": item.density,
                "nearest_minerals": names,
            }
            for item, names in zip(self.components, self.nearest, strict=True)
        }
        return {
            "samples": int(self.sound.sum()),
            "density_line": asdict(self.density_line),
            "slowness_line": asdict(self.slowness_line),
            "fluid_slowness": self.fluid_slowness,
            "components": components,
        }


def solve_basement(run: Run) -> None:
    """Make porosity, matrix values and V_A, V_B and V_C; without the three logs, only LITH."""
    sound = _sound_rock(run, FLUID_SLOWNESS)
    fluid = _fluid_slowness(run, sound) if sound.sum() >= _FEWEST_SAMPLES else FLUID_SLOWNESS
    sound = _sound_rock(run, fluid)
    if sound.sum() < _FEWEST_SAMPLES:
        _decline(run)
        return
    lithology, density_line, slowness_line = _add_porosity(run, sound, fluid)
    porosity = run.curves["PHIT"]
    fixed = run.settings.get("basement.fixed_density")
    density, neutron, slowness = method_logs(run)
    run.curves["PHIT_FIXED"] = density_porosity(density, fixed)
    sound &= np.isfinite(porosity)
    points = triangle.matrix_points(neutron, slowness, porosity, fluid)
    points = smooth(run.depth, np.where(sound, points.T, np.nan), _SMOOTHING).T
    components, nearest = _add_components(run, points, sound)
    run.lithology = np.where(np.isfinite(porosity), "basement", "")
    run.keep(
        MatrixFit(sound, lithology, density_line, slowness_line, fluid, points, components, nearest)
    )
    check_porosity(run, sound)
    check_coverage(run, sound)
    check_components(run, components)


def vary_porosity(run: Run, fit: MatrixFit, tightest: Values) -> None:
    """For what-if runs: porosity from ``run.logs``, with ``tightest`` more of it on the line."""
    lithology = _completed_index(run, fit.sound, fit.fluid_slowness)
    curves = _from_lines(run, lithology, fit.density_line, fit.slowness_line, fit.fluid_slowness)
    # Noise must not open or close a gap in the curve.
    usual = run.curves["PHIT"]
    porosity = np.where(np.isfinite(curves["PHIT"] + usual), curves["PHIT"], usual)
    run.curves["PHIT"] = run.curves["PHIE"] = matrix_porosity.with_tightest(porosity, tightest)


def method_logs(run: Run) -> tuple[Array, Array, Array]:
    """Density and neutron in good hole, averaged to the other tools' resolution; and the sonic.

    Noise would push the zero-porosity line outwards, and show as false pay in tight rock.
    """
    length = run.settings.get("lithology.resolution")
    good = np.where(run.flag("BADHOLE"), np.nan, [run.log("RHOB"), run.log("NPHI")])
    density, neutron = smooth(run.depth, good, length)
    return density, neutron, run.log("DT")


def _lithology_index(run: Run, fluid: float) -> Array:
    return matrix_line.lithology_index(*method_logs(run), fluid)


def _sound_rock(run: Run, fluid: float) -> Mask:
    return np.isfinite(_lithology_index(run, fluid)) & ~run.flag("BADHOLE")


def _decline(run: Run) -> None:
    missing = [name for curve, name in _LOGS.items() if curve not in run.logs]
    lack = f"has no {' or '.join(missing)}" if missing else "has too few such samples"
    logged = np.isfinite([run.log(name) for name in _LOGS]).any(axis=0)
    text = (
        "The M–N method needs density, neutron and sonic together in good hole, and the well "
        f"{lack}."
    )
    if logged.any():
        run.lithology = np.where(logged, "basement", "")
        text += (
            " Porosity assumes lithology.minerals instead, and is wrong by 0.03 for each "
            "0.05 g/cm³ that the real matrix differs from them. All the rock is taken for basement."
        )
    mark_unreliable(run, "logs lacking", text)


def _sample(sound: Mask) -> Rows:
    rows = np.flatnonzero(sound)
    return rows[:: 1 + len(rows) // _MOST_SAMPLES]


def _edge_settings(run: Run) -> tuple[float, float]:
    return run.settings.get("basement.quantile"), run.settings.get("basement.tightest_porosity")


def _fluid_slowness(run: Run, sound: Mask) -> float:
    key = "basement.fluid_slowness"
    density, neutron, slowness = (log[_sample(sound)] for log in method_logs(run))
    found = matrix_line.effective_fluid_slowness(density, neutron, slowness, *_edge_settings(run))
    if np.isfinite(found):
        reason = "the sonic against porosity, extended to a porosity of one"
        return float(run.settings.choose(key, found, Origin.PICKED, reason, provisional=True))
    fluid = run.settings.choose(key, FLUID_SLOWNESS, Origin.DEFAULT, "of water", provisional=True)
    if not run.settings.is_given(key):
        run.notes.warn(
            STAGE,
            "The sonic does not rise with porosity in a credible way, so the effective fluid "
            f"travel time is that of water. Check the sonic, or set {key}.",
        )
    return float(fluid)


def _completed_index(run: Run, sound: Mask, fluid: float) -> Array:
    """L, also where the neutron or the sonic is missing, and across bad hole."""
    lithology, known = matrix_porosity.completed_index(*method_logs(run), fluid, sound)
    return matrix_porosity.across_bad_hole(run.depth, lithology, known, run.flag("BADHOLE"))


def _from_lines(
    run: Run, lithology: Array, density_line: MatrixLine, slowness_line: MatrixLine, fluid: float
) -> dict[str, Array]:
    """The matrix values and the porosities, which may be a little below zero."""
    density, _, slowness = method_logs(run)
    matrix = density_line.at(lithology), slowness_line.at(lithology)
    found = matrix_porosity.line_porosity(density, slowness, *matrix, fluid, run.flag("BADHOLE"))
    return dict(zip(("RHOMA", "DTMA", "PHIT", "PHIT_SONIC"), found, strict=True))


def _add_porosity(run: Run, sound: Mask, fluid: float) -> tuple[Array, MatrixLine, MatrixLine]:
    """Write the matrix values and porosities, and return L and the two lines."""
    density, _, slowness = method_logs(run)
    lithology = _completed_index(run, sound, fluid)
    rows, edge = _sample(sound), _edge_settings(run)
    density_line = matrix_line.density_line(lithology[rows], density[rows], *edge)
    slowness_line = matrix_line.slowness_line(lithology[rows], slowness[rows], fluid, *edge)
    run.curves |= _from_lines(run, lithology, density_line, slowness_line, fluid)
    run.curves |= {name: np.maximum(run.curves["PHIT"], 0) for name in ("PHIT", "PHIE")}
    return lithology, density_line, slowness_line


def _add_components(run: Run, points: Array, sound: Mask) -> tuple[list[Mineral], list[list[str]]]:
    fitted = triangle.fit_triangle(points[_sample(sound)], run.settings.get("basement.trim"))
    reason = "a corner of the smallest triangle round the matrix points"
    corners = np.array([
        run.settings.choose(
            f"basement.component_{name}", corner, Origin.PICKED, reason, provisional=True
        )
        for name, corner in zip(COMPONENTS, fitted.tolist(), strict=True)
    ])  # fmt: skip
    shares = triangle.component_shares(points, corners)
    densities = component_densities(shares[sound], run.curves["RHOMA"][sound])
    known = [*run.minerals.values(), *CRYSTALLINE]
    components, nearest = [], []
    for name, share, density, (hydrogen, slowness) in zip(
        COMPONENTS, shares.T, densities.tolist(), corners.tolist(), strict=True
    ):
        run.minerals[name], names = as_mineral(name, (density, hydrogen, slowness), known)
        carried = matrix_porosity.across_bad_hole(run.depth, share, sound, run.flag("BADHOLE"))
        run.curves[VOLUME_PREFIX + name.upper()] = carried * (1 - run.curves["PHIT"])
        components.append(run.minerals[name])
        nearest.append(names)
    return components, nearest
