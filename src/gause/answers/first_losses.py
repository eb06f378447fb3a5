"""When each species is first lost, counted in classes so that memory stays flat."""

import numpy as np

from gause.core.checks import Floats

_EDGES = np.r_[0, np.geomspace(1e-9, 1, 4096)]  # shares of the horizon, 0.5% apart
_LEEWAY = 0.05  # how far the runs that were cut short may leave a median open


class FirstLosses:
    """A run that is cut short may have lost a surviving species at once, or never."""

    def __init__(self, species: int, until: float) -> None:
        self._until = until
        self._seen = np.zeros((species, len(_EDGES) + 1), np.int32)
        self._soonest = self._seen.copy()

    def add(self, seen: Floats, ends: Floats) -> None:
        """Take runs × species times of loss, and when each run was cut short, or infinity."""
        for counts, times in [(self._seen, seen), (self._soonest, np.minimum(seen, ends[:, None]))]:
            classes = np.searchsorted(_EDGES, times / self._until)
            np.add.at(counts, (np.arange(len(counts)), classes), 1)

    def medians(self) -> Floats:
        """NaN unless most runs have a loss, and the unknown ones could hardly move the median."""
        latest, earliest = (
            self._until * np.array([_median(row) for row in counts])
            for counts in (self._seen, self._soonest)
        )
        return np.where(earliest >= (1 - _LEEWAY) * latest, latest, np.nan)


def _median(counts: np.ndarray) -> float:
    """From the runs in each class of `_EDGES`, the last being those with no loss."""
    middle = int(np.searchsorted(np.cumsum(counts), counts.sum() / 2, side="right"))
    return float(_EDGES[max(middle - 1, 0) : middle + 1].mean()) if middle < len(_EDGES) else np.nan
