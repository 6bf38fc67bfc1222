"""Take from a header the values that an interpretation can use, and leave the nonsense."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from petro.core.well import HeaderFacts, HeaderItem
from petro.io.las.tokens import to_number
from petro.io.raw import RawLog
from petro.io.standard.units import find_unit, is_known_unit, spelling

_NUMBER_AND_UNIT = re.compile(
    r"([-+]?[\d.,]*\d)\.?(?:\s+(\d)/(\d\d?))?\s*([^\s\d@][^\s@]*(?: [CF])?)?"
)
_NULLS = (-999.25, -999.0, -9999.0, 999.25, 9999.0, 99999.0)


def header_facts(log: RawLog, depth_unit: str, deepest: float) -> HeaderFacts:
    """The plausible header values. ``deepest`` is the base of the logs in metres."""

    def length(names: str, low: float, high: float) -> float | None:
        return _first(log, names.split(), "length", low, high, depth_unit)

    def temperature(names: str, low: float, high: float) -> float | None:
        return _first(log, names.split(), "temperature", low, high)

    def resistivity(names: str) -> float | None:
        return _first(log, names.split(), "resistivity", 0.005, 50)

    ground = length("EGL GL GLE ELEV_GL GLEV", -4000, 6000)
    datum = log.item("LMF", "DREF", "LOG_MEAS_FROM")
    from_ground = datum and re.match(r"G\.?L\b|GROUND", datum.value.upper())
    floor = length("EKB KB EREF ELZ EDF DF KBE ELEV_KB ELEV", -450, 6000)
    water = resistivity("RW RWS")
    water_temperature = temperature("RWT TRW TWS", 1, 300)
    # Logging systems write 1 ohm·m until the engineer enters a value.
    water = None if water == 1 else water
    filtrate = resistivity("RMF RMFS RES_MUD_FILTRATE")
    filtrate_temperature = temperature("RMFT MFST TRMF TMF MFT TEMP_MUD_FILTRATE", 1, 150)
    return HeaderFacts(
        bit_size=_first(log, ["BS", "BIT", "BIT_SIZE", "BITSIZE"], "diameter", 2, 37, "in"),
        casing_shoe=length("CSGL CBL CBLO CSGD CBD CBDR CDL CDD CD CASING_BOTTOM", 1, 13000),
        total_depth=length("TDL TDD TD DEPTH_DRILLER", 0.9 * deepest, 13000),
        bottom_hole_temperature=temperature("BHT TMAX MRT MAXT MXT", 3, 450),
        surface_temperature=temperature("SHT SUFT TSUR MEAN_SURFACE_TEMP", -20, 45),
        water_resistivity=water,
        water_temperature=water_temperature if water else None,
        filtrate_resistivity=filtrate,
        filtrate_temperature=filtrate_temperature if filtrate else None,
        reference_elevation=ground if from_ground and ground is not None else floor,
        ground_elevation=ground,
    )


def header_density(log: RawLog, names: Sequence[str], low: float, high: float) -> float | None:
    """A density in g/cm³ between ``low`` and ``high``, which settle its unit."""
    for item in _items(log, names):
        number, _ = _number_and_unit(item)
        for density in (number, number / 1000):
            if low <= density <= high:
                return density
    return None


def _items(log: RawLog, names: Sequence[str]) -> Iterator[HeaderItem]:
    """The named lines; also those numbered for run 1, unless there was a second run."""
    for name in names:
        if item := log.item(name) or (None if log.item(name + "2") else log.item(name + "1")):
            yield item


def _first(
    log: RawLog, names: Sequence[str], quantity: str, low: float, high: float, blank: str = ""
) -> float | None:
    for item in _items(log, names):
        number, unit_text = _number_and_unit(item)
        unit = find_unit(unit_text if spelling(unit_text) else blank, quantity)
        # Zero is what most writers put in a field that was left empty.
        if unit and number != 0 and number not in _NULLS:
            value = float(unit.convert(np.array(number)))
            if low <= value <= high:
                return value
    return None


def _number_and_unit(item: HeaderItem) -> tuple[float, str]:
    """A value such as ``216 mm``, ``7500'`` or ``8 1/2``; NaN if it is not one number."""
    # In ``BHT.DEG F 212`` the space has pushed half of the unit into the value.
    match = _NUMBER_AND_UNIT.fullmatch(re.sub(r"^([CF])\s+(\S+)$", r"\2 \1", item.value[:60]))
    number = to_number(match[1]) if match else None
    if match is None or number is None or re.fullmatch(r"[1-9]\d?,\d{3}", match[1]):
        return np.nan, ""
    if match[2]:
        number += int(match[2]) / max(int(match[3]), 1)
    return number, match[4] if match[4] and is_known_unit(match[4]) else item.unit
