"""The one table of units: how each is spelled, and how it becomes the standard one."""

import re
import unicodedata
from dataclasses import replace
from functools import lru_cache

from petro.base.arrays import Array, divide
from petro.base.frozen import frozen_value
from petro.base.units import METRES_PER_FOOT, VELOCITY_TIMES_SLOWNESS

_INCH = METRES_PER_FOOT / 12
_WIDEST_USUAL_HOLE = 20.0
_BARREL = 0.158987294928
_ATMOSPHERE = 1.01325  # bar
_SQUARE_METRE = 1.01325e15  # mD
# Hydraulic conductivity K gives k = K μ / (ρ g): for water at 20 °C, 1.002 mPa·s and 998.2 kg/m³.
_MILLIDARCIES_PER_METRE_A_SECOND = 1.002e-3 / (998.2 * 9.80665) * _SQUARE_METRE

DATUM_LETTERS = r"md|ah|tvd|ss|[ab]?msl|[ab]sl|b?r?kb|b?rt|b?df|b?gl|bgs?|[bc]sf|bml"
"""What is written against a unit of depth, as in ``mMD`` and ``ftKB``."""
_WITH_DATUM = re.compile(rf"(?:MD|TVD)?(M|FT|F)(?:{DATUM_LETTERS.upper()}){{0,3}}")
_POWER_OF_TEN = re.compile(
    r"(?i)[×x*]? ?(?:10(?:\^|\*\*|(?=[-−]))|1e)\(?([-−+]?\d\d?)\)?[ *·]?(\D.*)"
)


@frozen_value
class Unit:
    """A unit, and the way from it to the standard one."""

    name: str
    spellings: str = ""
    factor: float = 1.0
    offset: float = 0.0
    reciprocal: bool = False
    guessable: bool = False
    """Common enough to be considered where a file's unit is blank or false."""
    exceeds_one: bool = False
    """Real readings are not all below 1, which tells it from the unit of fractions."""
    caveat: str = ""
    least: float = 0.0
    """It is guessed only for readings whose median is above this."""

    def convert(self, values: Array) -> Array:
        if self.reciprocal:
            return divide(self.factor, values)
        return (values + self.offset) * self.factor


def _lengths(per_metre: float, guessable: tuple[str, ...] = ()) -> tuple[Unit, ...]:
    lengths = (
        ("in", 'IN INS INCH INCHES INCHE " ДЮЙМ', _INCH),
        (
            "m",
            "M METER METERS METERSM METRE METRES MTR MTRS MT М МЕТР МЕТРЫ "
            "МЕТРАХ МЕТРОВ METRO METROS MÈTRES 米",
            1.0,
        ),
        (
            "ft",
            "F FT FEET FOOT USFT FTUS ' ФУТ ФУТЫ ФУТАХ PIES PÉS PES PIEDS FUSS 英尺",
            METRES_PER_FOOT,
        ),
        ("mm", "MM MILLIMETER MILLIMETERS MILLIMETRE MILLIMETRES ММ", 0.001),
        ("cm", "CM CENTIMETER CENTIMETERS CENTIMETRE CENTIMETRES СМ", 0.01),
        ("dm", "DM", 0.1),
        ("km", "KM KILOMETER KILOMETERS KILOMETRE KILOMETRES КМ", 1000.0),
        ("kft", "KFT", 1000 * METRES_PER_FOOT),
        ("yd", "YD YDS YARD YARDS", 3 * METRES_PER_FOOT),
        ("fathom", "FATHOM FATHOMS", 6 * METRES_PER_FOOT),
        ("0.1 in", "01IN 1IN IN/10 01INCH", _INCH / 10),
        ("0.1 ft", "01FT 01F 1FT", METRES_PER_FOOT / 10),
        ("0.5 mm", "05MM 5MM", 0.0005),
    )
    return tuple(
        Unit(
            name,
            spellings,
            round(metres * per_metre, 14),
            guessable=name in guessable,
            least=_WIDEST_USUAL_HOLE * (name == "cm"),
        )
        for name, spellings, metres in lengths
    )


def _per(tops: str, bottoms: str) -> str:
    return " ".join(f"{top}/{bottom}" for top in tops.split() for bottom in bottoms.split())


def _units(*rows: tuple[str, str, float]) -> tuple[Unit, ...]:
    return tuple(Unit(*row) for row in rows)


