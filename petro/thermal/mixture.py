"""Thermal conductivity of a rock from its components, in W/(m·K)."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from petro.base.arrays import Array, Values, divide
from petro.base.elementwise import elementwise

KELVIN = 273.15
ROOM_TEMPERATURE = 20.0
OIL_CONDUCTIVITY = 0.14
# Methane at reservoir pressure, which conducts about twice as well as at the surface.
GAS_CONDUCTIVITY = 0.07
AIR_CONDUCTIVITY = 0.026


@elementwise
def geometric_mean_conductivity(volumes: ArrayLike, conductivities: ArrayLike) -> Array:
    """The conductivity of a mixture, λ = Π λᵢ^Vᵢ.

    It is empirical, and good for liquid-filled rock. It is less good for dry or gas-filled rock,
    whose components differ more than twentyfold.

    Parameters
    ----------
    volumes : array_like
        Volume of each component, v/v, summing to one. Each may be a number or a log.
    conductivities : array_like
        Conductivity of each component, W/(m·K). Each may be a number or a log.

    Returns
    -------
    array_like
        Conductivity, W/(m·K).

    References
    ----------
    Woodside, W. and Messmer, J. H. (1961). Thermal conductivity of porous media. I. Unconsolidated
    sands. Journal of Applied Physics 32, 1688–1699.

    Examples
    --------
    >>> print(round(geometric_mean_conductivity([0.8, 0.2], [7.7, 0.6]), 2))  # Wet sandstone.
    4.62
    """
    return _geometric_mean(*_by_component(volumes, conductivities))


@elementwise
def conductivity_bounds(volumes: ArrayLike, conductivities: ArrayLike) -> tuple[Array, Array]:
    """The Hashin–Shtrikman bounds: the lowest and highest conductivity of an isotropic mixture.

    Each is [Σ Vᵢ/(λᵢ + 2λ₀)]⁻¹ − 2λ₀, with λ₀ the worst or the best conductor present. Layered
    rock is not isotropic, and may lie outside them.

    Parameters
    ----------
    volumes : array_like
        Volume of each component, v/v, summing to one. Each may be a number or a log.
    conductivities : array_like
        Conductivity of each component, W/(m·K). Each may be a number or a log.

    Returns
    -------
    low, high : array_like
        The bounds, W/(m·K).

    References
    ----------
    Hashin, Z. and Shtrikman, S. (1962). A variational approach to the theory of the effective
    magnetic permeability of multiphase materials. Journal of Applied Physics 33(10), 3125–3131.

    Examples
    --------
    >>> low, high = conductivity_bounds([0.8, 0.2], [7.7, 0.6])
    >>> print(f"{low:.2f} to {high:.2f}")
    3.78 to 5.82
    """
    _, low, high = bounded_conductivity(*_by_component(volumes, conductivities))
    return np.asarray(low), np.asarray(high)


def bounded_conductivity(shares: Array, values: Array) -> Array:
    """The geometric mean within its bounds, then the lower and the upper bound."""

    def bound(host: Array) -> Array:
        return np.asarray(divide(1.0, (shares / (values + 2 * host)).sum(axis=0)) - 2 * host)

    mean = _geometric_mean(shares, values)
    present = np.where(shares > 0, values, mean)  # The mean stands in for absent components.
    low, high = bound(present.min(axis=0)), bound(present.max(axis=0))
    # For similar minerals with no pores the geometric mean falls just under the lower bound.
    return np.array([np.minimum(np.maximum(mean, low), high), low, high])


def _geometric_mean(shares: Array, values: Array) -> Array:
    return np.asarray(np.exp(np.einsum("i...,i...", shares, np.log(values))))


def _by_component(volumes: Any, conductivities: Any) -> tuple[Array, Array]:
    """Two arrays of one shape, with components along the first axis."""
    if len(volumes) != len(conductivities):
        raise ValueError("Give one conductivity for each volume, with components first.")
    both = np.array(np.broadcast_arrays(*volumes, *conductivities), dtype=float)
    return both[: len(volumes)], both[len(volumes) :]


@elementwise
def solid_conductivity(conductivity: Values, temperature: Values) -> Array:
    """A mineral's conductivity when hot, λ = λ_m + (λ₂₀ − λ_m)(1/T − 1/T_m)/(1/T₂₀ − 1/T_m).

    Every mineral tends to λ_m = 1.8418 W/(m·K) at T_m = 1473 K. The relation is for crystals, at
    about 0–300 °C: poorer conductors than λ_m, such as coal, are left as they are.

    Parameters
    ----------
    conductivity : array_like
        Conductivity at 20 °C, W/(m·K).
    temperature : array_like
        Temperature, °C.

    Returns
    -------
    array_like
        Conductivity at that temperature, W/(m·K).

    References
    ----------
    Sekiguchi, K. (1984). A method for determining terrestrial heat flow in oil basinal areas.
    Tectonophysics 103, 67–79.

    Examples
    --------
    >>> print(round(solid_conductivity(7.7, temperature=100), 2))  # Quartz.
    6.13
    """
    room, hot, limit = ROOM_TEMPERATURE + KELVIN, 1473.0, 1.8418
    share = (1 / (np.asarray(temperature) + KELVIN) - 1 / hot) / (1 / room - 1 / hot)
    floor = np.minimum(conductivity, limit)
    return np.asarray(floor + (conductivity - floor) * share)


@elementwise
def water_conductivity(temperature: Values) -> Array:
    """The conductivity of liquid water: two parabolas in temperature, which meet at 137 °C.

    λ = 0.5648 + 1.878·10⁻³ T − 7.231·10⁻⁶ T² below, and 0.6020 + 1.309·10⁻³ T − 5.140·10⁻⁶ T²
    above. It is held level outside 0–300 °C. Salt lowers it by a few per cent.

    Parameters
    ----------
    temperature : array_like
        Temperature, °C.

    Returns
    -------
    array_like
        Conductivity, W/(m·K).

    References
    ----------
    Deming and Chapman (1988). Journal of Geophysical Research 93.

    Examples
    --------
    >>> print(round(water_conductivity(25), 3))
    0.607
    """
    celsius = np.clip(temperature, 0.0, 300.0)
    return np.where(
        celsius <= 137,
        0.5648 + 1.878e-3 * celsius - 7.231e-6 * celsius**2,
        0.6020 + 1.309e-3 * celsius - 5.140e-6 * celsius**2,
    )


@elementwise
def series_conductivity(conductivity: Array, thickness: Values = 1.0) -> float:
    """The conductivity of a stack of beds to heat that crosses them, λ = Σ h / Σ (h/λ).

    Parameters
    ----------
    conductivity : array_like
        Conductivity of each bed or sample, W/(m·K). NaN is left out.
    thickness : array_like
        Their vertical thicknesses, in any unit; equal by default.

    Returns
    -------
    float
        The harmonic mean, W/(m·K).

    References
    ----------
    Beardsmore, G. R. and Cull, J. P. (2001). Crustal Heat Flow: A Guide to Measurement and
    Modelling. Cambridge University Press.

    Examples
    --------
    >>> series_conductivity([1.0, 4.0], thickness=[10, 40])
    2.5
    """
    live = np.isfinite(conductivity)
    height = (thickness * np.ones(live.shape))[live]
    resistance = float((height / conductivity[live]).sum())
    return float(height.sum()) / resistance if resistance else np.nan
