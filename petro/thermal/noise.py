"""The noise of a temperature record: white, plus a wander that is correlated in time."""

import numpy as np

from petro.core.arrays import Array

# K. No gauge is better, and a noise-free model must not make the covariance singular.
NOISE_FLOOR = 1e-5
_CORRELATION_TIMES = 5
_WANDER_TO_WHITE = np.geomspace(1e-3, 1e4, 15)


def estimator(design: Array, covariance: Array) -> Array:
    """The matrix that turns data into generalised least-squares coefficients."""
    whiten = np.linalg.inv(np.linalg.cholesky(covariance))
    return np.linalg.pinv(whiten @ design, rcond=1e-11) @ whiten


def weighted_estimator(design: Array, count: Array) -> Array:
    """The same for ordinary least squares on the samples behind averages of ``count`` each."""
    weight = np.sqrt(count)
    return np.linalg.pinv(design * weight[:, None], rcond=1e-11) * weight


def basis(design: Array) -> Array:
    """Orthonormal columns that span the same models as ``design``."""
    norms = np.linalg.norm(design, axis=0)
    vectors, values, _ = np.linalg.svd(design[:, norms > 0] / norms[norms > 0], full_matrices=False)
    return vectors[:, values > 1e-9 * values[0]]


def likelihood_weights(log_likelihood: Array) -> Array:
    """Weights in proportion to the likelihoods, summing to one."""
    weights = np.exp(log_likelihood - log_likelihood.max())
    return weights / weights.sum()


def noise_covariance(time: Array, values: Array, count: Array, design: Array) -> Array:
    """The covariance (K²) of averages of ``count`` samples that follow ``design`` but for noise.

    The wander decays as exp(−|Δt|/θ). Its size and θ are poorly fixed by one record, so candidates
    are averaged by their restricted likelihood (Patterson and Thompson 1971) and none is picked.
    """
    weight = np.sqrt(count / count.mean())
    models = basis(design * weight[:, None])
    # What no choice of coefficients can explain.
    contrasts = np.linalg.qr(models, mode="complete")[0][:, models.shape[1] :] * weight[:, None]
    freedom, residual = contrasts.shape[1], contrasts.T @ values
    lag = np.abs(time[:, None] - time)
    spans = np.geomspace(2 * np.median(np.diff(time)), np.ptp(time) / 3, _CORRELATION_TIMES)
    wanders = np.exp(-lag / spans[:, None, None])
    eigenvalues, vectors = np.linalg.eigh(contrasts.T @ wanders @ contrasts)
    variances = 1 + _WANDER_TO_WHITE[:, None, None] * np.maximum(eigenvalues, 0)
    misfit = np.sum((residual @ vectors) ** 2 / variances, axis=2) + freedom * NOISE_FLOOR**2
    weights = likelihood_weights(-(freedom * np.log(misfit) + np.log(variances).sum(axis=2)) / 2)
    white = weights * misfit / max(freedom - 2, 0.5)
    return np.diag(white.sum() / weight**2) + np.tensordot(_WANDER_TO_WHITE @ white, wanders, 1)
