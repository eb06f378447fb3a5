"""Tables that differ by rounding, by chance, and by a fault."""

from copy import deepcopy

import numpy as np
import pandas as pd
import pytest

from gause.core.seeds import stream
from gause.provenance import sampling
from gause.provenance.agreement import Level, compare
from gause.provenance.checkout import Checkout
from gause.provenance.sampling import Sampling
from gause.provenance.tables import read_table
from gause.study.recipe import Given
from pipelines.dispersal import priority
from pipelines.noise import decay
from tests.support.paths import ROOT

SAMPLINGS = sampling.samplings(Checkout(ROOT).read(sampling.FILE))
WALKS = Sampling(runs=["rate", "replicate"], within=["time"], fixed=["theory"])
EXACT = pd.DataFrame({"name": ["a", "b", "c", "d"], "value": [1.0, 1e-3, np.nan, -np.inf]})


def walks(seed, runs=60):
    """Heavy-tailed and correlated along each run, which a test row by row would mistake."""
    index = pd.MultiIndex.from_product([[1, 2], range(runs), range(20)], names=WALKS.labels)
    steps = stream(seed).normal(size=(2 * runs, 20))
    table = pd.DataFrame({"size": np.exp(steps.cumsum(axis=1)).ravel()}, index).reset_index()
    return table.assign(theory=table.rate / 3)


def test_rounding_is_stated():
    found = compare(EXACT, EXACT.assign(value=EXACT.value * (1 + 3e-12)), None)
    assert str(found) == "the same numbers (to 3.0e-12)"


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        (EXACT.replace(1e-3, 1.02e-3), "column value has 0.00102 instead of 0.001, 0.0196 of"),
        (EXACT.replace(1e-3, np.nan), "column value has nan instead of 0.001"),
        (EXACT.replace(-np.inf, np.inf), "column value has inf instead of -inf"),
        (EXACT.replace("b", "x"), "column name has x instead of b"),
        (EXACT[:2], "2 rows instead of 4"),
        (EXACT[["name"]], "the columns differ: value"),
    ],
)
def test_a_difference_names_its_column_and_size(other, cause):
    found = compare(EXACT, other, None)
    assert found.level is Level.DIFFERENT and cause in found.detail


def test_a_few_runs_that_go_another_way():
    stored = walks(1)
    rebuilt = stored.where(stored.replicate != 7, walks(2))
    assert str(compare(stored, rebuilt, WALKS)) == (
        "statistically the same (2 of 120 runs went another way)"
    )


def test_wholly_other_runs_of_the_same_model_pass():
    """Each of these has a chance below 0.001 of a false alarm."""
    for seed in range(10):
        assert compare(walks(seed), walks(seed + 10), WALKS).level is Level.STATISTICAL


def test_shifts_that_cancel_overall_and_lost_values_are_found():
    stored = walks(1)
    opposed = stored.assign(size=stored["size"] * np.where(stored.rate == 1, 1.02, 0.98))
    assert "column size at rate" in compare(stored, opposed, WALKS).detail
    lost = stored.assign(size=stored["size"].where(stored.time < 19))
    assert compare(stored, lost, WALKS).level is Level.DIFFERENT


def test_chance_excuses_nothing_that_is_not_random():
    found = compare(walks(1), walks(2).assign(theory=0.34), WALKS)
    assert found.level is Level.DIFFERENT and "column theory" in found.detail
    only_first = WALKS.model_copy(update={"where": {"rate": 1}})
    assert compare(walks(1), walks(2), only_first).level is Level.DIFFERENT


def test_an_estimate_is_held_to_its_own_error():
    design = Sampling(runs=["case"], errors={"mean": ["low", "high"]})
    stored = pd.DataFrame({"case": [0], "mean": 1.0, "low": 0.98, "high": 1.02})
    levels = [compare(stored, stored + np.array([0, d, d, d]), design).level for d in (0.03, 0.1)]
    assert levels == [Level.STATISTICAL, Level.DIFFERENT]


@pytest.mark.parametrize(
    ("recipe", "smaller", "model", "rate"),
    [
        (priority.run, {"dispersals": [0.1, 0.9, 0.8], "until": 10}, "model", "growth"),
        (decay.run, {"until": 2, "runs": 100}, None, "mean"),
    ],
)
def test_in_a_real_stage_another_seed_passes_and_a_rate_2_percent_off_fails(
    recipe, smaller, model, rate
):
    """Neither table has a column without chance that could give the rate away."""
    (path,), (seed, settings, *_) = recipe.outputs, recipe.parameters

    def table(parameters):
        return recipe.make(Given(parameters, {}, {}))[path].reset_index(drop=True)

    stored = {key: Checkout(ROOT).parameter(key) for key in recipe.parameters}
    stored[recipe.parameters[-1]] |= smaller
    wrong = deepcopy(stored)
    rates = wrong[settings][model] if model else wrong[settings]
    rates[rate] = np.multiply(rates[rate], 1.02).tolist()

    published, design = table(stored), SAMPLINGS[path]
    assert compare(published, table(stored | {seed: 1}), design).level is Level.STATISTICAL
    found = compare(published, table(wrong), design)
    assert found.level is Level.DIFFERENT and "standard errors" in found.detail


def test_every_table_of_runs_is_described_rightly(built):
    for path in built.root.glob("data/results/*/*.parquet"):
        table, design = read_table(path), SAMPLINGS.get(path.relative_to(built.root).as_posix())
        assert design or "replicate" not in table, path
        if design:
            errors = [name for key, names in design.errors.items() for name in (key, *names)]
            assert {*design.labels, *design.fixed, *design.where, *errors} <= set(table), path
            assert design.ragged or not table.duplicated(design.labels).any(), path
    assert all((built.root / path).is_file() for path in SAMPLINGS)
