"""The claims on the cascade that drift causes among identical species (sections 3.3 and 3.4)."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import logit

from gause.core import estimates
from gause.study.claims import Choices, Claim, between, near, positive
from paper.cascade.measures import WITHOUT_DRIFT, curves, switch, without_drift
from paper.cascade.sequences import likeliest_in_turn, one_by_one
from paper.wording import listed, number, percent, span


def cascades(choices: Choices, trio: pd.DataFrame) -> Iterator[Claim]:
    low, high = (trio[trio.case == case] for case in ("4a", "4b"))
    yield _controlled(_three_two_one, low)
    yield _controlled(partial(_past_threshold, choices), low)
    yield _controlled(_total, high)
    yield _truncation(trio)


def _controlled(rule: Callable[[pd.DataFrame], Claim], rows: pd.DataFrame) -> Claim:
    return rule(rows).with_control(WITHOUT_DRIFT, rule(without_drift(rows)))


def _three_two_one(rows: pd.DataFrame) -> Claim:
    low = curves(rows, "partition")
    first, second = switch(low, 1), switch(low, 2)
    return Claim(
        "three-two-one",
        "Section 3.3, Fig 4a",
        "As the overlap grows, three, then two, then one species is likeliest, all below ρ = 1.",
        "“a sequential cascade of extinctions”",
        "The likeliest outcome switches to one loss above ρ = 0, and to two later and below 1.",
        [
            between("switch to one loss", first, 1e-9, second - 1e-9),
            between("switch to two losses", second, 0, 1),
            one_by_one("switches out of turn", low),
        ],
        ours=f"The likeliest state loses its first species at an overlap of {number(first, 2)}, "
        f"and its second at {number(second, 2)}.",
        matters="This is the paper's main result.",
    )


def _total(rows: pd.DataFrame) -> Claim:
    high = curves(rows, "partition")
    return Claim(
        "total-extinction",
        "Section 3.3, Fig 4b",
        "With high mortality, total extinction matters even without competition between species.",
        "“non-negligible even for ρ = 0”",
        "At ρ = 0 the probability that all three are extinct exceeds 0.01.",
        [between("P₃ at ρ = 0", high.iloc[0, 3], 0.01, 1)],
        ours=f"With high mortality and no overlap, all three count as extinct for "
        f"{percent(high.iloc[0, 3])} of the time.",
        matters="It is what sets drift apart from environmental noise.",
    )


def _truncation(trio: pd.DataFrame) -> Claim:
    shifts = (trio.partition_2k - trio.partition).abs().groupby(trio.case).max()
    return Claim(
        "truncation-negligible",
        "Appendix C",
        "Cutting each count at 2K loses nothing that matters.",
        "“negligible”",
        "No curve of Fig 4 moves by more than 0.005, about the width of a plotted line.",
        [between(f"Fig {case}", shift, 0, 0.005) for case, shift in shifts.items()],
        ours=f"The cut moves no curve of Fig 4 by more than {number(shifts.max(), 2)}.",
        matters="All of the paper's exact distributions are cut there.",
    )


def _past_threshold(choices: Choices, rows: pd.DataFrame) -> Claim:
    past = rows[rows.overlap > rows.merging_overlap]
    beyond, zeros = curves(past, "partition"), curves(past, "zeros")
    lead = beyond[2] - beyond.drop(columns=2).max(axis=1)
    return Claim(
        "one-left-past-threshold",
        "Section 3.3, Fig 4a",
        "Beyond ρ_c a single survivor is likeliest, and coexistence is negligible.",
        "“negligible”",
        "At every overlap above ρ_c, two losses lead, and coexistence is below the level.",
        [positive("least lead of two losses", lead.min())],
        readings=choices.across(
            "what is negligible",
            checks=lambda level: [between("greatest coexistence", beyond[0].max(), 0, level)],
        ),
        ours=f"Beyond ρ_c the partition gives one survivor at least {percent(beyond[2].min())} of "
        f"the time, and coexistence at most {percent(beyond[0].max())}. By the count of zeros "
        f"those shares are {percent(zeros[2].min())} and {percent(zeros[0].max())}.",
        matters="The order of the outcomes does not rest on it.",
    )


def noise_strength(choices: Choices, variation: pd.DataFrame) -> Iterator[Claim]:
    yield _gaussian_limit(variation)
    exact = variation[variation.method == "exact"]
    yield _onset(choices, exact[(exact.case == "5a") & (exact.extinct == 1)])
    yield _controlled(_capacity, exact)
    yield _abrupt(choices, exact[exact.extinct == 0])


def _gaussian_limit(variation: pd.DataFrame) -> Claim:
    checks, ratios = [], []
    for case, rows in variation[variation.extinct == 0].groupby("case"):
        last = rows[rows.capacity == rows.capacity.max()]
        measure = estimates.mean if len(last) > 1 else np.mean
        ratio = last.variation / last.gaussian_variation
        ratios.append(number(ratio.mean()))
        checks += [
            near(f"Fig {case}, ν over its limit", measure(ratio), 1, 0.05),
            between(f"Fig {case}, coexistence", measure(last.partition), 0.99, np.inf),
        ]
    return Claim(
        "gaussian-limit",
        "Eq. D.8, Fig 5a and 5c",
        "For large K, the coefficient of variation ν reaches its Gaussian limit and all coexist.",
        "it “tends to the analytical approximation”",
        "At the largest K, ν is within 5% of eq. D.8 and coexistence has a chance above 0.99.",
        checks,
        ours=f"At the largest capacities, ν is {listed(ratios)} times its Gaussian limit, for two "
        "and three species.",
        matters="It ties the stochastic model to the deterministic one.",
    )


def _onset(choices: Choices, losses: pd.DataFrame) -> Claim:
    losses = losses.sort_values("variation")

    def onset(level: float) -> float:
        """The ν at which the probability of one loss first passes `level`."""
        passed = losses.partition.to_numpy() > level
        if not passed.any():
            return np.inf
        rising = losses.iloc[: int(np.argmax(passed)) + 1].tail(2)
        return float(np.interp(np.log(level), np.log(rising.partition + 1e-300), rising.variation))

    choice = "the level that marks the onset"
    levels = choices.values(choice)
    return Claim(
        "onset-of-extinction",
        "Fig 5b",
        "For two species, extinction sets in at a coefficient of variation near 0.2.",
        "ν ≈ 0.2",
        "The probability of one loss passes the level at a ν that rounds to 0.2.",
        readings=choices.across(choice, checks=lambda level: [near("ν", onset(level), 0.2, 0.05)]),
        ours=f"The probability of one loss passes {listed(list(levels))} at ν = "
        f"{listed([number(onset(level), 2) for level in levels.values()])}.",
        matters="The paper gives the value only as a rough guide.",
    )


def _capacity(exact: pd.DataFrame) -> Claim:
    checks, orders = [], []
    for case, rows in exact.groupby("case"):
        shares = curves(rows, "partition", "capacity").iloc[::-1]
        order = likeliest_in_turn(shares)
        orders.append(listed([str(extinct) for extinct in order]))
        checks += [
            one_by_one(f"Fig {case}, switches out of turn", shares),
            near(f"Fig {case}, outcomes that lead", len(set(order)), shares.shape[1], 0),
        ]
    return Claim(
        "capacity-cascade",
        "Section 3.4, Fig 5b and 5d",
        "A falling capacity causes the same cascade as a rising overlap.",
        "“a cascade in carrying capacity”",
        "As K falls, every number of losses is the likeliest in turn.",
        checks,
        ours=f"As the capacity falls, the likeliest number of losses is {orders[0]} for two "
        f"species, and {orders[1]} for three.",
        matters="The experiment that the paper proposes rests on it.",
    )


def _abrupt(choices: Choices, coexistence: pd.DataFrame) -> Claim:
    def factors(axis: str) -> dict[str, float]:
        """By case, the ratio of the values at which coexistence has a chance of 0.5 and of 0.99."""
        found = {}
        for case, rows in coexistence.sort_values("capacity").groupby("case"):
            odds = logit(rows.partition.clip(1e-12, 1 - 1e-12))
            found[case] = np.exp(np.ptp(np.interp(logit([0.5, 0.99]), odds, np.log(rows[axis]))))
        return found

    return Claim(
        "abrupt-transition",
        "Section 3.4, Fig 5",
        "The passage from sure coexistence to frequent extinction is abrupt.",
        "“abrupt”",
        "For two and for three species, the probability of coexistence falls from 0.99 to a half "
        "within a factor of 2.",
        readings=choices.across(
            "the axis",
            checks=lambda axis: [
                between(f"Fig {case}, factor", factor, 1, 2)
                for case, factor in factors(axis).items()
            ],
        ),
        ours="The passage is smooth but short. Coexistence falls from 99% to a half over a factor "
        f"of {span(factors('capacity').values())} in K, and of "
        f"{span(factors('variation').values())} in ν.",
        matters="It matters little: the cascade does not rest on the word.",
    )
