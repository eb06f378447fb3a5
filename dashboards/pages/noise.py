"""The page of the `noise` study."""

import numpy as np
import pandas as pd

from dashboards.parts.controls import Control, slider
from dashboards.studies import results
from dashboards.studies.views import View, card
from gause.charts.layers import Axes, Layer, bars, dots, level, line, means, upright
from paper.grids import nearest
from paper.inputs import parameter
from paper.noise.common import at_first_horizon, predictable
from paper.noise.measures import extinction_curve, histograms
from paper.palette import BLACK, BLUE, GREEN, RED, SKY

_VARIANCE = "variance of interactions, σ²"
_SURVIVAL = "share of species surviving, φ"


def _controls(table: str, prefix: str = "") -> list[Control]:
    rows = results.table(table)
    return [
        slider(f"{prefix}correlation", "Correlation Γ", rows.correlation.unique(), 0),
        slider(f"{prefix}variance", "Variance σ²", rows.variance.unique(), 1),
    ]


def _survivors() -> View:
    both = _controls("noise/sweep")
    return View(
        "Theory and simulation",
        [_survival.following(*both), _each_survival.following(*both)],
        "The gap between green and blue is what chance removes. Lower Γ to −1, where every pair "
        "is a predator and its prey.",
        _readout,
    )


def _stability() -> View:
    both = _controls("noise/sweep")
    cards = [_mean_abundance, _each_abundance, _phases, _fluctuations]
    cards = [each.following(*both) for each in cards]
    return View("Abundance and stability", cards, readout=_of_stability)


def _losses() -> View:
    both = _controls("noise/extinction", "risk_")
    cards = [_extinction.following(*both), _decay]
    return View("Which species are lost", cards, readout=_of_losses)


def _abundances() -> View:
    spread = slider("spread", "Variance σ²", results.table("noise/abundances").variance.unique())
    return View("Abundance distribution", [_distribution.following(spread)], readout=_of_abundances)


def _linear_noise() -> View:
    covered = predictable(results.table("noise/fluctuations")).correlation.unique()
    correlation = slider("theory_correlation", "Correlation Γ", covered, 0)
    return View(
        "Beyond the paper: a theory of the fluctuations",
        [_predictions.following(correlation), _ratios.following(correlation)],
        "The linear-noise approximation predicts them from the matrix and the survivors alone.",
        _of_linear_noise,
    )


VIEWS = (_survivors, _stability, _losses, _abundances, _linear_noise)
_BASES = [("noise", "theory on the run's survivors", RED), ("ode", "on the ODE's survivors", GREEN)]


def _series(sweep: pd.DataFrame, correlation: float) -> pd.DataFrame:
    return sweep[(sweep.correlation == correlation) & (sweep.horizon == sweep.horizon.min())]


def _nearest(sweep: pd.DataFrame, correlation: float, variance: float) -> pd.DataFrame:
    return nearest(_series(sweep, correlation), "variance", variance)


def _point(runs: pd.DataFrame, correlation: float, variance: float) -> str:
    """Where the chosen community lies, and which runs stand for it."""
    theory = results.table("noise/theory")
    critical = theory.critical_variance[theory.correlation == correlation].min()
    phase = f"σ² = {variance:g} is in the stable phase."
    if variance >= critical:
        phase = (
            f"σ² = {variance:g} is past the instability, which for this Γ sets in at "
            f"{critical:.3g}: the theory ends there."
        )
    return f"{phase} Nearest computed point: Γ = {correlation:g}, σ² = {runs.variance.iloc[0]:g}."


def _readout(correlation: float, variance: float) -> str:
    runs = _nearest(results.table("noise/sweep"), correlation, variance)
    return (
        f"{_point(runs, correlation, variance)} "
        f"φ is {runs.survival_theory.mean():.3f} in theory, {runs.survival_ode.mean():.3f} in the "
        f"ODE and {runs.survival_noise.mean():.3f} with noise. "
        f"{runs.diverged.sum()} of {len(runs)} runs diverged."
    )


def _of_stability(correlation: float, variance: float) -> str:
    runs = _nearest(results.table("noise/sweep"), correlation, variance)
    return (
        f"{_point(runs, correlation, variance)} The mean abundance is "
        f"{runs.abundance_ode.mean():.3f} in the ODE and {runs.abundance_noise.mean():.3f} with "
        f"noise, whose relative fluctuations are {runs.relative_fluctuation.mean():.3g}."
    )


