"""The claims about the loss and recovery of diversity (Fig 6)."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Check, Claim, between, near, negative, positive
from paper.inputs import parameter
from paper.similarity.measures import loop_widths, ramp_spans
from paper.wording import listed, number

_LOOPS = "Section 3.5, Fig 6b and 6c"


def slow_recovery(steps: pd.DataFrame) -> Claim:
    (up, _), (down, _) = ramp_spans(steps)
    runs = steps.pivot(index="time", columns="replicate", values="coexistence")

    def level(start: float, end: float) -> pd.Series:
        return runs.loc[end - (end - start) / 3 : end].mean()

    def area(start: float, end: float) -> pd.Series:
        """Between each run and its level over the last third of the stretch."""
        stretch = runs.loc[start:end] - level(start, end)
        return pd.Series(np.trapezoid(stretch, stretch.index, axis=0))

    end = runs.index.max()
    height = (level(down, end) - level(up, down)).mean()
    loss, recovery = area(up, down) / height, -area(down, end) / height
    return Claim(
        "slow-recovery",
        "Section 3.5, Fig 6a",
        "Diversity takes longer to recover than to be lost.",
        "“it takes longer”",
        "The overlap steps up, and later down by as much. A relaxation time is the area between "
        "coexistence and its final level, over the height of the step. Recovery's is the longer.",
        [positive("difference", estimates.mean(recovery - loss))],
        ours=f"After a sudden rise in overlap, richness relaxes in {number(loss.mean(), 1)} units "
        f"of time; after an equal fall it takes {number(recovery.mean(), 2)}.",
        matters="It matters: it is the paper's lesson for restoration.",
    )


def incomplete_recovery(loops: pd.DataFrame, held: pd.DataFrame) -> Claim:
    return _incomplete(loops).with_control("without damage", _incomplete(held))


def _incomplete(loops: pd.DataFrame) -> Claim:
    wait, size = loops.wait.min(), parameter(loops, "similarity.loops")["species"]
    runs = loops[loops.wait == wait].sort_values("time").groupby(["varied", "replicate"])
    gains = size * (runs.coexistence.last() - runs.coexistence.first())
    means = {varied: estimates.mean(each) for varied, each in gains.groupby("varied")}
    quoted = [f"{number(-each.value, 2)} over a cycle of {name}" for name, each in means.items()]
    return Claim(
        "incomplete-recovery",
        _LOOPS,
        "A fast cycle of damage and repair can end with fewer species than it began with.",
        "“may not recover its initial state”",
        f"At Δt = {wait:g}, richness at the end of a cycle minus that at its start is negative.",
        [negative(f"cycle of {varied}", mean) for varied, mean in means.items()],
        ours=f"At Δt = {wait:g}, the species lost number {listed(quoted)}.",
        matters="It matters in part: restoration would then lag less than the paper warns.",
    )


def loops_narrow(loops: pd.DataFrame, fast_loops: pd.DataFrame) -> Claim:
    widths, closed = _mean_widths(loops, fast_loops), _one_species(loops)
    generation = 1 / parameter(loops, "similarity.rates")["birth"]

    def checks() -> Iterator[Check]:
        for varied, means in widths.items():
            waits = [wait for wait in means if wait >= generation]
            yield between(f"{varied}, Δt = {waits[0]:g}", means[waits[0]], closed, np.inf)
            for a, b in pairwise(waits):
                if max(abs(means[a].value), abs(means[b].value)) > closed:
                    yield positive(f"{varied}, Δt = {a:g} over {b:g}", means[a] - means[b])

    widest = [
        f"{max(means, key=lambda wait: means[wait].value):g} for {varied}"
        for varied, means in widths.items()
    ]
    return Claim(
        "loops-narrow",
        _LOOPS,
        "Fast changes of overlap or capacity leave a loop, which is wider the faster they are.",
        "“stronger the faster the change”",
        "A loop's width is the mean gap in coexistence between the ways out and back. It exceeds "
        "one species at the shortest Δt of a generation or more, and is smaller at each longer "
        "one. Two loops that are both narrower than one species are not compared.",
        list(checks()),
        ours=f"Among steps from {fast_loops.wait.min():g} to {loops.wait.max():g}, the loop is "
        f"widest at Δt = {listed(widest)}; a generation takes {generation:g}.",
        matters="It matters little: habitats are seldom changed within a generation.",
    )


def loops_close(loops: pd.DataFrame) -> Claim:
    wait, closed = loops.wait.max(), _one_species(loops)
    slowest = {varied: means[wait] for varied, means in _mean_widths(loops).items()}
    largest = max(abs(width.value) for width in slowest.values())
    return Claim(
        "loops-close",
        _LOOPS,
        "The loops close as the changes become slow.",
        "the curves “coincide”",
        f"At the longest Δt the width is within {closed:g} of zero, which is one species.",
        [near(f"{varied}, Δt = {wait:g}", width, 0, closed) for varied, width in slowest.items()],
        ours=f"At Δt = {wait:g}, the ways out and back lie at most "
        f"{number(largest / closed, 1)} species apart on average.",
        matters="It matters: the loops would then show alternative states, and not a lag.",
    )


def _mean_widths(*tables: pd.DataFrame) -> dict[str, dict[float, Estimate]]:
    """By what is varied, then by ascending Δt."""
    return {
        varied: {wait: estimates.mean(each) for wait, each in runs.groupby("wait")}
        for varied, runs in loop_widths(pd.concat(tables)).groupby("varied")
    }


def _one_species(loops: pd.DataFrame) -> float:
    return 1 / parameter(loops, "similarity.loops")["species"]
