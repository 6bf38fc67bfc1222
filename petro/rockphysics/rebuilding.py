"""Rebuild velocity (m/s) and density (g/cm³) in washouts and gaps, from the well's other logs."""

from typing import NamedTuple

import numpy as np

from petro.base.arrays import Array, Mask, moving_mean, samples_in
from petro.rockphysics import repair
from petro.rockphysics.density import RELATIONS, gardner_velocity

# Metres from bad hole, inches over gauge, and g/cm³ of density correction.
_SHOULDER_REACH, _SHOULDER_WIDTH, _SHOULDER_CORRECTION = 3.0, 0.75, 0.05
# ohm·m. Past this it is hydrocarbon, not the frame, that the resistivity responds to.
_MOST_RESISTIVE = 20.0
_MOST_DILUTION = 0.25  # The share of the shale volume that mud may hide from the gamma ray.
_LOW_LENGTH = 0.5  # m: a log is compared with its estimate over this length.
_VELOCITIES = (1500.0, 7000.0)
TRULY_LIGHT_ROCKS = ("salt", "coal")
"""They wash out and are truly light, and no other log predicts them."""


class Predictors(NamedTuple):
    """The logs that predict an elastic log. NaN is a missing or unusable reading."""

    depth: Array
    neutron: Array
    shale: Array
    resistivity: Array
    """As `frame_resistivity` gives it."""
    vertical_depth: Array

    def estimate(self, values: Array, other: Array, wanted: Mask, margin: float = 0.0) -> Array:
        """One elastic log from the ``other`` and these logs, by this well's own regression.

        It is NaN but at the ``wanted`` samples, and in a window of ``margin`` round each.
        """
        estimate = np.full(len(values), np.nan)
        if not wanted.any():
            return estimate
        logs = [np.log(other), self.neutron, self.shale, self.resistivity, self.vertical_depth]
        logarithm, rows = np.log(values), repair.within(self.depth, wanted, margin)
        fitted = repair.regress(logarithm, logs, wanted)
        shift = repair.anchor_shift(self.depth, logarithm - fitted, rows)
        estimate[rows] = np.exp(fitted[rows] + shift)
        return estimate


def frame_resistivity(resistivity: Array) -> Array:
    """The logarithm of a resistivity, as far as it speaks of the rock's frame."""
    return np.log(resistivity.clip(-np.inf, _MOST_RESISTIVE))


def with_shoulders(depth: Array, bad: Mask, over_gauge: Array, correction: Array) -> Mask:
    """A cavity spoils the logs before it counts as bad hole, and would be their anchor."""
    wide = (np.abs(correction) > _SHOULDER_CORRECTION) | (over_gauge > _SHOULDER_WIDTH)
    return bad | (wide & repair.within(depth, bad, 2 * _SHOULDER_REACH))


def without_washouts(
    logs: Predictors, vp: Array, density: Array, bad: Mask, suspect: Mask
) -> tuple[Array, Array]:
    """Mud only ever slows and lightens, so a ``suspect`` reading stays unless it is too low.

    The sonic needs no wall contact, and rock that washes out is often truly slow. So it is
    replaced only where the hole is also ``bad``, and not on the shoulders. Mud also dilutes the
    gamma ray, so the shale that predicts them is raised towards its level on either side.
    """
    around = repair.bridged(logs.depth, np.where(suspect, np.nan, logs.shale), _SHOULDER_REACH)
    raised = np.fmin(np.fmax(logs.shale, around), logs.shale / (1 - _MOST_DILUTION))
    logs = logs._replace(shale=np.where(suspect, raised, logs.shale))

    # These hold the whole window of each suspect reading.
    near = np.flatnonzero(repair.within(logs.depth, suspect, _LOW_LENGTH))

    def mended(values: Array, other: Array, rows: Mask, tolerance: float) -> Array:
        sound = np.where(suspect, np.nan, values)
        estimate = logs.estimate(sound, other, suspect & np.isfinite(values), _LOW_LENGTH)
        lack = np.log(estimate[near] / values[near])
        is_low = moving_mean(lack, samples_in(logs.depth, _LOW_LENGTH)) > tolerance
        low, values = near[is_low & np.isfinite(lack) & rows[near]], values.copy()
        values[low] = estimate[low]
        return values

    vp = mended(vp, np.where(suspect, np.nan, density), suspect & bad, repair.TOO_SLOW)
    return vp, mended(density, vp, suspect, repair.TOO_LIGHT)


def velocity_in_gaps(logs: Predictors, vp: Array, density: Array, longest: float) -> Array:
    """Gaps of up to ``longest`` metres are estimated, or else bridged by a straight line."""
    gaps = repair.inner_gaps(logs.depth, vp, longest)
    if not gaps.any():
        return vp
    estimate = logs.estimate(vp, density, gaps)
    estimate = np.where(np.isnan(estimate), repair.bridged(logs.depth, vp), estimate)
    return np.where(gaps, estimate, vp)


def density_in_gaps(logs: Predictors, vp: Array, density: Array, longest: float) -> Array:
    """Gaps of up to ``longest`` metres are estimated, where there is a velocity."""
    gaps = np.isfinite(vp) & repair.inner_gaps(logs.depth, density, longest)
    return np.where(gaps, logs.estimate(density, vp, gaps), density)


def density_from_velocity(relation: str, vp: Array) -> Array:
    """By one of the named relations; never lighter than water."""
    return np.maximum(RELATIONS[relation](vp), 1.0)


def velocity_from_density(density: Array) -> Array:
    """By Gardner's relation, within the range of rocks."""
    return np.clip(gardner_velocity(density), *_VELOCITIES)
