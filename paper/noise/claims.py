"""The claims of Larroya & Galla (2023). The paper states them in words and prints no numbers."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Choices, Claim, near, negative, positive
from paper.noise.trends import by_correlation, trends
from paper.verdicts import claims


@claims("sweep", "abundances", "decay", "scaling", "extinction")
def judge(
    choices: Choices,
    sweep: pd.DataFrame,
    abundances: pd.DataFrame,
    decay: pd.DataFrame,
    scaling: pd.DataFrame,
    extinction: pd.DataFrame,
) -> Iterator[Claim]:
    first, last = sweep.horizon.min(), sweep.horizon.max()
    yield _theory(sweep[(sweep.horizon == first) & ~sweep.diverged])
    yield _decay(decay[~decay.diverged])
    yield _scaling(scaling[~scaling.diverged])
    yield from trends(sweep, abundances, first)
    yield _reach(extinction[extinction.runs > 0])
    yield Claim(
        "holds-later",
        "Sections 4.1 and 4.2",
        "The findings are the same at twice the horizon.",
        "no qualitative change",
        f"Every check of the claims on Figs 4 to 7 and 10 also holds at t = {last:g}.",
        [
            replace(check, label=f"{claim.id}: {check.label}")
            for claim in trends(sweep, abundances, last)
            for check in claim.checks
        ],
    )


def _theory(runs: pd.DataFrame) -> Claim:
    checks = []
    for name, each in by_correlation(runs.dropna(subset="survival_theory")).items():
        survival = estimates.mean(each.survival_ode - each.survival_theory)
        abundance = estimates.mean(each.abundance_ode / each.abundance_theory - 1)
        checks += [near(f"φ, {name}", survival, 0, 0.05), near(f"M, {name}", abundance, 0, 0.1)]
    return Claim(
        "theory-matches-ode",
        "Section 3.1, eq. 5",
        "The theory for many species describes the deterministic model at the simulated size.",
        "agreement",
        "For each Γ, averaged over the sweep, the ODE's φ is within 0.05 of the theory's and its "
        "M within 10%.",
        checks,
    )


def _decay(decay: pd.DataFrame) -> Claim:
    survival = decay.pivot(index="replicate", columns="time", values="survival_noise")
    times = survival.columns[[len(survival.columns) // 4, len(survival.columns) // 2, -1]]
    return Claim(
        "survival-keeps-decaying",
        "Section 4.1, Fig 3a",
        "With noise, the share of survivors keeps falling after the ODE has settled.",
        "mild decay",
        "φ falls from a quarter of the run to its middle, and again from there to its end.",
        [
            negative(f"t = {a:g} to {b:g}", estimates.mean(survival[b] - survival[a]))
            for a, b in pairwise(times)
        ],
    )


def _scaling(scaling: pd.DataFrame) -> Claim:
    exponents = [
        np.polyfit(np.log(runs.volume), np.log(runs.absolute_fluctuation), 1)[0]
        for _, runs in scaling.groupby("replicate")
    ]
    return Claim(
        "variance-scales-inversely",
        "Section 4.1",
        "The variance of the fluctuations falls as 1/V.",
        "exponent −1",
        "The exponent of h²_abs against V, fitted for each matrix, is on average within 0.1 of −1.",
        [near("exponent", estimates.mean(exponents), -1, 0.1)],
    )


def _reach(extinction: pd.DataFrame) -> Claim:
    moderate = extinction[extinction.deterministic.between(0.5, 1)]
    sums = moderate.groupby(["correlation", "variance", "replicate"])[["extinct", "runs"]].sum()
    matrices = sums.assign(risk=sums.extinct / sums.runs).reset_index()

    def slope(rows: pd.DataFrame, against: str) -> Estimate:
        return estimates.slope(rows[against], rows.risk)

    return Claim(
        "abundant-species-at-risk",
        "Section 4.3, Fig 8",
        "Larger σ² puts more abundant species at risk, and more negative Γ protects them.",
        "rising with σ² and with Γ",
        "For species of deterministic abundance 0.5 to 1, the chance of extinction has a positive "
        "slope against σ² at each Γ, and against Γ at each σ².",
        [positive(name, slope(each, "variance")) for name, each in by_correlation(matrices).items()]
        + [
            positive(f"σ² = {variance:g}", slope(each, "correlation"))
            for variance, each in matrices.groupby("variance")
        ],
    )
