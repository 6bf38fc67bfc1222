"""Tell a file's format from its content, and refuse by name what is not a well log."""

import re
from pathlib import Path
from typing import Literal

from petro.base.errors import PetroError
from petro.io.text import MAX_LINE_LENGTH, check_line_lengths, read_file, unicode_encoding

_START_BYTES, _HEAD_BYTES = 20_000, 2 * MAX_LINE_LENGTH
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_FORMATS = "petro reads LAS, DLIS, LIS, CSV and Excel logs."
_UNPACK = "Unpack it, and name the log file inside."
_SCAN = "A picture of a log must be digitised first."
_FOREIGN = (
    (rb"LASF", "a LiDAR point cloud (also called LAS)", _FORMATS),
    (rb"%PDF", "a PDF document", _SCAN),
    (rb"II\*\x00|MM\x00\*|\x89PNG|\xff\xd8\xff|GIF8", "an image", _SCAN),
    (rb"\x1f\x8b|BZh\d|7z\xbc\xaf|Rar!|\xfd7zXZ", "a compressed archive", _UNPACK),
    (rb"version https://git-lfs", "a Git LFS pointer", "Run `git lfs pull`."),
    (
        rb"C 1 |\xc3\x40\xf1\x40|\xc3\xf0\xf1\x40",
        "a SEG-Y seismic file",
        "`petro tie` reads those.",
    ),
    (rb"\{\\rtf", "a rich-text document", "Save it as plain text."),
)
# The storage label or, where a writer left that out, the first record.
_DLIS_START = rb"(?s)V1\.\d\dRECORD|\xff\x01.{4,12}FILE-HEADER"
_WEB_PAGE = re.compile(r"\s*<.{0,2000}?(html|head|body)\b", re.IGNORECASE | re.DOTALL)
_LAS_SECTION = re.compile(r"(?:^|[\r\n])[ \t]*~[ \t]*[VWCPAL]", re.IGNORECASE)


def log_format(path: Path) -> Literal["DLIS", "LIS", "LAS", "table"]:
    """The format of a file of logs."""
    head = read_file(path, _START_BYTES)
    if not _LAS_SECTION.match(rough_text(head)):  # Most LAS files begin with a section.
        head = read_file(path, _HEAD_BYTES)
    text = rough_text(head)
    _refuse_foreign(head, text, path)
    if head.startswith(WORKBOOKS):
        return "table"
    if re.search(_DLIS_START, head[:300]):
        return "DLIS"
    if "\0" in text[:4000].rstrip("\0") and not _LAS_SECTION.match(text):
        return "LIS"
    if "\r" in text:  # Far quicker to find than the pair.
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    check_line_lengths(text, path)
    if _LAS_SECTION.search(text):
        return "LAS"
    if not re.search(r"\d", text):
        raise PetroError("This is text without numbers, not a log file.", _FORMATS, path)
    return "table"


def is_las(path: Path) -> bool:
    """Whether a file that should hold a table is a LAS file."""
    head = read_file(path, _HEAD_BYTES)
    return not head.startswith(WORKBOOKS) and len(_LAS_SECTION.findall(rough_text(head))) > 1


def rough_text(head: bytes) -> str:
    """Text that is right in its ASCII, before the encoding is known."""
    return head.decode(unicode_encoding(head) or "latin-1", "replace").lstrip("\ufeff")


def _refuse_foreign(head: bytes, text: str, path: Path) -> None:
    if not text.strip(" \t\r\n\0\x1a"):
        raise PetroError("The file is empty.", "Export or download it again.", path)
    for signature, kind, remedy in _FOREIGN:
        if re.match(signature, head):
            raise PetroError(f"This is {kind}, not a log file.", remedy, path)
    if _WEB_PAGE.match(text):
        remedy = "The download probably failed or needed a sign-in: fetch the log again."
        raise PetroError("This is a web page (HTML), not a log file.", remedy, path)
    if re.match(r"\s*(<[?\w]|[{\[]\s*[\"{])", text) and not _LAS_SECTION.search(text):
        raise PetroError("This is XML or JSON, not a log file.", _FORMATS, path)
