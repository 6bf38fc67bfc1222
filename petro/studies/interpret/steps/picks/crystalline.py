"""Find igneous and metamorphic rock, to which the sedimentary methods do not apply."""

from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Mask
from petro.base.frozen import frozen
from petro.picks import signatures
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.logs.intervals import division_of
from petro.studies.interpret.steps.picks.rock import rock_picks

STAGE = "volumes"
_MINERALS = "lithology.minerals"


@frozen
class Crystalline:
    key: ClassVar[str] = "crystalline_rock"
    basalt: Mask

    def summary(self) -> dict[str, Any]:
        return {"share_of_samples": self.basalt.mean()}


def reads_as_basalt(run: Run) -> Mask:
    found = run.finding(Crystalline)
    return np.zeros(len(run.depth), dtype=bool) if found is None else found.basalt


def is_crystalline(run: Run) -> Mask:
    """Where no net or permeability is given. The plain chain only warns of basalt."""
    return reads_as_basalt(run) & bool(run.settings.get("lithology.method") == "minerals")


def find_crystalline_rock(run: Run) -> None:
    if "RHOB" not in run.logs or "GR" not in run.logs:
        return
    if (method := run.settings.get("lithology.method")) not in ("minerals", "density"):
        return
    division = division_of(run)
    sound = ~np.logical_or.reduce([run.flag("BADHOLE"), *rock_picks(run).pure.values()])
    enough = division.thickness(sound) > 0.5 * (division.bases - division.tops)
    gamma, density, neutron, slowness = (
        np.where(enough, division.quantiles(run.log(name), sound), np.nan)
        for name in ("GR", "RHOB", "NPHI", "DT")
    )
    granite = division.spread(signatures.is_granite(gamma, density, neutron, slowness)) > 0
    if granite.any():
        run.notes.warn(
            STAGE,
            f"The rock at {run.describe(granite)} is radioactive but has little clay or pore "
            "space, as crystalline rock has. If it is, the sedimentary names are wrong: use "
            "--recipe basement with --top.",
            run.spans(granite),
        )
    basalt = division.spread(signatures.is_basalt(gamma, density, neutron, slowness)) > 0
    for zone in run.zones:  # Whoever names the minerals knows the rock.
        is_named = run.settings.is_chosen(_MINERALS, zone.name)
        if method == "density":  # The plain preset names quartz for every well.
            is_named = run.settings.get(_MINERALS, zone.name) != ["quartz"]
        basalt[zone.rows] &= not is_named
    if basalt.any():
        run.keep(Crystalline(basalt))
        outcome = "no net or permeability is given" if method == "minerals" else "so is its pay"
        run.notes.warn(
            STAGE,
            f"The rock at {run.describe(basalt)} is dense and has almost no gamma ray, as basalt "
            f"and other basic crystalline rock. Its porosity is unreliable, and {outcome}. "
            "Use --recipe basement; or, if it is sediment, set lithology.minerals.",
            run.spans(basalt),
        )
