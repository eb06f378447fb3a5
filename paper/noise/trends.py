"""The claims on survivors and mean abundance across σ² and Γ (Figs 5 and 6), at any horizon."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, between, negative, positive
from paper.noise.series import (
    RANGE,
    WITHOUT_NOISE,
    antagonistic,
    by_correlation,
    finite_runs,
    largest,
    mixed,
    rise,
    value_span,
    without_noise,
)
from paper.wording import extent, listed, number, percent

_SLIGHT = 0.01  # a gap in φ, or a change in one, below half a species of 50 counts as none
_TURNED = 0.8  # the σ² at which the initial increase ends for Γ = −0.3; it ends sooner above


def trends(choices: Choices, sweep: pd.DataFrame, horizon: float) -> Iterator[Claim]:
    runs = finite_runs(sweep, horizon)
    quiet = without_noise(sweep[sweep.horizon == horizon])
    control = _lowers_survival(quiet)
    yield _lowers_survival(sweep[sweep.horizon == horizon]).with_control(WITHOUT_NOISE, control)
    for rule in (_lowers_abundance, _gap_turns):
        yield rule(runs).with_control(WITHOUT_NOISE, rule(finite_runs(quiet, horizon)))
    yield _no_gap(runs)
    control = _gap_keeps_rising(choices, next(iter(mixed(runs).values())))
    opposed = antagonistic(runs, np.inf)
    yield _gap_keeps_rising(choices, opposed).with_control("at the next higher Γ", control)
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
        ours=f"Averaged over σ², noise removes a further {_shares(means)} of the species, "
        "according to Γ.",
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
        ours=f"Averaged over σ², noise lowers M by {value_span(checks)}, according to Γ.",
        matters="It matters little: the conclusion is about extinctions.",
    )


def _no_gap(runs: pd.DataFrame) -> Claim:
    gap = estimates.mean(runs.gap[runs.variance == 0])
    return Claim(
        "no-gap-without-variance",
        "Section 4.2, Fig 6",
        "When all interactions are equal, noise removes hardly any species.",
        "“virtually no difference”",
        f"At σ² = 0 the gap in φ between the models is below {_SLIGHT}.",
        [between("gap", gap, -1, _SLIGHT)],
        ours=f"Noise then removes {percent(gap.value) if gap.value else 'none'} of the species.",
        matters="It matters little: it is the sweep's starting point.",
    )


def _gap_turns(runs: pd.DataFrame) -> Claim:
    early, late = [], []
    for name, each in mixed(runs).items():
        early.append(_grows(f"{name}, early rise", rise(each, "gap", 0, 1 / 3)))
        late.append(_grows(f"{name}, late fall", rise(each, "gap", 0.5, 1) * -1))
    return Claim(
        "gap-rises-then-falls",
        "Section 4.2, Fig 6",
        "When Γ > −1, the gap in φ between the models first grows with σ² and then shrinks.",
        "“an initial increase”, then “becomes smaller”",
        f"For each such Γ, the fitted gap rises by more than {_SLIGHT} over the first third of the "
        "sweep, and falls by more than that over its second half.",
        early + late,
        ours=f"The gap opens by {_shares(early)} of the species, and later closes by "
        f"{_shares(late)}.",
        matters="It is the paper's main conclusion.",
    )


def _gap_keeps_rising(choices: Choices, series: pd.DataFrame) -> Claim:
    def checks(most: float) -> list[Check]:
        part = series[series.variance.between(min(_TURNED, most / 2), most)]
        return [_grows("further rise", rise(part, "gap", 0, 1))]

    readings = choices.across(RANGE, checks=checks)
    rises = [f"{percent(each.checks[0].estimate.value)} for {each.name}" for each in readings]
    return Claim(
        "gap-keeps-rising",
        "Section 4.2, Fig 6",
        "Among pure predator–prey pairs, the gap in φ keeps growing with σ².",
        "“this increase continues”",
        f"The fitted gap rises by more than {_SLIGHT} from σ² = {_TURNED}, about where the "
        "last of the other series turns, to the end of the range.",
        readings=readings,
        ours=f"Beyond σ² = {_TURNED} the gap grows by a further {listed(rises)}.",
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


def other_rates(splits: pd.DataFrame) -> Claim:
    checks, gaps = [], []
    for name, runs in splits.groupby("split"):
        points = runs.groupby(["correlation", "variance"], sort=False).gap
        alike, middle, complex_, opposed = (estimates.mean(each) for _, each in points)
        gaps.append(f"{percent(middle.value)} with {name}")
        checks += [
            _grows(f"{name}, early rise", middle - alike),
            _grows(f"{name}, late fall", middle - complex_),
            _grows(f"{name}, wider at Γ = −1", opposed - complex_),
        ]
    return Claim(
        "other-rates",
        "Section 2.2.1",
        "The principal effects remain if the same ODE is split into other births and deaths.",
        "“robust against variation of these details”",
        "With more turnover, and with the mean interaction as an event of its own, the gap in φ "
        f"rises, falls, and is wider at Γ = −1, each by more than {_SLIGHT}. The paper's own "
        "example, one individual replacing another, is not run.",
        checks,
        ours=f"At moderate σ² noise removes a further {listed(gaps)}.",
        matters="The results would then belong to one choice of rates.",
    )


def _grows(label: str, change: Estimate) -> Check:
    return between(label, change, _SLIGHT, np.inf)


def _shares(checks: list[Check]) -> str:
    return extent((check.estimate.value for check in checks), percent)
