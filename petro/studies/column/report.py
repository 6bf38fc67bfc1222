"""The reflections of a reservoir, as a table and as curves."""

import numpy as np

from petro.drawing.chart import Axis, Chart
from petro.drawing.document import Picture, Table
from petro.drawing.scales import Scale
from petro.drawing.shapes import Dash
from petro.drawing.style import BLUE, FLUID_COLOURS, INK, MISSING, fixed
from petro.seismic.reflectivity import zoeppritz_pp
from petro.studies.column.cases import IN_SITU
from petro.studies.column.reflections import Reflection

COLOURS = {IN_SITU: INK, **FLUID_COLOURS, "brine": BLUE}
DASHES: dict[str, Dash] = {IN_SITU: "dotted", "brine": "solid", "oil": "dashed", "gas": "solid"}
ANGLE_AXIS = "Angle of incidence, °"


def reflection_table(reflections: list[Reflection], named: bool = False) -> Table:
    """With ``named``, the first column is the reservoir."""
    header = [
        "At", "Fluid", "Vp\nm/s", "Vs\nm/s", "Density\ng/cm³", "Intercept\nP", "Gradient\nG",
        "Crossover\n°", "Class",
    ]  # fmt: skip
    rows = []
    for one in reflections:
        vp, vs, density = map(float, one.lower if one.side == "top" else one.upper)
        intercept, gradient, crossover = map(float, one.response[:3])
        rock = fixed(vp, 0), fixed(vs, 0), fixed(density, 2)
        response = fixed(intercept, 3), fixed(gradient, 3), fixed(crossover, 0)
        cells = [one.side, one.fluid, *rock, *response, one.avo_class or MISSING]
        rows.append([one.reservoir.name] * named + cells)
    return Table(["Reservoir"] * named + header, rows, align="w" * named + "llrrrrrrr")


def curve_pictures(reflections: list[Reflection], largest_angle: float) -> list[Picture]:
    """The top and the base, on one scale."""
    angles = np.linspace(0, largest_angle, 121)
    curves = [zoeppritz_pp(one.upper, one.lower, angles).real for one in reflections]
    scale = Scale.around(-0.02, 0.02, *curves)
    pictures = []
    for side in dict.fromkeys(one.side for one in reflections):
        amplitude = Axis("P–P reflection coefficient", (scale.start, scale.end))
        chart = Chart(Axis(ANGLE_AXIS, (0, largest_angle)), amplitude, height=66)
        chart.level(y=0, dash="solid")
        pairs = [pair for pair in zip(reflections, curves, strict=True) if pair[0].side == side]
        for one, curve in pairs[1:] + pairs[:1]:
            chart.line(angles, curve, COLOURS[one.fluid], one.fluid, DASHES[one.fluid], 0.4)
        past = any(one.response.critical < largest_angle for one, _ in pairs)
        remark = " Past the critical angle this is the real part." * past
        pictures.append(Picture(chart, f"The {side} of the reservoir, by Zoeppritz.{remark}"))
    return pictures