def _pressures(*rows: tuple[str, str, float]) -> tuple[Unit, ...]:
    """Each unit as absolute pressure, which it is unless it says otherwise, and as gauge."""

    def marked(spellings: str, *marks: str) -> str:
        return " ".join(word + mark for word in spellings.split() for mark in marks)

    return tuple(
        unit
        for name, spellings, bar in rows
        for unit in (
            Unit(name, marked(spellings, "", "A", "ABS", "ABSOLUTE"), bar),
            Unit(f"{name} gauge", marked(spellings, "G", "GA", "GAUGE"), bar, _ATMOSPHERE / bar),
        )
    )


_FRACTIONS = "DEC DECP DECIMAL FRAC FRACT FRACTION FRC FR ДЕ ДОЛИ ДОЛИЕД"
_PER_CENT = "% PERC PERCENT PERCNT PCT PRCT PC"
_MICROSECONDS = "US USEC USECS USECOND MICROSEC MICROSECOND MICROSECONDS MICS MKS МКС"
_COUNTS = "CPS CPM C/S CNTS COUNTS CNT/S CTS CTS/S 1/S 1/MIN IMP/MIN IMP/S HZ ИМП/МИН ИМП/С"
_DOSE_RATES = "NGY/H NSV/H USV/H PA/KG"
_RELATIVE = "UE CU УЕ УСЛЕД ОТНЕД"

