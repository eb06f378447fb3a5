"""Asking the same of every draw of a fit, and summing up the answers."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import TypeVar

import numpy as np

from gause.answers.replicates import batches
from gause.core import estimates
from gause.core.checks import Floats
from gause.core.community import Community
from gause.engines.draws import Draws
from gause.runtime.ensemble import run_all

Answer = TypeVar("Answer")
_TAIL = (1 - estimates.CONFIDENCE) / 2


def each_draw(
    function: Callable[[Community, int], Answer], draws: Draws, workers: int | None
) -> Iterator[Answer]:
    """`function(community, draw)` for each draw, in order."""
    work = partial(_ask, function, draws)
    answers = run_all(work, batches(len(draws)), workers=workers, description="Draws")
    return chain.from_iterable(answers)


def _ask(function: Callable[[Community, int], Answer], draws: Draws, batch: range) -> list[Answer]:
    return [function(draws.community(draw), draw) for draw in batch]


def spread(name: str, values: Floats) -> dict[str, Floats]:
    """The median over the draws, and the range of 95% of them. Rows of NaN are left out."""
    known = values[~np.isnan(values).any(axis=1)]
    ends = np.full((3, values.shape[1]), np.nan)
    if len(known):
        ends = np.quantile(known, [0.5, _TAIL, 1 - _TAIL], axis=0)
    return dict(zip((name, f"{name}_low", f"{name}_high"), ends, strict=True))


def chance(name: str, shares: Floats, unknown: Floats, runs: float) -> dict[str, Floats]:
    """A chance, from its share in each draw × entry, with a 95% interval that covers `unknown`."""
    return {
        name: shares.mean(axis=0),
        f"{name}_low": np.array([_interval(each, runs).low for each in shares.T]),
        f"{name}_high": np.array([_interval(each, runs).high for each in (shares + unknown).T]),
    }


def _interval(shares: Floats, runs: float) -> estimates.Estimate:
    """Wilson's interval for as many independent runs as would vary as much as these draws do.

    Runs of one draw are alike, so that number lies between the draws' and the runs'
    (Korn & Graubard 1998). With no variation to go by, only the draws count.
    """
    draws, mean = len(shares), float(np.clip(shares.mean(), 0, 1))
    trials = float(draws)
    if draws > 1 and runs > 1 and 0 < mean < 1:
        from scipy.special import stdtrit  # slow to import

        student = (stdtrit(draws - 1, 1 - _TAIL) / estimates.Z) ** 2
        variance = max(student * shares.var(ddof=1) / draws, 1e-300)
        trials = float(np.clip(mean * (1 - mean) / variance, draws, min(draws * runs, 1e15)))
    return estimates.share(mean * trials, trials)  # type: ignore[arg-type]
