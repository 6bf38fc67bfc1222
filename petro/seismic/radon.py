"""Remove noise with a parabolic Radon transform that keeps amplitude trends.

A gather is (traces, samples), and a sample of exactly zero is muted. ``lever`` is each trace's
(offset / largest offset)².
"""

from functools import lru_cache

import numpy as np
from scipy import fft

from petro.core.arrays import Array

# Each parabola's amplitude is a quadratic in the lever, as in three-term AVO.
_TERMS = 3
_DAMPING = 0.01


def radon_filter(
    gather: Array, angles: Array, lever: Array, interval: float, largest: float
) -> Array:
    """The part of a gather that parabolas of up to ±``largest`` seconds of moveout can model.

    This is Hampson's (1986) damped least-squares transform and its inverse, with polynomial
    amplitudes along each parabola (Xue, Ma and Chen 2014). With constant amplitudes an AVO
    trend would spread over all curvatures, and be cut with the noise. Only what departs from a
    flat three-term trend in the ``angles`` is transformed: at early times and at mutes such a
    trend is no polynomial in offset, and would be bent.
    """
    live, trend = gather != 0, _flat_trend(gather, angles)
    samples = gather.shape[1]
    length = fft.next_fast_len(samples + 4 * int(largest / interval + 1), real=True)
    spectra = fft.rfft(gather - trend, length)
    projection = _projection(tuple(lever.tolist()), length, largest / interval)
    kept = np.einsum("fij,jf->if", projection, spectra)
    return np.where(live, trend + fft.irfft(kept, length)[:, :samples], 0.0)


@lru_cache(maxsize=1)
def _projection(levers: tuple[float, ...], length: int, largest: float) -> Array:
    """L (LᴴL + ε)⁻¹ Lᴴ at each frequency. Over a continuum of curvatures LLᴴ has a closed form."""
    lever = np.array(levers)
    polynomials = np.linalg.qr(np.vander(lever, min(_TERMS, len(lever))))[0]
    phases = 2 * largest * fft.rfftfreq(length)[:, None, None] * np.subtract.outer(lever, lever)
    kernel = polynomials @ polynomials.T * np.sinc(phases)
    return np.linalg.solve(kernel + _DAMPING * np.eye(len(lever)), kernel) * (1 + _DAMPING)


def _flat_trend(gather: Array, angles: Array) -> Array:
    """The quadratic in sin²θ that best fits the live samples at each time."""
    live = gather != 0
    sines = np.sin(np.radians(np.where(live, angles, 0.0))) ** 2
    design = live[..., None] * sines[..., None] ** np.arange(_TERMS)
    basis = np.linalg.qr(design.transpose(1, 0, 2))[0]
    return live * np.einsum("txi,ti->xt", basis, np.einsum("txi,xt->ti", basis, gather))
