"""Moduli, density and shear relations, blocking, and the compaction trend."""

import numpy as np
import pytest
from bruges.rockphysics import backus
from hypothesis import given
from hypothesis import strategies as st

from petro.rockphysics import compaction, density, shear
from petro.rockphysics.blocking import backus_layers, find_beds
from petro.rockphysics.fluids import Fluid
from petro.rockphysics.moduli import Rock
from petro.rockphysics.substitution import Filling, gassmann


def test_velocity_from_density_gives_the_value_of_takacs():
    assert density.gardner_velocity(2.70) == pytest.approx(5760, rel=0.01)


def test_shear_of_a_mixture_lies_between_the_published_lines():
    trends = [shear.TRENDS["sandstone"], shear.TRENDS["shale"]]
    volumes = np.array([[1, 0.5, 0], [0, 0.5, 1]])
    vs = shear.greenberg_castagna(np.full(3, 3000.0), volumes, trends)
    assert vs == pytest.approx([1556.6, 1498.1, 1441.7], abs=0.1)


def test_an_average_shale_counts_as_all_shale():
    volumes = np.array([[0.3, 0.8, 0.52, 0.0], [0.7, 0.0, 0.28, 0.9]])
    assert shear.as_rock_fractions(volumes, 1) == pytest.approx(
        np.array([[0, 1, 0.5, 0], [1, 0, 0.5, 1]])
    )


def test_shear_in_gas_recovers_that_of_the_substituted_rock():
    vp, volumes, trends = np.array([3300.0]), np.ones((1, 1)), [shear.TRENDS["sandstone"]]
    wet = Rock(vp, shear.greenberg_castagna(vp, volumes, trends), np.array([2.25]))
    gas, frame = Filling(Fluid(1.0, 2.6), Fluid(0.2, 0.05), 0.2), np.array([[0.25], [37.0]])
    truth = gassmann(wet, *frame, gas._replace(water_saturation=1.0), gas).rock
    found = shear.shear_with_hydrocarbon(truth.vp, truth.density, volumes, trends, *frame, gas)
    assert found == pytest.approx(truth.vs, rel=1e-3)


def test_backus_agrees_with_bruges():
    # Two rocks in turn, so that the answer does not hang on how bruges shapes its window.
    rock = Rock(*np.tile([[2500.0, 4200.0], [1100.0, 2400.0], [2.2, 2.6]], 200))
    ours = backus_layers(rock, np.ones(400), np.zeros(1, int))
    theirs = [log[200] for log in backus(*rock, lb=20, dz=1)]
    assert np.ravel(ours) == pytest.approx(theirs, rel=1e-9)


@given(st.integers(0, 1000))
def test_blocking_finds_planted_beds_and_keeps_a_top(seed):
    log = np.repeat([0.0, 0.3, -0.1], [50, 80, 70]) + np.random.default_rng(seed).normal(
        0, 0.01, 200
    )
    assert find_beds(log[None], np.ones(200), 0.02, 3, np.array([170])).tolist() == [
        0,
        50,
        130,
        170,
    ]


def beds_round_by_round(logs, weight, least_gain, least_weight, kept):
    """Every round compares every pair of neighbours."""
    starts = np.arange(len(weight))
    while True:
        weights = np.add.reduceat(weight, starts)
        means = np.add.reduceat(logs * weight, starts, axis=1) / weights
        gain = np.square(np.diff(means)).sum(axis=0) / (1 / weights[:-1] + 1 / weights[1:])
        allowed = (gain < least_gain) | (np.minimum(weights[:-1], weights[1:]) < least_weight)
        cost = np.r_[np.inf, np.where(allowed & ~np.isin(starts[1:], kept), gain, np.inf), np.inf]
        merged = (cost[1:-1] < cost[:-2]) & (cost[1:-1] <= cost[2:])
        if not merged.any():
            return starts
        starts = starts[np.append(True, ~merged)]


