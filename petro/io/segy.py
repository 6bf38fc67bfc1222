"""Read SEG-Y one gather at a time, so that memory does not grow with the file."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import groupby, islice
from pathlib import Path
from typing import Any

import numpy as np
import segyio

from petro.core.arrays import Array
from petro.core.errors import PetroError
from petro.core.notes import Notes
from petro.io import segy_writer
from petro.io.segy_layout import Layout, read_layout
from petro.io.segy_writer import GatherKind, Place

# More traces than this at one place means that the headers do not tell the places apart.
LARGEST_FOLD = 5000
_CHUNK_BYTES = 1 << 20
_DEAD = 2
_SET_BYTES = "segy.inline_byte, segy.crossline_byte or segy.cdp_byte"


@dataclass(frozen=True)
class HeaderBytes:
    """Where four-byte values start in the trace header, counted from one."""

    offset: int = 37
    cdp: int = 21
    inline: int = 189
    crossline: int = 193


@dataclass(frozen=True, eq=False)
class Entry:
    """The headers of the neighbouring traces that share a place."""

    place: Place
    first_trace: int
    offsets: Array
    """The offset header as stored: angles or distances."""
    live: list[bool]


class SegyFile:
    """An open file of traces in time. A stack is read as gathers of one trace."""

    def __init__(
        self, path: Path, layout: Layout, handle: Any, positions: HeaderBytes, notes: Notes
    ) -> None:
        self.path, self.layout = path, layout
        self._handle, self._notes = handle, notes
        self._record = _header_record(layout, positions)
        self._start = _start_time(next(self._headers()))
        self.times: Array = self._start + layout.interval * np.arange(layout.samples, dtype=float)

    @property
    def stated_kind(self) -> tuple[GatherKind, float] | None:
        """What the offset header holds, and its scale, if petro wrote the file."""
        if segy_writer.FINE_ANGLE_LINE in self.layout.text:
            return "angle", segy_writer.FINE_ANGLE_STEP
        if segy_writer.ANGLE_LINE in self.layout.text:
            return "angle", 1.0
        return ("offset", 1.0) if segy_writer.OFFSET_LINE in self.layout.text else None

    def entries(self) -> Iterator[Entry]:
        """Each gather's headers, in the file's order."""
        first_trace = 0
        for _, group in groupby(self._headers(), key=_gather_key):
            headers = list(islice(group, LARGEST_FOLD + 1))
            self._check(headers, first_trace)
            offsets = np.array([header[0] for header in headers], dtype=float)
            live = [header[7] != _DEAD for header in headers]
            yield Entry(Place(*headers[0][1:7]), first_trace, offsets, live)
            first_trace += len(headers)

    def read(self, entry: Entry) -> Array:
        """A gather's samples (traces, samples). Dead traces are zero, as muted samples are."""
        stop = entry.first_trace + len(entry.offsets)
        with np.errstate(invalid="ignore"):
            traces = self._handle.trace.raw[entry.first_trace : stop].astype(float)
        if not np.isfinite(traces).all():
            self._notes.warn("seismic", "Some samples are not numbers; they are taken as muted.")
        return np.where(np.isfinite(traces) & np.array(entry.live)[:, None], traces, 0.0)

    def _headers(self) -> Iterator[tuple[int, ...]]:
        count = max(_CHUNK_BYTES // self.layout.trace_bytes, 1)
        with self.path.open("rb") as file:
            file.seek(self.layout.first_byte)
            while chunk := file.read(count * self.layout.trace_bytes):
                yield from np.frombuffer(chunk, self._record).tolist()

    def _check(self, headers: list[tuple[int, ...]], first_trace: int) -> None:
        if len(headers) > LARGEST_FOLD:
            raise PetroError(
                f"More than {LARGEST_FOLD} traces in a row have the same place in their headers.",
                f"Say where the place is stored, with {_SET_BYTES}.",
                self.path,
            )
        for number, header in enumerate(headers, start=first_trace + 1):
            if header[7] != _DEAD and _start_time(header) != self._start:
                raise PetroError(
                    f"Trace {number} starts at {_start_time(header):g} s, and the first trace at "
                    f"{self._start:g} s.",
                    "Export the traces with one start time.",
                    self.path,
                )


@contextmanager
def open_segy(path: Path, notes: Notes, positions: HeaderBytes | None = None) -> Iterator[SegyFile]:
    """Open a SEG-Y file of either byte order. A faulty one raises PetroError."""
    layout = read_layout(path)
    if segy_writer.DEPTH_LINE in layout.text:
        raise PetroError("These traces are in depth.", "Give traces in two-way time.", path)
    try:
        handle = segyio.open(str(path), ignore_geometry=True, endian=layout.byte_order)
    except (RuntimeError, OSError, IndexError, ValueError) as error:
        raise PetroError(
            f"Cannot read this as SEG-Y: {error}.", "Export it again.", path
        ) from error
    with handle:
        yield SegyFile(path, layout, handle, positions or HeaderBytes(), notes)


def _header_record(layout: Layout, positions: HeaderBytes) -> np.dtype[Any]:
    """A whole trace as a record: the offset, the fields of Place, then kind and start time."""
    fields = {
        "offset": (positions.offset, 4),
        "cdp": (positions.cdp, 4),
        "inline": (positions.inline, 4),
        "crossline": (positions.crossline, 4),
        "x": (181, 4),
        "y": (185, 4),
        "coordinate_scalar": (71, 2),
        "identification": (29, 2),
        "delay": (109, 2),
        "time_scalar": (215, 2),
    }
    order = ">" if layout.byte_order == "big" else "<"
    return np.dtype(
        {
            "names": list(fields),
            "formats": [f"{order}i{width}" for _, width in fields.values()],
            "offsets": [byte - 1 for byte, _ in fields.values()],
            "itemsize": layout.trace_bytes,
        }
    )


def _gather_key(header: tuple[int, ...]) -> tuple[int, ...]:
    """The best sign of a trace's place that its header has: grid, else CDP, else coordinates."""
    _, cdp, inline, crossline, x, y = header[:6]
    if inline and crossline:
        return inline, crossline
    return (cdp, inline, crossline) if cdp or inline or crossline else (0, 0, x, y)


def _start_time(header: tuple[int, ...]) -> float:
    delay, scalar = header[8:10]
    # Before revision 1 the scalar's bytes were free, so only the standard's values count.
    factor = abs(scalar) if abs(scalar) in (10, 100, 1000, 10000) else 1
    return (delay / factor if scalar < 0 else delay * factor) / 1000
