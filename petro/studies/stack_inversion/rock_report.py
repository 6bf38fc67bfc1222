"""The pages on the classes of rock and on porosity."""

from typing import Any

import numpy as np

from petro.drawing.chart import Axis, Chart
from petro.drawing.document import Block, Column, Heading, Paragraph, Picture, Row, Table
from petro.drawing.style import BLUE, GREY, fixed, percent
from petro.seismic.rock_classes import CLASSES, UNKNOWN
from petro.studies.model.pictures import Section
from petro.studies.stack_inversion.outputs import PROBABILITY, class_title, describe
from petro.studies.stack_inversion.rock_findings import well_truth
from petro.studies.stack_inversion.study import StackStudy

_CONFUSION = "Samples of each class, by the class that was found most probable. HC is hydrocarbon."


def rock_blocks(study: StackStudy, section: Section, results: dict[str, Any]) -> list[Block]:
    if not (rock := results["rock"]):
        return []
    nothing = np.full(len(study.times), UNKNOWN), study.times * np.nan
    truths = [well_truth(study, well) or nothing for well in study.wells]
    blocks: list[Block] = [Heading("Rock")]
    for name in sorted(rock["priors"], key=lambda name: not name.startswith("hydrocarbon")):
        if name.startswith(("hydrocarbon", "brine")):
            logs = [
                np.where(labels == UNKNOWN, np.nan, labels == CLASSES.index(name))
                for labels, _ in truths
            ]
            values, caption = study.sections[PROBABILITY + name], "The wells show their own class."
            blocks.append(section.rock(values, logs, describe(PROBABILITY + name), caption, (0, 1)))
    porosity = study.sections["porosity"]
    caption = "Shale counts too, so this is lower than the porosity of the sand."
    blocks.append(
        section.rock(
            porosity,
            [log for _, log in truths],
            "Effective porosity",
            caption,
            (0, float(porosity.max())),
        )
    )
    return [*blocks, *_classes(rock), *_trial(rock["left_out"], results["wells"])]


def _classes(rock: dict[str, Any]) -> list[Block]:
    names = list(rock["priors"])
    overlaps = {frozenset(pair["classes"]): pair["overlap"] for pair in rock["overlaps"]}
    rows = [
        [
            class_title(name).capitalize(),
            percent(prior),
            *(percent(overlaps.get(frozenset([name, other]))) for other in names),
        ]
        for name, prior in rock["priors"].items()
    ]
    note = (
        "Prior is the share expected before the seismic is seen. Two classes that overlap by 100 % "
        "look alike after inversion, and at 0 % they are never confused. Reservoirs were filled "
        f"with {' and '.join(rock['hydrocarbons'])} by fluid substitution."
    )
    header = ["Class", "Prior", *(f"Overlap with\n{class_title(name)}" for name in names)]
    return [
        Heading("Can the classes be separated?", 2),
        Table(header, rows),
        Paragraph(note, small=True),
    ]


def _trial(trial: dict[str, Any] | None, wells: list[dict[str, Any]]) -> list[Block]:
    if not trial:
        return []
    forms: dict[str, Any] = {
        "WRONG_CLASS": percent,
        "HYDROCARBON_FOUND": str,
        "HYDROCARBON_FALSE": str,
        "POROSITY_RMS": lambda value: fixed(value, 3),
    }
    rows = [
        [
            well["WELL"] + ", blind" * well["BLIND"],
            str(well["HYDROCARBON_SAMPLES"]),
            *(
                f"{form(well[name + '_INVERTED'])} ({form(well[name + '_MODEL'])})"
                for name, form in forms.items()
            ),
        ]
        for well in wells
        if well["HYDROCARBON_SAMPLES"] is not None
    ]
    header = [
        "Well",
        "Hydrocarbon\nsamples",
        "Wrong class",
        "Hydrocarbon\nfound",
        "Hydrocarbon\nfalse",
        "Porosity\nrms error",
    ]
    names = [row["CLASS_LOG"] for row in trial["confusion"]]
    confusion = Table(
        [
            "In the logs",
            *(
                class_title(name).capitalize().replace(" ", "\n").replace("Hydrocarbon", "HC")
                for name in names
            ),
        ],
        [
            [
                class_title(row["CLASS_LOG"]).capitalize(),
                *(str(row[name.upper()]) for name in names),
            ]
            for row in trial["confusion"]
        ],
    )
    chart = Chart(
        Axis("Stated probability", (0, 1)), Axis("Share that came true", (0, 1)), height=55
    )
    chart.line([0, 1], [0, 1], GREY)
    stated, observed = (
        [row[name] for row in trial["reliability"]] for name in ("stated", "observed")
    )
    chart.line(stated, observed, BLUE)
    state, gap = (
        "calibrated" if trial["calibrated"] else "not calibrated",
        trial["calibration_error"],
    )
    verdict = f"The probabilities are {state}: the mean gap is {gap:.2f}."
    return [
        Heading("Rock at wells left out", 2),
        Table(header, rows, "wrrrrr"),
        Paragraph("In brackets: from the initial model alone, without the inversion.", small=True),
        Row([Column([confusion, Paragraph(_CONFUSION, small=True)]), Picture(chart, verdict)]),
    ]
