#import "/paper/report/values.typ": finding

== The model
In a habitat of volume $V$, the $n_i$ individuals of species $i$ are born and die at the rates
$ n_i (1 + sum_(alpha_(i j) > 0) alpha_(i j) n_j / V), quad n_i (n_i / V + sum_(alpha_(i j) < 0) abs(alpha_(i j)) n_j / V). $
For large $V$ the densities $x_i = n_i slash V$ follow $dot(x)_i = x_i (1 - x_i + sum_(j != i) alpha_(i j) x_j)$. The $alpha_(i j)$ of $N$ species are Gaussian, with mean $mu slash N$, variance $sigma^2 slash N$ and correlation $Gamma$ within a pair. For many species, theory gives the share $phi$ that survives without noise, and the mean abundance $M$.

== Choices where the paper is silent
- All species start at the same density, and both models run on the same matrices.
- The values of $Gamma$ and $sigma^2$ in the sweeps and in Fig 8 are ours. One sweep serves Figs 4, 5, 6 and 10.
- The threshold of eq. 10 also decides which species survive in the ODE.
- A finite matrix can diverge near the instability. We stop such a run and count it: #finding("diverged") in the sweep. It has no abundances, so means are over the communities that stay finite. The interval of the fall in $phi$ allows for any outcome of those runs, and Fig 8 counts their extinctions up to the stop.
- Fig 2 shows the first replicate in which noise alone removes a species.

== Errata
Without variance, the text puts every abundance at 1. With a mean interaction, it is $1 slash (1 - mu)$.

== What we add
We test the scaling of the variance with $V$, which the paper only argues, and repeat each test at the later horizon that it mentions. One trend depends on the horizon: among pure predator–prey pairs, absolute fluctuations hardly change with $sigma^2$, and later fall with it.
