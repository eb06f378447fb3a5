"""Any community as a pool of species: its subcommunities, their invasions, and its assembly."""
