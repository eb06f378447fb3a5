"""The claims of Capitán & Cuesta (2011)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.study.claims import Choices, Claim, between, near
from paper.assembly.dynamics import dynamics
from paper.assembly.measures import (
    PRINTED_WINDOW,
    by_method,
    in_main_window,
    nearest_resource,
    onsets,
    tail_at,
)
from paper.verdicts import claims

_TABLE_1: dict[str, tuple[str, dict[int, float], float]] = {  # by number of levels
    "recurrent": ("R_rec by eq. 37", {1: 25.80, 2: 75.88, 3: 323.93, 4: 973.56}, 0.01),
    "minimum": ("R_min by eq. 24", {2: 35.80, 3: 131.88, 4: 457.53, 5: 1613.71}, 0.01),
    "recurrent_found": (
        "the numerical onset of each main window",
        {1: 30, 2: 80, 3: 325, 4: 975},
        0,
    ),
    "minimum_found": ("the numerical onset of each level", {2: 40, 3: 135, 4: 470, 5: 1630}, 0),
}
_UNREACHABLE = {460, 465, 1615, 1620, 1625}


@claims(
    "densities",
    "paths",
    "extinctions",
    "thresholds",
    "end_states",
    "avalanches",
    "whole_graphs",
    "five_levels",
)
def judge(
    choices: Choices,
    densities: pd.DataFrame,
    paths: pd.DataFrame,
    extinctions: pd.DataFrame,
    thresholds: pd.DataFrame,
    end_states: pd.DataFrame,
    avalanches: pd.DataFrame,
    whole_graphs: pd.DataFrame,
    five_levels: pd.DataFrame,
) -> Iterator[Claim]:
    limits, numerical = onsets(end_states, thresholds), end_states[end_states.method == "numerical"]
    yield from dynamics(densities, paths, extinctions)
    for column, (name, printed, tolerance) in _TABLE_1.items():
        yield Claim(
            f"table-{column.replace('_', '-')}",
            "Table 1",
            f"The table gives {name}.",
            ", ".join(f"{value:g}" for value in printed.values()),
            "Each value is the printed one, to within its last digit."
            if tolerance
            else "Each value is the printed one.",
            [
                near(f"L = {levels}", limits[column][levels], value, tolerance)
                for levels, value in printed.items()
            ],
        )
    yield from _end_states(numerical, whole_graphs, limits.transient_below.iloc[0])
    yield from _approximation(end_states, avalanches)
    yield from _next_window(five_levels, limits)


def _end_states(
    numerical: pd.DataFrame, whole_graphs: pd.DataFrame, transient_below: float
) -> Iterator[Claim]:
    unreachable = set(numerical.resource[numerical.viable_levels > numerical.levels])
    yield Claim(
        "unreachable-levels",
        "Section 6",
        "At a few values of R, one more level is viable but cannot be assembled.",
        ", ".join(map(str, sorted(_UNREACHABLE))),
        "At just these values on the grid, the end state has fewer levels than eq. 24 allows.",
        [
            near("of those found", len(unreachable & _UNREACHABLE), 5, 0),
            near("others", len(unreachable - _UNREACHABLE), 0, 0),
        ],
    )
    small = numerical[(numerical["size"] > 1) & ~in_main_window(numerical)]
    yield Claim(
        "small-end-states",
        "Section 6",
        "Small recurrent sets also occur outside the windows, where the top level is sparse.",
        "near 200 and 620; at most 2 species on top",
        "Some lie within 10% of each value, and all obey eq. 34.",
        [
            between(f"nearest to {r}", nearest_resource(small, r).resource.min(), 0.9 * r, 1.1 * r)
            for r in (200, 620)
        ]
        + [between("most species on top", small.largest_top.max(), 1, transient_below)],
    )
    both = whole_graphs.merge(numerical, on="resource")
    yield Claim(
        "unique-end-state",
        "Section 6",
        "Assembly has one end state, whatever the order of invasions.",
        "one",
        f"Each of the {len(whole_graphs)} whole graphs built and the {len(numerical)} seeded ones "
        "has one recurrent class, of the same size in both.",
        [
            near("most in a whole graph", whole_graphs.end_states.max(), 1, 0),
            near("most in a seeded graph", numerical.end_states.max(), 1, 0),
            near("sizes that differ", np.sum(both.size_x != both.size_y), 0, 0),
        ],
    )
    yield Claim(
        "pyramids",
        "Section 5.1",
        "The communities of the end states are pyramids.",
        "pyramidal",
        f"In none of the {numerical['size'].sum():,} does a level outnumber the one below.",
        [near("exceptions", numerical.inverted.sum(), 0, 0)],
    )


def _approximation(end_states: pd.DataFrame, avalanches: pd.DataFrame) -> Iterator[Claim]:
    sizes, richness = by_method(end_states, "size"), by_method(end_states, "mean_richness")
    yield Claim(
        "approximate-end-states",
        "Figs 5 to 7",
        "The approximation recovers the size and mean richness of the end states.",
        "sizes off by a few tens at most; a small error in richness",
        "Over the grid, sizes differ by less than 100 and mean richness by less than 5%. "
        "The paper leaves the refitting after a removal open, so this tests our reading of it.",
        [
            between(
                "greatest difference in size",
                (sizes.approximate - sizes.numerical).abs().max(),
                0,
                99,
            ),
            between(
                "greatest error in richness",
                (richness.approximate / richness.numerical - 1).abs().max(),
                0,
                0.05,
            ),
        ],
    )
    tail = nearest_resource(avalanches, 1535).query("method == 'numerical'")
    magnitudes = np.linspace(tail.magnitude.min(), tail.magnitude.max(), 50)
    yield Claim(
        "exponential-avalanches",
        "Fig 8",
        "The distribution of avalanches has an exponential tail.",
        "exponential",
        "At R = 1535, a straight line explains more than 95% of the variance of ln Π(m).",
        [
            between(
                "R²", np.corrcoef(magnitudes, np.log(tail_at(tail, magnitudes)))[0, 1] ** 2, 0.95, 1
            )
        ],
    )
    inset = nearest_resource(sizes.reset_index(), 1210).iloc[0]
    yield Claim(
        "approximation-undercounts",
        "Fig 8, inset",
        "At R = 1210 the approximation finds too few communities in the end state.",
        "too few",
        "The numerical size exceeds the approximate one.",
        [between("numerical − approximate", inset.numerical - inset.approximate, 1, np.inf)],
    )


def _next_window(five_levels: pd.DataFrame, limits: pd.DataFrame) -> Iterator[Claim]:
    (start, end), several = PRINTED_WINDOW, five_levels.resource[five_levels["size"] > 1]
    yield Claim(
        "next-window-opens",
        "Section 6",
        "End states of several communities return with five levels at this resource.",
        f"{start}",
        "Eq. 37 rounds to it, and the first numerical one is within the paper's step of 5.",
        [
            near("formula", limits.recurrent[5], start, 0.5),
            near("numerical", several.min(), start, 5),
        ],
    )
    yield Claim(
        "next-window-closes",
        "Section 6",
        "The window of five-level end states closes at this resource.",
        f"{end}",
        "Eq. 24 rounds to it, and the last numerical one is within 5%, as in the earlier windows.",
        [
            near("formula", limits.minimum[6], end, 0.5),
            near("numerical", several.max(), end, 0.05 * end),
        ],
    )
