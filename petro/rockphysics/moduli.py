"""Elastic moduli of isotropic rock. Velocities are in m/s, density in g/cm³ and moduli in GPa."""

from typing import NamedTuple

import numpy as np

from petro.core.arrays import Array, Values, divide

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
        return divide(self.vp**2 - 2 * self.vs**2, 2 * (self.vp**2 - self.vs**2))


def wave_modulus(velocity: Values, density: Values) -> Array:
    """ρV²."""
    return np.asarray(density * np.square(velocity) / _PER_GIGAPASCAL)


def wave_velocity(modulus: Values, density: Values) -> Array:
    """√(M/ρ); NaN for a negative modulus."""
    square = divide(modulus, density) * _PER_GIGAPASCAL
    return np.sqrt(np.where(square >= 0, square, np.nan))


def hill_average(volumes: Array, values: Array) -> Array:
    """The mean of the arithmetic and harmonic averages (Hill 1952).

    The first axis runs over the components, whose volumes need not sum to one.
    """
    total = volumes.sum(axis=0)
    voigt = divide((volumes * values).sum(axis=0), total)
    return (voigt + divide(total, (volumes / values).sum(axis=0))) / 2
