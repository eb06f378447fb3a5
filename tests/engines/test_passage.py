"""The first loss from the master equation, against closed forms, plain solves and exact runs."""

import math
from decimal import Decimal
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

from gause.core.community import Community
from gause.core.errors import TooLargeError
from gause.engines import exact
from gause.engines.master import occupancy, passage
from gause.engines.master.escape import endless
from gause.engines.master.occupancy import Budget

glv = Community.from_glv


def solved(community, start):
    return passage.first_loss(community, np.array(start), Budget(4e9))


def textbook_log_time(birth, death, start, top, number=Fraction):
    """The sum over k ≤ start of the mean time from k down to k − 1, found from the top down."""
    down = total = number(0)
    for n in range(top, 0, -1):
        down = (1 + birth(number(n)) * down) / death(number(n))
        total += down * (n <= start)
    if number is Decimal:
        return float(total.ln())
    return math.log(total.numerator) - math.log(total.denominator)


def backward_equations(community, start, tops):
    """The mean time and the chances by LU decomposition, on a box far larger than needed."""
    states = np.array(list(product(*(range(1, top + 1) for top in tops))))
    births, deaths = community.rates(states)
    births[states == tops] = 0
    generator = sparse.diags(births.sum(axis=1) + deaths.sum(axis=1))
    for i in range(community.size):
        stride = math.prod(tops[i + 1 :])
        falls = deaths[:, i] * (states[:, i] > 1)
        generator -= sparse.diags([births[:-stride, i], falls[stride:]], [stride, -stride])
    sources = np.column_stack([np.ones(len(states)), deaths * (states == 1)])
    answer = spsolve(generator.tocsc(), sources)[np.all(states == start, axis=1)][0]
    return answer[0], answer[1:]


@pytest.mark.parametrize(("volume", "time"), [(10, 2811.890029), (50, 1.080637154e20)])
def test_the_logistic_species(volume, time):
    found = solved(glv([[-1]], 1, volume=volume), [volume])
    assert math.exp(found.log_mean_time) == pytest.approx(time, rel=5e-10)


@pytest.mark.parametrize("start", [1, 100, 450])
def test_one_species_has_all_its_digits(start):
    community = Community(1, birth=3, death=1, benefit=1 / 128, harm=1 / 64)
    expected = textbook_log_time(
        lambda n: n * (3 + n / 128), lambda n: n * (1 + n / 64), start, 900
    )
    assert solved(community, [start]).log_mean_time == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("volume", [1000, 30_000])
def test_one_species_beyond_the_range_of_floats(volume):
    expected = textbook_log_time(lambda n: n, lambda n: n * n / volume, volume, 2 * volume, Decimal)
    found = solved(glv([[-1]], 1, volume=volume), [volume])
    assert found.log_mean_time == pytest.approx(expected, abs=1e-10)


def test_pure_death_takes_a_harmonic_number():
    count = 3_000_000
    found = solved(Community(1, death=2), [count])
    harmonic = math.log(count) + np.euler_gamma + 1 / (2 * count)
    assert math.exp(found.log_mean_time) == pytest.approx(harmonic / 2, rel=1e-11)


@pytest.mark.parametrize(
    ("community", "start", "tops"),
    [
        (glv([[-1, -0.5], [-0.3, -1]], [1, 1.2], volume=10), [3, 12], [60, 60]),
        (glv([[-1, -0.5], [-0.3, -1]], [1, 1.2], volume=3), [50, 1], [70, 40]),
        (glv([[-0.5, -1], [1, 0]], [1, -0.5], volume=8), [8, 8], [70, 130]),
        (glv([[0, -1], [1, 0]], [1, -1], volume=2), [2, 2], [110, 120]),
        (glv([[-1, 0.5], [0.3, -1]], 1, volume=4), [4, 4], [80, 70]),
        (glv([[-1, -2], [-2, -1]], 1, volume=10), [6, 6], [55, 55]),
        (glv([[-1, -2], [-2, -1]], 1, volume=10), [6, 7], [55, 55]),
        (glv(-0.5 * np.eye(3) - 0.5, [1, 1, 0.7], volume=2), [2, 2, 3], [17, 17, 16]),
        (Community(4, death=[1, 1, 2, 3], harm=0.1), [3, 3, 4, 5], [4, 4, 5, 6]),
    ],
    ids=[
        "competitors",
        "from far above",
        "predator",
        "neutral cycles",
        "mutualists",
        "twins",
        "twins apart",
        "three",
        "four",
    ],
)
def test_against_the_backward_equations(community, start, tops):
    time, chances = backward_equations(community, start, tops)
    found = solved(community, start)
    assert math.exp(found.log_mean_time) == pytest.approx(time, rel=1e-9)
    assert found.lost_first == pytest.approx(chances, abs=1e-9)


