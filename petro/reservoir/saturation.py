"""Water saturation from resistivity. Every shaly-sand model reduces to Archie in clean rock.

Resistivities are in ohm·m at formation temperature; porosity and shale volume are fractions.
Results are limited to 0–1, and rock without pores has a saturation of one.
A resistivity that is not positive, such as a null value, gives NaN.
"""

from collections.abc import Callable

import numpy as np

from petro.base.arrays import Array, Values, divide
from petro.base.elementwise import elementwise
from petro.base.frozen import frozen_value

_BISECTIONS = 30


@frozen_value
class Archie:
    """The tortuosity factor, cementation exponent and saturation exponent, along a well."""

    a: Values = 1.0
    m: Values = 2.0
    n: Values = 2.0

    def formation_factor(self, porosity: Values) -> Array:
        return formation_factor(porosity, a=self.a, m=self.m)

    def pore_conductance(self, porosity: Values) -> Array:
        return _pore_conductance(porosity, self.a, self.m)


@elementwise
def formation_factor(porosity: Values, *, a: Values = 1.0, m: Values = 2.0) -> Array:
    """The formation factor F = R_0/R_w = a/Φ^m, of clean rock.

    The Humble relation for sands has a = 0.62 and m = 2.15.

    Parameters
    ----------
    porosity : array_like
        Porosity, v/v.
    a, m : array_like
        Tortuosity factor and cementation exponent.

    Returns
    -------
    array_like
        F; NaN without pores.

    References
    ----------
    Archie, G. E. (1942). The electrical resistivity log as an aid in determining some reservoir
    characteristics. Transactions of the AIME 146(1), 54–62.

    Winsauer, W. O., Shearin, H. M., Masson, P. H. and Williams, M. (1952). Resistivity of brine-
    saturated sands in relation to pore geometry. AAPG Bulletin 36(2), 253–277.

    Examples
    --------
    >>> print(round(formation_factor(0.2), 1))
    25.0
    """
    return divide(1.0, _pore_conductance(porosity, a, m))


@elementwise
def apparent_water_resistivity(
    resistivity: Values, porosity: Values, *, a: Values = 1.0, m: Values = 2.0
) -> Array:
    """The apparent water resistivity, R_wa = R_t Φ^m/a.

    It equals R_w in clean, water-bearing rock, and is higher where there is hydrocarbon.

    Parameters
    ----------
    resistivity : array_like
        True resistivity R_t, ohm·m.
    porosity : array_like
        Total porosity, v/v.
    a, m : array_like
        Tortuosity factor and cementation exponent.

    Returns
    -------
    array_like
        R_wa at formation temperature, ohm·m.

    References
    ----------
    Archie, G. E. (1942). The electrical resistivity log as an aid in determining some reservoir
    characteristics. Transactions of the AIME 146(1), 54–62.

    Examples
    --------
    >>> print(round(apparent_water_resistivity(1.25, porosity=0.2), 3))
    0.05
    """
    return _positive(resistivity) * _pore_conductance(porosity, a, m)


@elementwise
def archie_saturation(
    resistivity: Values,
    porosity: Values,
    water_resistivity: Values,
    *,
    a: Values = 1.0,
    m: Values = 2.0,
    n: Values = 2.0,
) -> Array:
    """Water saturation by Archie's law, S_w = (a R_w/(Φ^m R_t))^(1/n).

    It holds in clean, water-wet rock. Where clay conducts, it is too high. With R_xo and R_mf in
    place of R_t and R_w, it gives the flushed-zone saturation.

    Parameters
    ----------
    resistivity : array_like
        True resistivity R_t, ohm·m.
    porosity : array_like
        Total porosity, v/v.
    water_resistivity : array_like
        R_w at formation temperature, ohm·m.
    a, m, n : array_like
        Tortuosity factor, cementation exponent and saturation exponent.

    Returns
    -------
    array_like
        Water saturation, v/v, limited to 0–1.

    References
    ----------
    Archie, G. E. (1942). The electrical resistivity log as an aid in determining some reservoir
    characteristics. Transactions of the AIME 146(1), 54–62.

    Examples
    --------
    >>> print(round(archie_saturation(20.0, porosity=0.2, water_resistivity=0.05), 3))
    0.25
    """
    return _from_index(resistivity, _wet_conductivity(porosity, water_resistivity, a, m), n)


