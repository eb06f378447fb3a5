A weaker competitor with a refuge does best at intermediate dispersal, and dispersal can overturn the advantage of arriving first.