def _at(extinction: pd.DataFrame, correlation: float, variance: float) -> pd.DataFrame:
    return extinction[(extinction.correlation == correlation) & (extinction.variance == variance)]


def _of_losses(correlation: float, variance: float) -> str:
    species = _at(results.table("noise/extinction"), correlation, variance)
    chance = species.extinct / species.runs
    rare, common = species.deterministic.between(0.01, 0.2), species.deterministic > 0.5
    return (
        f"At Γ = {correlation:g} and σ² = {variance:g}, a species with an abundance of 0.01 to 0.2 "
        f"in the ODE is lost in {chance[rare].mean():.0%} of the runs, and one above 0.5 in "
        f"{chance[common].mean():.1%}."
    )


def _of_abundances(variance: float) -> str:
    abundances = results.table("noise/abundances")
    runs = at_first_horizon(abundances[abundances.variance == variance])
    ode, noise = (
        runs[model].between(0.01, 0.2).mean() for model in ("deterministic", "stochastic")
    )
    return (
        f"At σ² = {variance:g}, {ode:.1%} of the species have an abundance of 0.01 to 0.2 in the "
        f"ODE, and {noise:.1%} with noise."
    )


def _of_linear_noise(correlation: float) -> str:
    fluctuations = results.table("noise/fluctuations")
    runs = predictable(fluctuations[fluctuations.correlation == correlation])
    return (
        f"At Γ = {correlation:g}, the measured fluctuations are on average "
        f"{runs.ratio_on_noise.mean():.2f} times those predicted on each run's survivors, and "
        f"{runs.ratio_on_ode.mean():.2f} times those on the ODE's."
    )


@card("Survivors", "noise/sweep", Axes(_VARIANCE, _SURVIVAL))
def _survival(sweep: pd.DataFrame, correlation: float, variance: float) -> list[Layer]:
    """The theory follows the ODE, and noise removes further species at every variance."""
    return _against_variance("survival", sweep, correlation, variance)


@card("Mean abundance", "noise/sweep", Axes(_VARIANCE, "mean abundance, M"))
def _mean_abundance(sweep: pd.DataFrame, correlation: float, variance: float) -> list[Layer]:
    """Noise takes the rare species, so the mean abundance changes far less."""
    return _against_variance("abundance", sweep, correlation, variance)


@card("Each community", "noise/sweep", Axes("φ in the ODE", "φ with noise"))
def _each_survival(sweep: pd.DataFrame, correlation: float, variance: float) -> list[Layer]:
    """One dot for each random matrix at this variance. Below the line, chance has cost species."""
    return _against_the_ode("survival", _nearest(sweep, correlation, variance))


@card("Each community's abundance", "noise/sweep", Axes("M in the ODE", "M with noise"))
def _each_abundance(sweep: pd.DataFrame, correlation: float, variance: float) -> list[Layer]:
    """One dot for each random matrix at this variance. On the line, chance has changed nothing."""
    return _against_the_ode("abundance", _nearest(sweep, correlation, variance))


def _against_the_ode(name: str, runs: pd.DataFrame) -> list[Layer]:
    both = runs[[f"{name}_ode", f"{name}_noise"]]
    ends = [0.97 * both.min(axis=None), 1.03 * both.max(axis=None)]
    return [
        line(ends, ends, "equal", BLACK, line_dash="dotted"),
        dots(both.iloc[:, 0], both.iloc[:, 1], "community", BLUE, alpha=0.6),
    ]


def _against_variance(
    name: str, sweep: pd.DataFrame, correlation: float, variance: float
) -> list[Layer]:
    runs, theory = _series(sweep, correlation), results.table("noise/theory")
    theory = theory[(theory.correlation == correlation) & (theory.variance <= sweep.variance.max())]
    return [
        line(theory.variance, theory[name], "theory", BLACK),
        *means(runs.variance, runs[f"{name}_ode"], "ODE", GREEN),
        *means(runs.variance, runs[f"{name}_noise"], "with noise", BLUE),
        upright(variance),
    ]


