"""A model of a shaly sand, fitted to logs: for templates, and to change porosity or shale.

Porosity is effective. Shale, with its bound water, is a solid beside the grains.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from petro.base.arrays import Array, Values, divide
from petro.base.frozen import frozen
from petro.rockphysics import granular
from petro.rockphysics.fluids import Fluid
from petro.rockphysics.granular import CRITICAL_POROSITY, Stiffness
from petro.rockphysics.moduli import Rock, hill_average
from petro.rockphysics.shear import LEAST_RATIO
from petro.rockphysics.substitution import gassmann_saturated_modulus

PRESSURE_GRADIENT = 0.012
"""MPa/m of effective pressure: rock of 2.25 g/cm³ under hydrostatic brine."""
_LEAST_POROSITY = 0.01


class Solid(NamedTuple):
    """GPa, GPa and g/cm³."""

    bulk: Values
    shear: Values
    density: Values


class Sand(NamedTuple):
    """Fractions of the whole rock, and what its pores hold."""

    porosity: Values
    shale: Values
    fluid: Fluid

    def changed(self, porosity: float, shale: float) -> "Sand":
        """With these fractions added. Shale takes the place of grains and pores alike."""
        shaly = np.clip(self.shale + shale, 0, 1 - _LEAST_POROSITY)
        pores = self.porosity * np.nan_to_num(divide(1 - shaly, 1 - self.shale), nan=1) + porosity
        most = np.minimum(np.maximum(self.porosity, CRITICAL_POROSITY), 1 - shaly)
        return Sand(np.clip(pores, _LEAST_POROSITY, most), shaly, self.fluid)


class Frame(NamedTuple):
    """A model of the dry frame, and the values that a fit tries for each of its parameters."""

    title: str
    moduli: Callable[..., Stiffness]
    """Of porosity, the solids' two moduli, the effective pressure, and the parameters."""
    tried: dict[str, Array]


_FRICTION: dict[str, Array] = {"friction": np.linspace(0, 1, 11)}
_PACK: dict[str, Array] = {"coordination": np.linspace(4, 16, 25), **_FRICTION}
SAND_MODELS = {
    "soft": Frame("soft sand", granular.soft_sand_moduli, _PACK),
    "stiff": Frame("stiff sand", granular.stiff_sand_moduli, _PACK),
    "cement": Frame(
        "cemented sand",
        lambda *rock, **given: granular.contact_cement_moduli(*rock[:3], **given),
        {"cement": np.linspace(0.004, 0.1, 25), **_FRICTION},
    ),
}


@frozen
class SandModel:
    name: str
    """A key of `SAND_MODELS`."""
    grains: Solid
    shale: Solid
    pressure: float
    parameters: dict[str, Values]
    misfit: float = np.nan
    """The mean relative error of Vp and Vs at the samples that it was fitted to."""

    def solid(self, sand: Sand) -> Solid:
        """Hill's average of grains and shale."""
        share = np.clip(sand.shale / (1 - sand.porosity), 0, 1)
        volumes = np.stack([1 - share, share])
        pairs = np.transpose([self.grains, self.shale]).reshape(3, 2, *[1] * np.ndim(share))
        bulk, shear = (hill_average(volumes, pair) for pair in pairs[:2])
        return Solid(bulk, shear, (volumes * pairs[2]).sum(axis=0))

    def rock(self, sand: Sand) -> Rock:
        """Past the critical porosity the frame is that of the loose pack."""
        (bulk, shear, density), pores, fluid = self.solid(sand), sand.porosity, sand.fluid
        dry = SAND_MODELS[self.name].moduli(
            np.minimum(pores, CRITICAL_POROSITY), bulk, shear, self.pressure, **self.parameters
        )
        wet = gassmann_saturated_modulus(dry.bulk, bulk, fluid.modulus, pores)
        return Rock.from_moduli(
            wet, dry.shear, np.asarray(density + pores * (fluid.density - density))
        )

    def shifted(self, logged: Rock, before: Sand, after: Sand) -> Rock:
        """The logs, changed as much as the model changes: its own misfit does not enter."""
        old, new = self.rock(before), self.rock(after)
        vp, vs = logged.vp * new.vp / old.vp, logged.vs * new.vs / old.vs
        most = vp * np.maximum(1 / LEAST_RATIO, logged.vs / logged.vp)
        return Rock(vp, np.minimum(vs, most), logged.density + new.density - old.density)


def fit_sand_model(
    name: str, logged: Rock, sand: Sand, grains: Solid, shale: Solid, pressure: float
) -> SandModel:
    """The parameters with the least mean error in Vp and Vs, by trying them all."""
    tried = SAND_MODELS[name].tried
    grid = dict(
        zip(tried, (one.reshape(-1, 1) for one in np.meshgrid(*tried.values())), strict=True)
    )
    trial = SandModel(name, grains, shale, pressure, dict(grid))
    rock = trial.rock(sand)
    errors = np.mean(np.abs(rock.vp / logged.vp - 1) + np.abs(rock.vs / logged.vs - 1), axis=1) / 2
    best = int(np.argmin(errors))
    found: dict[str, Values] = {key: round(float(one[best, 0]), 3) for key, one in grid.items()}
    return replace(trial, parameters=found, misfit=float(errors[best]))
