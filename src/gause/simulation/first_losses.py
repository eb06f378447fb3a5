"""Times of first extinction, in histograms so that memory does not grow with the runs."""

from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from gause.core.checks import Floats, Ints
from gause.simulation.runs import Runs

CURVE = np.linspace(0, 1, 101)  # the shares of the horizon at which survival is given
_WIDTH = 0.005  # of a class, in the logarithm of time
_LEEWAY = 0.05  # how far the runs that were cut short may leave a median open


class Losses(NamedTuple):
    """Those of a batch of runs: the species, and the time."""

    runs: int
    species: Ints
    times: Floats

    @classmethod
    def among(cls, times: Floats) -> Self:
        """From runs × species times, which are infinite where there was no loss."""
        places = np.flatnonzero(times < np.inf)
        return cls(len(times), places % times.shape[1], times.ravel()[places])


def seen_and_soonest(runs: Runs) -> tuple[Losses, Losses]:
    """What `FirstLosses.add` takes."""
    seen = Losses.among(runs.extinction_times)
    if runs.known.all():
        return seen, seen
    cut = np.where(runs.known, np.inf, runs.times)
    return seen, Losses.among(np.minimum(runs.extinction_times, cut[:, None]))


class FirstLosses:
    """A run that is cut short may have lost a surviving species at once, or never."""

    def __init__(self, species: int, until: float) -> None:
        self._until = until
        self._seen, self._soonest = _Histogram(species), _Histogram(species)
        self._curve = np.zeros((species, len(CURVE)), np.int32)

    def add(self, seen: Losses, soonest: Losses) -> None:
        self._seen.add(seen)
        self._soonest.add(soonest)
        np.add.at(self._curve, (seen.species, np.searchsorted(self._until * CURVE, seen.times)), 1)

    def medians(self) -> Floats:
        """NaN unless most runs have a loss, and the unknown ones could hardly move the median."""
        latest, earliest = self._seen.medians(), self._soonest.medians()
        return np.where(earliest >= (1 - _LEEWAY) * latest, latest, np.nan)

    def survival(self, species: pd.Index) -> pd.DataFrame:
        """Times × species: the share of runs that are not known to have lost it yet."""
        shares = 1 - np.cumsum(self._curve, axis=1) / self._seen.runs
        return pd.DataFrame(shares.T, pd.Index(self._until * CURVE, name="time"), species)


class _Histogram:
    """Times in classes of equal ratio. It spans only those seen, whatever the horizon."""

    def __init__(self, species: int) -> None:
        self._counts, self._first = np.zeros((species, 0), np.int32), 0
        self._at_once, self.runs = np.zeros(species, np.int64), 0

    def add(self, losses: Losses) -> None:
        later = losses.times > 0
        self._at_once += np.bincount(losses.species[~later], minlength=len(self._at_once))
        self.runs += losses.runs
        if not later.any():
            return
        classes = np.floor(np.log(losses.times[later]) / _WIDTH).astype(int)
        if not self._counts.size:
            self._first = classes.min()
        before = max(self._first - classes.min(), 0)
        after = max(classes.max() + 1 - self._first - self._counts.shape[1], 0)
        if before or after:
            self._counts = np.pad(self._counts, [(0, 0), (before, after)])
            self._first -= before
        np.add.at(self._counts, (losses.species[later], classes - self._first), 1)

    def medians(self) -> Floats:
        """NaN unless most of the times are finite."""
        lost = np.cumsum(np.column_stack([self._at_once, self._counts]), axis=1)
        middles = np.exp(_WIDTH * (self._first + np.arange(self._counts.shape[1]) + 0.5))
        return np.r_[0, middles, np.nan][np.sum(lost <= self.runs / 2, axis=1)]
