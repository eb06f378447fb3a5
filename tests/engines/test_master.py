"""The master equation, against closed forms, exact arithmetic and simulation."""

from fractions import Fraction
from functools import reduce
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.special import gammaln, softmax

from gause.core.community import Community
from gause.core.errors import InputError, TooLargeError
from gause.core.seeds import stream
from gause.engines.master.stationary import stationary_distribution
from gause.models.competition.model import competition_community
from gause.models.competition.symmetric import Competitors
from tests.support.sampling import means_agree, runs_of, scaled


def closed_form(model, states):
    """ln P by detailed balance, up to a constant, for ρ = 0 or 1."""
    a, scale = model.immigration / model.birth, model.capacity / model.growth
    pools = states if model.overlap == 0 else states.sum(axis=-1, keepdims=True)
    crowding = pools * np.log(model.birth * scale) - gammaln(pools + 1 + model.death * scale)
    return crowding.sum(axis=-1) + (gammaln(states + a) - gammaln(states + 1)).sum(axis=-1)


def worst_error(found, expected):
    visible = expected > 1e-290
    return np.abs(found[visible] / expected[visible] - 1).max()


@pytest.mark.parametrize(
    ("model", "options"),
    [
        (Competitors(1, 50, 10, 1, 25), {}),
        (Competitors(1, 50, 0.1, 1, 2000), {}),  # P(0) is below the smallest float
        (Competitors(2, 50, 27, 1e-12, 50, 0), {"max_count": 100}),
        (Competitors(2, 50, 27, 1e-12, 50, 1), {"symmetry": False}),
        (Competitors(2, 50, 25, 0.1, 300, 1), {"max_count": 600}),
        (Competitors(3, 50, 10, 1, 25, 1), {"max_count": 50}),
        (Competitors(3, 50, 10, 1, 8, 0), {"symmetry": False}),
        (Competitors(4, 50, 10, 1, 6, 1), {}),
        (Competitors(4, 50, 10, 1, 6, 0), {"max_count": 12}),
    ],
)
def test_every_state_matches_the_closed_form(model, options):
    found = stationary_distribution(model.community(), **options)
    joint = found.joint()
    states = np.moveaxis(np.indices(joint.shape), 0, -1)
    kept = (joint > 0) | ("max_count" in options) | (model.species == 1)
    assert worst_error(joint[kept], softmax(closed_form(model, states[kept]))) < 1e-10


def rational_solution(community, most):
    """Ordinary Gaussian elimination on the box, in exact arithmetic."""
    states = list(product(range(most + 1), repeat=community.size))
    flows = {state: dict.fromkeys([state], Fraction(0)) for state in states}
    for state in states:
        for step, rates in zip((1, -1), community.rates(state), strict=True):
            for i, rate in enumerate(rates):
                if (target := (*state[:i], state[i] + step, *state[i + 1 :])) in flows:
                    flows[target][state] = Fraction(rate)
                    flows[state][state] -= Fraction(rate)
    for k, state in enumerate(states[:-1]):
        for other in states[k + 1 :]:
            if factor := flows[other].pop(state, 0) / flows[state][state]:
                for column, value in flows[state].items():
                    if column != state:
                        flows[other][column] = flows[other].get(column, 0) - factor * value
    weights = {states[-1]: Fraction(1)}
    for state in states[-2::-1]:
        pivot = flows[state].pop(state)
        weights[state] = (
            -sum(value * weights[column] for column, value in flows[state].items()) / pivot
        )
    total = sum(weights.values())
    return np.reshape(
        [float(weights[state] / total) for state in states], (most + 1,) * community.size
    )


def test_a_bistable_community_matches_exact_arithmetic():
    harm = [[1, 64], [48, 1]]
    community = Community(2, immigration=[2.0**-60, 2.0**-50], birth=[6, 5], death=1, harm=harm)
    found = stationary_distribution(community, max_count=8).joint()
    assert worst_error(found, rational_solution(community, 8)) < 1e-12


def test_deep_wells_get_equal_shares_without_being_told():
    community = Competitors(2, 50, 0.1, 1, 200, 1.5).community()
    joint = stationary_distribution(community, symmetry=False).joint()
    assert worst_error(joint, joint.T) < 1e-10
    assert worst_error(joint, stationary_distribution(community).joint()) < 1e-10


@given(st.integers(0, 2**32), st.integers(1, 4))
def test_random_communities_balance_in_every_state(seed, size):
    rng = stream(seed)
    kinds = rng.integers(0, 3, size)  # species of one kind are interchangeable
    community = Community(
        size,
        immigration=10 ** rng.uniform(-6, 0, 3)[kinds],
        birth=rng.uniform(0, 4, 3)[kinds],
        death=rng.uniform(0, 2, 3)[kinds],
        benefit=rng.uniform(0, 0.1, (3, 3))[kinds][:, kinds] * rng.integers(2),
        harm=rng.uniform(0, 1, (3, 3))[kinds][:, kinds] + 0.5 * np.eye(size),
    )
    found = stationary_distribution(community, max_count=[60, 20, 9, 5][size - 1])
    assert len(found.classes) == len(set(kinds))
    joint = found.joint()
    states = np.moveaxis(np.indices(joint.shape), 0, -1)
    births, deaths = community.rates(states)
    births[states == len(joint) - 1] = 0
    inflow = sum(
        np.roll(joint * births[..., i], 1, i) + np.roll(joint * deaths[..., i], -1, i)
        for i in range(size)
    )
    assert joint.sum() == pytest.approx(1)
    assert worst_error(inflow, joint * (births + deaths).sum(axis=-1)) < 1e-12
    assert found.mean == pytest.approx(np.tensordot(joint, states, size))
    assert found.absent == pytest.approx(np.tensordot(joint, states == 0, size))


