"""Recipe sections for core and permeability."""

from petro.pipeline.recipe.section import Section


class Core(Section):
    """Calibration to core."""


class Permeability(Section):
    """Permeability."""
