"""Say what the M–N matrix method assumes, and warn where the logs contradict it."""

from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, Mask
from petro.base.frozen import frozen_value
from petro.lithology import matrix_doubts as doubts
from petro.lithology.minerals import Mineral
from petro.studies.interpret.run import Run

STAGE = "basement"


@frozen_value
class FailedAssumptions:
    """Why the method's porosity cannot establish pay."""

    key: ClassVar[str] = "matrix_method_doubts"
    reasons: tuple[str, ...]

    def summary(self) -> dict[str, Any]:
        return {"reasons": list(self.reasons)}


def mark_unreliable(run: Run, reason: str, warning: str) -> None:
    """Warn of a failed assumption, which leaves pay only indicative."""
    earlier = run.finding(FailedAssumptions)
    run.keep(FailedAssumptions((*(earlier.reasons if earlier else ()), reason)))
    run.notes.warn(STAGE, warning)


def check_porosity(run: Run, sound: Mask) -> None:
    porosity = np.where(sound, run.curves["PHIT"], np.nan)
    _check_zero(run, porosity)
    if doubts.hardly_varies(porosity):
        mark_unreliable(
            run,
            "porosity hardly varies",
            "Porosity hardly varies, so the logs fix neither its level nor the fluid travel time. "
            "Take an interval with both tight and porous rock.",
        )
    apart = doubts.disagreement(porosity, run.curves["PHIT_SONIC"])
    if apart > doubts.MOST_DISAGREEMENT:
        mark_unreliable(
            run,
            "the two lines disagree",
            f"Porosity from the sonic's line differs from the density's by {apart:.2f} or more in "
            "a tenth of the rock. One matrix line does not describe it: look for gas, clay or "
            "vugs, or narrow the interval with --top and --base.",
        )


def check_coverage(run: Run, sound: Mask) -> None:
    found, bad = np.isfinite(run.curves["PHIT"]), run.flag("BADHOLE")
    fallbacks = {
        "are in bad hole. There the matrix is carried across from the rock on either side, and "
        "porosity is from the sonic": found & bad,
        "lack the neutron or the sonic. There the matrix is from N or M alone, and there are no "
        "component volumes": found & ~bad & ~sound,
        "have no porosity: it needs a credible density, with a neutron or a sonic": ~found,
    }
    for text, where in fallbacks.items():
        if (share := where.mean()) >= 0.01:
            say = run.notes.warn if share > 0.25 else run.notes.inform
            say(STAGE, f"{share:.0%} of the depths {text}.")


def _check_zero(run: Run, porosity: Array) -> None:
    assumed = run.settings.get("basement.tightest_porosity")
    reading = doubts.tightest_reading(porosity, run.log("RHOB"), run.log("NPHI"))
    if reading > assumed + doubts.TIGHT_READING:
        mark_unreliable(
            run,
            "no tight rock",
            f"The M–N method takes the tightest rock to have a porosity of {assumed:g}, but "
            f"density and neutron read {reading:.2f} there. Unless that is mica, clay or "
            "calibration, all porosities are too low: include tight rock, or set "
            "basement.tightest_porosity.",
        )
    else:
        run.notes.inform(
            STAGE,
            f"The M–N method takes the tightest rock to have a porosity of {assumed:g}; density "
            f"and neutron read {reading:z.2f} there. It assumes liquid in all pores, and no shale.",
        )


def check_components(run: Run, components: list[Mineral]) -> None:
    run.notes.inform(
        STAGE,
        "Components A, B and C are mixtures, not minerals. Their conductivity and moduli are "
        "those of the nearest minerals, and only a rough guide.",
    )
    corners = np.array([(item.neutron, item.slowness) for item in components])
    if doubts.is_too_narrow(corners):
        run.notes.warn(
            STAGE,
            "The component triangle is hardly wider than the logs' noise, so the logs do not tell "
            "three components apart. Porosity does not depend on them.",
        )
    for item in components:
        if cause := doubts.foreign_matter(item.neutron):
            mark_unreliable(
                run,
                f"component {item.name.upper()} suggests {cause}",
                f"Component {item.name.upper()} has a hydrogen index of {item.neutron:.2f}, which "
                f"suggests {cause}, and porosity is wrong where it prevails. Limit the interval "
                "to liquid-filled basement with --top and --base.",
            )
