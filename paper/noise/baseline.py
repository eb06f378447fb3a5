"""The claims that hold the noisy model against a deterministic one at rest (eq. 5 and Fig 3)."""

from collections.abc import Iterator
from itertools import pairwise

import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, near, negative
from paper.noise.series import by_correlation, finite_runs, largest
from paper.wording import listed, number

_TOLERANCES = {"φ": 0.05, "M": 0.1}


def theory_errors(runs: pd.DataFrame) -> pd.DataFrame:
    """By how much each run's ODE misses the theory: absolutely in φ, and relatively in M."""
    known = runs.dropna(subset="survival_theory")
    return known.assign(
        φ=known.survival_ode - known.survival_theory,
        M=known.abundance_ode / known.abundance_theory - 1,
    )


def theory_matches(choices: Choices, sweep: pd.DataFrame) -> Claim:
    def series(horizon: float) -> Iterator[tuple[str, float, pd.Series]]:
        for name, each in by_correlation(theory_errors(finite_runs(sweep, horizon))).items():
            for symbol, tolerance in _TOLERANCES.items():
                yield f"{symbol}, {name}", tolerance, each.set_index("variance")[symbol]

    def largest_misses(which: str) -> Iterator[Check]:
        for label, tolerance, misses in series(sweep.horizon.agg(which)):
            points = [_size(estimates.mean(each)) for _, each in misses.groupby("variance")]
            miss = largest(points, among=2 * len(means))
            yield near(f"{label}, largest miss", miss, 0, tolerance)

    means = [
        near(label, estimates.mean(misses), 0, tolerance)
        for label, tolerance, misses in series(sweep.horizon.min())
    ]
    readings = choices.across("the time at which the ODE is read", checks=largest_misses)
    worst = []
    for reading in readings:
        in_survival = [check for check in reading.checks if check.label.startswith("φ")]
        miss = max(check.estimate.value for check in in_survival)
        worst.append(f"{number(miss, 2)} at {reading.name}")
    return Claim(
        "theory-matches-ode",
        "Section 3.1, eq. 5, Figs 5 and 7",
        "The theory for many species describes the deterministic model at the simulated size.",
        "“theoretical predictions of the deterministic model”",
        "For each Γ, on average and at every σ², the ODE's φ is within 0.05 of the theory's and "
        "its M within 10%, among the runs that stay finite.",
        means,
        readings=readings,
        ours=f"At worst, the theory misses the share of survivors by {listed(worst)}.",
        matters="It matters little: the theory is for many species, and the tolerances are ours.",
    )


def keeps_decaying(decay: pd.DataFrame, late_losses: pd.DataFrame) -> Claim:
    survival = decay.pivot(index="replicate", columns="time", values="survival_noise")
    times = survival.columns[[len(survival.columns) // 4, len(survival.columns) // 2, -1]]
    falls = [
        negative(f"t = {a:g} to {b:g}", estimates.mean(survival[b] - survival[a]))
        for a, b in pairwise(times)
    ]
    late = late_losses.pivot(index="replicate", columns="time")
    excess = late["survival_noise"] - late["survival_ode"]
    beyond = [
        negative(f"t = {a:g} to {b:g}, less the ODE's", estimates.mean(excess[b] - excess[a]))
        for a, b in pairwise(excess.columns)
    ]
    start, end = excess.columns[-2:]
    return Claim(
        "survival-keeps-decaying",
        "Section 4.1, Fig 3a",
        "With noise, the share of survivors keeps falling after the ODE has settled.",
        "“a mild decay over time”",
        "φ falls from a quarter of the run to its middle, and again from there to its end. On "
        "further matrices, it falls by more than the ODE's φ does on the same ones.",
        falls + beyond,
        ours=f"From t = {start:g} to {end:g}, its change less that in the ODE is "
        f"{number(beyond[-1].estimate, 2)}.",
        matters="It matters little: every finite community dies out in the end.",
    )


def _size(error: Estimate) -> Estimate:
    """The absolute value."""
    upward = error if error.value >= 0 else error * -1
    return Estimate(upward.value, upward.low, max(upward.high, -upward.low))
