"""Choose among the curves that fit a role, and splice the runs of one measurement."""

from collections import Counter
from pathlib import Path

import numpy as np

from petro.base.arrays import Array, Mask, quantile, runs, usual_step
from petro.base.curves import INPUT_CURVES, Curve
from petro.base.notes import Notes
from petro.base.well import Well
from petro.io.nulls import some_of
from petro.io.options import ReadOptions
from petro.io.remedies import set_option
from petro.io.standard.candidates import Candidate
from petro.io.standard.roles import reach_in_words
from petro.io.text import STAGE

# A preferred name loses to a curve with more than twice its readings, unless they splice.
_LEAST_COVERAGE = 0.5
_SAMPLE = 5000
# The shortest stretch in metres worth taking from another run, and from another tool.
_SHORTEST_RUN, _SHORTEST_OTHER_TOOL = 2.0, 30.0
# Curves whose overlap differs by more than this share of their track are not one measurement.
_AGREEMENT = 0.1
# An overlap under this share of a run is only its end, where it reads casing or another hole size.
# A caliper is expected to differ there, so it may overlap more.
_END_OF_RUN, _END_OF_CALIPER_RUN = 0.2, 0.5
# Of these curves the choice changes the result, if they differ by this share of their track.
_DECISIVE, _MATERIAL = ("GR", "RHOB", "NPHI", "DT", "DTS", "RT"), 0.05
# No elastic solid has a lower Vp/Vs: its bulk modulus would be negative.
_LEAST_VELOCITY_RATIO = (4 / 3) ** 0.5
_USUAL_VELOCITY_RATIOS = (1.4, 3.0)


def select_curves(well: Well, candidates: list[Candidate], options: ReadOptions) -> None:
    """Fill ``well.curves`` from candidates that are on its depths, and note each choice."""
    usable = [candidate for candidate in candidates if candidate.values is not None]
    for candidate in usable:
        chosen = options.mnemonic_for(str(candidate.role))
        if chosen and chosen != candidate.name.upper():
            candidate.remark, candidate.values = f"the recipe names {chosen}", None
    usable = [c for c in usable if c.values is not None and np.isfinite(c.values).any()]
    if not options.ignores("DTS") and not options.mnemonic_for("DT"):
        _find_shear(usable)
    if not options.ignores("RT"):
        _promote_resistivity(usable, well.notes)
    for curve in INPUT_CURVES:
        rivals = sorted((c for c in usable if c.role == curve.name), key=lambda c: c.rank)
        if curve.name == "DTS" and "DT" in well.curves:
            rivals = [rival for rival in rivals if _is_shear(rival, well.curves["DT"])]
        if rivals:
            well.curves[curve.name] = _combine(well, curve, rivals)
    _tell(well, candidates)


def _promote_resistivity(usable: list[Candidate], notes: Notes) -> None:
    medium = [candidate for candidate in usable if candidate.role == "RMED"]
    if not medium or any(candidate.role == "RT" for candidate in usable):
        return
    best = _ordered(sorted(medium, key=lambda c: (-reach_in_words(c.curve), c.rank)))[0]
    for candidate in medium:
        if candidate.stem == best.stem:
            candidate.role, candidate.is_stand_in = "RT", True
    notes.warn(
        STAGE,
        f"There is no deep resistivity, so {best.name}, a medium or shallow reading, stands for "
        "RT. Mud filtrate may bias it, and water saturation with it.",
    )


def _find_shear(usable: list[Candidate]) -> None:
    """Of two sonic logs that differ as the two waves do, the slower is not the compressional."""
    sonics = [c for c in usable if c.role == "DT"]
    if len(sonics) < 2:
        return
    fastest = min(sonics, key=lambda c: quantile(_values(c), 0.5))
    for candidate in sonics:
        ratio = quantile(_values(candidate) / _values(fastest), 0.5)
        if (
            not candidate.is_listed
            and _USUAL_VELOCITY_RATIOS[0] < ratio < _USUAL_VELOCITY_RATIOS[1]
        ):
            candidate.role = "DTS"
            candidate.information = [t for t in candidate.information if "taken for DT" not in t]
            candidate.warnings.append(
                f"{candidate.name} is taken for the shear sonic: it is {ratio:.2f} times "
                f"{fastest.name}."
            )


