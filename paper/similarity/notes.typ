#import "/paper/report/parts.typ": *

== The question

How alike can two species be and still live together? The classical answer is generous: any number of competitors coexist, so long as each hinders its own kind more than it hinders the others. But that answer treats populations as smooth quantities. Real ones are made of individuals, whose births and deaths come by chance, and so their numbers wander. This is _ecological drift_. Capitán, Cuenda and Alonso ask what drift does to the limit. They find that species start to be lost at a far smaller similarity, and that they are slow to come back.

== The model

#exhibit("similarity", "fig01", size: 70%)

The paper takes its model from Haegeman and Loreau. An island receives immigrants from a mainland _pool_ of $S$ species, which all have the same rates. Species $i$ gains and loses individuals, one at a time, at the rates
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

The overlap measures similarity (Figure 1). It is 0 for species that share no resource, and 1 for species that use the same ones alike. Without drift, all coexist at any overlap below 1. With it, species keep dying out and immigrating again, so we ask what share of the time each is present. That share, $1 - P(0)$, is the probability of _coexistence_, and $S$ times it is the _richness_. For many species the paper puts $rho_s$ where one is absent on average.

We solve exactly for the probabilities of two species, and simulate larger pools event by event. The paper leaves several things open, which we chose:

- For two species, $rho_s$ is where the probability of coexistence falls through #parameter("similarity.pairs.level").
- Uneven immigration follows a _log-series_ of mainland abundances $N$, whose parameter $alpha$ is not defined. We try both $e^(-alpha N) slash N$ and $alpha^N slash N$.
- Figure 5 has no stated rates. We simulate those of Figure 2, and approximate those of Figure 3c by the method of the last section. Those of the inset of Figure 3b give no threshold in pools of that size.
- The pools and spreads of Figure 4, the lengths of runs, and the schedules of Figure 6 are ours. The paper's insets are panels here.

== Results

#exhibit("similarity", "fig02", size: 66%)
#exhibit("similarity", "fig03", size: 72%)

*Two species.* Figure 2 shows where a pair spends its time. With little overlap it stays on one peak, where both are common. As the overlap grows, peaks rise on the axes, where one species is alone, and the pair moves to and fro across the _saddles_, the passes between the peaks. At last the central peak is gone. So there are two thresholds, both short of the classical limit (Figure 3; #verdict("similarity-two-thresholds")). #ours("similarity-two-thresholds")

Room to grow helps, since a larger capacity moves the threshold towards 1 (#verdict("similarity-capacity-raises-threshold")). #ours("similarity-capacity-raises-threshold") Where the capacity is small and mortality high, drift needs no help from a competitor (#verdict("similarity-exclusion-without-overlap")). #ours("similarity-exclusion-without-overlap")

#exhibit("similarity", "fig04")

*Many species.* In a large pool the limit is far stricter, because many slight overlaps add up (Figure 4a; #verdict("similarity-richness-falls")). #ours("similarity-richness-falls") A count of local species therefore says little about niches unless the pool is known too: the same richness can come from a few distinct species or from many similar ones (#verdict("similarity-equal-diversity")). #ours("similarity-equal-diversity")

None of this needs identical species. When overlaps vary at random, some species meet more competition than the average, and losses begin sooner (Figure 4b and f; #verdict("similarity-variable-overlaps")). #ours("similarity-variable-overlaps") A threshold also remains when some species immigrate more often than others (Figure 4e and f; #verdict("similarity-uneven-immigration")). #ours("similarity-uneven-immigration")

#exhibit("similarity", "fig05", size: 72%)

*Large populations.* Is this only the familiar frailty of small populations? The paper answers by enlarging the pool and the capacity together (Figure 5). The threshold then keeps falling (#verdict("similarity-threshold-falls")), although the populations at it grow. Their mean rises with the printed exponent (#verdict("similarity-mean-exponent")), and their standard deviation about as the square root of the capacity (#verdict("similarity-fluctuation-exponent")). So fluctuations shrink beside the mean (#verdict("similarity-relative-fluctuations")), and species are lost all the same. As a check that our runs are long enough, we start half of them full and half empty. The two halves agree within sampling error for #finding("similarity/burnt-in") pools.

#exhibit("similarity", "fig06", size: 76%)

*Loss and recovery.* Damage to a habitat raises the overlap or lowers the capacity. The losses keep pace with the damage, but after repair each species must wait for an immigrant that takes hold (Figure 6a; #verdict("similarity-slow-recovery")). #ours("similarity-slow-recovery") If damage and repair come in steps of length $Delta t$, richness traces a loop, and a fast cycle ends poorer than it began (#verdict("similarity-incomplete-recovery")). The loop is a lag, and not a second stable state, for it closes when the steps are slow (#verdict("similarity-loops-close")).

== What differs, and why

#departures("similarity")

*The inset* of Figure 3b prints an immigration rate above the birth rate per individual. Immigrants then refill a rare species faster than drift can empty it, and no peak forms on the axes. With less immigration the panel looks as its caption says (Figure 3d). We suspect a misprint, in the paper or in our copy, but cannot tell which value was meant. This is our only erratum.

*The exponent.* The paper gives one exponent, $gamma$, for the fall of the threshold and for the rise of the mean abundance. But $chevron.l n chevron.r approx K slash (1 + rho S)$, so the two are equal only when $rho S$ is far above 1. In the fitted range it runs from #finding("similarity/pressures"). The printed value does describe the mean. Rates that the paper does not list might give another slope.

*The two open verdicts* concern extremes. A peak can be far too low for any plot to show. And when each step is shorter than a generation, there is little time to lose species, so the loop narrows again (Figure 6d).

== Past the paper: is the exponent a crossover?

#exhibit("similarity", "beyond01", size: 90%)

A _crossover_ is a slow passage between two regimes, which over a short range looks like a power law of its own. Our simulations stop at #finding("similarity/largest-simulated") species, too few to tell. But among many species the total of the competitors hardly fluctuates. If we hold it at its mean, each species becomes a simple chain of births and deaths, whose distribution is known exactly. Over the paper's range, this _mean-field approximation_ gives our simulated thresholds within #finding("similarity/threshold-error"), and the abundances' means and deviations within #finding("similarity/abundance-error"). Counting the smaller pools, its worst error is #finding("similarity/worst-error"). It reaches #finding("similarity/largest-pool") species in seconds (Added figure 1).

The answer is yes. From the start of the paper's range to the largest pool, the local exponent of the mean abundance drifts from #finding("similarity/first-mean-exponent") to #finding("similarity/last-mean-exponent"), and that of the threshold from #finding("similarity/first-threshold-exponent") to #finding("similarity/last-threshold-exponent"). So the two do meet, as the paper expects, but nearer to a half. The threshold's is never steeper than #finding("similarity/steepest").

A rough argument says why. A species is absent with a probability of about $exp(-chevron.l n chevron.r^2 slash 2 sigma_n^2)$, which at the threshold equals $1 slash S$. With $sigma_n^2 prop K$, that gives $chevron.l n chevron.r prop sqrt(K ln S)$ and $rho_s prop 1 slash sqrt(S ln S)$: a square root, which the logarithm makes look steeper. Relative fluctuations then do tend to zero, but only as $1 slash sqrt(ln S)$. Over this whole range they fall from #finding("similarity/first-variation") to #finding("similarity/last-variation"). The more species there are, the rarer the fluctuation that suffices to keep one of them absent.
