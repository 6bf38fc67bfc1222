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


def radon_filter(gather: Array, lever: Array, interval: float, largest: float) -> Array:
    """The part of a gather that parabolas of up to ±``largest`` seconds of moveout can model.

    This is Hampson's (1986) damped least-squares transform and its inverse, with polynomial
    amplitudes along each parabola (Xue, Ma and Chen 2014). With constant amplitudes an AVO
    trend would spread over all curvatures, and be cut with the noise.
    """
    live = gather != 0
    samples = gather.shape[1]
    length = fft.next_fast_len(samples + 4 * int(largest / interval + 1), real=True)
    spectra = fft.rfft(_fill_mutes(gather, lever), length)
    projection = _projection(tuple(lever.tolist()), length, largest / interval)
    kept = np.einsum("fij,jf->if", projection, spectra)
    return np.where(live, fft.irfft(kept, length)[:, :samples], 0.0)


@lru_cache(maxsize=1)
def _projection(levers: tuple[float, ...], length: int, largest: float) -> Array:
    """L (LᴴL + ε)⁻¹ Lᴴ at each frequency. Over a continuum of curvatures LLᴴ has a closed form."""
    lever = np.array(levers)
    polynomials = np.linalg.qr(np.vander(lever, min(_TERMS, len(lever))))[0]
    phases = 2 * largest * fft.rfftfreq(length)[:, None, None] * np.subtract.outer(lever, lever)
    kernel = polynomials @ polynomials.T * np.sinc(phases)
    return np.linalg.solve(kernel + _DAMPING * np.eye(len(lever)), kernel) * (1 + _DAMPING)


def _fill_mutes(gather: Array, lever: Array) -> Array:
    """Continue each time's trend into its mutes, whose edges would otherwise ring."""
    live = gather != 0
    design = np.vander(lever, 2)
    normal = np.einsum("xt,xi,xj->tij", live, design, design) + np.diag([1e-3, 1e-9])
    line = np.linalg.solve(normal, (gather.T @ design)[..., None])[..., 0]
    return np.where(live, gather, design @ line.T)
