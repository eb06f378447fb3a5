#import "/paper/report/parts.typ": *
#let value(key) = parameter("synthesis." + key)
#let found(name) = finding("synthesis/" + name)
#let judged(id) = verdict("synthesis-" + id)
#let result(id) = ours("synthesis-" + id)
#let shown(name) = exhibit("synthesis", name)

Each paper closes with a question that another's model can answer. We take up four of them, with the engines that users have. These are our own hypotheses, so they are counted apart: of #study("synthesis").claims.len(), #hypotheses("reproduced") are supported, #hypotheses("differs") refuted and #hypotheses("undetermined") undetermined.

Each hypothesis must hold at two sizes and two horizons, or more, and has a control. We fixed all of them, with their rules, before any full run, though the repository holds no record of that order. And we had seen one pilot, from another seed and at a quarter of the size, so the rules are not blind. Three were kept although the pilot spoke against them. One was narrowed after the full run, and stands beside its original. We then ran all from three other sets of seeds. One verdict moved, with one set: that on isolated patches, from undetermined to supported. We read the earlier work that we credit in its abstracts, and our search was not exhaustive.

== Drift in space
We cut a habitat of fixed size into equal patches, each with the random community of the noise study. An individual leaves its patch at the rate of _migration_, for any other patch alike.

*A little migration is worse than none* where $Gamma >= 0$ (Synthesis 1; #judged("little-migration-costs-unless-antagonistic")). At $Gamma = 0$ in the larger habitat it costs #found("cost") of the species. We had expected that at every $Gamma$ (#judged("little-migration-costs-species")), but among predators and prey the rate that we had fixed shows no clear cost; their dip lies at slower migration. The cost needs the species to respond to each other: if each feels the others only as they are at the ODE's equilibrium, the same migration helps. Isolated patches even keep species that the ODE excludes. At the highest $Gamma$ those make up #found("losers isolated") of the pool, against #found("losers linked") with a little migration and #found("losers whole") in the whole habitat. Among predators and prey, isolated patches keep fewer species than the whole habitat. Where effects are alike they keep more, but in the smaller habitat our runs cannot show it (#judged("correlation-decides-division")).

#shown("fig01")
*Rescue needs tiny patches, or fast migration.* Where a patch holds only #value("patches.volumes.0") individuals of a lone species, isolated patches all die, and fast migration keeps the region alive (#judged("migration-rescues-tiny-patches")). #result("migration-rescues-tiny-patches") That is the regime of Garcia Lorenzana, Altieri and Biroli (2024), in which noise would end an isolated population, and so the two findings do not conflict. Neither is wholly new. Economo and Keitt (2008) find that spatial structure raises the regional diversity of neutral communities, and Haegeman and Loreau (2014) that diversity need not be humped in dispersal. We add where the dip lies for random interactions, and how $Gamma$ sets its two sides. All of this is a transient: without immigration every species dies out in the end.

#shown("fig02")
*The hump of Tejo et al. survives whole individuals* (Synthesis 2a; #judged("hump-survives")), and it vanishes if the refuge cannot be drained. *Their coexistence in Dispersal 10 needs a large habitat* (that it holds at every size is #judged("coexistence-survives")). There, batches of migrants let species 1 recover from any rarity, but individuals cannot become arbitrarily rare. At the later horizon, both species remain in #found("both, in a small habitat") of the runs in the smaller habitat. In the larger they remain in #found("both, in batches"), and in #found("both, singly") if the migrants move singly.

== Assembly under drift
#shown("fig03")
Capitán and Cuesta remove a species when it falls below a density $n_c$, and say that this mimics drift. We ran their end states as individuals, with the resource counted too, and with no invasions.

*Drift erodes the base* (Synthesis 3; #judged("drift-erodes-the-base")). #result("drift-erodes-the-base") The levels have similar densities, but a basal individual is replaced far more often. If the others are given as many births and deaths, in the same ODE, the top goes too. That predation can change a time to extinction without changing the population's size is known for one species (Palamara et al. 2012).

*No threshold does the same* (#judged("threshold-mimics-drift")). A higher threshold thins every level, and soon removes the top one. #result("threshold-mimics-drift") The threshold is a fair rule for assembly, but it does not describe drift in a tall web. We did not test drift and continuing invasion together.

== A theory of extinction by noise
#shown("fig04")
Larroya and Galla leave open what sets a species' chance of loss. Capitán, Cuenda and Alonso hold the other species at their mean, which leaves one birth–death chain, as McKane, Alonso and Solé (2000) had done. In a random community, a species with the abundance $x$ in the ODE then has the rates
$ "births:" b n, quad quad "deaths:" (b - u x + u n slash V) n, quad quad b = 1 + (N - 1) M chevron.l max(alpha, 0) chevron.r. $
The plain chain has $u = 1$. With _feedback_, $u = 1 - Gamma sigma^2 chi$ allows for the others' response to the species itself. $M$ and the susceptibility $chi$ come from the noise paper's theory, so nothing is fitted. We solve the master equation from $n = V$.

*It predicts how many are lost* (Synthesis 4; #judged("chain-predicts-how-many")). #result("chain-predicts-how-many") Among predators and prey in Noise 8, the plain chain overstates that share by #found("plain excess"), and the one with feedback by #found("feedback excess"). *It does not predict which* (#judged("chain-predicts-which")): its curve is too steep. At the highest $sigma^2$ it overstates the chance of loss by #found("rare excess") for $x$ from #found("rare class"), and understates it by #found("common excess") for $x$ from #found("common class"). The chain omits the others' fluctuations, their losses, and the differences in $b$ between species. We have not separated those.

== Uneven competitors, mutualists and the instability
#shown("fig05")
We drew each overlap of the cascade model uniformly within $rho (1 plus.minus #value("uneven.kinds.uneven.spread"))$, and followed each community along $rho$, with immigration.

*The cascade survives* (Synthesis 5; #judged("cascade-survives-unevenness")). Its first threshold comes a little earlier, and among three species perhaps by more than we had allowed (#judged("drift-sets-the-first-threshold")). In the larger community it lies at #found("first threshold"), where the ODE needs #found("first threshold without drift"). This is a small habitat, with $K = #value("uneven.rates.capacity")$. Kessler and Shnerb (2014) map the phases that stronger random competition brings to such an island.

*Mutualists cost species in the larger community,* with two pairs, but not visibly in the smaller, with one (#judged("mutualists-cost-species")). We let pairs of species help each other, and left one species without a partner. Against pairs that ignore each other, the effect is small. #result("mutualists-cost-species") Gracia-Lázaro et al. (2017) find that mutualism among competitors helps some and harms others.

#shown("fig06")
*Past the instability, noise matters less* (Synthesis 6; #judged("gap-narrows-past-instability")). The ODE itself then loses most species. #result("gap-narrows-past-instability") We count survivors only, and only at $Gamma = 0$. For symmetric interactions, Altieri et al. (2021) describe the many equilibria of this phase under noise.
