"""The stochastic limit to similarity (Capitán, Cuenda & Alonso 2015)."""
