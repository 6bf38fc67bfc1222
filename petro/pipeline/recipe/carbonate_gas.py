"""The recipe section of the carbonate gas workflow."""

from petro.pipeline.recipe.section import Section


class CarbonateGas(Section):
    """The carbonate gas workflow (Paulik, Márton and Darabos 1981)."""
