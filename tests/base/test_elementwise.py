"""Public equations take numbers, lists, arrays and Series."""

import numpy as np
import pandas as pd
import pytest

from petro.base.elementwise import elementwise


@elementwise
def sum_and_difference(one, other=1.0):
    return np.asarray(one + other), np.asarray(one - other)


def test_numbers_give_numbers_and_lists_give_arrays():
    assert all(isinstance(value, float) for value in sum_and_difference(3.0))
    total, _ = sum_and_difference([1, None], other=(3, 4))
    np.testing.assert_array_equal(total, [4, np.nan])


def test_a_series_keeps_its_index():
    log = pd.Series([1, None], index=[1500.0, 1500.5], dtype="Float64")
    _, difference = sum_and_difference(5, other=log)
    pd.testing.assert_series_equal(difference, pd.Series([4, np.nan], index=log.index))


def test_series_on_different_depths_are_refused():
    with pytest.raises(ValueError, match="different indexes"):
        sum_and_difference(pd.Series([1.0], index=[10]), pd.Series([1.0], index=[20]))


def test_masked_values_are_missing():
    total, _ = sum_and_difference(np.ma.masked_equal([1, -999], -999))
    np.testing.assert_array_equal(total.data, [2, np.nan])
    assert total.mask.tolist() == [False, True]
