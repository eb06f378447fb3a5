"""Classifying the attractor of an orbit, for `gause.engines.equilibria`."""
