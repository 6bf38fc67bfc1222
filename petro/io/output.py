"""Write a set of output files whole or not at all, and never over a user's work."""

import errno
import json
import logging
import math
import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Any

import numpy as np

from petro.base.errors import PetroError
from petro.io.safe import manifest
from petro.io.safe.lock import locked
from petro.io.safe.manifest import Manifest, Output, Source, checksum
from petro.io.safe.publish import CHOOSE_ANOTHER, publish
from petro.io.safe.publish import SINGLE_FILES as SINGLE_FILES
from petro.io.safe.publish import is_among as is_among

_LISTENER: ContextVar[Callable[[str], None]] = ContextVar(
    "listener",
    default=logging.getLogger("petro").warning,
)
_INTERPRET = "interpret"
_NUMPY_TYPES = np.ndarray, np.generic
_PLAIN_TYPES = {str, int, bool, type(None)}
_SCRATCH = ".petro-"
_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# Seconds to wait for a busy folder. Single files are often written side by side, and take turns.
_PATIENCE, _PATIENCE_FOR_SINGLE_FILES = 0.2, 600.0


@contextmanager
def staged_folder(
    folder: Path, inputs: Iterable[Path] = (), *, kind: str = _INTERPRET
) -> Iterator[Path]:
    """Yield a scratch folder whose files move into ``folder`` once the block has succeeded.

    They replace the unaltered outputs of the same ``kind`` of run on the same well or file, which
    is the first of ``inputs``. Any other file in their way is kept under a new name, with a
    warning to the logger "petro", and no input is touched. docs/output-safety.md has the rules.
    """
    missing = [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
    patience = _PATIENCE_FOR_SINGLE_FILES if kind == SINGLE_FILES else _PATIENCE
    try:
        with explained_write_errors(folder):
            folder.mkdir(parents=True, exist_ok=True)
            with locked(folder, patience) as alone, _scratch(folder, alone) as scratch:
                yield scratch / "new"
                notices = publish(scratch / "new", scratch / "old", folder, list(inputs), kind)
    finally:
        for path in missing:  # Succeeds only for folders that a failure left empty.
            with suppress(OSError):
                path.rmdir()
    for notice in notices:
        _LISTENER.get()(notice)


@contextmanager
def _scratch(folder: Path, alone: bool) -> Iterator[Path]:
    if alone:  # Then any scratch folder is that of a run that was killed.
        for leftover in folder.glob(f"{_SCRATCH}{'?' * 8}"):
            shutil.rmtree(leftover, ignore_errors=True)
    # Not tempfile's: that is private to its owner, and on Windows its files would stay so.
    scratch = folder / f"{_SCRATCH}{os.urandom(4).hex()}"
    try:
        (scratch / "new").mkdir(parents=True)
        yield scratch
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


@contextmanager
def explained_write_errors(folder: Path) -> Iterator[None]:
    """Turn the system's errors in writing to ``folder`` into a PetroError."""
    try:
        yield
    except OSError as error:
        if error.errno in _FULL:
            cause = f"There is no room for the outputs ({error.strerror})."
            remedy = "Free some disk space, or write to another disk."
            raise PetroError(cause, remedy, folder) from error
        reason = "it is a file" if isinstance(error, FileExistsError) else error.strerror or error
        cause = f"Cannot write to this folder: {reason}."
        raise PetroError(cause, CHOOSE_ANOTHER, folder) from error


@contextmanager
def collected_notices() -> Iterator[list[str]]:
    """Yield a list that takes what `staged_folder` has to tell, in place of the log."""
    notices: list[str] = []
    token = _LISTENER.set(notices.append)
    try:
        yield notices
    finally:
        _LISTENER.reset(token)


def adopt(folder: Path, outputs: Iterable[Path], inputs: list[Path]) -> None:
    """Record files as unaltered outputs of an interpretation of ``inputs``."""
    known = {path.name: Output(_INTERPRET, checksum(path)) for path in outputs}
    with explained_write_errors(folder):
        Manifest(Source.of(folder, folder, inputs), known).write(folder / manifest.NAME)


def write_json(path: Path, content: dict[str, Any]) -> None:
    """Write strict JSON: NumPy values become plain ones, and NaN becomes null."""
    from pydantic_core import to_json  # Python's own encoder is slow when it indents.

    try:
        text = to_json(content, indent=2, inf_nan_mode="null", fallback=plain).decode()
    except ValueError:  # It refuses a file's name that is not valid Unicode.
        text = json.dumps(plain(content), indent=2, ensure_ascii=False, allow_nan=False)
    path.write_text(text + "\n", encoding="utf-8", errors="replace")


def plain(value: Any) -> Any:
    """``value`` in the built-in types that JSON and TOML can hold."""
    if type(value) in _PLAIN_TYPES:
        return value
    if isinstance(value, _NUMPY_TYPES):
        value = value.tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return list(map(plain, value))
    return str(value) if isinstance(value, Path) else value


def printable(text: str) -> str:
    """``text`` with a space for each line break or other character that does not print."""
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else " " for letter in text)
