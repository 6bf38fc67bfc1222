"""Logs as a file holds them, whatever its format: its own names, units, order and depths."""

from dataclasses import dataclass, field

from petro.base.arrays import Array
from petro.base.errors import PetroError
from petro.base.frozen import frozen, frozen_value
from petro.base.well import HeaderItem

MAX_CURVES = 10_000


@frozen
class RawCurve:
    """One column. Declared nulls and text are NaN in ``values``."""

    mnemonic: str
    unit: str
    description: str
    values: Array
    text: list[str] | None = None
    """The cells of a column that is mostly text, such as dates; "" where a cell is a number."""
    line: int | None = None
    """Where the file declares it."""


@frozen_value
class RawTable:
    """A LAS 3 section that is not a log, such as tops or core."""

    names: list[str]
    units: list[str]
    rows: list[list[str]]
    lines: list[int]


@dataclass(eq=False)
class RawLog:
    """Curves that share an index, which may be depth or time. Header keys are upper case."""

    file: str
    curves: list[RawCurve]
    header: dict[str, HeaderItem] = field(default_factory=dict)
    parameters: dict[str, HeaderItem] = field(default_factory=dict)
    tables: dict[str, RawTable] = field(default_factory=dict)
    """By kind: tops, core or survey."""
    arrays: list[RawCurve] = field(default_factory=list)
    """Channels with a row of values at each index, such as NMR echoes."""

    def item(self, *names: str) -> HeaderItem | None:
        """The first of the named header lines that has a value, in either section."""
        for name in names:
            for part in (self.header, self.parameters):
                if name in part and part[name].value:
                    return part[name]
        return None

    @property
    def well_name(self) -> str:
        item = self.item("WELL", "WN", "WELL_NAME", "WELLNAME", "WBN", "UWI", "API")
        return item.value if item else ""


def check_curve_count(count: int, file: str) -> None:
    if count > MAX_CURVES:
        cause = f"The file has {count:,} curves, and the limit is {MAX_CURVES:,}."
        raise PetroError(cause, "Export only the curves that are needed.", file)