@elementwise
def indonesia_saturation(
    resistivity: Values,
    porosity: Values,
    water_resistivity: Values,
    shale_volume: Values,
    shale_resistivity: Values,
    *,
    a: Values = 1.0,
    m: Values = 2.0,
    n: Values = 2.0,
) -> Array:
    """Water saturation of shaly sand by the Indonesia equation.

    1/√R_t = [V_sh^(1 − V_sh/2)/√R_sh + √(Φ^m/(a R_w))] S_w^(n/2)

    It is empirical, and was made for very shaly sands with fresh water.

    Parameters
    ----------
    resistivity : array_like
        True resistivity R_t, ohm·m.
    porosity : array_like
        Effective porosity, v/v.
    water_resistivity : array_like
        R_w at formation temperature, ohm·m.
    shale_volume : array_like
        Shale volume, v/v.
    shale_resistivity : array_like
        Resistivity of the shale, ohm·m.
    a, m, n : array_like
        Tortuosity factor, cementation exponent and saturation exponent.

    Returns
    -------
    array_like
        Water saturation of the effective porosity, v/v, limited to 0–1.

    References
    ----------
    Poupon, A. and Leveaux, J. (1971). Evaluation of water saturation in shaly formations. The Log
    Analyst 12(4), 3–8.

    Examples
    --------
    >>> print(round(indonesia_saturation(10.0, 0.2, 0.05, 0.25, shale_resistivity=2.0), 3))
    0.286
    """
    volume = np.clip(shale_volume, 0, 1)
    shale = volume ** (1 - volume / 2) / np.sqrt(_positive(shale_resistivity))
    sand = np.sqrt(_wet_conductivity(porosity, water_resistivity, a, m))
    return _from_index(resistivity, (shale + sand) ** 2, n)


@elementwise
def simandoux_saturation(
    resistivity: Values,
    porosity: Values,
    water_resistivity: Values,
    shale_volume: Values,
    shale_resistivity: Values,
    *,
    a: Values = 1.0,
    m: Values = 2.0,
    n: Values = 2.0,
) -> Array:
    """Water saturation of shaly sand by Simandoux's equation, in Bardon and Pied's form.

    1/R_t = Φ^m S_w^n/(a R_w) + V_sh S_w/R_sh

    It suits dispersed shale and salty water. This form has no factor 1 − V_sh in the sand term.

    Parameters
    ----------
    resistivity : array_like
        True resistivity R_t, ohm·m.
    porosity : array_like
        Effective porosity, v/v.
    water_resistivity : array_like
        R_w at formation temperature, ohm·m.
    shale_volume : array_like
        Shale volume, v/v.
    shale_resistivity : array_like
        Resistivity of the shale, ohm·m.
    a, m, n : array_like
        Tortuosity factor, cementation exponent and saturation exponent.

    Returns
    -------
    array_like
        Water saturation of the effective porosity, v/v, limited to 0–1.

    References
    ----------
    Simandoux, P. (1963). Mesures diélectriques en milieu poreux, application à la mesure des
    saturations en eau. Revue de l'Institut Français du Pétrole 18, supplement, 193–215.

    Bardon, C. and Pied, B. (1969). Formation water saturation in shaly sands. SPWLA 10th Annual
    Logging Symposium, paper Z.

    Examples
    --------
    >>> print(round(simandoux_saturation(10.0, 0.2, 0.05, 0.25, shale_resistivity=2.0), 3))
    0.284
    """
    sand = _wet_conductivity(porosity, water_resistivity, a, m)
    shale = np.clip(shale_volume, 0, 1) / _positive(shale_resistivity)
    return _invert(lambda trial: sand * trial**n + shale * trial, resistivity)


