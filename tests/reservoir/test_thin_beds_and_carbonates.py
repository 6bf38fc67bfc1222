"""Laminated sand, carbonate permeability and the means of permeability, against outside values."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from petro.reservoir import carbonate_permeability, laminated, pay
from petro.reservoir.permeability import lognormal_mean_factor, rock_fabric_number


def test_half_shale_of_1_6_ohm_m_makes_an_oil_sand_of_30_read_3_04():
    assert laminated.sand_resistivity(np.array(3.038), 0.5, 1.6, 0.0) == pytest.approx(30, rel=1e-3)
    # An error of 0.08 in the laminae could carry 0.05 S/m, which is 0.1 S/m in the sand.
    assert laminated.sand_resistivity(np.array(3.038), 0.5, 1.6, 0.08) == pytest.approx(10)


@given(st.floats(0, 0.6), st.floats(0, 0.2))
def test_laminae_are_told_from_clay_in_the_pores(laminae, in_pores):
    """Clean sand of porosity 0.3, and shale of 0.15."""
    sand = 0.3 - in_pores * 0.85
    total, shale = (1 - laminae) * sand + laminae * 0.15, laminae + (1 - laminae) * in_pores
    found = laminated.laminar_volume(np.array(shale), total - 0.15 * shale, 0.3)
    assert found == pytest.approx(laminae, abs=1e-9)
    assert laminated.sand_porosity(total, found, 0.15) == pytest.approx(sand)


def test_the_classes_of_lucia():
    """Lucia (1995): class 2 is 2.040e6 Φ^6.38, and class 3 is 2884 Φ^4.275, fitted apart."""
    assert carbonate_permeability(0.2, 1.9) == pytest.approx(2.040e6 * 0.2**6.38, rel=0.4)
    assert carbonate_permeability(0.2, 3.2) == pytest.approx(2884 * 0.2**4.275, rel=0.4)
    assert carbonate_permeability(0.1, 1) == pytest.approx(10 ** (9.7982 - 8.6711))
    assert carbonate_permeability(0.1, 10**0.5) == pytest.approx(10 ** (3.7563 - 4.52285))


def test_the_fabric_from_porosity_and_water():
    found = rock_fabric_number(np.array([0.1, 0.1, 0.3]), np.array([0.1, 0.01, 0.9]))
    assert found == pytest.approx([10 ** (0.2273 / 1.6589), 0.5, 4])


def test_the_means():
    values, weights = np.array([1.0, 100, np.nan]), np.array([1.0, 1, 5])
    means = pay.weighted_mean, pay.geometric_mean, pay.harmonic_mean
    assert [mean(values, weights) for mean in means] == pytest.approx([50.5, 10, 200 / 101])
    assert lognormal_mean_factor(0.7) == pytest.approx(stats.lognorm(0.7 * np.log(10)).mean())


def test_units_summed_at_once_have_the_sums_of_their_samples():
    random = np.random.default_rng(0)
    values, thickness = random.random((2, 100))
    flag = np.where(np.arange(100) < 20, np.nan, values > 0.5)
    parts = [[slice(0, 10)], [slice(10, 30), slice(60, 100)], [slice(25, 70)], [slice(0, 100)]]
    units, rows = pay.Units(parts, 100), [np.r_[tuple(part)] for part in parts]
    means = [np.average(values[each], weights=thickness[each]) for each in rows]
    assert pay.weighted_mean(values, thickness, units.total) == pytest.approx(means)
    some, total = units.among(flag == 1)
    in_flag = pay.weighted_mean(values, flag * thickness, units.total)
    found = pay.weighted_mean(values[some], (flag * thickness)[some], total)
    assert found == pytest.approx(in_flag, nan_ok=True)
    flagged = [np.nan, *(np.nansum((flag * thickness)[each]) for each in rows[1:])]
    assert units.flagged_thickness(flag, thickness) == pytest.approx(flagged, nan_ok=True)
    units.leave_out(3, np.arange(100) >= 10)  # All that was evaluated: nil is left, and not NaN.
    assert units.flagged_thickness(flag, thickness)[1:] == pytest.approx([*flagged[1:3], 0])
