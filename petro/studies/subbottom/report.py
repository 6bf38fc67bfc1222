"""The report of ``petro subbottom``."""

from pathlib import Path
from typing import Any

import numpy as np

from petro.base.arrays import Array
from petro.drawing.chart import Axis, Chart
from petro.drawing.document import Block, Heading, Headlines, Paragraph, Picture, Row, Table
from petro.drawing.style import (
    BLUE,
    FULL_WIDTH,
    GREY,
    INK,
    RED,
    WHITE,
    fixed,
    report_figure,
    significant,
)
from petro.seismic.single_channel.ringing import BottomWavelet
from petro.studies.common.pdf import save_short_report
from petro.studies.subbottom.borehole import Borehole
from petro.studies.subbottom.findings import describe
from petro.studies.subbottom.passes import Swell
from petro.studies.subbottom.study import Study

_MOST_TRACES, _CLOSE_UP, _MOST_TOPS = 1500, 400, 20
_TIME = "Two-way time, ms"


class _Preview:
    """Some of the traces, before and after."""

    def __init__(self, numbers: range, samples: int) -> None:
        self.numbers = np.array(numbers)
        self.before, self.after = np.zeros((2, len(numbers), samples), np.float32)

    def add(self, rows: slice, recorded: Array, cleaned: Array) -> None:
        mine = (self.numbers >= rows.start) & (self.numbers < rows.stop)
        theirs = self.numbers[mine] - rows.start
        self.before[mine], self.after[mine] = recorded[theirs], cleaned[theirs]


