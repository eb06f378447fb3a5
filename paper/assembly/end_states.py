"""The claims on the end states that numerical integration finds (sections 6 and 7)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.study.claims import Check, Choices, Claim, between, near
from paper.assembly.measures import in_main_window, nearest_resource, root_law, small_sets
from paper.assembly.phrases import stretches
from paper.wording import listed, number


def end_state_claims(
    choices: Choices,
    limits: pd.DataFrame,
    numerical: pd.DataFrame,
    whole_graphs: pd.DataFrame,
    five_levels: pd.DataFrame,
) -> Iterator[Claim]:
    yield _unique(numerical, whole_graphs)
    yield _pyramids(numerical)
    yield _predators(choices, limits, pd.concat([numerical, five_levels], ignore_index=True))
    yield _small(limits, numerical)
    yield _graph_growth(whole_graphs)


def small_set_checks(limits: pd.DataFrame, end_states: pd.DataFrame) -> Iterator[Check]:
    """That one method has small recurrent sets where the paper does, and of its kind."""
    small = small_sets(end_states)
    for printed in (200, 620):
        nearest = nearest_resource(small, printed).resource.min() if len(small) else np.inf
        yield between(f"nearest to {printed}", nearest, 0.9 * printed, 1.1 * printed)
    yield between("most species on top", small.largest_top.max(), 1, limits.transient_below.max())


def _unique(numerical: pd.DataFrame, whole_graphs: pd.DataFrame) -> Claim:
    both = whole_graphs.merge(numerical, on="resource")
    several = np.sum(whole_graphs.end_states > 1) + np.sum(numerical.end_states > 1)
    return Claim(
        "unique-end-state",
        "Sections 1 and 6",
        "Assembly has one end state, whatever the order of invasions.",
        "“one single set”",
        "Each whole graph and each seeded one has one recurrent class, of the same size in both. "
        "We rejected rules of extinction that gave several.",
        [
            near("most in a whole graph", whole_graphs.end_states.max(), 1, 0),
            near("most in a seeded graph", numerical.end_states.max(), 1, 0),
            near("sizes that differ", np.sum(both.size_x != both.size_y), 0, 0),
        ],
        ours=f"Of {len(whole_graphs)} whole graphs and {len(numerical)} seeded ones, {several} "
        "have more than one end state.",
        calibrated=True,
        matters="It matters: the outcome of assembly would depend on its history.",
    )


def _pyramids(numerical: pd.DataFrame) -> Claim:
    exceptions = numerical.inverted.sum()
    return Claim(
        "pyramids",
        "Sections 4.1 and 7",
        "The communities of the end states are pyramids.",
        "pyramidal",
        "In none does a level have more species than the one below.",
        [near("exceptions", exceptions, 0, 0)],
        ours=f"Of {number(numerical['size'].sum())} communities in end states, {exceptions} have "
        "a level with more species than the one below.",
        matters="It is one of the paper's main results.",
    )


def _predators(choices: Choices, limits: pd.DataFrame, end_states: pd.DataFrame) -> Claim:
    windows = end_states[in_main_window(end_states)]
    others = windows[~windows.predator_grows | (windows.upset_by_predator == 0)]
    past_start = others.resource - others.levels.map(limits.recurrent)
    where = listed(list(map(number, others.resource)))

    def checks(margin: float) -> list[Check]:
        return [near("exceptions", np.sum(past_start.abs() > margin), 0, 0)]

    return Claim(
        "top-predators",
        "Abstract, sections 6 and 7",
        "The end states of the windows need a top predator that first grows and then dies out.",
        "“the requirement for this to happen”",
        "In every end state of a main window, a top predator meets eq. 30 in some community, and "
        "changes some community. The margin exempts those next to R_rec of eq. 37.",
        readings=choices.across("the margin at a window's start", checks=checks),
        ours=f"Such a predator acts in {len(windows) - len(others)} of {len(windows)} end states "
        f"in windows; the values of R without one are {where}.",
        matters="It is harmless: the mechanism holds in all but the very start of a window.",
    )


def _small(limits: pd.DataFrame, numerical: pd.DataFrame) -> Claim:
    where = stretches(small_sets(numerical).resource, numerical.resource)
    return Claim(
        "small-end-states",
        "Section 6",
        "Small recurrent sets also occur outside the windows, where the top level is sparse.",
        "near 200 and 620; at most 2 species on top",
        "By numerical integration, some lie within 10% of each value, and all obey eq. 34.",
        list(small_set_checks(limits, numerical)),
        ours=f"By integration, the values of R with such sets are {where}.",
        matters="It is minor: they are exceptions to the paper's main pattern.",
    )


def _graph_growth(whole_graphs: pd.DataFrame) -> Claim:
    resource, size = whole_graphs.resource, np.log(whole_graphs.explored)

    def scatter(against: pd.Series) -> float:
        return float(np.std(size - np.polyval(np.polyfit(against, size, 1), against)))

    root, linear, power = map(scatter, (np.sqrt(resource), resource, np.log(resource)))
    return Claim(
        "graph-growth",
        "Section 6, citing Part II",
        "The number of communities that can be assembled grows as the exponential of √R.",
        "N ≈ exp(κ√R)",
        "ln N scatters less about a straight line in √R than about one in R or in ln R.",
        [
            between("scatter over that in R", root / linear, 0, 1),
            between("scatter over that in ln R", root / power, 0, 1),
        ],
        ours=f"With κ = {number(root_law(whole_graphs), 2)}, ln N scatters by {number(root, 2)}, "
        f"against {number(linear, 2)} for an exponential and {number(power, 2)} for a power of R.",
        matters="It is harmless: it only explains why whole graphs are costly.",
    )
