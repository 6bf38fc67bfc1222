"""The Pickett plot, for the report and for the interactive page."""

from dataclasses import dataclass

import numpy as np

from petro.base.arrays import Array, Mask, quantile
from petro.drawing.chart import Axis, Chart
from petro.drawing.style import BLUE, GREY, RED, RULE, SKY
from petro.reservoir.saturation import Archie
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.water import (
    WaterResistivity,
    rock_exponents,
    true_resistivity,
)

_POROSITY = np.array([0.02, 0.5])
_LABELLED_POROSITY = 0.42
_SATURATIONS = (0.5, 0.25, 0.1)


@dataclass(frozen=True)
class WaterLine:
    """The median Rw, at formation temperature, and the median exponents of some rock."""

    resistivity: float
    a: float
    m: float
    n: float

    @classmethod
    def of(cls, run: Run, rows: Mask) -> "WaterLine":
        rock = rock_exponents(run)
        curves = run.curve("RW"), rock.a, rock.m, rock.n
        return cls(*(quantile(np.broadcast_to(values, rows.shape)[rows], 0.5) for values in curves))

    def at(self, porosity: Array | float) -> Array:
        """The resistivity of wet rock."""
        return self.resistivity * Archie(self.a, self.m).formation_factor(porosity)


def pickett_chart(run: Run, water: WaterResistivity, line: WaterLine, shown: Mask) -> Chart:
    # One water line can serve all the rock only once every reading is brought to one Rw.
    resistivity = true_resistivity(run) * line.resistivity / run.curve("RW")
    porosity, wet_line = run.curve("PHIT"), line.at(_POROSITY)
    shown = shown & (resistivity > 0) & (porosity > 0)
    lowest = 10 ** np.floor(np.log10(np.fmin(wet_line[-1], quantile(resistivity[shown], 0.01))))
    highest = np.fmax(1000 * lowest, 10 ** np.ceil(np.log10(quantile(resistivity[shown], 0.995))))
    chart = Chart(
        Axis(
            "Deep resistivity, scaled to the median Rw, ohm·m", (lowest, highest), logarithmic=True
        ),
        Axis("Total porosity, v/v", (_POROSITY[0], _POROSITY[1]), logarithmic=True),
    )
    add_fluid_clouds(chart, run, water, resistivity, porosity, shown)
    chart.line(wet_line, _POROSITY, BLUE, "Water line", width=0.45)
    for saturation in _SATURATIONS:
        index = saturation**-line.n
        chart.line(wet_line * index, _POROSITY, GREY, dash="dashed", width=0.2)
        place = float(line.at(_LABELLED_POROSITY)) * index
        chart.text(place, _LABELLED_POROSITY, f"{100 * saturation:.0f} %", GREY)
    return chart


def add_fluid_clouds(
    chart: Chart, run: Run, water: WaterResistivity, x: Array, y: Array, shown: Mask
) -> None:
    pay = run.flag("PAY") & ~water.wet
    other = ~pay & ~water.wet
    for rows, colour, label in (
        (other & ~water.reservoir, RULE, "Shaly or tight"),
        (other & water.reservoir, GREY, "Other reservoir"),
        (water.wet, SKY, "Water leg"),
        (pay, RED, "Pay"),
    ):
        if (rows := rows & shown).any():
            chart.points(x[rows], y[rows], colour, label, 0.5, depth=run.depth[rows])
