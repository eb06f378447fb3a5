"""The claims on avalanches of extinction (Fig 8, section 7)."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.study.claims import Check, Choices, Claim, between, positive
from paper.assembly.approximation import GAPS
from paper.assembly.measures import approximated, nearest_resource, tail_at
from paper.wording import extent, listed, number, percent, span

_PANEL = "the resource of Fig 8"
_SHAPES = np.arange(1, 81) / 20  # the exponents tried


def avalanche_claims(
    choices: Choices, numerical: pd.DataFrame, avalanches: pd.DataFrame, rough: pd.DataFrame
) -> Iterator[Claim]:
    """`avalanches` are the integrated ones, and `rough` those of each approximation."""
    yield _exponential(choices, avalanches)
    yield _agreement(choices, avalanches, rough)
    yield _growth(choices, numerical, avalanches)
    yield _bounded(avalanches)


def _magnitudes(law: pd.DataFrame, most: float) -> Floats:
    """Evenly spaced, so that crowded magnitudes count no more than sparse ones."""
    return np.linspace(law.magnitude.min(), min(law.magnitude.max(), most), 50)


def _shape(law: pd.DataFrame, most: float) -> float:
    """β of the best curve ln Π = a − b m^β."""
    magnitudes = _magnitudes(law, most)
    tail = np.log(tail_at(law, magnitudes))
    if np.ptp(tail) == 0:
        return np.nan
    return _SHAPES[np.argmin([np.corrcoef(magnitudes**each, tail)[0, 1] for each in _SHAPES])]


def _exponential(choices: Choices, avalanches: pd.DataFrame) -> Claim:
    def checks(panel: Mapping[str, float]) -> list[Check]:
        law = nearest_resource(avalanches, panel["resource"])
        return [between("β", _shape(law, panel["axis"]), 0.5, 1.5)]

    readings = choices.across(_PANEL, checks=checks)
    shapes = extent(reading.checks[0].estimate.value for reading in readings)
    return Claim(
        "exponential-avalanches",
        "Fig 8",
        "The distribution of avalanches has an exponential tail.",
        "exponential",
        "In the best fit of ln Π(m) = a − b mᵝ over the plotted range, β is nearer to 1 than to 0 "
        "(a power law) or to 2 (a Gaussian tail).",
        readings=readings,
        ours=f"Over the plotted range, the tail's shape exponent is {shapes}, where 1 is "
        "exponential and 2 Gaussian.",
        matters="It is minor: a tail that falls faster still gives avalanches a typical size.",
    )


def _agreement(choices: Choices, avalanches: pd.DataFrame, rough: pd.DataFrame) -> Claim:
    def checks(panel: Mapping[str, float], *gaps: bool) -> list[Check]:
        own = nearest_resource(approximated(rough, *gaps), panel["resource"])
        exact = nearest_resource(avalanches, own.resource.iloc[0])
        magnitudes = _magnitudes(exact, panel["axis"])
        ratios = tail_at(own, magnitudes) / tail_at(exact, magnitudes)
        return [
            between("least ratio", ratios.min(), 0.5, 2),
            between("greatest ratio", ratios.max(), 0.5, 2),
        ]

    readings = choices.across(_PANEL, *GAPS, checks=checks)
    ratios = {
        name: span(
            check.estimate.value
            for reading in readings
            if reading.taken[_PANEL] == name
            for check in reading.checks
        )
        for name in choices.values(_PANEL)
    }
    return Claim(
        "approximate-avalanches",
        "Section 6, Fig 8",
        "The approximation gives nearly the same distribution of avalanches as integration.",
        "deviations “are small”",
        "Over the plotted range of m, the two values of Π(m) are "
        "within a factor of 2, which is little on the figure's logarithmic axis.",
        readings=readings,
        ours="The approximate tail probability, over the integrated one, is "
        f"{listed([f'{each} at {name}' for name, each in ratios.items()])}.",
        matters="It is minor: the integrated distribution does not depend on it.",
    )


def _growth(choices: Choices, numerical: pd.DataFrame, avalanches: pd.DataFrame) -> Claim:
    share = (avalanches.magnitude * avalanches.probability).groupby(avalanches.resource).sum()
    richness = numerical.set_index("resource").mean_richness[share.index]
    ranks = {
        "species": (share * richness).corr(richness, method="spearman"),
        "share": share.corr(richness, method="spearman"),
    }
    return Claim(
        "avalanches-grow",
        "Section 7",
        "The typical size of an avalanche grows with the richness of the community.",
        "“roughly grows”",
        "Over the end states with avalanches, the mean size has a positive rank correlation with "
        "mean richness. The number lost is taken as the mean share times the mean richness.",
        readings=choices.across(
            "the measure of size", checks=lambda size: [positive("correlation", ranks[size])]
        ),
        ours=f"The rank correlation with richness is {number(ranks['species'], 2)} for the number "
        f"of species lost, and {number(ranks['share'], 2)} for their share.",
        matters="It is a remark in passing.",
    )


def _bounded(avalanches: pd.DataFrame) -> Claim:
    largest = avalanches.nlargest(1, "magnitude").iloc[0]
    return Claim(
        "avalanches-bounded",
        "Section 7",
        "No avalanche comes close to destroying the community.",
        "“never get even close”",
        "In no end state on the grid does an invasion remove more than half of the species.",
        [between("greatest share lost", largest.magnitude, 0, 0.5)],
        ours=f"The largest avalanche removes {percent(largest.magnitude)} of the species, at "
        f"R = {number(largest.resource)}.",
        matters="It matters: mature webs could collapse.",
    )
