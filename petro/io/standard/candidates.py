"""Make each curve of a raw log a candidate for a standard curve, or say why it is none."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from petro.base.arrays import Array, quantile, runs
from petro.base.curves import RAW_SUFFIX, describe
from petro.base.notes import Notes
from petro.base.well import CurveSource
from petro.io.options import ReadOptions
from petro.io.raw import RawCurve, RawLog
from petro.io.remedies import argument, set_option
from petro.io.standard import porosity_scales
from petro.io.standard.depth import DepthIndex
from petro.io.standard.logarithms import may_be_logarithm, without_bare_mark, without_logarithm
from petro.io.standard.roles import (
    DENSITY_POROSITY,
    Match,
    described_role,
    estimate_in_words,
    identify,
    is_described_as_other_log,
    is_neutron_counts,
    is_unexplained,
    may_be,
    roles,
    words_of,
)
from petro.io.standard.values import Reading, choose_unit, fits_readings, is_rescaled
from petro.io.text import STAGE
from petro.io.units import (
    QUANTITIES,
    Unit,
    find_unit,
    is_known_unit,
    spelling,
    unit_in_description,
)

# Added to the rank of a name, so that each of these outweighs any difference in names.
_OTHER_SCALE, _DOUBTFUL_UNIT, _UNCALIBRATED, _LAST_RESORT = 200, 300, 2000, 5000
# Rock slower than 130 µs/ft is lighter or more porous than the first; that faster than 200 µs/m is
# denser or tighter than the second.
_SOFT_AND_TIGHT = {"RHOB": (2.35, 2.5), "NPHI": (0.3, 0.15)}
_PADDING_SAMPLES = 10
# Without one of these a main result is lost, so any unknown curve that could be it is named.
_NEEDED = ("GR", "RHOB", "RT")
_GRAIN_DENSITIES = (2.55, 3.1)
# Rock physics marks the solid so. To Schlumberger RHOM is a bulk density, so the readings decide.
_MAY_BE_MATRIX = re.compile(r"(RHO[BZ]?|DEN|DENS|DENSITY)_?(M|MIN|S|G|0)")


@dataclass(eq=False)
class Candidate:
    """A curve of the input on its way to a standard curve."""

    curve: RawCurve
    file: str
    coverage: float
    role: str | None = None
    rank: float = 0.0
    stem: str = ""
    values: Array | None = None
    """In the standard unit; None if the curve cannot be used."""
    conversions: list[str] = field(default_factory=list)
    remark: str = ""
    remedy: str = ""
    used: bool = False
    unusable: bool = False
    is_listed: bool = True
    is_stand_in: bool = False
    guessed_unit: str = ""
    possible_roles: list[str] = field(default_factory=list)
    """Of a curve without a role: those that it could fill if the user said so."""
    warnings: list[str] = field(default_factory=list)
    information: list[str] = field(default_factory=list)
    """Like ``warnings``, told only if the curve is used."""

    @property
    def name(self) -> str:
        return self.curve.mnemonic

    @property
    def is_last_resort(self) -> bool:
        """Whether it is computed back from another curve, and so no measurement of its own."""
        return self.rank >= _LAST_RESORT

    def source(self) -> CurveSource:
        return CurveSource(
            self.name,
            self.curve.unit,
            self.curve.description,
            self.role if self.used else None,
            ", ".join(self.conversions) if self.used else "",
            self.coverage,
            self.remark,
            Path(self.file).name,
        )


def candidates_of(
    log: RawLog, index: DepthIndex, options: ReadOptions, notes: Notes
) -> list[Candidate]:
    """One candidate for each curve but the depth, on the depths of ``index``."""
    # In petro's own output, predicted shear must not return as measured, nor an edit be undone.
    names = {curve.mnemonic for curve in log.curves}
    withheld = {name for name in names if name.endswith(RAW_SUFFIX) and "EDITED" in names}
    withheld |= {"VS"} if "VS_PREDICTED" in names else set()
    found = []
    sonic_unit: Unit | None = None
    rescaled, filler = _rescaled(log), _filler_unit(log, index, notes)
    for curve in (curve for curve in log.curves if curve is not index.curve):
        name = curve.mnemonic.upper()
        curve = replace(curve, values=index.arrange(curve.values))
        candidate = Candidate(curve, log.file, _coverage(curve.values))
        found.append(candidate)
        unit = options.unit_of(name)
        stated, logarithm = without_logarithm(
            replace(curve, unit="") if curve.unit == filler else curve
        )
        stated = stated if unit is None else replace(stated, unit=unit)
        match = _match(stated, log, options.role_of(name))
        if match:
            candidate.role = "RHOB" if match.role.name == DENSITY_POROSITY else match.role.name
        if options.ignores(name) or options.ignores(candidate.role or ""):
            candidate.remark = "ignored, as asked"
        elif is_neutron_counts(stated):
            candidate.role, candidate.unusable = "NPHI", candidate.coverage > 0
            candidate.remark = "neutron counts, not porosity"
        elif match is None:
            candidate.possible_roles = _possible_roles(stated)
        elif options.role_of(name) is None and (doubt := _doubt(stated, match, logarithm)):
            candidate.remark, candidate.unusable = doubt, True
        elif curve.mnemonic in rescaled:
            candidate.remark = "it was rescaled for statistics. Give the readings as logged"
            candidate.unusable = True
        elif name not in withheld:
            stated = _with_described_unit(stated, match, candidate)
            like = sonic_unit if match.role.name == "DTS" else None
            reading = choose_unit(stated, match, unit is not None, like)
            if match.role.name == "DT" and len(reading.possible) > 1:
                reading = choose_unit(stated, match, False, _likely_sonic_unit(log))
            sonic_unit = reading.unit if match.role.name == "DT" else sonic_unit
            _fill(candidate, stated, match, reading, log, options)
            _note_logarithm(candidate, logarithm)
            _note_description(candidate, match, reading, is_unit_given=unit is not None)
    return found


def _coverage(values: Array) -> float:
    return np.count_nonzero(np.isfinite(values)) / len(values)


def _filler_unit(log: RawLog, index: DepthIndex, notes: Notes) -> str | None:
    """A unit that an exporter gave to curves of all kinds, and that so says nothing of any."""
    curves = [curve for curve in log.curves if curve is not index.curve]
    counts = Counter(curve.unit for curve in curves if is_known_unit(curve.unit))
    for unit, count in counts.most_common(1):
        matches = (identify(replace(curve, unit="")) for curve in curves if curve.unit == unit)
        kinds = {match.role.quantity for match in matches if match} - {"diameter"}
        is_of_depth = unit.upper() == index.curve.unit.upper()
        if len(kinds) + is_of_depth + (is_of_depth and count == len(curves)) >= 3:
            notes.warn(STAGE, f"Curves of all kinds have the unit {unit}, so it is taken for none.")
            return unit
    return None


def _likely_sonic_unit(log: RawLog) -> Unit | None:
    """Where a sonic fits both: in µs/ft it would be of soft rock, and in µs/m of the tightest."""
    per_foot, per_metre = QUANTITIES["slowness"][:2]
    medians = {}
    for curve in reversed(log.curves):
        match = identify(curve)
        if (
            match
            and match.role.name in _SOFT_AND_TIGHT
            and (unit := choose_unit(curve, match, False).unit)
        ):
            medians[match.role.name] = quantile(unit.convert(curve.values), 0.5)
    for name, (soft, tight) in _SOFT_AND_TIGHT.items():
        place = (medians.get(name, np.nan) - soft) / (tight - soft)
        if place <= 0 or place >= 1:
            return per_foot if place <= 0 else per_metre
    return None


def _rescaled(log: RawLog) -> list[str]:
    """The curves that were rescaled. One may look so by chance, and porosities by clipping."""
    matches = {
        c.mnemonic: match for c in log.curves if is_rescaled(c.values) and (match := identify(c))
    }
    quantities = {match.role.quantity for match in matches.values()}
    return list(matches) if len(quantities) > 1 else []


def _match(curve: RawCurve, log: RawLog, chosen_role: str | None) -> Match | None:
    match = identify(curve) or _logged_resistivity(curve)
    if not match and (said := described_role(curve)) and fits_readings(curve, said):
        match = said
    if match and (other := _other_meaning(curve, match, log)):
        match = Match(roles()[other], _OTHER_SCALE, match.stem, listed=False)
    if chosen_role is None or (
        match and (chosen_role, match.role.name) == ("RHOB", DENSITY_POROSITY)
    ):
        return match
    return Match(roles()[chosen_role], 0, curve.mnemonic, bool(match and match.inverse))


def _logged_resistivity(curve: RawCurve) -> Match | None:
    """The role of ``LogRT``, so that it is named as a logarithm and not passed over."""
    match = identify(without_bare_mark(curve)) if may_be_logarithm(curve) else None
    return match if match and match.role.quantity == "resistivity" else None


def _other_meaning(curve: RawCurve, match: Match, log: RawLog) -> str | None:
    """The role of a curve whose name vendors use for two, where it is not the usual one."""
    # DENC and RHOC are a density correction to some, and a corrected density to others.
    if match.role.name == "DRHO":
        return "RHOB" if _share_of_densities(curve, 1.5, 3.2) > 0.8 else None
    if match.role.name == "RHOB" and re.search(
        r"^\w+c\b|\bcor|delta|коррек|corr|поправ", words_of(curve)
    ):
        return "DRHO" if _share_of_densities(curve, -0.5, 0.5) > 0.8 else None
    if match.stem in ("DT1", "DT2") and not re.search("shear|dipole", words_of(curve)):
        # They are shear beside the compressional curve of a dipole tool, and else runs of DT.
        names = {other.mnemonic.upper() for other in log.curves}
        return None if names & {"DTCO", "DTC", "DT4P", "DTRP"} else "DT"
    return None


def _share_of_densities(curve: RawCurve, low: float, high: float) -> float:
    """The share of a curve's readings that lie between two densities in g/cm³."""
    live = curve.values[np.isfinite(curve.values) & (curve.values != 0)]
    if not len(live):
        return 0.0
    unit = find_unit(curve.unit, "density") or QUANTITIES["density"][int(quantile(live, 0.5) > 100)]
    values = unit.convert(live)
    return float(np.mean((values > low) & (values < high)))


