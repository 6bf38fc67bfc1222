"""The report of ``petro tie``."""

from pathlib import Path

import numpy as np

from petro.base.arrays import Array
from petro.drawing.chart import Axis, Chart
from petro.drawing.document import Block, Heading, Headlines, Paragraph, Picture, Row, Table
from petro.drawing.layers import Intervals, Line
from petro.drawing.scales import Scale
from petro.drawing.style import BLUE, GREY, GRID, INK, RED, THIRD_WIDTH, fixed
from petro.drawing.tracks import Track, draw_tracks
from petro.studies.gathers.report import (
    TIME_AXIS,
    full_swing,
    gather_track,
    symmetric,
    warning_blocks,
    wiggles,
    write_seismic_pdf,
)
from petro.studies.gathers.survey import describe_place
from petro.studies.tie.checks import Drift, Neighbour
from petro.studies.tie.matching import Fit
from petro.studies.tie.study import TieStudy
from petro.studies.tie.tops import AvoComparison

_STAGES = ("tie", "seismic", "time_depth")
_REPEATS = 5
_MOST_CHARTS = 6


def write_report(path: Path, study: TieStudy) -> None:
    model = study.model
    blocks: list[Block] = [
        _headlines(study.fit),
        *warning_blocks(model.notes, _STAGES),
        _traces(study),
        fit_pictures(study.fit),
        *_drift_and_neighbours(study),
        *(_avo(study.avo) if study.avo else []),
        *_tops(study),
    ]
    where = ", ".join(filter(None, [study.path.name, describe_place(study.gather.place)]))
    write_seismic_pdf(path, model.name, f"Tie to {where}", blocks, model.settings, model.notes)


def fit_pictures(fit: Fit) -> Row:
    """The wavelet, the spectra and the search for the shift."""
    return Row([_wavelet(fit), _spectra(fit), _search(fit)], columns=3)


def _headlines(fit: Fit) -> Headlines:
    low, high = (fixed(1000 * shift, 1) for shift in fit.shift_range)
    window = f"over {fit.times[0]:.3f}–{fit.times[-1]:.3f} s"
    searched = f"{low} to {high} fit as well" if len(fit.trial_shifts) > 1 else "held"
    if fit.is_stretched:
        least, most = (fixed(1000 * pick(fit.shifts.values), 0) for pick in (min, max))
        searched = f"drifts between {least} and {most}"
    frequency = f"peak at {fit.wavelet.peak_frequency:.0f} Hz"
    return Headlines(
        [
            ("Correlation", fixed(fit.correlation), window),
            ("By chance", fixed(fit.chance.level), "one unrelated trace in twenty"),
            ("Shift", f"{fixed(1000 * fit.shift, 1)} ms", searched),
            ("Phase", f"{fixed(fit.phase, 0)}°", frequency),
        ]
    )


def _traces(study: TieStudy) -> Picture:
    fit, model = study.fit, study.model
    profile, edges = model.profile, model.curve.time_at(model.profile.edges)
    shown = (edges[1:] >= fit.times[0]) & (edges[:-1] <= fit.times[-1])

    def log(name: str, values: Array, unit: str) -> Track:
        corners = np.column_stack([edges[:-1], edges[1:]])[shown].ravel()
        steps = np.repeat(values[shown], 2)
        line = Line(name, steps, Scale.around(steps), INK, unit, depth=corners, gaps=False)
        return Track(name, [line])

    full = full_swing(fit.seismic)
    scale = symmetric(fit.seismic, fit.synthetic)
    both = [
        Line("Seismic", fit.seismic, scale, INK, width=0.25),
        Line("Synthetic", fit.synthetic, scale, BLUE, dash="dashed", width=0.25),
    ]
    tracks = [
        log("Vp", profile.rock.vp, "m/s"),
        log("Density", profile.rock.density, "g/cm³"),
        *(
            Track(title, [wiggles(fit.times, np.tile(trace, (_REPEATS, 1)), full, colour)])
            for title, trace, colour in (
                ("Synthetic", fit.synthetic, BLUE),
                ("Seismic", fit.seismic, INK),
                ("Residual", fit.seismic - fit.synthetic, GREY),
            )
        ),
        Track("Together", both, 1.2),
    ]
    tops = [top["twt_s"] for top in model.tops()]
    if tops:
        starts = profile.zone_starts
        names = profile.zones[starts].tolist()
        zones = Intervals(edges[starts], np.append(edges[starts[1:]], edges[-1]), GRID, "", names)
        tracks.insert(0, Track("Zones", [zones], 0.6))
    return Picture(
        draw_tracks(fit.times, tracks, TIME_AXIS, height=118, markers=tops),
        "The window that was tied, after the shift. Each trace is repeated, with its peaks filled.",
    )