@elementwise
def waxman_smits_saturation(
    resistivity: Values,
    porosity: Values,
    water_resistivity: Values,
    clay_conductivity: Values,
    *,
    a: Values = 1.0,
    m: Values = 2.0,
    n: Values = 2.0,
) -> Array:
    """Water saturation of shaly sand by the Waxman–Smits equation.

    1/R_t = Φ^m S_w^n (1/R_w + B Q_v/S_w)/a

    It holds for dispersed clay. The exponents are the clay-corrected m* and n*.

    Parameters
    ----------
    resistivity : array_like
        True resistivity R_t, ohm·m.
    porosity : array_like
        Total porosity, v/v.
    water_resistivity : array_like
        R_w at formation temperature, ohm·m.
    clay_conductivity : array_like
        B·Q_v, S/m: `counterion_conductance` times Q_v in meq/cm³, or `juhasz_clay_conductivity`
        where Q_v was not measured.
    a, m, n : array_like
        Tortuosity factor, cementation exponent and saturation exponent.

    Returns
    -------
    array_like
        Water saturation of the total porosity, v/v, limited to 0–1.

    References
    ----------
    Waxman, M. H. and Smits, L. J. M. (1968). Electrical conductivities in oil-bearing shaly sands.
    Society of Petroleum Engineers Journal 8(2), 107–122.

    Examples
    --------
    >>> print(round(waxman_smits_saturation(10.0, 0.2, 0.05, clay_conductivity=3.0), 3))
    0.286
    """
    sand = _wet_conductivity(porosity, water_resistivity, a, m)
    clay = _pore_conductance(porosity, a, m) * clay_conductivity
    return _invert(lambda trial: trial**n * (sand + clay / trial), resistivity)


@elementwise
def counterion_conductance(temperature: Values, water_resistivity: Values) -> Array:
    """The equivalent conductance of clay counterions, Waxman and Smits's B.

    B = (−1.28 + 0.225 T − 0.0004059 T²)/(1 + R_w^1.23 (0.045 T − 0.27))

    It is a fit to measurements in sodium chloride brine, at about 25–200 °C.

    Parameters
    ----------
    temperature : array_like
        Formation temperature, °C.
    water_resistivity : array_like
        R_w at formation temperature, ohm·m.

    Returns
    -------
    array_like
        B, (S/m)/(meq/cm³).

    References
    ----------
    Juhász, I. (1981). Normalised Qv: the key to shaly sand evaluation using the Waxman–Smits
    equation in the absence of core data. SPWLA 22nd Annual Logging Symposium, paper Z.

    Examples
    --------
    >>> print(round(counterion_conductance(25.0, water_resistivity=0.1), 2))
    3.9
    """
    in_brine = -1.28 + 0.225 * temperature - 0.0004059 * temperature**2
    dilution = _positive(water_resistivity) ** 1.23 * np.maximum(0.045 * temperature - 0.27, 0)
    return np.maximum(in_brine / (1 + dilution), 0)


@elementwise
def juhasz_clay_conductivity(
    bound_saturation: Values, bound_resistivity: Values, water_resistivity: Values
) -> Array:
    """B·Q_v from logs alone, by Juhász's normalised Q_v: S_wb (1/R_wb − 1/R_w).

    It holds if the clay in the sand is like that of the shale nearby.

    Parameters
    ----------
    bound_saturation : array_like
        The share of the total porosity that is bound in shale, S_wb = 1 − Φ_e/Φ_t.
    bound_resistivity : array_like
        Resistivity of the bound water R_wb, ohm·m: the `apparent_water_resistivity` of pure shale.
    water_resistivity : array_like
        R_w at formation temperature, ohm·m.

    Returns
    -------
    array_like
        B·Q_v, S/m; zero where the brine conducts better than the bound water.

    References
    ----------
    Juhász, I. (1981). Normalised Qv: the key to shaly sand evaluation using the Waxman–Smits
    equation in the absence of core data. SPWLA 22nd Annual Logging Symposium, paper Z.

    Examples
    --------
    >>> print(round(juhasz_clay_conductivity(0.15, 0.025, water_resistivity=0.05), 2))
    3.0
    """
    return np.maximum(
        _excess_conductivity(bound_saturation, bound_resistivity, water_resistivity), 0
    )


