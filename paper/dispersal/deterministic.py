"""The claims on the deterministic model, in which a steady flow replaces the jumps."""

from collections.abc import Iterator

import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Claim, near
from paper.dispersal.measures import at_dispersal, peak_height
from paper.dispersal.tradeoff import peak_place, weaker_competitor
from paper.wording import number


def deterministic_claims(tradeoff: pd.DataFrame) -> Iterator[Claim]:
    curves = weaker_competitor(tradeoff)
    checks, gaps = [], []
    for name, runs in curves.items():
        steady = runs.assign(biomass=runs.mean_field)
        gap = peak_height(runs) - Estimate.exact(runs.mean_field.max())
        checks += [
            near(f"{name}, b₂ of the peak", peak_place(runs), peak_place(steady).value, 1),
            near(f"{name}, difference in height", gap, 0, 0.1),
        ]
        gaps.append(abs(gap.value))
    yield Claim(
        "mean-field-resembles",
        "Discussion",
        "The trade-off resembles that of the deterministic model.",
        "should resemble",
        "In both panels of Fig 2, the two peaks are within 1 in b₂ and a tenth of capacity in "
        "height.",
        checks,
        ours=f"The deterministic peaks are within {number(max(gaps), 2)} of the same height.",
        matters="The trade-off would then be an effect of chance.",
    )
    at = {rate: at_dispersal(curves["moderate"], rate) for rate in (4.5, 9)}
    yield Claim(
        "mean-field-is-expectation",
        "Discussion",
        "The deterministic model gives the expected dynamics of the stochastic one.",
        "corresponds to the expected dynamics",
        "The mean of X₁₂ is within 0.01 of the deterministic value. We read “expected” as the mean "
        "over runs, since the paper points to the mean in Fig 5.",
        [
            near(
                f"difference at b₂ = {rate:g}",
                estimates.mean(runs.biomass - runs.mean_field),
                0,
                0.01,
            )
            for rate, runs in at.items()
        ],
        ours="With frequent dispersal, the weaker competitor's mean biomass is "
        f"{number(at[9].biomass.mean(), 2)} of capacity, and the deterministic model gives "
        f"{number(at[9].mean_field.mean(), 2)}.",
        matters="The trade-off stands, and the gap strengthens the paper's case for modelling "
        "dispersal as random.",
    )