def _small_chart(x: Axis, y: Axis) -> Chart:
    return Chart(x, y, THIRD_WIDTH, 48)


def _wavelet(fit: Fit) -> Picture:
    chart = _small_chart(Axis("Time, ms"), Axis("Amplitude"))
    chart.level(x=0)
    chart.line(1000 * fit.wavelet.time, fit.wavelet.amplitude, BLUE)
    return Picture(chart, "The wavelet: what a rise in impedance looks like.")


def _spectra(fit: Fit) -> Picture:
    size = 8 * len(fit.times)
    frequencies = np.fft.rfftfreq(size, np.diff(fit.times).min())
    seismic = np.abs(np.fft.rfft(fit.seismic * np.hanning(len(fit.times)), size))
    shown = frequencies <= 4 * fit.wavelet.peak_frequency
    wavelet = np.abs(fit.wavelet.spectrum(frequencies[shown]))
    chart = _small_chart(Axis("Frequency, Hz"), Axis("Amplitude", (0, 1)))
    chart.line(frequencies[shown], seismic[shown] / seismic.max(), GREY, "Seismic", width=0.2)
    chart.line(frequencies[shown], wavelet / wavelet.max(), BLUE, "Wavelet")
    return Picture(chart, "The spectra within the window.")


def _search(fit: Fit) -> Picture:
    chart = _small_chart(Axis("Shift, ms"), Axis("Correlation", (0, 1)))
    chart.level(y=fit.chance.level, colour=RED, label="Chance")
    chart.line(1000 * fit.trial_shifts, fit.match.correlations, INK)
    chart.mark(1000 * fit.shift, fit.correlation)
    return Picture(
        chart,
        "The best match at each shift. Where it is flat, shift and phase cannot be told apart.",
    )


def _drift_and_neighbours(study: TieStudy) -> list[Block]:
    pictures = []
    if study.fit.is_stretched or study.drift:
        pictures.append(_drift(study.fit, study.drift))
    if study.neighbours:
        pictures += _neighbours(study.neighbours, study.fit.chance.level)
    return [Row(pictures, columns=3)] if pictures else []


def _drift(fit: Fit, missed: Drift | None) -> Picture:
    shift = missed.shift if missed else fit.shifts
    chart = _small_chart(Axis("Two-way time, s"), Axis("Shift, ms"))
    chart.line(shift.knots + shift.values, 1000 * shift.values, BLUE)
    chart.points(shift.knots + shift.values, 1000 * shift.values, BLUE, size=1.2)
    for time, held in fit.limits.anchors:
        chart.mark(time + held, 1000 * held, "Held")
    if missed:
        chart.level(y=1000 * fit.shift, label="Applied")
        return Picture(chart, "The drift that --stretch would follow. It is not applied.")
    change = np.abs(shift.velocity_changes).max()
    return Picture(chart, f"The stretch. It changes interval velocities by up to {change:.1%}.")


