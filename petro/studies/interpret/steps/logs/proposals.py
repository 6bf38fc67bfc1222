"""Put the faults of a well's logs into words, each with the edits that would mend it."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from petro.base.arrays import Mask, runs, sample_edges
from petro.base.curves import describe
from petro.base.notes import Depths
from petro.base.well import Well
from petro.editing import faults
from petro.editing.depth_match import depth_shifts
from petro.io.standard.grids import resample
from petro.recipe.edits import Edit

_MOST_GROUPS = 3
_MANY_SKIPS = 3


class Fault(NamedTuple):
    text: str
    depths: Depths
    edits: list[Edit]
    is_grave: bool = True
    doubt: str = ""
    """Why the edits might damage a good log. Then only the user may make them."""


def find_faults(well: Well) -> Iterator[Fault]:
    """In the order in which to mend them: shifts last, so that all depths are those logged."""
    for find in (_flats, _skips, _steps, _shifts):
        yield from find(well)


def _flats(well: Well) -> Iterator[Fault]:
    for name in (name for name in faults.ROCK_LOGS if name in well.curves):
        values = well.curves[name]
        if (flat := faults.stuck(well.depth, values)).any():
            spans = _spans(well, flat)
            text = f"{name} is stuck at one value at {_where(well, spans)}."
            is_padding = all(
                np.isnan(values[:a]).all() or np.isnan(values[b:]).all() for a, b in runs(flat)
            )
            yield Fault(text, spans, _blanks(well, name, spans), is_grave=not is_padding)
        if (at_limit := faults.pegged(well.depth, values)).any():
            spans = _spans(well, at_limit)
            text = f"{name} is pegged at the end of its range at {_where(well, spans)}."
            doubt = "The readings are still a bound, so input.mend keeps them."
            yield Fault(text, spans, _blanks(well, name, spans), False, doubt)


def _skips(well: Well) -> Iterator[Fault]:
    if "DT" in well.curves and (skips := faults.false_spikes(well.depth, "DT", well.curves)).any():
        spans = _spans(well, skips)
        count = f"{len(spans)} cycle skips or other false spikes" if spans[1:] else "a false spike"
        text = f"DT has {count}, at {_where(well, spans)}."
        yield Fault(text, spans, [Edit(curve="DT", despike=True)], len(spans) >= _MANY_SKIPS)


def _steps(well: Well) -> Iterator[Fault]:
    for name in (name for name in ("SP", "GR", "RHOB", "NPHI", "DT") if name in well.curves):
        for at, size in faults.steps(well.depth, name, well.curves):
            logged = well.depth[np.isfinite(well.curves[name])]
            # The shorter part is moved to meet the longer.
            end, sign = ("base", 1) if at < logged[len(logged) // 2] else ("top", -1)
            edit = _edit(well, name, **{end: at}, offset=float(f"{sign * size:.3g}"))
            text = (
                f"{name} steps by {size:+.3g} {describe(name).unit} at {well.describe_depth(at)}, "
                "where the other logs show no new rock: as between two runs, or at a casing shoe."
            )
            doubt = "" if name == "SP" else "The logs cannot say which side is right."
            yield Fault(text, ((at, at),), [edit], doubt=doubt)


def _shifts(well: Well) -> Iterator[Fault]:
    depth, logs = well.depth, dict(well.curves)
    for _ in range(_MOST_GROUPS):
        shifts = depth_shifts(depth, logs)
        for curves, by, top, base, _, is_placed in shifts:
            span = float(max(top, depth[0])), float(min(base, depth[-1]))
            shift = f"{by / well.metres_per_unit:.2f}{well.depth_unit}"
            edit = _edit(well, list(curves) if curves[1:] else curves[0], top, base, shift=shift)
            side = "higher" if by > 0 else "lower"
            place = f" at about {well.describe_interval(*span)}" if edit.top or edit.base else ""
            text = (
                f"{', '.join(curves)} {'are' if curves[1:] else 'is'} off depth{place}: beds lie "
                f"{well.describe_depth(abs(by))} {side} than on the other logs."
            )
            doubt = "" if is_placed else "Too few logs show the beds to say which are on depth."
            yield Fault(text, (span,), [edit], doubt=doubt)
            inside = (depth >= top) & (depth <= base)
            logs |= {
                n: np.where(inside, resample(logs[n], depth + by, depth, n), logs[n])
                for n in curves
            }
        if not shifts or not all(shift.is_placed for shift in shifts):
            return


def _edit(
    well: Well, curve: Any, top: float = -np.inf, base: float = np.inf, **action: Any
) -> Edit:
    ends = {"top": top, "base": base}
    ends = {end: round(at / well.metres_per_unit, 3) for end, at in ends.items() if np.isfinite(at)}
    return Edit(curve=curve, **ends, **action)


def _blanks(well: Well, name: str, spans: Depths) -> list[Edit]:
    return [_edit(well, name, top, base, blank=True) for top, base in spans]


def _spans(well: Well, where: Mask) -> Depths:
    upper, lower = sample_edges(well.depth)
    return tuple((float(upper[start]), float(lower[stop - 1])) for start, stop in runs(where))


def _where(well: Well, spans: Depths) -> str:
    shown = ", ".join(well.describe_interval(*span) for span in spans[:2])
    return shown + " and elsewhere" * (len(spans) > 2)