def _doubt(curve: RawCurve, match: Match, logarithm: str) -> str:
    """Why a curve's readings forbid the role that its name gives it; empty if they do not."""
    remedy = (
        f"To use it as it stands: {set_option(f'input.curves.{match.role.name}', curve.mnemonic)}"
    )
    name = curve.mnemonic.upper() if not match.listed else match.stem
    is_bulk = name == "DENS" or re.search("bulk|compens|correct", words_of(curve))
    if (
        _MAY_BE_MATRIX.fullmatch(name)
        and not is_bulk
        and _share_of_densities(curve, *_GRAIN_DENSITIES) > 0.9
    ):
        return f"by its name and its readings it is a matrix density. {remedy}"
    if match.role.quantity == "resistivity" and not logarithm and may_be_logarithm(curve):
        return f"it looks like a logarithm. If so, put log10 in its name. {remedy}"
    return ""


def _possible_roles(curve: RawCurve) -> list[str]:
    """The roles that a curve without one could fill, by its readings and its name or unit."""
    hinted = [role for role in roles().values() if may_be(curve, role)]
    needed = [roles()[name] for name in _NEEDED] if is_unexplained(curve) else []
    matches = (Match(role, 0, "") for role in hinted or needed)
    return [match.role.name for match in matches if fits_readings(curve, match)]


