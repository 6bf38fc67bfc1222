"""Tell from a curve's name, unit and description which standard curve it could be."""

import re
import tomllib
import unicodedata
from dataclasses import replace
from functools import cache, lru_cache
from math import inf
from pathlib import Path
from typing import Any

from petro.base.frozen import frozen_value
from petro.io.raw import RawCurve
from petro.io.units import find_unit, is_known_unit, spelling

DENSITY_POROSITY = "DPHI"
# Endings that tell runs, edits and scales of one measurement apart.
_ENDING = re.compile(
    r"([\s_:.\-]+(RUN|R|PASS)?\d+|\[\d+\]|\(\d+\)|[\s_:.\-]+(MAIN|REPEAT|RPT|REP|EDIT|EDITED|ED|"
    r"RAW|MERGED?|SPLICED?|COMP|FINAL|NORM|CORR?|CORRECTED|LWD|MWD|WL|UPPER|LOWER|LS|LIME?|SS|SAND?|DOLO?))$"
)
_SAME_LOOK = str.maketrans("АВЕКМНОРСТХ", "ABEKMHOPCTX")
_CONFUSED = {"NPHI": DENSITY_POROSITY, DENSITY_POROSITY: "NPHI", "GR": "NPHI"}
_NO_LOGS = ("depth", "vertical_depth", "inclination", "position", "time")
_LONGEST_TEXT = 300
_UNLISTED = 1000
_REACHES = (
    (r"(very|extra|ultra|super|x).?deep|deepest", 0.9),
    (r"deep|\b(long|far)\b|profund|глубок|больш|深", 0.8),
    (r"(very|extra|ultra|super|x).?shal|shallowest", 0.1),
    (r"\bmed(ium)?\b|m[eé]dia|средн|中", 0.6),
    (r"shal|\b(short|near)\b|rasa|somera|мал|浅", 0.3),
)
_CONDUCTIVITY = re.compile(r"conductivi|condutivi|проводимост|电导率")
_RESISTIVITY = re.compile(r"\bres|сопротивл|电阻率|\bfrom\b|recipro|inver")
_COUNTING = r"count|\b(cps|cpm|cts|api)\b|имп|\bimp\b"


@frozen_value
class Role:
    """One entry of mnemonics.toml."""

    name: str
    quantity: str
    typical: tuple[float, float]
    usual: tuple[float, float]
    described: str
    hinted: str
    unless: str
    suggested: str


@frozen_value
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
            row.get("suggested", ""),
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


@lru_cache(maxsize=4096)
def _key(mnemonic: str) -> str:
    # Russian files mix Cyrillic and Latin letters that look alike.
    key = mnemonic.strip().rstrip(".").upper().translate(_SAME_LOOK).replace(" ", "_")
    return "".join(c for c in unicodedata.normalize("NFKD", key) if not unicodedata.combining(c))


def is_named(mnemonic: str, kind: str) -> bool:
    """Whether a mnemonic is in one of the lists at the top of mnemonics.toml."""
    return _stem(mnemonic) in _names(kind)


@cache
def _names(kind: str) -> set[str]:
    return set(map(_key, _table()[kind].split()))


@lru_cache(maxsize=4096)
def _stem(mnemonic: str) -> str:
    stem = _key(mnemonic[:_LONGEST_TEXT])
    while stem not in _listed():
        shorter = _ENDING.sub("", stem)
        # RT_90 is RT90, but DT_2 is a second run of DT.
        may_join = shorter == stem or re.search(r"[1-9]\d$", stem)
        if may_join and (listed := _respelled().get(_joined(stem))):
            return listed
        if shorter in (stem, ""):
            break
        stem = shorter
    return stem


def _joined(key: str) -> str:
    return re.sub(r"[_\-]", "", key)


@cache
def _respelled() -> dict[str, str]:
    """The listed names by their letters alone, for d_res, R-deep and DeepResistivity."""
    names = [name for name in _listed() if name not in _names("ambiguous")]
    return {_joined(name): name for name in sorted(names, key=len, reverse=True)}


def words_of(curve: RawCurve) -> str:
    """The name and description of a curve, in lower case, for patterns to search."""
    return f"{curve.mnemonic} {curve.description}"[:_LONGEST_TEXT].lower().replace("_", " ").strip()


