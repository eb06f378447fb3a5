"""The claims on the distance δx between a species' abundances in the two models (Fig 10)."""

from collections.abc import Iterator
from itertools import pairwise

import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, positive
from paper.noise.series import by_correlation, value_span
from paper.wording import listed, number


def dispersion(choices: Choices, runs: pd.DataFrame) -> Iterator[Claim]:
    slopes = _slopes(runs, "dispersion")
    checks = [positive(name, slope) for name, slope in slopes.items()]
    yield Claim(
        "dispersion-grows",
        "Section 4.4, Fig 10",
        "The distance δx between the two models' abundances grows with σ².",
        "“grows with σ²”",
        "For each Γ, the slope of δx against σ² is positive, among the runs that stay finite.",
        checks,
        ours=f"The slope of δx against σ² is {value_span(checks)}.",
        matters="It matters little: the conclusion is about extinctions.",
    )
    pairs = {"ends": _ends(runs), "neighbours": list(pairwise(slopes))}
    each = [f"{number(slope.value, 2)} at {name}" for name, slope in slopes.items()]
    yield Claim(
        "dispersion-grows-faster-with-correlation",
        "Section 4.4, Fig 10",
        "δx grows faster for positive Γ than for Γ = −1.",
        "“quicker increase for positive Γ and only slowly for … Γ ≈ −1”",
        "Of each two values of Γ that are compared, the larger has the steeper slope.",
        readings=choices.across(
            "the values of Γ compared", checks=lambda kind: _steeper(slopes, pairs[kind])
        ),
        ours=f"The slope of δx against σ² is {listed([each[0], each[-1]])}.",
        matters="It matters little: the conclusion is about extinctions.",
    )


def dispersion_of_all_species(runs: pd.DataFrame) -> Claim:
    slopes = _slopes(runs, "dispersion_all")
    rising = [positive(name, slope) for name, slope in slopes.items()]
    return Claim(
        "dispersion-of-all-species",
        "Section 4.4",
        "δx behaves alike when extinct species are included.",
        "“similar behaviour”",
        "Over all species, the slope of δx against σ² is positive for each Γ, and steeper for "
        "each positive Γ than for Γ = −1, among the runs that stay finite.",
        rising + _steeper(slopes, _ends(runs)),
        ours=f"Over all species, the slope of δx against σ² is {value_span(rising)}.",
        matters="It matters little: it only checks a definition.",
    )


def _slopes(runs: pd.DataFrame, column: str) -> dict[str, Estimate]:
    series = by_correlation(runs)
    return {name: estimates.slope(each.variance, each[column]) for name, each in series.items()}


def _ends(runs: pd.DataFrame) -> list[tuple[str, str]]:
    """The lowest Γ with each positive one."""
    lowest = next(iter(by_correlation(runs)))
    return [(lowest, name) for name in by_correlation(runs[runs.correlation > 0])]


def _steeper(slopes: dict[str, Estimate], pairs: list[tuple[str, str]]) -> list[Check]:
    return [positive(f"{b} over {a}", slopes[b] - slopes[a]) for a, b in pairs]
