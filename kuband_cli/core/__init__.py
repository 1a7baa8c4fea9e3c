"""Formulas on numpy arrays: no files, no printing. Every argument broadcasts."""
