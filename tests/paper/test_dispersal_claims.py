"""Each rule of the `dispersal` study can fail, and those that do could have passed."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from gause.core.seeds import stream
from gause.study.claims import Verdict
from paper.dispersal.allee import skewness
from paper.dispersal.measures import median
from tests.support.claims import claim_ids, judged
from tests.support.sampling import means_agree


def setting(names, column, value, where=None):
    """In the named tables, set `column` to `value(table)`, in all rows or those of a query."""

    def change(tables):
        for name in names.split():
            table = tables[name].reset_index(drop=True)
            rows = table.eval(where) if where else slice(None)
            table.loc[rows, column] = table.assign(new=value).new[rows]
            tables[name] = table

    return change


def together(*changes):
    def change(tables):
        for each in changes:
            each(tables)

    return change


def early_deaths_made_late(table):
    return table.time.where(np.isinf(table.time), 600 - table.time**2 / 600)


def dying(case, patch, species):
    rows = f"case == '{case}' and patch == {patch} and species == {species}"
    return together(
        setting("horizons", "halfway", lambda t: -0.025 * t.horizon, rows),
        setting("horizons", "end", lambda t: -0.05 * t.horizon, rows),
    )


CONTRADICTIONS = {
    "tradeoff-peak": setting("tradeoff", "dispersal", lambda t: t.dispersal + 2),
    "stronger-competition": setting(
        "tradeoff", "biomass", lambda t: 4 * t.biomass, "pressure < -2"
    ),
    "too-much-dispersal": setting("tradeoff", "biomass", lambda t: t.biomass + 0.05),
    "tradeoff-concave": setting("tradeoff", "biomass", lambda t: 0.02 + t.biomass**6),
    "three-regimes": setting("tradeoff", "biomass", 0.0, "species == 1 and dispersal == 4.5"),
    "mean-field-resembles": setting("tradeoff", "mean_field", lambda t: t.dispersal / 14),
    "mean-field-is-expectation": setting(
        "allee increments", "mean_field", lambda t: t["mean"] + 0.3
    ),
    "extinction-is-exponential": setting("borderline", "exponent", 0.0),
    "unique-solution": setting("solutions", "disagreement", 0.1, "replicate == 3"),
    "bounded-and-positive": setting("solutions", "least_log", -np.inf, "replicate == 3"),
    "mutualists-explode": setting("explosions", "time", lambda t: 1.01 * t.time),
    "four-outcomes": setting("outcomes", "seen", "coexistence"),
    "larger-start-wins": setting("leads", "winner", 1),
    "lyapunov-exponents": setting("exponents", "exponent", lambda t: t.exponent / 100),
    "drift-condition": setting("persistence", "exponent", lambda t: t.exponent + 0.15),
    "extinction-and-exponent": setting("tradeoff", "biomass", 0.1, "patch == 2 and species == 2"),
    "allee-survival": setting("sensitivity", "alive_1", 1.0),
    "skewed-extinction-times": setting("lifetimes", "time", early_deaths_made_late),
    "landscape-hump": setting("landscapes printed", "biomass", lambda t: t.biomass + t.dispersal),
    "more-patches": setting("landscapes printed", "biomass", lambda t: t.biomass * t.patches**2),
    "more-refuges": setting("landscapes printed", "biomass", lambda t: t.biomass / 3**t.refuges),
    "faster-disperser-wins": together(
        setting("priority", "biomass_1", lambda t: 2 * t.biomass_2 - t.biomass_1),
        setting("starts", "wins", lambda t: 1 - t.wins, "start != 'mixed'"),
    ),
    "residents-hold": dying("1", patch=1, species=1),
    "disperser-takes-over": together(
        setting("horizons", "halfway", np.log(12), "case == '2' and species == 1"),
        setting("horizons", "end", np.log(12), "case == '2' and species == 1"),
    ),
    "coexistence": dying("3", patch=1, species=1),
}

AGREEMENTS = {
    "mean-field-is-expectation": setting("allee", "mean_field", lambda t: t["mean"] + 0.01),
    "extinction-is-exponential": setting("borderline", "exponent", -0.1),
    "larger-start-wins": setting("leads", "winner", lambda t: t.leader),
    "residents-hold": together(
        setting("horizons", "halfway", np.log(12), "case == '1' and patch == 1 and species == 1"),
        setting("horizons", "end", np.log(12), "case == '1' and patch == 1 and species == 1"),
    ),
}


def test_every_claim_has_a_contradiction():
    assert sorted(CONTRADICTIONS) == sorted(claim_ids("dispersal"))


@pytest.mark.parametrize("claim", CONTRADICTIONS)
def test_data_that_contradict_a_claim_fail_it(claim):
    assert judged("dispersal", claim, CONTRADICTIONS[claim]).verdict is Verdict.DIFFERS


@pytest.mark.parametrize("claim", AGREEMENTS)
def test_data_that_agree_with_a_claim_pass_it(claim):
    assert judged("dispersal", claim, AGREEMENTS[claim]).verdict is Verdict.REPRODUCED


def test_one_lucky_run_does_not_decide_who_takes_over():
    rows = "case == '2' and patch == 1 and species == 1 and replicate == 0"
    lucky = together(*(setting("horizons", each, np.log(12), rows) for each in ("halfway", "end")))
    assert judged("dispersal", "disperser-takes-over", lucky).verdict is Verdict.REPRODUCED


@pytest.mark.parametrize(
    ("interval", "truth"),
    [(skewness, stats.beta(2, 3).stats("s")), (median, stats.beta(2, 3).median())],
)
def test_the_intervals_cover_the_truth(interval, truth):
    samples = stream(6).beta(2, 3, (400, 800))
    found = [interval(pd.Series(each) if interval is median else each) for each in samples]
    assert means_agree([each.low <= truth <= each.high for each in found], 0.95)
