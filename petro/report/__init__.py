"""Plots and PDF reports."""