def _with_described_unit(curve: RawCurve, match: Match, candidate: Candidate) -> RawCurve:
    """The curve with the unit that its description gives, if it has no true unit of its own."""
    described = unit_in_description(curve.description, match.role.quantity)
    if not described or is_known_unit(curve.unit):
        return curve
    candidate.information.append(
        f"The unit of {candidate.name}, {described}, is from its description."
    )
    return replace(curve, unit=described)


def _unit_option(candidate: Candidate, unit: Unit) -> str:
    typed = unit.name.replace("µ", "u").replace("³", "3").replace("·", ".").replace("°", "deg")
    return f"If it is in {unit.name}: {set_option(f'input.units.{candidate.name}', typed)}"


def _note_logarithm(candidate: Candidate, logarithm: str) -> None:
    if logarithm:
        candidate.rank += _DOUBTFUL_UNIT
        candidate.conversions.insert(0, f"from its {logarithm}")
        candidate.warnings.append(
            f"{candidate.name} holds the {logarithm} of {candidate.role}, and was converted."
        )


def _note_description(
    candidate: Candidate, match: Match, reading: Reading, is_unit_given: bool
) -> None:
    """Warn where the description speaks against the name or the unit."""
    curve, quantity = candidate.curve, match.role.quantity
    described = find_unit(unit_in_description(curve.description, quantity), quantity)
    if described and reading.unit not in (None, described) and reading.stated and not is_unit_given:
        candidate.warnings.append(
            f"{candidate.name} was read in its stated unit, {curve.unit}, but is described in "
            f"{described.name}. {_unit_option(candidate, described)}"
        )
    if is_described_as_other_log(curve, match.role):
        candidate.rank += _UNCALIBRATED
        candidate.warnings.append(
            f"{candidate.name} is used for {candidate.role}, but is described as "
            f'"{curve.description[:60]}". To leave it out: --ignore {argument(candidate.name)}'
        )
    if word := estimate_in_words(candidate.curve):
        candidate.rank += _UNCALIBRATED
        candidate.warnings.append(
            f'{candidate.name} is used as {candidate.role}, but its description says "{word}": it '
            f"may not be a measurement. To leave it out: --ignore {argument(candidate.name)}"
        )


