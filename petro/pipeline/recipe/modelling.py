"""Recipe sections for elastic logs and forward modelling."""

from petro.pipeline.recipe.section import Section


class Elastic(Section):
    """Elastic logs."""


class Fluids(Section):
    """Pore fluids and their substitution."""


class TimeDepth(Section):
    """Depth to time."""


class Avo(Section):
    """AVO modelling and the initial model."""
