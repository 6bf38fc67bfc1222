"""All that is needed to repeat the sums by hand: the picks, the responses and the cut-offs."""

from typing import Any

import numpy as np

from petro.drawing.document import Block, Heading, Paragraph, Table
from petro.drawing.style import fixed, significant
from petro.lithology.parameters import CLASTIC_GRAIN_DENSITY, FLUID_DENSITY
from petro.lithology.porosity import SHALE_ABSORPTION
from petro.reservoir.pay import DRAINED, EASED
from petro.reservoir.shale import OPEN_POROSITY
from petro.studies.interpret.pick_table import COLUMNS, pick_rows
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.rock.volumes import ToolResponses

_PICKS = {
    "SHALE_METHOD": "VSH\nfrom",
    "GAMMA_CLEAN": "GR\nclean",
    "GAMMA_SHALE": "GR\nshale",
    "SP_CLEAN": "SP\nclean",
    "SP_SHALE": "SP\nshale",
    "HYDROGEN_CLEAN": "H\nclean",
    "DELAY_CLEAN": "Delay\nclean",
    "RESISTIVITY_CONTRAST": "Rt\ncontrast",
    "NEUTRON_WEIGHT": "H\nweight",
    "SHALE_DENSITY": "RHOB\nshale",
    "SHALE_GRAIN_DENSITY": "Grains\nshale",
    "SHALE_NEUTRON": "NPHI\nshale",
    "SHALE_SLOWNESS": "DT\nshale",
    "SHALE_RESISTIVITY": "RT\nshale",
    "MINERALS": "Minerals",
    "RW": "Rw",
    "RW_TEMPERATURE": "Rw at\n°C",
}
# Picks that only some rock needs, with the curve that shows where.
_RARE_PICKS = {
    "LEAN_RESISTIVITY": ("RT\nlean shale", "TOC"),
    "LEAN_SLOWNESS": ("DT\nlean shale", "TOC"),
    "LEAN_DENSITY": ("RHOB\nlean shale", "TOC"),
    "SAND_POROSITY": ("PHIT of clean sand\nfor laminae", "V_LAMINAR"),
    "ROCK_FABRIC": ("Rock fabric\nof carbonate", "carbonate"),
}
_BY_ZONE = {
    "A": "a",
    "M": "m",
    "N": "n",
    "CUT_SHALE": "VSH\nat most",
    "CUT_POROSITY": "PHIE\nat least",
    "CUT_PERMEABILITY": "PERM\nat least",
    "CUT_SAND_PERMEABILITY": "In sand\nat least",
    "CUT_SATURATION": "SW\nat most",
}
_MEANS = {"PERM": "Arithmetic", "PERM_GEOMETRIC": "Geometric", "PERM_HARMONIC": "Harmonic"}
_SHORT = {"quartz": "qtz", "calcite": "cal", "dolomite": "dol", "neutron_density": "N–D"}
_SUMS = {
    "minerals": "VSH is the mean of the gamma index and the index of H = (NPHI − Φd)/(1 − Φd), "
    f"with Φd = ({CLASTIC_GRAIN_DENSITY:g} − RHOB)/{CLASTIC_GRAIN_DENSITY - FLUID_DENSITY:g} "
    f"up to {OPEN_POROSITY:g}. Each porosity log gives Φ = (log − matrix − VSH "
    "(shale − matrix))/(water − matrix); their mean has the weights ((water − matrix)/error)². "
    "PHIT is that mean, corrected for the hydrocarbon BVRH, plus VSH × the shale's porosity.",
    "density": "PHIT = (matrix − RHOB)/(matrix − water), and PHIE = PHIT − VSH × that of shale.",
}

LISTED = {COLUMNS[name] for name in (*_PICKS, *_RARE_PICKS, *_BY_ZONE)} - {"shale.method"}
"""The recipe keys that this page prints."""


def blocks(run: Run) -> list[Block]:
    rows = pick_rows(run)
    if "VSH" not in run.curves and "PHIT" not in run.curves:
        return []
    text = _SUMS.get(run.settings.get("lithology.method"), "")
    note = f"In standard units, as in picks.csv. * Not petro's pick. ~ It varies. {text}"
    return [
        Heading("The table of picks"),
        _picks(run, rows),
        Paragraph(note, small=True),
        *_rare_picks(run, rows),
        *_responses(run),
        *_cut_offs(run, rows),
    ]


