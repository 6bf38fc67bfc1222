"""A folder's record of the files that petro wrote there, and of the input that they are from."""

import json
import os
from dataclasses import asdict, dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any

from zlib_ng.zlib_ng import crc32  # The same sum as zlib's, several times as fast.

from petro.base.frozen import frozen_value

NAME = ".petro.json"
SUMMARY = "summary.json"
FORMAT = 1
_BLOCK_BYTES = 1 << 20
# Release 0.1 kept no record, so its outputs are known by their names alone.
_OUTPUTS_OF_0_1 = (
    "report.pdf", "summary.json", "recipe.toml", "recipe-used.toml", "curves.csv", "curves.las",
    "zones.csv", "interpretation.xlsx", "beds.csv", "layers.csv", "wells.csv", "fit.csv",
    "fluid_logs.csv", "time_depth.csv", "reflections.csv", "reflectors.csv", "wavelet.csv",
    "spread.csv", "tie.csv", "avo.csv", "inversion.csv", "model_depth.las", "model_time.las",
)  # fmt: skip
_MARK_IN_SEGY = "WRITTEN BY PETRO".encode("cp037")


@frozen_value
class Output:
    """A file as petro wrote it. ``kind`` is that of `staged_folder`; None if it is not known."""

    kind: str | None
    checksum: str


@frozen_value
class Source:
    """What a run was made from: the well's name, and its first input, seen from the folder."""

    well: str = ""
    path: str = ""
    checksum: str = ""

    @classmethod
    def of(cls, stage: Path, folder: Path, inputs: list[Path]) -> "Source":
        well = str(read_kept(stage / SUMMARY).get("well", ""))
        if not inputs:
            return cls(well)
        try:
            path = os.path.relpath(inputs[0].resolve(), folder.resolve())
        except ValueError:  # On another Windows drive.
            path = str(inputs[0].resolve())
        return cls(well, Path(path).as_posix(), checksum(inputs[0], most_blocks=16))

    def is_same(self, other: "Source") -> bool:
        """A well stays the same if its file is edited, or moved, but not both."""
        moved = bool(self.checksum) and self.checksum == other.checksum
        return self.well == other.well and (self.path == other.path or moved)


@dataclass
class Manifest:
    """Outputs by their path within the folder."""

    source: Source = field(default_factory=Source)
    outputs: dict[str, Output] = field(default_factory=dict)

    @classmethod
    def read(cls, folder: Path) -> "Manifest":
        """The record of the files that are still there. A damaged record vouches for nothing."""
        content = read_kept(folder / NAME)
        try:
            source = Source(**content["source"])
            outputs = {name: Output(**entry) for name, entry in content["outputs"].items()}
        except (KeyError, TypeError, AttributeError):
            source, outputs = Source(), dict.fromkeys(_unrecorded(folder), Output(None, ""))
        return cls(source, {name: item for name, item in outputs.items() if _holds(folder, name)})

    def write(self, path: Path) -> None:
        path.write_text(json.dumps({"format": FORMAT, **asdict(self)}, indent=1), encoding="ascii")

    def vouches_for(self, folder: Path, name: str) -> bool:
        """Whether the file is as petro wrote it."""
        written = self.outputs.get(name)
        return bool(written and written.checksum and written.checksum == checksum(folder / name))


def checksum(path: Path, most_blocks: float = float("inf")) -> str:
    """A file's size and CRC-32, which is quick on gigabytes; empty if it cannot be read."""
    total, blocks = 0, 0
    try:
        if not path.is_file():
            return ""
        with path.open("rb") as file:
            while blocks < most_blocks and (block := file.read(_BLOCK_BYTES)):
                total, blocks = crc32(block, total), blocks + 1
        return f"{path.stat().st_size}:{total:08x}"
    except OSError:
        return ""


def _holds(folder: Path, name: str) -> bool:
    """Whether ``name`` is a file within the folder: a record must not reach outside it."""
    path = folder / name
    inside = not PurePosixPath(name).is_absolute() and path.is_file()
    return inside and path.resolve() == folder.resolve() / name


def _unrecorded(folder: Path) -> list[str]:
    if "petro" not in read_kept(folder / SUMMARY):
        return []
    traces = [path.name for path in folder.glob("*.sgy") if _MARK_IN_SEGY in _head(path)]
    return [*_OUTPUTS_OF_0_1, *traces]


def _head(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(3200)
    except OSError:
        return b""


def read_kept(path: Path) -> dict[str, Any]:
    """A JSON record that petro wrote; empty if it is missing or damaged."""
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}
