"""The line source in a rock, and what its straight line against log time says (Pápay 1981).

A step Δq in the heat flow into the rock (W/m) changes the well's temperature by

    ΔT = Δq/(4πλ) · [ln(4ατ/(1.781 r²)) + 2S],    α = λ/(ρc),

once ατ/r² is above about 5. Per unit of Δq that is ``slope`` · ln(τ / 1 h) + ``level``, both in
m·K/W.
"""

import numpy as np

from petro.core.arrays import Array, Values

HOUR = 3600.0
DAY = 24 * HOUR
STRAIGHT_FROM = 5.0
"""The Fourier number ατ/r² from which the line is straight."""


def conductivity(slope: Values) -> Values:
    """λ in W/(m·K)."""
    return 1 / (4 * np.pi * slope)


def diffusion_time(slope: Values, radius: float, heat_capacity: Values) -> Values:
    """r²/α in seconds, for a radius in m and a heat capacity in J/(m³·K)."""
    return radius**2 * heat_capacity / conductivity(slope)


def skin(slope: Values, level: Values, radius: float, heat_capacity: Values) -> Array:
    """The thermal skin S: positive where the completion conducts worse than the rock."""
    fourier = HOUR / diffusion_time(slope, radius, heat_capacity)
    return (level / slope - np.log(4 * fourier) + np.euler_gamma) / 2


def resistance(slope: Values, skin: Values) -> Values:
    """The skin as a thermal resistance, S/(2πλ), in m·K/W."""
    return 2 * slope * skin


def heat_capacity(slope: Values, level: Values, radius: float, known_skin: float) -> Array:
    """ρc in J/(m³·K), from a known skin. An error of 0.1 in the skin changes it by a fifth."""
    return np.exp(np.minimum(2 * (known_skin - skin(slope, level, radius, 1.0)), 100.0))


def disturbance(slope: Values, level: Values, heat_flow: float, duration: Values) -> Array:
    """How far a heat flow (W/m) that has lasted ``duration`` (s) has warmed the well, in K."""
    return heat_flow * (slope * np.log(duration / HOUR) + level)
