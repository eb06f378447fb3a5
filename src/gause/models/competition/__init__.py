"""Competitors for shared resources (Capitán, Cuenda & Alonso 2015 and 2017)."""