# The first unit of each quantity is the standard one, but for length (m).
QUANTITIES: dict[str, tuple[Unit, ...]] = {
    "length": _lengths(1.0),
    "diameter": _lengths(1 / _INCH, guessable=("in", "mm", "cm", "m")),
    "gamma": (
        Unit("gAPI", "GAPI API APIGR GAP GRAPI APIU APIUNITS AAPI", guessable=True),
        Unit(
            "µR/h",
            _per("UR MKR MCR МКР", "H HR Ч ЧАС"),
            10.0,
            caveat="is in µR/h, taken as 10 gAPI each; the true factor depends on the tool",
        ),
        Unit(
            "counts",
            f"{_COUNTS} {_RELATIVE} {_DOSE_RATES}",
            caveat="is not calibrated in API units: only its changes have meaning",
        ),
    ),
    "potential": (
        Unit("mV", "MV MILLIVOLT MILLIVOLTS MVOLT МВ", guessable=True),
        Unit("V", "V VOLT VOLTS", 1000.0),
    ),
    "density": (
        Unit(
            "g/cm³",
            _per("G GM GR GRAM GRAMS GMS Г", "CM3 SM3 C3 CC CCM CUCM ML СМ3 КУБСМ")
            + " GCC GCM3 GMCC GPCC SG T/M3 KG/L KG/DM3",
            guessable=True,
        ),
        Unit("kg/m³", "KG/M3 K/M3 KGM3 KG/CUM КГ/М3", 0.001, guessable=True, exceeds_one=True),
        Unit("lb/ft³", _per("LB LBM LBS", "FT3 F3 CUFT"), 0.45359237e-3 / METRES_PER_FOOT**3),
    ),
    "porosity": (
        Unit(
            "v/v",
            f"V/V VV VOL/VOL CFCF CF/CF M3/M3 FT3/FT3 CM3/CM3 V/VDECIMAL {_FRACTIONS}",
            guessable=True,
        ),
        Unit(
            "%",
            f"{_PER_CENT} PU LPU SPU DPU %PU PU% %LS %SS VOL% %VOL %BV %PV PULS PUSS SSPU LSPU",
            0.01,
            guessable=True,
            exceeds_one=True,
        ),
    ),
    "slowness": (
        Unit("µs/ft", _per(_MICROSECONDS, "FT F FOOT FEET") + " USPF USF USFT", guessable=True),
        Unit(
            "µs/m",
            _per(_MICROSECONDS, "M METER METRE М") + " USPM USM",
            METRES_PER_FOOT,
            guessable=True,
        ),
        Unit("ms/ft", "MS/FT MS/F MSEC/FT", 1000.0),
        Unit("s/m", "S/M SEC/M", VELOCITY_TIMES_SLOWNESS),
        Unit("s/km", "S/KM MS/M", VELOCITY_TIMES_SLOWNESS / 1000),
        *(
            Unit(name, spellings, factor, reciprocal=True, guessable=True)
            for name, spellings, factor in (
                ("m/s", "M/S M/SEC MPS М/С", VELOCITY_TIMES_SLOWNESS),
                ("km/s", "KM/S KM/SEC КМ/С", VELOCITY_TIMES_SLOWNESS / 1000),
                ("ft/s", "FT/S F/S FT/SEC F/SEC FPS", 1e6),
            )
        ),
        Unit("kft/s", "KFT/S KF/S", 1000.0, reciprocal=True),
    ),
    "photoelectric": (
        Unit("b/e", _per("B BARN BARNS", "E EL ELEC ELECTRON") + " BARN BARNS", guessable=True),
    ),
    "resistivity": (
        Unit(
            "ohm·m",
            "OHMM OHM/M OHMSM OHMMETER OHMMETERS OHMMETRE OHMM2/M OHHM OMM OHM OHMS ΩM ОММ ОМ/М",
            guessable=True,
        ),
        Unit(
            "mS/m",
            "MS/M MMHO/M MMHOS/M MMHO MMHOS MMHOM MMO/M MMOH/M MSIE/M MSM/M MSIM/M MILLIMHO/M "
            "MILLIMHOS MS/METER МСМ/М МСИМ/М",
            1000.0,
            reciprocal=True,
            guessable=True,
        ),
        Unit("S/m", "S/M MHO/M MHOS/M СМ/М", reciprocal=True),
    ),
    "temperature": (
        Unit(
            "°C",
            "DEGC C DEGREEC DEGREESC DEGREESCELSIUS GRADC CELSIUS OC DC DEGС ГРАДС ГРАДC С",
            guessable=True,
        ),
        Unit("°F", "DEGF F DEGREEF DEGREESF FAHRENHEIT OF DF", 5 / 9, -32.0, guessable=True),
        Unit("K", "K DEGK KELVIN", 1.0, -273.15),
    ),
    "time": _units(
        ("s", "S SEC SECS SEK SECOND SECONDS С СЕК 秒", 1.0),
        ("ms", "MS MSEC MSECS MILLISECOND MILLISECONDS МС 毫秒", 1e-3),
        ("µs", _MICROSECONDS, 1e-6),
        ("min", "MIN MINS MINUTE MINUTES МИН", 60.0),
        ("h", "H HR HRS HOUR HOURS STD Ч", 3600.0),
        ("d", "D DAY DAYS СУТ", 86_400.0),
        ("weeks", "WK WEEK WEEKS", 604_800.0),
        ("years", "A Y YR YRS YEAR YEARS", 31_557_600.0),
    ),
    "permeability": _units(
        ("mD", "MD MDARCY MDARCYS MDARCIES MILLIDARCY MILLIDARCYS MILLIDARCIES МД", 1.0),
        ("D", "D DARCY DARCYS DARCIES Д", 1e3),
        ("µD", "UD UDARCY MICROD MICRODARCY MICRODARCYS MICRODARCIES", 1e-3),
        ("nD", "ND NDARCY NANOD NANODARCY NANODARCYS NANODARCIES", 1e-6),
        ("m²", "M2 М2", _SQUARE_METRE),
        ("cm²", "CM2", _SQUARE_METRE * 1e-4),
        ("µm²", "UM2 МКМ2", _SQUARE_METRE * 1e-12),
        ("10⁻³ µm²", "103UM2 103МКМ2 1015M2", _SQUARE_METRE * 1e-15),
        ("nm²", "NM2", _SQUARE_METRE * 1e-18),
    ),
    "pressure": _pressures(
        ("bar", "BAR BARS БАР", 1.0),
        ("psi", "PSI", 0.0689475729317),
        ("kPa", "KPA КПА", 0.01),
        ("MPa", "MPA МПА", 10.0),
        ("Pa", "PA", 1e-5),
        ("atm", "ATM АТМ", _ATMOSPHERE),
        ("kgf/cm²", "KGF/CM2 KG/CM2 KSC КГС/СМ2 КГ/СМ2", 0.980665),
        ("mbar", "MBAR HPA", 1e-3),
    ),
    "angle": _units(
        ("°", "DEG DEGA DEGS DEGREE DEGREES DD ГРАД 度", 1.0),
        ("rad", "RAD RADS RADIAN RADIANS РАД", 57.29577951308232),
        ("gon", "GON GONS GRADIANS", 0.9),
    ),
    "weight fraction": _units(
        ("w/w", f"W/W G/G KG/KG WTFRAC WTFRACTION {_FRACTIONS}", 1.0),
        ("wt%", f"WT% %WT W% %W/W WEIGHT% MASS% WTPCT WTPERCENT {_PER_CENT}", 0.01),
        ("mg/g", "MG/G G/KG", 1e-3),
        ("ppm", "PPM MG/KG G/T UG/G", 1e-6),
    ),
    "thermal conductivity": _units(
        ("W/(m·K)", _per("W", "MK M/K KM MC M/C MDEGC M/DEGC MDEGK") + " WMK WM1K1 ВТ/МК", 1.0),
        ("mcal/(cm·s·°C)", _per("MCAL", "CMSDEGC CMSC CMSK CM/S/DEGC") + " TCU", 0.4184),
        ("Btu/(h·ft·°F)", _per("BTU", "HFTDEGF HRFTDEGF HFTF HRFTF FTHRDEGF HR/FT/DEGF"), 1.730735),
    ),
    "power": _units(
        ("W", "W WATT WATTS", 1.0),
        ("kW", "KW", 1e3),
        ("Btu/h", "BTU/H BTU/HR BTUH BTUHR BTUPERH BTUPERHR", 0.29307107),
    ),
    "volume": _units(
        ("m³", "M3 SM3 NM3 М3", 1.0),
        ("10³ m³", "E3M3 E3SM3 103M3 103SM3 1000M3 1000SM3 KM3 KSM3 KNM3", 1e3),
        ("10⁶ m³", "E6M3 E6SM3 106M3 106SM3", 1e6),
        ("l", "L Л", 1e-3),
        ("cm³", "CC CM3 ML", 1e-6),
        ("bbl", "B BBL BBLS STB BO BW", _BARREL),
        ("gal", "G GAL", _BARREL / 42),
        ("ft³", "CF SCF F3 FT3", METRES_PER_FOOT**3),
        ("Mscf", "MCF MSCF", 1e3 * METRES_PER_FOOT**3),
        ("MMscf", "MMCF MMSCF", 1e6 * METRES_PER_FOOT**3),
    ),
    "gravity": _units(
        ("mGal", "MGAL MGALS MILLIGAL MILLIGALS МГАЛ", 1.0),
        ("µGal", "UGAL UGALS MICROGAL MICROGALS", 1e-3),
        ("µm/s²", "GU UM/S2 UMS2", 0.1),
        ("m/s²", "M/S2", 1e5),
    ),
    "modulus": _units(("GPa", "GPA", 1.0), ("MPa", "MPA", 1e-3)),
    "viscosity": _units(("cP", "CP MPAS", 1.0)),
    "number": _units(("", "DIMENSIONLESS", 1.0)),
    # Units that petro converts to nothing. They tell that a column holds something else.
    "other": (
        Unit(
            "",
            "LB LBS LBF N NAPI APIN SNU MA CU US/CM MS/CM UMHO/CM UMHOS/CM AT АТ RPM GPM KG KGF KN "
            "KLB KLBF TON TONNE KNM FTLB КГ ТС КН PPG LB/GAL PPB MG/L G/L NT AMP AMPS DB MMHG DBAR "
            "MDM MDFT DFT UM",
        ),
    ),
}
QUANTITIES["fraction"] = QUANTITIES["porosity"]
# A mass stands for a volume only if it is water.
QUANTITIES["water"] = (*QUANTITIES["volume"], *_units(("kg", "KG", 1e-3), ("t", "T", 1.0)))
# Units that are one unit over another: the two quantities, the factor, and the standard unit.
_QUOTIENTS = {
    "speed": ("length", "time", 1.0, "m/s"),
    "volume rate": ("volume", "time", 86_400.0, "m³/d"),
    "water rate": ("water", "time", 86_400.0, "m³/d"),
    "heat flow": ("power", "length", 1.0, "W/m"),
    "temperature gradient": ("temperature", "length", 1000.0, "°C/km"),
    "mobility": ("permeability", "viscosity", 1.0, "mD/cP"),
}
_BY_SPELLING = {
    quantity: {spelling: unit for unit in units for spelling in unit.spellings.split()}
    for quantity, units in QUANTITIES.items()
}
# These letters are units only where that quantity is looked for.
_KNOWN = {key for units in _BY_SPELLING.values() for key in units} - set("ABGLTWYЛДЧ")
_SIGNS = str.maketrans({"μ": "u", "°": "deg", "\\": "/"})


