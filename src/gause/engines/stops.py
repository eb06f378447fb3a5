"""Why a run ended, and the status codes of all compiled loops."""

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


# What a compiled loop tells the Python loop that drives it.
PAUSED = 0  # call again
FINISHED, EXTINCT, DIVERGED, BUDGET, LOST = 1, 2, 3, 4, 5  # as in `Stop`
SILENT = 6  # all rates are zero
FAILED = 7  # the method cannot go on
NEEDS_JUMPS = 8  # call again with more dispersal events

STOPS = dict(enumerate(Stop, FINISHED))
CODES = {stop: code for code, stop in STOPS.items()}
