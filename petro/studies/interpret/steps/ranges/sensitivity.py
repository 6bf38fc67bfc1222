"""How net, pay and hydrocarbon column answer to each parameter and each cut-off, one at a time."""

from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array
from petro.base.frozen import frozen
from petro.io.sheets import write_table
from petro.reservoir.monte_carlo import TAIL
from petro.reservoir.pay import Units
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.fluids.cutoffs import flag_pay
from petro.studies.interpret.steps.fluids.saturation import sand_alone
from petro.studies.interpret.steps.picks.offer import copy_of
from petro.studies.interpret.steps.ranges.realisation import Sampler
from petro.studies.interpret.thickness import sample_thickness

QUANTITIES = ("NET", "PAY", "HC_COLUMN")
_MILLIDARCIES = np.array([0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300])
_CUT_OFFS = {
    "pay.shale": np.linspace(0.1, 1, 10),
    "pay.porosity": np.linspace(0, 0.26, 14),
    "pay.permeability": _MILLIDARCIES,
    "pay.sand_permeability": _MILLIDARCIES,
    "pay.saturation": np.linspace(0.1, 1, 10),
}


@frozen
class Sensitivity:
    """Totals over the well, in its depth unit."""

    key: ClassVar[str] = "sensitivity"
    base: dict[str, float]
    rows: list[dict[str, Any]]
    """Those of sensitivity.csv."""

    def of(self, name: str) -> list[dict[str, Any]]:
        return [row for row in self.rows if row["NAME"] == name]

    def names(self, kind: str) -> list[str]:
        return list(dict.fromkeys(row["NAME"] for row in self.rows if row["KIND"] == kind))

    def swings(self, quantity: str) -> dict[str, tuple[float, float]]:
        """The quantity with each parameter at its 10th and at its 90th percentile."""
        ends = {name: self.of(name) for name in self.names("parameter")}
        return {name: (low[quantity], high[quantity]) for name, (low, high) in ends.items()}

    def summary(self) -> dict[str, Any]:
        return {"base": self.base}

    def write(self, folder: Path) -> None:
        columns = {name: [row[name] for row in self.rows] for name in self.rows[0]}
        write_table(folder / "sensitivity.csv", columns)


def find_sensitivity(run: Run, sampler: Sampler) -> Sensitivity:
    """VALUE is a cut-off, set in every zone; or the change of a parameter, as in [uncertainty]."""
    thickness = sample_thickness(run)

    def totals(trial: Run) -> dict[str, float]:
        sums = np.nansum(zone_sums(trial, thickness), axis=0).round(4)
        return dict(zip(QUANTITIES, sums.tolist(), strict=True))

    def row(kind: str, name: str, value: float, trial: Run) -> dict[str, Any]:
        head = {"KIND": kind, "NAME": name, "VALUE": round(float(value), 4)}
        return head | totals(trial) | {"UNIT": run.well.depth_unit}

    rows = [
        row("parameter", name, draw * float(np.median(error)), sampler.realise({name: draw}))
        for name, error in sampler.errors.items()
        for draw in (-TAIL, TAIL)
    ]
    used = run.settings.parameters
    for key, values in _CUT_OFFS.items():
        places = [(item.name, item.zone) for item in used if item.name == key]
        for value in values if places else ():
            trial = copy_of(run, dict.fromkeys(places, float(value)))
            flag_pay(trial)
            rows.append(row("cut-off", key, value, trial))
    return Sensitivity(totals(sampler.realise({})), rows)


def zone_sums(run: Run, thickness: Array) -> Array:
    """Zones × QUANTITIES."""
    sand, net, pay = sand_alone(run), run.curve("NET"), run.curve("PAY")
    passages = [[zone.rows for zone in run.zones if zone.name == name] for name in run.zone_names]
    zones, height = Units(passages, len(thickness)), thickness * sand.share
    column = zones.hydrocarbon_column(sand.total, sand.saturation, pay, height)
    return np.transpose([*(zones.flagged_thickness(flag, height) for flag in (net, pay)), column])