@lru_cache(maxsize=4096)
def spelling(text: str) -> str:
    """A unit without the case, signs and punctuation in which vendors differ."""
    plain = unicodedata.normalize("NFKC", text.replace("º", "°")).translate(_SIGNS).upper()
    plain = re.sub(r"[\s.\-−_*·⋅^()\[\]{}?\ufffd]", "", plain)
    return "" if plain in ("NONE", "UNITLESS", "NA", "N/A", "UNKNOWN", "UNKN", "NULL") else plain


@lru_cache(maxsize=4096)
def find_unit(text: str, quantity: str) -> Unit | None:
    """The unit of ``quantity`` that ``text`` spells, if any. It may start with a power of ten."""
    raised = unicodedata.normalize("NFKC", re.sub("(?<=10)(?=[⁻¹²³⁴-⁹])", "^", text.strip()))
    if (scaled := _POWER_OF_TEN.fullmatch(raised)) and (unit := find_unit(scaled[2], quantity)):
        scale = 10.0 ** int(scaled[1].replace("−", "-"))
        factor = unit.factor / scale if unit.reciprocal else unit.factor * scale
        return replace(unit, name=text, factor=factor, offset=unit.offset / scale)
    key = spelling(text)
    if quantity in _QUOTIENTS:
        return _quotient(key, *_QUOTIENTS[quantity][:3])
    if quantity == "length" and (with_datum := _WITH_DATUM.fullmatch(key)):
        key = with_datum[1]
    if quantity == "permeability" and re.search("/|PER", key) and (flow := find_unit(key, "speed")):
        factor = flow.factor * _MILLIDARCIES_PER_METRE_A_SECOND
        caveat = "is hydraulic conductivity, and was converted for water at 20 °C"
        return replace(flow, factor=factor, caveat=f"{caveat}: 1 {flow.name} is {factor:.4g} mD")
    return _BY_SPELLING[quantity].get(key)


