"""The recipe section of the M–N matrix method."""

from petro.pipeline.recipe.section import Section


class Basement(Section):
    """The M–N matrix method (Markó 1981)."""
