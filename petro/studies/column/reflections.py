"""The reflection from the top and the base of a reservoir, for each fluid."""

from itertools import product
from typing import Any, Literal

import numpy as np

from petro.base.arrays import Array
from petro.base.frozen import frozen
from petro.rockphysics.blocking import backus_layers
from petro.rockphysics.moduli import Rock
from petro.rockphysics.substitution import Substitution
from petro.seismic.avo_class import Response, classify_avo, describe_response
from petro.seismic.reflectivity import Medium
from petro.studies.column.profile import Profile, Reservoir


@frozen
class Reflection:
    """One interface with one fluid."""

    reservoir: Reservoir
    side: Literal["top", "base"]
    fluid: str
    depth: float
    upper: Medium
    lower: Medium
    response: Response
    avo_class: str
    """A base is classed as the top that it mirrors."""

    def row(self) -> dict[str, Any]:
        rocks = {
            f"{name}_{side}": round(float(value), digits)
            for side, medium in (("ABOVE", self.upper), ("BELOW", self.lower))
            for name, value, digits in zip(("VP", "VS", "RHO"), medium, (1, 1, 4), strict=True)
        }
        return {
            "RESERVOIR": self.reservoir.name,
            "INTERFACE": self.side,
            "FLUID": self.fluid,
            "INTERCEPT": round(float(self.response.intercept), 6),
            "GRADIENT": round(float(self.response.gradient), 6),
            "CROSSOVER_DEG": round(float(self.response.crossover), 2),
            "CRITICAL_DEG": round(float(self.response.critical), 2),
            "CLASS": self.avo_class,
            **rocks,
        }


def reservoir_reflections(
    profile: Profile,
    reservoir: Reservoir,
    cases: dict[str, Substitution],
    targets: list[str],
    window: float,
) -> list[Reflection]:
    """Between averages over ``window`` metres; nil takes the rows next to the interface.

    The fluid changes in all ``targets`` together, as in the gathers; any other reservoir changes
    alone.
    """
    top, base = profile.edges[[reservoir.start, reservoir.stop]].tolist()
    outer = max(window, 1e-6)
    inner = min(outer, base - top)
    rocks = [case.rock for case in cases.values()]

    def inside(first: float, last: float) -> Array:
        return _averages(profile, rocks, first, last)

    def outside(first: float, last: float) -> Array:
        return _averages(profile, rocks, first, last, targets if reservoir.zone in targets else [])

    sides: dict[Literal["top", "base"], tuple[Array, Array]] = {}
    if reservoir.start > 0:
        sides["top"] = outside(top - outer, top), inside(top, top + inner)
    if reservoir.stop < len(profile.zones):
        sides["base"] = inside(base - inner, base), outside(base, base + outer)
    if not sides:
        return []
    # One column for each side and fluid.
    upper, lower = np.concatenate(list(sides.values()), axis=-1)
    sign = np.repeat([1 if side == "top" else -1 for side in sides], len(cases))
    responses = describe_response(Medium(*upper), Medium(*lower))
    classes = classify_avo(sign * responses.intercept, sign * responses.gradient).tolist()
    return [
        Reflection(
            reservoir, side, fluid, top if side == "top" else base,
            Medium(*upper[:, at].tolist()), Medium(*lower[:, at].tolist()),
            Response(*(values[at] for values in responses)), classes[at],
        )
        for at, (side, fluid) in enumerate(product(sides, cases))
    ]  # fmt: skip


def average(profile: Profile, rock: Rock, top: float, base: float) -> Medium:
    """The Backus average between two depths."""
    return Medium(*_averages(profile, [rock], top, base)[:, 0].tolist())


def _averages(
    profile: Profile, rocks: list[Rock], top: float, base: float, zones: list[str] | None = None
) -> Array:
    """(3, rocks): the Backus averages. If ``zones`` are given, all others are as they are."""
    rows = profile.rows_between(top, base)
    share = np.diff(profile.edges[rows.start : rows.stop + 1].clip(top, base))
    logs = np.array([[log[rows] for log in rock] for rock in rocks])
    if zones is not None:
        changed = [zone in zones for zone in profile.zones[rows].tolist()]
        logs = np.where(changed, logs, [log[rows] for log in profile.rock])
    return np.array(backus_layers(Rock(*logs.swapaxes(0, 1)), share, np.zeros(1, np.intp)))[..., 0]
