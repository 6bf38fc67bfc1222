"""Take from a header the values that an interpretation can use, and leave the nonsense."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from petro.base.frozen import frozen_value
from petro.base.notes import Notes
from petro.base.units import METRES_PER, DepthUnit
from petro.base.well import HeaderFacts, HeaderItem
from petro.io.las.tokens import to_number
from petro.io.nulls import COMMON_NULLS, USUAL_NULL
from petro.io.raw import RawLog
from petro.io.text import STAGE
from petro.io.units import (
    QUANTITIES,
    find_unit,
    is_known_unit,
    spelling,
    unit_in_description,
)

_NUMBER_AND_UNIT = re.compile(
    r"([-+]?[\d.,]*?\d(?:[eE][-+]?\d+)?)\.?(?:[\s_+.-]+(\d\d?)/(2|4|8|16|32))?"
    r"\s*([^\s\d@.,/+-][^\s@]*(?: [CF])?)?(?:\s+\(?[^\W\d][^\d@]*)?"
)
_GROUND = re.compile(r"G\.?L\b|GROUND|GRD")
_SEA_LEVEL = re.compile(r"A?M\.?S\.?L|L\.?A\.?T\b|(MEAN )?SEA ?L|M\.?L\.?L?\.?W|A\.?H\.?D")
_DRILL_FLOOR = re.compile(r"D\.?F\b|DRILL.*FLOOR|DERRICK|RIG.?FLOOR")
# °C. Thermometers of one logging run agree better than this.
_SAME_TEMPERATURE = 5.0
# Logging systems hold 212 °F as the bottom-hole temperature until the engineer enters one.
_DEFAULT_BOTTOM_HOLE = 100.0
# m. At an ordinary gradient (under 45 °C/km) no shallower hole is that hot.
_SHALLOWEST_AT_DEFAULT = 1900.0
# m. No land rig has its floor higher above the ground.
_TALLEST_RIG = 60.0


# What the lines are called in words, for headers that have other mnemonics.
_ELEVATION = (
    r"(?:elev\w* (?:of )?(?:the )?)?(?:{})(?: elev\w*)?(?: above (?:msl|(?:mean )?sea level))?"
)
_IN_WORDS = {
    "BHT": r"(?:bottom ?hole temp\w*|забойная температура|temperatura de f[ou]ndo|井底温度)",
    "MRT": r"(?:max\w*|highest) (?:rec\w* temp\w*|temp\w* rec\w*)",
    "SHT": r"(?:mean )?surface (?:hole )?temp\w*",
    "EKB": _ELEVATION.format(
        "kelly bushing|r?kb|rotary table|mesa rotativa|альтитуда(?: ротора)?|补心海拔"
    ),
    "EPD": _ELEVATION.format(r"perm\w* datum"),
    "APD": r"(?:[a-z]+ ){0,5}above (?:the )?(?:perm\w* dat\w*|p ?d)",
    "HKB": r"(?:height of )?(?:r?kb|kelly bushing|(?:drill|rig) floor|rotary table)"
    r" (?:height(?: above (?:ground|gl)(?: level)?)?|above (?:ground|gl)(?: level)?)",
    "EGL": _ELEVATION.format("ground level|ground|gl|地面海拔"),
}
# m. Floors of land rigs are mostly lower than this, and those at sea are higher.
_LOWEST_FLOOR_AT_SEA = 15.0


def header_facts(log: RawLog, depth_unit: DepthUnit, deepest: float, notes: Notes) -> HeaderFacts:
    """The plausible header values. ``deepest`` is the base of the logs in metres."""
    header = _Header(_with_sample_temperatures(log), depth_unit, notes)
    reference, ground = _elevations(header)
    total_depth = header.length("TDL TDD TD DEPTH_DRILLER", 0.9 * deepest, 13000)
    water = header.value("RW RWS", "resistivity", 0.005, 50)
    water_temperature = header.value("RWT TRW TWS", "temperature", 1, 300)
    # Logging systems write 1 ohm·m until the engineer enters a value.
    water = None if water == 1 else water
    filtrate = header.value("RMF RMFS RES_MUD_FILTRATE", "resistivity", 0.005, 50)
    filtrate_temperature = header.value(
        "RMFT MFST TRMF TMF MFT TEMP_MUD_FILTRATE", "temperature", 1, 150
    )
    bit = "BS BIT BIT_SIZE BITSIZE", "diameter", 2, 37
    return HeaderFacts(
        bit_size=header.value(*bit, "in") or header.value(*bit, "mm"),
        casing_shoe=header.length("CSGL CBL CBLO CSGD CBD CBDR CDL CDD CD CASING_BOTTOM", 1, 13000),
        total_depth=total_depth,
        bottom_hole_temperature=_bottom_hole_temperature(header, total_depth or deepest),
        surface_temperature=header.value("SHT SUFT TSUR MEAN_SURFACE_TEMP", "temperature", -20, 45),
        water_resistivity=water,
        water_temperature=water_temperature if water else None,
        filtrate_resistivity=filtrate,
        filtrate_temperature=filtrate_temperature if filtrate else None,
        reference_elevation=reference,
        ground_elevation=ground,
    )


def _with_sample_temperatures(log: RawLog) -> RawLog:
    """The log with ``RMF 0.5 @ 75 F`` as two lines, the resistivity and its temperature."""
    lines: dict[str, HeaderItem] = {}
    for name in ("RW", "RMF"):
        item = log.item(name)
        value, at, temperature = item.value.partition("@") if item else ("", "", "")
        sample = HeaderItem(f"{name}T", "", temperature.strip(), "")
        if item and at and find_unit(_number_and_unit(sample)[1], "temperature"):
            lines |= {name: replace(item, value=value.strip()), sample.mnemonic: sample}
    return replace(log, header=log.header | lines)


@frozen_value
class _Header:
    log: RawLog
    depth_unit: DepthUnit
    notes: Notes

    def found(
        self, names: str, quantity: str, low: float, high: float, blank: str = ""
    ) -> Iterator[tuple[str, float]]:
        """The named lines that hold a plausible value, with it in the standard unit."""
        for item in _items(self.log, names.split()):
            number, unit_text = _number_and_unit(item)
            if np.isnan(number) and re.search(r"[1-9]", item.value):
                text = f"The header's {item.mnemonic}, {item.value[:40]!r}, is not one clear number"
                self.notes.inform(STAGE, f"{text}, and is not used.")
            if spelling(unit_text) in ("", "DEG"):
                unit_text = unit_in_description(item.description, quantity) or blank
            unit = find_unit(unit_text, quantity)
            value = float(unit.convert(np.array(number))) if unit else np.nan
            if low <= value <= high and not _is_left_empty(number, value, quantity):
                yield item.mnemonic, value

    def value(
        self, names: str, quantity: str, low: float, high: float, blank: str = ""
    ) -> float | None:
        return next((value for _, value in self.found(names, quantity, low, high, blank)), None)

    def length(self, names: str, low: float, high: float) -> float | None:
        return self.value(names, "length", low, high, self.depth_unit)

    def says(self, names: str, pattern: re.Pattern[str]) -> bool:
        item = self.log.item(*names.split())
        return bool(item and pattern.match(item.value.upper()))

    def describe(self, metres: float) -> str:
        return f"{metres / METRES_PER[self.depth_unit]:.1f} {self.depth_unit}"


def _is_left_empty(number: float, value: float, quantity: str) -> bool:
    """Whether a field holds zero or a null, also one that a writer converted to another unit."""
    if number == 0 or number in COMMON_NULLS or (-number in COMMON_NULLS and number != 999):
        return True
    if quantity == "length":
        return any(abs(value - USUAL_NULL * metres) < 0.05 for metres in METRES_PER.values())
    # 0 °F is written as -17.78 °C, or rounded to -18; 0 °C as 32 °F.
    zeros = (unit.convert(np.zeros(1))[0] for unit in QUANTITIES["temperature"])
    return quantity == "temperature" and any(abs(value - z) <= 0.01 + abs(z) / 70 for z in zeros)


def _bottom_hole_temperature(header: _Header, depth: float) -> float | None:
    """BHT, which is typed in, unless the maximum recorded temperature speaks against it."""
    typed = header.value("BHT", "temperature", 3, 450)
    unit = _number_and_unit(item)[1] if (item := header.log.item("BHT")) else ""
    found = header.found("TMAX MRT MAXT MXT", "temperature", 3, 450, unit)
    name, recorded = next(found, ("", None))
    if typed is None:
        return recorded
    if recorded is None:  # Three thermometers, or three runs.
        several = header.found("MRT1 MRT2 MRT3", "temperature", 3, 450)
        name, recorded = max(several, key=lambda found: found[1], default=("", None))
    if recorded is not None and abs(typed - recorded) > _SAME_TEMPERATURE:
        header.notes.warn(
            STAGE,
            f"The header's BHT is {typed:.1f} °C, but its maximum recorded temperature (MRT"
            f"{'' if name == 'MRT' else ', as ' + name}) is {recorded:.1f} °C. The recorded one is "
            "used; to use another, set temperature.readings.",
        )
        return recorded
    is_default = abs(typed - _DEFAULT_BOTTOM_HOLE) < 0.01
    if recorded is None and is_default and depth < _SHALLOWEST_AT_DEFAULT:
        header.notes.warn(
            STAGE,
            "The header's BHT is exactly 100 °C (212 °F), which logging systems hold until a value "
            "is entered. It is high for the depth, and no MRT confirms it, so it is not used. If "
            "it is true, set temperature.readings.",
        )
        return None
    return typed


def _elevations(header: _Header) -> tuple[float | None, float | None]:
    """Of the zero of depth and of the ground or sea bed, above sea level."""
    ground = header.length("EGL GL GLE ELEV_GL GLEV", -4000, 6000)
    datum = header.length("EPD EPDAT PDE PDEL PDEV ELPD", -450, 6000)
    height = header.length("APD FAPD MAPD EAPD HAPD APDAT", 0, 150)
    datum_is_ground = header.says("PDAT", _GROUND)
    water = header.length("WDEP WD WATER_DEPTH", 1, 4000)
    if water and (ground is None or abs(ground - water) < 0.5):
        ground = -water
    if datum_is_ground:
        ground = datum = datum if ground is None else ground
    elif datum is None:
        datum = _unstated_datum(header, ground, height or 0.0)
    measured_from = "LMF DREF LOG_MEAS_FROM"
    if ground is not None and header.says(measured_from, _GROUND):
        return ground, ground
    floor = "EDF DF " if header.says(measured_from, _DRILL_FLOOR) else ""
    reference = header.length(f"{floor}EKB KB EREF ELZ EDF DF KBE ELEV_KB ELEV", -450, 6000)
    if _is_height_above_datum(header, reference, datum):
        height, reference = reference, None
    if height is not None and reference is None and datum is not None:
        reference = datum + height
    if reference is None and ground is not None and ground > 0:
        floor_height = header.length("HKB KBH KBHT KB_HEIGHT", 0, _TALLEST_RIG)
        reference = floor_height and ground + floor_height
    if height is not None and reference is not None and ground is None and datum_is_ground:
        ground = reference - height
    return reference, _checked_ground(header, reference, ground)


def _checked_ground(header: _Header, reference: float | None, ground: float | None) -> float | None:
    if reference is None or ground is None:
        return ground
    is_above = ground > reference + 0.5
    if is_above or 0 < ground < reference - _TALLEST_RIG:
        header.notes.warn(
            STAGE,
            f"The header puts the ground at {header.describe(ground)}, "
            f"{'above' if is_above else 'far below'} the depth reference (kelly bushing or drill "
            f"floor) at {header.describe(reference)}. The ground level is not used: it may be a "
            "water depth, or in another unit. Set time_depth.ground_elevation (negative for the "
            "sea bed), and check time_depth.reference_elevation.",
        )
        return None
    return ground


def _unstated_datum(header: _Header, ground: float | None, height: float) -> float | None:
    """The elevation of the permanent datum where EPD is missing or zero, which may be "empty"."""
    if header.says("PDAT", _SEA_LEVEL) or (ground or 0) < 0:
        return 0.0
    if header.log.item("PDAT"):
        return None
    if height < _LOWEST_FLOOR_AT_SEA:
        return ground
    stated = header.log.item("EPD")
    return 0.0 if stated and to_number(stated.value) == 0 else None


def _is_height_above_datum(header: _Header, reference: float | None, datum: float | None) -> bool:
    """Whether the rig floor is given above the permanent datum, and not above sea level."""
    item = header.log.item("EKB", "EDF")
    is_said = item is not None and "above permanent datum" in item.description.lower()
    return is_said and 0 < (reference or 0) < min(datum or 0, _TALLEST_RIG)


def header_density(log: RawLog, names: Sequence[str], low: float, high: float) -> float | None:
    """A density in g/cm³ between ``low`` and ``high``, which settle its unit."""
    for item in _items(log, names):
        number, _ = _number_and_unit(item)
        for density in (number, number / 1000):
            if low <= density <= high:
                return density
    return None


def _items(log: RawLog, names: Sequence[str]) -> Iterator[HeaderItem]:
    """The named lines, and then the one that is described as they would be.

    A line numbered for run 1 counts unless there was a second run.
    """
    for name in names:
        item = log.item(name) or (None if log.item(name + "2") else log.item(name + "1"))
        if item and not (name == "ELEV" and _is_described_as(item, "EGL")):
            yield item
    for name in _IN_WORDS.keys() & names:
        lines = (*log.header.values(), *log.parameters.values())
        described = [item for item in lines if item.value and _is_described_as(item, name)]
        if len({item.value for item in described}) == 1:  # Of several, each is of one run.
            yield described[0]


def _is_described_as(item: HeaderItem, name: str) -> bool:
    said = re.findall(r"[^\W_]+", item.description[:100].partition("(")[0].lower())
    return re.fullmatch(_IN_WORDS[name], " ".join(said)) is not None


def _number_and_unit(item: HeaderItem) -> tuple[float, str]:
    """A value such as ``216 mm``, ``7500'`` or ``8 1/2``; NaN if it is not one number."""
    # In ``BHT.DEG F 212`` the space has pushed half of the unit into the value.
    text = (
        re.sub(r"^([CF])\s+(\S+)$", r"\2 \1", item.value[:60]).replace("''", '"').replace("″", '"')
    )
    text = re.sub("[¼-¾⅛-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
    text = re.sub(r"(?<=\d),(?=\d{3}\.\d)", "", text.replace("⁄", "/"))
    match = _NUMBER_AND_UNIT.fullmatch(text)
    number = to_number(match[1]) if match else None
    if match is None or number is None or re.fullmatch(r"[1-9]\d?,\d{3}", match[1]):
        return np.nan, ""
    if match[2]:
        number += int(match[2]) / int(match[3])
    if match[4] and is_known_unit(match[4]):
        return number, match[4]
    return (np.nan, "") if re.search(r"\d", match[4] or "") else (number, item.unit)
