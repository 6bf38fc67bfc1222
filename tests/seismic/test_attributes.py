"""AVO and complex-trace attributes against planted values, NumPy and SciPy."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage, signal, stats

from petro.seismic.attributes import fit_avo, shared_noise_factor
from petro.seismic.complex_trace import complex_trace
from petro.seismic.moveout import find_residual_moveout, remove_moveout
from tests.seismic.planted import (
    ANGLES,
    EVENTS,
    GAS,
    INTERVAL,
    LEVER,
    SINES,
    TIMES,
    WET,
    at,
    ricker_pulse,
    spoiled_gather,
)


def robust_path(gather):
    moveout = find_residual_moveout(gather, LEVER, INTERVAL, 0.02, 0.2)
    return fit_avo(remove_moveout(gather, LEVER, INTERVAL, moveout), ANGLES[:, None], robust=True)


def test_the_plain_fit_is_scipys_regression():
    gather = np.random.default_rng(0).normal(size=(len(ANGLES), 1))
    fit, expected = fit_avo(gather, ANGLES[:, None]), stats.linregress(SINES, gather[:, 0])
    assert [fit.intercept[0], fit.gradient[0], fit.correlation[0], fit.gradient_error[0]] == (
        pytest.approx([expected.intercept, expected.slope, abs(expected.rvalue), expected.stderr])
    )


@given(st.floats(0.01, 1), st.floats(-1, 1), st.integers(0, 30), st.floats(1, 100))
def test_the_robust_fit_ignores_any_one_spike(intercept, gradient, trace, spike):
    gather = (intercept + gradient * SINES)[:, None]
    gather[trace] += spike
    fit = fit_avo(gather, ANGLES[:, None], robust=True)
    assert [fit.intercept[0], fit.gradient[0]] == pytest.approx([intercept, gradient], abs=1e-6)


def test_too_few_or_too_close_angles_give_no_number():
    gather = np.ones((len(ANGLES), 3))
    gather[:, 0] = gather[1:-1, 1] = gather[6:, 2] = 0
    assert np.isnan(fit_avo(gather, ANGLES[:, None], robust=True).gradient).all()


def test_the_robust_path_more_than_halves_the_gradient_error():
    peaks, gradients = [at(event[0]) for event in EVENTS], [event[2] for event in EVENTS]
    gathers = [spoiled_gather(seed) for seed in range(10)]
    plain = [fit_avo(gather, ANGLES[:, None]).gradient[peaks] - gradients for gather in gathers]
    robust = [robust_path(gather).gradient[peaks] - gradients for gather in gathers]
    assert np.all(np.linalg.norm(robust, axis=0) < 0.5 * np.linalg.norm(plain, axis=0))


def test_only_the_plain_path_makes_a_false_anomaly_on_the_wet_sand():
    def anomaly(fit):
        """The largest P·G round the wet sand, as a share of the gas sand's."""
        around = slice(at(WET[0] - 0.025), at(WET[0] + 0.025))
        return np.max((fit.intercept * fit.gradient)[around]) / (GAS[1] * GAS[2])

    gathers = [spoiled_gather(seed) for seed in range(10)]
    assert np.median([anomaly(fit_avo(gather, ANGLES[:, None])) for gather in gathers]) > 0.1
    assert max(anomaly(robust_path(gather)) for gather in gathers) < 0.1


def test_the_complex_trace_of_a_modulated_cosine():
    envelope = np.exp(-(((TIMES - 0.6) / 0.15) ** 2))
    found = complex_trace(envelope * np.cos(2 * np.pi * 25 * (TIMES - 0.6)), INTERVAL)
    assert found.envelope == pytest.approx(envelope, abs=1e-4)
    assert found.frequency[at(0.4) : at(0.8)] == pytest.approx(25, abs=0.01)
    assert found.phase[[at(0.6), at(0.604)]] == pytest.approx([0, 36], abs=0.01)


def test_the_envelope_is_scipys():
    trace = ricker_pulse(TIMES - 0.5) - 0.5 * ricker_pulse(TIMES - 0.52)
    expected = np.abs(signal.hilbert(trace))
    assert complex_trace(trace, INTERVAL).envelope == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("mixed", [1, 5])
def test_two_errors_hold_the_true_gradient_nineteen_times_in_twenty(mixed):
    noise = np.random.default_rng(0).normal(size=(len(ANGLES), 2000))
    gather = ndimage.uniform_filter1d(noise, mixed, axis=0, mode="wrap")
    fit = fit_avo(gather, ANGLES[:, None], robust=True)
    error = fit.gradient_error * shared_noise_factor(gather, ANGLES[:, None], fit)
    assert np.mean(np.abs(fit.gradient) < 2 * error) == pytest.approx(0.95, abs=0.03)
