"""The claims on avalanches of extinction (Fig 8, section 7)."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.study.claims import Check, Choices, Claim, between, positive
from paper.assembly.approximation import GAPS
from paper.assembly.measures import approximated, nearest_resource, tail_at
from paper.assembly.phrases import extent
from paper.wording import number, percent

_PANEL, _RANGE = "the resource of Fig 8", "the range of the fit"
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
    def checks(panel: Mapping[str, float], plotted: bool) -> list[Check]:
        law = nearest_resource(avalanches, panel["resource"])
        return [between("β", _shape(law, panel["axis"] if plotted else np.inf), 0.5, 1.5)]

    readings = choices.across(_PANEL, _RANGE, checks=checks)
    shapes = extent(reading.checks[0].estimate.value for reading in readings)
    return Claim(
        "exponential-avalanches",
        "Fig 8",
        "The distribution of avalanches has an exponential tail.",
        "exponential",
        "In the best fit of ln Π(m) = a − b mᵝ, β is nearer to 1 than to 0 (a power law) or to "
        "2 (a Gaussian tail). All levels are invaded equally often.",
        readings=readings,
        ours=f"The tail's shape exponent is {shapes}, where 1 is exponential and 2 Gaussian.",
        matters="It is minor: a tail that falls faster still gives avalanches a typical size.",
    )


def _agreement(choices: Choices, avalanches: pd.DataFrame, rough: pd.DataFrame) -> Claim:
    panel = choices.values(_PANEL)["R = 1535"]
    rough = nearest_resource(rough, panel["resource"])
    exact = nearest_resource(avalanches, rough.resource.iloc[0])
    magnitudes = _magnitudes(exact, panel["axis"])

    def checks(*gaps: bool) -> list[Check]:
        ratios = tail_at(approximated(rough, *gaps), magnitudes) / tail_at(exact, magnitudes)
        return [
            between("least ratio", ratios.min(), 0.5, 2),
            between("greatest ratio", ratios.max(), 0.5, 2),
        ]

    readings = choices.across(*GAPS, checks=checks)
    ratios = [check.estimate.value for reading in readings for check in reading.checks]
    return Claim(
        "approximate-avalanches",
        "Section 6, Fig 8",
        "The approximation gives nearly the same distribution of avalanches as integration.",
        "deviations “are small”",
        f"At R = {panel['resource']}, over the plotted range of m, the two values of Π(m) are "
        "within a factor of 2, which is little on the figure's logarithmic axis.",
        readings=readings,
        ours="The approximate chance of an avalanche of at least a given size is "
        f"{extent(ratios)} times the integrated one.",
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
        matters="It is harmless, being a remark in passing.",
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
