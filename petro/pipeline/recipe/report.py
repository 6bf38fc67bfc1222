"""The recipe section of the report."""

from petro.pipeline.recipe.section import Section


class Report(Section):
    """The PDF report."""
