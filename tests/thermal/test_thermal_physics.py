"""The equations, against analytic limits and tabulated values."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.special import exp1

from petro.synthetic.thermal_records_model import OUTER_RADIUS, RadialModel, Ring
from petro.thermal import line_source, mixture
from petro.thermal.diagnostics import local_conductivity
from petro.thermal.rates import find_changes
from petro.thermal.temperature import horner_temperature

conductivities = st.floats(0.05, 10)


def kelvin_line_source(seconds, radius, conductivity=2.0, capacity=2e6):
    """The exact answer to 1 W/m (Carslaw and Jaeger 1959)."""
    return exp1(radius**2 * capacity / (4 * conductivity * seconds)) / (4 * np.pi * conductivity)


def test_the_numerical_model_tends_to_the_line_source():
    seconds = np.geomspace(1e5, 1e8, 5)
    warming = RadialModel(0.01, [Ring(OUTER_RADIUS, 2.0, 2e6)]).warming(seconds, [0], [1])
    assert warming == approx(kelvin_line_source(seconds, 0.01), rel=2e-3)


@given(st.floats(-0.05, 0.3))
def test_the_line_gives_back_conductivity_resistance_and_capacity(resistance):
    seconds = np.geomspace(1e8, 1e9, 20)
    response = kelvin_line_source(seconds, 0.1) + resistance
    slope, level = np.polyfit(np.log(seconds / 3600), response, 1)
    skin = line_source.skin(slope, level, 0.1, 2e6)
    assert line_source.conductivity(slope) == approx(2, rel=1e-3)
    assert local_conductivity(seconds, response) == approx(2, rel=1e-3)
    assert line_source.resistance(slope, skin) == approx(resistance, abs=1e-4)
    planted = 2 * np.pi * 2 * resistance
    assert line_source.heat_capacity(slope, level, 0.1, planted) == approx(2e6, rel=0.01)


@given(st.floats(0.01, 0.99), conductivities, conductivities)
def test_two_phase_bounds_are_maxwells(share, first, second):
    """Maxwell's formula for spheres in a host, with either phase as the host."""

    def maxwell(host, sphere, volume):
        contrast = (sphere - host) / (sphere + 2 * host)
        return host * (1 + 2 * volume * contrast) / (1 - volume * contrast)

    bounds = mixture.hashin_shtrikman_bounds(
        np.array([[share], [1 - share]]), np.array([[first], [second]])
    )
    expected = sorted([maxwell(first, second, 1 - share), maxwell(second, first, share)])
    assert np.ravel(bounds) == approx(expected)


def test_water_against_the_steam_tables():
    """IAPWS, for the liquid at 25, 100 and 200 °C."""
    found = mixture.water_conductivity(np.array([25, 100, 200]))
    assert found == approx([0.607, 0.678, 0.661], rel=0.01)


@given(st.floats(2, 9), st.floats(21, 400))
def test_crystals_conduct_less_when_hot(conductivity, temperature):
    assert mixture.solid_conductivity(conductivity, 20.0) == approx(conductivity)
    assert 1.84 < mixture.solid_conductivity(conductivity, temperature) < conductivity


def test_horner_recovers_a_hole_cooled_by_a_line_sink():
    hours = np.array([20.0, 30.0, 45.0])
    cooling = kelvin_line_source((hours + 5) * 3600, 0.1) - kelvin_line_source(hours * 3600, 0.1)
    assert horner_temperature(100 - 500 * cooling, hours, 5) == approx(100, abs=0.15)


@given(st.integers(20, 480), st.floats(1.3, 5), st.integers(0, 1000))
def test_a_step_is_found_in_noise(at, ratio, seed):
    rate = np.where(np.arange(500) < at, 1.0, ratio)
    rate *= np.random.default_rng(seed).normal(1, 0.005, 500)
    assert find_changes(rate) == [at]
