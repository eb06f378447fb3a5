"""The claims on random landscapes (Fig 7)."""

from collections.abc import Iterator
from itertools import pairwise

import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, near, negative, positive
from paper.dispersal.measures import at_dispersal, peak_height
from paper.wording import listed, number, percent

Versions = dict[str, pd.DataFrame]  # the runs under each reading of the connectivity


def landscape_claims(
    choices: Choices, landscapes: pd.DataFrame, printed: pd.DataFrame, normalisation: pd.DataFrame
) -> Iterator[Claim]:
    versions = {"printed": printed, "conserving": landscapes}
    yield _hump(choices, versions)
    yield _patches(choices, versions)
    yield _refuges(choices, versions)
    yield _conserves(normalisation[normalisation.refuges == 1])


def _peaks(runs: pd.DataFrame, varied: str) -> dict[int, Estimate]:
    return {count: peak_height(rows) for count, rows in runs.groupby(varied)}


def _quoted(peaks: dict[int, Estimate]) -> str:
    return listed([number(round(peak.value, 3), 2) for peak in peaks.values()])


def _hump(choices: Choices, versions: Versions) -> Claim:
    def checks(version: str) -> Iterator[Check]:
        runs = versions[version]
        for (patches, refuges), rows in runs[runs.refuges > 0].groupby(["patches", "refuges"]):
            ends = [at_dispersal(rows, rate) for rate in rows.dispersal.agg(["min", "max"])]
            higher = max(ends, key=lambda end: end.biomass.mean())
            inner = rows[~rows.dispersal.isin([end.dispersal.iloc[0] for end in ends])]
            excess = peak_height(inner) - estimates.mean(higher.biomass)
            yield positive(f"{refuges} of {patches}", excess)

    means = versions["conserving"].query("refuges > 0").groupby(["patches", "refuges", "dispersal"])
    best = means.biomass.mean().unstack().idxmax(axis=1)
    return Claim(
        "landscape-hump",
        "Fig 7, Discussion",
        "On landscapes too, intermediate dispersal is best for the weaker competitor.",
        "intermediate dispersal fosters coexistence",
        "For each number of refuges and of patches, the greatest mean at an inner rate exceeds the "
        "means at both the lowest and the highest.",
        readings=choices.across("the connectivity", checks=checks),
        ours=f"On landscapes with a refuge, the best b₂ lies between {number(best.min())} and "
        f"{number(best.max())}.",
        matters="The trade-off would then not carry over to many patches.",
    )


def _patches(choices: Choices, versions: Versions) -> Claim:
    def peaks(version: str, measure: str) -> dict[int, Estimate]:
        found = _peaks(versions[version].query("refuges == 1"), "patches")
        if measure == "total":
            return {patches: peak * (patches - 1) for patches, peak in found.items()}
        return found

    def checks(version: str, measure: str) -> list[Check]:
        found = peaks(version, measure)
        return [negative(f"I = {b} − {a}", found[b] - found[a]) for a, b in pairwise(found)]

    average, total = peaks("printed", "average"), peaks("printed", "total")
    return Claim(
        "more-patches",
        "Fig 7, top",
        "The weaker competitor is rarer when one refuge serves more patches.",
        "decreases with I",
        "The peak of its biomass outside the refuge falls from each number of patches to the next.",
        readings=choices.across("the connectivity", "the measure", checks=checks),
        ours=f"With {listed([str(count) for count in average])} patches and the printed "
        f"connectivity, its peak is {_quoted(average)} per patch, and {_quoted(total)} in total.",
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


def _conserves(counts: pd.DataFrame) -> Claim:
    shares = (counts.creating / counts.landscapes).set_axis(counts.patches)
    return Claim(
        "connectivity-conserves",
        "Eq. 3 and Fig 7",
        "The dispersal formula for random landscapes meets the model's condition that a jump "
        "creates no biomass.",
        "required “for consistency”",
        "With the printed normalisation, the share of landscapes that break it is zero.",
        [near(f"I = {patches}", share, 0, 0) for patches, share in shares.items()],
        ours=f"As printed, some jumps create biomass in {percent(shares.min(), 3)} to "
        f"{percent(shares.max(), 3)} of landscapes, according to their size.",
        matters="It seems a harmless slip of an index: the trends are the same once it is mended.",
    )
