"""The thermal conductivity log, from the solved volumes and their fluids.

Few wells have measurements or a heat flow, so those modules are imported only for them.
"""

import numpy as np

from petro.base.arrays import Array, sample_edges
from petro.base.errors import PetroError
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.pay import table_rows
from petro.studies.interpret.steps.heat.temperature import FormationTemperature
from petro.studies.interpret.steps.own import is_own, own_result
from petro.thermal import from_logs, mixture
from petro.thermal.mixture import ROOM_TEMPERATURE

STAGE = "conductivity"


def add_conductivity(run: Run) -> None:
    """Make TC with its bounds and zone means, compare it with measurements, and find heat flow."""
    curves, scale = np.full((3, len(run.depth)), np.nan), 1.0
    if run.volumes and "PHIE" in run.curves:
        rock = *solid_volumes(run), _component_table(run)
        curves = _from_volumes(run, *rock)
        if run.core is not None:
            from petro.studies.interpret.steps.heat.conductivity_tests import compare_plugs

            scale = compare_plugs(run, *rock)
    known, own = run.along("conductivity.value"), is_own(run, "TC")
    is_known = np.isfinite(known)
    np.copyto(curves, np.nan, where=is_known)
    if run.settings.get("conductivity.tests"):
        from petro.studies.interpret.steps.heat.conductivity_tests import compare_tests

        scale *= compare_tests(run, scale * curves[0])
    curves *= scale
    curves[0] = own_result(run, "TC", np.where(is_known, known, curves[0]))
    np.copyto(curves[1:], np.nan, where=own)
    for name, curve in zip(("TC", "TC_LOW", "TC_HIGH"), curves, strict=True):
        if np.isfinite(curve).any():
            run.curves[name] = curve
    if "TC" in run.curves:
        _add_zone_means(run)
    else:
        run.notes.inform(STAGE, "There is no thermal conductivity: it needs the rock's volumes.")
    found = run.finding(FormationTemperature)
    # The header's temperature gives only a rough heat flow, which few but geothermal users want.
    wants_rough = run.settings.recipe.aquifer.enabled
    if found is not None and (found.source != "gradient" or (found.readings and wants_rough)):
        from petro.studies.interpret.steps.heat.heat_flow import add_heat_flow

        add_heat_flow(run, found, is_known | own | (scale != 1))


def solid_volumes(run: Run) -> tuple[dict[str, Array], Array]:
    """The solids, with the shale dry, and the total porosity."""
    return from_logs.dry_solids(run.volumes, run.curve("PHIT"), run.curve("PHIE"))


def _from_volumes(
    run: Run, solids: dict[str, Array], porosity: Array, table: dict[str, float]
) -> Array:
    """The geometric mean, and the lower and upper bounds."""
    temperature = np.full(len(run.depth), ROOM_TEMPERATURE)
    if run.settings.get("conductivity.temperature_correction"):
        temperature = run.curve("FTEMP")
    saturation = run.curve("SW")
    if np.any(np.isnan(saturation) & np.isfinite(porosity)):
        text = "Where saturation is unknown, thermal conductivity is that of water-filled rock."
        run.notes.inform(STAGE, text)
    gas = run.flag("GAS")
    return from_logs.conductivity_log(solids, porosity, saturation, gas, temperature, table)


def _component_table(run: Run) -> dict[str, float]:
    table = {name: mineral.conductivity for name, mineral in run.minerals.items()}
    table |= {"oil": mixture.OIL_CONDUCTIVITY, "gas": mixture.GAS_CONDUCTIVITY}
    names = {name.lower(): name for name in table}
    for name, value in run.settings.get("conductivity.components").items():
        if name.lower() not in names:
            raise PetroError(
                f"conductivity.components names {name!r}, which is no component.",
                f"Choose from: {', '.join(table)}.",
            )
        table[names[name.lower()]] = value
    return table


def _add_zone_means(run: Run) -> None:
    top, base = sample_edges(run.depth)
    thickness = (base - top) * _steepness(run)
    for rows, row in table_rows(run):
        row["TC_MEAN"] = mixture.series_conductivity(run.curves["TC"][rows], thickness[rows])


def _steepness(run: Run) -> Array | float:
    """Vertical metres for each metre along the hole."""
    if "TVD" not in run.curves or len(run.depth) < 2:
        return 1.0
    return np.abs(np.gradient(run.vertical_depth, run.depth))
