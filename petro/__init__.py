"""Well-log petrophysics with every assumption stated.

The names in ``__all__`` are the public API; the modules behind them may change. They are imported
on first use, so that ``import petro`` and ``petro --help`` cost nothing.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from petro.api.attributes import AvoAttributes as AvoAttributes
    from petro.api.attributes import avo_attributes as avo_attributes
    from petro.api.avo import AvoModel as AvoModel
    from petro.api.avo import model_avo as model_avo
    from petro.api.field import FieldInterpretation as FieldInterpretation
    from petro.api.field import interpret_field as interpret_field
    from petro.api.interpretation import Interpretation as Interpretation
    from petro.api.interpretation import interpret as interpret
    from petro.api.inversion import Inversion as Inversion
    from petro.api.inversion import invert as invert
    from petro.api.reading import read as read
    from petro.api.reading import to_dataframe as to_dataframe
    from petro.api.reading import to_lasio as to_lasio
    from petro.api.reading import to_welly as to_welly
    from petro.api.thermal import ThermalTest as ThermalTest
    from petro.api.thermal import thermal_test as thermal_test
    from petro.api.tie import WellTie as WellTie
    from petro.api.tie import tie as tie
    from petro.core.errors import PetroError as PetroError
    from petro.core.well import Well as Well

__version__ = "0.1.0"

_HOMES = {
    "PetroError": "core.errors",
    "Well": "core.well",
    "read": "api.reading",
    "to_dataframe": "api.reading",
    "to_lasio": "api.reading",
    "to_welly": "api.reading",
    "Interpretation": "api.interpretation",
    "interpret": "api.interpretation",
    "FieldInterpretation": "api.field",
    "interpret_field": "api.field",
    "ThermalTest": "api.thermal",
    "thermal_test": "api.thermal",
    "AvoAttributes": "api.attributes",
    "avo_attributes": "api.attributes",
    "AvoModel": "api.avo",
    "model_avo": "api.avo",
    "WellTie": "api.tie",
    "tie": "api.tie",
    "Inversion": "api.inversion",
    "invert": "api.inversion",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'petro' has no attribute {name!r}")
    return getattr(importlib.import_module(f"petro.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
