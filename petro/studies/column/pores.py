"""The pores of a rock and what they hold, at its own pressure and temperature."""

from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, Mask, Rows, Values, quantile
from petro.base.frozen import frozen
from petro.recipe.settings import Settings
from petro.rockphysics import fluids
from petro.rockphysics.fluids import Fluid
from petro.rockphysics.substitution import Filling

FLUIDS = ("brine", "oil", "gas")
SEA_WATER = 35000.0  # ppm
_TEMPERATURES, _LOWEST_PRESSURE = (0.0, 250.0), 0.1


@frozen
class Pores:
    """One value for each sample or layer."""

    key: ClassVar[str] = "pore_fluids"

    porosity: Array
    mineral: Array
    """The bulk modulus of the solids."""
    water_saturation: Array
    """Of ``porosity``; exactly one in rock that is not hydrocarbon-bearing."""
    gas: Mask
    case_saturation: Array
    """The water saturation of the oil and gas cases."""
    temperature: Array
    pressure: Array
    fluids: dict[str, Fluid]
    patchy: bool
    stated: Mask
    """Where the user says what the pores hold, by a curve or by name."""
    unknown: Mask
    """Reservoir rock of which nothing says what it holds. It is taken for brine-filled."""

    @property
    def bearing(self) -> Mask:
        return self.water_saturation < 1

    def filling(self, rows: Mask | Rows) -> Filling:
        """What those rows hold now."""
        oil, gas = self.fluid("oil", rows), self.fluid("gas", rows)
        held = Fluid(*np.where(self.gas[rows], np.array(gas), np.array(oil)))
        return Filling(self.fluid("brine", rows), held, self.water_saturation[rows], self.patchy)

    def fluid(self, name: str, rows: Mask | Rows | slice) -> Fluid:
        return Fluid(*(np.asarray(values)[rows] for values in self.fluids[name]))

    def take(self, rows: Rows | slice) -> "Pores":
        return Pores(
            self.porosity[rows], self.mineral[rows], self.water_saturation[rows], self.gas[rows],
            self.case_saturation[rows], self.temperature[rows], self.pressure[rows],
            {name: self.fluid(name, rows) for name in FLUIDS}, self.patchy,
            self.stated[rows], self.unknown[rows],
        )  # fmt: skip

    def describe(self, rows: Mask) -> dict[str, Any]:
        """Median conditions and fluid properties over some rows."""
        held = {"oil": self.bearing & ~self.gas, "gas": self.bearing & self.gas}
        present = [name for name, where in held.items() if where[rows].any()]
        found: dict[str, Any] = {
            "in_situ": " and ".join(present) or "brine",
            "in_situ_is_assumed": bool(self.unknown[rows].any() and not present),
            "temperature_c": quantile(self.temperature[rows], 0.5),
            "pressure_mpa": quantile(self.pressure[rows], 0.5),
        }
        for name in FLUIDS:
            density, modulus = (quantile(np.asarray(x), 0.5) for x in self.fluid(name, rows))
            found[name] = {"density": density, "modulus_gpa": modulus}
        return found

    def summary(self) -> dict[str, Any]:
        return self.describe(self.bearing if self.bearing.any() else ~self.bearing)


def pore_pressure(settings: Settings, along: Callable[[str], Array], head: Array) -> Array:
    """The recipe's pressure in MPa, or else that of its gradient over ``head`` metres."""
    given = along("fluids.pressure")
    if np.isfinite(given).all():
        return given
    return np.where(
        np.isfinite(given), given, settings.get("fluids.pressure_gradient") * head / 1e3
    )


def pore_fluids(
    along: Callable[[str], Array], temperature: Array, pressure: Array
) -> dict[str, Fluid]:
    """Brine, oil and gas. Conditions are held within the range where the relations behave."""
    state = (
        temperature.clip(*_TEMPERATURES),
        pressure.clip(_LOWEST_PRESSURE, fluids.HIGHEST_PRESSURE),
    )

    def setting(key: str) -> Values:
        """One number where all rows agree, which saves much arithmetic."""
        values = along(f"fluids.{key}")
        return values[0] if (values == values[0]).all() else values

    api, gravity = setting("oil_gravity"), setting("gas_gravity")
    most = fluids.most_dissolved_gas(*state, api, gravity)
    return {
        "brine": fluids.batzle_wang_brine(*state, setting("salinity")),
        "oil": fluids.batzle_wang_oil(
            *state, api, np.minimum(setting("gas_oil_ratio"), most), gravity
        ),
        "gas": fluids.batzle_wang_gas(*state, gravity),
    }
