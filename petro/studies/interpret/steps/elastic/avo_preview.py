"""The AVO response of the best pay, and the layer table: a first look at ``petro avo``."""

from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Mask
from petro.base.frozen import frozen
from petro.io.sheets import write_table
from petro.studies.column.cases import best_reservoir, fluid_cases, paying_zones
from petro.studies.column.layers import Layers, block_profile, layer_columns
from petro.studies.column.profile import Profile, Reservoir
from petro.studies.column.reflections import Reflection, reservoir_reflections
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.elastic.profile import well_profile
from petro.studies.interpret.steps.elastic.timing import STAGE, find_datum, time_the_well
from petro.studies.interpret.steps.fluids.pay import established_pay


@frozen
class AvoPreview:
    key: ClassVar[str] = "avo"
    profile: Profile
    layers: Layers
    reflections: list[Reflection]
    """Of the reservoir with the most hydrocarbon, established pay first; empty without pay."""
    is_established: bool
    unphysical: float
    """The share of its net rock in which substitution failed."""

    def summary(self) -> dict[str, Any]:
        return {
            "layers": len(self.layers.names),
            "reflections": [reflection.row() for reflection in self.reflections],
            "unphysical_share": self.unphysical,
        }

    def write(self, folder: Path) -> None:
        write_table(folder / "layers.csv", layer_columns(self.layers, self.profile))


def preview_avo(run: Run) -> None:
    if "VP" not in run.curves:
        return
    datum = find_datum(run)
    profile = well_profile(run, datum.depth)
    if profile is None:
        return
    curve, drift = time_the_well(run, profile, datum)
    if drift is None:
        run.notes.inform(
            STAGE,
            f"Depths in layers.csv are below {datum}. Its times come from a compaction trend above "
            "the logs; petro avo with --checkshots gives measured ones.",
        )
    paying = [bed for bed in profile.reservoirs if profile.pay[bed.rows].any()]
    firm = established_pay(run)
    established = [bed for bed in paying if _is_established(firm, profile, bed)]
    best = best_reservoir(profile, established or paying)
    reflections, unphysical = [], 0.0
    if best is not None:
        zones, window = paying_zones(profile), run.settings.get("avo.window")
        top, base = profile.edges[[best.start, best.stop]]
        # The row on either side counts however narrow the window is.
        near = (profile.edges[1:] >= top - window) & (profile.edges[:-1] <= base + window)
        cases = fluid_cases(profile, run.settings, near)
        reflections = reservoir_reflections(profile, best, cases, zones, window)
        failed = np.any([case.unphysical for case in cases.values()], axis=0)
        unphysical = float(failed[best.rows][profile.net[best.rows]].mean())
    layers = block_profile(profile, curve, run.settings)
    run.keep(AvoPreview(profile, layers, reflections, bool(established), unphysical))


def _is_established(firm: Mask, profile: Profile, bed: Reservoir) -> bool:
    """Whether most of the bed's pay is in the rows of pay.csv that are established."""
    if profile.rows is None:
        return False
    rows = profile.rows[bed.rows][profile.pay[bed.rows]]
    return bool(firm[rows].mean() > 0.5)