def _fill(
    candidate: Candidate,
    curve: RawCurve,
    match: Match,
    reading: Reading,
    log: RawLog,
    options: ReadOptions,
) -> None:
    unit = reading.unit
    if unit is None:
        candidate.remark, candidate.unusable = reading.cause, candidate.coverage > 0
        if reading.possible:
            candidate.remedy = _unit_option(candidate, reading.possible[0])
        return
    _note_reading(candidate, match, reading, unit)
    values = unit.convert(_without_padding(candidate, curve.values))
    if match.role.name == "NPHI":
        values = _on_limestone_scale(candidate, values, log, options)
    elif match.role.name == DENSITY_POROSITY:
        values = _density_from_porosity(candidate, values, log)
    candidate.values = _within_range(candidate, values)
    if candidate.values is not None:
        candidate.coverage = _coverage(candidate.values)


def _note_reading(candidate: Candidate, match: Match, reading: Reading, unit: Unit) -> None:
    """Rank a candidate, and keep what there is to say of how it is read."""
    name = candidate.name
    standard = QUANTITIES[match.role.quantity][0]
    candidate.rank, candidate.stem, candidate.is_listed = match.rank, match.stem, match.listed
    if unit is not standard:
        candidate.conversions.append(f"{unit.name} to {standard.name}")
    if unit.caveat:
        candidate.rank += _UNCALIBRATED
        candidate.warnings.append(f"{name} {unit.caveat}.")
    if reading.rival:
        candidate.warnings.append(
            f"{name} was read in its stated unit, {unit.name}, but its readings would be more "
            f"usual in {reading.rival.name}. {_unit_option(candidate, reading.rival)}"
        )
    if match.inverse and not unit.reciprocal:
        candidate.rank += _DOUBTFUL_UNIT
        candidate.warnings.append(
            f"{name} is named as a conductivity or velocity, but was read in its unit, {unit.name}."
        )
    if not reading.stated:
        _note_unit(candidate, match, unit.name)
    if not match.listed:
        candidate.information.append(
            f"{name} was taken for {candidate.role} by its unit and wording."
        )


