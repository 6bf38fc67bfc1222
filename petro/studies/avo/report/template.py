"""The rock-physics template, the models that were fitted, and the what-if cases."""

import numpy as np

from petro.base.arrays import Array, divide
from petro.drawing.chart import Axis, Chart
from petro.drawing.document import Block, Heading, PageBreak, Paragraph, Picture, Row, Table
from petro.drawing.style import BLUE, GREY, INK, MISSING, ORANGE, PURPLE, RULE, fixed, percent
from petro.rockphysics.granular import CRITICAL_POROSITY, hashin_shtrikman_bounds
from petro.rockphysics.moduli import Rock
from petro.rockphysics.template import SAND_MODELS
from petro.studies.avo.report.gathers import time_window, what_if_pictures
from petro.studies.avo.study import AvoStudy
from petro.studies.avo.template import POROSITIES, Template, doubts
from petro.studies.column.report import COLOURS

_MODEL_COLOURS = dict(zip(SAND_MODELS, (ORANGE, PURPLE, INK), strict=True))


def blocks(study: AvoStudy) -> list[Block]:
    template = study.template
    if template is None:
        return [Heading("Rock physics"), Row([_template(study)])]
    rows = [
        [
            SAND_MODELS[fit.name].title.capitalize() + " (used)" * (fit is template.best),
            ", ".join(f"{name} {value:g}" for name, value in fit.parameters.items()),
            percent(fit.misfit, 1),
        ]
        for fit in template.fits
    ]
    text = (
        f"Fitted to the target's net rock at an effective pressure of {template.best.pressure:g} "
        f"MPa. The lines are drawn for its median shale volume, {template.usual_shale:g}. The "
        "best fit is no evidence of how much cement the rock holds."
    )
    hint = "--porosity and --shale model the same rock with more or less of either."
    return [
        PageBreak(),
        Heading("Rock physics"),
        Row([_template(study), _velocity_against_porosity(study, template)]),
        Table(["Model", "Parameters", "Mean error\nof Vp and Vs"], rows, align="llr"),
        Paragraph(" ".join([text, *doubts(template), *[hint] * (not study.what_ifs)]), small=True),
        *_what_if(study),
    ]


def _template(study: AvoStudy) -> Picture:
    profile, (top, base) = study.model.profile, time_window(study)
    time, logged = study.model.curve.time_at(profile.depth), study.model.run is not None
    target = study.template.fitted if study.template else np.zeros(len(time), dtype=bool)
    others = ~target & (((time >= top) & (time <= base)) | (not logged))
    pores, rock = profile.pores, profile.rock
    groups = {
        "Other rock": (others, RULE),
        "Brine": (target & ~pores.bearing, COLOURS["brine"]),
        "Oil": (target & pores.bearing & ~pores.gas, COLOURS["oil"]),
        "Gas": (target & pores.bearing & pores.gas, COLOURS["gas"]),
    }
    chart = Chart(Axis("Acoustic impedance, m/s·g/cm³"), Axis("Vp/Vs"), height=95)
    for label, (rows, colour) in groups.items():
        if rows.any():
            place = (rock.vp * rock.density)[rows], divide(rock.vp, rock.vs)[rows]
            chart.points(*place, colour, label, 0.55 if logged else 1.8, 0.6)
    if study.template is None:
        return Picture(chart, "Vp/Vs against impedance.")
    _draw_lines(chart, study.template)
    return Picture(chart, "The target's net rock in situ, on the template. Per cent is porosity.")


def _draw_lines(chart: Chart, template: Template) -> None:
    def place(porosity: Array, fluid: str, saturation: Array | float) -> tuple[Array, Array]:
        rock = template.best.rock(template.sand(porosity, fluid, saturation))
        return rock.vp * rock.density, rock.vp / rock.vs

    along, water = np.linspace(POROSITIES[0], POROSITIES[-1], 60), 1 - np.linspace(0, 1, 60) ** 3
    for porosity in POROSITIES:
        impedance, ratio = place(np.full(len(water), porosity), "gas", water)
        chart.line(impedance, ratio, GREY, width=0.2)
        chart.text(impedance[0], ratio[0], percent(porosity))
    chart.line(*place(along, "brine", 1.0), COLOURS["brine"], "Sw 1", width=0.4)
    chart.line(*place(along, "oil", 0.2), COLOURS["oil"], "Oil, Sw 0.2", "dashed", 0.4)
    chart.line(*place(along, "gas", 0.9), COLOURS["gas"], "Gas, Sw 0.9", "dotted", 0.4)
    chart.line(*place(along, "gas", 0.2), COLOURS["gas"], "Gas, Sw 0.2", width=0.4)


def _velocity_against_porosity(study: AvoStudy, template: Template) -> Picture:
    porosity = np.linspace(0.002, CRITICAL_POROSITY, 100)
    sand, rows = template.sand(porosity), template.fitted
    solid, density = template.best.solid(sand), template.best.rock(sand).density
    bounds = hashin_shtrikman_bounds(porosity, solid.bulk, solid.shear, sand.fluid.modulus)
    chart = Chart(
        Axis("Effective porosity, v/v", (0, CRITICAL_POROSITY)), Axis("Vp, m/s"), height=95
    )
    for bound in bounds:
        velocity = Rock.from_moduli(bound.bulk, bound.shear, density).vp
        chart.line(porosity, velocity, GREY, "Hashin–Shtrikman bounds", "dotted")
    place = study.model.profile.pores.porosity[rows], study.cases["brine"].vp[rows]
    chart.points(*place, BLUE, "Target", 0.55 if study.model.run else 1.8, 0.6)
    for fit in template.fits:
        label, width = (
            SAND_MODELS[fit.name].title.capitalize(),
            0.5 if fit is template.best else 0.25,
        )
        chart.line(porosity, fit.rock(sand).vp, _MODEL_COLOURS[fit.name], label, width=width)
    return Picture(chart, "The same rock with brine in its pores, and the three fitted models.")


def _what_if(study: AvoStudy) -> list[Block]:
    if not study.what_ifs:
        return []
    cases = [("As logged", MISSING, MISSING, study.reflections)]
    cases += [
        (one.name, fixed(one.porosity), fixed(one.shale), one.reflections) for one in study.what_ifs
    ]
    rows = [
        [name, porosity, shale]
        + [
            f"{float(one.response.intercept):+.3f}, {float(one.response.gradient):+.2f}, "
            f"{one.avo_class or MISSING}"
            for one in reflections
            if one.reservoir == study.main and one.side == "top"
        ]
        for name, porosity, shale, reflections in cases
    ]
    header = ["Change", "Mean\nPHIE", "Mean\nVSH"]
    header += [f"{fluid.capitalize()}\nP, G, class" for fluid in study.cases]
    has_top = len(rows[0]) == len(header)
    return [
        Heading("What if the rock were different"),
        *[Table(header, rows)] * has_top,
        Paragraph(
            "The logs of the target's net rock change as much as the fitted model does. Shale "
            "takes the place of grains and pores alike. what_if.csv has every top and base.",
            small=True,
        ),
        *what_if_pictures(study),
    ]
