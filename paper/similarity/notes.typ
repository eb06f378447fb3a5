#import "/paper/report/values.typ": finding, measured

== The model
Each of $S$ species is born or immigrates, and dies, at the rates
$ r^+ n_i + mu, quad r^- n_i + r n_i / K (n_i + rho sum_(j != i) n_j), quad "with" r = r^+ - r^-. $
Without noise all species coexist while their overlap $rho$ is below 1. With it they start to be lost at a threshold $rho_s$. For many species that is the overlap at which one is absent on average. Two species are solved exactly, and many are simulated.

== Choices where the paper is silent
- For two species, $rho_s$ is a matter of convention, since the peaks on the axes exist at any overlap. We take the point at which coexistence first becomes noticeably uncertain (`pairs.level`).
- The log-series "parameter $alpha$" is not defined. We read it as $P(N) prop e^(-alpha N) slash N$.
- The pools and spreads of Fig 4, all run lengths, and the schedules of Fig 6 are ours.
- The paper's insets are panels of their own here, and Fig 2 has a logarithmic height.

== Errata
- The rates printed for the inset of Fig 3b have more immigration than births per individual. They give no peak on the axes and no threshold. We show them, and a lower immigration that fits the caption. What was meant is unknown.
- The text gives one exponent for both the threshold and the mean abundance. We find #measured("similarity-threshold-exponent", "exponent") and #measured("similarity-mean-exponent", "exponent"). Since $chevron.l n chevron.r approx K slash (1 + rho S)$, their sizes agree only when $rho S$ is far above 1, which it is not in the paper's range.

== What we add
Each threshold has a confidence interval and a test of its burn-in: runs from a full and from an empty community must agree. They do for #finding("burnt-in") sizes. The ramps of Fig 6 are simulated exactly, without freezing the rates between events.
