#import "/paper/report/parts.typ": *

== The question

How alike can two species be and still live together? The classical answer is generous: any number of competitors coexist, so long as each hinders its own kind more than it hinders the others. But that answer treats populations as smooth quantities. Real ones are made of individuals, whose births and deaths come by chance, and so their numbers wander. This is _ecological drift_. Capitán, Cuenda and Alonso ask what drift does to the limit. They find that species start to be lost at a far smaller similarity, and that they are slow to come back.

== The model

#exhibit("similarity", "fig01", side: bottom)

The paper takes its model from #cite(<haegeman-loreau>, form: "prose"). An island receives immigrants from a mainland _pool_ of $S$ species, which all have the same rates. Species $i$ gains and loses individuals, one at a time, at the rates
$ r^+ n_i + mu quad "and" quad r^- n_i + r n_i / K (n_i + rho sum_(j != i) n_j). $

#symbols(
  $n_i$, [individuals of species $i$],
  $S$, [species in the pool],
  [$r^+$, $r^-$], [birth and death rates per individual],
  $r$, [growth rate, $r^+ - r^-$],
  $mu$, [immigrants of a species per unit of time],
  $K$, [carrying capacity of a species alone],
  $rho$, [overlap: harm from another species over harm from one's own],
  $sigma_rho$, [spread of the overlaps, where they vary],
  $P(n)$, [long-run share of species with $n$ individuals],
  [$chevron.l n chevron.r$, $sigma_n$], [mean and standard deviation of $n$],
  $rho_s$, [threshold at which losses begin],
  $rho_c$, [overlap at which two species lose their joint peak],
)

The overlap measures similarity (Similarity 1). It is 0 for species that share no resource, and 1 for species that use the same ones alike. Without drift, all coexist at any overlap below 1. With it, species keep dying out and immigrating again, so we ask what share of the time each is present. That share, $1 - P(0)$, is the probability of _coexistence_, and $S$ times it is the _richness_. For many species the paper puts $rho_s$ where one is absent on average.

We solve exactly for the probabilities of two species, and simulate larger pools event by event. The paper leaves several things open, which we chose:

- For two species, $rho_s$ is where the probability of coexistence falls through #parameter("similarity.pairs.level").
- Uneven immigration follows a _log-series_ of mainland abundances $N$, whose parameter $alpha$ is not defined. We try both $e^(-alpha N) slash N$ and $alpha^N slash N$.
- The paper's Fig 5 has no stated rates. We draw those of its Fig 2, and judge the exponents under three more sets.
- The pools and spreads of Similarity 4, the lengths of runs, and the schedules of Similarity 6 are ours. The paper's insets are panels here.

== Results

#exhibit("similarity", "fig02")
#exhibit("similarity", "fig03")

