"""Choose among small mineral assemblages by how well each explains the logs.

Logs cannot fix many minerals at once. So each mineral is tried alone and with others, beside
shale and water, and the answers are averaged with weights from their smoothed misfit.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from petro.core.arrays import Array, Mask, moving_mean, samples_in
from petro.lithology.solver import solve_volumes

_BED = 1.5  # Metres over which the rock of a bed speaks for a sample.
_FORMATION = 30.0  # Metres over which its neighbours do, where the bed itself is ambiguous.
_BED_WEIGHT = 2.0
_FORMATION_WEIGHT = 6.0
# In χ²: a further mineral, or another than the first, must earn its place.
_COST_OF_ANOTHER_MINERAL = 3.0
_COST_OF_NOT_FIRST = 1.0
# Assemblages this much less likely than the best are dropped, so that volumes show no traces.
_NEGLIGIBLE = 0.3
# Misfit counts less and less beyond this, since a spike fits no assemblage.
_OUTLIER = 4.0


@dataclass(frozen=True, eq=False)
class Group:
    """Samples that share their live logs, the errors of those, and the minerals allowed."""

    rows: np.ndarray[tuple[int], np.dtype[np.intp]]
    live: Mask
    deviations: Array
    minerals: tuple[int, ...]
    always: tuple[int, ...]
    """The components in every assemblage: water, and shale if the logs can see it."""
    most_minerals: int


def blend_assemblages(
    depth: Array, responses: Array, readings: Array, groups: list[Group]
) -> Array:
    """The volumes (components × samples) for readings (logs × samples); NaN outside the groups."""
    trials: dict[tuple[int, ...], _Trial] = {}
    for group in groups:
        observed = readings[group.live].take(group.rows, axis=1)
        for size in range(1, group.most_minerals + 1):
            for minerals in combinations(group.minerals, size):
                key = tuple(sorted(minerals))
                if key not in trials:
                    trials[key] = _Trial(len(depth))
                trials[key].solve(responses, observed, group, minerals)
    volumes = np.zeros((responses.shape[1], len(depth)))
    if trials:
        for trial, weight in zip(trials.values(), _weights(depth, trials), strict=True):
            for rows, components, solved in trial.solutions:
                share = weight[rows]
                for component, values in zip(components, solved, strict=True):
                    volumes[component, rows] += values * share
    total = volumes.sum(axis=0)
    return volumes / np.where(total > 0, total, np.nan)


class _Trial:
    """One assemblage, solved wherever it is allowed."""

    def __init__(self, length: int) -> None:
        self.misfit = np.full(length, np.nan)
        self.prior = np.full(length, np.nan)
        self.solutions: list[
            tuple[np.ndarray[tuple[int], np.dtype[np.intp]], list[int], Array]
        ] = []

    def solve(
        self, responses: Array, observed: Array, group: Group, minerals: tuple[int, ...]
    ) -> None:
        components = [*minerals, *group.always]
        design, deviations = responses[group.live][:, components], group.deviations[group.live]
        solved = solve_volumes(design, observed.T, deviations).T
        squares = (((design @ solved - observed) / deviations[:, None]) ** 2).sum(axis=0)
        self.misfit[group.rows] = _OUTLIER * np.log1p(squares / _OUTLIER)
        self.prior[group.rows] = _COST_OF_ANOTHER_MINERAL * (len(minerals) - 1) + (
            _COST_OF_NOT_FIRST * group.minerals.index(minerals[0])
        )
        self.solutions.append((group.rows, components, solved))


def _weights(depth: Array, trials: dict[tuple[int, ...], _Trial]) -> Array:
    misfit = np.array([trial.misfit for trial in trials.values()])
    # Only differences count, so that assemblages tried over unequal intervals compare fairly.
    misfit -= np.fmin.reduce(misfit, axis=0)
    cost = np.array([trial.prior for trial in trials.values()])
    cost += _BED_WEIGHT * moving_mean(misfit, samples_in(depth, _BED))
    cost += _FORMATION_WEIGHT * moving_mean(np.minimum(misfit, 2.0), samples_in(depth, _FORMATION))
    likelihood = np.exp((np.fmin.reduce(cost, axis=0) - cost) / 2)
    return np.fmax(likelihood - _NEGLIGIBLE, 0.0)
