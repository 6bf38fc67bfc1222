"""Recipe sections for temperature and thermal conductivity."""

from petro.pipeline.recipe.section import Section


class Temperature(Section):
    """Formation temperature."""


class Conductivity(Section):
    """The thermal conductivity log."""


class Record(Section):
    """A rate-change temperature record, for petro thermal."""
