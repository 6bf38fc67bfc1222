"""What the pores of a well hold, from its interpretation."""

import numpy as np

from petro.base.arrays import Array, quantile
from petro.base.notes import Origin
from petro.reservoir.water import ROOM_TEMPERATURE, resistivity_at_temperature
from petro.rockphysics import fluids
from petro.rockphysics.moduli import hill_average
from petro.rockphysics.pores import can_hold_hydrocarbon, effective_saturation, wet_shale_modulus
from petro.studies.column.pores import FLUIDS, SEA_WATER, Pores, pore_fluids, pore_pressure
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.elastic.site import find_site
from petro.studies.interpret.steps.own import is_own


def well_pores(run: Run) -> Pores:
    """From the solved volumes and saturation."""
    _choose_salinity(run)
    total, porosity = run.curve("PHIT"), run.curve("PHIE")
    temperature = run.curve("FTEMP")
    head = run.vertical_depth - find_site(run).water_table_depth
    pressure = pore_pressure(run.settings, run.along, head)
    properties = pore_fluids(run.along, temperature, pressure)
    porous = can_hold_hydrocarbon(porosity, run.curve("VSH"))
    water = np.where(porous, effective_saturation(run.depth, run.curve("SW"), total, porosity), 1.0)
    # A named fluid overrules petro's saturation, but not the user's own curve.
    named = {name: run.where("fluids.in_situ", name) for name in FLUIDS}
    own, charged = is_own(run, "SW"), run.along("fluids.water_saturation")
    water = np.where(named["brine"] & ~own, 1.0, water)
    water = np.where((named["oil"] | named["gas"]) & porous & ~own, charged, water)
    gas = run.flag("GAS") | run.where("saturation.hydrocarbon", "gas")
    stated = own | np.any(list(named.values()), axis=0)
    return Pores(
        porosity,
        _solid_modulus(run, total - porosity, np.asarray(properties["brine"].modulus)),
        water,
        named["gas"] | (gas & ~named["oil"]),
        charged,
        temperature,
        pressure,
        properties,
        run.settings.get("fluids.mixing") == "patchy",
        stated,
        porous & ~stated & np.isnan(run.curve("SW")),
    )


def _choose_salinity(run: Run) -> None:
    rows = run.flag("PAY") if run.flag("PAY").any() else slice(None)
    water = run.curve("RW")[rows], run.curve("FTEMP")[rows]
    resistivity = quantile(np.asarray(resistivity_at_temperature(*water, ROOM_TEMPERATURE)), 0.5)
    if np.isnan(resistivity):
        run.settings.choose("fluids.salinity", SEA_WATER, Origin.DEFAULT, "sea water")
        return
    salinity = float(f"{1e6 * fluids.salinity_from_resistivity(resistivity):.2g}")
    # Provisional, so that it follows an Rw that the user edits.
    run.settings.choose("fluids.salinity", salinity, Origin.PICKED, "from Rw", provisional=True)


def _solid_modulus(run: Run, bound_water: Array, brine: Array) -> Array:
    volumes = run.volumes
    if not volumes:
        return np.full(len(run.depth), np.nan)
    moduli = np.empty((len(volumes), len(brine)))
    for at, (name, volume) in enumerate(volumes.items()):
        dry = run.minerals[name].bulk_modulus
        moduli[at] = wet_shale_modulus(dry, brine, bound_water, volume) if name == "shale" else dry
    return hill_average(np.array(list(volumes.values())), moduli)