@card("Relative fluctuations", "noise/sweep", Axes(_VARIANCE, "relative fluctuations, h²"))
def _fluctuations(sweep: pd.DataFrame, correlation: float, variance: float) -> list[Layer]:
    """They fall with the variance, except among pure predator–prey pairs."""
    runs = _series(sweep, correlation)
    return [*means(runs.variance, runs.relative_fluctuation, "with noise", BLUE), upright(variance)]


@card("Phase diagram", "noise/theory", Axes("mean of interactions, μ", _VARIANCE))
def _phases(theory: pd.DataFrame, correlation: float, variance: float) -> list[Layer]:
    """Left of the line abundances stay finite. The point is the chosen community."""
    boundary = theory[theory.correlation == correlation]
    here, end = parameter(theory, "noise.community.mean"), boundary.iloc[-1]
    ceiling = end.variance if end.variance >= end.critical_variance else np.nan
    unstable = [here - 1, end.critical_mean], [ceiling, ceiling]
    return [
        line(boundary.critical_mean, boundary.variance, "abundance diverges", BLACK),
        line(*unstable, "linear instability", RED, line_dash="dashed"),
        dots([here], [variance], "chosen", BLUE, size=10),
    ]


@card(
    "Chance of extinction",
    "noise/extinction",
    Axes("deterministic abundance", "probability of extinction", x_range=(-0.05, 2)),
)
def _extinction(extinction: pd.DataFrame, correlation: float, variance: float) -> list[Layer]:
    """Species that are rare in the ODE are nearly certain to be lost."""
    chosen = _at(extinction, correlation, variance)
    curve = extinction_curve(chosen, 0.1)
    return [
        dots(chosen.deterministic, chosen.extinct / chosen.runs, "species", SKY, alpha=0.5, size=4),
        line(curve.abundance, curve.probability, "mean", RED),
    ]


@card("Survivors over time", "noise/decay", Axes("time", _SURVIVAL))
def _decay(decay: pd.DataFrame) -> list[Layer]:
    """The ODE levels off, while noise goes on removing species."""
    mean = decay.groupby("time")[["survival_ode", "survival_noise"]].mean()
    return [
        line(mean.index, mean.survival_ode, "ODE", GREEN),
        line(mean.index, mean.survival_noise, "with noise", BLUE),
    ]


@card("Survivors by abundance", "noise/abundances", Axes("abundance", "frequency density"))
def _distribution(abundances: pd.DataFrame, variance: float) -> list[Layer]:
    """Noise empties the lowest classes and leaves the rest much as the theory has them."""
    theory, volume = results.table("noise/distribution"), parameter(abundances, "noise.volume")
    theory = theory[theory.variance == variance]
    runs = at_first_horizon(abundances[abundances.variance == variance])
    edges = (np.arange(0, theory.abundance.max() * volume, np.ceil(volume / 7)) + 0.5) / volume
    models = [("deterministic", "ODE", GREEN), ("stochastic", "with noise", BLUE)]
    layers = [
        bars(edges, histograms(runs, model, edges).mean(axis=0) / np.diff(edges), label, colour)
        for model, label, colour in models
    ]
    return [*layers, line(theory.abundance, theory.density, "theory", BLACK)]


@card("Measured and predicted", "noise/fluctuations", Axes(_VARIANCE, "absolute fluctuations, h²"))
def _predictions(fluctuations: pd.DataFrame, correlation: float) -> list[Layer]:
    """The theory needs a set of survivors. Those of the ODE take no simulation, but those of each
    run fit better.
    """
    runs = predictable(fluctuations[fluctuations.correlation == correlation])
    mean = runs.groupby("variance").mean()
    theories = [line(mean.index, mean[f"absolute_on_{basis}"], *look) for basis, *look in _BASES]
    return [*means(runs.variance, runs.absolute_fluctuation, "measured", BLUE), *theories]


@card("Their ratio", "noise/fluctuations", Axes(_VARIANCE, "measured / predicted"))
def _ratios(fluctuations: pd.DataFrame, correlation: float) -> list[Layer]:
    """A perfect theory would give 1. Both allow for the finite time of observation."""
    runs, layers = predictable(fluctuations[fluctuations.correlation == correlation]), [level(1)]
    for basis, label, colour in _BASES:
        layers += means(runs.variance, runs[f"ratio_on_{basis}"], label, colour)
    return layers
