"""The relations of the carbonate gas workflow, against analytic limits and planted values."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from petro.base.arrays import runs
from petro.reservoir import apparent_porosity, beds, pay
from petro.reservoir.contact import find_step
from petro.reservoir.invasion import invasion_correction, pseudo_geometric_factor
from petro.reservoir.saturation import Archie


@given(st.floats(0.02, 0.4), st.floats(0.3, 1), st.floats(0.6, 1.5), st.floats(1.5, 2.5))
def test_flushed_porosity_inverts_archie(porosity, saturation, a, m):
    flushed = a * 0.3 / (porosity**m * saturation**2.2)
    found = apparent_porosity.flushed_porosity(flushed, 0.3, saturation, Archie(a, m, 2.2))
    assert found == pytest.approx(porosity)


def test_density_and_neutron_are_averaged_by_their_squares():
    found = apparent_porosity.density_neutron_porosity(
        np.array([0.28, 0.2]), np.array([0.04, np.nan])
    )
    np.testing.assert_allclose(found, [0.2, 0.2])


def test_a_missing_porosity_gives_up_its_weight():
    values = np.array([[0.1, 0.1, np.nan], [0.2, np.nan, np.nan]])
    np.testing.assert_allclose(pay.weighted_mean(values, np.c_[[3.0, 1.0]]), [0.125, 0.1, np.nan])


@given(st.floats(0.02, 0.4), st.floats(2, 200), st.sampled_from([0.1, 0.5, 2.0]))
def test_a_planted_invasion_is_undone(factor, true, contrast):
    flushed = np.array([contrast * true])
    deep, medium = (flushed + (1 - factor) ** power * (true - flushed) for power in (1, 2.5))
    found = pseudo_geometric_factor(deep, medium, flushed, 2.5)
    assert found == pytest.approx(factor)
    assert deep * invasion_correction(deep, flushed, found, 2.0) == pytest.approx(true)


def test_an_excessive_or_negative_correction_is_refused():
    found = invasion_correction(10.0, np.array([1.0, 100.0, 10.0]), np.array([0.8, 0.2, 1.0]), 2.0)
    assert np.isnan(found).all()


def test_the_microlog_needs_separation_and_a_low_reading():
    inverse, normal = np.array([[2, 2, 50, np.nan], [3, 2, 80, 3]])
    np.testing.assert_array_equal(beds.microlog_sign(inverse, normal, 0.5, 0.1), [1, 0, 0, np.nan])


@given(st.lists(st.booleans(), min_size=1, max_size=60), st.integers(1, 6))
def test_no_thin_bed_survives_and_no_thick_one_is_lost(flags, fewest):
    tidy = beds.without_thin_beds(np.array(flags), fewest)
    assert all(stop - start >= fewest for start, stop in runs(tidy))
    assert all(tidy[a:b].all() for a, b in runs(np.array(flags)) if b - a >= fewest)


def test_beds_are_cut_at_planted_steps_and_not_at_noise():
    log = np.repeat([0.0, 3.0, 0.5], [30, 20, 40]) + np.random.default_rng(0).normal(0, 0.2, 90)
    found = beds.homogeneous_beds(log[None], [(0, 90)], 5)
    assert found == [slice(0, 30), slice(30, 50), slice(50, 90)]


def test_the_contact_passes_over_a_wet_streak():
    step = find_step(np.arange(10.0), np.array([1, 1, 0, 1, 1, 1, 0, 0, 0, 0], dtype=bool))
    assert (step.gas_down_to, step.water_up_to, step.misplaced.sum()) == (5, 6, 1)