class Previews:
    """The whole line, thinned, and a close-up; both are gathered while the traces are written."""

    def __init__(self, study: Study) -> None:
        count, samples = study.line.count, len(study.line.times)
        self._line = study.line
        middle = study.borehole.trace if study.borehole else count // 2
        first = max(min(middle - _CLOSE_UP // 2, count - _CLOSE_UP), 0)
        self.whole = _Preview(range(0, count, -(-count // _MOST_TRACES)), samples)
        self.close = _Preview(range(first, min(first + _CLOSE_UP, count)), samples)

    def add(self, rows: slice, recorded: Array, cleaned: Array) -> None:
        self.whole.add(rows, recorded, cleaned)
        if rows.stop > self.close.numbers[0] and rows.start <= self.close.numbers[-1]:
            self.close.add(rows, self._line.without_trend(recorded), cleaned)


def write_report(path: Path, study: Study, found: dict[str, Any], previews: Previews) -> None:
    charts = [_statics(study, study.swell, previews.close.numbers)] if study.swell else []
    charts += [_wavelet(study, study.wavelet)] if study.wavelet else []
    blocks: list[Block] = [
        _sections(study, previews.whole, "The whole line"),
        _sections(study, previews.close, "A close-up, with every trace", is_close=True),
        *([_swell(study)] if study.swell and study.swell.band else []),
        *([Row(charts)] if charts else []),
        Paragraph(_sampling(study, found)),
        *(_tops(study.borehole) if study.borehole else []),
    ]
    title, subtitle, headlines = study.file.name, "Sub-bottom profile", Headlines(describe(found))
    save_short_report(path, title, subtitle, headlines, blocks, study.settings, study.notes)


def _sections(study: Study, preview: _Preview, title: str, is_close: bool = False) -> Picture:
    times, across, columns = 1000 * study.line.times, preview.numbers + 1, study.columns()
    # The bottom is left to saturate, so that the beds show.
    full = float(np.quantile(np.abs(preview.after), 0.99 if study.line.pulse.is_envelope else 0.96))
    full = full or 1.0
    style = {"cmap": "Greys", "vmin": 0 if study.line.pulse.is_envelope else -full, "vmax": full}
    has_trend = study.trend_fall is not None
    extent = across[0] - 0.5, across[-1] + 0.5, times[-1], times[0]
    with report_figure(FULL_WIDTH, 135) as figure:
        before, after = figure.subplots(2, sharex=True, sharey=True)
        for axes, traces, name in (
            (before, preview.before, "Before" + ", less the trend" * (is_close and has_trend)),
            (after, preview.after, "After"),
        ):
            axes.imshow(traces.T, aspect="auto", extent=extent, **style)
            axes.set(title=name, ylabel=_TIME)
        bottom = 1000 * columns["BOTTOM_S"][preview.numbers]
        after.plot(across, bottom, color=RED, linewidth=0.5)
        if study.borehole:
            _draw_borehole(after, study.borehole, times, float(np.ptp(across)))
        top, base = times[0], times[-1]
        if is_close and np.isfinite(bottom).any():
            period = 1000 * study.line.pulse.period * study.line.interval
            top = max(np.nanmin(bottom) - 6 * period, top)
            base = min(np.nanmax(bottom) + 50 * period, base)
        after.set(xlabel="Trace", xlim=extent[:2], ylim=(base, top))
    caption = f"{title}, on one grey scale." + " The bottom is red." * bool(study.bottom)
    return Picture(
        figure, caption + " The borehole's synthetic is blue, and clipped." * bool(study.borehole)
    )


def _draw_borehole(axes: Any, hole: Borehole, times: Array, width: float) -> None:
    at, reach = hole.trace + 1, 0.05 * width
    swing = at + reach * np.clip(3 * hole.synthetic / (np.abs(hole.synthetic).max() or 1.0), -1, 1)
    axes.axvspan(at - reach, at + reach, color=WHITE, alpha=0.6, linewidth=0)
    axes.plot(swing, times, color=BLUE, linewidth=0.6)
    axes.fill_betweenx(times, at, np.maximum(swing, at), color=BLUE, linewidth=0)
    side = 1 if at < np.mean(axes.get_xlim()) + width / 4 else -1
    for name, _, time in [top for top in hole.tops if 1000 * top[2] < times[-1]][:_MOST_TOPS]:
        axes.plot([at - reach, at + reach], [1000 * time] * 2, color=INK, linewidth=0.6)
        axes.annotate(
            "".join(filter(str.isprintable, name))[:24],
            (at + side * 1.1 * reach, 1000 * time),
            fontsize=6,
            ha="left" if side > 0 else "right",
            va="center",
            bbox={"facecolor": WHITE, "alpha": 0.8, "linewidth": 0, "pad": 1},
        )


def _swell(study: Study) -> Picture:
    columns = study.columns()
    chart = Chart(Axis("Trace", (1, study.line.count)), Axis("Delay, ms"), FULL_WIDTH, 42)
    chart.line(columns["TRACE"], 1000 * columns["SWELL_S"], BLUE, width=0.2)
    return Picture(chart, "The statics: the delay that was taken out of each trace.")


def _statics(study: Study, swell: Swell, numbers: Any) -> Picture:
    columns = {name: values[numbers] for name, values in study.columns().items()}
    limits = numbers[0] + 1, numbers[-1] + 1
    chart = Chart(Axis("Trace", limits), Axis(_TIME, reverse=True), height=58)
    chart.line(columns["TRACE"], 1000 * columns["RECORDED_BOTTOM_S"], GREY, "As recorded")
    chart.line(columns["TRACE"], 1000 * columns["BOTTOM_S"], RED, "Without the swell")
    return Picture(
        chart,
        f"The bottom in the close-up. Beds tell swell from ripples in {swell.checked:.0%} of the "
        "line.",
    )


def _wavelet(study: Study, wavelet: BottomWavelet) -> Picture:
    time = 1000 * study.line.interval * (np.arange(len(wavelet.main)) - wavelet.lead)
    whole = wavelet.main + wavelet.tail
    chart = Chart(Axis("Time from the bottom, ms"), Axis("Amplitude"), height=58)
    chart.line(time, whole, GREY, "As recorded")
    if study.is_deconvolved:
        chart.line(time, wavelet.deconvolved(whole), BLUE, "Deconvolved")
    return Picture(chart, "The wavelet: what the bottom's echo has in common along the line.")


def _sampling(study: Study, found: dict[str, Any]) -> str:
    period = significant(1000 * found["pulse_period_s"], 2)
    pulse = (
        "twice the envelope's rise time" if study.line.pulse.is_envelope else "the pulse's period"
    )
    rule = (
        "A dip α needs a trace spacing of at most v T/(4 tan α), where v is the speed of sound and "
        f"T is {pulse}, {period} ms."
    )
    if found["spacing_m"] is None:
        return f"{rule} The spacing of this line is not known."
    return (
        f"{rule} These traces are {significant(found['spacing_m'], 2)} m apart, so beds steeper "
        f"than {significant(found['steepest_dip_deg'], 2)}° are aliased, and may seem to dip the "
        "other way."
    )


def _tops(hole: Borehole) -> list[Block]:
    text = (
        f"It is drawn at trace {hole.trace + 1}, hung from the bottom, and is not shifted to fit."
    )
    if hole.bottom_reflection is not None:
        text += f" Its bottom has a reflection coefficient of {fixed(hole.bottom_reflection)}."
    rows = [[name, fixed(depth), fixed(1000 * time)] for name, depth, time in hole.tops]
    table = Table(["Top", "Under the bottom\nm", "Two-way time\nms"], rows, align="wrr")
    return [Heading(f"Borehole {hole.name}", 2), Paragraph(text), *([table] if rows else [])]
