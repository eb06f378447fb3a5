"""Scenario files, users' tables and result tables."""
