"""Synthetic wells with a known truth, modelled apart from the interpreter's physics."""

from petro.synthetic.carbonate import carbonate_gas
from petro.synthetic.metamorphic import basement
from petro.synthetic.sand import shaly_sand
from petro.synthetic.well import SyntheticWell

__all__ = ["SyntheticWell", "basement", "carbonate_gas", "shaly_sand"]
