= Across the papers

Three of the papers put drift into competition, and agree on its effect. It removes species that the deterministic equations keep, once those are few in number. They differ in what makes them few: random interactions in one, and the summed overlap with many competitors in the other two. Without immigration the losses go on accumulating, so results depend on when one looks. With it they become a share of the time, which can be computed exactly.

The other two papers have no individuals. Assembly stands in for drift with a threshold of density, and in the metacommunity a biomass can dwindle without ever reaching zero. Both find that the timing of rare events decides the outcome: a predator that fails can still remove residents, and a few large jumps do what a steady flow does not. Whether those results survive whole individuals is not tested here.

Where a verdict stays open, the cause is seldom our sampling. It is usually a horizon, a start, a rate or a definition of extinction that the text does not give.
