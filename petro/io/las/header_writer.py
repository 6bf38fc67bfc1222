"""The header of a LAS 2.0 file: the well's own lines, the curves and the parameters used."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from petro.base.arrays import Array
from petro.base.curves import describe
from petro.base.notes import Parameter
from petro.base.version import __version__
from petro.base.well import HeaderItem, Well, unit_of
from petro.io.output import printable

NULL = "-999.25"
_REQUIRED = {
    "COMP": "Company", "WELL": "Well", "FLD": "Field", "LOC": "Location", "CTRY": "Country",
    "SRVC": "Service company", "DATE": "Log date", "UWI": "Unique well identifier",
}  # fmt: skip
# Lines about the layout or the scales of the input, which the output does not share.
_NOT_CARRIED = {"STRT", "STOP", "STEP", "NULL", "VERS", "WRAP", "DLM", "MATR", "NEUTRON_MATRIX"}
_UNITS = {"g/cm³": "G/CM3", "µs/ft": "US/F", "ohm·m": "OHMM", "°C": "DEGC", "W/(m·K)": "W/M/K"}
_ASCII_SIGNS = str.maketrans(
    {"µ": "u", "³": "3", "²": "2", "·": "*", "°": "deg", "–": "-", "−": "-", "’": "'", "×": "x"}
)
_NOT_IN_NAME, _NOT_IN_UNIT = re.compile(r"[\s.:]|^[~#]"), re.compile(r"[\s:]")
_ALIGN_UP_TO = 36


def las_header(
    well: Well,
    depth: Array,
    names: Sequence[str],
    legends: Mapping[str, Sequence[str]],
    parameters: Iterable[Parameter],
) -> str:
    """Everything before the first row. ``depth`` is in the well's own unit."""
    unit = well.depth_unit.upper()
    version = [
        HeaderItem("VERS", "", "2.0", "CWLS log ASCII standard, version 2.0"),
        HeaderItem("WRAP", "", "NO", "One line per depth step"),
    ]
    curves = [HeaderItem("DEPT", unit, "", "Measured depth")]
    curves += [_curve_item(well, name, name in legends) for name in names]
    text = [
        *_section("~Version", version),
        *_section("~Well", well_items(well, depth)),
        *_section("~Curve", curves),
        *_section("~Parameter", _parameter_items(well, parameters)),
        "~Other",
        f"Written by petro {__version__}",
    ]
    for name, words in legends.items():
        text += [f"{_mnemonic(name)} {n} = {_one_line(word)}" for n, word in enumerate(words, 1)]
    return "\n".join([*text, "~ASCII", ""])


def las_unit(unit: str) -> str:
    """A standard unit as LAS files spell it."""
    return _UNITS.get(unit) or unit.translate(_ASCII_SIGNS).upper()


def _depth_items(depth: Array, unit: str) -> list[HeaderItem]:
    steps = np.diff(depth)
    step = steps.mean() if len(steps) and np.ptp(steps) < 1e-6 else 0.0
    return [
        HeaderItem("STRT", unit, f"{depth[0]:.15g}", "First depth"),
        HeaderItem("STOP", unit, f"{depth[-1]:.15g}", "Last depth"),
        HeaderItem("STEP", unit, f"{round(step, 9):.15g}", "Step, or 0 where it varies"),
        HeaderItem("NULL", "", NULL, "Missing value"),
    ]


def carried(items: Mapping[str, HeaderItem]) -> dict[str, HeaderItem]:
    """The lines of the input's header that still hold for standard curves."""
    return {name: item for name, item in items.items() if name not in _NOT_CARRIED}


def well_items(well: Well, depth: Array) -> list[HeaderItem]:
    """The ~Well section: the range of ``depth``, the required lines and the well's own."""
    items = {name: HeaderItem(name, "", "", label) for name, label in _REQUIRED.items()}
    items |= carried(well.header)
    items["WELL"] = HeaderItem("WELL", "", well.name, _REQUIRED["WELL"])
    named = [replace(item, mnemonic=name) for name, item in items.items()]
    return _depth_items(depth, well.depth_unit.upper()) + named


def _curve_item(well: Well, name: str, coded: bool) -> HeaderItem:
    curve = describe(name)
    description = curve.description + (", as the codes listed under Other" if coded else "")
    return HeaderItem(name, las_unit(unit_of(well, name)), "", description)


def _parameter_items(well: Well, parameters: Iterable[Parameter]) -> list[HeaderItem]:
    items = carried(well.header_parameters)
    zones: dict[str, int] = {}
    for parameter in parameters:
        name, origin = _mnemonic(parameter.name).upper(), str(parameter.origin)
        if parameter.zone is not None:
            name += f"_Z{zones.setdefault(parameter.zone, len(zones) + 1)}"
            origin += f", in {parameter.zone}"
        unit = well.depth_unit if parameter.unit == "depth" else parameter.unit
        items[name] = HeaderItem(name, las_unit(unit), _value_text(parameter.value), origin)
    return list(items.values())


def _value_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, (list, tuple, np.ndarray)):
        return ", ".join(map(_value_text, value))
    if isinstance(value, Mapping):
        return ", ".join(f"{key}={_value_text(item)}" for key, item in value.items())
    return "" if value is None else str(value)


def _section(title: str, items: Sequence[HeaderItem]) -> list[str]:
    names = [_mnemonic(item.mnemonic) + "." + _NOT_IN_UNIT.sub("", item.unit) for item in items]
    values = [_one_line(item.value) for item in items]
    left = min(max(map(len, names), default=0), _ALIGN_UP_TO)
    middle = min(max(map(len, values), default=0), _ALIGN_UP_TO)
    # The last colon of a line ends its value, so a description may hold none.
    descriptions = [_one_line(item.description).replace(":", ";") for item in items]
    return [title] + [
        f" {name:{left}}  {value:{middle}} : {description}".rstrip()
        for name, value, description in zip(names, values, descriptions, strict=True)
    ]


def _mnemonic(name: str) -> str:
    return _NOT_IN_NAME.sub("_", _one_line(name)) or "_"


def _one_line(text: str) -> str:
    return printable(text).strip()
