"""Plain reference versions and helpers that the tests share."""
