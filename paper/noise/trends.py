"""The claims on survivors and mean abundance across σ² and Γ (Figs 5 and 6), at any horizon."""

from collections.abc import Iterator

import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, between, negative, positive
from paper.noise.series import (
    RANGE,
    antagonistic,
    by_correlation,
    finite_runs,
    largest,
    mixed,
    partial_slope,
    span,
)
from paper.wording import listed, number


def trends(choices: Choices, sweep: pd.DataFrame, horizon: float) -> Iterator[Claim]:
    runs = finite_runs(sweep, horizon)
    yield _lowers_survival(sweep[sweep.horizon == horizon])
    yield _lowers_abundance(runs)
    yield _no_gap(runs)
    yield _gap_turns(runs)
    yield _gap_keeps_rising(choices, runs)
    yield _gap_widens(runs)


def _fall_in_survival(runs: pd.DataFrame) -> Estimate:
    """In a run that diverged the fall is unknown, so the interval allows it any from −1 to 1."""
    finite, unknown = runs[~runs.diverged], runs.diverged.mean()
    found = estimates.mean(finite.survival_ode - finite.survival_noise)
    low, high = ((1 - unknown) * end for end in (found.low, found.high))
    return Estimate(found.value, low - unknown, high + unknown)


def _lowers_survival(runs: pd.DataFrame) -> Claim:
    means, least = [], []
    for name, each in by_correlation(runs).items():
        means.append(positive(name, _fall_in_survival(each)))
        points = each[each.variance > 0].groupby("variance")
        rises = [_fall_in_survival(point) * -1 for _, point in points]
        least.append(positive(f"{name}, least", largest(rises) * -1))
    return Claim(
        "lowers-survival",
        "Section 4.2, Fig 5",
        "Noise lowers the share of survivors, φ, below its deterministic value.",
        "“systematically lower”",
        "For each Γ, φ without noise minus φ with it, on the same matrices, is positive on average "
        "and at every σ² > 0. The intervals allow for any outcome of the runs that diverged.",
        means + least,
        ours=f"Averaged over σ², the share without noise minus that with it is {span(means)}.",
        matters="Extinctions by noise are the paper's subject.",
    )


def _lowers_abundance(runs: pd.DataFrame) -> Claim:
    checks = [
        positive(name, estimates.mean(each.abundance_ode - each.abundance_noise))
        for name, each in by_correlation(runs).items()
    ]
    return Claim(
        "lowers-abundance",
        "Section 4.2, Fig 5",
        "Noise lowers the mean abundance, M, below its deterministic value.",
        "“also lower”",
        "For each Γ, M without noise minus M with it, on the same matrices and averaged over the "
        "sweep, is positive. A run that diverged has no M, and is left out.",
        checks,
        ours=f"Averaged over σ², M without noise minus M with it is {span(checks)}.",
        matters="It matters little: the conclusion is about extinctions.",
    )


def _no_gap(runs: pd.DataFrame) -> Claim:
    gap = estimates.mean(runs.gap[runs.variance == 0])
    return Claim(
        "no-gap-without-variance",
        "Section 4.2, Fig 6",
        "When all interactions are equal, noise removes hardly any species.",
        "“virtually no difference”",
        "At σ² = 0 the gap in φ between the models is below 0.01.",
        [between("gap", gap, -1, 0.01)],
        ours=f"The shares of survivors differ by {number(gap.value, 2)}.",
        matters="It matters little: it is the sweep's starting point.",
    )


def _gap_turns(runs: pd.DataFrame) -> Claim:
    early, late = [], []
    for name, each in mixed(runs).items():
        early.append(positive(f"{name}, early", partial_slope(each, "gap", 0, 1 / 3)))
        late.append(negative(f"{name}, late", partial_slope(each, "gap", 0.5, 1)))
    return Claim(
        "gap-rises-then-falls",
        "Section 4.2, Fig 6",
        "When Γ > −1, the gap in φ between the models first grows with σ² and then shrinks.",
        "“an initial increase”, then “becomes smaller”",
        "For each such Γ, the gap's slope is positive over the first third of the sweep and "
        "negative over its second half, among the runs that stay finite.",
        early + late,
        ours=f"The gap's slope against σ² is {span(early)} at first, and {span(late)} later.",
        matters="It is the paper's main conclusion.",
    )


def _gap_keeps_rising(choices: Choices, runs: pd.DataFrame) -> Claim:
    def checks(most: float) -> list[Check]:
        return [positive("Γ = −1", partial_slope(antagonistic(runs, most), "gap", 0.5, 1))]

    readings = choices.across(RANGE, checks=checks)
    slopes = [f"{number(each.checks[0].estimate.value, 2)} for {each.name}" for each in readings]
    return Claim(
        "gap-keeps-rising",
        "Section 4.2, Fig 6",
        "Among pure predator–prey pairs, the gap in φ keeps growing with σ².",
        "“this increase continues”",
        "The gap's slope over the second half of the range is positive.",
        readings=readings,
        ours=f"Over the second half of the range, the gap's slope is {listed(slopes)}.",
        matters="The abstract needs only a gap that does not narrow.",
    )


def _gap_widens(runs: pd.DataFrame) -> Claim:
    is_shared = runs.groupby("variance").correlation.transform("nunique") > 1
    shared, columns = runs[(runs.variance > 0) & is_shared], ["correlation", "gap"]
    centred = shared[columns] - shared.groupby("variance")[columns].transform("mean")
    slope = estimates.slope(centred.correlation, centred.gap)
    return Claim(
        "gap-widens-with-antagonism",
        "Section 4.2, Fig 5a",
        "The gap in φ widens as Γ falls.",
        "“more pronounced”",
        "At equal σ² > 0, pooled over all values that several Γ share, the gap's slope against Γ "
        "is negative, among the runs that stay finite.",
        [negative("slope against Γ", slope)],
        ours=f"At equal σ², the gap's slope against Γ is {number(slope, 2)}.",
        matters="It is why predators and prey are called vulnerable.",
    )
