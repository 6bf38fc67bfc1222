"""The recipe section for many wells at once."""

from petro.pipeline.recipe.section import Section


class Sharing(Section):
    """What petro field shares between wells."""
