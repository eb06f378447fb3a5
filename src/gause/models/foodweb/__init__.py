"""Food webs assembled by invasion (Capitán & Cuesta 2011). Equation numbers are theirs."""
