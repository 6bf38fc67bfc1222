"""What a field costs, compared with only reading its files."""

import shutil
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import PETRO, real_well, row, run, within

_READ = "import sys, lasio\nfor path in sys.argv[1:]: lasio.read(path)"
_TURNS = 3
_BLOCK = 1 << 20


def field_cpu(scratch: Path) -> Iterator[str]:
    """`petro field --no-report` on the FORCE 2020 wells, with the CPU time of its workers."""
    if (wells := real_well("")) is None:
        return
    (folder := scratch / "logs").mkdir()
    logs = [
        shutil.copy(path, folder / f"{path.parent.name}.las")
        for path in wells.glob("force_*/logs.las")
    ]
    ours, theirs = [], []
    for turn in range(_TURNS):  # Each into a new folder, or it would only resume.
        ours.append(run(PETRO, "field", folder, "--no-report", "-o", scratch / str(turn)).cpu)
        theirs.append(run(sys.executable, "-c", _READ, *logs).cpu)
    work = f"`field --no-report`, {len(logs)} FORCE wells"
    yield within(work, min(ours), "lasio reading them", min(theirs), 1.4)
    size = sum(path.stat().st_size for path in (scratch / "0").rglob("*"))
    writing = min(_writing_time(scratch / f"{turn}.bytes", size) for turn in range(_TURNS))
    work = f"Only writing as many bytes as that, {size / 1e6:.0f} MB"
    yield row(work, f"{writing:.2g} s", "the same", f"{writing / min(theirs):.2f}", "", None)


def _writing_time(path: Path, size: int) -> float:
    """What the system takes. A virtual machine may first have to fetch memory for its cache."""
    block, start = bytes(_BLOCK), time.process_time()
    with path.open("wb") as file:
        file.writelines([block] * (size // _BLOCK))
    return time.process_time() - start
