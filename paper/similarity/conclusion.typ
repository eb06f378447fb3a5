Drift removes competitors long before they are identical, and the sooner the more species there are. Diversity returns more slowly than it goes.
