"""Each rule of the assembly study fails on data that contradict its claim."""

import numpy as np
import pytest

from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import ode
from gause.models.foodweb.symmetric import FoodWeb
from pipelines.assembly.tolerances import _vary
from tests.support.claims import claim_ids, judged


def setting(name, column, value, where=None):
    """A change of one column, in the rows of a query, to a value or to an expression."""

    def change(tables):
        table = tables[name] = tables[name].reset_index(drop=True)
        values = table.eval(value) if isinstance(value, str) else value
        table[column] = np.where(table.eval(where) if where else True, values, table[column])

    return change


def together(*changes):
    def change(tables):
        for each in changes:
            each(tables)

    return change


def approximation_finds(factor=1, extra=0):
    """The numerical end states, with their sizes changed."""

    def change(tables):
        rough = tables["approximations"]
        exact = tables["end_states"].query("method == 'numerical'").set_index("resource")
        rough["size"] = factor * rough.resource.map(exact["size"]) + extra
        rough["mean_richness"] = rough.resource.map(exact.mean_richness)

    return change


def tail_of_shape(exponent):
    return setting("avalanches", "tail", f"exp(-(magnitude / 0.03) ** {exponent})")


def avalanches_of_share(expression):
    return setting("avalanches", "magnitude", expression)


BETWEEN_WINDOWS = "(135 <= resource < 320) or (470 <= resource < 970)"

CONTRADICTIONS = {
    "global-stability": setting("stability", "distance", 0.3, "web == web.max()"),
    "structural-stability": setting("tolerances", "greatest_eigenvalue", 0.1),
    "linear-richness": setting("end_states", "mean_richness", "cos(resource / 20) + 1"),
    "first-order-densities": setting("densities", "first_order", "1.05 * exact"),
    "inverse-abundance": setting("densities", "exact", "10 / species ** 0.5"),
    "complex-mode": setting("fits", "frequency", 0.0),
    "real-mode": setting("fits", "frequency", 1.7),
    "approximate-dynamics": setting("fits", "time", "1.2 * time"),
    "extinction-sequence": setting("extinctions", "level", 3, "order == 2"),
    "table-recurrent": setting("thresholds", "recurrent", "1.01 * recurrent"),
    "table-minimum": setting("thresholds", "minimum", "1.01 * minimum"),
    "table-recurrent-found": setting("end_states", "size", 1, "resource == 325"),
    "table-minimum-found": setting("end_states", "levels", 4, "resource == 465"),
    "unreachable-levels": setting("end_states", "levels", "viable_levels"),
    "threshold-growth": setting("thresholds", "minimum", "20.0 * levels"),
    "next-window-opens": setting("five_levels", "size", 1, "resource < 4000"),
    "next-window-closes": setting("five_levels", "size", 1, "resource > 4500"),
    "unique-end-state": setting("whole_graphs", "end_states", 2, "resource == 400"),
    "pyramids": setting("end_states", "inverted", 1, "resource == 400"),
    "top-predators": setting("end_states", "predator_grows", False, "levels == 3"),
    "small-end-states": setting("end_states", "size", 1, BETWEEN_WINDOWS),
    "graph-growth": setting("whole_graphs", "explored", "resource ** 3"),
    "approximate-end-states": approximation_finds(factor=2),
    "approximate-small-end-states": setting("approximations", "size", 1, BETWEEN_WINDOWS),
    "approximate-unreachable": setting("approximations", "size", 1, "resource == 1620"),
    "approximation-undercounts": approximation_finds(extra=1),
    "exponential-avalanches": tail_of_shape(2),
    "approximate-avalanches": setting("approximate_avalanches", "tail", "tail ** 2"),
    "avalanches-grow": avalanches_of_share("1 / resource ** 2"),
    "avalanches-bounded": setting("avalanches", "magnitude", 0.9, "magnitude == magnitude.max()"),
}

AGREEMENTS = {
    "threshold-growth": setting("thresholds", "minimum", "10.0 ** levels * 0.3"),
    "next-window-closes": together(
        setting("thresholds", "minimum", 5114.0, "levels == 6"),
        setting("five_levels", "size", 1, "resource > 5115"),
    ),
    "top-predators": together(
        *(setting(name, "predator_grows", True) for name in ("end_states", "five_levels")),
        *(setting(name, "upset_by_predator", 1) for name in ("end_states", "five_levels")),
    ),
    "approximate-end-states": approximation_finds(),
    "approximation-undercounts": approximation_finds(extra=-1),
    "exponential-avalanches": tail_of_shape(1),
}


def test_every_claim_has_a_contradiction():
    assert set(CONTRADICTIONS) == set(claim_ids("assembly"))


@pytest.mark.parametrize("claim_id", CONTRADICTIONS)
def test_contradicting_data_fail(claim_id):
    assert judged("assembly", claim_id, CONTRADICTIONS[claim_id]).verdict == "differs"


@pytest.mark.parametrize("claim_id", AGREEMENTS)
def test_agreeing_data_pass(claim_id):
    claim = judged("assembly", claim_id, AGREEMENTS[claim_id])
    assert "reproduced" in claim.record()["readings"].values()
    # Of the two bases of a power, data can agree with only one.
    assert claim.verdict == "reproduced" or claim_id == "threshold-growth"


def test_a_power_law_is_not_an_exponential_tail():
    power_law = setting("avalanches", "tail", "(magnitude / 0.001) ** -3")
    assert judged("assembly", "exponential-avalanches", power_law).verdict == "differs"


def test_windows_that_go_on_without_predators_do_not_need_them():
    change = together(
        *(setting(name, "size_without_predator", "size") for name in ("end_states", "five_levels"))
    )
    assert judged("assembly", "top-predators", change).verdict == "undetermined"


def test_no_variation_within_half_the_tolerance_loses_a_species():
    """By integration, with random signs in the place of the worst ones."""
    web, rng = FoodWeb(100), stream(4)
    half = _vary(web)["tolerance"] / 2
    plain = web.trophic_web(web.rounded_maximum(web.max_levels()))
    community, rest = plain.community(), plain.equilibrium()
    for _ in range(5):
        matrix, growth = (
            each * (1 + half * rng.choice([-1, 1], each.shape))
            for each in (community.benefit - community.harm, community.birth - community.death)
        )
        end = ode.integrate(Community.from_glv(matrix, growth), rest, until=200, times=[200]).final
        assert (end / rest).min() > 0.45
