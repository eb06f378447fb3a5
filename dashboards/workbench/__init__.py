"""The parts of the page "Your community"."""
