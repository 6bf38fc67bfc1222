"""Find the depth of a raw log, settle its unit, and put the rows in order."""

import re
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array, Mask, quantile, usual_step
from petro.base.errors import PetroError
from petro.base.frozen import frozen
from petro.base.notes import Notes
from petro.base.units import METRES_PER_FOOT, DepthUnit
from petro.io.las.tokens import to_number
from petro.io.nulls import USUAL_NULL
from petro.io.options import ReadOptions
from petro.io.raw import RawCurve, RawLog
from petro.io.remedies import set_option
from petro.io.standard.roles import is_named, words_of
from petro.io.text import STAGE
from petro.io.units import DATUM_LETTERS, QUANTITIES, Unit, find_unit, spelling
from petro.io.wording import Datum, datum_of

_DEEPEST_WELL = 16_000.0
_DEPTH_LINES = ("TD", "TDL", "TDD", "EKB", "EDF", "EGL", "EREF", "GL", "ELZ", "CSGL")
_DATE_OR_CLOCK = re.compile(r"\d+[-/.]\w+[-/.]\d+|\d+:\d\d")
_DEPTH_IN_WORDS = re.compile(r"(measured ?)?(depth?|profundidade?|глубина)\b|测?量?深度|井深")
_VERTICAL_IN_WORDS = re.compile(
    r"vertical.depth|^dept?h?\b.*\b(vertical|tvd(ss)?)\b|^prof\w* vertical"
)
_IMPERIAL = ("ft", "in", "0.1 in", "0.1 ft")
_METRIC_STEPS_OF_IMPERIAL_TOOLS = (0.0254, 0.0508, 0.0762, 0.1524, 0.3048)


@frozen
class DepthIndex:
    """Strictly ascending depths in metres, and the rows of the file that belong to them."""

    curve: RawCurve
    depth: Array
    unit: DepthUnit
    rows: NDArray[np.intp]
    """Rows with a depth, in order of depth."""
    starts: NDArray[np.intp]
    """Where in ``rows`` each distinct depth first appears."""

    @cached_property
    def _is_as_filed(self) -> bool:
        return len(self.starts) == len(self.rows) and bool((np.diff(self.rows) == 1).all())

    def arrange(self, values: Array) -> Array:
        """A column on these depths. Of a depth that is repeated, the first reading counts."""
        if self._is_as_filed and len(values) == len(self.rows):
            return values
        ordered = values[self.rows]
        if len(self.starts) == len(self.rows):
            return ordered
        places = np.where(np.isfinite(ordered), np.arange(len(ordered)), len(ordered))
        return np.append(ordered, np.nan)[np.minimum.reduceat(places, self.starts)]


def depth_index(log: RawLog, options: ReadOptions, notes: Notes) -> DepthIndex:
    """The depths of a log, which is refused if it has none or their unit is in doubt."""
    curve = _depth_curve(log)
    rows = np.flatnonzero(np.isfinite(curve.values) & ~_blank_rows(log, curve))
    if not len(rows):
        cause = f"The depth column {curve.mnemonic} holds no numbers."
        raise PetroError(cause, "Export the file again.", log.file, curve.line)
    if missing := len(curve.values) - len(rows):
        notes.warn(STAGE, f"{missing} rows have no depth, and were left out.")
    values = curve.values[rows]
    unit = _depth_unit(log, curve, values, options.unit_of(curve.mnemonic), notes)
    _compare_with_header(log, curve, values, unit, notes)
    metres = unit.convert(values)
    if metres.max() <= 0 and len(metres) > 1:
        text = "The depths are negative, as elevations are. Their sign was reversed."
        notes.warn(STAGE, text)
        metres = np.abs(metres)
    if np.abs(metres).max() > _DEEPEST_WELL:
        cause = f"A depth of {np.abs(values).max():.10g} {unit.name} is deeper than any well."
        raise PetroError(cause, f"Mend the row, or {_state_unit(curve)}", log.file)
    steps = np.diff(metres)
    if (steps > 0).any() and (steps < 0).any():
        notes.warn(STAGE, "The depths are out of order, and were sorted.")
    if metres.min() < 0 and quantile(metres, 0.5) < 0:
        notes.warn(STAGE, "The depths are negative. They were read as depths, not as elevations.")
    if (steps < 0).any():
        order = np.argsort(metres, kind="stable")
        metres, rows = metres[order], rows[order]
    starts = np.flatnonzero(np.append(True, np.diff(metres) > 1e-7))
    if repeats := len(rows) - len(starts):
        notes.warn(STAGE, f"{repeats} rows repeat a depth; the first reading at each was kept.")
    own: DepthUnit = "ft" if unit.name in _IMPERIAL else "m"
    if unit.name == "0.1 in" and _header_is_metric(log):
        own = "m"  # Logging systems count tenths of an inch in every country.
    return DepthIndex(curve, metres[starts], own, rows, starts)


