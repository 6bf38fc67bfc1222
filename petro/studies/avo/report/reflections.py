"""The intercept–gradient plot, and the approximations compared with the exact curve."""

import numpy as np

from petro.base.arrays import Array
from petro.drawing.chart import Axis, Chart
from petro.drawing.document import Picture
from petro.drawing.scales import Scale
from petro.drawing.style import BLUE, INK, ORANGE, PURPLE, SKY, YELLOW
from petro.seismic.approximations import aki_richards, shuey, smith_gidlow
from petro.seismic.avo_class import NEAR_ZERO
from petro.seismic.reflectivity import zoeppritz, zoeppritz_pp
from petro.studies.column.reflections import Reflection
from petro.studies.column.report import ANGLE_AXIS, COLOURS

CLASSES = {
    "1": "hard, dims with angle",
    "2": "faint, falls with angle",
    "3": "soft, brightens with angle",
    "4": "soft, dims with angle",
    "": "hard or faint, rises with angle",
}


def intercept_gradient(main: list[Reflection], background: tuple[Array, Array]) -> Picture:
    """The reservoir's interfaces among all the model's, on the classes of a top."""
    intercept, gradient = background
    wide = Scale.around(0.1, *(1.3 * abs(one.response.intercept) for one in main)).end
    tall = Scale.around(0.2, *(1.3 * abs(one.response.gradient) for one in main)).end
    chart = Chart(Axis("Intercept P", (-wide, wide)), Axis("Gradient G", (-tall, tall)), height=66)
    fields = {
        "1": ((NEAR_ZERO, wide), (-tall, 0), SKY),
        "2": ((-NEAR_ZERO, NEAR_ZERO), (-tall, 0), YELLOW),
        "3": ((-wide, -NEAR_ZERO), (-tall, 0), ORANGE),
        "4": ((-wide, -NEAR_ZERO), (0, tall), PURPLE),
    }
    for name, (across, up, colour) in fields.items():
        chart.bars(across, up, colour, f"Class {name}", 0.4)
    chart.points(intercept, gradient, INK, "Other interfaces", 0.6)
    for one in main:
        name = one.fluid if one.side == "top" else f"{one.fluid}, base"
        chart.mark(
            float(one.response.intercept), float(one.response.gradient), name, COLOURS[one.fluid]
        )
    return Picture(
        chart, "Intercept and gradient. The classes are those of a top; a base lies opposite."
    )


def exact_and_approximate(one: Reflection) -> list[Picture]:
    """One interface: the approximations where they matter, and the exact waves to 90°."""
    pair, angles = (one.upper, one.lower), np.linspace(0, 45, 91)
    angles = angles[~(angles > 0.95 * one.response.critical)]
    near = Chart(Axis(ANGLE_AXIS, (0, 45)), Axis("P–P reflection coefficient"), height=66)
    near.line(angles, zoeppritz_pp(*pair, angles).real, INK, "Zoeppritz", width=0.5)
    near.line(angles, aki_richards(*pair, angles), BLUE, "Aki–Richards", "dashed")
    near.line(angles, shuey(*pair, angles), ORANGE, "Shuey")
    near.line(angles, smith_gidlow(*pair, angles), PURPLE, "Smith–Gidlow", "dotted", 0.4)
    angles = np.linspace(0, 90, 361)
    waves = zoeppritz(*pair, angles)
    ticks = {float(angle): str(angle) for angle in range(0, 91, 15)}
    wide = Chart(Axis(ANGLE_AXIS, (0, 90), ticks=ticks), Axis("", (0, 1.05)), height=66)
    wide.line(angles, np.abs(waves.reflected_p), INK, "|P–P|", width=0.4)
    wide.line(angles, np.abs(waves.reflected_s), BLUE, "|P–S|", width=0.4)
    phase = np.abs(np.angle(waves.reflected_p)) / np.pi
    wide.line(angles, phase, ORANGE, "P–P phase ÷ 180°", "dashed")
    return [
        Picture(near, f"The {one.side}, in situ: three approximations and the exact curve."),
        Picture(wide, f"The {one.side}, in situ, at all angles, with the converted wave."),
    ]