@pytest.mark.parametrize("seed", range(5))
def test_long_ramps_are_blocked_as_by_whole_rounds(seed):
    random = np.random.default_rng(seed)
    logs, weight = random.normal(0, 0.05, (3, 900)), np.linspace(1, 1.3, 900)
    logs[:, :250] = np.linspace(*random.normal(0, 0.3, (2, 3)), 250).T
    logs[:, 500:] = np.log(np.linspace(*random.uniform(1, 2, (2, 3)), 400).T)
    given = logs, weight, 0.02, 3, np.array([100, 700, 900])
    assert find_beds(*given).tolist() == beds_round_by_round(*given).tolist()


def test_interval_medians_in_a_hole_that_turns_upwards():
    random = np.random.default_rng(0)
    depth, values = random.uniform(-50, 400, 200), random.normal(size=200)
    groups = [np.floor(depth / 10) == number for number in range(-5, 40)]
    plain = [(depth[g].mean(), np.sort(values[g])[g.sum() // 2]) for g in groups if g.sum() >= 3]
    found = compaction.interval_medians(depth, values, 10.0, 3)
    assert np.transpose(found) == pytest.approx(np.array(plain))


def test_pannonian_slope():
    assert compaction.pannonian_slope(4000) == pytest.approx(1.211576e-4)  # Zsellér (1981).


def shale_points(seed, deficit=0.0):
    """A trend with 4 % of scatter, half of it in beds 30 m thick."""
    random, depth = np.random.default_rng(seed), np.arange(300.0, 3300.0, 10.0)
    scatter = random.normal(0, 0.03, 300) + np.repeat(random.normal(0, 0.03, 100), 3)
    slow = (depth >= 2200) & (depth < 2600)
    return depth, 1800 * 10 ** (1.2e-4 * depth) * np.exp(scatter) * (1 - deficit * slow), slow


def flagged(depth, velocity):
    trend = compaction.fit_trend(depth, velocity, 50, 0.08)
    return trend, compaction.slow_intervals(depth, trend.residual(depth, velocity), 50, 0.08)


@pytest.mark.parametrize("held", [(None, None), (1800.0, None), (None, 1e-4), (1800.0, 1e-4)])
def test_a_trend_without_wild_points_is_that_of_least_squares(held):
    depth = np.arange(300.0, 3300.0, 10.0)
    logarithm = np.log10(1810) + 1.01e-4 * depth + 0.01 * np.sin(depth)
    terms = np.array([np.log10(held[0] or 1), held[1] or 0])
    design, free = np.c_[np.ones(300), depth], np.equal(held, None)
    terms[free] = np.linalg.lstsq(design[:, free], logarithm - design @ terms, rcond=None)[0]
    found = compaction.fit_trend(depth, 10**logarithm, 50, 0.08, *held)
    assert found == pytest.approx((10 ** terms[0], terms[1]), rel=1e-9)


def test_scatter_alone_seldom_raises_a_flag():
    assert sum(flagged(*shale_points(seed)[:2])[1].any() for seed in range(100)) <= 2


def test_planted_overpressure_is_found_and_does_not_bend_the_trend():
    for seed in range(100):
        depth, velocity, slow = shale_points(seed, 0.18)
        trend, found = flagged(depth, velocity)
        assert found[slow].mean() > 0.9 and found[~slow].sum() < 15
        assert trend == pytest.approx((1800, 1.2e-4), rel=0.06)


def test_beds_of_limestone_and_shale_have_the_shear_of_their_backus_average():
    """Each bed lies on its published line; bruges averages them."""
    vp, vs = np.tile([5000.0, 5000, 2600], 200), np.tile([2676.4, 2676.4, 1133.8], 200)
    mean_vp, mean_vs = (log[300:301] for log in backus(vp, vs, 2400 + 0 * vp, 99, 1)[:2])
    rock = mean_vp, np.array([[2 / 3], [1 / 3]]), [shear.TRENDS["limestone"], shear.TRENDS["shale"]]
    plain = shear.greenberg_castagna(*rock)
    assert shear.layered_shear_velocity(*rock, 1, 2600.0) == pytest.approx(mean_vs, rel=0.005)
    assert plain > 1.1 * mean_vs
    assert shear.layered_shear_velocity(*rock, 1, 4000.0) / plain == pytest.approx(1, abs=0.001)