def _cell(row: dict[str, Any], name: str) -> str:
    value = row[name]
    if isinstance(value, str):
        text = " ".join(_SHORT.get(word, word) for word in value.split())
    else:
        text = significant(value, 5)
    return "~" * (name in row["TRENDS"].split()) + text + "*" * (name in row["GIVEN"].split())


def _picks(run: Run, rows: list[dict[str, Any]]) -> Table:
    names = [name for name in _PICKS if name in rows[0]]
    if all(row.get("SHALE_METHOD") == "auto" for row in rows):
        names.remove("SHALE_METHOD")
    header = ["No.", f"Top\n{run.well.depth_unit}", *(_PICKS[name] for name in names)]
    cells = [
        [str(row["INTERVAL"]), fixed(row["TOP"], 1), *(_cell(row, name) for name in names)]
        for row in rows
    ]
    return Table(header, cells)


def _rare_picks(run: Run, rows: list[dict[str, Any]]) -> list[Block]:
    carbonate = np.isin(
        run.lithology if run.lithology is not None else "", ("limestone", "dolomite")
    )
    needs = {
        "TOC": np.isfinite(run.curve("TOC")),
        "V_LAMINAR": run.curve("V_LAMINAR") > 0,
        "carbonate": carbonate & run.flag("NET"),
    }
    names = [name for name, (_, at) in _RARE_PICKS.items() if name in rows[0] and needs[at].any()]
    cells = [
        [_cell(row, name) * bool(needs[_RARE_PICKS[name][1]][one.rows].any()) for name in names]
        for row, one in zip(rows, run.intervals, strict=True)
    ]
    listed = [[str(number + 1), *row] for number, row in enumerate(cells) if any(row)]
    return [Table(["No.", *(_RARE_PICKS[name][0] for name in names)], listed)] if listed else []


def _responses(run: Run) -> list[Block]:
    found = run.finding(ToolResponses)
    if found is None:
        return []
    errors = (f"lithology.{log}_error" for log in ("density", "neutron", "slowness", "absorption"))
    listed = found.responses | {"error of the log": np.array([*map(run.settings.get, errors)])}
    rows = [[name.capitalize(), *(significant(v, 4) for v in row)] for name, row in listed.items()]
    header = ["Response", "RHOB\ng/cm³", "NPHI\nv/v", "DT\nµs/ft", "U\nb/cm³"]
    length = run.settings.get("lithology.resolution")
    text = (
        f"RHOB, NPHI and PEF are first averaged over {length:g} m. U = PEF × RHOB, and that of dry "
        f"shale is {SHALE_ABSORPTION:g}. In bad hole RHOB and PEF are left out."
    )
    return [Table(header, rows), Paragraph(text, small=True)]


def _cut_offs(run: Run, rows: list[dict[str, Any]]) -> list[Block]:
    if "NET" not in run.curves:
        return []
    names = [name for name in _BY_ZONE if name in rows[0]]
    first = {row["ZONE"]: row for row in reversed(rows)}
    unit = run.well.depth_unit
    header = ["Zone", *(_BY_ZONE[name] for name in names), *(f"{n}\nmD" for n in _MEANS.values())]
    cells = [
        [zone["ZONE"]]
        + [_cell(first[zone["ZONE"]], name) for name in names]
        + [significant(zone[name], 2) for name in _MEANS]
        + [significant(zone["PERM"] * zone["NET"], 2)]
        for zone in run.zone_table
    ]
    text = "CUT_OFF in curves.csv says which cut-off each sample fails. The means are those in net."
    if "CUT_SAND_PERMEABILITY" in names:
        text += (
            f" The permeability cut-off in sand is divided by {1 / EASED:.0f} in gas, and where SW "
            f"is under {DRAINED:g}."
        )
    return [
        Heading("Cut-offs and permeability by zone", 2),
        Table([*header, f"kh\nmD·{unit}"], cells, "w" + "r" * len(header)),
        Paragraph(text, small=True),
    ]
