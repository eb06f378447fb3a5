"""Solvers that take a model and return numbers: no files, no plots."""
