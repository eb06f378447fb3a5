"""The claims of Capitán, Cuenda & Alonso (2017)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.study.claims import Choices, Claim, between, near, negative, positive
from paper.cascade.deterministic import deterministic
from paper.cascade.measures import at_overlap, curves, grouped_outcomes, switch
from paper.verdicts import claims


@claims(
    "critical",
    "turning",
    "pair",
    "trio",
    "variation",
    "environment",
    "unequal",
    "ranges",
    "symmetric",
    "consumers",
)
def judge(
    choices: Choices,
    critical: pd.DataFrame,
    turning: pd.DataFrame,
    pair: pd.DataFrame,
    trio: pd.DataFrame,
    variation: pd.DataFrame,
    environment: pd.DataFrame,
    unequal: pd.DataFrame,
    ranges: pd.DataFrame,
    symmetric: pd.DataFrame,
    consumers: pd.DataFrame,
) -> Iterator[Claim]:
    yield from _critical_points(critical, turning)
    yield from _cascades(pair, trio)
    yield from _noise_strength(variation)
    yield _environment(environment[environment.noise == "independent"])
    yield _unequal(unequal)
    yield from deterministic(ranges, symmetric, consumers)


def _critical_points(critical: pd.DataFrame, turning: pd.DataFrame) -> Iterator[Claim]:
    for size, word, equation in [(2, "two", 12), (3, "three", 20)]:
        cases = list(turning[turning.species == size].itertuples())
        yield Claim(
            f"peak-turns-{word}-species",
            f"Eq. {equation}, Fig 1",
            f"For {word} species, the coexistence peak turns into a saddle at ρ_c.",
            ", ".join(f"{each.merging_overlap:.4f}" for each in cases),
            "The overlap at which the spline's Hessian changes sign is within 1% of the formula.",
            [
                near(
                    f"Fig {each.case}",
                    each.spline_overlap,
                    each.merging_overlap,
                    0.01 * each.merging_overlap,
                )
                for each in cases
            ],
        )
    errors = [
        (critical[f"spline_{end}"] - critical[f"formula_{end}"]).abs() for end in ("high", "low")
    ]
    close = (np.maximum(*errors) <= 1).groupby(critical.case).mean()
    yield Claim(
        "critical-point-formulas",
        "Eqs. 10, 11, 17 and 19, Fig 1",
        "The formulas locate the critical points of the exact distribution.",
        "good agreement",
        "At least 90% of the points are found by the spline within one individual of the formula.",
        [between(f"Fig {case}", share, 0.9, 1) for case, share in close.items()],
    )


def _cascades(pair: pd.DataFrame, trio: pd.DataFrame) -> Iterator[Claim]:
    shown = {
        overlap: at_overlap(pair, overlap).partition.iloc[0] for overlap in (0.2, 0.35, 0.45, 0.6)
    }
    ceilings = [1, *shown.values()]
    yield Claim(
        "coexistence-fades",
        "Fig 2",
        "The coexistence of two species fades as their overlap grows.",
        "falling",
        "Its probability is lower in each panel than in the one before.",
        [
            between(f"ρ = {rho:g}", p, 0, most)
            for (rho, p), most in zip(shown.items(), ceilings, strict=False)
        ],
    )
    low, high = (curves(trio[trio.case == case], "partition") for case in ("4a", "4b"))
    yield Claim(
        "three-two-one",
        "Section 3.3, Fig 4a",
        "As the overlap grows, three, then two, then one species is likeliest, all below ρ = 1.",
        "in sequence",
        "The likeliest outcome switches to one loss above ρ = 0, and to two later and below 1.",
        [
            between("switch to one loss", switch(low, 1), 1e-9, switch(low, 2) - 1e-9),
            between("switch to two losses", switch(low, 2), 0, 1),
        ],
    )
    yield Claim(
        "total-extinction",
        "Section 3.3, Fig 4b",
        "With high mortality, total extinction matters even without competition between species.",
        "non-negligible",
        "At ρ = 0 the probability that all three are extinct exceeds 0.01.",
        [between("P₃ at ρ = 0", high.iloc[0, 3], 0.01, 1)],
    )
    shifts = (trio.partition_2k - trio.partition).abs().groupby(trio.case).max()
    yield Claim(
        "truncation-negligible",
        "Appendix C",
        "Cutting each count at 2K loses nothing that matters.",
        "negligible",
        "No curve of Fig 4 moves by more than 0.005, about the width of a plotted line.",
        [between(f"Fig {case}", shift, 0, 0.005) for case, shift in shifts.items()],
    )


def _noise_strength(variation: pd.DataFrame) -> Iterator[Claim]:
    checks = []
    for case, rows in variation[variation.extinct == 0].groupby("case"):
        last = rows[rows.capacity == rows.capacity.max()]
        measure = estimates.mean if len(last) > 1 else np.mean
        checks += [
            near(
                f"Fig {case}, ν over its limit",
                measure(last.variation / last.gaussian_variation),
                1,
                0.05,
            ),
            between(f"Fig {case}, coexistence", measure(last.partition), 0.99, np.inf),
        ]
    yield Claim(
        "gaussian-limit",
        "Eq. D.8, Fig 5a and 5c",
        "For large K, the coefficient of variation ν reaches its Gaussian limit and all coexist.",
        "agreement",
        "At the largest K, ν is within 5% of eq. D.8 and coexistence has a chance above 0.99.",
        checks,
    )
    losses = variation[(variation.case == "5a") & (variation.extinct == 1)].sort_values("variation")
    rising = losses[: int(np.argmax(losses.partition > 0.01)) + 1]
    onset = np.interp(np.log(1e-3), np.log(rising.partition + 1e-300), rising.variation)
    yield Claim(
        "onset-of-extinction",
        "Fig 5b",
        "For two species, extinction sets in at a coefficient of variation near 0.2.",
        "ν ≈ 0.2",
        "The probability of one loss passes 0.001 at a ν that rounds to 0.2.",
        [near("ν", onset, 0.2, 0.05)],
    )


def _environment(environment: pd.DataFrame) -> Claim:
    checks = []
    for size, runs in environment.groupby("species"):
        below_one = grouped_outcomes(runs[runs.overlap < 1])
        for outcome, rows in below_one.groupby("outcome", sort=False):
            best = rows.loc[rows.share.idxmax()]
            peak = estimates.share(best["count"], best.runs)
            checks.append(between(f"S = {size}, {outcome}", peak, 1 / below_one.order.nunique(), 1))
    return Claim(
        "environmental-cascade",
        "Section 3.5, Fig 6",
        "Environmental noise also gives a cascade below the deterministic threshold.",
        "a cascade",
        "With independent Itô noise, each outcome of Fig 6 exceeds an even share at some ρ < 1. "
        "The paper leaves the noise and horizon open, and other readings give no cascade.",
        checks,
    )


def _unequal(unequal: pd.DataFrame) -> Claim:
    a, b = (curves(unequal[unequal.case == case], "zeros") for case in ("7a", "7b"))
    return Claim(
        "unequal-cascade",
        "Section 3.6, Fig 7",
        "Unequal species are also lost one by one, ahead of the deterministic thresholds.",
        "0.4 in (a); 0.3 and 0.7 in (b)",
        "By the count of zeros, each switch of the likeliest outcome comes before its "
        "deterministic threshold, and the second after the first.",
        [
            negative("(a) first switch − 0.4", switch(a, 1) - 0.4),
            negative("(a) second switch − 0.4", switch(a, 2) - 0.4),
            positive("(a) second − first", switch(a, 2) - switch(a, 1)),
            negative("(b) first switch − 0.3", switch(b, 1) - 0.3),
            negative("(b) second switch − 0.7", switch(b, 2) - 0.7),
            positive("(b) second − first", switch(b, 2) - switch(b, 1)),
        ],
    )
