"""The repairs of a log, against the same worked out sample by sample."""

import numpy as np
import pytest

from petro.rockphysics import repair

DEPTH = 0.5 * np.arange(600)


def gappy_log(seed):
    random = np.random.default_rng(seed)
    values = random.lognormal(1, 0.2, len(DEPTH))
    values[np.repeat(random.random(60) < 0.3, 10) | (random.random(600) < 0.05)] = np.nan
    return values


def means_at_readings(values):
    known = np.isfinite(values)
    return DEPTH[known], [np.nanmean(values[abs(DEPTH - at) <= 3]) for at in DEPTH[known]]


@pytest.mark.parametrize("seed", range(4))
def test_a_bridge_joins_the_means_on_either_side(seed):
    values = gappy_log(seed)
    plain = np.where(np.isnan(values), np.interp(DEPTH, *means_at_readings(values)), values)
    assert repair.bridged(DEPTH, values) == pytest.approx(plain)


@pytest.mark.parametrize("seed", range(4))
def test_an_anchor_is_forgotten_with_distance(seed):
    error, wanted = gappy_log(seed), np.random.default_rng(seed).random(600) < 0.3
    at, means = means_at_readings(error)
    plain = np.interp(DEPTH, at, means) * np.exp(-((abs(DEPTH - at[:, None]).min(0) / 100) ** 2))
    assert repair.anchor_shift(DEPTH, error, wanted) == pytest.approx(plain[wanted])


@pytest.mark.parametrize("length", [0.0, 1.0, 6.0, 11.0, 2000.0])
def test_the_samples_within_a_window(length):
    where = np.isin(np.arange(600), [1, 200, 207, 599])
    plain = abs(DEPTH - DEPTH[where, None]).min(axis=0) <= length / 2
    assert (repair.within(DEPTH, where, length) == plain).all()


def test_regression_uses_the_logs_that_are_live_and_not_a_constant_one():
    first, second = np.random.default_rng(0).normal(size=(2, 600))
    target = 5 + first - 2 * second
    logs, wanted = np.array([first, np.full(600, 7.0), second]), np.arange(600) < 20
    logs[2, :10] = np.nan
    found = repair.regress(np.where(wanted, np.nan, target), logs, wanted)

    def plain(*used):
        terms = np.array([(log - log[20:].mean()) / log[20:].std() for log in used])
        normal = terms[:, 20:] @ terms[:, 20:].T + 0.01 * 580 * np.eye(len(used))
        return target[20:].mean() + np.linalg.solve(normal, terms[:, 20:] @ target[20:]) @ terms

    assert found[:20] == pytest.approx(np.r_[plain(first)[:10], plain(first, second)[10:20]])
