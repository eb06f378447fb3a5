#import "/paper/report/values.typ": finding

== The model
Between jumps, the biomass of species $j$ in patch $i$ follows
$ dot(X)_(i j) = r_j X_(i j) (1 - X_(i j) / K_(i j)) + X_(i j) sum_k lambda_(j k) X_(i k), $
with a further factor $X_(i j) - a$ in the first term for an Allee effect. Each species in each patch $s$ disperses at Poisson times of rate $b_j$, when every patch $i$ gains $epsilon_(i s) X_(s j)$. The mean field replaces the jumps by their average flow.

== Choices where the paper is silent
- All horizons except that of Fig 6, and the starts of Figs 7 and 9, are ours. In Fig 9 each species starts alone in its source, and the one with more biomass wins.
- In Fig 7 the first patches are the refuges. Nothing enters them, and what heads for them is lost.
- Exponents are slopes of the mean logarithm, not of the logarithm of the mean.
- *Figs 5 and 6 could not be reproduced from the text.* Their dispersal rate is not given, and none that we tried yields both printed shares of survivors.

== Errata
- The start of Figs 2 to 6 has its indices swapped. As printed, species 1 takes the refuge.
- The connectivity of Fig 7 is normalised by destination, which creates biomass. We normalise by source.
- The third case of Fig 10 needs the start given in the prose. With the caption's, species 2 is lost.
- The deterministic model is not the expectation of the stochastic one, since growth is not linear.
- The lower bound of Proposition 2 charges each jump a factor $1 slash e$ instead of $1 + epsilon_(i i)$, and so fails for large jumps.

== What we add
A refuge population persists exactly when $r + b ln(1 + epsilon) > 0$, which is for $b$ below #finding("persistence-exact"). Simulation gives #finding("persistence-simulated"), and the mean field #finding("persistence-mean-field"). The coexistence of Fig 10 is made by noise: species 1 can invade from $b_2$ near #finding("invasion-threshold"), while in the mean field its exponent is never above #finding("invasion-mean-field"). We also add the environmental term $sigma X dif W$, which the paper leaves for later. It lowers a rare population's exponent by $sigma^2 slash 2$, and is off by default.
