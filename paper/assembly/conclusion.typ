Repeated invasions build a pyramid of species. It either resists all newcomers or keeps changing, as top predators arrive, set off extinctions and die out.
