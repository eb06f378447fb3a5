"""Invasions, assembly graphs and their Markov chains."""

from collections import Counter

import networkx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from gause.core.errors import InputError
from gause.core.seeds import stream
from gause.engines import markov
from gause.engines.linear_algebra import least_squares, triangulate
from gause.models.foodweb.ansatz import first_order_rest
from gause.models.foodweb.graph import assembly_graph, rough_size
from gause.models.foodweb.invasion import invade, occupancy_of
from gause.models.foodweb.rules import Approximation
from gause.models.foodweb.symmetric import FoodWeb, padded
from tests.support import assembly_reference as reference

OTHER = FoodWeb(26, gain=0.9, damage=2, overlap=0.45, mortality=0.4, threshold=0.7)


@pytest.mark.parametrize(
    "web", [FoodWeb(5), FoodWeb(40), FoodWeb(65), FoodWeb(125), FoodWeb(185), OTHER]
)
def test_whole_graphs_match_the_plain_rules(web):
    assert reference.as_dictionary(assembly_graph(web, whole=True)) == reference.whole_graph(web)


@pytest.mark.parametrize("method", ["numerical", "approximate"])
def test_the_sequence_of_the_papers_figure_4(method):
    invasion = invade(FoodWeb(1505), (110, 51, 6, 5), 5, method=method)
    outcome, extinctions = reference.invade(FoodWeb(1505), (110, 51, 6, 5), 5)
    assert (invasion.extinctions, invasion.outcome) == ((4, 4, 2, 5), outcome)
    tolerance = 1e-6 if method == "numerical" else 0.05
    assert invasion.times == pytest.approx([time for _, time in extinctions], rel=tolerance)


@pytest.mark.parametrize("method", ["numerical", "approximate"])
def test_a_graph_has_the_outcomes_of_invasions_followed_one_by_one(method):
    web = FoodWeb(455)
    graph = assembly_graph(web, method=method)
    names = [occupancy_of(row) for row in graph.occupancy]
    for name, outcomes in zip(names, graph.outcomes, strict=True):
        plain = [invade(web, name, k + 1, method=method).outcome for k in range(len(name) + 1)]
        assert [names[k] for k in outcomes if k >= 0] == plain


def test_the_small_linear_algebra_is_numpys():
    rng = stream(1)
    cycle = np.roll(np.eye(4), 1, axis=0)
    for matrix in [cycle, np.eye(3), *(np.triu(rng.normal(size=(n, n)), -1) for n in (1, 2, 7))]:
        triangle = matrix.astype(complex)
        triangulate(triangle)
        assert np.poly(np.diag(triangle)) == pytest.approx(np.poly(matrix), abs=1e-10)
    for rank in (5, 3):
        matrix, known = rng.normal(size=(5, rank)) @ rng.normal(size=(rank, 5)), rng.normal(size=5)
        expected = np.linalg.lstsq(matrix, known, 1e-12)[0]
        assert least_squares(matrix, known, 1e-12) == pytest.approx(expected)


@pytest.mark.parametrize(("resource", "real"), [(1200, False), (1195, True)])
def test_the_ansatz_matches_five_derivatives(resource, real):
    """So the top density's error starts with the sixth power of time."""
    exact, rough = (
        invade(FoodWeb(resource), (106, 49, 6, 4), 5, method=m)
        for m in ("numerical", "approximate")
    )
    errors = (rough.trajectory([0, 2e-3], phase=0) - exact.trajectory([0, 2e-3], phase=0))[:, 5]
    assert (exact.slowest_mode().imag == 0) == real
    assert np.abs(errors).max() < 1e-9
    assert rough.trajectory([0], phase=0) == pytest.approx(exact.trajectory([0], phase=0))
    assert rough.trajectory([40], phase=0) == pytest.approx(
        exact.trajectory([40], phase=0), rel=1e-6
    )


@pytest.mark.parametrize("grows_first", [True, False])
@pytest.mark.parametrize("web", [FoodWeb(125), FoodWeb(185), OTHER])
def test_lower_invasions_follow_the_plain_rule(web, grows_first):
    graph = assembly_graph(web, whole=True, method=Approximation(grows_first=grows_first))
    for community, outcomes in reference.as_dictionary(graph).items():
        levels = range(1, len(community) + 1)
        plain = [reference.invade_by_rule(web, community, k, grows_first) for k in levels]
        assert outcomes[:-1] == plain


def test_an_invader_that_grows_first_makes_the_small_recurrent_set():
    def end_state(method):
        graph = assembly_graph(FoodWeb(185), method=method)
        return {tuple(row) for row in graph.occupancy[graph.recurrent]}

    assert end_state("approximate") == end_state("numerical")
    assert end_state(Approximation(grows_first=False)) < end_state("numerical")


@pytest.mark.parametrize("web", [FoodWeb(1200), FoodWeb(1200, overlap=0), OTHER])
@pytest.mark.parametrize("occupancy", [(7,), (9, 2), (106, 49, 6, 4, 1)])
def test_the_compiled_first_order_equilibrium_is_that_of_the_determinants(web, occupancy):
    rest = np.zeros(len(occupancy) + 1)
    first_order_rest(web.rates, padded(occupancy, len(occupancy) + 2), rest)
    assert rest == pytest.approx(web.first_order_equilibrium(occupancy))


def test_the_first_order_ansatz_is_the_one_that_times_the_extinction():
    web, method = FoodWeb(1200), Approximation(first_order=True)
    invasion = invade(web, (106, 49, 6, 4), 5, method=method)
    at_fall, at_rest = invasion.trajectory([invasion.times[0], 40], phase=0)
    assert at_fall[invasion.extinctions[0]] == pytest.approx(web.threshold, rel=1e-6)
    assert at_rest[5] == pytest.approx(web.first_order_equilibrium((106, 49, 6, 4, 1))[5])


