"""The claims of Capitán, Cuenda & Alonso (2015)."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Choices, Claim, between, near, negative, positive
from paper.cascade.measures import at_overlap
from paper.inputs import parameter
from paper.similarity.measures import exponent, loop_widths
from paper.verdicts import claims


@claims("pair", "limits", "richness", "marker", "robustness", "thresholds", "ramp", "loops")
def judge(
    choices: Choices,
    pair: pd.DataFrame,
    limits: pd.DataFrame,
    richness: pd.DataFrame,
    marker: pd.DataFrame,
    robustness: pd.DataFrame,
    thresholds: pd.DataFrame,
    ramp: pd.DataFrame,
    loops: pd.DataFrame,
) -> Iterator[Claim]:
    yield from _two_species(pair, limits.set_index("case"))
    yield _richness(richness, marker.iloc[0])
    yield from _robustness(robustness)
    yield from _scaling(thresholds)
    yield _recovery(ramp)
    yield from _loops(loop_widths(loops))


def _two_species(pair: pd.DataFrame, limits: pd.DataFrame) -> Iterator[Claim]:
    main, coexistence = limits.loc["main"], pair[pair.extinct == 0].groupby("case").partition
    yield Claim(
        "two-thresholds",
        "Section 3.1, Fig 3b",
        "Two species start to exclude each other at ρ_s, and lose their peak at ρ_c, both below 1.",
        "ρ_s < ρ_c < 1",
        "With ρ_s where the probability of coexistence falls through 0.99, that order holds.",
        [
            between("ρ_s", main.exclusion_overlap, 1e-9, main.merging_overlap),
            between("ρ_c", main.merging_overlap, 0, 1),
        ],
    )
    yield Claim(
        "inset-threshold",
        "Fig 3b, inset",
        "With the inset's rates, whose capacity is large, there is a threshold closer to 1.",
        "a threshold below 1",
        "With the rates as printed, the probability of coexistence is below 0.99 by ρ = 1.",
        [between("coexistence at ρ = 1", coexistence.last()["printed"], 0, 0.99)],
    )
    yield Claim(
        "exclusion-without-overlap",
        "Section 3.1, Fig 3c",
        "With high mortality and low capacity, species are lost even at ρ = 0.",
        "coexistence is not certain",
        "The probability of coexistence at ρ = 0 is below 0.99.",
        [between("coexistence at ρ = 0", coexistence.first()["small"], 0, 0.99)],
    )


def _richness(richness: pd.DataFrame, threshold: pd.Series) -> Claim:
    size = threshold.species
    runs = richness[richness.species == size]
    below, neutral = at_overlap(runs, threshold.overlap / 2), at_overlap(runs, 1)
    overlap = Estimate(threshold.overlap, threshold.overlap_low, threshold.overlap_high)
    return Claim(
        "richness-falls",
        "Section 3.2, Fig 4a",
        "Richness equals the pool's up to a threshold below 1, and then falls far below it.",
        "S, then well below S",
        f"For S = {size:g}, ρ_s is below 1, less than one species is absent at about half of it, "
        "and more than half of them are at ρ = 1.",
        [
            between("ρ_s", overlap, 0, 1),
            between(
                f"richness at ρ = {below.overlap.iloc[0]:g}",
                estimates.mean(below.richness),
                size - 1,
                np.inf,
            ),
            between("richness at ρ = 1", estimates.mean(neutral.richness), 0, size / 2),
        ],
    )


def _robustness(robustness: pd.DataFrame) -> Iterator[Claim]:
    unequal = robustness[robustness.unequal == "overlaps"]
    lowest = unequal[unequal.overlap <= np.unique(unequal.overlap)[1]]
    yield Claim(
        "variable-overlaps",
        "Section 3.3, Fig 4b",
        "Variation among the overlaps makes diversity decline sooner.",
        "a lower threshold",
        "At the two lowest overlaps, coexistence is rarer than among identical species with the "
        "same realised mean overlap.",
        [
            negative(f"σ_ρ = {spread:g}", estimates.mean(runs.coexistence - runs.control))
            for spread, runs in lowest.groupby("spread")
        ],
    )
    uneven = robustness[robustness.unequal == "immigration"]
    size = parameter(robustness, "similarity.robustness")["species"]
    absent = (size * (1 - uneven.coexistence)).groupby(uneven.overlap)
    first, last = (absent.get_group(overlap) for overlap in uneven.overlap.agg(["min", "max"]))
    yield Claim(
        "uneven-immigration",
        "Section 3.3, Fig 4b inset",
        "The threshold remains when immigration follows a log-series.",
        "the threshold persists",
        "Fewer than one species is absent without overlap, and more than one at the largest shown.",
        [
            between("absent without overlap", estimates.mean(first), -np.inf, 1),
            between("absent at the largest", estimates.mean(last), 1, np.inf),
        ],
    )


def _scaling(thresholds: pd.DataFrame) -> Iterator[Claim]:
    for name, column, statement, printed in [
        ("threshold", "overlap", "The threshold ρ_s falls as a power of S.", -0.6),
        ("mean", "mean", "The mean abundance at ρ_s grows as a power of K.", 0.6),
        (
            "fluctuation",
            "sd",
            "The abundances' standard deviation grows as the square root of K.",
            0.5,
        ),
    ]:
        yield Claim(
            f"{name}-exponent",
            "Section 3.4, Fig 5",
            statement,
            f"exponent {printed:g}".replace("-", "−"),
            "The exponent fitted over the paper's range rounds to the printed one.",
            [near("exponent", exponent(thresholds, column), printed, 0.05)],
        )


def _recovery(ramp: pd.DataFrame) -> Claim:
    knots = parameter(ramp, "similarity.ramp")["times"]
    runs = ramp.pivot(index="time", columns="replicate", values="coexistence")

    def lag(start: float, end: float) -> pd.Series:
        """The area between each run and its level over the last third of the stretch."""
        level = runs.loc[end - (end - start) / 3 : end].mean()
        return (runs.loc[start:end] - level).mean() * (end - start)

    return Claim(
        "slow-recovery",
        "Section 3.5, Fig 6a",
        "Diversity takes longer to recover than to be lost.",
        "longer",
        "After each ramp, take the area between coexistence and its final level. That of the "
        "recovery minus that of the loss is positive.",
        [positive("difference", estimates.mean(-lag(*knots[5:7]) - lag(*knots[3:5])))],
    )


def _loops(widths: pd.Series) -> Iterator[Claim]:
    narrowing, closing = [], []
    for varied, runs in widths.groupby("varied"):
        means = {wait: estimates.mean(each) for wait, each in runs.groupby("wait")}
        first, last = min(means), max(means)
        narrowing.append(positive(f"{varied}, Δt = {first:g}", means[first]))
        narrowing += [
            positive(f"{varied}, Δt = {a:g} over {b:g}", means[a] - means[b])
            for a, b in pairwise(means)
        ]
        closing.append(near(f"{varied}, Δt = {last:g}", means[last], 0, 0.02))
    yield Claim(
        "loops-narrow",
        "Section 3.5, Fig 6b and 6c",
        "Fast changes of overlap or capacity leave a loop, which is wider the faster they are.",
        "wider for small Δt",
        "A loop's width is the mean gap in coexistence between the ways out and back. It is "
        "positive at the shortest Δt, and smaller at each longer one.",
        narrowing,
    )
    yield Claim(
        "loops-close",
        "Section 3.5, Fig 6b and 6c",
        "The loops close as the changes become slow.",
        "the curves coincide",
        "At the longest Δt the width is within 0.02 of zero, which is one species in fifty.",
        closing,
    )
