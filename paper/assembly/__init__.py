"""Food-web assembly (Capitán & Cuesta 2011)."""
