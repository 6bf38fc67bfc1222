"""Tell from a curve's name, unit and description which standard curve it could be."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from math import inf
from pathlib import Path
from typing import Any

from petro.io.raw import RawCurve
from petro.io.standard.units import find_unit

DENSITY_POROSITY = "DPHI"
# Endings that tell runs, edits and scales of one measurement apart.
_ENDING = re.compile(
    r"([\s_:.\-]+(RUN|R|PASS)?\d+|\[\d+\]|\(\d+\)|[\s_:.\-]+(MAIN|REPEAT|RPT|REP|EDIT|EDITED|ED|"
    r"RAW|MERGED?|SPLICED?|COMP|FINAL|NORM|CORR?|CORRECTED|LWD|MWD|WL|UPPER|LOWER|LS|LIME?|SS|SAND?|DOLO?))$"
)
_SAME_LOOK = str.maketrans("АВЕКМНОРСТХ", "ABEKMHOPCTX")
_LONGEST_TEXT = 300
_UNLISTED = 1000
_COUNTING = r"count|\b(cps|cpm|cts|api)\b|имп|\bimp\b"


@dataclass(frozen=True)
class Role:
    """One entry of mnemonics.toml."""

    name: str
    quantity: str
    typical: tuple[float, float]
    usual: tuple[float, float]
    described: str
    hinted: str
    unless: str


@dataclass(frozen=True)
class Match:
    """A role that a curve could fill. The lowest ``rank`` is preferred."""

    role: Role
    rank: float
    stem: str
    """The mnemonic without run numbers, which runs of one measurement share."""
    inverse: bool = False
    listed: bool = True


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("mnemonics.toml").read_text(encoding="utf-8"))


@cache
def roles() -> dict[str, Role]:
    return {
        name: Role(
            name,
            row["quantity"],
            tuple(row["typical"]),
            tuple(row.get("usual", (-inf, inf))),
            row["described"],
            row.get("hinted", ""),
            row.get("unless", ""),
        )
        for name, row in _table()["roles"].items()
    }


@cache
def _listed() -> dict[str, Match]:
    matches: dict[str, Match] = {}
    for role, row in zip(roles().values(), _table()["roles"].values(), strict=True):
        inverse = row.get("inverse", "").split()
        for rank, name in enumerate(row["names"].split() + inverse):
            matches.setdefault(_key(name), Match(role, rank, name, name in inverse))
    return matches


def _key(mnemonic: str) -> str:
    # Russian files mix Cyrillic and Latin letters that look alike.
    return mnemonic.strip().upper().translate(_SAME_LOOK).replace(" ", "_")


def is_named(mnemonic: str, kind: str) -> bool:
    """Whether a mnemonic is in the list depth, vertical_depth, time, counts or ambiguous."""
    return _stem(mnemonic) in _names(kind)


@cache
def _names(kind: str) -> set[str]:
    return set(map(_key, _table()[kind].split()))


def _stem(mnemonic: str) -> str:
    stem = _key(mnemonic[:_LONGEST_TEXT])
    while stem not in _listed() and (shorter := _ENDING.sub("", stem)) not in (stem, ""):
        stem = shorter
    return stem


def words_of(curve: RawCurve) -> str:
    """The name and description of a curve, in lower case, for patterns to search."""
    return f"{curve.mnemonic} {curve.description}"[:_LONGEST_TEXT].lower().replace("_", " ").strip()


def identify(curve: RawCurve) -> Match | None:
    """The role of a curve by its name or, failing that, by its unit and description."""
    words = words_of(curve)
    name, stem = _key(curve.mnemonic), _stem(curve.mnemonic)
    if is_neutron_counts(curve):
        return None
    match = _listed().get(stem)
    if match and not _ruled_out(match.role, words) and not _means_otherwise(curve, match.role):
        return Match(match.role, match.rank + (name != stem) / 2, stem, match.inverse)
    if re.search(_table()["derived"], words):
        return None
    unnumbered = name.rstrip("0123456789") if re.search(r"\D\d$", name) else name
    parts = [_listed().get(part) for part in re.split(r"[\W_]+", unnumbered) if len(part) > 1]
    by_part = [
        part
        for part in parts
        if part and (_fits(curve, part.role, words) or _is_described_as(curve, part.role))
    ]
    by_text = [
        role
        for role in roles().values()
        if _fits(curve, role, words) and re.search(role.described, words)
    ]
    if by_part and (not by_text or by_text[0] is by_part[0].role or by_text[0].name == "RT"):
        part = by_part[0]
        return Match(part.role, _UNLISTED / 2 + part.rank, unnumbered, part.inverse, listed=False)
    if by_text:
        return Match(by_text[0], _UNLISTED - ("deep" in words), unnumbered, listed=False)
    for role in roles().values() if _is_undescribed(curve) else ():
        if role.hinted and re.search(role.hinted, name) and _fits(curve, role, words):
            return Match(role, _UNLISTED + 1, unnumbered, listed=False)
    return None


def is_neutron_counts(curve: RawCurve) -> bool:
    """Whether a curve's name, or its unit or description, marks an uncalibrated neutron log."""
    match = _listed().get(_stem(curve.mnemonic))
    if match and match.role.name == "NPHI" and not find_unit(curve.unit, "porosity"):
        return bool(re.search(_COUNTING, f"{words_of(curve)} {curve.unit.lower()}"))
    return is_named(curve.mnemonic, "counts")


def _is_undescribed(curve: RawCurve) -> bool:
    """Whether the description has no English word but the mnemonic itself."""
    own = re.findall("[a-z]+", curve.mnemonic.lower())
    words = re.findall("[a-z]{3,}", curve.description[:_LONGEST_TEXT].lower())
    return not set(words) - {*own, "curve", "log", "run", "unknown", "none"}


def _means_otherwise(curve: RawCurve, role: Role) -> bool:
    """Whether a name of several meanings lacks a fitting unit, and is described as another."""
    return (
        is_named(curve.mnemonic, "ambiguous")
        and not find_unit(curve.unit, role.quantity)
        and not _is_undescribed(curve)
        and not re.search(role.described, words_of(curve))
    )


def _ruled_out(role: Role, words: str) -> bool:
    return bool(role.unless and re.search(role.unless, words))


def _is_described_as(curve: RawCurve, role: Role) -> bool:
    """Whether the description of a curve without a unit bears out a hint in its name."""
    described = re.search(role.described, curve.description[:_LONGEST_TEXT].lower())
    return bool(described and not curve.unit.strip() and not _ruled_out(role, words_of(curve)))


def _fits(curve: RawCurve, role: Role, words: str) -> bool:
    return find_unit(curve.unit, role.quantity) is not None and not _ruled_out(role, words)
