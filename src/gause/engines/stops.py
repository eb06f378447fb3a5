"""Why a run ended."""

from enum import StrEnum


class Stop(StrEnum):
    FINISHED = "finished"  # it reached the time asked for
    EXTINCT = "extinct"  # no individual is left and none can arrive
    DIVERGED = "diverged"  # the population passed its limit
    BUDGET = "budget"  # it used up its events
    LOST = "lost"  # a species died out, and the run was to stop at that

    @property
    def complete(self) -> bool:
        """Whether the state at the time asked for is known. An empty community stays empty."""
        return self in (Stop.FINISHED, Stop.EXTINCT)
