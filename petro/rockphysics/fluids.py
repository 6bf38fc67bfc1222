"""Pore fluids after Batzle and Wang (1992), whose equation numbers are given.

Temperature is in °C and pressure in MPa. The relations were fitted up to about 100 MPa, and to
100 °C (velocity of oil and water) or 350 °C (density of brine).
"""

from typing import NamedTuple

import numpy as np

from petro.base.arrays import Array, Values
from petro.base.elementwise import elementwise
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
        return elementwise(wave_velocity)(self.modulus, self.density)


@elementwise
def batzle_wang_brine(temperature: Values, pressure: Values, salinity: Values = 35000.0) -> Fluid:
    """Density and bulk modulus of brine without gas, after Batzle and Wang.

    These are their equations 27–29, which were fitted up to 100 MPa, and for velocity up to 100 °C.

    Parameters
    ----------
    temperature : array_like
        °C.
    pressure : array_like
        Pore pressure, MPa.
    salinity : array_like
        NaCl in ppm by weight. The default is sea water.

    Returns
    -------
    Fluid
        ``density`` in g/cm³, bulk ``modulus`` in GPa, and ``velocity`` in m/s.

    References
    ----------
    Batzle, M. and Wang, Z. (1992). Seismic properties of pore fluids. Geophysics 57(11), 1396–1408.

    Examples
    --------
    >>> print(round(batzle_wang_brine(temperature=80, pressure=20, salinity=80000).modulus, 2))
    2.87
    """
    return brine(temperature, pressure, salinity / 1e6)


def brine(temperature: Values, pressure: Values, salinity: Values) -> Fluid:
    """Gas-free brine with that weight fraction of NaCl (equations 27–29)."""
    t, p, s = temperature, pressure, salinity
    t2, t3, p2 = t * t, t * t * t, p * p
    water = 1 + 1e-6 * (
        -80 * t - 3.3 * t2 + 0.00175 * t3
        + p * (489 - 2 * t + 0.016 * t2 - 1.3e-5 * t3) - p2 * (0.333 + 0.002 * t)
    )  # fmt: skip
    warm = p * (300 - 2400 * s) + t * (80 - 3300 * s + 3 * t + p * (47 * s - 13))
    density = water + s * (0.668 + 0.44 * s + 1e-6 * warm)
    linear = 1170 - 9.6 * t + 0.055 * t2 - 8.5e-5 * t3 + p * (2.6 - 0.0029 * t) - 0.0476 * p2
    w = np.tensordot(_WATER_VELOCITY, np.broadcast_arrays(1.0, p, p2, p2 * p), 1)
    fresh = w[0] + t * (w[1] + t * (w[2] + t * (w[3] + t * w[4])))
    # The paper prints −1820 for the last term; its own figures follow −820.
    velocity = fresh + s * linear + s**1.5 * (780 - 10 * p + 0.16 * p2) - 820 * s**2
    return Fluid(density, wave_modulus(velocity, density))


@elementwise
def batzle_wang_oil(
    temperature: Values,
    pressure: Values,
    api: Values,
    gas_oil_ratio: Values = 0.0,
    gas_gravity: Values = 0.65,
) -> Fluid:
    """Density and bulk modulus of dead or live oil, after Batzle and Wang.

    These are their equations 18–24. The pressure must be above the bubble point. Live oil is
    compressed to that pressure by equation 18; programs that leave this out give a density and
    modulus 2–6 % lower.

    Parameters
    ----------
    temperature : array_like
        °C.
    pressure : array_like
        Pore pressure, MPa.
    api : array_like
        Gravity of the oil, °API.
    gas_oil_ratio : array_like
        Gas in solution, m³/m³ (scf/stb × 0.178). Zero is dead oil.
    gas_gravity : array_like
        Density of that gas relative to air.

    Returns
    -------
    Fluid
        ``density`` in g/cm³, bulk ``modulus`` in GPa, and ``velocity`` in m/s.

    References
    ----------
    Batzle, M. and Wang, Z. (1992). Seismic properties of pore fluids. Geophysics 57(11), 1396–1408.

    Examples
    --------
    >>> print(round(batzle_wang_oil(70, 20, api=32, gas_oil_ratio=64, gas_gravity=0.6).velocity))
    1125
    """
    t, p = temperature, pressure
    surface = 141.5 / (api + 131.5)
    swelling = 2.4 * gas_oil_ratio * np.sqrt(gas_gravity / surface) + t + 17.8
    volume_factor = 0.972 + 0.00038 * swelling**1.175
    live = np.greater(gas_oil_ratio, 0)
    saturated = (surface + 0.0012 * gas_gravity * gas_oil_ratio) / volume_factor
    density = _compressed(np.where(live, saturated, surface), p) / np.where(live, 1, volume_factor)
    pseudo = np.where(live, surface / volume_factor / (1 + 0.001 * gas_oil_ratio), surface)
    coupling = 0.0115 * (4.12 * np.sqrt(1.08 / pseudo - 1) - 1)
    velocity = 2096 * np.sqrt(pseudo / (2.6 - pseudo)) - 3.7 * t + 4.64 * p + coupling * t * p
    return Fluid(density, wave_modulus(velocity, density))