*Two species.* Similarity 2 shows where a pair spends its time. With little overlap it stays on one peak, where both are common. As the overlap grows, peaks rise on the axes, where one species is alone, and the pair moves to and fro across the _saddles_, the passes between the peaks. At last the central peak is gone. So there are two thresholds, both short of the classical limit (Similarity 3; #verdict("similarity-two-thresholds")). #ours("similarity-two-thresholds")

Room to grow helps, since a larger capacity moves the threshold towards 1 (#verdict("similarity-capacity-raises-threshold")). #ours("similarity-capacity-raises-threshold") Where the capacity is small and mortality high, drift needs no help from a competitor (#verdict("similarity-exclusion-without-overlap")). #ours("similarity-exclusion-without-overlap")

#exhibit("similarity", "fig04")

*Many species.* In a large pool the limit is far stricter, because many slight overlaps add up (Similarity 4a; #verdict("similarity-richness-falls")). #ours("similarity-richness-falls") A count of local species therefore says little about niches unless the pool is known too: the same richness can come from a few distinct species or from many similar ones (#verdict("similarity-equal-diversity")). #ours("similarity-equal-diversity")

None of this needs identical species. When overlaps vary at random, some species meet more competition than the average, and losses begin sooner (Similarity 4b and f; #verdict("similarity-variable-overlaps")). #ours("similarity-variable-overlaps") A threshold also remains when some species immigrate more often than others (Similarity 4e and f; #verdict("similarity-uneven-immigration")). #ours("similarity-uneven-immigration")

#exhibit("similarity", "fig05")

*Large populations.* Is this only the familiar frailty of small populations? The paper answers by enlarging the pool and the capacity together (Similarity 5). The threshold then keeps falling (#verdict("similarity-threshold-falls")), although the populations at it grow. Their fluctuations shrink beside their mean (#verdict("similarity-relative-fluctuations")), and species are lost all the same. The three printed exponents depend on rates that the paper does not give. As a check that our runs are long enough, we start half of them full and half empty. The two halves agree within sampling error for #finding("similarity/burnt-in") pools.

#exhibit("similarity", "fig06")

*Loss and recovery.* Damage to a habitat raises the overlap or lowers the capacity. The losses keep pace with the damage, but recovery lags behind the repair (Similarity 6a). An equal lag both ways would look much the same there, so we judge this on sudden steps (#verdict("similarity-slow-recovery")). #ours("similarity-slow-recovery") If damage and repair come in steps of length $Delta t$, richness traces a loop, and a fast cycle ends poorer than it began (#verdict("similarity-incomplete-recovery")). Down to steps of one generation, a faster cycle has a wider loop (#verdict("similarity-loops-narrow")). The loop is a lag, and not a second stable state, for it closes when the steps are slow (#verdict("similarity-loops-close")).

== What stays open

#departures("similarity")

== Past the paper

#exhibit("similarity", "beyond01")

*Is the exponent a crossover?* A _crossover_ is a slow passage between two regimes, which over a short range looks like a power law of its own. Our simulations stop at #finding("similarity/largest-simulated") species, too few to tell. But among many species the total of the competitors hardly fluctuates. If we hold it at its mean, each species becomes a simple chain of births and deaths, whose distribution is known exactly. Over the paper's range, this _mean-field approximation_ gives our simulated thresholds within #finding("similarity/threshold-error"), and the abundances' means and deviations within #finding("similarity/abundance-error"). Counting the smaller pools, its worst error is #finding("similarity/worst-error"). It reaches #finding("similarity/largest-pool") species in seconds (Similarity A1).

With the rates of Fig 2, the answer is yes. From the start of the paper's range to the largest pool, the local exponent of the mean abundance drifts from #finding("similarity/first-mean-exponent") to #finding("similarity/last-mean-exponent"), and that of the threshold from #finding("similarity/first-threshold-exponent") to #finding("similarity/last-threshold-exponent"). So the two do meet, as the paper expects, but nearer to a half.

A rough argument suggests why. A species is absent with a probability of about $exp(-chevron.l n chevron.r^2 slash 2 sigma_n^2)$, which at the threshold equals $1 slash S$. With $sigma_n^2 prop K$, that gives $chevron.l n chevron.r prop sqrt(K ln S)$ and $rho_s prop 1 slash sqrt(S ln S)$: a square root, which the logarithm makes look steeper. Relative fluctuations then do tend to zero, but only as $1 slash sqrt(ln S)$. Over this whole range they fall from #finding("similarity/first-variation") to #finding("similarity/last-variation"). The more species there are, the rarer the fluctuation that suffices to keep one of them absent.

#exhibit("similarity", "beyond02", side: none)

*The rates matter too.* The exponents change with immigration relative to births (Similarity A2). With the rates of Fig 2 the threshold falls less steeply than printed. With $r^+ = #parameter("similarity.births.simulated.birth")$, our runs give #finding("similarity/slow-exponents") for the threshold, the mean and the deviation, and all three round to the printed values. So the paper may well be right for the rates that it used. It gives one exponent for both the threshold and the mean. But $chevron.l n chevron.r approx K slash (1 + rho S)$, so the two are equal only when $rho S$ is far above 1, and with the rates of Fig 2 that runs from #finding("similarity/pressures").
