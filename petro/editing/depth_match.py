"""Find logs that are off depth, from where their bed boundaries fall.

In each window the slopes of every pair of logs are correlated at each lag. The correlation is
squared, since gas or oil can reverse its sign. Then each way of parting the logs in two is tried:
the best path of lags down the well, which pays for each change, says how far apart the parts are.
"""

from collections.abc import Mapping
from itertools import combinations, pairwise
from typing import Any, NamedTuple

import numpy as np

from petro.base.arrays import Array, Mask, smooth, usual_step
from petro.editing.faults import ROCK_LOGS, linear

LARGEST_SHIFT, LEAST_SHIFT = 5.0, 0.4  # m. The least is about the resolution of the tools.
_STEP, _WINDOW, _RESOLUTION = 0.1524, 30.0, 0.6  # m
_BEDS_IN_WINDOW = 20
# As logarithms of likelihood: the cost of a change of lag, of a window off depth, and the least
# gain of a shift, and of a companion that moves with it.
_CHANGE, _OFF_DEPTH, _PROOF, _FOLLOWS = 20.0, 0.5, 12.0, 3.0
# The curves that are often recorded in one run with each of the main logs.
_COMPANIONS = {
    "GR": ("CGR",),
    "RHOB": ("DRHO", "PEF", "CALI"),
    "DT": ("DTS",),
    "RT": ("RMED", "RXO", "SP", "MINV", "MNOR"),
}


class Shift(NamedTuple):
    """``metres`` is to be added to the depths of ``curves``. An open end is infinite."""

    curves: tuple[str, ...]
    metres: float
    top: float
    base: float
    gain: float
    """The logarithm of how much likelier the logs are with it than without."""
    is_placed: bool
    """Whether the gamma ray, or two other tools, show that it is these curves that are off."""


class _Windows:
    """The logs on an even grid, in windows."""

    def __init__(self, depth: Array, logs: Mapping[str, Array]) -> None:
        self.depth, self.logs = depth, logs
        span = float(depth[-1] - depth[0])
        self.step = max(usual_step(depth), _STEP, span / (4 * len(depth)))
        self.count = max(round(span / _WINDOW), 1)
        self.size = max(int(span / self.step / self.count), 1)
        self.grid = depth[0] + self.step * np.arange(self.count * self.size)
        self.reach = int(LARGEST_SHIFT / self.step) + 1
        self.least = max(LEAST_SHIFT, 1.5 * self.step)
        self.lags = np.arange(-self.reach, self.reach + 1)
        self.padded = 2 ** (self.size + self.reach).bit_length()
        self._spectra: dict[str, Any] = {}

    def evidence(self, moved: str, fixed: str, rows: slice = slice(None)) -> Array:
        """By window and lag: the logarithm of the likelihood that the two logs match."""
        product = self._spectrum(fixed)[rows] * self._spectrum(moved)[rows].conj()
        correlation = np.fft.irfft(product, self.padded).take(self.lags, axis=1)
        return np.asarray(-_BEDS_IN_WINDOW / 2 * np.log1p(-0.8 * correlation**2))

    def gain(self, moved: str, fixed: str, rows: slice, lag: int) -> float:
        """How much better two logs match at one of the lags than as they are."""
        match = self.evidence(moved, fixed, rows).sum(axis=0)
        return float(match[lag] - match[self.reach])

    def _spectrum(self, name: str) -> Any:
        if name not in self._spectra:
            values = smooth(self.depth, linear(name, self.logs[name]), _RESOLUTION)
            slope = np.gradient(np.interp(self.grid, self.depth, values))
            slope = np.where(np.isnan(slope), 0.0, slope).reshape(self.count, self.size)
            # The power of ¾ keeps one spike, or one great boundary, from deciding a window.
            root = np.sqrt(np.abs(slope))
            slope = np.copysign(root * np.sqrt(root), slope)
            slope /= np.sqrt(np.vecdot(slope, slope))[:, None] + 1e-12
            self._spectra[name] = np.fft.rfft(slope, self.padded)
        return self._spectra[name]

    def edge(self, window: int) -> float:
        is_inner = 0 < window < self.count
        return float(self.grid[window * self.size]) if is_inner else np.inf if window else -np.inf


