"""The report of ``petro decay``."""

from pathlib import Path

import numpy as np

from petro.drawing.document import Block, Heading, Headlines, Paragraph, Row, Table
from petro.drawing.style import significant
from petro.relaxation.flags import MEANINGS
from petro.studies.common.pdf import save_short_report
from petro.studies.decay import charts
from petro.studies.decay.headings import describe_measure
from petro.studies.decay.study import Study

MOST_DRAWN = 3
MOST_LISTED = 12
_SUBTITLES = {
    "nmr": "T2 distributions from NMR echoes",
    "ip": "Time constants of induced polarisation",
    "other": "Spectra of time constants",
}
_HEADLINES = (
    "TOTAL",
    "LOG_MEAN_MS",
    "VOLUME_ML",
    "CHARGEABILITY",
    "STORED_CHARGE",
    "RESOLUTION_DECADES",
)
_METHOD = (
    "The method is Turai's (1981): each decay is fitted with a sum of exponentials, none of them "
    "negative. The noisier the decay, the more its spectrum is smoothed. The resolution is the "
    "width over which a sharp line at the log mean would be spread: no narrower shape is real. The "
    "error of the total is one standard deviation, from the noise alone."
)


def write_report(path: Path, study: Study) -> None:
    blocks = [
        *_overview(study),
        *(block for row, why in _drawn(study).items() for block in _decay_blocks(study, row, why)),
        Paragraph(_METHOD, small=True),
    ]
    title, subtitle = study.record.name, _SUBTITLES[study.kind]
    headlines = _headlines(study) if study.sound.any() else None
    save_short_report(path, title, subtitle, headlines, blocks, study.settings, study.notes)


def _headlines(study: Study) -> Headlines:
    medians, count = study.results()["median"], int(study.sound.sum())
    items = []
    for name in (name for name in _HEADLINES if name in study.measures):
        label, unit = describe_measure(name, study.record.unit)
        detail = [unit, f"median of {count}" * (len(study.sound) > 1)]
        digits = 2 if name == "RESOLUTION_DECADES" else 3
        value = significant(medians[name.lower()], digits)
        items.append((label, value, ", ".join(filter(None, detail))))
    return Headlines(items)


def _overview(study: Study) -> list[Block]:
    count, depth = len(study.sound), study.record.depth_column
    if count <= MOST_LISTED:
        return [_table(study)]
    if not study.sound.any():
        return []
    return [charts.log_picture(study, depth if depth and charts.is_log(study, depth) else None)]


def _table(study: Study) -> Table:
    names = [name for name in study.measures if name not in ("RESOLUTION_DECADES", "DRIFT")]
    headings = ["\n".join(describe_measure(name, study.record.unit)).strip() for name in names]
    rows = [
        [_name(study, row), *(significant(study.measures[name][row]) for name in names), flag]
        for row, flag in enumerate(study.spectrum.flag.tolist())
    ]
    return Table(["Decay", *headings, "Flag"], rows, align=f"w{'r' * len(names)}l")


def _name(study: Study, row: int) -> str:
    cells = [column[row] for column in study.record.labels.values()]
    text = " ".join(cell if isinstance(cell, str) else significant(cell, 7) for cell in cells)
    if depth := study.record.depth_column:
        return f"{text} {depth.partition('_')[2].lower()}".strip()
    return text or str(row + 1)


def _drawn(study: Study) -> dict[int, str]:
    """The rows to draw, each with the reason for it."""
    if len(study.sound) <= MOST_DRAWN:
        return dict.fromkeys(range(len(study.sound)), "")
    rows = np.flatnonzero(study.sound)
    rows = rows[np.argsort(study.spectrum.log_mean[rows])]
    reasons = {0.1: "a short log mean", 0.5: "the usual log mean", 0.9: "a long log mean"}
    drawn = {int(rows[int(at * len(rows))]): why for at, why in reasons.items() if len(rows)}
    flagged = np.flatnonzero(~study.sound & np.isfinite(study.spectrum.misfit))
    return drawn | {int(row): "one of the flagged" for row in flagged[:1]}


def _decay_blocks(study: Study, row: int, why: str) -> list[Block]:
    flag = study.spectrum.flag[row]
    title = _name(study, row) + f": {why}" * bool(why) + (f" ({MEANINGS[flag]})" if flag else "")
    if not np.isfinite(study.spectrum.misfit[row]):
        return []
    pictures = [charts.fit_picture, charts.residual_picture, charts.spectrum_picture][
        : 3 - bool(flag)
    ]
    heading = [Heading(title, 2)] if len(study.sound) > 1 else []
    if not heading and not flag:
        wide = charts.spectrum_picture(study, row, charts.WIDE)
        return [wide, Row([draw(study, row, charts.HALF) for draw in pictures[:2]])]
    return [*heading, Row([draw(study, row, charts.THIRD) for draw in pictures], 3)]
