"""The course of a metacommunity through time."""

from dataclasses import dataclass

import numpy as np

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.engines.stops import Stop


@dataclass(frozen=True)
class Path:
    """One run.

    Attributes:
        times: The sampling times reached.
        log_biomass: ln X at those, times × patches × species; −∞ for an empty patch.
        stop: Why it ended.
        time: When it ended.
        jumps: How many dispersal events there were.
        extinction_times: When each biomass was first below the threshold, or infinity.
    """

    times: Floats
    log_biomass: Floats
    stop: Stop
    time: float
    jumps: int = 0
    extinction_times: Floats | None = None

    @property
    def biomass(self) -> Floats:
        return np.exp(self.log_biomass)

    def exponents(self, since: float = 0.0) -> Floats:
        """The Lyapunov exponents: the slope of ln X from the first sample at `since` to the last.

        It is −∞ where a patch is empty at either end. For an ensemble, average these: the
        logarithm of the mean biomass follows the luckiest run instead.
        """
        first = int(np.searchsorted(self.times, since))
        if first >= len(self.times) - 1:
            raise InputError(f"an exponent needs two samples from time {since:g} on")
        start, end = self.log_biomass[first], self.log_biomass[-1]
        rise = np.subtract(end, start, out=np.full(end.shape, -np.inf), where=start > -np.inf)
        return rise / (self.times[-1] - self.times[first])
