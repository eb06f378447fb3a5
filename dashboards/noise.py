"""The page of the `noise` study."""

from functools import partial
from typing import Any

import holoviews as hv
import numpy as np
import pandas as pd

from dashboards import results
from dashboards.layout import nearest, readout, row, section, slider
from dashboards.plots import HOVER, card, line, marker, means
from dashboards.study import study_page
from paper.inputs import parameter
from paper.noise.measures import extinction_curve, histograms
from paper.palette import BLACK, BLUE, GREEN, RED, SKY

VARIANCE = ("variance", "variance of interactions, σ²")
SURVIVAL, ABUNDANCE = "share of species surviving, φ", "mean abundance, M"


def page() -> list[Any]:
    sweep, extinction = results.table("noise/sweep"), results.table("noise/extinction")
    correlation = slider("correlation", "Correlation Γ", sweep.correlation, 0)
    variance = slider("variance", "Variance σ²", sweep.variance, 1)
    both = [correlation, variance]
    spread = slider("spread", "Variance σ²", results.table("noise/abundances").variance)
    risk_controls = [
        slider("risk_correlation", "Correlation Γ", extinction.correlation, 0),
        slider("risk_variance", "Variance σ²", extinction.variance, 1),
    ]
    return study_page(
        "noise",
        section("Theory and simulation", "Γ = −1 makes every pair a predator and its prey."),
        row(*both),
        readout(partial(_readout, sweep), *both),
        row(
            card(
                "Survivors",
                "The theory follows the ODE, and noise removes further species at every variance.",
                "noise/sweep",
                partial(_against_variance, "survival", SURVIVAL),
                both,
            ),
            card(
                "Mean abundance",
                "Noise takes the rare species, so the mean abundance changes far less.",
                "noise/sweep",
                partial(_against_variance, "abundance", ABUNDANCE),
                both,
            ),
            card(
                "Phase diagram",
                "Left of the line abundances stay finite. The point is the chosen community.",
                "noise/theory",
                _phases,
                both,
            ),
            card(
                "Relative fluctuations",
                "They fall with the variance, except among pure predator–prey pairs.",
                "noise/sweep",
                _fluctuations,
                both,
            ),
        ),
        section("Which species are lost"),
        row(*risk_controls),
        row(
            card(
                "Chance of extinction",
                "Species that are rare in the ODE are nearly certain to be lost.",
                "noise/extinction",
                _extinction,
                risk_controls,
                xlim=(-0.05, 2),
            ),
            card(
                "Survivors over time",
                "The ODE levels off, while noise goes on removing species.",
                "noise/decay",
                _decay,
            ),
        ),
        section("Abundance distribution"),
        row(spread),
        card(
            "Survivors by abundance",
            "Noise empties the lowest classes and leaves the rest much as the theory has them.",
            "noise/abundances",
            _distribution,
            [spread],
        ),
    )


def _series(sweep: pd.DataFrame, correlation: float) -> pd.DataFrame:
    return sweep[(sweep.correlation == correlation) & (sweep.horizon == sweep.horizon.min())]


def _readout(sweep: pd.DataFrame, correlation: float, variance: float) -> str:
    series = _series(sweep, correlation)
    runs = series[series.variance == nearest(series.variance.unique(), variance)]
    return (
        f"Nearest computed point: Γ = {correlation:g}, σ² = {runs.variance.iloc[0]:g}. "
        f"φ is {runs.survival_theory.mean():.3f} in theory, {runs.survival_ode.mean():.3f} in the "
        f"ODE and {runs.survival_noise.mean():.3f} with noise. "
        f"{runs.diverged.sum()} of {len(runs)} runs diverged."
    )


def _against_variance(
    name: str, label: str, sweep: pd.DataFrame, correlation: float, variance: float
) -> hv.Overlay:
    runs, theory = _series(sweep, correlation), results.table("noise/theory")
    theory = theory[(theory.correlation == correlation) & (theory.variance <= sweep.variance.max())]
    return (
        line(theory, VARIANCE, (name, label), "theory", BLACK)
        * means(runs, VARIANCE, (f"{name}_ode", label), "ODE", GREEN)
        * means(runs, VARIANCE, (f"{name}_noise", label), "with noise", BLUE)
        * marker(variance)
    )


def _fluctuations(sweep: pd.DataFrame, correlation: float, variance: float) -> hv.Overlay:
    column = ("relative_fluctuation", "relative fluctuations, h²")
    return means(_series(sweep, correlation), VARIANCE, column, "with noise", BLUE) * marker(
        variance
    )


def _phases(theory: pd.DataFrame, correlation: float, variance: float) -> hv.Overlay:
    boundary, mean = theory[theory.correlation == correlation], ("critical_mean", "mean μ")
    here, end = parameter(theory, "noise.community.mean"), boundary.iloc[-1]
    ceiling = pd.DataFrame(
        {"critical_mean": [here - 1, end.critical_mean], "variance": end.variance}
    )
    ceiling = ceiling if end.variance >= end.critical_variance else ceiling[:0]
    point = hv.Scatter([(here, variance)], [mean], [VARIANCE], label="chosen")
    return (
        line(boundary, mean, VARIANCE, "abundance diverges", BLACK)
        * line(ceiling, mean, VARIANCE, "linear instability", RED, line_dash="dashed")
        * point.opts(color=BLUE, size=10, framewise=True, **HOVER)
    )


def _extinction(extinction: pd.DataFrame, correlation: float, variance: float) -> hv.Overlay:
    chosen = extinction[(extinction.correlation == correlation) & (extinction.variance == variance)]
    x, y = ("abundance", "deterministic abundance"), ("probability", "probability of extinction")
    dots = hv.Scatter(
        (chosen.deterministic, chosen.extinct / chosen.runs), [x], [y], label="species"
    )
    mean = line(extinction_curve(chosen, 0.1), x, y, "mean", RED)
    return dots.opts(color=SKY, alpha=0.5, size=4) * mean


def _decay(decay: pd.DataFrame) -> hv.Overlay:
    mean = decay.groupby("time")[["survival_ode", "survival_noise"]].mean().reset_index()
    ode = line(mean, "time", ("survival_ode", SURVIVAL), "ODE", GREEN)
    return ode * line(mean, "time", ("survival_noise", SURVIVAL), "with noise", BLUE)


def _distribution(abundances: pd.DataFrame, variance: float) -> hv.Overlay:
    theory, volume = results.table("noise/distribution"), parameter(abundances, "noise.volume")
    theory = theory[theory.variance == variance]
    first = abundances.horizon == abundances.horizon.min()
    runs = abundances[first & (abundances.variance == variance)]
    edges = (np.arange(0, theory.abundance.max() * volume, np.ceil(volume / 7)) + 0.5) / volume
    y = ("density", "frequency density")
    bars = [
        hv.Histogram(
            (edges, histograms(runs, model, edges).mean(axis=0) / np.diff(edges)),
            kdims=["abundance"],
            vdims=[y],
            label=label,
        ).opts(color=colour, alpha=0.5, line_color=None, framewise=True, **HOVER)
        for model, label, colour in [
            ("deterministic", "ODE", GREEN),
            ("stochastic", "with noise", BLUE),
        ]
    ]
    return hv.Overlay(bars) * line(theory, "abundance", y, "theory", BLACK)
