"""Demographic noise in random communities (Larroya & Galla 2023)."""
