"""The claims on the size of the fluctuations (Fig 4), at any horizon."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, Reading, between, near, negative, positive
from paper.noise.series import (
    RANGE,
    antagonistic,
    by_correlation,
    log_rise,
    log_slope,
    mixed,
    value_span,
)
from paper.wording import listed, number, percent

_ABSOLUTE, _RELATIVE = "absolute_fluctuation", "relative_fluctuation"
_FLAT = 1.05  # a curve that rises by a smaller factor over its whole range counts as flat


def variability(choices: Choices, runs: pd.DataFrame) -> Iterator[Claim]:
    yield _absolute(mixed(runs))
    control = _steepens(by_correlation(antagonistic(runs, np.inf)))
    yield _steepens(mixed(runs)).with_control("without an instability, at Γ = −1", control)
    yield _relative(mixed(runs))
    yield _fall_weakens(runs)
    readings = _mild_rise(choices, runs, _ABSOLUTE)
    yield Claim(
        "absolute-fluctuations-grow-moderately",
        "Section 4.1, Fig 4a",
        "Among pure predator–prey pairs, absolute fluctuations grow moderately with σ².",
        "“only moderate”",
        f"Over the range, the fitted h²_abs rises by a factor between {_FLAT} and 2.",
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
        f"Over the range, the fitted h²_rel rises by a factor between {_FLAT} and 2.",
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


def _absolute(series: dict[str, pd.DataFrame]) -> Claim:
    checks = [positive(name, log_slope(each, _ABSOLUTE)) for name, each in series.items()]
    return Claim(
        "absolute-fluctuations-grow",
        "Section 4.1, Fig 4a",
        "Absolute fluctuations grow with σ² when Γ > −1.",
        "“increase with σ²”",
        "For each such Γ, the slope of ln h²_abs against σ² is positive, among the runs that stay "
        "finite.",
        checks,
        ours=f"The slope of their logarithm against σ² is {value_span(checks)}.",
        matters="It is the paper's reason why abundant species come to be at risk.",
    )


def _steepening(runs: pd.DataFrame) -> Estimate:
    """How much more the geometric mean rises over the later half of the points than the earlier.

    The unit is its value at the first point.

    A plain mean follows the few runs that nearly diverge. The point σ² = 0 is left out, since the
    first step from identical species is steep for every Γ.
    """
    varied = runs[(runs.variance > 0) & (runs[_ABSOLUTE] > 0)]
    logs = np.log(varied[_ABSOLUTE]).groupby(varied.variance).agg(["mean", "sem"])
    if len(logs) < 4:
        return Estimate(0.0, -np.inf, np.inf)
    early, late = (np.polyfit(x, np.eye(len(x)), 1)[0] for x in np.array_split(logs.index, 2))
    levels = np.exp(logs["mean"] - logs["mean"].iloc[0])
    terms = np.r_[-early, late] * levels * np.ptp(logs.index) / 2
    return Estimate.around(terms.sum(), float(np.linalg.norm(terms * logs["sem"])))


def _steepens(series: dict[str, pd.DataFrame]) -> Claim:
    checks = [between(name, _steepening(each), _FLAT - 1, np.inf) for name, each in series.items()]
    return Claim(
        "absolute-fluctuations-steepen",
        "Section 4.1, Fig 4a",
        "Absolute fluctuations rise most steeply near the instability.",
        "“a particularly steep rise”",
        "For each Γ > −1, the geometric mean of h²_abs rises more over the later half of "
        "the points "
        f"with σ² > 0 than over the earlier, by over {_FLAT - 1:.0%} of its first value.",
        checks,
        ours=f"The later rise exceeds the earlier by {value_span(checks)} times the first value.",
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
        ours=f"The slope of their logarithm against σ² is {value_span(checks)}.",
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
        ours=f"Each step down in Γ changes the slope of their logarithm by {value_span(checks)}.",
        matters="It matters little: it only joins the two cases.",
    )


def _mild_rise(choices: Choices, runs: pd.DataFrame, column: str) -> list[Reading]:
    def checks(most: float) -> list[Check]:
        rise = log_rise(antagonistic(runs, most), column)
        return [between("factor", Estimate(*np.exp([rise.value, rise.low, rise.high])), _FLAT, 2)]

    return choices.across(RANGE, checks=checks)


def _changes(readings: list[Reading]) -> str:
    changes = [f"{percent(each.checks[0].estimate.value - 1)} for {each.name}" for each in readings]
    return f"The fitted rise is {listed(changes)}."