def test_random_pairs_against_the_backward_equations():
    rng = np.random.default_rng(1)
    for _ in range(12):
        community = Community(
            2,
            birth=rng.uniform(0, 2, 2) * (rng.random(2) < 0.8),
            death=rng.uniform(0, 1, 2),
            benefit=rng.uniform(0, 0.1, (2, 2)) * (rng.random((2, 2)) < 0.3),
            harm=rng.uniform(0, 0.3, (2, 2)) * (rng.random((2, 2)) < 0.5) + 0.4 * np.eye(2),
        )
        start = rng.integers(1, 15, 2)
        time, chances = backward_equations(community, start, [50, 50])
        found = solved(community, start)
        assert math.exp(found.log_mean_time) == pytest.approx(time, rel=1e-9)
        assert found.lost_first == pytest.approx(chances, abs=1e-9)


@pytest.mark.parametrize(("volume", "start"), [(100, 100), (100, 2), (1000, 1000), (1000, 2)])
def test_a_long_life_beside_a_species_that_cannot_matter(volume, start):
    """The second species neither breeds nor dies, so the first lives as long as if alone."""
    community = Community(2, birth=[1, 0], harm=[[1 / volume, 0], [0, 0]])
    expected = textbook_log_time(lambda n: n, lambda n: n * n / volume, start, 3 * volume, Decimal)
    found = solved(community, [start, 3])
    assert found.log_mean_time == pytest.approx(expected, abs=1e-10)
    assert found.lost_first.tolist() == [1, 0]


def test_the_rates_of_loss_of_independent_species_add_up():
    """At 10⁴¹ the transient is nothing, and the two times are exponential."""
    community = Community(2, birth=1, harm=np.diag([1 / 100, 1 / 101]))
    alone = [textbook_log_time(lambda n: n, lambda n, v=v: n * n / v, v, 300) for v in (100, 101)]
    rates = np.exp(-np.array(alone))
    found = solved(community, [100, 101])
    assert math.exp(found.log_mean_time) == pytest.approx(1 / rates.sum(), rel=1e-11)
    assert found.lost_first == pytest.approx(rates / rates.sum(), abs=1e-11)


@pytest.mark.parametrize("start", [[2, 30], [21, 25]])
def test_excursions_and_layers_change_nothing(monkeypatch, start):
    """The way beyond the range of floats, forced on a case that is well within it."""
    community = glv([[-1, -0.3], [-0.2, -1]], 1, volume=30)
    plain = solved(community, start)
    monkeypatch.setattr(passage, "_LONGEST_PLAIN", 0.0)
    monkeypatch.setattr(occupancy, "_TRUSTED", 1e-2)
    monkeypatch.setattr(occupancy, "_AMPLE", 1e30)
    assert solved(community, start).agrees_with(plain)


def test_against_exact_runs():
    community, rng = glv([[-0.5, -1], [1, 0]], [1, -0.5], volume=10), np.random.default_rng(2)
    runs = [
        exact.run(community, [9, 4], until=1e9, rng=rng, stop_at_loss=True) for _ in range(2000)
    ]
    times, prey = np.array([run.time for run in runs]), [run.final[0] == 0 for run in runs]
    found = solved(community, [9, 4])
    assert abs(times.mean() - math.exp(found.log_mean_time)) < 4 * times.std() / math.sqrt(2000)
    assert abs(np.mean(prey) - found.lost_first[0]) < 4 * np.std(prey) / math.sqrt(2000)


@pytest.mark.parametrize(
    ("community", "reason"),
    [
        (Community(2, birth=1), "no species can die"),
        (Community(1, birth=1, death=1), "nothing limits"),
        (Community(1, birth=2, benefit=1, harm=1), "nothing limits"),
        (Community(2, birth=2, death=1), "grow without bound"),
        (glv([[0.1]], -1), "grow without bound"),
        (glv([[-1, 2, -1], [2, -1, 0], [0, 0, -1]], 1), "species 1 and species 2 can grow"),
        (glv([[0, 0], [1, -1]], [1, -1]), "grow without bound"),
        (Community(1, birth=1, death=1.01), None),
        (Community(1, birth=0.5, benefit=1, harm=1), None),
        (glv([[0, -1], [1, 0]], [1, -1]), None),
        (glv([[-1, 0.9], [0.9, -1]], 1), None),
        (glv([[0, 0], [0, -1]], 1), None),  # one grows for ever, but the other dies meanwhile
        (glv([[0.1, 0], [-1, -1]], 1), None),  # the explosion of one kills the other
        (glv([[0.1, -1], [1, 0]], [1, -1]), None),  # a predator catches up with it
    ],
)
def test_which_communities_may_never_lose_a_species(community, reason):
    found = endless(community)
    assert found is None if reason is None else reason in found


@pytest.mark.parametrize(
    ("community", "budget", "message"),
    [
        (glv(-np.eye(5), 1), Budget(4e9), "5 species"),
        (glv([[-1]], 1, volume=1e11), Budget(4e9), "individuals"),
        (glv(-np.eye(2), [1, 2], volume=100), Budget(1e6), "states"),
        (glv(-np.eye(2), [1, 2], volume=100), Budget(4e9, 1e9), "too long"),
    ],
)
def test_what_is_too_large_is_refused(community, budget, message):
    with pytest.raises(TooLargeError, match=message):
        passage.first_loss(community, np.ones(community.size, int), budget)
