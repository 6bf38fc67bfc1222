"""Reflectivity, wavelets, time–depth, synthetics, ties, attributes and inversion."""