def _description(curve: RawCurve) -> str:
    return curve.description[:_LONGEST_TEXT].lower()


def identify(curve: RawCurve) -> Match | None:
    """The role of a curve by its name or, failing that, by its unit and description."""
    match = _by_name(curve)
    if match is None or match.role.quantity != "resistivity":
        return match
    # Of names that rank alike the deepest reading is preferred, and is no run of the others.
    reach = _reach(curve)
    stem = match.stem if match.listed else f"{match.stem} {reach:.3f}"
    said = _description(curve)
    inverse = match.inverse or bool(_CONDUCTIVITY.search(said) and not _RESISTIVITY.search(said))
    return replace(match, rank=match.rank - reach / 2, stem=stem, inverse=inverse)


def _by_name(curve: RawCurve) -> Match | None:
    words = words_of(curve)
    name, stem = _key(curve.mnemonic), _stem(curve.mnemonic)
    if is_neutron_counts(curve):
        return None
    match = _listed().get(stem)
    if match and _is_foreign(curve, match.role):
        other = _by_wording(curve)
        return other if other and other.role is not match.role else None
    if not match or _ruled_out(match.role, words) or _means_otherwise(curve, match.role):
        return _by_wording(curve)
    by_name = Match(match.role, match.rank + (name != stem) / 2, stem, match.inverse)
    if is_known_unit(curve.unit) and not find_unit(curve.unit, match.role.quantity):
        return _by_wording(curve) or by_name
    if match.role.name == "RT" and (near := _nearer_reading(curve)):
        return Match(near, _UNLISTED, stem, match.inverse, listed=False)
    return by_name


def _nearer_reading(curve: RawCurve) -> Role | None:
    """The role of a curve with a deep reading's name, whose description says that it is none."""
    said = _description(curve)
    if re.search(r"deep|profund|true|\brt\b", said):
        return None
    if re.search(roles()["RXO"].described, said):
        return roles()["RXO"]
    return roles()["RMED"] if re.search(r"shallow|medium res|\b(rasa|somera)\b|浅", said) else None


def reach_in_words(curve: RawCurve) -> float:
    """From 0 to 1, by words such as "shallow" and "deep"; a half if there are none."""
    words = words_of(curve)
    return next((grade for pattern, grade in _REACHES if re.search(pattern, words)), 0.5)


def _reach(curve: RawCurve) -> float:
    """From 0 to 1, how far a resistivity reads into the rock, by its words and its spacing."""
    words = words_of(curve)
    spacing = re.search(r'(\d+\.?\d*) ?(in\b|inch|"|cm\b|m\b|ft\b|см\b|м\b)', words)
    unit = find_unit(spacing[2], "length") if spacing else None
    metres = float(spacing[1]) * unit.factor if spacing and unit else 0.0
    return reach_in_words(curve) + 0.1 * metres / (1 + metres)


def _by_wording(curve: RawCurve) -> Match | None:
    """The role of a curve whose name does not settle it."""
    words, name = words_of(curve), _key(curve.mnemonic)
    if _is_derived(words):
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
        return Match(by_text[0], _UNLISTED, unnumbered, listed=False)
    for role in roles().values() if _is_undescribed(curve) else ():
        if role.hinted and re.search(role.hinted, name) and _fits(curve, role, words):
            return Match(role, _UNLISTED + 1, unnumbered, listed=False)
    return None


def described_role(curve: RawCurve) -> Match | None:
    """The role that the words of a curve without a unit give it. Its readings must bear it out."""
    words = words_of(curve)
    if is_known_unit(curve.unit) or _is_derived(words) or re.search(_table()["foreign"], words):
        return None
    for role in roles().values():
        is_main = role.suggested or role.name == "DTS"
        if is_main and re.search(role.described, words) and not _ruled_out(role, words):
            return Match(role, _UNLISTED * 2, curve.mnemonic, "veloc" in words, listed=False)
    return None


def is_unexplained(curve: RawCurve) -> bool:
    """Whether neither its unit nor its words say what a curve is, so that it may be any log."""
    said = words_of(curve)
    is_result = re.search(f"{_table()['foreign']}|{_table()['results']}", said) or _is_derived(said)
    is_place = any(is_named(curve.mnemonic, kind) for kind in _NO_LOGS)
    return not (is_known_unit(curve.unit) or is_result or is_place) and _is_undescribed(curve)


