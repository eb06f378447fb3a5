"""The claims of Capitán & Cuesta (2011)."""

from collections.abc import Iterator

import pandas as pd

from gause.study.claims import Choices, Claim
from paper.assembly.approximation import approximation
from paper.assembly.avalanches import avalanche_claims
from paper.assembly.dynamics import dynamics
from paper.assembly.end_states import end_state_claims
from paper.assembly.equilibria import equilibria
from paper.assembly.measures import integrated, onsets
from paper.assembly.thresholds import threshold_claims
from paper.inputs import parameter
from paper.verdicts import claims


@claims(
    "stability",
    "tolerances",
    "densities",
    "extinctions",
    "fits",
    "thresholds",
    "end_states",
    "whole_graphs",
    "five_levels",
    "approximations",
    "avalanches",
    "approximate_avalanches",
)
def judge(
    choices: Choices,
    stability: pd.DataFrame,
    tolerances: pd.DataFrame,
    densities: pd.DataFrame,
    extinctions: pd.DataFrame,
    fits: pd.DataFrame,
    thresholds: pd.DataFrame,
    end_states: pd.DataFrame,
    whole_graphs: pd.DataFrame,
    five_levels: pd.DataFrame,
    approximations: pd.DataFrame,
    avalanches: pd.DataFrame,
    approximate_avalanches: pd.DataFrame,
) -> Iterator[Claim]:
    yield from equilibria(stability, tolerances, densities)
    yield from dynamics(choices, integrated(extinctions), fits)
    limits, numerical = onsets(end_states, thresholds), integrated(end_states)
    rates = parameter(thresholds, "assembly.rates")
    yield from threshold_claims(choices, limits, numerical, five_levels, rates)
    yield from end_state_claims(choices, limits, numerical, whole_graphs, five_levels)
    yield from approximation(choices, limits, numerical, approximations)
    yield from avalanche_claims(choices, numerical, integrated(avalanches), approximate_avalanches)
