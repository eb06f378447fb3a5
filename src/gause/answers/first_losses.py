"""When each species is first lost, counted in classes so that memory stays flat."""

from typing import Any

import numpy as np
import pandas as pd

from gause.core.checks import Floats

CURVE = np.linspace(0, 1, 101)  # the shares of the horizon at which survival is given
_EDGES = np.r_[0, np.geomspace(1e-9, 1, 4096)]  # shares of the horizon, 0.5% apart
_LEEWAY = 0.05  # how far the runs that were cut short may leave a median open


class FirstLosses:
    """A run that is cut short may have lost a surviving species at once, or never."""

    def __init__(self, species: int, until: float) -> None:
        self._until = until
        self._seen = np.zeros((species, len(_EDGES) + 1), np.int32)
        self._soonest = np.zeros(self._seen.shape, np.int32)
        self._curve = np.zeros((species, len(CURVE) + 1), np.int32)

    def add(self, seen: Floats, ends: Floats) -> None:
        """Take runs × species times of loss, and when each run was cut short, or infinity."""
        for counts, edges, times in [
            (self._seen, _EDGES, seen),
            (self._soonest, _EDGES, np.minimum(seen, ends[:, None])),
            (self._curve, CURVE, seen),
        ]:
            classes = np.searchsorted(self._until * edges, times)
            np.add.at(counts, (np.arange(len(counts)), classes), 1)

    def medians(self) -> Floats:
        """NaN unless most runs have a loss, and the unknown ones could hardly move the median."""
        latest, earliest = (
            self._until * np.array([_median(row) for row in counts])
            for counts in (self._seen, self._soonest)
        )
        return np.where(earliest >= (1 - _LEEWAY) * latest, latest, np.nan)

    def survival(self, species: pd.Index) -> pd.DataFrame:
        """Times × species: the share of runs that are not known to have lost it yet."""
        lost = np.cumsum(self._curve, axis=1)
        shares = 1 - lost[:, :-1] / lost[:, -1:]
        return pd.DataFrame(shares.T, pd.Index(self._until * CURVE, name="time"), species)


def survival_keys(survival: pd.DataFrame) -> dict[str, Any]:
    """For JSON, in which `survival` has one row a species."""
    return {"survival_times": survival.index.to_numpy(), "survival": survival.to_numpy().T}


def _median(counts: np.ndarray) -> float:
    """From the runs in each class of `_EDGES`, the last being those with no loss."""
    middle = int(np.searchsorted(np.cumsum(counts), counts.sum() / 2, side="right"))
    return float(_EDGES[max(middle - 1, 0) : middle + 1].mean()) if middle < len(_EDGES) else np.nan
