"""Plugs and the results of ``petro thermal``, compared with the conductivity log."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array
from petro.base.errors import PetroError
from petro.calibration.shift import read_at
from petro.studies.common.summary import FORMAT
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.heat.conductivity import STAGE
from petro.thermal.from_logs import laboratory_conductivity, scale_factor, seen_by_gauges


@dataclass(frozen=True, eq=False)
class ThermalTests:
    """Tested conductivities with their intervals, at measured depths in metres."""

    key: ClassVar[str] = "thermal_tests"
    depth: Array
    conductivity: Array
    low: Array
    high: Array
    log: Array
    """The log's own value round each test, before scaling; NaN where it has none."""
    scale: float

    def summary(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True, eq=False)
class ConductivityPlugs:
    """Laboratory conductivities, and the log's in the laboratory's conditions, before scaling."""

    key: ClassVar[str] = "conductivity_plugs"
    depth: Array
    conductivity: Array
    log: Array
    scale: float

    def misfit(self, scale: float) -> float:
        """The root-mean-square difference in W/(m·K), with the log times ``scale``."""
        return float(np.sqrt(np.mean((scale * self.log - self.conductivity) ** 2)))

    def summary(self) -> dict[str, Any]:
        misfits = {"misfit_before": self.misfit(1.0), "misfit_after": self.misfit(self.scale)}
        return {"count": len(self.depth), "scale": self.scale, **misfits}


def compare_plugs(
    run: Run, solids: dict[str, Array], porosity: Array, table: dict[str, float]
) -> float:
    """Keep the core's conductivities, and return the factor by which to scale the log."""
    if run.core is None or not (measured := run.core.conductivity > 0).any():
        return 1.0
    dry = run.settings.get("conductivity.core_fluid") == "air"
    logged = read_at(
        run.depth, laboratory_conductivity(solids, porosity, table, dry), run.core.depth
    )
    if not (kept := measured & np.isfinite(logged)).any():
        run.notes.warn(STAGE, "No plug with a conductivity lies within the conductivity log.")
        return 1.0
    plugs = run.core.conductivity[kept], logged[kept]
    scale = _scale(run, scale_factor(*plugs), "plugs", "conductivity.scale_to_core")
    run.keep(ConductivityPlugs(run.core.depth[kept], *plugs, scale))
    return scale


def compare_tests(run: Run, log: Array) -> float:
    """Keep the tests that the recipe names, and return the factor by which to scale ``log``."""
    points = [
        point
        for folder in run.settings.get("conductivity.tests")
        for point in _read_points(run, Path(folder))
    ]
    if not points:
        return 1.0
    depth, tested, low, high = np.transpose(sorted(points))
    logged = seen_by_gauges(run.depth, log, depth)
    for missed in depth[np.isnan(logged)]:
        place = run.well.describe_depth(missed)
        run.notes.warn(
            STAGE, f"The thermal test at {place} has no conductivity log to compare with."
        )
    scale = _scale(
        run, scale_factor(tested, logged), "thermal tests", "conductivity.scale_to_tests"
    )
    run.keep(ThermalTests(depth, tested, low, high, logged, scale))
    return scale


def _scale(run: Run, factor: float, what: str, key: str) -> float:
    if np.isnan(factor):
        return 1.0
    scaled = run.settings.get(key)
    action = "The log is scaled to match." if scaled else f"{key} applies that."
    run.notes.inform(STAGE, f"The {what} read {factor:.2f} times the conductivity log. {action}")
    return factor if scaled else 1.0


def _read_points(run: Run, folder: Path) -> list[tuple[float, ...]]:
    file = folder if folder.suffix == ".json" else folder / "summary.json"
    remedy = "Give --thermal the output folder of `petro thermal`."
    try:
        content = json.loads(file.read_bytes())
        if content["format"] > FORMAT:
            raise PetroError("A newer petro wrote this thermal test.", "Upgrade petro.", file)
        rows = [
            (gauge["depth"], gauge["conductivity"], *gauge["conductivity_interval"])
            for gauge in content["gauges"]
            if gauge["conductivity"] is not None
        ]
        points = np.array(rows, dtype=float).reshape(len(rows), 4)
        if not np.all(points[:, 1] > 0):
            raise ValueError(points)
    except OSError as error:
        raise PetroError(
            f"Cannot read the thermal test: {error.strerror}.", remedy, file
        ) from error
    except (ValueError, KeyError, TypeError) as error:
        raise PetroError("This is not the result of a thermal test.", remedy, file) from error
    run.inputs.append(file)
    name = file.resolve().parent.name
    if len(points) < len(content["gauges"]):
        text = f"A gauge of the thermal test in {name} gave no conductivity, and is left out."
        run.notes.warn(STAGE, text)
    placed = np.isfinite(points[:, 0])
    if not placed.all():
        run.notes.warn(
            STAGE,
            f"The thermal test in {name} has no depth, and is left out. "
            "Run `petro thermal` again with --depth.",
        )
    return [tuple(point) for point in points[placed].tolist()]
