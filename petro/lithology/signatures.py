"""Rocks that the logs give away at sight. A missing log never counts as evidence."""

import numpy as np

from petro.core.arrays import Array, Mask, runs


def is_coal(density: Array, neutron: Array, slowness: Array, resistivity: Array) -> Mask:
    """Light, rich in hydrogen and slow like a washout or an ooze, but unlike them resistive."""
    confirmed = (neutron > 0.4) | (slowness > 95)
    contradicted = (neutron < 0.35) | (slowness < 85)
    return (density < 1.8) & (resistivity > 5) & confirmed & ~contradicted


def is_salt(density: Array, neutron: Array, slowness: Array, resistivity: Array) -> Mask:
    """As light as a porous sand, yet without pores. Gas sand is told apart by being slow."""
    fast = (slowness > 63) & (slowness < 73)
    confirmed = fast | ((neutron < 0.04) & (resistivity > 500))
    contradicted = (neutron > 0.1) | (slowness > 76) | (slowness < 60) | (resistivity < 10)
    return (density < 2.2) & (density > 1.8) & confirmed & ~contradicted


def with_impure_salt(salt: Mask, density: Array, slowness: Array, resistivity: Array) -> Mask:
    """Salt, and the light, fast rock joined to it, which alone would pass for a gas sand."""
    alike = salt | (~(density > 2.3) & ~(slowness > 95) & ~(resistivity < 3))
    alike &= np.isfinite(density) | np.isfinite(slowness)
    grown = salt.copy()
    for start, stop in runs(alike):
        grown[start:stop] |= salt[start:stop].mean() > 0.25
    return grown


def is_anhydrite(density: Array, neutron: Array, slowness: Array, resistivity: Array) -> Mask:
    """Denser than dolomite, and with no hydrogen, unlike siderite or basalt."""
    confirmed = (neutron < 0.04) | (slowness < 55)
    contradicted = (neutron > 0.06) | (slowness > 60) | (resistivity < 10)
    return (density > 2.9) & (density < 3.1) & confirmed & ~contradicted