def _is_shear(candidate: Candidate, compressional: Array) -> bool:
    """Whether a curve is slow enough for a shear wave; one that is not is marked unusable."""
    ratio = quantile(_values(candidate) / compressional, 0.5)
    if ratio < _LEAST_VELOCITY_RATIO:
        candidate.unusable = True
        candidate.remark = f"it is {ratio:.2f} times DT, too fast for a shear wave"
    return not candidate.unusable


def _values(candidate: Candidate) -> Array:
    assert candidate.values is not None
    return candidate.values


def _ordered(rivals: list[Candidate]) -> list[Candidate]:
    """Ranked rivals, with those that cover little, counting all their runs, put last."""
    covered: dict[str, Mask] = {}
    for rival in rivals:
        covered[rival.stem] = covered.get(rival.stem, False) | np.isfinite(_values(rival))
    least = _LEAST_COVERAGE * max(live.sum() for live in covered.values())
    return sorted(rivals, key=lambda rival: bool(covered[rival.stem].sum() < least))


def _combine(well: Well, curve: Curve, rivals: list[Candidate]) -> Array:
    first, *others = _ordered(rivals) if len(rivals) > 1 else rivals
    first.used = True
    values = _values(first).copy() if others else _values(first)
    for other in others:
        stretches = _stretches(well.depth, curve, values, other, other.stem == first.stem)
        for start, stop in stretches:
            values[start:stop] = _values(other)[start:stop]
        other.used = bool(stretches)
        other.remark = f"spliced into {first.name}" if stretches else f"{first.name} is preferred"
        if stretches:
            where = [well.describe_interval(well.depth[a], well.depth[b - 1]) for a, b in stretches]
            differs = _difference(curve, _values(first), _values(other)) > _AGREEMENT
            (well.notes.warn if differs else well.notes.inform)(
                STAGE,
                f"{curve.name} is {_label(first, rivals)}, continued by {_label(other, rivals)} "
                f"over {some_of(where, 3)}.{' They differ where they overlap.' * differs}",
            )
    unused = [other for other in others if not other.used]
    if any(
        other.name.upper() == first.name.upper() and other.file == first.file for other in unused
    ):
        well.notes.warn(STAGE, f"More than one curve is named {first.name}; the first is used.")
    elif unused:
        well.notes.inform(
            STAGE,
            f"Several curves fit {curve.name}: {_label(first, rivals)} is preferred to "
            f"{some_of([_label(other, rivals) for other in unused])}. See input.curves.",
        )
    _warn_of_differences(well, curve, values, _label(first, rivals), unused)
    return values


def _warn_of_differences(
    well: Well, curve: Curve, values: Array, chosen: str, unused: list[Candidate]
) -> None:
    """Warn where another choice would change the result, or would cover much more of the well."""
    measured = (candidate for candidate in unused if not candidate.is_last_resort)
    differing = [c for c in measured if _difference(curve, values, _values(c)) > _MATERIAL]
    longer = [c for c in differing if np.mean(np.isnan(values) & np.isfinite(_values(c))) > 0.1]
    if differing := differing if curve.name in _DECISIVE else longer:
        other = _values(differing[0])
        both = np.isfinite(values + other)
        well.notes.warn(
            STAGE,
            f"{curve.name} is {chosen}, but {some_of([c.name for c in differing], 4)} would fit "
            f"too, and the readings differ: a median of {quantile(values[both], 0.5):.3g} against "
            f"{quantile(other[both], 0.5):.3g} {curve.unit} in {differing[0].name}. To use it: "
            + set_option(f"input.curves.{curve.name}", differing[0].name),
        )


def _label(candidate: Candidate, rivals: list[Candidate]) -> str:
    several_files = len(Counter(rival.file for rival in rivals)) > 1
    return f"{candidate.name} of {Path(candidate.file).name}" if several_files else candidate.name


