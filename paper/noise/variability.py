"""The claims on the size of the fluctuations (Fig 4), at any horizon."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.study.claims import Check, Choices, Claim, Reading, between, near, negative, positive
from paper.noise.series import (
    RANGE,
    antagonistic,
    by_correlation,
    log_rise,
    log_slope,
    mixed,
    partial_slope,
    span,
)
from paper.wording import listed, number, percent

_ABSOLUTE, _RELATIVE = "absolute_fluctuation", "relative_fluctuation"


def variability(choices: Choices, runs: pd.DataFrame) -> Iterator[Claim]:
    yield from _absolute(mixed(runs))
    yield _relative(mixed(runs))
    yield _fall_weakens(runs)
    readings = _mild_rise(choices, runs, _ABSOLUTE)
    yield Claim(
        "absolute-fluctuations-grow-moderately",
        "Section 4.1, Fig 4a",
        "Among pure predator–prey pairs, absolute fluctuations grow moderately with σ².",
        "“only moderate”",
        "The fitted rise of ln h²_abs over the range is between 0 and ln 2: less than a doubling.",
        readings=readings,
        ours=_changes(readings),
        matters="It matters little: the paper's point is that they do not rise steeply.",
    )
    readings = _mild_rise(choices, runs, _RELATIVE)
    yield Claim(
        "relative-fluctuations-rise-mildly",
        "Section 4.1, Fig 4b",
        "Among pure predator–prey pairs, relative fluctuations grow mildly with σ².",
        "“increase only mildly”",
        "The fitted rise of ln h²_rel over the range is between 0 and ln 2: less than a doubling.",
        readings=readings,
        ours=_changes(readings),
        matters="It is the paper's reason why such communities are vulnerable.",
    )


def volume_scaling(scaling: pd.DataFrame) -> Claim:
    exponent = estimates.mean(
        [
            np.polyfit(np.log(runs.volume), np.log(runs.absolute_fluctuation), 1)[0]
            for _, runs in scaling.groupby("replicate")
        ]
    )
    return Claim(
        "variance-scales-inversely",
        "Section 4.1",
        "The variance of the fluctuations falls as 1/V.",
        "V⁻¹",
        "The exponent of h²_abs against V, fitted for each matrix, is on average within 0.1 of −1.",
        [near("exponent", exponent, -1, 0.1)],
        ours=f"The variance goes as the volume to the power {number(exponent)}.",
        matters="It matters little: the paper does not use the exponent.",
    )


def _absolute(series: dict[str, pd.DataFrame]) -> Iterator[Claim]:
    checks = [positive(name, log_slope(each, _ABSOLUTE)) for name, each in series.items()]
    yield Claim(
        "absolute-fluctuations-grow",
        "Section 4.1, Fig 4a",
        "Absolute fluctuations grow with σ² when Γ > −1.",
        "“increase with σ²”",
        "For each such Γ, the slope of ln h²_abs against σ² is positive, among the runs that stay "
        "finite.",
        checks,
        ours=f"The slope of their logarithm against σ² is {span(checks)}.",
        matters="It is the paper's reason why abundant species come to be at risk.",
    )
    checks = [
        positive(
            name, partial_slope(each, _ABSOLUTE, 0.55, 1) - partial_slope(each, _ABSOLUTE, 0, 0.5)
        )
        for name, each in series.items()
    ]
    yield Claim(
        "absolute-fluctuations-steepen",
        "Section 4.1, Fig 4a",
        "Absolute fluctuations rise most steeply near the instability.",
        "“a particularly steep rise”",
        "For each Γ > −1, the slope of h²_abs against σ² is greater after the middle of the sweep "
        "than up to it, among the runs that stay finite.",
        checks,
        ours=f"The later slope minus the earlier one is {span(checks)}.",
        matters="It matters little: the conclusion needs only the rise.",
    )


def _relative(series: dict[str, pd.DataFrame]) -> Claim:
    checks = [negative(name, log_slope(each, _RELATIVE)) for name, each in series.items()]
    return Claim(
        "relative-fluctuations-fall",
        "Section 4.1, Fig 4b",
        "Relative fluctuations shrink with σ² when Γ > −1.",
        "“decrease with σ²”",
        "For each such Γ, the slope of ln h²_rel against σ² is negative, among the runs that stay "
        "finite.",
        checks,
        ours=f"The slope of their logarithm against σ² is {span(checks)}.",
        matters="It is the paper's reason why varied interactions protect species.",
    )


def _fall_weakens(runs: pd.DataFrame) -> Claim:
    slopes = {name: log_slope(each, _RELATIVE) for name, each in by_correlation(runs).items()}
    checks = [positive(f"{a} over {b}", slopes[a] - slopes[b]) for a, b in pairwise(slopes)]
    return Claim(
        "relative-fall-weakens",
        "Section 4.1, Fig 4b",
        "The fall of the relative fluctuations is weaker for more negative Γ.",
        "“less pronounced”",
        "The slope of ln h²_rel against σ² is greater at each Γ than at the next higher one.",
        checks,
        ours=f"Each step down in Γ changes the slope of their logarithm by {span(checks)}.",
        matters="It matters little: it only joins the two cases.",
    )


def _mild_rise(choices: Choices, runs: pd.DataFrame, column: str) -> list[Reading]:
    def checks(most: float) -> list[Check]:
        return [between("Γ = −1", log_rise(antagonistic(runs, most), column), 0, np.log(2))]

    return choices.across(RANGE, checks=checks)


def _changes(readings: list[Reading]) -> str:
    changes = [
        f"{percent(np.expm1(each.checks[0].estimate.value))} for {each.name}" for each in readings
    ]
    return f"The fitted change is {listed(changes)}."
