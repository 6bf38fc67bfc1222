"""The tracks that check the volumes against the logs, and those of the rock's other properties."""

from dataclasses import replace

from petro.drawing.layers import Dots, Fill, Layer
from petro.drawing.scales import Scale
from petro.drawing.style import BLUE, GREY, INK, ORANGE, PURPLE, RED
from petro.drawing.tracks import Track
from petro.studies.interpret.report.input_tracks import density_neutron_scales, slowness_scale
from petro.studies.interpret.report.result_tracks import named
from petro.studies.interpret.report.view import View

POOR_FIT = 2.0


def model_track(view: View, name: str) -> Track:
    """A log under the one that the solved volumes would give."""
    density, neutron = density_neutron_scales(view)
    title, scale = {
        "RHOB": ("Density", density),
        "NPHI": ("Neutron", neutron),
        "DT": ("Sonic", slowness_scale(view)),
        "PEF": ("PEF", view.scale("PEF", Scale(0, 20))),
    }[name]
    model = named("Model", view.lines(f"{name}_MODEL", scale, RED, width=0.12))
    return Track(title, model and [*view.lines(name, scale, INK, width=0.16), *model], 19)


def misfit_track(view: View) -> Track:
    scale = view.scale("MISFIT")
    layers: list[Layer] = []
    for misfit in view.lines("MISFIT", scale, GREY, width=0.12):
        poor = Fill(POOR_FIT, misfit, scale, RED, "Poor", crossover=True)
        layers += [poor, replace(misfit, unit="σ")]
    return Track("Misfit", layers, 13)


def conductivity_track(view: View) -> Track:
    scale = view.scale("TC", Scale(0, 8))
    layers: list[Layer] = []
    if "TC_LOW" in view:
        layers.append(Fill(view["TC_LOW"], view["TC_HIGH"], scale, ORANGE, "Bounds", 0.4))
    layers += view.lines("TC", scale, INK, width=0.13)
    tests = None
    if "thermal_tests" in view.run.findings:
        from petro.studies.interpret.steps.heat.conductivity_tests import ThermalTests

        tests = view.run.finding(ThermalTests)
    if tests and view.holds(tests.depth, tests.conductivity):
        depth = view.in_unit(tests.depth)
        layers.append(
            Dots("Test", depth, tests.conductivity, scale, BLUE, 1.4, tests.low, tests.high)
        )
    return Track("Conductivity", layers, 21)


def salinity_track(view: View) -> Track:
    return Track("Salinity", view.lines("SALINITY", view.scale("SALINITY"), BLUE), 17)


def heat_capacity_track(view: View) -> Track:
    lines = view.lines("HEAT_CAPACITY", view.scale("HEAT_CAPACITY"), PURPLE, width=0.13)
    return Track("Heat capacity", named("ρc", lines), 19)


def temperature_track(view: View) -> Track:
    """Only where it was logged, but for a water well: an assumed gradient is no log."""
    if "TEMP" not in view and not view.is_water_well:
        return Track("Temperature", [])
    scale = view.given_scale("TEMP", "FTEMP") or Scale.around(
        view.reference("TEMP"), view.reference("FTEMP")
    )
    lines = [*view.lines("FTEMP", scale, GREY, "dashed"), *view.lines("TEMP", scale, RED)]
    return Track("Temperature", lines, 17)