@settings(max_examples=15)
@given(st.floats(3, 25), st.floats(0.3, 0.9), st.floats(2, 4), st.floats(0, 0.8), st.floats(0.2, 2))
def test_other_parameters(resource, gain, damage, overlap, mortality):
    web = FoodWeb(resource, gain, damage, overlap, mortality, 0.5)
    whole, seeded = assembly_graph(web, whole=True), assembly_graph(web)
    assert rough_size(web) < 5 * len(whole)
    classes = [{tuple(row) for row in whole.occupancy[members]} for members in whole.end_states]
    assert all(
        {tuple(row) for row in seeded.occupancy[members]} in classes
        for members in seeded.end_states
    )
    for graph in (whole, assembly_graph(web, method="approximate")):
        assert all(web.is_viable(row[row > 0]) for row in graph.occupancy)
        assert graph.chain.sum(axis=1) == pytest.approx(1)
        assert graph.stationary @ graph.chain == pytest.approx(graph.stationary, abs=1e-10)


def test_a_viable_level_that_cannot_be_assembled_is_not_seeded():
    web = FoodWeb(460)
    whole, seeded = assembly_graph(web, whole=True), assembly_graph(web)
    assert (len(web.rounded_maximum(4)), whole.levels.max(), seeded.levels.max()) == (4, 3, 3)
    assert seeded.mean_richness == pytest.approx(whole.mean_richness)


def test_averages_match_dense_powers_of_the_plain_graph():
    plain, weights = reference.whole_graph(FoodWeb(125)), np.array([3, 1, 1])
    names = list(plain)
    chain, richness = np.zeros((len(names),) * 2), np.array([sum(name) for name in names])
    for i, outcomes in enumerate(plain.values()):
        for weight, outcome in zip(weights, outcomes, strict=False):
            chain[i, names.index(outcome)] += weight / weights[: len(outcomes)].sum()
    limit, flows = np.linalg.matrix_power(chain, 2**14)[0], Counter()
    for i, j in np.argwhere((limit[:, None] * chain > 1e-12) & (richness < richness[:, None])):
        flows[(richness[i] - richness[j]) / richness[i]] += limit[i] * chain[i, j]

    graph = assembly_graph(FoodWeb(125), whole=True, invasion_weights=[3, 1])
    assert graph.mean_richness == pytest.approx(limit @ richness)
    assert graph.stationary @ graph.resistance == pytest.approx(limit @ np.diag(chain))
    assert graph.succession(30).richness[30] == pytest.approx(
        np.linalg.matrix_power(chain, 30)[0] @ richness
    )
    found = graph.avalanches().set_index("magnitude").probability.to_dict()
    assert found == pytest.approx({m: flow / flows.total() for m, flow in flows.items()})


def test_gamblers_ruin_has_two_classes():
    chain = np.diag(np.full(4, 0.5), 1) + np.diag(np.full(4, 0.5), -1)
    chain[[0, 4]] = np.eye(5)[[0, 4]]
    chain = sparse.csr_array(chain)
    assert markov.limit(chain, markov.recurrent_classes(chain), 1) == pytest.approx(
        [0.75, 0, 0, 0, 0.25]
    )


def test_a_large_walk_on_a_graph_is_stationary_by_degree():
    links = sparse.random_array((3000, 3000), density=0.005, rng=stream(1))
    degree = (links + links.T).sum(axis=1)
    chain = sparse.csr_array((links + links.T) / degree[:, None])
    assert markov.stationary(chain) == pytest.approx(degree / degree.sum(), rel=1e-8)


def test_bad_invasions():
    for occupancy, level, cause in [
        ((500,), 1, "not viable"),
        ((3,), 3, "at most 2"),
        ((3, 0), 1, "at least 1"),
    ]:
        with pytest.raises(InputError, match=cause):
            invade(FoodWeb(100), occupancy, level)


def test_the_command_and_its_graphml(gause, scenario, tmp_path):
    path, plain = scenario(model="foodweb", resource=120), reference.whole_graph(FoodWeb(120))
    answer = gause(
        "assemble", path, "--whole-graph", "--json", "--graphml", tmp_path / "g.graphml"
    ).json
    graph = networkx.read_graphml(tmp_path / "g.graphml")
    (end_state,) = networkx.attracting_components(graph)
    assert (answer["graph_size"], answer["end_state_size"], answer["levels"]) == (
        len(plain),
        len(end_state),
        2,
    )
    assert (len(graph), graph.number_of_edges()) == (len(plain), sum(map(len, plain.values())))
    assert end_state == {node for node, recurrent in graph.nodes(data="recurrent") if recurrent}
    assert gause("assemble", path, "--json").json["mean_richness"] == pytest.approx(
        answer["mean_richness"]
    )
    assert gause("assemble", path, "--json", "--set", "resource=1").json["levels"] == 0


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--whole-graph"], "seeded"),
        (["--whole-graph", "--set", "resource=455", "--max-size", 3000], "more than 3,000"),
        (["--set", "resource=1e12"], "limit"),
        (["--set", "overlap=1.5"], "overlap must be below 1"),
        (["--set", "invasion_weights=[1, 0]"], "above 0"),
        (["--method", "guess"], "or approximate, not 'guess'"),
        (["--method", "sampled"], "numerical or approximate"),
    ],
)
def test_refusals(gause, scenario, options, cause):
    done = gause("assemble", scenario(model="foodweb", resource=5000), *options)
    assert done.code == 2 and cause in done.err