@elementwise
def dual_water_saturation(
    resistivity: Values,
    porosity: Values,
    water_resistivity: Values,
    bound_saturation: Values,
    bound_resistivity: Values,
    *,
    a: Values = 1.0,
    m: Values = 2.0,
    n: Values = 2.0,
) -> Array:
    """Water saturation of shaly sand by the dual-water model.

    1/R_t = Φ^m S_w^n [1/R_w + (S_wb/S_w)(1/R_wb − 1/R_w)]/a

    It holds for dispersed clay.

    Parameters
    ----------
    resistivity : array_like
        True resistivity R_t, ohm·m.
    porosity : array_like
        Total porosity, v/v.
    water_resistivity : array_like
        R_w at formation temperature, ohm·m.
    bound_saturation : array_like
        The share of the total porosity that is bound in shale, S_wb = 1 − Φ_e/Φ_t.
    bound_resistivity : array_like
        Resistivity of the bound water R_wb, ohm·m: the `apparent_water_resistivity` of pure shale.
    a, m, n : array_like
        Tortuosity factor, cementation exponent and saturation exponent.

    Returns
    -------
    array_like
        Water saturation of the total porosity, v/v, limited to between S_wb and 1.

    References
    ----------
    Clavier, C., Coates, G. and Dumanoir, J. (1984). Theoretical and experimental bases for the
    dual-water model for interpretation of shaly sands. Society of Petroleum Engineers Journal
    24(2), 153–168.

    Examples
    --------
    >>> print(round(dual_water_saturation(10.0, 0.2, 0.05, 0.15, bound_resistivity=0.025), 3))
    0.286
    """
    # The equation has the form of Waxman and Smits's, but its clay term may be negative.
    excess = _excess_conductivity(bound_saturation, bound_resistivity, water_resistivity)
    found = waxman_smits_saturation(resistivity, porosity, water_resistivity, excess, a=a, m=m, n=n)
    return np.maximum(found, bound_saturation)


def total_saturation(saturation: Values, effective: Values, total: Values) -> Array:
    """The saturation of total porosity that holds the same hydrocarbon as one of effective."""
    return np.asarray(1 - (1 - saturation) * effective / np.maximum(total, 1e-12))


def _positive(resistivity: Values) -> Array:
    return np.where(np.greater(resistivity, 0), resistivity, np.nan)


def _pore_conductance(porosity: Values, a: Values, m: Values) -> Array:
    """1/F, which stays finite as porosity vanishes."""
    return np.asarray(np.maximum(porosity, 0.0) ** m / a)


def _wet_conductivity(porosity: Values, water_resistivity: Values, a: Values, m: Values) -> Array:
    return _pore_conductance(porosity, a, m) / _positive(water_resistivity)


def _excess_conductivity(
    bound_saturation: Values, bound_resistivity: Values, water_resistivity: Values
) -> Array:
    return bound_saturation * (1 / _positive(bound_resistivity) - 1 / _positive(water_resistivity))


def _from_index(resistivity: Values, wet_conductivity: Array, n: Values) -> Array:
    resistivity_index = _positive(resistivity) * wet_conductivity
    return np.asarray(1 / np.maximum(resistivity_index, 1.0) ** (1 / np.asarray(n)))


def _invert(conductivity: Callable[[Array], Array], resistivity: Values) -> Array:
    """The saturation at which a model, rising with saturation, meets the measured conductivity."""
    measured = 1 / _positive(resistivity)
    wet = conductivity(np.ones(()))
    saturation = np.full(np.broadcast(measured, wet).shape, 0.5)
    for halving in range(2, _BISECTIONS + 2):
        saturation += np.where(conductivity(saturation) < measured, 1, -1) * 0.5**halving
    return np.where(np.isnan(wet + measured), np.nan, np.where(wet <= measured, 1.0, saturation))