def _blank_rows(log: RawLog, depth: RawCurve) -> Mask:
    """Rows of nothing but zeros, far from the log: filling, not readings at the surface."""
    blank: Mask = depth.values == 0
    others = depth.values[~blank & np.isfinite(depth.values)] if blank.any() else np.empty(0)
    if len(others) < 2 or np.abs(others).min() < 10 * abs(usual_step(others)):
        return np.zeros(len(blank), bool)
    for curve in log.curves:
        blank &= ~(np.abs(curve.values) > 0)
    return blank


def _depth_curve(log: RawLog) -> RawCurve:
    first = log.curves[0]
    timed = is_named(first.mnemonic, "time") or find_unit(first.unit, "time") is not None
    timed = timed or bool(first.text and _DATE_OR_CLOCK.match(first.text[0]))
    named = [
        curve
        for curve in log.curves
        if (is_named(curve.mnemonic, "depth") or _DEPTH_IN_WORDS.match(words_of(curve)))
        and not find_unit(curve.unit, "time")
    ]
    start = log.header.get("STRT")
    if timed and not (
        named and _one_way(named[0].values) and not (start and find_unit(start.unit, "time"))
    ):
        raise PetroError(
            f"The file is indexed by time ({first.mnemonic}), not by depth.",
            "Export the logs against depth; `petro thermal` reads temperature records.",
            log.file,
            first.line,
        )
    vertical = [curve for curve in log.curves if is_vertical(curve)]
    named = [curve for curve in named if curve not in vertical]
    named.sort(key=lambda curve: not np.isfinite(curve.values).any())  # "Depth unit" holds text.
    measures_length = find_unit(first.unit, "length") or (start and find_unit(start.unit, "length"))
    # Elevations below sea level may stand for depths, but only where there is nothing better.
    if is_named(first.mnemonic, "position") and (named or vertical or (first.values > 0).any()):
        # Unless the header's range is this curve's, as where a plotting program calls it X.
        is_index = _spans_header(log, first) and not re.search("elev|altit|cota", words_of(first))
        measures_length = measures_length if is_index and not named else None
    if measures_length and not timed and _one_way(first.values) and first not in vertical:
        return first if find_unit(first.unit, "length") or not named else named[0]
    if named:
        return named[0]
    if vertical:
        return vertical[0]
    if (
        (measures_length or _spans_header(log, first))
        and first.line
        and not is_named(first.mnemonic, "position")
    ):
        return first
    cause = f"No column is a depth (the first is {first.mnemonic[:40]!r})."
    raise PetroError(cause, "Name it DEPTH_M or DEPTH_FT.", log.file, first.line)


def _spans_header(log: RawLog, curve: RawCurve) -> bool:
    """Whether a curve starts at STRT, or ends at STOP."""
    ends = zip(("STRT", "STOP"), curve.values[[0, -1]], strict=True)
    stated = [(to_number(log.header[name].value), end) for name, end in ends if name in log.header]
    return any(number and np.isclose(number, end, atol=0.01) for number, end in stated)


def is_vertical(curve: RawCurve) -> bool:
    """Whether a curve's name or description calls it a vertical depth."""
    said = words_of(curve)
    in_words = _VERTICAL_IN_WORDS.search(said) and not re.search(r"measured|\bmd\b", said)
    is_named_so = _DEPTH_IN_WORDS.match(said) and depth_datum(curve) in (Datum.SEA, Datum.VERTICAL)
    is_named_so = is_named_so and not re.search(r"measured|\bmd\b", said)
    return bool(in_words or is_named_so) or is_named(curve.mnemonic, "vertical_depth")


def depth_datum(curve: RawCurve) -> Datum:
    """What a depth is measured from, by its name, unit and description."""
    # A description may go on to give the rig's height above the sea or the ground.
    said = re.split(r"(?i)\b(?:r?kb|rt|df|rig|kelly|drill|rotary)\b", curve.description)[0]
    return datum_of(f"{curve.mnemonic} {curve.unit} {said}")


def _one_way(values: Array) -> bool:
    steps = np.diff(values[np.isfinite(values)])
    return len(steps) > 0 and bool((steps > 0).all() or (steps < 0).all())


def _state_unit(curve: RawCurve, doubted: str = "m") -> str:
    example = "ft" if doubted == "m" else "m"
    return f"state the unit, m or ft, as in: {set_option(f'input.units.{curve.mnemonic}', example)}"


