"""The extinction cascade (Capitán, Cuenda & Alonso 2017)."""
