"""The claims on the deterministic model, in which a steady flow replaces the jumps."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.core.estimates import Estimate
from gause.study.claims import Choices, Claim, between, near
from paper.dispersal.measures import peak_height
from paper.dispersal.tradeoff import peak_place, weaker_competitor
from paper.inputs import parameter
from paper.wording import number

_ALIKE = 0.1  # of capacity, or of capacity in a unit of time
_PLOTTED = 200  # the time up to which Fig 5 is drawn


def deterministic_claims(
    choices: Choices, tradeoff: pd.DataFrame, allee: pd.DataFrame, increments: pd.DataFrame
) -> Iterator[Claim]:
    yield _resembles(tradeoff)
    yield _expectation(choices, allee, increments)


def _resembles(tradeoff: pd.DataFrame) -> Claim:
    curves = weaker_competitor(tradeoff)
    checks, gaps = [], []
    for name, runs in curves.items():
        steady = runs.assign(biomass=runs.mean_field)
        gap = peak_height(runs) - Estimate.exact(runs.mean_field.max())
        checks += [
            near(f"{name}, b₂ of the peak", peak_place(runs), peak_place(steady).value, 1),
            near(f"{name}, difference in height", gap, 0, _ALIKE),
        ]
        gaps.append(abs(gap.value))
    return Claim(
        "mean-field-resembles",
        "Discussion",
        "The trade-off resembles that of the deterministic model.",
        "should resemble",
        "In both panels of Fig 2, the two peaks are within 1 in b₂ and a tenth of capacity in "
        "height.",
        checks,
        ours=f"The peaks of the two models differ in height by at most "
        f"{number(max(gaps), 2)} of capacity.",
        matters="The trade-off would then be an effect of chance.",
    )


def _expectation(choices: Choices, allee: pd.DataFrame, increments: pd.DataFrame) -> Claim:
    def gap(meaning: str) -> Estimate:
        """The greatest, between the mean over runs and the mean field."""
        rows = increments
        if meaning != "increments":
            rates = parameter(allee, "dispersal.allee")[meaning]
            rows = allee[
                allee.dispersal.isin(rates) & (allee.time <= _PLOTTED) & (allee.patch == 1)
            ]
        gaps = (rows["mean"] - rows.mean_field).abs().to_numpy()
        return Estimate.around(gaps.max(), rows.error.iloc[gaps.argmax()])

    return Claim(
        "mean-field-is-expectation",
        "Discussion, Fig 5",
        "The deterministic model gives the expected dynamics of the stochastic one.",
        "“corresponds to the expected dynamics”",
        f"In Fig 5, the mean over runs is within {_ALIKE} of the deterministic value: in its first "
        "rate of change, or all along its course.",
        readings=choices.across(
            "the meaning of expected dynamics",
            checks=lambda meaning: [between("greatest gap", gap(meaning), -np.inf, _ALIKE)],
        ),
        ours=f"The first rates of change agree within {number(gap('increments').value, 1)}. The "
        f"courses agree within {number(gap('as_printed').value, 1)} of capacity at the caption's "
        f"rates, but part by {number(gap('dispersals').value, 2)} where runs end in "
        "different ways.",
        matters="A gap only strengthens the paper's case for modelling dispersal as random.",
    )
