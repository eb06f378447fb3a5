#import "/paper/report/values.typ": finding, measured

== The model
Trophic levels stand on one resource. A species of density $n$ on level $ell$, whose total density is $N^ell$, grows at the per-capita rate
$ -alpha + gamma_+ N^(ell - 1) - (1 - rho) n - rho N^ell - gamma_- N^(ell + 1), $
and the resource at $R - n^0 - gamma_- N^1$. Invaders arrive one at a time at the density $n_c$, below which a species is extinct. The communities and the invasions between them form a Markov chain, whose recurrent class is the end state.

== Choices where the paper is silent
- Only levels whose equilibrium is below $n_c$ can lose species, one at each fall through $n_c$, the invader first. A density of exactly $n_c$ is viable. We take this reading because it gives the paper's numerical thresholds and its Fig 4, so agreement on those is not an independent test.
- Each level, and the one above the top, is invaded equally often. This affects averages and Fig 8, but not which communities occur.
- After each removal the approximation is fitted again. Below the top, it removes from the highest level that cannot persist.
- An avalanche is the net loss over the richness before the invasion, given that there is a loss.

== Errata
- Below eq. 7, $c^1 = -R$ must be $+R$. In eqs. 1 and 10, $gamma_-^ell$ must be $gamma_-^(ell + 1)$.
- The right sides of eqs. C.2 and C.4 lack a power of $xi$, and eq. C.3 is for $omega != 0$.
- Eqs. B.7, B.8, B.18 and B.19 have misprints, so we take the determinants directly.
- The printed end of the five-level window does not follow from eq. 24, which gives #measured("assembly-next-window-closes", "formula", digits: 0).

== What we add
The paper calls five-level end states out of numerical reach. We find ones of several communities from $R$ = #finding("window"), the largest with #finding("largest-end-state"). So the window opens where predicted, and closes near the formula's end, not the printed one. We also map whole graphs, up to #finding("largest-graph").
