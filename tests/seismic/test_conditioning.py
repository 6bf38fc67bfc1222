"""Each step of conditioning keeps planted AVO trends, a polarity reversal among them."""

import numpy as np
import pytest

from petro.seismic.attributes import fit_avo
from petro.seismic.conditioning import (
    curve_from_rms_velocities,
    mute_stretch,
    rays_by_time,
    shows_stretch,
    supergather,
    to_angle_gather,
)
from petro.seismic.moveout import find_residual_moveout, remove_moveout
from petro.seismic.noise import two_signal_noise
from petro.seismic.radon import radon_filter
from tests.seismic.planted import (
    ANGLES,
    EVENTS,
    INTERVAL,
    LEVER,
    TIMES,
    at,
    band_limited_noise,
    planted_gather,
    ricker_pulse,
)

CLEAN = planted_gather()
PEAKS = [at(time) for time, _, _ in EVENTS]


def noise(seed, rms=0.02):
    return band_limited_noise(np.random.default_rng(seed), CLEAN.shape, rms)


def assert_trends_kept(gather, tolerance, angles=ANGLES):
    fit = fit_avo(gather, angles[:, None])
    _, intercepts, gradients = np.transpose(EVENTS)
    assert fit.intercept[PEAKS] == pytest.approx(intercepts, abs=tolerance / 4)
    assert fit.gradient[PEAKS] == pytest.approx(gradients, abs=tolerance)
    reversal = gather[:, PEAKS[-1]][gather[:, PEAKS[-1]] != 0]
    assert reversal[0] > 0 > reversal[-1]


def test_a_supergather_lowers_noise_and_ignores_missing_traces():
    members = [(ANGLES, CLEAN + noise(seed)) for seed in range(9)]
    members[0][1][5:12] = 0
    members[1] = ANGLES[::2] + 0.1, members[1][1][::2]
    summed = supergather(ANGLES, [*members, (np.array([45.0]), np.ones((1, len(TIMES))))])
    assert np.std(summed - CLEAN) == pytest.approx(0.02 / 3, rel=0.1)
    assert_trends_kept(summed, 0.04)


def test_offsets_become_the_angles_of_straight_rays_in_uniform_rock():
    offsets = np.sqrt(np.linspace(0, 1800**2, 400))
    curve = curve_from_rms_velocities(np.array([0.5, 2.0]), np.array([3000.0, 3000]))
    angles = rays_by_time(curve, TIMES, offsets).angle
    gather = sum(
        (p + g * offsets**2 / (offsets**2 + (3000 * t) ** 2))[:, None] * ricker_pulse(TIMES - t)
        for t, p, g in EVENTS
    )
    wanted = np.arange(0.0, 41, 2)
    regrouped = to_angle_gather(gather, angles, wanted)
    assert_trends_kept(regrouped, 0.005, wanted)
    assert not regrouped[wanted > 34, at(0.9)].any()  # The spread ends at 33.7°.


def test_dix_recovers_an_interval_velocity():
    curve = curve_from_rms_velocities(np.array([1.0, 2.0]), np.array([2000.0, np.sqrt(1e7)]))
    assert curve.depth == pytest.approx([0, 1000, 3000])


def test_the_stretch_mute_cuts_where_the_cosine_says():
    muted = mute_stretch(CLEAN, ANGLES[:, None], 0.1)
    assert ANGLES[muted.any(axis=1)].max() == 24  # arccos(1/1.1) is 24.6°.
    assert_trends_kept(muted, 1e-6)


@pytest.mark.parametrize("moveouts", [(0, 0, 0), (0.01, 0.01, 0.01), (0.004, -0.008, 0.015)])
def test_residual_moveout_is_found_and_removed(moveouts):
    gather = planted_gather(moveouts=moveouts) + noise(0, 0.002)
    found = find_residual_moveout(gather, LEVER, INTERVAL, 0.02, 0.2)
    assert found[PEAKS] == pytest.approx(moveouts, abs=0.001)
    assert_trends_kept(remove_moveout(gather, LEVER, INTERVAL, found), 0.02)


def test_radon_removes_noise_and_leaves_signal():
    assert radon_filter(CLEAN, ANGLES[:, None], LEVER, INTERVAL, 0.012) == pytest.approx(
        CLEAN, abs=0.002
    )
    filtered = radon_filter(CLEAN + noise(1, 0.01), ANGLES[:, None], LEVER, INTERVAL, 0.012)
    assert np.std(filtered - CLEAN) < 0.4 * 0.01
    assert_trends_kept(filtered, 0.05)


def test_radon_keeps_a_slightly_curved_reflection_and_weakens_a_multiple():
    def filtered(gather):
        return radon_filter(gather, ANGLES[:, None], LEVER, INTERVAL, 0.012)

    curved, multiple = (planted_gather(moveouts=[delay] * 3) for delay in (0.008, 0.15))
    assert filtered(curved) == pytest.approx(curved, abs=0.003)
    assert np.sum(filtered(multiple) ** 2) < 0.5 * np.sum(multiple**2)


def test_radon_leaves_mutes_and_the_amplitudes_beside_them():
    muted = np.where(ANGLES[:, None] > 15 + 15 * TIMES, 0, CLEAN)
    assert radon_filter(muted, ANGLES[:, None], LEVER, INTERVAL, 0.012) == pytest.approx(
        muted, abs=0.004
    )


def test_two_signals_hold_every_trend_and_leave_the_planted_noise():
    assert two_signal_noise(CLEAN).noise < 1e-9
    estimate = two_signal_noise(CLEAN + noise(2, 0.005))
    assert estimate.noise == pytest.approx(0.005, rel=0.03)
    assert estimate.signal_to_noise == pytest.approx(CLEAN.std() / 0.005, rel=0.05)
    assert abs(estimate.neighbour_correlation) < 0.05
    curved = planted_gather(moveouts=(0.02, 0.02, 0.02)) + noise(2, 0.002)
    assert two_signal_noise(curved).neighbour_correlation > 0.5
    assert two_signal_noise(np.zeros((30, 100))) is None


def test_stretch_is_recognised():
    angles = np.arange(0.0, 41, 2)
    for squeeze, expected in ((np.ones(21), False), (np.cos(np.radians(angles)), True)):
        assert shows_stretch(ricker_pulse((TIMES - 0.5) * squeeze[:, None]), angles) is expected
