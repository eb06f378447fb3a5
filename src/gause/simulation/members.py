"""A model that is known exactly, or its draws: asking the same of each, and summing up.

This is the one place that tells the two apart.
"""

from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass
from functools import lru_cache, partial
from itertools import chain
from typing import Any, TypeAlias, TypeVar

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.checks import Floats, Ints
from gause.core.progress import tracked_map
from gause.runtime.ensemble import run_all
from gause.runtime.progress import working
from gause.simulation.runs import Request, RunMany, RunOne, Runs, batches

Answer = TypeVar("Answer")
Summary = TypeVar("Summary")
Columns: TypeAlias = dict[str, Floats]
Shares: TypeAlias = tuple[Floats, Floats]  # of runs that say yes, and that leave it open
_TAIL = (1 - estimates.CONFIDENCE) / 2


@dataclass(frozen=True)
class Certain:
    """One member. `Uncertain` describes the methods."""

    model: Any

    def __len__(self) -> int:
        return 1

    def __getitem__(self, _member: int) -> Any:
        return self.model

    def facts(self) -> dict[str, Any]:
        return {}

    def each(self, ask: Callable[[Any], Answer], _workers: int | None, task: str) -> list[Answer]:
        with working(task):
            return [ask(self.model)]

    def run_many(self, request: Request) -> RunMany:
        return partial(_one_by_one, self.model.run_one(request), request)

    def summary(self, *, of_one: Summary, of_draws: Summary) -> Summary:  # noqa: ARG002
        return of_one

    def amount(self, name: str, values: Floats) -> Columns:
        return {name: values[0]}

    def share(self, name: str, yes: np.ndarray, unknown: np.ndarray) -> Columns:
        return {name: np.where(unknown[0], np.nan, yes[0])}

    def chance(self, name: str, shares: Floats, unknown: Floats, runs: int) -> Columns:
        if not runs:
            return {name: shares[0]}
        return _bounded(name, shares, unknown, lambda own: estimates.share(own[0] * runs, runs))

    def difference(self, name: str, first: Shares, second: Shares, runs: int) -> Columns:
        each = (self.chance(name, *shares, runs).values() for shares in (first, second))
        ours, theirs = (map(estimates.Estimate, *columns) for columns in each)
        changes = np.array([astuple(own - other) for own, other in zip(ours, theirs, strict=True)])
        return dict(zip((name, f"{name}_low", f"{name}_high"), changes.T, strict=True))


@dataclass(frozen=True)
class Uncertain:
    """One member for each draw. In the arrays that it sums up, the first axis is the member."""

    of_draw: Callable[[int], Any]
    count: int

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, member: int) -> Any:
        return self.of_draw(member)

    def facts(self) -> dict[str, Any]:
        return {"draws": self.count}

    def each(
        self,
        ask: Callable[[Any], Answer],
        workers: int | None,
        task: str,
        only: Sequence[int] | None = None,
    ) -> list[Answer]:
        """`ask(member)` for each, or for `only` these, in order. `task` labels the progress bar."""
        chosen = range(self.count) if only is None else only
        tasks = [chosen[batch.start : batch.stop] for batch in batches(len(chosen))]
        parts = run_all(partial(self._ask, ask), tasks, workers=workers, description=task)
        return list(chain.from_iterable(parts))

    def run_many(self, request: Request) -> RunMany:
        """Each member in turn gets an equal share of the replicates."""
        return partial(self._run, request)

    def summary(self, *, of_one: Summary, of_draws: Summary) -> Summary:  # noqa: ARG002
        """Of two ways to present the members' answers, the one that suits."""
        return of_draws

    def amount(self, name: str, values: Floats) -> Columns:
        return median_and_range(name, values)

    def share(self, name: str, yes: np.ndarray, unknown: np.ndarray) -> Columns:
        """The share of draws that say yes, with a 95% interval that covers what is `unknown`."""
        return _bounded(name, 1.0 * yes, unknown, lambda own: estimates.share(own.sum(), len(own)))

    def chance(self, name: str, shares: Floats, unknown: Floats, runs: int) -> Columns:
        """The same where each draw has a chance of its own: from so many `runs`, or else exact.

        Those may be very skewed, which Gaffke's bound allows for.
        """
        if runs == 1:
            return self.share(name, shares, unknown)
        return _bounded(name, shares, unknown, estimates.bounded_mean)

    def difference(self, name: str, first: Shares, second: Shares, _runs: int) -> Columns:
        """Between two chances from independent runs, draw by draw."""
        change, unknown = first[0] - second[0], first[1] + second[1]
        scaled = _bounded(name, (change - second[1] + 1) / 2, unknown / 2, estimates.bounded_mean)
        return {key: 2 * each - 1 for key, each in scaled.items()} | {name: change.mean(axis=0)}

    def _ask(self, ask: Callable[[Any], Answer], batch: Sequence[int]) -> list[Answer]:
        return list(tracked_map(lambda draw: ask(self[draw]), batch))

    def _run(self, request: Request, replicates: Ints) -> Runs:
        each = request.replicates // self.count
        prepared = lru_cache(maxsize=1)(lambda draw: self[draw].run_one(request))
        return _one_by_one(lambda k: prepared(k // each)(k), request, replicates)


Members: TypeAlias = Certain | Uncertain


def median_and_range(name: str, draws: Floats) -> Columns:
    """The range is that of 95% of the draws. NaN is left out."""
    ends = pd.DataFrame(draws.reshape(len(draws), -1)).quantile([0.5, _TAIL, 1 - _TAIL])
    shaped = ends.to_numpy().reshape(3, *draws.shape[1:])
    return dict(zip((name, f"{name}_low", f"{name}_high"), shaped, strict=True))


def _one_by_one(run_one: RunOne, request: Request, replicates: Ints) -> Runs:
    runs = tracked_map(run_one, replicates.tolist(), request.until)
    return Runs.of(runs, len(replicates), request)


def _bounded(
    name: str, shares: Floats, unknown: Floats, interval: Callable[[Floats], estimates.Estimate]
) -> Columns:
    least, most = np.clip(shares, 0, 1), np.clip(shares + unknown, 0, 1)
    return {
        name: least.mean(axis=0),
        f"{name}_low": np.apply_along_axis(lambda own: interval(own).low, 0, least),
        f"{name}_high": np.apply_along_axis(lambda own: interval(own).high, 0, most),
    }
