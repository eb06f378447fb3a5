"""The claims on unequal species under drift (section 3.6)."""

from collections.abc import Iterator

import pandas as pd

from gause.study.claims import Check, Choices, Claim, near, negative, positive
from paper.cascade.measures import curves, switch
from paper.cascade.sequences import one_by_one
from paper.wording import number, percent


def unequal_species(
    choices: Choices, unequal: pd.DataFrame, saddles: pd.DataFrame, ranges: pd.DataFrame
) -> Iterator[Claim]:
    yield _cascade(choices, unequal)
    ends = ranges[ranges.present == "123"].groupby("case").high.max()
    yield _six_saddles(choices, saddles[saddles.overlap < saddles.case.map(ends) - 1e-6])


def _cascade(choices: Choices, unequal: pd.DataFrame) -> Claim:
    a, b = (curves(unequal[unequal.case == case], "zeros") for case in ("7a", "7b"))

    def start(from_coexistence: bool) -> Iterator[Check]:
        if from_coexistence:
            for panel, shares in {"a": a, "b": b}.items():
                lead = shares.iloc[0, 0] - shares.iloc[0, 1:].max()
                yield positive(f"({panel}) lead of coexistence at ρ = 0", lead)

    return Claim(
        "unequal-cascade",
        "Section 3.6, Fig 7",
        "Unequal species are also lost one by one, ahead of the deterministic thresholds.",
        "“a sequential cascade”, with “narrow ranges of effective stochastic coexistence”",
        "By the count of zeros, the likeliest outcome loses one species at a time, each before its "
        "deterministic threshold. To start from coexistence, that must be likeliest at ρ = 0.",
        [
            negative("(a) first switch − 0.4", switch(a, 1) - 0.4),
            negative("(a) second switch − 0.4", switch(a, 2) - 0.4),
            positive("(a) second − first", switch(a, 2) - switch(a, 1)),
            negative("(b) first switch − 0.3", switch(b, 1) - 0.3),
            negative("(b) second switch − 0.7", switch(b, 2) - 0.7),
            positive("(b) second − first", switch(b, 2) - switch(b, 1)),
            one_by_one("(a) switches out of turn", a),
            one_by_one("(b) switches out of turn", b),
        ],
        readings=choices.across("where a cascade must start", checks=start),
        ours=f"In Fig 7a the losses come at ρ = {number(switch(a, 1), 2)} and "
        f"{number(switch(a, 2), 2)}; in 7b all three are present for {percent(b.iloc[0, 0])} of "
        f"the time at ρ = 0, and the second loss comes at {number(switch(b, 2), 2)}.",
        matters="One example suffices to show that drift changes the sequence.",
    )


def _six_saddles(choices: Choices, saddles: pd.DataFrame) -> Claim:
    saddles = saddles.assign(found=saddles["faces"] + saddles["axes"])

    def checks(spline: str, over_overlaps: str) -> list[Check]:
        counts = saddles[saddles.spline == spline].groupby("case").found.agg(over_overlaps)
        return [near(f"Fig {case}, saddles", count, 6, 0) for case, count in counts.items()]

    def tally(spline: str) -> str:
        whole = (saddles[saddles.spline == spline].found == 6).groupby(saddles.case)
        return " and ".join(
            f"{rows.sum()} of {len(rows)} overlaps in {case}" for case, rows in whole
        )

    return Claim(
        "six-saddles",
        "Section 3.6",
        "The distributions of unequal species still have the six saddles that part the outcomes.",
        "three with “a coordinate close to the boundary”, three with two",
        "A search of the spline finds a saddle beside each face and each axis, in both examples.",
        readings=choices.across("the kind of spline", "the range of overlaps", checks=checks),
        ours=f"A spline of P has all six at {tally('plain')}; one of ln P, at "
        f"{tally('logarithmic')}.",
        matters="The conclusion stands, since a count of absent species needs no saddles.",
    )
