"""Each rule of the similarity study fails on tables that contradict its statement."""

import numpy as np
import pytest

from gause.core.seeds import stream
from gause.study.claims import Verdict
from tests.support.claims import claim_ids, judged


def the_peak_outlasts_complete_overlap(tables):
    tables["points"]["kind"] = "maximum"


def no_peak_ever_forms_on_the_axes(tables):
    joint = tables["joint"]
    joint["probability"] = np.exp(-((joint.n1 - 30) ** 2 + (joint.n2 - 30) ** 2) / 100)


def coexistence_is(case, probability):
    def change(tables):
        pair = tables["pair"]
        rows = (pair.case == case) & (pair.extinct == 0)
        pair.loc[rows, "partition"] = probability(pair.overlap[rows])

    return change


def capacity_lowers_the_threshold(tables):
    tables["capacities"]["exclusion_overlap"] = 10 / tables["capacities"].capacity


def few_species_are_ever_lost(tables):
    runs = tables["richness"]
    runs["richness"] = 0.9 * runs.species + 0.1 * runs.richness


def larger_pools_need_smaller_overlaps(tables):
    runs = tables["richness"]
    runs["richness"] = runs.species / (1 + runs.overlap * runs.species**2 / 20)


def variation_delays_the_first_loss(tables):
    tables["onsets"]["mean_overlap"] *= 2


def rare_immigrants_are_absent_at_any_overlap(tables):
    tables["onsets"]["coexistence"] -= 0.1


def scaling_as(column, power):
    """Under all sets of rates, and with the published widths of the intervals."""

    def change(tables):
        approximated = tables["crossover"]
        for simulated in (tables["thresholds"], tables["slow_thresholds"]):
            factor = simulated.species**power / simulated[column]
            for name in (column, f"{column}_low", f"{column}_high"):
                simulated[name] *= factor
        approximated[column] = approximated.species**power

    return change


def relaxing(loss, recovery):
    """Coexistence follows each step exponentially, with these times."""

    def change(tables):
        time = tables["steps"].time
        lost = 1 - np.exp(-(time - 15).clip(0, 20) / loss)
        tables["steps"]["coexistence"] = 0.9 - 0.7 * lost * np.exp(-(time - 35).clip(0) / recovery)
        tables["steps"]["coexistence"] += stream(5).normal(0, 0.01, len(time))

    return change


def both_stay_common(tables):
    tables["pair"][["partition", "zeros"]] = 0.5


def the_way_back_lags_by(lag):
    """The way back repeats the way out, less `lag(Δt)`."""

    def change(tables):
        for loops in (tables["loops"], tables["fast_loops"]):
            points = loops.groupby(["varied", "wait", "replicate", "value"])
            out = points.coexistence.transform("first")
            loops["coexistence"] = out - np.where(loops.returning, lag(loops.wait), 0)

    return change


CONTRADICTIONS = {
    "two-thresholds": the_peak_outlasts_complete_overlap,
    "peaks-emerge": no_peak_ever_forms_on_the_axes,
    "coexistence-impossible": both_stay_common,
    "exclusion-without-overlap": coexistence_is("small", lambda overlap: 1 - overlap),
    "capacity-raises-threshold": capacity_lowers_the_threshold,
    "richness-falls": few_species_are_ever_lost,
    "equal-diversity": larger_pools_need_smaller_overlaps,
    "variable-overlaps": variation_delays_the_first_loss,
    "uneven-immigration": rare_immigrants_are_absent_at_any_overlap,
    "threshold-falls": scaling_as("overlap", 0.1),
    "threshold-exponent": scaling_as("overlap", -1.0),
    "mean-exponent": scaling_as("mean", 0.5),
    "fluctuation-exponent": scaling_as("sd", 0.6),
    "relative-fluctuations": scaling_as("sd", 0.8),
    "slow-recovery": relaxing(loss=1.5, recovery=0.5),
    "incomplete-recovery": the_way_back_lags_by(lambda wait: 0),
    "loops-narrow": the_way_back_lags_by(lambda wait: 0.1 + wait / 100),
    "loops-close": the_way_back_lags_by(lambda wait: 0.1),
}


def peaks_form_only_with_overlap(tables):
    joint = tables["joint"]
    joint.loc[(joint.overlap == 0) & (joint.n1 * joint.n2 == 0), "probability"] = 0


AGREEMENTS = {
    "peaks-emerge": peaks_form_only_with_overlap,
    "slow-recovery": relaxing(loss=0.5, recovery=1.5),
    "threshold-exponent": scaling_as("overlap", -0.6),
    "loops-narrow": the_way_back_lags_by(lambda wait: 0.3 / (1 + wait)),
}


def test_every_claim_has_a_contradiction():
    assert set(CONTRADICTIONS) == set(claim_ids("similarity"))


@pytest.mark.parametrize("name", CONTRADICTIONS)
def test_contradicting_data_fail(name):
    assert judged("similarity", name, CONTRADICTIONS[name]).verdict is Verdict.DIFFERS


@pytest.mark.parametrize("name", AGREEMENTS)
def test_agreeing_data_pass(name):
    assert judged("similarity", name, AGREEMENTS[name]).verdict is Verdict.REPRODUCED


def test_an_equal_lag_both_ways_is_no_slow_recovery():
    claim = judged("similarity", "slow-recovery", relaxing(loss=1.5, recovery=1.5))
    assert claim.verdict is not Verdict.REPRODUCED
    assert "takes 1.5." in claim.ours