def may_be(curve: RawCurve, role: Role) -> bool:
    """Whether a curve without a role has the unit, or else the name, of one that could fill it."""
    words = words_of(curve)
    if not role.suggested or _ruled_out(role, words) or _is_derived(words):
        return False
    is_hinted = re.search(role.suggested, _key(curve.mnemonic)) or re.search(role.described, words)
    if unit := find_unit(curve.unit, role.quantity):
        # Per cent, counts and metres a second are the units of many other things.
        is_telling = role.quantity != "porosity" and not unit.caveat and not unit.reciprocal
        return is_telling or bool(is_hinted)
    return bool(is_hinted) and not is_known_unit(curve.unit)


def _is_derived(words: str) -> bool:
    return any(re.search(_table()[kind], words) for kind in ("derived", "estimated"))


def estimate_in_words(curve: RawCurve) -> str:
    """The word, such as "synthetic", that marks a curve as no measurement; empty if none does."""
    found = re.search(rf"\w*({_table()['estimated']})\w*", words_of(curve))
    return found[0] if found else ""


def is_described_as_other_log(curve: RawCurve, role: Role) -> bool:
    """Whether a description is that of a log which can have the same unit, and not of its own."""
    said = _description(curve)
    other = _CONFUSED.get(role.name)
    is_other = other and re.search(roles()[other].described, said)
    return bool(is_other) and not re.search(role.described, said)


def is_neutron_counts(curve: RawCurve) -> bool:
    """Whether a curve's name, or its unit or description, marks an uncalibrated neutron log."""
    match = _listed().get(_stem(curve.mnemonic))
    if match and match.role.name == "NPHI" and not find_unit(curve.unit, "porosity"):
        return bool(re.search(_COUNTING, f"{words_of(curve)} {curve.unit.lower()}"))
    return is_named(curve.mnemonic, "counts")


def _is_undescribed(curve: RawCurve, letters: str = "[a-z]") -> bool:
    """Whether the description has no word in the ``letters`` but the mnemonic itself."""
    own = re.findall(f"{letters}+", curve.mnemonic.lower())
    words = re.findall(f"{letters}{{3,}}|[一-鿿]{{2,}}", _description(curve))
    return not set(words) - {*own, "curve", "log", "run", "unknown", "none"}


def _means_otherwise(curve: RawCurve, role: Role) -> bool:
    """Whether a name of several meanings lacks a fitting unit, and is described as another."""
    # The patterns know few Russian words, so those count only if the unit is strange as well.
    letters = "[a-zа-яё]" if spelling(curve.unit) else "[a-z]"
    return (
        is_named(curve.mnemonic, "ambiguous")
        and not find_unit(curve.unit, role.quantity)
        and not _is_undescribed(curve, letters)
        and not re.search(role.described, words_of(curve))
    )


def _is_foreign(curve: RawCurve, role: Role) -> bool:
    """Whether a curve is described as another quantity, and no unit bears its name out."""
    # Per cent is the unit of too many things to bear out a name of several meanings.
    is_weak = role.quantity == "porosity" and is_named(curve.mnemonic, "ambiguous")
    if role.name == "TEMP" or (find_unit(curve.unit, role.quantity) and not is_weak):
        return False
    said = _description(curve)
    # "Temperature corrected" and "for shale volume" may be said of the role's own curve.
    subject = re.split(r"\b(?:for|at|with|from)\b", said)[0]
    is_own = re.search(role.described, said) or re.search(f"corr|compens|{role.quantity}", subject)
    return not is_own and re.search(_table()["foreign"], subject) is not None


def _ruled_out(role: Role, words: str) -> bool:
    return bool(role.unless and re.search(role.unless, words))


def _is_described_as(curve: RawCurve, role: Role) -> bool:
    """Whether the description of a curve without a unit bears out a hint in its name."""
    described = re.search(role.described, _description(curve))
    return bool(described and not curve.unit.strip() and not _ruled_out(role, words_of(curve)))


def _fits(curve: RawCurve, role: Role, words: str) -> bool:
    return find_unit(curve.unit, role.quantity) is not None and not _ruled_out(role, words)
