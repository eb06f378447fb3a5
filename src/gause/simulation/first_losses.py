"""Times of first extinction, in histograms so that memory does not grow with the runs."""

from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from gause.core.checks import Floats, Ints
from gause.simulation.runs import Runs

CURVE = np.linspace(0, 1, 101)  # the shares of the horizon at which survival is given
_WIDTH = 0.005  # of a class, in the logarithm of time
_CLASSES = 2**19  # which hold every float
_FEW = 2**16  # losses, that are not yet worth sorting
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
    """Times in classes of equal ratio. It is sparse, since there may be very many populations.

    A cell is a species times `_CLASSES` plus its class, and class 0 is the time 0.
    """

    def __init__(self, species: int) -> None:
        self._species, self.runs = species, 0
        self._cells = np.zeros(0, np.int64)
        self._counts: np.ndarray = np.zeros(0)
        self._pending: list[Ints] = []
        self._waiting = 0

    def add(self, losses: Losses) -> None:
        with np.errstate(divide="ignore"):
            classes = np.maximum(np.floor(np.log(losses.times) / _WIDTH) + _CLASSES // 2, 0)
        self._pending.append(losses.species * _CLASSES + classes.astype(np.int64))
        self.runs, self._waiting = self.runs + losses.runs, self._waiting + len(classes) + 1
        if self._waiting > max(len(self._cells), _FEW):
            self._gather()

    def medians(self) -> Floats:
        """NaN unless most of the times are finite."""
        self._gather()
        lost = np.cumsum(np.append(0, self._counts))
        before = lost[np.searchsorted(self._cells, _CLASSES * np.arange(self._species))]
        middle = np.searchsorted(lost[1:], before + self.runs / 2, side="right")
        owners, classes = np.divmod(np.append(self._cells, -_CLASSES)[middle], _CLASSES)
        times = np.exp(_WIDTH * (classes - _CLASSES // 2 + 0.5))  # which is 0 in class 0
        return np.where(owners == np.arange(self._species), times, np.nan)

    def _gather(self) -> None:
        cells = np.concatenate([self._cells, *self._pending])
        weights = np.append(self._counts, np.ones(len(cells) - len(self._cells)))
        self._cells, places = np.unique(cells, return_inverse=True)
        self._counts, self._pending, self._waiting = np.bincount(places, weights), [], 0
