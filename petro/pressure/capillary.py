"""Saturation with height above the free-water level, fitted to laboratory curves or to the logs."""

from collections.abc import Callable
from dataclasses import astuple

import numpy as np

from petro.base.arrays import Array, Values, divide
from petro.base.elementwise import elementwise
from petro.base.frozen import frozen_value
from petro.pressure.gradients import BAR_PER_METRE

# J of 1 bar in 1 mD under 1 mN/m: 10⁵ Pa × √(9.869233 × 10⁻¹⁶ m²) / 10⁻³ N/m.
_J_PER_BAR = 3.14153
# A misfit of saturation beyond this counts less than its square: a bed's edge, or a poor plug.
_USUAL_MISFIT = 0.05
# How far the logarithms of a curve's four numbers may stray for the price of one such misfit.
_LEEWAY = np.array([1.5, 0.7, 1.0, 0.7])


@elementwise
def leverett_j(
    capillary_pressure: Values, permeability: Values, porosity: Values, tension: Values
) -> Array:
    """Leverett's J = P_c √(k/Φ) / (σ cos θ), which brings like rocks onto one curve.

    Parameters
    ----------
    capillary_pressure : array_like
        bar. In a reservoir it is 0.0981 times the height above the free-water level in metres,
        times the density of the water less that of the hydrocarbon in g/cm³.
    permeability : array_like
        mD.
    porosity : array_like
        Fraction.
    tension : array_like
        σ cos θ in mN/m (dyn/cm): about 368 for mercury and 72 for air and brine, and in the
        reservoir 26 for oil and 50 for gas.

    Returns
    -------
    array_like
        J, which has no unit.

    References
    ----------
    Leverett, M. C. (1941). Capillary behavior in porous solids. Transactions of the AIME 142,
    152–169.

    Examples
    --------
    >>> print(round(leverett_j(1.0, 100, 0.25, 72), 3))
    0.873
    """
    quality = rock_quality(permeability, porosity)
    return np.asarray(_J_PER_BAR * capillary_pressure * quality / tension)


def rock_quality(permeability: Values, porosity: Values) -> Array:
    """√(k/Φ), with k in mD: proportional to the size of the pores."""
    return np.sqrt(np.maximum(divide(permeability, porosity), 1e-12))


@elementwise
def height_saturation(
    j: Values, entry: Values, exponent: Values, irreducible: Values = 0.0
) -> Array:
    """Water saturation on drainage: S_w = S_wi + (1 − S_wi) (J_e/J)^λ, and 1 where J < J_e.

    Parameters
    ----------
    j : array_like
        Leverett's J, from :func:`leverett_j`. It is negative below the free-water level.
    entry : array_like
        J_e, at which hydrocarbon first enters the pores.
    exponent : array_like
        λ, which is greater where the pores are more alike in size.
    irreducible : array_like
        S_wi, the saturation that is left at great height.

    Returns
    -------
    array_like
        Water saturation, a fraction. It does not hold where water has risen again.

    References
    ----------
    Brooks, R. H. and Corey, A. T. (1964). Hydraulic properties of porous media. Hydrology Papers
    3, Colorado State University.

    Examples
    --------
    >>> print(height_saturation([0.1, 0.8], entry=0.2, exponent=0.5, irreducible=0.1))
    [1.   0.55]
    """
    return np.asarray(irreducible + (1 - irreducible) * (entry / np.maximum(j, entry)) ** exponent)


@frozen_value
class Curve:
    """A drainage curve. S_wi is ``irreducible`` × √(k/Φ) to the power −``irreducible_slope``."""

    entry: float = 0.2
    exponent: float = 0.8
    irreducible: float = 0.5
    irreducible_slope: float = 0.4

    def saturation(self, j: Values, quality: Values) -> Array:
        left = np.minimum(self.irreducible * np.power(quality, -self.irreducible_slope), 1.0)
        return height_saturation(j, self.entry, self.exponent, left)


@frozen_value
class Fluids:
    """Densities in g/cm³, and σ cos θ against water in mN/m."""

    water_density: float
    oil_density: float
    gas_density: float
    oil_tension: float
    gas_tension: float

    @property
    def j_per_metre(self) -> tuple[float, float]:
        """Of oil and of gas, in rock whose √(k/Φ) is one."""
        pairs = (self.oil_density, self.oil_tension), (self.gas_density, self.gas_tension)
        oil, gas = (
            _J_PER_BAR * BAR_PER_METRE * max(self.water_density - density, 0.01) / tension
            for density, tension in pairs
        )
        return oil, gas

    def j(self, depth: Array, quality: Values, free_water: float, gas_base: float) -> Array:
        """J at subsea depths. It grows at oil's rate up to ``gas_base``, and then at gas's."""
        oil, gas = self.j_per_metre
        in_gas = np.maximum(min(gas_base, free_water) - depth, 0.0)
        return np.asarray(quality * (oil * (free_water - depth - in_gas) + gas * in_gas))


def fit_curve(j: Array, quality: Array, saturation: Array) -> Curve:
    """The curve through points of known J, as a laboratory's are."""
    return _fit(lambda curve, _: curve.saturation(j, quality) - saturation)[0]


def fit_level(
    j_above: Callable[[float], Array], quality: Array, saturation: Array, contact: float
) -> float:
    """The free-water level under a ``contact`` that, with a curve of its own, best fits the logs.

    ``j_above`` gives each sample's J for a level. Rock of different quality drains at different
    heights, which tells the level from the entry height. A laboratory's curve would bring in
    every error of tension, density and permeability.
    """

    def misfit(curve: Curve, shift: float) -> Array:
        return curve.saturation(j_above(contact + 1 + shift), quality) - saturation

    return contact + 1 + _fit(misfit)[1]


def _fit(misfit: Callable[[Curve, float], Array]) -> tuple[Curve, float]:
    """Damped Gauss–Newton steps, since a plain interpretation does not import scipy.

    A weak pull towards a usual curve settles whatever the points leave open.
    """
    usual = np.log(astuple(Curve()))

    def curve_of(values: Array) -> Curve:
        return Curve(*np.exp(usual + np.clip(values[:4], -7, 4)).tolist())

    def residuals(values: Array) -> Array:
        missed = misfit(curve_of(values), float(values[4])) / _USUAL_MISFIT
        softened = missed * np.sqrt(2 / (1 + np.sqrt(1 + missed**2)))
        return np.concatenate([softened, values[:4] / _LEEWAY, values[4:] / 100])

    values, damping = np.zeros(5), 1.0
    now = residuals(values)
    for _ in range(40):
        slopes = np.array([(residuals(values + step) - now) / 0.01 for step in 0.01 * np.eye(5)])
        normal = slopes @ slopes.T
        step = np.linalg.solve(normal + damping * np.diag(np.diag(normal)), -slopes @ now)
        tried = residuals(values + step)
        gain = 1 - (tried @ tried) / (now @ now)
        if gain > 0:
            values, now, damping = values + step, tried, damping / 5
        else:
            damping *= 8
        if np.abs(step).max() < 2e-3 or (0 < gain < 1e-4 and damping < 0.01):
            break
    return curve_of(values), float(values[4])
