"""Synthetic wells with a known truth, modelled apart from the interpreter's physics."""
