#place.flush()
= Across the six studies

Three of the papers put drift into competition, and agree on its effect. It removes species that the deterministic equations keep, once those are few in number. They differ in what makes them few: random interactions in one, and the summed overlap with many competitors in the other two. One birth–death chain serves all three. It gives the limit to similarity, and how many species a random community loses.

But a species' number is not all. It also matters how fast its individuals are replaced, which is why drift takes the base of a food web, and what the other species do, which is why a little migration can cost species and why the chain misjudges single ones. A threshold of density sees neither.

The other two papers have no individuals, and their results fare differently with them. What rests on populations that stay common, like the hump in dispersal, survives. What rests on recovery from great rarity, like the coexistence that batches of migrants bring, does not last in a small habitat.

Without immigration the losses go on accumulating, so every such result has a horizon, and a size. Where a verdict on a paper stays open, the cause is seldom our sampling. It is usually a horizon, a start, a rate or a definition of extinction that the text does not give.