def _depth_unit(
    log: RawLog, curve: RawCurve, values: Array, given: str | None, notes: Notes
) -> Unit:
    if given is not None:
        if unit := find_unit(given, "length"):
            return unit
        raise PetroError(f"{given!r} is not a unit of depth.", "Use m or ft.", log.file)
    own = find_unit(curve.unit, "length") or _unit_in_words(curve)
    lines = [log.header[name] for name in ("STRT", "STOP", "STEP") if name in log.header]
    stated = [(item, unit) for item in lines if (unit := find_unit(item.unit, "length"))]
    unit = own or (stated[0][1] if stated else _unit_from_hints(log, curve, values, notes))
    for item, other in (pair for pair in stated if pair[1] is not unit):
        expected = {"STRT": values[0], "STOP": values[-1], "STEP": usual_step(values)}
        number = (to_number(item.value) or 0.0) * other.factor / unit.factor
        agrees = np.isclose(abs(number), abs(expected[item.mnemonic.upper()]), rtol=0.01)
        unused = item.mnemonic.upper() == "STEP" and number == 0 and len(stated) > 1
        if not agrees and not unused:
            raise PetroError(
                f"The depth units conflict: {curve.mnemonic} is in {unit.name}, "
                f"but {item.mnemonic} is in {other.name}.",
                f"Correct the header, or {_state_unit(curve)}",
                log.file,
                curve.line,
            )
    worded = _unit_in_words(curve)
    if worded and worded is not unit:
        text = f"{curve.mnemonic} has the unit {unit.name}, but is described in {worded.name}."
        notes.warn(STAGE, text)
    return unit


def _unit_in_words(curve: RawCurve) -> Unit | None:
    said = re.sub(r"^(depth|md)(?=(m|ft)\b)", r"\1 ", words_of(curve))
    said = re.sub(rf"\b(m|ft)(?:{DATUM_LETTERS})+\b", r"\1", said)
    named = re.findall(r"\b(m|ft|feet|met(?:er|re|ro)s|pies|pés|м|米)\b", said)
    return find_unit(named[0], "length") if named else None


def _length(name: str) -> Unit:
    return next(unit for unit in QUANTITIES["length"] if unit.name == name)


def _header_units(log: RawLog) -> set[Unit]:
    items = (log.item(name) for name in _DEPTH_LINES)
    return {unit for item in items if item and (unit := find_unit(item.unit, "length"))}


def _header_is_metric(log: RawLog) -> bool:
    return {unit.name for unit in _header_units(log)} == {"m"}


def _unit_from_hints(log: RawLog, curve: RawCurve, values: Array, notes: Notes) -> Unit:
    units, evidence = _header_units(log), "like the other depths in the header."
    step = abs(usual_step(values))
    if not units and np.isclose(step, _METRIC_STEPS_OF_IMPERIAL_TOOLS, rtol=0.004).any():
        units, evidence = {_length("m")}, f"since its step is {step:.4g}."
    if not units and curve.line is None:
        # A table or a DataFrame has no place for a unit, so its lack is no fault.
        name = "ft" if np.abs(values).max() > _DEEPEST_WELL / 2 else "m"
        units, evidence = (
            {_length(name)},
            f"by assumption. If that is wrong, {_state_unit(curve, name)}",
        )
    if len(units) != 1 or spelling(curve.unit):
        said = f"the unknown unit {curve.unit!r}" if spelling(curve.unit) else "no unit"
        cause = f"The depth {curve.mnemonic} has {said}, and could be in metres or feet."
        raise PetroError(
            cause, f"Add it to the file, or {_state_unit(curve)}", log.file, curve.line
        )
    unit = units.pop()
    notes.warn(STAGE, f"{curve.mnemonic} has no unit, and was read in {unit.name}, {evidence}")
    return unit


def _compare_with_header(
    log: RawLog, curve: RawCurve, values: Array, unit: Unit, notes: Notes
) -> None:
    def stated(name: str) -> float | None:
        item = log.header.get(name)
        number = to_number(item.value) if item else None
        if item is None or number is None or not abs(number) < 1e9 or number == USUAL_NULL:
            return None
        return number * (find_unit(item.unit, "length") or unit).factor / unit.factor

    ordered = np.sort(values)
    step = usual_step(ordered)
    start, stop, spacing = stated("STRT"), stated("STOP"), stated("STEP")
    if spacing and step and abs(abs(spacing) / step - 1) > 0.05:
        notes.warn(STAGE, f"STEP is {spacing:g}, but the rows are {step:g} apart. The rows count.")
    elif spacing and step:
        steps = np.diff(ordered)
        if uneven := np.count_nonzero(np.abs(steps[steps > 0] / step - 1) > 0.4):
            text = f"STEP is {spacing:g}, but the spacing has gaps or is uneven in {uneven} places."
            notes.warn(STAGE, f"{text} The rows count.")
    if start is not None and stop is not None:
        apart = max(abs(min(start, stop) - ordered[0]), abs(max(start, stop) - ordered[-1]))
        ratio = max(-ordered[0], ordered[-1]) / max(abs(start), abs(stop), 1e-9)
        if np.isclose(min(ratio, 1 / max(ratio, 1e-9)), METRES_PER_FOOT, rtol=0.001):
            notes.warn(
                STAGE,
                f"STRT and STOP differ from the rows as feet do from metres. The rows were read "
                f"in {unit.name}. If that is wrong, {_state_unit(curve, unit.name)}",
            )
        elif apart > max(2 * step, 1 / unit.factor / 2):
            notes.warn(
                STAGE,
                f"STRT and STOP say {start:g} to {stop:g} {unit.name}, but the rows run from "
                f"{values[0]:g} to {values[-1]:g}. Part of the log may be missing.",
            )
