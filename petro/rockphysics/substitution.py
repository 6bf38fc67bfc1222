"""Change the fluid in the pores of a rock."""

from typing import NamedTuple

import numpy as np

from petro.core.arrays import Array, Mask, Values, divide
from petro.rockphysics.fluids import Fluid, mix
from petro.rockphysics.moduli import Rock, wave_modulus, wave_velocity

_WYLLIE_ROUNDS = 500


class Filling(NamedTuple):
    """What the pores hold: water, and a hydrocarbon in the rest."""

    water: Fluid
    hydrocarbon: Fluid
    water_saturation: Values
    patchy: bool = False

    @property
    def fluid(self) -> Fluid:
        return mix(*self)

    @property
    def slowness(self) -> Array:
        """The time average, in s/m."""
        wet = self.water_saturation
        return wet / self.water.velocity + (1 - wet) / self.hydrocarbon.velocity


class Substitution(NamedTuple):
    rock: Rock
    unphysical: Mask
    """Where no frame explains the rock, which is left as it was."""


def dry_modulus(saturated: Values, mineral: Values, fluid: Values, porosity: Values) -> Array:
    """Gassmann's (1951) equation solved for the bulk modulus of the frame."""
    pores = porosity * mineral / fluid
    return divide(
        saturated * (pores + 1 - porosity) - mineral, pores + saturated / mineral - 1 - porosity
    )


def saturated_modulus(dry: Values, mineral: Values, fluid: Values, porosity: Values) -> Array:
    """K = K_dry + b² / (Φ/K_fluid + (b − Φ)/K_mineral), b = 1 − K_dry/K_mineral (Gassmann 1951)."""
    biot = 1 - dry / mineral
    return dry + divide(biot**2, porosity / fluid + (biot - porosity) / mineral)


def gassmann(
    rock: Rock, porosity: Values, mineral: Values, before: Filling, after: Filling
) -> Substitution:
    """Substitute at seismic frequencies, in connected pores. Rigidity does not change.

    ``mineral`` is the bulk modulus of the solids. A frame whose modulus is not between zero and
    the mineral's is unphysical.
    """
    old, new = before.fluid, after.fluid
    dry = dry_modulus(rock.bulk_modulus, mineral, old.modulus, porosity)
    density = rock.density + porosity * (new.density - old.density)
    bulk = saturated_modulus(dry, mineral, new.modulus, porosity)
    changed = Rock.from_moduli(bulk, rock.shear_modulus, density)
    return _where_sound(rock, changed, (dry > 0) & (dry < mineral))


def wyllie(
    rock: Rock, porosity: Values, mineral: Values, before: Filling, after: Filling
) -> Substitution:
    """Substitute by the time average of Wyllie et al. (1956), for consolidated rock.

    Slowness changes by Φ times the change of the fluids' slowness. The relation says nothing of
    shear, and with constant rigidity gas would make Poisson's ratio negative. So Vs follows from
    the Vp/Vs that Gassmann's equation gives, starting from the water-filled rock.
    """
    wet = before._replace(water_saturation=1.0)

    def time_average(filling: Filling) -> tuple[Array, Array]:
        slowness = 1 / rock.vp + porosity * (filling.slowness - before.slowness)
        density = rock.density + porosity * (filling.fluid.density - before.fluid.density)
        return divide(1.0, np.where(slowness > 0, slowness, np.nan)), density

    wet_vp, wet_density = time_average(wet)
    stiffness, ratio = wave_modulus(wet_vp, wet_density), (rock.vs / rock.vp) ** 2
    rigidity = ratio * stiffness
    for _ in range(_WYLLIE_ROUNDS):
        dry = dry_modulus(stiffness - 4 / 3 * rigidity, mineral, wet.fluid.modulus, porosity)
        bulk = saturated_modulus(np.clip(dry, 0, mineral), mineral, before.fluid.modulus, porosity)
        rigidity, previous = ratio * (bulk + 4 / 3 * rigidity), rigidity
        if not (np.abs(rigidity - previous) > 1e-8).any():
            break
    filled = Rock(wet_vp, wave_velocity(rigidity, wet_density), wet_density)
    guide, unphysical = gassmann(filled, porosity, mineral, wet, after)
    vp, density = time_average(after)
    return _where_sound(rock, Rock(vp, vp * guide.vs / guide.vp, density), ~unphysical)


def _where_sound(rock: Rock, changed: Rock, sound: Mask) -> Substitution:
    sound = sound & np.isfinite(changed.vp + changed.vs)
    kept = (np.where(sound, new, old) for new, old in zip(changed, rock, strict=True))
    return Substitution(Rock(*kept), ~sound)
