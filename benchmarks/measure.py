"""Time rivals in turns, so that a noisy machine slows both alike, and keep each one's best."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

PETRO = str(Path(sys.executable).with_name("petro"))
# A child's peak memory starts from its parent's, so a small process stands between.
_LAUNCHER = """
import os, subprocess, sys
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
_, status, used = os.wait4(child.pid, 0)
print(used.ru_utime + used.ru_stime, used.ru_maxrss)
sys.exit(os.waitstatus_to_exitcode(status))
"""


@dataclass(frozen=True)
class Usage:
    """What a whole process took: seconds, and megabytes at its peak."""

    wall: float
    cpu: float
    memory: float


def run(*command: object) -> Usage:
    start = time.perf_counter()
    arguments = [sys.executable, "-S", "-c", _LAUNCHER, *map(str, command)]
    done = subprocess.run(arguments, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    cpu, peak = map(float, done.stdout.split())
    megabytes = peak / 1e6 if sys.platform == "darwin" else peak * 1024 / 1e6
    return Usage(time.perf_counter() - start, cpu, megabytes)


def best_runs(*commands: list[object], turns: int = 5) -> list[Usage]:
    """The first turn also warms the bytecode and the file cache."""
    rounds = [[run(*command) for command in commands] for _ in range(turns)]
    return [min(usages, key=lambda usage: usage.cpu) for usages in zip(*rounds, strict=True)]


def best_times(*calls: Callable[[], object], turns: int = 3) -> list[float]:
    """CPU seconds within this process."""

    def timed(call: Callable[[], object]) -> float:
        start = time.process_time()
        call()
        return time.process_time() - start

    rounds = [[timed(call) for call in calls] for _ in range(turns)]
    return [min(times) for times in zip(*rounds, strict=True)]


def row(work: str, ours: str, beside: str, ratio: str, target: str, holds: bool | None) -> str:
    verdict = {True: "yes", False: "**no**", None: ""}[holds if holds is None else bool(holds)]
    return f"| {work} | {ours} | {beside} | {ratio} | {target} | {verdict} |"


def faster(work: str, ours: float, peer: str, theirs: float, target: float | None) -> str:
    ratio = theirs / ours
    gain = f"{ratio:.{1 if ratio > 5 else 2}f}× as fast"
    aim = (f"{target:g}×", ratio >= target) if target else ("", None)
    return row(work, f"{ours:.3g} s", f"{peer}: {theirs:.3g} s", gain, *aim)


def within(work: str, ours: float, peer: str, theirs: float, most: float, unit: str = "s") -> str:
    ratio = ours / theirs
    measured, beside = (f"{float(f'{value:.3g}'):g} {unit}" for value in (ours, theirs))
    return row(work, measured, f"{peer}: {beside}", f"{ratio:.2f}", f"≤ {most:g}", ratio <= most)


def real_well(name: str) -> Path | None:
    folder = os.environ.get("PETRO_REAL_WELLS")
    return Path(folder, name) if folder and Path(folder, name).exists() else None
