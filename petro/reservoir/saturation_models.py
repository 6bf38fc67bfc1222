"""The table of saturation models. A new one takes a function and a row here."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from petro.base.arrays import Array, divide
from petro.base.frozen import frozen
from petro.reservoir import laminated, saturation
from petro.reservoir.saturation import Archie

_LEAST_SHALE_POROSITY = 0.02


@frozen
class ShalyRock:
    """All that a model may need, at each depth. Resistivities are at formation temperature."""

    resistivity: Array
    water_resistivity: Array
    """Of the fluid in the pores that the tool reads: formation water, or filtrate."""
    formation_water_resistivity: Array
    total_porosity: Array
    effective_porosity: Array
    exponents: Archie
    temperature: Array
    shale_volume: Array
    shale_resistivity: Array
    shale_porosity: Array
    shale_qv: Callable[[], Array]
    """Called only by the models that use it, so that it is otherwise known to be unused."""
    laminar_volume: Array
    laminar_error: float

    @cached_property
    def bound_saturation(self) -> Array:
        return np.nan_to_num(1 - divide(self.effective_porosity, self.total_porosity))

    @cached_property
    def bound_resistivity(self) -> Array:
        """Shale is fully wet, so its own resistivity gives that of the water in it."""
        porosity = np.maximum(self.shale_porosity, _LEAST_SHALE_POROSITY)
        return self.shale_resistivity * self.exponents.pore_conductance(porosity)

    def common(self, porosity: Array) -> tuple[Array, Array, Array]:
        return self.resistivity, porosity, self.water_resistivity


def _archie(rock: ShalyRock) -> Array:
    return saturation.archie_saturation(*rock.common(rock.total_porosity), **vars(rock.exponents))


def _on_effective_porosity(equation: Callable[..., Array]) -> Callable[[ShalyRock], Array]:
    def model(rock: ShalyRock) -> Array:
        shale = rock.shale_volume, rock.shale_resistivity
        found = equation(*rock.common(rock.effective_porosity), *shale, **vars(rock.exponents))
        return saturation.total_saturation(found, rock.effective_porosity, rock.total_porosity)

    return model


def _waxman_smits(rock: ShalyRock) -> Array:
    conductance = saturation.counterion_conductance(rock.temperature, rock.water_resistivity)
    measured = rock.bound_saturation * rock.shale_qv() * conductance
    implied = saturation.juhasz_clay_conductivity(
        rock.bound_saturation, rock.bound_resistivity, rock.formation_water_resistivity
    )
    clay = np.where(np.isfinite(measured), measured, implied)
    return saturation.waxman_smits_saturation(
        *rock.common(rock.total_porosity), clay, **vars(rock.exponents)
    )


def _dual_water(rock: ShalyRock) -> Array:
    bound = rock.bound_saturation, rock.bound_resistivity
    return saturation.dual_water_saturation(
        *rock.common(rock.total_porosity), *bound, **vars(rock.exponents)
    )


def _laminated(rock: ShalyRock) -> Array:
    laminae, total = rock.laminar_volume, rock.total_porosity
    sand = laminated.sand_resistivity(
        rock.resistivity, laminae, rock.shale_resistivity, rock.laminar_error
    )
    pores = laminated.sand_porosity(total, laminae, rock.shale_porosity)
    water = saturation.archie_saturation(
        sand, pores, rock.water_resistivity, **vars(rock.exponents)
    )
    found = saturation.total_saturation(water, pores * (1 - laminae), total)
    return np.where(laminae > 0, found, _archie(rock))


# Each gives the water saturation of total porosity.
SATURATION_MODELS: dict[str, Callable[[ShalyRock], Array]] = {
    "archie": _archie,
    "simandoux": _on_effective_porosity(saturation.simandoux_saturation),
    "indonesia": _on_effective_porosity(saturation.indonesia_saturation),
    "waxman_smits": _waxman_smits,
    "dual_water": _dual_water,
    "laminated": _laminated,
}
