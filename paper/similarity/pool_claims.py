"""The claims about the richness of many species, identical or not."""

from itertools import pairwise

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, between, negative, positive
from paper.cascade.measures import WITHOUT_DRIFT, at_overlap
from paper.inputs import parameter
from paper.similarity.measures import interval, onset, shared_richness
from paper.wording import listed, number

_INTERPOLATION = 0.02  # the two thresholds are found in different ways, and may differ by this


def richness_falls(richness: pd.DataFrame, identical: pd.Series) -> Claim:
    size = identical.species
    runs = richness[richness.species == size]
    limit = min(runs.overlap[runs.without_drift < size], default=1.0)
    control = _richness(runs.assign(richness=runs.without_drift), Estimate.exact(limit))
    return _richness(runs, interval(identical, "overlap")).with_control(WITHOUT_DRIFT, control)


def _richness(runs: pd.DataFrame, threshold: Estimate) -> Claim:
    size = runs.species.iloc[0]
    below = at_overlap(runs, threshold.value / 2)
    neutral = estimates.mean(at_overlap(runs, 1).richness)
    return Claim(
        "richness-falls",
        "Section 3.2, Fig 4a",
        "Richness equals the pool's up to a threshold below 1, and then falls far below it.",
        "“equal to S”, then “well below S”",
        f"For S = {size:g}, ρ_s is below 1, less than one species is absent at about half of it, "
        "and more than half of them are at ρ = 1.",
        [
            between("ρ_s", threshold, 0, 1),
            between(
                f"richness at ρ = {below.overlap.iloc[0]:g}",
                estimates.mean(below.richness),
                size - 1,
                np.inf,
            ),
            between("richness at ρ = 1", neutral, 0, size / 2),
        ],
        ours=f"Of {size:g} species, one is absent on average at ρ = "
        f"{number(threshold.value, 2)}, and {number(neutral.value, 2)} are present at ρ = 1.",
        matters="It matters: this is the paper's main result.",
    )


def equal_diversity(richness: pd.DataFrame) -> Claim:
    level, overlaps = shared_richness(richness)
    return Claim(
        "equal-diversity",
        "Section 3.2, Fig 4a",
        "A larger pool gives the same local richness at a larger overlap.",
        "“a larger competitive overlap”",
        "The overlap at which richness falls to four fifths of the smallest pool rises with S.",
        [
            positive(f"rise from S = {a} to {b}", overlaps[b] - overlaps[a])
            for a, b in pairwise(overlaps)
        ],
        ours=f"Pools of {listed([str(size) for size in overlaps])} keep {level:g} species at "
        f"ρ = {listed([number(each.value, 2) for each in overlaps.values()])}.",
        matters="It matters in part: the suggestion that the tropics are near neutral rests on it.",
    )


def variable_overlaps(
    robustness: pd.DataFrame, onsets: pd.DataFrame, identical: pd.Series
) -> Claim:
    wide = robustness[robustness.unequal == "overlaps"]
    narrow, alike = (onsets[onsets.unequal == kind] for kind in ("overlaps", "nothing"))
    control = _variation(wide.iloc[:0], alike, identical)
    return _variation(wide, narrow, identical).with_control("without variation", control)


def _variation(wide: pd.DataFrame, narrow: pd.DataFrame, identical: pd.Series) -> Claim:
    lowest = wide[wide.overlap.isin(np.unique(wide.overlap)[:2])]
    found = {spread: onset(narrow[narrow.spread == spread]) for spread in np.unique(narrow.spread)}
    shifts = [
        between(
            f"fall of ρ_s, σ_ρ = {spread:g}",
            (interval(identical, "overlap") - threshold) * (1 / identical.overlap),
            _INTERPOLATION,
            np.inf,
        )
        for spread, threshold in found.items()
    ]
    losses = [
        negative(f"σ_ρ = {spread:g}", estimates.mean(runs.coexistence - runs.control))
        for spread, runs in lowest.groupby("spread")
    ]
    quoted = [f"{number(each.value)} at σ_ρ = {spread:g}" for spread, each in found.items()]
    return Claim(
        "variable-overlaps",
        "Section 3.3, Fig 4b",
        "Variation among the overlaps makes diversity decline sooner.",
        "“to lower the threshold”",
        "For the narrow spreads, the realised mean overlap at which one species is absent is more "
        f"than {_INTERPOLATION:.0%} below ρ_s of identical species. For the wide ones, coexistence "
        "at the two lowest overlaps is rarer than among identical species with the same mean.",
        [*shifts, *losses],
        ours=f"The threshold is {number(identical.overlap)} for identical species, against "
        f"{listed(quoted)}.",
        matters="It matters little: the main result needs only that a threshold remains.",
    )


def uneven_immigration(choices: Choices, robustness: pd.DataFrame, onsets: pd.DataFrame) -> Claim:
    size = parameter(robustness, "similarity.robustness")["species"]

    def absent(runs: pd.DataFrame, overlap: float) -> Estimate:
        return estimates.mean(size * (1 - at_overlap(runs, overlap).coexistence))

    def checks(form: str) -> list[Check]:
        runs = onsets[onsets.unequal == form]
        least = runs.overlap.min()
        return [
            between(f"absent at ρ = {least:g}", absent(runs, least), -np.inf, 1),
            between("ρ_s", onset(runs), least, 1),
        ]

    uneven = robustness[robustness.unequal == "immigration"]
    quoted = [
        f"{number(onset(onsets[onsets.unequal == form]).value, 2)} with {name}"
        for name, form in choices.values("the form of the log-series").items()
    ]
    return Claim(
        "uneven-immigration",
        "Section 3.3, Fig 4b inset",
        "The threshold remains when immigration follows a log-series.",
        "“the extinction threshold persists”",
        "Fewer than one species is absent without overlap and at a small one, and more than one at "
        "the largest shown. The overlap at which one is absent lies between the small one and 1.",
        [
            between("absent without overlap", absent(uneven, 0), -np.inf, 1),
            between("absent at the largest", absent(uneven, uneven.overlap.max()), 1, np.inf),
        ],
        readings=choices.across("the form of the log-series", checks=checks),
        ours=f"The threshold is {listed(quoted)}.",
        matters="It matters: real pools are uneven, so the result would not carry over to them.",
    )
