"""The quick parser of aligned rows gives Python's own numbers, or leaves the rows to another."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from petro.io.las.aligned import read_aligned


@given(st.lists(st.tuples(st.floats(-1e6, 1e6), st.integers(0, 6)), min_size=1, max_size=20))
def test_each_row_may_have_its_own_decimals(cells):
    words = [f"{value:.{decimals}f}" for value, decimals in cells]
    rows = read_aligned("".join(f"{row:3}{word:>17}\n" for row, word in enumerate(words)), 2)
    np.testing.assert_array_equal(rows[:, 1], [float(word) for word in words])


@pytest.mark.parametrize("length", range(1, 16))
def test_numbers_of_each_length_are_exact(length):
    random = np.random.default_rng(length)
    words = ["9" * length]
    for digits in random.integers(0, 10, (300, length)).astype(str).tolist():
        if length > 2:
            digits[0] = random.choice([digits[0], "-"])
            digits[random.integers(1, length)] = random.choice([".", "0"])
        words.append("".join(digits))
    rows = read_aligned("\n".join(words) + "\n", 1)
    assert rows.tobytes() == np.array([float(word) for word in words]).tobytes()


def test_a_point_may_begin_or_end_a_number():
    assert read_aligned("  .5\n-.25\n 12.\n  -7", 1).ravel().tolist() == [
        0.5,
        -0.25,
        12,
        -7,
    ]


@pytest.mark.parametrize(
    "word", ["1.2.3", ".", "-.", "-", "", "1-2", "--1", "1 2", "1e3", "5 ", ".-5"]
)
def test_other_cells_are_refused(word):
    assert read_aligned(f"1  10.25\n2{word:>7}\n3  10.25\n", 2) is None


@pytest.mark.parametrize("ending", ["", "\n", " \n\n  \n"])
def test_many_blocks_and_any_ending(ending, monkeypatch):
    monkeypatch.setattr("petro.io.las.aligned._BLOCK", 200_000)
    values = np.arange(-9000, 9000) / 8
    text = "# title\n" + " \n".join(f"{value:13.3f}{value * 1e6:16.1f}" for value in values)
    np.testing.assert_array_equal(read_aligned(text + ending, 2, 8).T, [values, values * 1e6])
    assert read_aligned(text[:-1], 2, 8) is None
