"""Synthetic gathers with a known truth, made without petro's own modelling."""

import numpy as np
import segyio
from pypdf import PdfReader
from scipy.signal import hilbert

from petro.seismic.reflectivity import Medium

INTERVAL = 0.002
TIMES = INTERVAL * np.arange(600)
ANGLES = np.arange(0.0, 31.0)
SINES = np.sin(np.radians(ANGLES)) ** 2
LEVER = (np.tan(np.radians(ANGLES)) / np.tan(np.radians(ANGLES[-1]))) ** 2

# Time, intercept and gradient: a wet sand that dims, a bright gas sand, and a reversal at 18°.
WET, GAS, REVERSAL = EVENTS = [(0.3, 0.10, -0.20), (0.6, -0.10, -0.26), (0.9, 0.04, -0.42)]

# The Makó trough, from Takács (2001): the final model, and the Vp that his inversion began with.
MAKO = Medium(
    np.array([2643.0, 3226, 3826, 4471, 5062, 5760, 6230]),
    np.array([1305.0, 1978, 2396, 2741, 2955, 3406, 3689]),
    np.array([2.21, 2.37, 2.45, 2.53, 2.62, 2.70, 2.74]),
)
_VP = np.array([2400.0, 3360, 3910, 4560, 5040, 5790, 6290])
MAKO_START = Medium(_VP, _VP * np.sqrt(0.26 / 0.76), 0.23 * (_VP / 0.3048) ** 0.25)


def ricker_pulse(lag, frequency=30.0):
    argument = (np.pi * frequency * lag) ** 2
    return (1 - 2 * argument) * np.exp(-argument) + 1e-12  # Exactly zero would mean muted.


def planted_gather(events=EVENTS, moveouts=(0, 0, 0), angles=ANGLES):
    sines = np.sin(np.radians(angles))[:, None] ** 2
    lever = np.tan(np.radians(angles))[:, None] ** 2 / np.tan(np.radians(angles[-1])) ** 2
    return sum(
        (intercept + gradient * sines) * ricker_pulse(TIMES - time - moveout * lever)
        for (time, intercept, gradient), moveout in zip(events, moveouts, strict=False)
    )


def band_limited_noise(rng, shape, rms, interval=INTERVAL):
    frequencies = np.fft.rfftfreq(shape[-1], interval) / 30
    spectrum = np.fft.rfft(rng.normal(size=shape)) * frequencies**2 * np.exp(-(frequencies**2))
    noise = np.fft.irfft(spectrum, shape[-1])
    return rms * noise / noise.std()


def spoiled_gather(seed):
    """With residual moveout of up to 12 ms, spikes on 3 % of the samples, and noise."""
    rng = np.random.default_rng(seed)
    gather = planted_gather(moveouts=rng.uniform(0.006, 0.012, 3) * rng.choice([-1, 1]))
    spikes = (rng.random(gather.shape) < 0.03) * rng.choice([-0.4, 0.4], gather.shape)
    return gather + spikes + band_limited_noise(rng, gather.shape, 0.005)


def at(time):
    return round(time / INTERVAL)


def write_gathers(path, gathers, positions=ANGLES, times=TIMES, crosslines=None, byte=37):
    """With segyio alone. The gathers fill inlines from 10, each of so many crosslines from 100."""
    spec = segyio.spec()
    spec.format, spec.samples, spec.tracecount = 5, 1000 * times, len(gathers) * len(positions)
    with segyio.create(str(path), spec) as file:
        file.bin[segyio.BinField.Interval] = round(1e6 * (times[1] - times[0]))
        for number, gather in enumerate(gathers):
            inline, crossline = divmod(number, crosslines or len(gathers))
            header = {189: 10 + inline, 193: 100 + crossline, 109: round(1000 * times[0])}
            for member, (position, trace) in enumerate(zip(positions, gather, strict=True)):
                file.header[number * len(positions) + member] = header | {byte: round(position)}
                file.trace[number * len(positions) + member] = trace.astype(np.float32)
    return path


def read_traces(path):
    with segyio.open(path, ignore_geometry=True) as file:
        return file.trace.raw[:]


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def exact_gather(rock, boundaries, times, angles, frequency=30.0, phase=0.0, stretched=False):
    """bruges' Zoeppritz coefficients under Ricker pulses, turned with SciPy's Hilbert transform."""
    from bruges.reflection import zoeppritz_rpp

    vp, vs, density = np.array(rock)
    sides = vp[:-1], vs[:-1], density[:-1], vp[1:], vs[1:], density[1:]
    coefficients = np.reshape(zoeppritz_rpp(*sides, np.asarray(angles)).real, (len(angles), -1))
    lags = times[:, None] - boundaries
    if stretched:
        pairs = zip(coefficients, np.cos(np.radians(angles)), strict=True)
        gather = np.array([ricker_pulse(lags * cosine, frequency) @ row for row, cosine in pairs])
    else:
        gather = coefficients @ ricker_pulse(lags, frequency).T
    return (hilbert(gather) * np.exp(1j * np.radians(phase))).real if phase else gather


def warnings(result):
    return " ".join(note.text for note in result.notes if note.level == "warning")
