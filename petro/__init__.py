"""Well-log petrophysics, from a log file to an interpretation with every assumption stated."""

__version__ = "0.1.0"
