"""Change points and logging runs, against planted boundaries."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from petro.picks.division import _partition, divide_well

DEPTH = 1000 + 0.2 * np.arange(4500)
NO_HOLE = np.full(len(DEPTH), np.nan)


def steps(*levels, noise=0.02):
    """Three units, which meet at 1,301 and 1,599 m."""
    values = np.array(levels, float)[np.searchsorted([1301, 1599], DEPTH)]
    return values * np.random.default_rng(int(levels[0])).normal(1, noise, len(DEPTH))


def test_formations_are_found_but_not_their_beds():
    beds = 1 + 0.4 * np.sign(np.sin(DEPTH))  # Three metres thick.
    logs = {"GR": steps(110, 40, 90) * beds, "RHOB": steps(2.1, 2.5, 2.3), "DT": steps(140, 70, 95)}
    division = divide_well(DEPTH, logs, NO_HOLE, [], 25)
    assert division.tops == pytest.approx([1000, 1301, 1599], abs=0.5)
    assert division.run.tolist() == [1, 1, 1]


@pytest.mark.parametrize(
    ("change", "hole"),
    [
        ({}, steps(12.25, 8.5, 8.5, noise=0)),
        ({"DT": np.where(DEPTH > 1301, 90.0, np.nan)}, NO_HOLE),
    ],
    ids=["bit size", "a log starts"],
)
def test_logging_runs(change, hole):
    logs = {"GR": steps(80, 80, 80), "RHOB": steps(2.3, 2.3, 2.3), **change}
    division = divide_well(DEPTH, logs, hole, [], 25)
    assert division.tops == pytest.approx([1000, 1301], abs=0.5)
    assert division.run.tolist() == [1, 2]


@given(st.integers(2, 900), st.lists(st.integers(0, 900), max_size=4), st.integers(0, 9))
def test_intervals_hold_every_sample_once_and_honour_tops(count, starts, seed):
    random = np.random.default_rng(seed)
    gamma = np.repeat(random.choice([20, 120, np.nan], 6), 150)[:count]
    starts = [start for start in starts if start < count]
    rows = divide_well(DEPTH[:count] * 3, {"GR": gamma}, NO_HOLE[:count], starts, 25).rows
    assert np.concatenate([np.arange(count)[part] for part in rows]).tolist() == list(range(count))
    assert all(part.stop > part.start for part in rows)
    assert set(starts) <= {part.start for part in rows}


def plain_partition(blocks, penalty, shortest):
    """Every start is tried for every stop."""
    best = {0: (0.0, [])}
    for stop in range(shortest, blocks.shape[1] + 1):
        offers = []
        for start in (start for start in best if start <= stop - shortest):
            part = blocks[:, start:stop]
            explained = np.nansum(part, axis=1) ** 2 / np.isfinite(part).sum(axis=1).clip(1)
            offers.append((best[start][0] + explained.sum() - penalty, [*best[start][1], start]))
        best[stop] = max(offers, key=lambda offer: offer[0])  # Of equals, the earliest.
    return best[blocks.shape[1]][1][1:]


@pytest.mark.parametrize("seed", range(12))
def test_passing_over_hopeless_starts_keeps_the_best_partition(seed):
    random = np.random.default_rng(seed)
    blocks = random.normal(size=(3, 61)).cumsum(axis=1)
    blocks[random.random(blocks.shape) < 0.2] = np.nan
    penalty, shortest = random.uniform(1, 20), 3 + seed % 5
    assert _partition(blocks, penalty, shortest) == plain_partition(blocks, penalty, shortest)
