#import "/paper/report/parts.typ": *

#let given(key) = parameter("dispersal." + key)
#let found(name) = finding("dispersal/" + name)
#let judged(id) = verdict("dispersal-" + id)
#let result(id) = ours("dispersal-" + id)
// There is more figure than text here, so floats would fall pages behind.
#let shown = exhibit.with("dispersal", side: none)

== The question

A poor competitor can survive by being a good coloniser. Most models of this _competition–colonisation trade-off_ let migrants trickle steadily between patches, but seeds, larvae and rafts of weed often arrive in batches, at unpredictable times. Tejo and colleagues ask what becomes of the trade-off when dispersal comes in random jumps, and how it depends on the number of patches and of _refuges_, which the stronger competitor cannot reach. They also ask whether dispersal can overturn a _priority effect_, in which whoever holds a patch first keeps it.

== The model

#shown("fig01", side: bottom)

In the paper's model, two species compete within each patch of a landscape (Dispersal 1). Between jumps,
$ (dif X_(i j)) / (dif t) = r_j X_(i j) (1 - X_(i j) / K_j) + lambda_(j k) X_(i j) X_(i k), $
where $k$ is the other species. Each species leaves each patch $s$ at random (Poisson) times, and every patch $i$ then gains $epsilon_(i s) X_(s j)$ at once.

#symbols(
  $X_(i j)$, [biomass of species $j$ in patch $i$],
  $r_j, K_j$, [growth rate and carrying capacity],
  $lambda_(j k)$, [effect of species $k$ on $j$; negative],
  $b_j$, [jumps of species $j$ per patch and unit time],
  $epsilon_(i s)$, [connectivity: share of patch $s$ that a jump brings to $i$],
  $epsilon$, [size of a jump: the share that leaves, $-epsilon_(s s)$],
  $I$, [number of patches],
  $a$, [Allee threshold, below which a population shrinks],
)

An _Allee effect_ multiplies the first term by $X_(i j) - a$. The _mean field_, the paper's deterministic model, replaces the jumps by their steady average flow. A _Lyapunov exponent_ is the long-run slope of $ln X$: zero if a population persists, and negative if it dwindles exponentially.

We draw the jumps at their exact times. The text gives no horizon except for Dispersal 5 and 6, and no start for Dispersal 7 and 9, so those are ours. In Dispersal 7 nothing enters a refuge, and what heads for one is lost. In Dispersal 9, to win is to end with more biomass.

== Results

*The model is well posed.* Runs cannot test a proof, but ours agree with the paper's two propositions: the jumps and the start fix one solution (#judged("unique-solution")), which among competitors stays bounded and positive (#judged("bounded-and-positive")). Strong mutualists explode at the time that the paper gives (#judged("mutualists-explode")).

#shown("fig02")
#shown("fig03")

*Some dispersal helps, and more ruins.* Species 1 wins wherever the two meet, but species 2 has a refuge from which it feeds the contested patch. Too few jumps bring too little, and too many drain the refuge faster than it regrows (Dispersal 2 and 3). #result("tradeoff-peak") That is as printed (#judged("tradeoff-peak")), and the curve is concave (#judged("tradeoff-concave")). #result("stronger-competition")

#shown("fig04")

The exponents tell the fates apart, as the paper proposes (Dispersal 4; #judged("lyapunov-exponents")). #result("lyapunov-exponents") The paper's sufficient condition for a negative exponent holds in the refuge (#judged("drift-condition")), and there a negative exponent means extinction (#judged("extinction-and-exponent")).

#shown("fig05")
#shown("fig06")

*With an Allee effect, the mean describes no run.* A population that chance pushes below its threshold does not return, so runs with the same rates end in different ways (Dispersal 5). Their extinction times are skewed to the right (#judged("skewed-extinction-times")). For the printed shares of survivors, the paper's caption points to the rates of Dispersal 3, at which every run ends alike. Between those rates the shares change steeply, and that of species 1 also turns on how much of its rival is there at the start (Dispersal 6). The printed pair is within reach, but a setting picked to meet it would test nothing.

#shown("fig07")

*The landscape sets the height of the hump.* On random landscapes an intermediate rate is still best (Dispersal 7; #judged("landscape-hump")). One refuge is spread more thinly over more patches (#judged("more-patches")). #result("more-patches") More refuges support more of the weaker competitor (#judged("more-refuges")).

#shown("fig08")
#shown("fig09")

*Dispersal can overturn a priority effect.* When each species harms the other more than itself, neither can invade a patch that the other holds (Dispersal 8; #judged("four-outcomes")). If each then colonises an empty patch from its own source, the more frequent disperser usually takes it (Dispersal 9). If both start everywhere in equal numbers, dispersing mostly costs a species its sources. As the start is not given, the claim is #judged("faster-disperser-wins").

#shown("fig10")
#shown("fig11")

In Dispersal 10 and 11 each species holds one of two patches, and only species 2 disperses. With very rare jumps the residents hold for a long time. More jumps hand both patches to species 2 (#judged("disperser-takes-over")). With more still, and species 1 confined to its own patch, the two coexist there (#judged("coexistence")). #result("coexistence")

== What differs, and what stays open

#departures("dispersal")

The mean field is the expected rate of change from a given state, but not always the expected course. The two models still give a similar trade-off, which is all that the authors need (#judged("mean-field-resembles")). That species 1 eventually loses even to very rare jumps is our addition: several jumps in quick succession can flip a patch, and a species that never disperses cannot win it back.

== Past the paper

#shown("beyond01")

*When does a refuge last?* Each jump multiplies it by $1 - epsilon$, so it grows when rare at exactly $r + b ln(1 - epsilon)$, which is less than the mean field's $r - b epsilon$. With the paper's rates it is lost from $b_2$ = #found("persistence-exact")\; simulation gives #found("persistence-simulated"), and the mean field #found("persistence-mean-field") (Dispersal A1). Environmental noise of strength $sigma$, which the paper leaves for later, costs a further $sigma^2 slash 2$.

#shown("beyond02")

*When do lumps make or break mutual invasion?* The paper varies how often jumps come, which also changes how much moves. To isolate lumpiness we fix the mean flow $epsilon b_2$, and trade many small jumps for a few large ones. We ask for _mutual invasion_, the usual test of coexistence: each species can grow when rare while the other is established. We compute both exponents from the exact solution between jumps, which agrees with the full simulation along the same jumps, and with the mean field as jumps become small.

Lumps are bad for the disperser, and so cut both ways (Dispersal A2). Where it is the weaker competitor and relies on a refuge, they break a mutual invasion that a steady flow would allow, in #found("refuge-broken") of the #found("refuge-cells") cells of our map. At a flow of #found("flow"), near its best, it is lost once a jump carries more than #found("breaking-size") of the refuge. Where it is a resident that keeps a rival out, they let the rival in, and so make mutual invasion, in #found("exchange-made") cells. At the flow of the last case of Dispersal 10, species 1 can invade once the size exceeds #found("making-size"), while its exponent in the mean field is #found("invasion-mean-field"). The jumps thus make it. A steady flow can still keep both species if they start established, and in Dispersal 10a the mean field ends with biomasses of #found("steady-coexistence").
