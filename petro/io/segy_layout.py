"""Check a SEG-Y file's headers against its size, so that a fault is named before reading."""

from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, Literal

from petro.core.errors import PetroError

TEXT_BYTES, FILE_HEADER_BYTES, TRACE_HEADER_BYTES = 3200, 3600, 240
# By the standard's format code: IBM and IEEE floats, and signed and unsigned integers.
_SAMPLE_BYTES = {1: 4, 2: 4, 3: 2, 5: 4, 6: 8, 8: 1, 9: 8, 10: 4, 11: 2, 12: 8, 16: 1}
_FEET = 2
_EXPORT_AGAIN = "Export it again as SEG-Y with traces of one length."

ByteOrder = Literal["big", "little"]


@dataclass(frozen=True)
class Layout:
    """How the traces lie in a file. Times are in seconds."""

    text: str
    byte_order: ByteOrder
    first_byte: int
    trace_bytes: int
    traces: int
    samples: int
    interval: float
    in_feet: bool


def read_layout(path: Path) -> Layout:
    """The layout of a whole, regular SEG-Y file; any other raises PetroError."""
    try:
        with path.open("rb") as file:
            return _layout(file, path)
    except OSError as error:
        raise PetroError(
            f"Cannot read this file: {error.strerror or error}.", "Check the path.", path
        ) from error


def _layout(file: BinaryIO, path: Path) -> Layout:
    head, size = file.read(FILE_HEADER_BYTES), path.stat().st_size
    if size < FILE_HEADER_BYTES:
        raise PetroError(
            f"The file is cut off, or is not SEG-Y: it has {size} bytes, and the SEG-Y file "
            f"header alone takes {FILE_HEADER_BYTES}.",
            "Copy it again.",
            path,
        )
    order = _byte_order(head, path)
    extended = _short(head, 3505, order)
    if TEXT_BYTES * extended > size:
        raise PetroError(
            "The number of extended text headers (bytes 3505–3506) is open or impossible.",
            "Export the file without them.",
            path,
        )
    first_byte = FILE_HEADER_BYTES + TEXT_BYTES * extended
    file.seek(first_byte)
    first_trace = file.read(TRACE_HEADER_BYTES)
    if len(first_trace) < TRACE_HEADER_BYTES:
        raise PetroError("The file is cut off before its first trace.", "Copy it again.", path)
    samples = _short(head, 3221, order)
    intervals = {_short(head, 3217, order), _short(first_trace, 117, order)} - {0}
    if not samples or len(intervals) != 1:
        fault = "two sample intervals" if len(intervals) > 1 else "no trace length or interval"
        raise PetroError(f"The SEG-Y headers give {fault}.", _EXPORT_AGAIN, path)
    trace_bytes = TRACE_HEADER_BYTES + samples * _SAMPLE_BYTES[_short(head, 3225, order)]
    traces, left_over = divmod(size - first_byte, trace_bytes)
    if left_over:
        raise _uneven(
            path, traces, left_over, trace_bytes, samples, _short(first_trace, 115, order)
        )
    text = head[:TEXT_BYTES]
    return Layout(
        text=text.decode("cp037" if text.count(0x40) > text.count(0x20) else "latin-1"),
        byte_order=order,
        first_byte=first_byte,
        trace_bytes=trace_bytes,
        traces=traces,
        samples=samples,
        interval=intervals.pop() * 1e-6,
        in_feet=_short(head, 3255, order) == _FEET,
    )


def _short(header: bytes, byte: int, order: ByteOrder) -> int:
    """The unsigned two-byte number at a position counted from one, as the standard counts."""
    return int.from_bytes(header[byte - 1 : byte + 1], order)


def _byte_order(head: bytes, path: Path) -> ByteOrder:
    orders: tuple[ByteOrder, ...] = ("big", "little")
    for order in orders:
        if _short(head, 3225, order) in _SAMPLE_BYTES:
            return order
    raise PetroError(
        "This is not a SEG-Y file, or its sample format (bytes 3225–3226) is unknown.",
        "Give a SEG-Y file of IBM or IEEE floats, or of integers.",
        path,
    )


def _uneven(
    path: Path, traces: int, left_over: int, trace_bytes: int, samples: int, own_samples: int
) -> PetroError:
    if own_samples not in (0, samples):
        return PetroError(
            f"The file header says {samples} samples a trace, but the first trace says "
            f"{own_samples}.",
            _EXPORT_AGAIN,
            path,
        )
    return PetroError(
        f"The file is cut off: trace {traces + 1} has only {left_over} of its {trace_bytes} bytes.",
        "Copy it again; if it is whole, its traces differ in length, which petro cannot read.",
        path,
    )