def _stretches(
    depth: Array, curve: Curve, values: Array, other: Candidate, same_tool: bool
) -> list[tuple[int, int]]:
    """The gaps in ``values`` that ``other`` should fill, each cut to what it covers."""
    extra = _values(other)
    # An SP has no zero, so that of another tool would join with a step.
    if not same_tool and (curve.name == "SP" or not _may_continue(curve, values, extra)):
        return []
    shortest = _SHORTEST_RUN if same_tool else min(_SHORTEST_OTHER_TOOL, float(np.ptp(depth)) / 4)
    step = usual_step(depth)
    stretches = []
    for start, stop in runs(np.isnan(values)):
        live = start + np.flatnonzero(np.isfinite(extra[start:stop]))
        if len(live) and len(live) * step >= shortest:
            stretches.append((int(live[0]), int(live[-1]) + 1))
    return stretches


def _may_continue(curve: Curve, first: Array, second: Array) -> bool:
    """Whether two tools agree, or overlap too little to say that they do not."""
    overlap, *own = (np.count_nonzero(np.isfinite(log)) for log in (first + second, first, second))
    end = _END_OF_CALIPER_RUN if curve.name == "CALI" else _END_OF_RUN
    return bool(overlap < end * min(own)) or _difference(curve, first, second) <= _AGREEMENT


def _difference(curve: Curve, first: Array, second: Array) -> float:
    """The median difference where both have readings, as a share of the curve's track."""
    both = np.isfinite(first) & np.isfinite(second)
    if not both.any() or curve.scale is None:
        return 0.0
    rows = np.flatnonzero(both)[:: np.count_nonzero(both) // _SAMPLE + 1]
    a, b, ends = first[rows], second[rows], np.array(curve.scale, float)
    if curve.logarithmic:
        a, b, ends = np.log(a), np.log(b), np.log(ends)
    return float(quantile(np.abs(a - b), 0.5) / np.ptp(ends))


def _tell(well: Well, candidates: list[Candidate]) -> None:
    used = [candidate for candidate in candidates if candidate.used]
    if not used:
        well.notes.warn(STAGE, "No curve could be used: all are empty, unknown or left out.")
    if guessed := [f"{c.name} as {c.guessed_unit}" for c in used if c.guessed_unit]:
        text = f"Curves without a unit were read in the only one that fits: {', '.join(guessed)}."
        well.notes.warn(STAGE, text)
    for candidate in used:
        for text in candidate.warnings:
            well.notes.warn(STAGE, text)
        for text in candidate.information:
            well.notes.inform(STAGE, text)
    _tell_of_unused(well, candidates)


def _tell_of_unused(well: Well, candidates: list[Candidate]) -> None:
    """Name the curves that are empty, unusable or unknown; with a warning if a role lacks one."""
    empty = [c for c in candidates if c.role and not c.coverage and "ignored" not in c.remark]
    for tell, is_filled in ((well.notes.warn, False), (well.notes.inform, True)):
        if names := [c.name for c in empty if (c.role in well.curves) == is_filled]:
            tell(STAGE, f"These curves are empty in the file: {some_of(names, 20)}.")
    ignored = {c.role for c in candidates if "ignored" in c.remark}
    # A shallower reading that stands for RT does not fill its place.
    filled = {c.role for c in candidates if c.used and not c.is_stand_in}
    for curve in (c for c in INPUT_CURVES if c.name not in filled | ignored):
        if names := [c.name for c in candidates if curve.name in c.possible_roles]:
            well.notes.warn(
                STAGE,
                f"No curve is known as {curve.name} ({curve.description.lower()}), but "
                f"{some_of(names, 4)} may be it. If so: "
                + set_option(f"input.curves.{curve.name}", names[0]),
            )
    for candidate in (c for c in candidates if c.unusable):
        tell = well.notes.inform if candidate.role in well.curves else well.notes.warn
        text = f"{candidate.name} is not used as {candidate.role}: {candidate.remark}"
        tell(STAGE, text if "--set" in text else f"{text}. {candidate.remedy}".strip())
