"""Tau-leaping: the parts of `gause.engines.leap`."""
