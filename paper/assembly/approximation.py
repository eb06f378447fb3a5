"""The claims on the end states that the approximation finds (Figs 5 to 8)."""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
import pandas as pd

from gause.study.claims import Check, Choices, Claim, between, near
from paper.assembly.end_states import small_set_checks
from paper.assembly.measures import (
    PRINTED_UNREACHABLE,
    approximated,
    nearest_resource,
    small_sets,
)
from paper.assembly.phrases import stretches
from paper.wording import extent, number, percent, some_of

GAPS = "the fate of a lower invader", "the equilibrium"

_Compared: TypeAlias = dict[tuple[bool, bool], pd.DataFrame]  # by the options of `GAPS`


def approximation(
    choices: Choices, limits: pd.DataFrame, numerical: pd.DataFrame, approximations: pd.DataFrame
) -> Iterator[Claim]:
    exact = numerical.set_index("resource").loc[approximations.resource]
    both = approximations.assign(
        shortfall=exact["size"].to_numpy() - approximations["size"],
        error=(approximations.mean_richness / exact.mean_richness.to_numpy() - 1).abs(),
    )
    compared = dict(list(both.groupby(["grows_first", "first_order"])))
    yield _agreement(choices, compared)
    yield _small(choices, limits, both)
    yield _unreachable(choices, compared)
    yield _undercounts(choices, compared)


def _agreement(choices: Choices, compared: _Compared) -> Claim:
    def missed(rows: pd.DataFrame) -> pd.Series:
        return (rows.shortfall.abs() >= 100) | (rows.error >= 0.05)

    def checks(allowed: float, *gaps: bool) -> list[Check]:
        return [between("share of R missed", missed(compared[gaps[0], gaps[1]]).mean(), 0, allowed)]

    rows = compared[True, False]  # as in the figures
    several = rows[rows["size"] + rows.shortfall > 1]
    return Claim(
        "approximate-end-states",
        "Figs 5 to 7",
        "An approximation without integration recovers the number of communities that recur, and "
        "their mean richness.",
        "off by “a few tens” in some cases; a small error in richness",
        "Sizes differ by less than 100, and mean richness by less than 5%. The approximation is "
        "our reconstruction, and is held against our own rules for the integration.",
        readings=choices.across("how often it may miss", *GAPS, checks=checks),
        ours=f"It is exact for {some_of((several.shortfall == 0).sum(), len(several))} end states "
        f"of several communities. At {some_of(missed(rows).sum(), len(rows))} values of R "
        "it misses "
        f"our limits, by up to {rows.shortfall.abs().max()} communities or "
        f"{percent(rows.error.max(), 1)} in richness.",
        matters="It is minor: the pattern agrees, and our version may not be the authors'.",
    )


def _small(choices: Choices, limits: pd.DataFrame, both: pd.DataFrame) -> Claim:
    def where(grows_first: bool) -> str:
        rows = approximated(both, grows_first, first_order=False)
        return stretches(small_sets(rows).resource, rows.resource)

    return Claim(
        "approximate-small-end-states",
        "Section 6, Fig 6",
        "The approximation also finds the small recurrent sets outside the windows.",
        "near 200 and 620; at most 2 species on top",
        "Some lie within 10% of each value, and all obey eq. 34. We let a lower invader grow "
        "first because that gives these sets.",
        readings=choices.across(
            *GAPS, checks=lambda *gaps: small_set_checks(limits, approximated(both, *gaps))
        ),
        ours=f"It finds such sets at R = {where(True)} if a lower invader grows first, "
        f"and at {where(False)} if the highest level always goes first.",
        calibrated=True,
        matters="It is harmless: integration finds the sets either way.",
    )


def _unreachable(choices: Choices, compared: _Compared) -> Claim:
    def missed(*gaps: bool) -> int:
        rows = compared[gaps[0], gaps[1]]
        return sum(nearest_resource(rows, each).shortfall.any() for each in PRINTED_UNREACHABLE)

    count = len(PRINTED_UNREACHABLE)
    same = count - max(missed(*gaps) for gaps in compared)
    return Claim(
        "approximate-unreachable",
        "Section 6",
        "Where a further level is viable but out of reach, the approximation still finds the end "
        "state.",
        "“exactly recovered”",
        "At the five values of R, both methods find the same number of communities. As in the "
        "paper, the seed's number of levels is read from Table 1.",
        readings=choices.across(
            *GAPS, checks=lambda *gaps: [near("sizes that differ", missed(*gaps), 0, 0)]
        ),
        ours=f"The two methods find the same size at {some_of(same, count)} values.",
        matters="It is harmless, being a remark in passing.",
    )


def _undercounts(choices: Choices, compared: _Compared) -> Claim:
    inset = "the resource of the inset"

    def shortfall(resource: float | None, *gaps: bool) -> int:
        rows = compared[gaps[0], gaps[1]]
        return (rows if resource is None else nearest_resource(rows, resource)).shortfall.max()

    def checks(resource: float | None, *gaps: bool) -> list[Check]:
        return [between("numerical − approximate", shortfall(resource, *gaps), 1, np.inf)]

    guess = choices.values(inset)["R = 1210"]
    link = "among them" if any(shortfall(guess, *gaps) > 0 for gaps in compared) else "but not at"
    short = extent(np.sum(rows.shortfall > 0) for rows in compared.values())
    return Claim(
        "approximation-undercounts",
        "Fig 8, inset",
        "In the case of the inset, the approximation finds too few communities in the end state.",
        "“underestimated”",
        "The numerical size exceeds the approximate one. The caption gives no R, but the number "
        "1210 stands in the figure.",
        readings=choices.across(inset, *GAPS, checks=checks),
        ours=f"It finds too few at {short} values of R, {link} R = {number(guess)}.",
        matters="It is harmless: the paper shows it as a weakness of its own method.",
    )