def depth_shifts(depth: Array, logs: Mapping[str, Array]) -> list[Shift]:
    """The best supported shifts of one group of logs, from the top down; none if all match.

    Apply them and call again for the next group. The larger group of tools stays where it is, and
    of two equal groups the one with the gamma ray.
    """
    names = [name for name in ROCK_LOGS if name in logs]
    if len(names) < 2 or depth[-1] - depth[0] < _WINDOW or usual_step(depth) > _RESOLUTION:
        return []
    cut = _Windows(depth, logs)
    groups = [g for n in range(1, len(names)) for g in combinations(names, n) if _moves(g, names)]
    pairs = list(combinations(names, 2))
    evidence = np.array([cut.evidence(*pair) for pair in pairs])
    pairs += [(b, a) for a, b in pairs]  # With the other log moved, the lags are reversed.
    is_parted = [[a in group and b not in group for a, b in pairs] for group in groups]
    both_ways = np.concatenate((evidence, evidence[..., ::-1]))
    scores = np.tensordot(np.array(is_parted, float), both_ways, 1)
    on_depth = np.abs(cut.lags) * cut.step < cut.least
    paths = _best_paths(scores - _OFF_DEPTH * ~on_depth)
    found = [
        [
            shift
            for rows in _stretches(path, on_depth)
            if (shift := _proved(cut, group, score, rows))
        ]
        for group, score, path in zip(groups, scores, paths, strict=True)
    ]
    return max(found, key=lambda shifts: sum(shift.gain for shift in shifts))


def _moves(group: tuple[str, ...], names: list[str]) -> bool:
    """Whether this group moves, and not the rest. Density and neutron are nearly one tool."""

    def weight(logs: list[str]) -> tuple[float, bool]:
        return len(logs) - 0.5 * ({"RHOB", "NPHI"} <= set(logs)) + 0.75 * ("GR" in logs), names[
            0
        ] in logs

    return weight(list(group)) < weight([name for name in names if name not in group])


def _best_paths(scores: Array) -> Array:
    """Viterbi's search, for scores by group, window and lag."""
    totals, each = scores.transpose(1, 0, 2).copy(), np.arange(len(scores))
    for above, here in pairwise(totals):
        here += np.maximum(above, above[each, above.argmax(axis=1), None] - _CHANGE)
    paths = totals.argmax(axis=2)
    stays = totals >= np.take_along_axis(totals, paths[..., None], axis=2) - _CHANGE
    for at in range(len(totals) - 2, -1, -1):
        np.copyto(paths[at], paths[at + 1], where=stays[at][each, paths[at + 1]])
    return np.asarray(paths.T)


def _stretches(path: Array, on_depth: Mask) -> list[slice]:
    ends = [0, *((path[1:] != path[:-1]).nonzero()[0] + 1).tolist(), len(path)]
    return [slice(a, b) for a, b in pairwise(ends) if not on_depth[path[a]]]


def _proved(cut: _Windows, group: tuple[str, ...], score: Array, rows: slice) -> Shift | None:
    """The shift of some windows, if it is far better than none, and than any other."""
    total = score[rows].sum(axis=0)
    best = int(total.argmax())
    if best in (0, len(total) - 1):
        return None
    before, peak, after = total[best - 1 : best + 2]
    metres = (cut.lags[best] + (before - after) / (2 * (before - 2 * peak + after))) * cut.step
    others = np.abs(cut.lags - cut.lags[best]) * cut.step > 1.5 * _RESOLUTION
    others[cut.reach] = True
    gain, rival = peak - total[cut.reach], total[others].max()
    # A stretch that may begin and end anywhere has more ways to match by chance.
    proof = _PROOF * (1 + (rows.start > 0) + (rows.stop < cut.count))
    if abs(metres) < cut.least or peak - rival < proof or peak < 1.5 * rival:
        return None
    witnesses = _witnesses(cut, group, rows, best)
    if not witnesses:
        return None
    curves = list(group)
    for leader in group:
        for name in (name for name in _COMPANIONS.get(leader, ()) if name in cut.logs):
            curves += [name] * (cut.gain(leader, name, rows, best) < -_FOLLOWS)
    is_placed = "GR" in witnesses or len({name.replace("NPHI", "RHOB") for name in witnesses}) > 1
    ends = cut.edge(rows.start), cut.edge(rows.stop)
    return Shift(tuple(curves), float(metres), *ends, float(gain), is_placed)


def _witnesses(cut: _Windows, group: tuple[str, ...], rows: slice, lag: int) -> list[str]:
    """The logs that stay, and match the group better at ``lag``; none if it should not move."""
    fixed = [name for name in ROCK_LOGS if name in cut.logs and name not in group]
    gains = np.array([[cut.gain(one, other, rows, lag) for other in fixed] for one in group])
    if gains.min() < -_FOLLOWS:  # No two logs that match may be parted.
        return []
    for one, gain in zip(group, gains.sum(axis=1), strict=True):
        # A log that shows no beds here neither moves nor has a say.
        if (
            gain - sum(cut.gain(one, other, rows, lag) for other in group if other != one)
            < _FOLLOWS
        ):
            return []
    witnesses = [
        name for name, gain in zip(fixed, gains.sum(axis=0), strict=True) if gain > _FOLLOWS
    ]
    voters = [name for name in ROCK_LOGS if name in (*group, *witnesses, *{"GR"} & set(fixed))]
    return witnesses if _moves(group, voters) else []
