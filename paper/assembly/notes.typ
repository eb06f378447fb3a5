#import "/paper/report/parts.typ": *

== The question
Species keep arriving in a habitat, one at a time. Some settle, some fail, and some drive residents out. Where does this end, and does the order of arrival matter? Capitán and Cuesta answer with a food web so simple that every possible history can be mapped. Their paper derives formulas for where assembly ends, and an approximation that predicts extinctions without solving the dynamics.

== The model
In the paper's model, trophic levels stand on one resource. Every species eats all those on the level below, and competes with those on its own. A species of density $n$ on level $ell$ grows at the per-capita rate
$ -alpha + gamma_+ N^(ell - 1) - (1 - rho) n - rho N^ell - gamma_- N^(ell + 1), $
and the resource at $R - n^0 - gamma_- N^1$. Superscripts name levels, and are not powers.

#symbols(
  $R$, [resource, when nothing eats it], $n^0$, [density of the resource],
  $gamma_+$, [a predator's gain from its prey], $gamma_-$, [the prey's loss to a predator],
  $rho$, [competition within a level], $alpha$, [death rate],
  $n_c$, [density below which a species is extinct], $L$, [number of levels],
  $s_ell$, [number of species on level $ell$], $S$, [richness: all species together],
  $N^ell$, [total density of level $ell$], $p^ell$, [equilibrium density of one of its species],
  $N$, [number of communities], $m$, [share of species lost in an invasion],
)

A _community_ is just the number of species on each level. It is _viable_ if all of them rest at or above $n_c$. An invader arrives at the density $n_c$, on any level or above the top, once the residents have settled. If the enlarged community is viable, it stays. Otherwise species are removed one at a time until the rest is viable. The communities and the invasions between them form a graph, and its _end state_ is the set of communities that assembly never leaves. A _whole_ graph starts from an empty habitat; a _seeded_ one starts near the end state, and is far smaller.

The paper outlines its rules of extinction, and we had to complete them. Only a level whose equilibrium is below $n_c$ can lose a species, one at each fall through $n_c$, and the invader first. We chose this because it gives the paper's numerical thresholds, its order of extinctions and a single end state, so those claims are calibrated. We also assume that all levels are invaded equally often. That affects averages and avalanches, but not which communities occur.

== Results
#exhibit("assembly", "fig01", side: bottom)
*A fuller level means rarer species.* The paper proves that a web of this kind always settles at its equilibrium, and our numerical check agrees (#verdict("assembly-global-stability")). It also survives small differences between its species (#verdict("assembly-structural-stability")). #ours("assembly-structural-stability") Species on a level share a nearly fixed total, so each newcomer makes all of them rarer (Assembly 1; #verdict("assembly-inverse-abundance")). #ours("assembly-inverse-abundance") A level is full when one more species would take them below $n_c$. #ours("assembly-first-order-densities")

#exhibit("assembly", "fig02")
#exhibit("assembly", "fig03")
#exhibit("assembly", "fig04")
*A doomed predator can still do harm.* A new top predator may grow for a while, and push residents below the threshold before it dies out itself. The paper approximates its density by a fast transient plus the slowest mode of return to equilibrium, and derives each lower level from the one above (Assembly 2 and 3). It allows the exact equilibrium (eq. 13) or the first-order one (eq. 26). The first extinction is timed well with both, but neither gives all that is printed for Fig 3: its slowest mode is real only with eq. 26, and its densities are followed closely only with eq. 13. In Assembly 4 one invasion costs several species in turn. #ours("assembly-extinction-sequence")

#exhibit("assembly", "table01")
#exhibit("assembly", "fig05")
*Calm and turnover alternate as the resource grows.* For some values of $R$ the end state is one community that nothing can invade. For others, in what we call _windows_, it is a set of many, among which the web wanders for ever (Assembly 5). A window opens when the top level can feed a predator for a while, and closes when it can feed one for good. Bar the top predators, and assembly comes to rest everywhere but at a window's very start (#verdict("assembly-top-predators")). The paper's formulas for both ends give its printed values, for the openings (Assembly table 1; #verdict("assembly-table-recurrent")) and for the closings (#verdict("assembly-table-minimum")). The largest end state on the paper's grid has #finding("assembly/largest-on-grid"). Whatever their size, end states consist of pyramids (#verdict("assembly-pyramids")).

#exhibit("assembly", "fig06")
*Small sets between the windows* arise in another way: an invader of a sparse level grows at first, and harms other levels before it fails (#verdict("assembly-small-end-states")). #ours("assembly-small-end-states") The paper's approximation finds such sets too, but its stated rule, that the highest level in danger loses a species first, would nearly always remove that invader at once. So we spare an invader that starts by growing (eq. 32) until no other level is in danger. That recovers the sets, though with up to #finding("assembly/overshoot") times as many communities as integration (Assembly 6), more than the scale of the paper's inset suggests. The rule follows the paper's explanation of them, but we adopted it because it fits, and we judge the approximation with and without it.

#exhibit("assembly", "fig07")
#exhibit("assembly", "fig08")
*Richness rises with the resource, and losses stay modest.* Mean richness jumps when a new level appears, and in between grows about linearly (Assembly 7; #verdict("assembly-linear-richness")). An _avalanche_ is the net loss of species from one invasion. Over the range that the paper plots, their chance falls exponentially with their size (Assembly 8; #verdict("assembly-exponential-avalanches")), and none destroys the web (#verdict("assembly-avalanches-bounded")). #ours("assembly-avalanches-bounded")

== What differs, and what stays open
#departures("assembly")

Our approximation finds under half of the end state at $R$ = #finding("assembly/halved"). In the few invasions that we traced there, it misses or mistimes a brief dip of a low level, which integration counts as several extinctions. The paper itself warns that accuracy degrades towards the lower levels. Our rules for such dips are a reconstruction, so the gap may well be ours.

== Past the paper
#exhibit("assembly", "beyond01")
The paper could only predict the window of five levels, which was then out of numerical reach. We integrate it, and find end states of several communities from $R$ = #finding("assembly/window") (Assembly A1a). The largest has #finding("assembly/largest-end-state"). The window opens where the authors said it would (#verdict("assembly-next-window-opens")), which is a real test of their theory and of our rules, since neither was fitted there.

*A new stretch of small sets.* Between the paper's last $R$ and that window, we searched in its own steps of 5. End states of several communities occur at $R$ = #finding("assembly/small-sets"), and nowhere else. The largest has #finding("assembly/largest-small-set"). They are of the same kind as those near 200 and 620. No top level among them has more than #finding("assembly/small-sets-top") species, which is within the limit of eq. 34, and #finding("assembly/small-sets-unaided") keep changing when top predators are barred. The paper does not predict them, and they rest on our reconstruction of its rules.

The other panels are not new: the size of whole graphs, succession and resistance to invasion are subjects of the authors' companion paper @assembly-part-two, which we did not rebuild. Our largest whole graph has #finding("assembly/largest-graph"). As a web matures its richness levels off, and so does the share of invasions that change nothing.