PREDATION = Community.from_glv([[-1, -0.8], [1.1, -0.3]], [1.5, -0.4], volume=12, immigration=0.05)
TRIO = competition_community(
    3, birth=3, death=1, immigration=[0.5, 1, 0.7], capacity=[9, 6, 12], overlap=0.6
)


def simulation_agrees(community, factor):
    found = stationary_distribution(community)
    runs = runs_of(
        scaled(community, "birth", factor), 5, 100, until=1030, times=np.arange(30, 1030)
    )
    moments = [[r.counts.mean(0), np.mean(r.counts**2, 0), np.mean(r.counts == 0, 0)] for r in runs]
    return means_agree(moments, [found.mean, found.variance + found.mean**2, found.absent])


@pytest.mark.parametrize("community", [PREDATION, TRIO])
def test_simulation_agrees_and_two_percent_would_show(community):
    assert simulation_agrees(community, 1.0)
    assert not simulation_agrees(community, 1.02)


def test_the_cut_mass_is_what_lies_beyond():
    model = Competitors(2, 50, 35, 1, 25, 0)
    alone = softmax(closed_form(model, np.arange(300)[:, None]))
    boxed = stationary_distribution(model.community(), max_count=50)
    assert boxed.cut_mass == pytest.approx(1 - alone[:51].sum() ** 2, rel=0.01)
    chosen = stationary_distribution(model.community(), tolerance=1e-8).joint()
    assert 1 - np.outer(alone, alone)[np.nonzero(chosen)].sum() < 1e-8


def test_the_truncation_widens_for_species_that_help_each_other():
    found, wide = (stationary_distribution(PREDATION, max_count=most) for most in (None, 300))
    assert found.cut_mass < 1e-12
    assert found.variance == pytest.approx(wide.variance, rel=1e-9)


def test_without_competition_counts_are_poisson_or_negative_binomial():
    joint = stationary_distribution(
        Community(2, immigration=[7, 1], birth=[0, 0.5], death=1)
    ).joint()
    laws = stats.poisson(7), stats.nbinom(2, 0.5)
    expected = reduce(
        np.outer, [law.pmf(range(n)) for law, n in zip(laws, joint.shape, strict=True)]
    )
    assert worst_error(joint[joint > 0], expected[joint > 0]) < 1e-10


def test_a_species_that_never_arrives_is_absent():
    found = stationary_distribution(
        Community(2, immigration=[0, 3], birth=[5, 0], death=1, harm=np.diag([1, 0]))
    )
    assert (found.mean, found.absent[0]) == (pytest.approx([0, 3]), pytest.approx(1))


@pytest.mark.parametrize(
    ("community", "cause"),
    [
        (Competitors(2, 5, 1, 0, 10).community(), "without immigration"),
        (Community(1, immigration=1), "never dies"),
        (Community(1, immigration=1, birth=2, death=1), "without bound"),
        (Community.from_glv([[-1, 2], [2, -1]], -1, immigration=0.01, volume=50), "without bound"),
    ],
)
def test_no_stationary_law(community, cause):
    with pytest.raises(InputError, match=cause):
        stationary_distribution(community)


@pytest.mark.parametrize(
    ("size", "capacity", "options", "cause"),
    [
        (5, 5, {}, "5 species"),
        (4, 5000, {}, "at least"),
        (1, 1e12, {}, "alone"),
        (3, 25, {"max_memory": 0.4, "max_count": 50, "symmetry": False}, "132,651 states need"),
    ],
)
def test_too_large_names_the_alternative(size, capacity, options, cause):
    with pytest.raises(TooLargeError, match=f"{cause}.*gause simulate"):
        stationary_distribution(Competitors(size, 50, 10, 1, capacity, 0.1).community(), **options)


def test_the_command(gause, scenario):
    path = scenario(model="competition", species=2, birth=50, death=35, immigration=1, capacity=25)
    alone, n = (
        softmax(closed_form(Competitors(1, 50, 35, 1, 25), np.arange(300)[:, None])),
        np.arange(300),
    )
    answer = gause("stationary", path, "--json").json
    assert answer["mean"] == pytest.approx([alone @ n] * 2)
    assert answer["variance"] == pytest.approx([alone @ n**2 - (alone @ n) ** 2] * 2)
    assert answer["absent"] == pytest.approx([alone[0]] * 2)
    assert answer["cut_mass"] < 1e-12
    assert gause("stationary", path, "--json", "--max-count", "2K").json["cut_mass"] > 1e-3
    refused = gause("stationary", path, "--set", "species=50")
    assert refused.code == 2 and "gause simulate" in refused.err
