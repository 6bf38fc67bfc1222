"""Shale, porosity, water resistivity, saturation, permeability and pay."""
