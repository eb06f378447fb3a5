"""Counting what an ensemble of runs loses, and how low its populations fall."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.simulation.experiment import Experiment
from gause.simulation.first_losses import FirstLosses, Losses, seen_and_soonest
from gause.simulation.members import Columns
from gause.simulation.runs import Runs
from gause.simulation.tally import Tally


class _Batch(NamedTuple):
    """`counts` are those of `Risks`, for some `draws`."""

    tally: Tally
    first: tuple[Losses, Losses]
    draws: slice
    counts: np.ndarray
    lowest: Floats | None


class Risks:
    """At one scale: of the model's own state, or of the whole region.

    Its counts are of each draw's runs: those that lose a species, those that leave that open, and
    then the same two of a fall below the threshold, if there is one.
    """

    def __init__(self, experiment: Experiment, first: _Batch) -> None:
        self.until, self.members = experiment.request.until, experiment.model.members
        self.runs, size = experiment.request.replicates // len(self.members), first.counts.shape[2]
        self.tally, self.first = Tally(), FirstLosses(size, self.until)
        self._counts = np.zeros((len(first.counts), len(self.members), size))
        self._lowest = None if first.lowest is None else np.zeros(size)

    def add(self, batch: _Batch) -> None:
        self.tally.merge(batch.tally)
        self.first.add(*batch.first)
        self._counts[:, batch.draws] += batch.counts
        if self._lowest is not None and batch.lowest is not None:
            self._lowest += batch.lowest

    def shares(self) -> tuple[Floats, Floats]:
        """Of each draw's runs: those that lose a species, and those that leave it open."""
        return self._counts[0] / self.runs, self._counts[1] / self.runs

    def chances(self) -> Columns:
        if len(self.members) > 1:
            return self.members.chance("extinct", *self.shares(), self.runs)
        names = ("extinct", "extinct_low", "extinct_high")
        return dict(zip(names, self.tally.absence(), strict=True))

    def table(self, columns: dict[str, Any], index: pd.Index) -> pd.DataFrame:
        """These columns, and then those of the least counts."""
        if self._lowest is not None:
            columns = columns | {"expected_minimum": self._lowest / self.tally.runs}
        if len(self._counts) > 2:
            below, unknown = self._counts[2:] / self.runs
            columns = columns | self.members.chance("below_threshold", below, unknown, self.runs)
        unknown = {"unknown": self.tally.unknown} if self.tally.unknown.any() else {}
        return pd.DataFrame(columns | unknown, index)


def count_losses(
    experiment: Experiment, workers: int | None, threshold: float | None = None
) -> list[Risks]:
    """Of the model's own state; and if it has patches, of the whole region."""
    scales: list[Risks] = []
    each = experiment.request.replicates // len(experiment.model.members)
    for parts in experiment.run(partial(_summarise, each, threshold), workers):
        scales = scales or [Risks(experiment, part) for part in parts]
        for risks, part in zip(scales, parts, strict=True):
            risks.add(part)
    return scales


def _summarise(each: int, threshold: float | None, replicates: range, runs: Runs) -> list[_Batch]:
    """Every draw has `each` runs in turn."""
    draws = slice(replicates[0] // each, replicates[-1] // each + 1)
    firsts = np.maximum(each * np.arange(draws.start, draws.stop) - replicates[0], 0)
    batches = []
    for scale in filter(None, (runs, runs.region)):
        cut, lowest = ~scale.known[:, None], scale.lowest
        cases, total = [scale.absent, ~scale.absent & cut], None
        if lowest is not None:
            # A run that was cut short might have gone lower still.
            total = np.where(cut & (lowest > 0), np.nan, lowest).T.copy().sum(axis=1)
            if threshold is not None:
                cases += [lowest < threshold, np.isnan(lowest) | (cut & (lowest >= threshold))]
        counts = np.array([np.add.reduceat(case, firsts, dtype=int) for case in cases])
        batches.append(_Batch(Tally.of(scale), seen_and_soonest(scale), draws, counts, total))
    return batches
