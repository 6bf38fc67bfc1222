"""Recipe sections for work on seismic data."""

from petro.pipeline.recipe.section import Section


class Segy(Section):
    """Where SEG-Y headers hold what."""


class Tie(Section):
    """The well tie."""


class Conditioning(Section):
    """Conditioning of gathers."""


class Attributes(Section):
    """AVO attributes."""


class Inversion(Section):
    """Pre-stack inversion."""


class Spread(Section):
    """The recording spread, to judge how far offsets can be trusted."""
