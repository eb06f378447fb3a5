"""The parts of `gause.engines.leap`."""
