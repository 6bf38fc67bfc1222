"""Write a set of output files whole or not at all, and never over an input."""

import json
import math
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np

from petro.core.errors import PetroError

_CHOOSE_ANOTHER = "Choose another place with -o."


@contextmanager
def staged_folder(folder: Path, inputs: Iterable[Path] = ()) -> Iterator[Path]:
    """Yield a scratch folder whose files move into ``folder`` once the block has succeeded."""
    missing = [path for path in (folder, *folder.parents) if not _exists(path)]
    stage = None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        stage = Path(tempfile.mkdtemp(prefix=".petro-", dir=folder))
        yield stage
        _publish(stage, folder, list(inputs))
    except OSError as error:
        cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror or error
        raise PetroError(
            f"Cannot write to this folder: {cause}.", _CHOOSE_ANOTHER, folder
        ) from error
    finally:
        if stage is not None:
            shutil.rmtree(stage, ignore_errors=True)
        for path in missing:  # Succeeds only for folders that a failure left empty.
            with suppress(OSError):
                path.rmdir()


def is_among(path: Path, files: Iterable[Path]) -> bool:
    """Whether ``path`` is one of ``files``, under any name or link."""
    return _exists(path) and any(_exists(file) and path.samefile(file) for file in files)


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:
        return False


def _publish(stage: Path, folder: Path, inputs: list[Path]) -> None:
    names = sorted(path.name for path in stage.iterdir())
    for target in (folder / name for name in names):
        if is_among(target, inputs):
            raise PetroError("An output would replace this input.", _CHOOSE_ANOTHER, target)
        if target.is_dir():
            raise PetroError("A folder stands where an output belongs.", _CHOOSE_ANOTHER, target)
    for name in names:
        (stage / name).replace(folder / name)


def write_json(path: Path, content: dict[str, Any]) -> None:
    """Write strict JSON: NumPy values become plain ones, and NaN becomes null."""
    text = json.dumps(plain(content), indent=2, ensure_ascii=False, allow_nan=False)
    path.write_text(text + "\n", encoding="utf-8", errors="replace")


def plain(value: Any) -> Any:
    """``value`` in the built-in types that JSON and TOML can hold."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return str(value) if isinstance(value, Path) else value
