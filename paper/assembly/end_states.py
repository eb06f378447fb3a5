"""The claims on the end states that numerical integration finds (sections 6 and 7)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.study.claims import Check, Choices, Claim, between, near
from paper.assembly.measures import main_windows, nearest_resource, small_sets
from paper.assembly.phrases import stretches
from paper.wording import listed, number, percent, some_of

_STEP = 5  # of R, on the paper's grid


def end_state_claims(
    choices: Choices,
    limits: pd.DataFrame,
    numerical: pd.DataFrame,
    whole_graphs: pd.DataFrame,
    five_levels: pd.DataFrame,
) -> Iterator[Claim]:
    yield _unique(numerical, whole_graphs)
    yield _pyramids(numerical)
    yield _linear(choices, numerical)
    windows = main_windows(pd.concat([numerical, five_levels], ignore_index=True))
    barred = windows.assign(size=windows.size_without_predator)
    yield _predators(limits, windows).with_control(
        "without top predators", _predators(limits, barred)
    )
    yield _small(limits, numerical)
    yield _graph_growth(choices, whole_graphs)


def small_set_checks(limits: pd.DataFrame, end_states: pd.DataFrame) -> Iterator[Check]:
    """That one method has small recurrent sets where the paper does, and of its kind."""
    small = small_sets(end_states)
    for printed in (200, 620):
        nearest = nearest_resource(small, printed).resource.min() if len(small) else np.inf
        yield between(f"nearest to {printed}", nearest, 0.9 * printed, 1.1 * printed)
    yield between("most species on top", small.largest_top.max(), 1, limits.transient_below.max())


def _unique(numerical: pd.DataFrame, whole_graphs: pd.DataFrame) -> Claim:
    both = whole_graphs.merge(numerical, on="resource")
    graphs = len(whole_graphs) + len(numerical)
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
        ours=f"There is one end state in {some_of(graphs - several, graphs)} graphs, whole "
        "or seeded.",
        calibrated=True,
        matters="It matters: the outcome of assembly would depend on its history.",
    )


def _pyramids(numerical: pd.DataFrame) -> Claim:
    exceptions, total = numerical.inverted.sum(), numerical["size"].sum()
    return Claim(
        "pyramids",
        "Sections 4.1 and 7",
        "The communities of the end states are pyramids.",
        "pyramidal",
        "In none does a level have more species than the one below.",
        [near("exceptions", exceptions, 0, 0)],
        ours=f"The shape is a pyramid in {some_of(total - exceptions, total)} communities "
        "of end states.",
        matters="It is one of the paper's main results.",
    )


def _linear(choices: Choices, numerical: pd.DataFrame) -> Claim:
    def worst(rows: pd.DataFrame) -> float:
        line = np.polyval(np.polyfit(rows.resource, rows.mean_richness, 1), rows.resource)
        return (rows.mean_richness - line).abs().max() / rows.mean_richness.max()

    def checks(by_levels: bool) -> Iterator[Check]:
        parts = {f"L = {levels}": rows for levels, rows in numerical.groupby("levels")}
        for name, rows in (parts if by_levels else {"all R": numerical}).items():
            if len(rows) > 2:
                yield between(name, worst(rows), 0, 0.1)

    readings = choices.across("what is held fixed", checks=checks)
    within, across = (max((c.estimate.value for c in each.checks), default=0) for each in readings)
    return Claim(
        "linear-richness",
        "Section 4.1, Fig 7",
        "The number of species that a web can hold is linear in the resource.",
        "“depends linearly on the resource saturation”",
        "The mean richness of the end states is nowhere further from a straight line in R than a "
        "tenth of its greatest value.",
        readings=readings,
        ours=f"With a given number of levels, richness is within {percent(within)} of a line; "
        f"across all levels, within {percent(across)}.",
        matters="It is minor: the end states are found without it.",
    )


def _predators(limits: pd.DataFrame, windows: pd.DataFrame) -> Claim:
    acts = windows.predator_grows & (windows.upset_by_predator > 0) & (windows["size"] > 1)
    resting = (windows.size_without_predator == 1).sum()
    past_start = windows.resource - windows.levels.map(limits.recurrent)
    return Claim(
        "top-predators",
        "Abstract, sections 6 and 7",
        "The end states of the windows need a top predator that first grows and then dies out.",
        "“the requirement for this to happen”",
        f"More than {_STEP} past a window's start, the precision of Table 1, every end state keeps "
        "changing, and has a top predator that meets eq. 30 and changes some community.",
        [near("exceptions", np.sum(~acts & (past_start.abs() > _STEP)), 0, 0)],
        ours=f"Such a predator acts in {some_of(acts.sum(), len(windows))} end states in windows. "
        f"Without top predators, {some_of(resting, len(windows))} come to rest.",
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
        ours=f"Integration finds them at R = {where}.",
        matters="It is minor: they are exceptions to the paper's main pattern.",
    )


def _scatters(whole_graphs: pd.DataFrame, least: float) -> list[float]:
    """Of ln N about a line in √R, in R and in ln R, from R = `least` or over the last three."""
    rows = whole_graphs[whole_graphs.resource >= min(least, whole_graphs.resource.iloc[-3])]
    size, axes = (
        np.log(rows.explored),
        (np.sqrt(rows.resource), rows.resource, np.log(rows.resource)),
    )
    return [float(np.std(size - np.polyval(np.polyfit(x, size, 1), x))) for x in axes]


def _graph_growth(choices: Choices, whole_graphs: pd.DataFrame) -> Claim:
    def checks(least: float) -> Iterator[Check]:
        root, linear, power = _scatters(whole_graphs, least)
        yield between("scatter over that in R", root / linear, 0, 1)
        yield between("scatter over that in ln R", root / power, 0, 1)

    choice, quoted = "the range of the fit", []
    for name, least in choices.values(choice).items():
        root, _, power = _scatters(whole_graphs, least)
        quoted.append(f"{number(root, 2)} against {number(power, 2)} for {name}")
    return Claim(
        "graph-growth",
        "Section 6, citing Part II",
        "The number of communities that can be assembled grows as the exponential of √R.",
        "N ≈ exp(κ√R)",
        "ln N scatters less about a straight line in √R than about one in R or in ln R.",
        readings=choices.across(choice, checks=checks),
        ours=f"The scatter of ln N about this law, and about a power of R, is {listed(quoted)}.",
        matters="It is harmless: it only explains why whole graphs are costly.",
    )
