#import "/paper/report/values.typ": finding

== The model
The rates are those of the previous study. The stationary distribution of two or three species has a peak where all coexist, and others where some are absent. With $alpha = (r^+ - mu) slash r$, its critical points are near the solutions of
$ n_i^2 + rho n_i sum_(j != i) n_j - K n_i + K alpha = 0. $
The saddles among them part the states by the number of extinct species, and vanish at an overlap $rho_c$. In a second model the overlap itself fluctuates: $dif z_i = z_i (1 - z_i - rho Y_i) dif t - rho kappa z_i Y_i dif W_i$, where $Y_i$ is the density of all other species.

== Choices where the paper is silent
- Where the diagonal's critical points are complex, the partition uses their real part. In Fig 7, over most of which there are no saddles, extinct means without individuals.
- The spline goes through $ln P$ after the cusp at zero is divided out. A spline through $P$ rings.
- The environmental noise is white, in Itô's sense, and independent between species. A species is extinct below a small share of the greatest density. The horizon is ours, and the curves depend on it.
- The largest capacities of Fig 5c are simulated, with one in common with the exact solutions.

== Errata
- For three species the saddles do not all merge with the coexistence peak at $rho_c$. The peak turns into a saddle earlier, at the root $rho^*$ of $K (1 - rho) = alpha (2 + (S - 2) rho)^2$, which the spline confirms to #finding("turning-error").
- The death rate in the caption of Fig 1c and 1d, as we received it, exceeds the birth rate. Our value is an inference.
- Taken literally, a Brownian path as the noise, and "1% smaller than the maximum" as extinction, do not describe Fig 6.
- Eq. D.4 is the deterministic equilibrium, not the mean. After eq. B.18, $rho S$ should be $rho (S - n)$, and "except for $n = 1$" means $n = S - 1$.

== What we add
Four species show the same cascade, with switches at overlaps of about #finding("quartet-switches") (cut mass at most #finding("quartet-cut")). The paper's truncation at $2 K$ cuts off up to #finding("truncation-cut") of the probability and lowers the variance by up to #finding("truncation-variance"), but moves no curve of Fig 4 by more than #finding("truncation-shift").
