import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import nnls

import gause as api
from gause.core.errors import InputError
from gause.core.seeds import stream
from tests.support import pool_reference as reference
from tests.support.paths import PUBLISHED, needs_published_data
from tests.support.sampling import limit

RPS = -np.array([[1, 0.6, 1.7], [1.7, 1, 0.6], [0.6, 1.7, 1]])
# a excludes and is excluded by b and c, which coexist.
PRIORITY = {"matrix": [[-1, -2, -2], [-2, -1, 0], [-2, 0, -1]], "growth": 1, "species": list("abc")}


def chances(result):
    return {tuple(each["species"]): each["probability"] for each in result["outcomes"]}


def test_a_priority_effect(gause, scenario, tmp_path):
    path = scenario(model="glv", **PRIORITY)
    answer = gause("assemble", path, "--json", "--report", tmp_path / "r.html").json
    assert chances(answer) == pytest.approx({("b", "c"): 2 / 3, ("a",): 1 / 3})
    assert answer["present"] == pytest.approx([1 / 3, 2 / 3, 2 / 3])
    assert (answer["mean_invasions"], answer["method"]) == (pytest.approx(5 / 3), "exact")
    assert [sorted(each["order"]) for each in answer["outcomes"]] == [["b", "c"], ["a"]]
    assert gause("assemble", path).out.startswith(
        "From an empty habitat, assembly ends in 2 ways: b and c (67%); a (33%)."
    )
    assert "probability of the outcome" in (tmp_path / "r.html").read_text()
    settled = gause("assemble", path, "--from-initial", "--set", "initial=[0,1,0]", "--json").json
    assert (chances(settled), settled["mean_invasions"]) == ({("b", "c"): 1}, 1)


@settings(max_examples=12)
@given(st.integers(0, 2**32), st.integers(1, 4))
def test_against_the_same_rules_with_scipy(seed, size):
    """Symmetric, so that every invasion settles and no set recurs."""
    rng = stream(seed)
    half = rng.normal(-0.3, 0.45, (size, size))
    matrix, growth = np.where(np.eye(size), -1, half + half.T), rng.normal(0.8, 0.4, size)
    ends, invasions = reference.assembly(matrix, growth)
    result = api.assemble(matrix, growth=growth, species=list(map(str, range(size))))
    ours = {
        None if each["kind"] == "diverged" else frozenset(map(int, each["species"])): each[
            "probability"
        ]
        for each in result["outcomes"]
    }
    assert ours == pytest.approx(ends) and result["mean_invasions"] == pytest.approx(invasions)


@pytest.mark.parametrize("method", ["exact", "sampled"])
def test_rock_paper_scissors_turn_over_for_ever(method):
    result = api.assemble(RPS, growth=1, species=list("abc"), method=method, replicates=8, seed=1)
    (outcome,) = result["outcomes"]
    assert (outcome["kind"], outcome["communities"]) == ("recurrent", [["a"], ["b"], ["c"]])
    assert result["present"].tolist() == pytest.approx([1 / 3] * 3)
    assert result["mean_invasions"] == 1


def test_a_cycle_is_an_end_state():
    """Gilpin's (1979) two prey and their predator, which are chaotic together."""
    matrix = [[-1e-3, -1e-3, -0.01], [-1.5e-3, -1e-3, -1e-3], [0.005, 0.0005, 0]]
    result = api.assemble(matrix, growth=[1, 1, -1], initial=[100, 100, 10], from_initial=True)
    assert [(each["kind"], len(each["species"])) for each in result["outcomes"]] == [("cycle", 3)]


def test_immigrants_are_there_from_the_start():
    result = api.assemble([[-1, 0], [-3, -1]], growth=[-1, 1], immigration=[2, 0])
    assert result["present"].tolist() == [1, 0] and result["mean_invasions"] == 0


def test_sampling_agrees_with_the_chain_for_any_workers():
    options = {"method": "sampled", "replicates": 600, "seed": 1}
    first, second = (
        api.assemble(api.Scenario(model="glv", **PRIORITY), workers=k, **options) for k in (1, 3)
    )
    assert first.to_dict() == second.to_dict()
    assert abs(chances(first)["a",] - 1 / 3) < limit(1) * np.sqrt(2 / 9 / 600)
    low, high = first["outcomes"][0]["interval"]
    assert high - low == pytest.approx(2 * 1.96 * np.sqrt(2 / 9 / 600), rel=0.1)


def test_a_large_pool_is_sampled_and_ends_at_its_global_optimum():
    root = np.eye(60) + stream(2).normal(0, 0.05, (60, 60))
    target = stream(3).normal(0.5, 1, 60)
    keys = {"growth": root.T @ target, "max_size": 200}
    result = api.assemble(-root.T @ root, replicates=3, seed=1, **keys)
    assert result["method"] == "sampled"
    assert result["present"].tolist() == (nnls(root, target)[0] > 0).tolist()
    with pytest.raises(InputError, match="--method sampled"):
        api.assemble(-root.T @ root, method="exact", **keys)


@needs_published_data
def test_stein():
    result = api.assemble(PUBLISHED / "stein2013/stein_parameters.csv", growth="Growth")
    found = [
        (len(each["species"]), each["kind"], each["probability"]) for each in result["outcomes"]
    ]
    assert result["communities"] == 486
    assert found == [
        (7, "equilibrium", pytest.approx(0.416366, abs=1e-6)),
        (3, "equilibrium", pytest.approx(0.408226, abs=1e-6)),
        (0, "diverged", pytest.approx(0.175408, abs=1e-6)),
    ]
