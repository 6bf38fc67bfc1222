"""From a path to text: size limits, encodings and line ends. A path is only ever a path."""

import codecs
import hashlib
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from petro.base.errors import PetroError
from petro.base.notes import Notes
from petro.io.code_pages import guess_code_page

STAGE = "read"
MAX_FILE_BYTES = 2 * 1024**3
MAX_LINE_LENGTH = 1_000_000
_PIECE_BYTES = 500_000

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ASCII = bytes(range(128))
# Degree, micro, square and cube signs, quotes and dashes: they say nothing of the language.
_SIGNS = b"\xb0\xba\xb5\xb2\xb3\x91\x92\x93\x94\x96\x97\xa0"
_SIGN_IN_WORD = re.compile(rb"[\xb2\xb3][A-Za-z]|[a-ln-z][\xb2\xb3\xba]|\xba[a-z]")
_NAME_IT = "as in: --set input.encoding=cp1250"


def read_file(path: Path, count: int = -1) -> bytes:
    """The bytes of an ordinary file, or the first ``count`` of them."""
    with _opened(path) as stream:
        return stream.read(count)


def read_text(path: Path, encoding: str | None, notes: Notes) -> str:
    """A file as ``decode`` gives it. Plain ASCII is read in pieces, so as not to hold it twice."""
    text = ""
    with _opened(path) as stream:
        while (piece := stream.read(_PIECE_BYTES + len(text) // 8)) and piece.isascii():
            if encoding or unicode_encoding(piece):
                break
            text += piece.decode()
    return decode(read_file(path), encoding, notes, path) if piece else _tidied(text, path)


@contextmanager
def _opened(path: Path) -> Iterator[BinaryIO]:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            kind = "a folder" if stat.S_ISDIR(status.st_mode) else "a device or a pipe"
            raise PetroError(f"This is {kind}, not a file.", "Name the file itself.", path)
        if status.st_size > MAX_FILE_BYTES:
            raise PetroError("The file is larger than the limit of 2 GiB.", "Split it.", path)
        with path.open("rb") as stream:
            yield stream
    except FileNotFoundError:
        address = re.match(r"[a-z]{3,5}:/", path.as_posix())
        remedy = "petro fetches nothing: download it first." if address else "Check the path."
        raise PetroError("No such file.", remedy, path) from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise PetroError(f"Cannot read the file: {cause}.", "Check the path.", path) from error


def digest_of(path: Path) -> str:
    """A fingerprint of a file's content."""
    return hashlib.sha256(read_file(path)).hexdigest()


def decode(content: bytes, encoding: str | None, notes: Notes, file: str | Path) -> str:
    """``content`` as text with LF line ends. A code page that had to be guessed is warned of."""
    if marked := unicode_encoding(content):
        text = content.decode(marked, "replace")
    elif encoding:
        text = _decode_as(content, encoding, file)
    else:
        text = _decode_unmarked(content, notes, file)
    return _tidied(text, file)


def _tidied(text: str, file: str | Path) -> str:
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\ufeff", "")
    # DOS ends a file with Ctrl-Z, and tapes pad the last block with zeros.
    end = len(text.rstrip("\x1a\0\n ")) if re.search("[\x1a\0]", text[-100:]) else len(text)
    text = text[:end] + re.sub("[\x1a\0]+", "", text[end:])
    check_line_lengths(text, file)
    return text


def unicode_encoding(content: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0:400:2], content[1:400:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and 0 not in letters:
            return encoding
    return None


def _decode_as(content: bytes, encoding: str, file: str | Path) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        cause = f"The text is not in the encoding {encoding}."
        raise PetroError(cause, f"Name the right one, {_NAME_IT}", file, line) from None
    except (LookupError, ValueError):
        cause = f"There is no text encoding called {encoding!r}."
        raise PetroError(cause, f"Name one, {_NAME_IT}", file) from None


def _decode_unmarked(content: bytes, notes: Notes, file: str | Path) -> str:
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        pass
    # A file edited by two programs may have lines of both kinds.
    lines = content.splitlines(keepends=True)
    legacy = {line for line in lines if not line.isascii() and not _is_utf8(line)}
    encoding = _legacy_encoding(b"".join(sorted(legacy)[:200])[:50_000], notes, file)
    return "".join(
        line.decode(encoding if line in legacy else "utf-8", "replace") for line in lines
    )


def _is_utf8(line: bytes) -> bool:
    return "\ufffd" not in line.decode("utf-8", "replace")


def _legacy_encoding(sample: bytes, notes: Notes, file: str | Path) -> str:
    if not sample.translate(None, _ASCII + _SIGNS) and not _SIGN_IN_WORD.search(sample):
        return "cp1252"
    encoding = guess_code_page(sample)
    notes.warn(
        STAGE,
        f"{Path(file).name} does not state its encoding, and was read as {encoding}. "
        "If names look wrong, set input.encoding.",
    )
    return encoding


def check_line_lengths(text: str, file: str | Path) -> None:
    """Refuse text with a line beyond the limit."""
    start = 0
    while start + MAX_LINE_LENGTH < len(text):
        end = text.rfind("\n", start, start + MAX_LINE_LENGTH + 1)
        if end < 0:
            raise PetroError(
                "The line is longer than the limit of 1 MB.",
                "Check that this is a text file of logs or a table.",
                file,
                text.count("\n", 0, start) + 1,
            )
        start = end + 1
