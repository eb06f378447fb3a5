"""The claims of Capitán, Cuenda & Alonso (2015)."""

from collections.abc import Iterator

import pandas as pd

from gause.study.claims import Choices, Claim
from paper.similarity import pair_claims, pool_claims, recovery_claims, scaling_claims
from paper.verdicts import claims


@claims(
    *("joint", "points", "pair", "limits", "capacities"),
    *("richness", "marker", "robustness", "onsets"),
    *("thresholds", "slow_thresholds", "crossover"),
    *("steps", "loops", "held", "fast_loops"),
)
def judge(
    choices: Choices,
    joint: pd.DataFrame,
    points: pd.DataFrame,
    pair: pd.DataFrame,
    limits: pd.DataFrame,
    capacities: pd.DataFrame,
    richness: pd.DataFrame,
    marker: pd.DataFrame,
    robustness: pd.DataFrame,
    onsets: pd.DataFrame,
    thresholds: pd.DataFrame,
    slow_thresholds: pd.DataFrame,
    crossover: pd.DataFrame,
    steps: pd.DataFrame,
    loops: pd.DataFrame,
    held: pd.DataFrame,
    fast_loops: pd.DataFrame,
) -> Iterator[Claim]:
    identical = marker.iloc[0]
    yield pair_claims.two_thresholds(limits, points)
    yield pair_claims.peaks_emerge(choices, joint, limits)
    yield pair_claims.coexistence_impossible(choices, pair)
    yield pair_claims.exclusion_without_overlap(pair)
    yield pair_claims.capacity_raises_threshold(capacities)
    yield pool_claims.richness_falls(richness, identical)
    yield pool_claims.equal_diversity(richness)
    yield pool_claims.variable_overlaps(robustness, onsets, identical)
    yield pool_claims.uneven_immigration(choices, robustness, onsets)
    yield from scaling_claims.scaling(
        choices, {"main": thresholds, "slow": slow_thresholds}, crossover
    )
    yield recovery_claims.slow_recovery(steps)
    yield recovery_claims.incomplete_recovery(loops, held)
    yield recovery_claims.loops_narrow(loops, fast_loops)
    yield recovery_claims.loops_close(loops)
