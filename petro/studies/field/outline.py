"""What the field's tables, map, panel and geomodel take from each finished well."""

from pathlib import Path
from typing import Any

import numpy as np

from petro.base.arrays import Array
from petro.reservoir.trajectory import survey_vertical_depth
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.logs.trajectory import Place, map_offsets
from petro.studies.interpret.steps.ranges.sensitivity import Sensitivity

_STATION_SPACING = 10.0  # m


def of_well(run: Run) -> dict[str, Any]:
    """The wellhead; and by zone, the sums of established pay alone, in the well's unit."""
    firm: dict[str, list[float]] = {}
    for bed in (bed for bed in run.pay_table if bed["PAY_STATUS"] == "established"):
        sums = [bed["PAY"], bed["HC_COLUMN"], bed["PAY"] * bed["PAY_PHIT"]]
        firm[bed["ZONE"]] = np.add(firm.get(bed["ZONE"], 0), sums).tolist()
    return {
        "place": (run.finding(Place) or Place()).summary(),
        "established": {
            zone: dict(zip(("PAY", "HC_COLUMN", "PORES"), sums, strict=True))
            for zone, sums in firm.items()
        },
        "sensitivity": (found := run.finding(Sensitivity)) and found.base,
        "indicative": [
            [bed["TOP"] * run.well.metres_per_unit, bed["BASE"] * run.well.metres_per_unit]
            for bed in run.pay_table
            if bed["PAY_STATUS"] != "established"
        ],
        "passages": [[zone.name, zone.top, zone.base] for zone in run.zones],
        # A zone in which the logs start has no top of its own. Of several passages, the first.
        "tops": {zone.name: zone.top for zone in run.zones[:0:-1]},
    }


def path(run: Run) -> dict[str, list[float]]:
    """Stations from the wellhead to the end of the logs, one of them at each top, in metres."""
    last = run.zones[-1].base
    regular = np.arange(0, last, _STATION_SPACING) if run.survey else [0.0]
    stations = np.round([*regular, *(zone.top for zone in run.zones), last], 3)
    measured = np.array(sorted(set(stations)))  # np.unique would import numpy.ma.
    vertical = survey_vertical_depth(run.survey, measured) if run.survey else measured
    columns = zip(
        ("MD", "TVD", "DX", "DY"), (measured, vertical, *map_offsets(run, measured).T), strict=True
    )
    return {name: values.round(3).tolist() for name, values in columns}


def read_curves(folder: Path, names: tuple[str, ...]) -> dict[str, Array]:
    """DEPTH_M, and those of some numeric curves that a finished well has."""
    import pandas as pd

    table = pd.read_csv(folder / "curves.csv", usecols=lambda name: name in ("DEPTH_M", *names))
    return {str(name): table[name].to_numpy(float) for name in table}
