#import "/paper/report/parts.typ": *

== The question

Make a set of identical competitors more and more alike, and the Lotka–Volterra equations give a stark answer: all coexist until they overlap completely, and then all but one vanish together (#verdict("cascade-all-or-one")). Real populations are made of individuals, whose births and deaths come by chance. The paper asks what this _ecological drift_ does to the collapse, and answers that it becomes a _cascade_: species drop out one at a time. The steps are in the strength of competition, not in time.

== The model

The model is the paper's. A species with $n_i$ individuals gains one at the rate $r^+ n_i + mu$, and loses one at the rate $r^- n_i + r n_i (n_i + rho N_i) slash K$, where $N_i$ counts the individuals of all other species.

#symbols(
  $S$, [number of species],
  $rho$, [overlap: the harm done by another species, relative to one's own],
  $r^+, r^-$, [birth and death rates; $r = r^+ - r^-$],
  $K$, [carrying capacity],
  $mu$, [immigration rate of each species],
  $alpha$, [$(r^+ - mu) slash r$, roughly the count below which a species tends to be lost],
  $rho_c$, [the overlap at which the saddles vanish],
  $nu$, [coefficient of variation of a count],
  $kappa$, [strength of environmental noise],
  $delta_1, delta_2$, [extra overlap of the third species with the other two],
)

Immigrants bring lost species back, so the community settles into a _stationary distribution_ $P$: the share of time that it spends in each state. We solve for it exactly, and simulate only the largest communities. Think of it as a landscape, with one peak where all coexist and others where some are absent. Between the peaks lie passes, or _saddles_. The paper shows that these _critical points_ lie near the solutions of
$ n_i^2 + rho n_i N_i - K n_i + K alpha = 0, $
and calls a species extinct when its count is below the pass. That is its _partition_. We also use the plain _count of zeros_, the number of species with no individuals.

To locate the points between whole numbers, the paper draws a smooth curve, a spline, through $P$. Ours goes through $ln P$, with the sharp cusp at zero divided out, since a spline through $P$ overshoots there. Where the formulas turn complex, our partition takes their real part.

== Results

#exhibit("cascade", "fig01", side: bottom)

*The landscape.* The paper's formulas describe it well (Cascade 1; #verdict("cascade-critical-point-formulas")). #ours("cascade-critical-point-formulas") They do as well where species are absent (#verdict("cascade-boundary-points")). #ours("cascade-peak-turns-two-species") Beyond that overlap, coexistence is no longer a peak at all (#verdict("cascade-peak-turns-two-species")).

#exhibit("cascade", "fig02")
#exhibit("cascade", "fig03")

Cascade 2 shows coexistence draining away long before then, as the passes climb towards the peak (#verdict("cascade-saddles-approach")) and probability gathers along the axes. With three species, six saddles cut the states into the four regions of Cascade 3.

#exhibit("cascade", "fig04")

*The cascade.* Adding up each region gives the main result (Cascade 4a; #verdict("cascade-three-two-one")). #ours("cascade-three-two-one") The count of zeros puts those steps at #finding("cascade/zeros-switches"), and the deterministic equilibrium, counted by the same partition, fails the rule. So the cascade is the work of drift. #ours("cascade-one-left-past-threshold") A faster turnover strengthens drift (Cascade 4b; #verdict("cascade-total-extinction")). #ours("cascade-total-extinction")

#exhibit("cascade", "fig05")

*Smaller habitats.* Drift also grows as the capacity shrinks, and that drives the same cascade (Cascade 5; #verdict("cascade-capacity-cascade")). In large habitats all species coexist, and their counts fluctuate as the paper's Gaussian approximation predicts (#verdict("cascade-gaussian-limit")). The paper puts the onset of extinction near $nu = 0.2$. The curve has no corner, so the value depends on how rare a loss one would notice (#verdict("cascade-onset-of-extinction")). Whether the passage is abrupt depends on the axis (#verdict("cascade-abrupt-transition")).

#exhibit("cascade", "fig06")

*A fluctuating environment.* The paper next drops drift, and lets the overlap itself fluctuate. With $z_i$ a density in units of $K$, $Y_i$ the summed density of the other species, and time in units of $1 slash r$,
$ dif z_i = z_i (1 - z_i - rho Y_i) dif t - rho kappa z_i Y_i dif W. $
We take the paper's Brownian motion to be $W$, and read the equation in Itô's sense; in Stratonovich's, densities can explode. As in the text, all species feel the same noise. One is extinct if it ends "at least 1% smaller" than the commonest, which we take both to the letter and as below 1% of it. The _horizon_, the time at which a run ends, is not given, so we try #parameter("cascade.environment.horizons").

Taken to the letter, that gives a cascade (Cascade 6a and 6b), but so do the runs without noise (dotted). They also pass the rules for the paper's two remarks, that this cascade is narrower than under drift and that it widens with more species. So none of the three is shown to be an effect of the noise.

#exhibit("cascade", "fig07")

*Unequal species.* Perhaps drift merely breaks a tie between identical species? The paper answers with two unequal communities (Cascade 7). Without drift the first loses two species at once (#verdict("cascade-stable-ranges-7a")); with it they go one after the other, and sooner. The second has two stable states over a range of overlaps (#verdict("cascade-stable-ranges-7b")). With drift its third species is usually absent even at $rho = 0$, so we see only the later part of a cascade. No partition can restore the first step, since each counts an absent species as extinct.

== What differs, and what stays open

#departures("cascade")

For three species the saddles come in two sets of three, and the paper's own formulas keep them apart from the peak at $rho_c$. One set passes through the peak earlier, at the root $rho^*$ of $K (1 - rho) = alpha (2 + (S - 2) rho)^2$, and turns it into a saddle. The two sets then meet each other. The exact peak turns within #finding("cascade/turning-error") of $rho^*$, and only #finding("cascade/turning-early") before $rho_c$, so the paper's threshold remains a good approximation.

== Past the paper

#exhibit("cascade", "beyond01")

*A fourth species* adds a step to the cascade, and brings the first loss forward (Cascade A1a). The likeliest state changes at overlaps of about #finding("cascade/quartet-switches"). The paper stops every count at $2 K$, which cuts off up to #finding("cascade/truncation-cut") of the probability and #finding("cascade/truncation-variance") of the variance, but leaves its curves as they are (Cascade A1b; #verdict("cascade-truncation-negligible")).

#exhibit("cascade", "beyond02")

*Slow convergence can pass for extinction.* Similar competitors even out their densities slowly, so the criterion of Cascade 6 finds a cascade even without noise (dotted lines). There, three species count as coexisting up to an overlap of about #finding("cascade/quiet-range") without noise, and #finding("cascade/noisy-range") with it. Both limits rise with the horizon (Cascade A2a). The noise does make the densities uneven sooner (#verdict("cascade-environment-hastens-loss")), but the pattern is there without it. With a noise for each species, a cascade also appears when extinct means truly rare (Cascade 6c and 6d).

*The six saddles* of the unequal communities depend on the spline (Cascade A2b). One through $P$, like the paper's, often shows saddles that one through $ln P$ lacks. As the saddles are in doubt, Cascade 7 counts zeros.