def _note_unit(candidate: Candidate, match: Match, unit: str) -> None:
    stated = candidate.curve.unit
    if spelling(stated):
        # A gamma ray fits gAPI in any unit, so nothing shows that this one is calibrated.
        candidate.rank += _DOUBTFUL_UNIT + _UNCALIBRATED * (match.role.quantity == "gamma")
        candidate.remark = f"the unit {stated} does not fit"
        candidate.warnings.append(
            f"{candidate.name} has the unit {stated}, but its readings fit only {unit}, "
            "and were read so."
        )
    elif match.role.name != "PEF":
        candidate.remark = f"no unit; read as {unit}"
        candidate.guessed_unit = unit


def _without_padding(candidate: Candidate, values: Array) -> Array:
    """The readings without the runs of exact zeros that some writers use for no reading."""
    if candidate.role == "DRHO" or not (is_zero := values == 0).any():
        return values
    live = np.flatnonzero(np.isfinite(values))
    padding = np.zeros(len(values), bool)
    for start, stop in runs(is_zero):
        at_an_end = start == live[0] or stop == live[-1] + 1
        # No rock is free of radioactivity, but other logs can rest at zero within the hole.
        if stop - start >= (3 if candidate.role == "GR" else _PADDING_SAMPLES) and (
            at_an_end or candidate.role == "GR"
        ):
            padding[start:stop] = True
    if padding.any():
        text = (
            f"{candidate.name} is padded with {padding.sum()} zeros, which were taken as missing."
        )
        (candidate.warnings if padding.sum() > len(live) / 50 else candidate.information).append(
            text
        )
    return np.where(padding, np.nan, values)


def _on_limestone_scale(
    candidate: Candidate, values: Array, log: RawLog, options: ReadOptions
) -> Array:
    own = porosity_scales.own_scale(candidate.curve)
    scale = options.neutron_scale or own or porosity_scales.header_scale(log)
    if scale is None:
        candidate.information.append(
            f"The file does not state the matrix of {candidate.name}: limestone is assumed. "
            "If it is another, set input.neutron_scale."
        )
    if scale in (None, "limestone"):
        return values
    candidate.rank += _OTHER_SCALE * (own != "limestone")
    candidate.conversions.append(f"{scale} to limestone scale")
    text = f"{candidate.name} was brought from the {scale} to the limestone scale, to about ±0.02."
    (candidate.information if options.neutron_scale else candidate.warnings).append(text)
    return porosity_scales.to_limestone(values, str(scale))


def _density_from_porosity(candidate: Candidate, porosity: Array, log: RawLog) -> Array:
    matrix, fluid, origin = porosity_scales.density_scale(candidate.curve, log)
    candidate.rank += _LAST_RESORT + _DOUBTFUL_UNIT * origin.startswith("assumed")
    candidate.conversions.append("porosity to density")
    candidate.warnings.append(
        f"Bulk density was computed from the density porosity {candidate.name}, with a fluid of "
        f"{fluid:g} and a matrix of {matrix:g} g/cm³ ({origin})."
    )
    return matrix - porosity * (matrix - fluid)


def _within_range(candidate: Candidate, values: Array) -> Array | None:
    curve = describe(str(candidate.role))
    low, high = curve.valid or (-np.inf, np.inf)
    outside = (values < low) | (values > high)
    count, live = np.count_nonzero(outside), np.count_nonzero(np.isfinite(values))
    if count == live:
        candidate.remark, candidate.unusable = "no reading is in the physical range", True
        return None
    if count:
        (candidate.warnings if count > live / 50 else candidate.information).append(
            f"{count} of {live} readings of {candidate.name} are outside the physical range "
            f"({low:g} to {high:g} {curve.unit}), and were taken as missing."
        )
    return np.where(outside, np.nan, values) if count else values
