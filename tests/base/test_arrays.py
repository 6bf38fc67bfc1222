"""The operations along depth."""

import numpy as np
import pytest

from petro.base.arrays import moving_mean, quantile, usual_step


def test_the_usual_step_follows_depths_that_are_edited_in_place():
    depth = np.arange(5.0)
    assert usual_step(depth) == 1
    depth *= 2
    assert usual_step(depth) == 2


@pytest.mark.parametrize("window", [1, 2, 3, 7, 21, 64, 257, 2001])
def test_a_moving_mean_is_that_of_the_finite_values_in_each_window(window):
    values = np.random.default_rng(0).normal(size=(2, 600))
    values[0, 100:150], values[1, ::7], values[1, 3] = np.nan, np.nan, np.inf
    parts = [values[:, max(at - window // 2, 0) : at + window // 2 + 1] for at in range(600)]
    expected = np.transpose([np.ma.masked_invalid(p).mean(axis=1).filled(np.nan) for p in parts])
    np.testing.assert_allclose(moving_mean(values, window), expected, atol=1e-12)


@pytest.mark.parametrize("count", [2, 50, 5000])
def test_a_quantile_is_that_of_numpy(count):
    values = np.append(np.random.default_rng(0).normal(size=count), np.nan)
    for fraction in (0, 0.2, 0.5, 0.9999, 1):
        assert quantile(values, fraction) == pytest.approx(np.nanquantile(values, fraction))
