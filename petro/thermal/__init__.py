"""Conductivity of a mixture, rate-change tests, formation temperature and heat flow."""