def _neighbours(neighbours: list[Neighbour], chance: float) -> list[Picture]:
    """Along a line, the two sides of the well are told apart."""
    places = np.array(
        [[one.place.inline, one.place.crossline, one.place.cdp] for one in neighbours]
    )
    varying = np.flatnonzero(np.ptp(places, axis=0))
    if len(varying) and not np.ptp(places[:, :2], axis=0).all():
        title, along = ("Inline", "Crossline", "CDP")[varying[0]], places[:, varying[0]]
    else:
        title, along = "Traces from the well", np.array([one.steps for one in neighbours])
    pictures: list[Picture] = []
    for axis, values, caption in (
        (Axis("Correlation", (0, 1)), [one.correlation for one in neighbours],
         "The same synthetic at the nearest traces. The well's own is marked."),
        (Axis("Shift, ms"), [1000 * one.shift for one in neighbours],
         "The shift that matches best at each of them."),
    ):  # fmt: skip
        chart = _small_chart(Axis(title), axis)
        chart.points(along, values, INK, size=0.9)
        chart.mark(along[0], values[0])
        if not pictures:
            chart.level(y=chance, colour=RED, label="Chance")
        pictures.append(Picture(chart, caption))
    return pictures


def _tops(study: TieStudy) -> list[Block]:
    run = study.model.run
    unit, metres = (run.well.depth_unit, run.well.metres_per_unit) if run else ("m", 1.0)
    rows = [
        [
            top["name"],
            fixed(top["md_m"] / metres, 1),
            fixed(top["depth_m"] / metres, 1),
            fixed(top["twt_s"], 3),
        ]
        for top in study.model.tops()
    ]
    if not rows:
        return []
    header = ["Top", f"Measured depth\n{unit}", f"Below the datum\n{unit}", "Two-way time\ns"]
    note = f"The datum is {study.model.datum}. Times include the shift."
    return [Heading("Tops"), Table(header, rows), Paragraph(note, small=True)]


def _avo(avo: AvoComparison) -> list[Block]:
    summary, full = avo.summary(), full_swing(avo.observed.traces)
    tracks = [
        gather_track("Modelled", avo.modelled, full),
        gather_track("Observed", avo.observed, full),
    ]
    for name in ("intercept", "gradient"):
        made, seen = getattr(avo.modelled_fit, name), getattr(avo.observed_fit, name)
        scale = symmetric(made, seen)
        lines = [Line("Observed", seen, scale), Line("Modelled", made, scale, BLUE, dash="dashed")]
        tracks.append(Track(name.capitalize(), lines))
    markers = [row["TWT_S"] for row in summary["tops"]]
    rows = [
        [name, *(fixed(value, 3) for value in values)]
        for name, *values in (row.values() for row in summary["tops"])
    ]
    header = ["Top", "Time\ns", "P\nmodelled", "P\nobserved", "G\nmodelled", "G\nobserved"]
    strongest = sorted(avo.samples, key=lambda top: -np.abs(avo.modelled.traces[:, top[1]]).max())
    charted = sorted(strongest[:_MOST_CHARTS], key=lambda top: top[1])
    return [
        Heading("Modelled and observed AVO"),
        Picture(
            draw_tracks(avo.observed.times, tracks, TIME_AXIS, height=85, markers=markers),
            f"The intercepts correlate by {fixed(summary['intercept_correlation'])}, and "
            f"the gradients by {fixed(summary['gradient_correlation'])}.",
        ),
        Table([*header, "Error of G\nobserved"], rows),
        Paragraph(
            "Amplitudes over the tie's scale, at the sample nearest to each top. They "
            "hold the wavelet and the neighbouring beds, so they are not the top's coefficients.",
            small=True,
        ),
        Row([_amplitudes(avo, name, sample) for name, sample in charted], columns=3),
    ]


def _amplitudes(avo: AvoComparison, name: str, sample: int) -> Picture:
    live = avo.observed.traces[:, sample] != 0
    angles = avo.observed.positions[live]
    chart = _small_chart(Axis("Angle, °"), Axis("Amplitude"))
    chart.level(y=0, dash="solid")
    chart.points(angles, avo.observed.traces[live, sample], INK, "Observed", 0.9)
    chart.line(angles, avo.modelled.traces[live, sample], BLUE, "Modelled")
    return Picture(chart, name)
