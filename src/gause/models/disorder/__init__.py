"""Communities with random interactions (Larroya & Galla 2023)."""
