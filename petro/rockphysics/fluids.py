"""Pore fluids after Batzle and Wang (1992), whose equation numbers are given.

Temperature is in °C and pressure in MPa. The relations were fitted up to about 100 MPa, and to
100 °C (velocity of oil and water) or 350 °C (density of brine).
"""

from typing import NamedTuple

import numpy as np

from petro.core.arrays import Array, Values
from petro.rockphysics.moduli import wave_modulus, wave_velocity

HIGHEST_PRESSURE = 100.0
SATURATED_BRINE = 0.26

# Table 1: the velocity of water in m/s is the sum of these times Tⁱ Pʲ.
_WATER_VELOCITY = np.array([
    [1402.85, 1.524, 3.437e-3, -1.197e-5],
    [4.871, -0.0111, 1.739e-4, -1.628e-6],
    [-0.04783, 2.747e-4, -2.135e-6, 1.237e-8],
    [1.487e-4, -6.503e-7, -1.455e-8, 1.327e-10],
    [-2.197e-7, 7.987e-10, 5.230e-11, -4.614e-13],
])  # fmt: skip
_GAS_CONSTANT = 8.31441
_AIR_MOLAR_MASS = 28.8
_KELVIN = 273.15


class Fluid(NamedTuple):
    """A fluid: g/cm³ and GPa."""

    density: Values
    modulus: Values

    @property
    def velocity(self) -> Array:
        return wave_velocity(self.modulus, self.density)


def brine(temperature: Values, pressure: Values, salinity: Values) -> Fluid:
    """Gas-free brine with that weight fraction of NaCl (equations 27–29)."""
    t, p, s = temperature, pressure, salinity
    water = 1 + 1e-6 * (
        -80 * t - 3.3 * t**2 + 0.00175 * t**3 + 489 * p - 2 * t * p + 0.016 * t**2 * p
        - 1.3e-5 * t**3 * p - 0.333 * p**2 - 0.002 * t * p**2
    )  # fmt: skip
    warm = 300 * p - 2400 * p * s + t * (80 + 3 * t - 3300 * s - 13 * p + 47 * p * s)
    density = water + s * (0.668 + 0.44 * s + 1e-6 * warm)
    linear = (
        1170 - 9.6 * t + 0.055 * t**2 - 8.5e-5 * t**3 + 2.6 * p - 0.0029 * t * p - 0.0476 * p**2
    )
    fresh = sum(np.polyval(row[::-1], p) * t**power for power, row in enumerate(_WATER_VELOCITY))
    # The paper prints −1820 for the last term; its own figures follow −820.
    velocity = fresh + s * linear + s**1.5 * (780 - 10 * p + 0.16 * p**2) - 820 * s**2
    return Fluid(density, wave_modulus(velocity, density))


def oil(
    temperature: Values, pressure: Values, api: Values, gas_oil_ratio: Values, gas_gravity: Values
) -> Fluid:
    """Oil of that API gravity with gas in solution, in m³/m³; dead oil at zero (18–24)."""
    t, p = temperature, pressure
    surface = 141.5 / (api + 131.5)
    swelling = 2.4 * gas_oil_ratio * np.sqrt(gas_gravity / surface) + t + 17.8
    volume_factor = 0.972 + 0.00038 * swelling**1.175
    live = np.greater(gas_oil_ratio, 0)
    saturated = (surface + 0.0012 * gas_gravity * gas_oil_ratio) / volume_factor
    density = np.where(live, _compressed(saturated, p), _compressed(surface, p) / volume_factor)
    pseudo = np.where(live, surface / volume_factor / (1 + 0.001 * gas_oil_ratio), surface)
    coupling = 0.0115 * (4.12 * np.sqrt(1.08 / pseudo - 1) - 1)
    velocity = 2096 * np.sqrt(pseudo / (2.6 - pseudo)) - 3.7 * t + 4.64 * p + coupling * t * p
    return Fluid(density, wave_modulus(velocity, density))


def most_dissolved_gas(
    temperature: Values, pressure: Values, api: Values, gas_gravity: Values
) -> Array:
    """The gas–oil ratio in m³/m³ at which the oil is saturated (21b)."""
    return 2.03 * gas_gravity * (pressure * np.exp(0.02878 * api - 0.00377 * temperature)) ** 1.205


def gas(temperature: Values, pressure: Values, gravity: Values) -> Fluid:
    """Hydrocarbon gas of that gravity (air is 1), with its adiabatic modulus (9–11)."""
    absolute = temperature + _KELVIN
    p, t = pressure / (4.892 - 0.4048 * gravity), absolute / (94.72 + 170.75 * gravity)
    decay = (0.45 + 8 * (0.56 - 1 / t) ** 2) / t
    excess = 0.109 * (3.85 - t) ** 2 * np.exp(-decay * p**1.2)
    linear = 0.03 + 0.00527 * (3.5 - t) ** 3
    z = linear * p + 0.642 * t - 0.007 * t**4 - 0.52 + excess
    z_slope = linear - 1.2 * decay * p**0.2 * excess
    heat_ratio = 0.85 + 5.6 / (p + 2) + 27.1 / (p + 3.5) ** 2 - 8.7 * np.exp(-0.65 * (p + 1))
    density = _AIR_MOLAR_MASS * gravity * pressure / (z * _GAS_CONSTANT * absolute)
    return Fluid(density, pressure * heat_ratio / (1 - p * z_slope / z) / 1000)


def mix(water: Fluid, other: Fluid, water_saturation: Values, patchy: bool = False) -> Fluid:
    """Two fluids as one: finely mixed (Wood 1930), or in patches.

    Patches get the arithmetic mean of the moduli, the upper bound of Mavko and Mukerji (1998).
    """
    wet, rest = water_saturation, 1 - water_saturation
    density = wet * water.density + rest * other.density
    if patchy:
        return Fluid(density, wet * water.modulus + rest * other.modulus)
    return Fluid(density, 1 / (wet / water.modulus + rest / other.modulus))


def salinity_from_resistivity(resistivity: Values) -> Array:
    """The weight fraction of NaCl from ohm·m at 24 °C (Bateman and Konen 1977)."""
    excess = np.maximum(resistivity - 0.0123, 1e-3)
    return np.minimum(1e-6 * 10 ** ((3.562 - np.log10(excess)) / 0.955), SATURATED_BRINE)


def _compressed(density: Values, pressure: Values) -> Values:
    stiffening = (0.00277 * pressure - 1.71e-7 * pressure**3) * (density - 1.15) ** 2
    return density + stiffening + 3.49e-4 * pressure
