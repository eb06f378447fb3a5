"""Gause's own code: which source is loaded, and the machine code that is made from it."""
