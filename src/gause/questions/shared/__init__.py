"""How a question is declared, and what several questions share."""
