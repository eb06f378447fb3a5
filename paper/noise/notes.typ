#import "/paper/report/parts.typ": *
#let value(key) = parameter("noise." + key)
#let found(name) = finding("noise/" + name)

== The question
Much of the theory of species-rich communities treats abundance as a continuous quantity, so that a species persists however rare it is. Real populations consist of individuals, and a run of bad luck can remove the last one. Larroya and Galla ask which species this _demographic noise_ takes from a community with random interactions, and which kinds of community suffer most.

== The model
The model and its theory are the paper's. In a habitat of volume $V$, the $n_i$ individuals of species $i$ are born and die at the rates
$ "births:" n_i (1 + sum_(alpha_(i j) > 0) alpha_(i j) n_j / V), quad quad "deaths:" n_i (n_i / V + sum_(alpha_(i j) < 0) abs(alpha_(i j)) n_j / V). $
In a large habitat the abundances $x_i = n_i slash V$ follow the Lotka–Volterra equations, $dot(x)_i = x_i (1 - x_i + sum_(j != i) alpha_(i j) x_j)$, which we call the deterministic model, or the ODE. The matrix of interactions is drawn once, from a Gaussian distribution, and then stays fixed.

#symbols(
  $N$, [number of species],
  $V$, [individuals of a species that lives alone],
  $alpha_(i j)$, [effect of species $j$ on species $i$],
  $mu$, [$N$ times the mean of the $alpha_(i j)$],
  $sigma^2$, [$N$ times their variance: the complexity],
  $Gamma$, [correlation of $alpha_(i j)$ with $alpha_(j i)$],
  $phi$, [share of species that survive],
  $M$, [mean abundance, counting the extinct],
  $h^2_"abs"$, [variance of an abundance in time, averaged over species],
  $h^2_"rel"$, [the same, over the mean square abundance],
  $delta x$, [mean distance between a survivor's abundances in the two models],
  $x_c$, [abundance below which the two models' distributions mostly differ],
)

#exhibit("noise", "fig01", side: bottom)
At $Gamma = 1$ the two species of a pair affect each other equally. At $Gamma = -1$ one gains what the other loses, apart from the mean, and the paper calls them predator and prey. For many species, theory gives $phi$ and $M$ without noise, and the complexity at which the equilibrium loses its stability (Noise 1). The study stays on the stable side.

*Our choices.* Every species starts at abundance #value("community.initial"), and both models run on the same matrices. A species survives in the ODE if it is above #value("threshold"), the threshold of the paper's eq. 10. The _horizon_ is the time at which we measure: $t = #value("averages.horizons.0")$, as in the paper. Most values of $Gamma$ and $sigma^2$ are ours, and one sweep over them serves Noise 4, 5, 6 and 10.

Near the instability a finite community can grow without bound. We stop such a run and count it: #found("sweep diverged") in the sweep, and at most #found("most diverged") at any point. Means describe the communities that stay finite, and the test of the fall in $phi$ allows for any outcome of the others. As a control, we put the ODE in the place of each noisy run, and count it in whole individuals.

== Results
#exhibit("noise", "fig02")
#exhibit("noise", "fig03")
*Noise removes species, and does not stop.* Abundances wander around their deterministic values, and now and then a rare species touches zero (Noise 2). The variance of this wandering is inversely proportional to the volume (#verdict("noise-variance-scales-inversely")). The share of survivors keeps sinking (Noise 3). So does the ODE's, slowly, as declining species cross the threshold, but on #value("late_losses.runs") further matrices the fall with noise is the greater (#verdict("noise-survival-keeps-decaying")). Species that the ODE loses are lost with noise too (#verdict("noise-doomed-species-die-too")).

#exhibit("noise", "fig04")
*Complexity makes fluctuations larger, yet less important.* When $Gamma > -1$, absolute fluctuations grow with $sigma^2$ (Noise 4; #verdict("noise-absolute-fluctuations-grow")), most steeply near the instability (#verdict("noise-absolute-fluctuations-steepen")). The survivors' abundances grow faster still, so relative fluctuations shrink (#verdict("noise-relative-fluctuations-fall")). That relief weakens as $Gamma$ falls (#verdict("noise-relative-fall-weakens")), and among pure predator–prey pairs it turns into a mild rise (#verdict("noise-relative-fluctuations-rise-mildly")).

#exhibit("noise", "fig05")
#exhibit("noise", "fig06")
*Predators and prey lose the most.* Noise lowers both the share of survivors (Noise 5; #verdict("noise-lowers-survival")) and the mean abundance (#verdict("noise-lowers-abundance")). The _gap_ between the two models' shares is next to nothing when all species are alike (Noise 6; #verdict("noise-no-gap-without-variance")). It opens as complexity makes some of them rare, and for $Gamma > -1$ it then narrows again (#verdict("noise-gap-rises-then-falls")). At $Gamma = -1$ it goes on growing, though slowly (#verdict("noise-gap-keeps-rising")). It is wider the lower $Gamma$ is (#verdict("noise-gap-widens-with-antagonism")), and reaches #found("antagonistic gap") of all species at the end of our sweep for $Gamma = -1$. The same pattern appears when we split the ODE into births and deaths in two other ways (#verdict("noise-other-rates")).

#exhibit("noise", "fig07")
#exhibit("noise", "fig08")
*The victims are the rare.* Noise empties the lowest classes of abundance (Noise 7; #verdict("noise-histograms-differ-at-low-abundance")), and a species' deterministic abundance foretells its risk (Noise 8; #verdict("noise-rare-species-at-risk")). #ours("noise-rare-species-at-risk") With complexity the damage reaches further up: $x_c$ grows under each of our definitions (#verdict("noise-critical-abundance-grows")), and abundant species come to be at risk, though less so at negative $Gamma$ (#verdict("noise-abundant-species-at-risk")).

#exhibit("noise", "fig09")
#exhibit("noise", "fig10")
*The survivors shift too.* Far from the instability, the ODE predicts each survivor's mean abundance well. Closer to it the points scatter (Noise 9), and the distance $delta x$ grows (Noise 10; #verdict("noise-dispersion-grows")), faster at positive $Gamma$ (#verdict("noise-dispersion-grows-faster-with-correlation")). Counting the extinct species as well changes neither trend (#verdict("noise-dispersion-of-all-species")).

== What stays open
#departures("noise")

Both doubts concern the fluctuations at $Gamma = -1$. No instability ends that sweep, and the paper's text gives no range for it. After a first step up the curve is flat at the paper's horizon, and at twice that horizon it falls. The findings on extinctions are the same at both.

The theory is for infinitely many species. With #value("community.species"), it misses the ODE's mean $phi$ by up to #found("theory miss") at the first horizon, and #found("later theory miss") at the later one. The paper claims no particular accuracy, and our gaps use the ODE itself.

== Past the paper
#exhibit("noise", "beyond01")
The authors suggest the _linear-noise approximation_ as future work. It treats fluctuations as small Gaussian departures from an equilibrium, here that of the surviving species. With $J$ the Jacobian there, and $D$ the diagonal matrix of birth plus death rates over $V^2$, the covariance $C$ of the abundances solves $J C + C J^top + D = 0$. But the paper measures $h^2$ in a window of length $T = #value("averages.noise_window")$, which misses slow swings. What the window shows is the diagonal of $C - 2 T^(-2) integral_0^T (T - s) e^(J s) C dif s$.

With no fitted parameter, this follows the measured fluctuations (Noise A1). On the species that a run keeps, the measured $h^2_"abs"$ is #found("ratio on noise") times the prediction, over all points. At $sigma^2 = 0$, where no species is near extinction, the ratio is #found("ratio on noise, no variance") with the window and #found("stationary ratio on noise, no variance") without. Elsewhere the theory falls short, most at $Gamma = -1$, and leaving out the window partly hides that. It cannot describe species that die within the window, or whose swings are as large as their abundance.

It also has to be told who survives. On the ODE's survivors the ratio is #found("ratio on ode"), for the theory then counts the fluctuations of rare species that noise has long removed. Linear noise explains how much the survivors fluctuate, but not which species they are.
