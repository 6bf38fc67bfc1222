"""Moduli, fluids, Gassmann, shear prediction, Backus averages and compaction."""
