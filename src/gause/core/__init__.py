"""The vocabulary that all numerics share: the rate model, checks, seeds, estimates and tasks."""
