import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gause as api
from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.engines.invasion import subcommunities as module
from gause.engines.invasion.graph import invasion_graph
from gause.engines.invasion.subcommunities import subcommunities
from tests.support import pool_reference as reference
from tests.support.paths import PUBLISHED, STEIN, needs_published_data

RPS = -np.array([[1, 0.6, 1.7], [1.7, 1, 0.6], [0.6, 1.7, 1]])


def pool(seed, size, kind):
    rng = stream(seed)
    matrix, growth = rng.normal(-0.4, 0.7, (size, size)), rng.normal(0.6, 0.5, size)
    diagonals = {"limited": -1, "unlimited": -rng.integers(0, 2, size), "weak": -1e-6}
    np.fill_diagonal(matrix, diagonals[kind])
    return matrix, growth


@given(
    st.integers(0, 2**32),
    st.integers(1, 7),
    st.sampled_from(["limited", "unlimited", "weak"]),
    st.booleans(),
)
def test_against_a_plain_loop_in_any_units(seed, size, kind, rescaled):
    matrix, growth = pool(seed, size, kind)
    units, speeds = (
        10 ** stream(seed, 1).uniform(-4, 4, (2, size)) if rescaled else np.ones((2, size))
    )
    found = subcommunities(
        api.Community.from_glv(speeds[:, None] * matrix / units, speeds * growth)
    )
    plain = reference.subcommunities(matrix, growth)
    sets = [frozenset(np.flatnonzero(row).tolist()) for row in found.present]
    assert set(sets) == set(plain) and found.count == len(plain)
    for members, density, rates in zip(sets, found.density, found.rates, strict=True):
        assert density / units == pytest.approx(plain[members][0], rel=1e-6)
        assert rates / speeds == pytest.approx(plain[members][1], rel=1e-6, abs=1e-7)

    graph, edges = invasion_graph(found), reference.edges(plain)
    assert {(sets[a], sets[b]) for a in range(len(sets)) for b in graph.successors(a)} == edges
    cycles = [each for each in nx.strongly_connected_components(nx.DiGraph(edges)) if len(each) > 1]
    assert graph.edges == len(edges)
    assert {frozenset(sets[k] for k in each) for each in graph.cycles} == set(
        map(frozenset, cycles)
    )


@pytest.mark.parametrize(
    ("matrix", "growth", "permanent", "obstacles"),
    [
        ([[-1, -0.5], [-0.5, -1]], 1, True, []),
        ([[-1, -2], [-2, -1]], 1, False, []),
        ([[-1, -1], [5, 0]], [1, -1], True, []),
        ([[-1, 0.5], [0.5, -1]], 1, True, []),
        ([[-1, 2], [2, -1]], 1, False, ["unbounded growth"]),
        ([[0, -1], [1, 0]], [1, -1], None, ["unbounded growth"]),
        ([[-1, -1], [-1, -1]], 1, None, ["zero rates", "singular blocks"]),
        ([[-1, -0.1 * 3], [-1, -0.3]], 1, None, ["zero rates", "singular blocks"]),
        (RPS, 1, None, ["cycles"]),
    ],
)
def test_permanence_and_what_the_theory_cannot_decide(matrix, growth, permanent, obstacles):
    result = api.invasions(matrix, growth=growth)
    assert (result["permanent"], result["obstacles"]) == (permanent, obstacles)
    assert len(result.warnings) >= len(obstacles)


def test_rock_paper_scissors(gause, scenario, tmp_path):
    path = scenario(model="glv", matrix=RPS.tolist(), growth=1, species=["<a>", "b", "c"])
    files = ["--graphml", tmp_path / "g.graphml", "--out", tmp_path / "o.csv"]
    answer = gause("invasions", path, "--json", *files, "--report", tmp_path / "r.html").json
    assert (answer["communities"], answer["acyclic"]) == (5, False)
    assert sorted(answer["cycles"][0]) == [["<a>"], ["b"], ["c"]]
    (whole,) = answer["uninvadable"]
    assert (whole["density"], whole["stable"]) == (pytest.approx([1 / 3.3] * 3), False)

    graph = nx.read_graphml(tmp_path / "g.graphml")
    assert graph.number_of_edges() == answer["edges"]
    assert {data["species"] for data in graph.nodes.values() if data["cycle"]} == {"<a>", "b", "c"}
    rates = pd.read_csv(tmp_path / "o.csv").query("community == 1")
    assert rates.invasion_rate.tolist() == pytest.approx([0, -0.7, 0.4])
    page = (tmp_path / "r.html").read_text()
    assert "on a cycle" in page and "<a>" not in page
    assert gause("invasions", path).out.startswith("Invasion growth rates cannot decide")


def test_beyond_the_limits(monkeypatch, tmp_path):
    with pytest.raises(InputError, match=r"limit is 28.*gause assemble"):
        api.invasions(-np.eye(29), growth=1)
    with pytest.raises(InputError, match="immigration"):
        api.invasions([[-1]], growth=1, immigration=1)
    monkeypatch.setattr(module, "MAX_COMMUNITIES", 1000)
    result = api.invasions(-np.eye(14), growth=1)
    assert (result["communities"], result["edges"], result["permanent"]) == (2**14, None, None)
    assert [len(each["species"]) for each in result["uninvadable"]] == [14]
    with pytest.raises(InputError, match="gause assemble"):
        api.invasions(-np.eye(14), growth=1, graphml=tmp_path / "g.graphml")


def test_equilibrium_mentions_the_other_stable_state():
    result = api.equilibrium([[-1, -2], [-2, -1]], growth=1, initial=[0.2, 0.1], species=["a", "b"])
    assert [each["species"] for each in result["other_states"]] == [["b"]]
    assert "1 other stable end state: b" in str(result)
    assert api.equilibrium([[-1, -0.5], [-0.5, -1]], growth=1)["other_states"] == []


@needs_published_data
@pytest.mark.parametrize(
    ("file", "communities", "edges", "places"),
    [("Geijzendorffer 2011.csv", 37, 256, [0, 1, 3, 4, 5]), ("Vandermeer_1969.csv", 8, 23, [0, 1])],
)
def test_published_graphs(file, communities, edges, places):
    keys = {"growth": 1, "capacity": 1, "convention": "competition"}
    result = api.invasions(PUBLISHED / "spaak2023" / file, **keys)
    assert (result["communities"], result["edges"], result["acyclic"]) == (communities, edges, True)
    assert [each["species"] for each in result["uninvadable"]] == [list(result.table.index[places])]


@needs_published_data
def test_stein(tmp_path):
    result = api.invasions(PUBLISHED / "stein2013/stein_parameters.csv", growth="Growth")
    assert (result["communities"], result["edges"]) == (553, 22_366)
    assert list(map(len, result["cycles"])) == [71, 10]
    seven, three, nine = result["uninvadable"]
    assert seven["density"] == pytest.approx([x for x in STEIN if x], abs=1e-6)
    assert sorted(three["density"]) == pytest.approx([3.162666, 9.299018, 12.308519], abs=1e-6)
    assert (len(nine["species"]), nine["stable"], three["stable"]) == (9, False, True)
    result.report(tmp_path / "r.html")
    assert "Condensed" in (tmp_path / "r.html").read_text()