def _quotient(key: str, above: str, below: str, scale: float) -> Unit | None:
    """``m3/d``, ``degC per 100 m``, ``bopd`` or ``gpm``."""
    for cut in range(1, min(len(key), 20)):
        rest = re.fullmatch(r"(?:/|PER|P)?(10+)?(.+)", key[cut:])
        top = _BY_SPELLING[above].get(key[:cut])
        if top and rest:
            name = "MIN" if (below, rest[2]) == ("time", "M") and above != "length" else rest[2]
            if bottom := _BY_SPELLING[below].get(name):
                factor = scale * top.factor / bottom.factor / int(rest[1] or 1)
                return Unit(f"{top.name}/{rest[1] or ''}{bottom.name}", factor=factor)
    return None


def standard_unit(quantity: str) -> str:
    """The name of the unit to which a quantity is converted."""
    if quantity in _QUOTIENTS:
        return _QUOTIENTS[quantity][-1]
    return "m" if quantity == "length" else QUANTITIES[quantity][0].name


def usual_units(quantity: str) -> list[Unit]:
    """Those to think of where a unit is blank or false."""
    if quantity == "speed":
        return [unit for name in ("m/s", "km/s", "ft/s") if (unit := find_unit(name, quantity))]
    return [unit for unit in QUANTITIES.get(quantity, ()) if unit.guessable]


def unit_in_description(text: str, quantity: str) -> str:
    """The unit of ``quantity`` in a description such as ``Sonic (us/m)`` or ``Гамма, мкР/ч``."""
    set_apart = re.findall(r"(?<=[,(\[])[^,()\[\]]+|\S+/[^\s,)\]]+|(?<= in )\S+$", text[:300])
    # With a number before it, as in "(6in)" and "(1 ft)", a length is a spacing or a step.
    pieces = (piece.strip() for piece in set_apart if not re.match(r"\s*\.?\d", piece))
    units = {find_unit(piece, quantity): piece for piece in pieces}
    units.pop(None, None)
    return units.popitem()[1] if len(units) == 1 else ""


def is_known_unit(text: str) -> bool:
    """Whether ``text`` spells a unit of any quantity."""
    key = spelling(text)
    return key in _KNOWN or ("/" in key and any(find_unit(key, kind) for kind in _QUOTIENTS))
