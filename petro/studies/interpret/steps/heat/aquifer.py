"""The stage of a geothermal or water well. It imports its work only for such a well."""

from typing import Any, ClassVar

from petro.base.frozen import frozen
from petro.studies.interpret.run import Run


@frozen
class Aquifers:
    """The whole well's row, with the names and units of zones.csv."""

    key: ClassVar[str] = "aquifer"
    total: dict[str, Any]

    def summary(self) -> dict[str, Any]:
        return self.total


def add_aquifers(run: Run) -> None:
    """Make SALINITY and HEAT_CAPACITY, and add their columns and transmissivity to the zones."""
    if run.settings.recipe.aquifer.enabled:
        from petro.studies.interpret.steps.heat.aquifer_sums import sum_aquifers

        sum_aquifers(run)
