"""The claims on random landscapes (Fig 7)."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, between, negative, positive
from paper.dispersal.measures import LOST, at_dispersal, peak_height
from paper.wording import listed, number

Versions = dict[str, pd.DataFrame]  # the runs under each reading of the connectivity


def landscape_claims(
    choices: Choices, landscapes: pd.DataFrame, printed: pd.DataFrame
) -> Iterator[Claim]:
    versions = {"printed": printed, "conserving": landscapes}
    sheltered, exposed = (
        {name: runs.query(rows) for name, runs in versions.items()}
        for rows in ("refuges > 0", "refuges == 0")
    )
    yield _hump(choices, sheltered).with_control("without a refuge", _hump(choices, exposed))
    yield _patches(choices, versions)
    yield _refuges(choices, versions)


def _peaks(runs: pd.DataFrame, varied: str) -> dict[int, Estimate]:
    return {count: peak_height(rows) for count, rows in runs.groupby(varied)}


def _quoted(peaks: dict[int, Estimate]) -> str:
    return listed([number(round(peak.value, 3), 2) for peak in peaks.values()])


def _hump(choices: Choices, versions: Versions) -> Claim:
    def checks(version: str) -> Iterator[Check]:
        for (patches, refuges), rows in versions[version].groupby(["patches", "refuges"]):
            ends = [at_dispersal(rows, rate) for rate in rows.dispersal.agg(["min", "max"])]
            higher = max(ends, key=lambda end: end.biomass.mean())
            inner = rows[~rows.dispersal.isin([end.dispersal.iloc[0] for end in ends])]
            excess = peak_height(inner) - estimates.mean(higher.biomass)
            yield between(f"{refuges} of {patches}", excess, LOST, np.inf)

    means = versions["conserving"].groupby(["patches", "refuges", "dispersal"])
    best = means.biomass.mean().unstack().idxmax(axis=1)
    return Claim(
        "landscape-hump",
        "Fig 7, Discussion",
        "On landscapes too, intermediate dispersal is best for the weaker competitor.",
        "intermediate dispersal fosters coexistence",
        "For each number of refuges and of patches, the greatest mean at an inner rate exceeds the "
        f"means at both the lowest and the highest by {LOST}.",
        readings=choices.across("the connectivity", checks=checks),
        ours=f"On landscapes with a refuge, the best b₂ lies between {number(best.min())} and "
        f"{number(best.max())}.",
        matters="The trade-off would then not carry over to many patches.",
    )


def _patches(choices: Choices, versions: Versions) -> Claim:
    peaks = {name: _peaks(runs.query("refuges == 1"), "patches") for name, runs in versions.items()}

    def checks(version: str) -> list[Check]:
        found = peaks[version]
        return [negative(f"I = {b} − {a}", found[b] - found[a]) for a, b in pairwise(found)]

    return Claim(
        "more-patches",
        "Fig 7, top",
        "The weaker competitor is rarer when one refuge serves more patches.",
        "decreases with I",
        "The peak of its mean biomass in a patch falls from each number of patches to the next.",
        readings=choices.across("the connectivity", checks=checks),
        ours=f"With {listed([str(count) for count in peaks['printed']])} patches, its peak per "
        f"patch is {_quoted(peaks['printed'])}.",
        matters="It is one of the paper's main conclusions.",
    )


def _refuges(choices: Choices, versions: Versions) -> Claim:
    peaks = {
        name: _peaks(runs.query("patches == 10"), "refuges") for name, runs in versions.items()
    }

    def checks(version: str) -> list[Check]:
        found = peaks[version]
        return [positive(f"{b} − {a} refuges", found[b] - found[a]) for a, b in pairwise(found)]

    return Claim(
        "more-refuges",
        "Fig 7, bottom",
        "The weaker competitor is commoner with more refuges.",
        "increases with the number of refuges",
        "The peak rises from each number of refuges to the next.",
        readings=choices.across("the connectivity", checks=checks),
        ours=f"With {min(peaks['printed'])} to {max(peaks['printed'])} refuges, its peak per patch "
        f"is {_quoted(peaks['printed'])}.",
        matters="It is one of the paper's main conclusions.",
    )
