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
from gause.core.progress import tracked_map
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
    return list(tracked_map(lambda draw: function(draws.community(draw), draw), batch))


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
    """If each draw has one run, the draws are trials. Otherwise their shares may be very skewed."""
    shares = np.clip(shares, 0, 1)
    if runs > 1:
        return estimates.bounded_mean(shares)
    return estimates.share(shares.sum(), len(shares))
