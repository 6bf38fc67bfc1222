"""Thermal conductivity of a rock from its components, in W/(m·K)."""

import numpy as np

from petro.core.arrays import Array, Values, divide

KELVIN = 273.15
OIL_CONDUCTIVITY = 0.14
# Methane at reservoir pressure, which conducts about twice as well as at the surface.
GAS_CONDUCTIVITY = 0.07


def geometric_mean(volumes: Array, conductivities: Array) -> Array:
    """Π λᵢ^Vᵢ (Woodside and Messmer 1961), with components along the first axis."""
    return np.exp(np.sum(volumes * np.log(conductivities), axis=0))


def hashin_shtrikman_bounds(volumes: Array, conductivities: Array) -> tuple[Array, Array]:
    """The lowest and highest conductivity of any isotropic mixture (Hashin and Shtrikman 1962).

    Each is [Σ Vᵢ/(λᵢ + 2λ₀)]⁻¹ − 2λ₀, with λ₀ the worst or the best conductor present. Components
    lie along the first axis.
    """

    def bound(host: Array) -> Array:
        return divide(1.0, np.sum(volumes / (conductivities + 2 * host), axis=0)) - 2 * host

    mean = geometric_mean(volumes, conductivities)  # Stands in for components that are absent.
    present = np.where(volumes > 0, conductivities, mean)
    return bound(present.min(axis=0)), bound(present.max(axis=0))


def solid_conductivity(conductivity: Values, temperature: Values) -> Array:
    """A solid's conductivity at ``temperature`` (°C) from its value at 20 °C (Sekiguchi 1984).

    λ is linear in 1/T, and every mineral tends to 1.84 W/(m·K) at 1473 K. The relation is for
    crystals: poorer conductors than that, such as coal, are left as they are.
    """
    room, hot, limit = 20 + KELVIN, 1473.0, 1.8418
    share = (1 / (np.asarray(temperature) + KELVIN) - 1 / hot) / (1 / room - 1 / hot)
    return np.where(conductivity > limit, limit + (conductivity - limit) * share, conductivity)


def water_conductivity(temperature: Values) -> Array:
    """Liquid water at ``temperature`` (°C), level outside 0–300 °C (Deming and Chapman 1988)."""
    celsius = np.clip(temperature, 0.0, 300.0)
    return np.where(
        celsius <= 137,
        0.5648 + 1.878e-3 * celsius - 7.231e-6 * celsius**2,
        0.6020 + 1.309e-3 * celsius - 5.140e-6 * celsius**2,
    )


def series_mean(conductivity: Array, thickness: Array) -> float:
    """The harmonic mean, which governs heat crossing the beds; NaN samples are left out."""
    live = np.isfinite(conductivity)
    return float(divide(thickness[live].sum(), np.sum(thickness[live] / conductivity[live])))


def thermal_resistance(depth: Array, conductivity: Array) -> Array:
    """∫ dz/λ from the first depth, in m²·K/W: the abscissa of a Bullard (1939) plot."""
    resistivity = 1 / conductivity
    return np.append(0.0, np.cumsum(np.diff(depth) * (resistivity[1:] + resistivity[:-1]) / 2))
