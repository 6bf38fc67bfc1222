"""The pickers, each on a case small enough to work by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from petro.picks.division import Division
from petro.picks.nearby import Nearby
from petro.picks.shale_lines import BedLogs, first_guess, pick_shale_lines
from petro.picks.water_legs import find_wettest_rock, is_near_water, water_by_interval

DEPTH = np.arange(0, 900, 0.5)
THIRDS = Division(DEPTH, [slice(0, 600), slice(600, 1200), slice(1200, 1800)], np.ones(3))
EVERYWHERE, NOTHING = np.ones(len(DEPTH), bool), np.full(len(DEPTH), np.nan)


def test_an_interval_gives_its_own_pick_or_takes_the_nearest():
    values, near = THIRDS.spread(np.array([20.0, 40, 60])), Nearby(THIRDS)
    assert near.quantile(values, EVERYWHERE).tolist() == [20, 40, 60]
    assert near.quantile(values, (DEPTH < 100) | (DEPTH > 600)).tolist() == [20, 60, 60]
    assert np.isnan(near.quantile(values, DEPTH < 2)).all()  # Too little rock.


def lines(gamma):
    logs = BedLogs(gamma, *[NOTHING] * 5, ~EVERYWHERE)
    found = pick_shale_lines(Nearby(THIRDS), THIRDS, logs, first_guess(THIRDS, logs, 50))
    return np.array([found.gamma_clean, found.gamma_shale])


BEDS = np.where(DEPTH % 30 < 12, 20, 90 + DEPTH % 30) + np.sin(DEPTH)


@given(st.floats(0.8, 2), st.floats(-10, 0))
def test_the_gamma_lines_follow_a_change_of_calibration(gain, offset):
    np.testing.assert_allclose(lines(gain * BEDS + offset), gain * lines(BEDS) + offset)


def test_a_source_rock_does_not_set_the_shale_line():
    hot = np.where((DEPTH > 300) & (DEPTH < 480), 300, BEDS)
    assert lines(hot)[1] == pytest.approx([121] * 3, abs=2)


def water(*levels, shale=np.nan, division=THIRDS):
    apparent, from_shale = division.spread(np.array(levels)), np.full(len(levels), shale)
    rock = find_wettest_rock(division, apparent, np.isfinite(apparent), from_shale, ~EVERYWHERE)
    return water_by_interval(division, rock, from_shale), rock


def test_water_midway_between_two_legs_is_their_geometric_mean():
    assert water(0.1, np.nan, 0.025)[0][1] == pytest.approx(0.05)


def test_a_leg_next_to_far_saltier_water_is_hydrocarbon():
    found, rock = water(np.nan, 1.0, 0.05, shale=0.05)
    assert found == pytest.approx([0.05] * 3) and rock.is_water.tolist() == [False, False, True]


def test_a_deep_brine_makes_no_pay_of_a_shallow_fresh_aquifer():
    found, rock = water(3.0, np.nan, 0.03, shale=0.05)
    assert found[0] == pytest.approx(3, rel=0.12) and rock.doubted[0]


def test_a_thin_conductive_streak_is_no_water_leg():
    apparent = np.where((DEPTH > 400) & (DEPTH < 402), 0.02, 0.1)
    rock = find_wettest_rock(THIRDS, apparent, EVERYWHERE, np.full(3, np.nan), ~EVERYWHERE)
    assert rock.resistivity == pytest.approx([0.1] * 3)


@pytest.mark.parametrize("share", [0.01, 0.1, 1.0])
def test_nearby_quantiles_are_those_of_one_running_sum(share):
    random = np.random.default_rng(0)
    values, where = random.normal(size=len(DEPTH)).round(2), random.random(len(DEPTH)) < share
    order = np.flatnonzero(where)[np.argsort(values[where])]
    outside = np.maximum(THIRDS.tops[:, None] - DEPTH, DEPTH - THIRDS.bases[:, None]).clip(0)
    below = (1 / (1 + outside / 50) ** 2)[:, order].cumsum(axis=1)
    fractions = [0.0, 0.02, 0.35, 0.5, 0.999, 1.0]
    plain = [values[order[(below < part * below[:, -1:]).sum(axis=1)]] for part in fractions]
    np.testing.assert_array_equal(Nearby(THIRDS, 50).quantiles(values, where, fractions), plain)


def test_water_is_near_within_600_m_of_any_sample_of_a_leg():
    depth = np.arange(0, 9000, 10.0)
    wet = np.random.default_rng(0).random(len(depth)) < 0.01
    apart = np.abs(depth[:, None] - depth[wet]).min(axis=1)
    assert is_near_water(depth, wet).tolist() == (apart < 600).tolist()


@pytest.mark.parametrize("fraction", [0.0, 0.25, 0.5, 1.0])
def test_the_quantiles_of_intervals_are_numpy_s(fraction):
    values = np.random.default_rng(0).normal(size=len(DEPTH))
    values[::7] = np.nan
    where = (DEPTH < 200) | (DEPTH == 302)  # Many samples, one, and none.
    plain = [np.nanquantile(values[:400], fraction), values[604], np.nan]
    assert THIRDS.quantiles(values, where, fraction) == pytest.approx(plain, nan_ok=True)
