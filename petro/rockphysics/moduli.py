"""Elastic moduli of isotropic rock. Velocities are in m/s, density in g/cm³ and moduli in GPa."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from petro.base.arrays import Array, Values, divide
from petro.base.elementwise import elementwise

_PER_GIGAPASCAL = 1e6  # g/cm³ × (m/s)²


class Rock(NamedTuple):
    """Velocities and density, sample by sample."""

    vp: Array
    vs: Array
    density: Array

    @classmethod
    def from_moduli(cls, bulk: Values, shear: Values, density: Array) -> "Rock":
        return cls(
            wave_velocity(bulk + 4 / 3 * shear, density), wave_velocity(shear, density), density
        )

    @property
    def shear_modulus(self) -> Array:
        """The rigidity μ = ρVs²."""
        return wave_modulus(self.vs, self.density)

    @property
    def bulk_modulus(self) -> Array:
        """K = ρVp² − 4μ/3."""
        return wave_modulus(self.vp, self.density) - 4 / 3 * self.shear_modulus

    @property
    def young_modulus(self) -> Array:
        """E = 2μ(1 + ν)."""
        return 2 * self.shear_modulus * (1 + self.poisson_ratio)

    @property
    def poisson_ratio(self) -> Array:
        """ν = (Vp² − 2Vs²) / 2(Vp² − Vs²)."""
        vp2, vs2 = self.vp**2, self.vs**2
        return divide(vp2 - 2 * vs2, 2 * (vp2 - vs2))


class Moduli(NamedTuple):
    """Dynamic moduli in GPa, and Poisson's ratio."""

    bulk: Array
    shear: Array
    young: Array
    poisson_ratio: Array


@elementwise
def elastic_moduli(vp: Values, vs: Values, density: Values) -> Moduli:
    """Dynamic moduli and Poisson's ratio from velocities and density.

    μ = ρVs², K = ρVp² − 4μ/3, ν = (Vp² − 2Vs²) / 2(Vp² − Vs²) and E = 2μ(1 + ν), for isotropic
    rock. Static moduli are lower, often by half.

    Parameters
    ----------
    vp, vs : array_like
        Compressional and shear velocity, m/s.
    density : array_like
        Bulk density, g/cm³.

    Returns
    -------
    Moduli
        ``bulk``, ``shear`` and ``young`` in GPa, and ``poisson_ratio``.

    References
    ----------
    Mavko, G., Mukerji, T. and Dvorkin, J. (2009). The Rock Physics Handbook, 2nd edition. Cambridge
    University Press.

    Examples
    --------
    >>> print(round(elastic_moduli(vp=3000, vs=1500, density=2.4).bulk, 1))
    14.4
    """
    rock = Rock(*np.broadcast_arrays(vp, vs, density))
    return Moduli(rock.bulk_modulus, rock.shear_modulus, rock.young_modulus, rock.poisson_ratio)


@elementwise
def elastic_velocities(bulk_modulus: Values, shear_modulus: Values, density: Values) -> Rock:
    """Velocities from moduli: Vp = √((K + 4μ/3)/ρ) and Vs = √(μ/ρ).

    It holds for isotropic rock.

    Parameters
    ----------
    bulk_modulus, shear_modulus : array_like
        K and μ, GPa.
    density : array_like
        Bulk density, g/cm³.

    Returns
    -------
    Rock
        ``vp`` and ``vs`` in m/s, NaN for a negative modulus, and ``density`` as given.

    References
    ----------
    Mavko, G., Mukerji, T. and Dvorkin, J. (2009). The Rock Physics Handbook, 2nd edition. Cambridge
    University Press.

    Examples
    --------
    >>> print(round(elastic_velocities(bulk_modulus=37, shear_modulus=44, density=2.65).vp))
    6008
    """
    return Rock.from_moduli(*np.broadcast_arrays(bulk_modulus, shear_modulus, density))


@elementwise
def acoustic_impedance(velocity: Values, density: Values) -> Array:
    """Impedance, Z = ρV.

    With the shear velocity it gives the shear impedance.

    Parameters
    ----------
    velocity : array_like
        m/s.
    density : array_like
        Bulk density, g/cm³.

    Returns
    -------
    array_like
        Impedance, m/s·g/cm³. Multiply by 1000 for kg/(m²·s).

    References
    ----------
    Sheriff, R. E. and Geldart, L. P. (1995). Exploration Seismology, 2nd edition. Cambridge
    University Press.

    Examples
    --------
    >>> acoustic_impedance([2000, 3000], density=2.5)
    array([5000., 7500.])
    """
    return np.asarray(np.multiply(velocity, density))


def wave_modulus(velocity: Values, density: Values) -> Array:
    """ρV²."""
    return np.asarray(density * np.square(velocity) / _PER_GIGAPASCAL)


def wave_velocity(modulus: Values, density: Values) -> Array:
    """√(M/ρ); NaN for a negative modulus."""
    with np.errstate(invalid="ignore"):
        return np.asarray(np.sqrt(divide(modulus, density) * _PER_GIGAPASCAL))


def hill_average(volumes: Array, values: Array) -> Array:
    """The mean of the arithmetic and harmonic averages (Hill 1952).

    The first axis runs over the components, whose volumes need not sum to one.
    """
    total = volumes.sum(axis=0)
    with np.errstate(divide="ignore", invalid="ignore"):
        voigt, reuss = (
            (volumes * values).sum(axis=0) / total,
            total / (volumes / values).sum(axis=0),
        )
    return np.asarray((voigt + reuss) / 2)


@elementwise
def voigt_reuss_hill_average(volumes: ArrayLike, moduli: ArrayLike) -> Array:
    """The modulus of a mixture of minerals, M = (Σ vᵢMᵢ + 1/Σ(vᵢ/Mᵢ)) / 2.

    It is the mean of the upper and the lower bound, and is a good estimate where the moduli are
    alike. Do not include pore fluid.

    Parameters
    ----------
    volumes : array_like
        Volume of each mineral: one value each, or a table or DataFrame with a row for each sample
        and a column for each mineral. They are scaled to sum to one.
    moduli : array_like
        Bulk or shear modulus of each mineral, GPa, in the same order.

    Returns
    -------
    array_like
        Modulus, GPa.

    References
    ----------
    Hill, R. (1952). The elastic behaviour of a crystalline aggregate. Proceedings of the Physical
    Society A 65(5), 349–354.

    Examples
    --------
    >>> print(round(voigt_reuss_hill_average(volumes=[0.8, 0.2], moduli=[37, 21]), 2))
    32.95
    """
    table = np.broadcast_arrays(np.asarray(volumes, dtype=float), np.asarray(moduli, dtype=float))
    return hill_average(*(np.moveaxis(part, -1, 0) for part in table))