def most_dissolved_gas(
    temperature: Values, pressure: Values, api: Values, gas_gravity: Values
) -> Array:
    """The gas–oil ratio in m³/m³ at which the oil is saturated (21b)."""
    return 2.03 * gas_gravity * (pressure * np.exp(0.02878 * api - 0.00377 * temperature)) ** 1.205


@elementwise
def batzle_wang_gas(temperature: Values, pressure: Values, gas_gravity: Values = 0.65) -> Fluid:
    """Density and adiabatic bulk modulus of hydrocarbon gas, after Batzle and Wang.

    These are their equations 9–11. They fail near the critical point, which heavy gas at a low
    temperature approaches.

    Parameters
    ----------
    temperature : array_like
        °C.
    pressure : array_like
        Pore pressure, MPa.
    gas_gravity : array_like
        Density relative to air: 0.56 for methane.

    Returns
    -------
    Fluid
        ``density`` in g/cm³, bulk ``modulus`` in GPa, and ``velocity`` in m/s.

    References
    ----------
    Batzle, M. and Wang, Z. (1992). Seismic properties of pore fluids. Geophysics 57(11), 1396–1408.

    Examples
    --------
    >>> print(round(batzle_wang_gas(temperature=100, pressure=30, gas_gravity=0.6).density, 2))
    0.17
    """
    absolute = temperature + _KELVIN
    p, t = pressure / (4.892 - 0.4048 * gas_gravity), absolute / (94.72 + 170.75 * gas_gravity)
    # The paper's exponent, with its p^1.2, is decay × p.
    decay = (0.45 + 8 * (0.56 - 1 / t) ** 2) / t * p**0.2
    excess = 0.109 * (3.85 - t) ** 2 * np.exp(-decay * p)
    linear = 0.03 + 0.00527 * (3.5 - t) ** 2 * (3.5 - t)
    z = linear * p + 0.642 * t - 0.007 * (t * t) ** 2 - 0.52 + excess
    z_slope = linear - 1.2 * decay * excess
    heat_ratio = 0.85 + 5.6 / (p + 2) + 27.1 / (p + 3.5) ** 2 - 8.7 * np.exp(-0.65 * (p + 1))
    density = _AIR_MOLAR_MASS * gas_gravity * pressure / (z * _GAS_CONSTANT * absolute)
    return Fluid(density, pressure * heat_ratio / (1 - p * z_slope / z) / 1000)


@elementwise
def mix_fluids(
    water: Fluid, hydrocarbon: Fluid, water_saturation: Values, patchy: bool = False
) -> Fluid:
    """Water and a hydrocarbon as one pore fluid.

    A fine mixture follows Wood's law, 1/K = Sw/K_w + (1 − Sw)/K_h, so a little gas makes it soft.
    Patches take the arithmetic mean of the moduli, which is an upper bound.

    Parameters
    ----------
    water, hydrocarbon : Fluid
        Or any pair of density in g/cm³ and bulk modulus in GPa.
    water_saturation : array_like
        v/v.
    patchy : bool
        Whether the fluids lie in patches too large for the pressure to even out during a wave.

    Returns
    -------
    Fluid
        ``density`` in g/cm³, bulk ``modulus`` in GPa, and ``velocity`` in m/s.

    References
    ----------
    Mavko, G., Mukerji, T. and Dvorkin, J. (2009). The Rock Physics Handbook, 2nd edition. Cambridge
    University Press.

    Examples
    --------
    >>> print(round(mix_fluids((1.0, 2.5), (0.2, 0.05), water_saturation=0.9).modulus, 2))
    0.42
    """
    water, other = as_fluid(water), as_fluid(hydrocarbon)
    wet, rest = water_saturation, 1 - water_saturation
    density = wet * water.density + rest * other.density
    if patchy:
        return Fluid(density, wet * water.modulus + rest * other.modulus)
    return Fluid(density, 1 / (wet / water.modulus + rest / other.modulus))


def salinity_from_resistivity(resistivity: Values) -> Array:
    """The weight fraction of NaCl from ohm·m at 24 °C (Bateman and Konen 1977)."""
    excess = np.maximum(resistivity - 0.0123, 1e-3)
    return np.minimum(1e-6 * 10 ** ((3.562 - np.log10(excess)) / 0.955), SATURATED_BRINE)


def as_fluid(pair: Fluid) -> Fluid:
    """With arrays, from any pair of density and modulus."""
    return Fluid(*(np.asarray(values, dtype=float) for values in pair))


def _compressed(density: Values, pressure: Values) -> Values:
    stiffening = pressure * (0.00277 - 1.71e-7 * pressure**2) * (density - 1.15) ** 2
    return density + stiffening + 3.49e-4 * pressure
