"""Growth rates that change from one period to the next."""

from dataclasses import dataclass

from gause.core.checks import Floats


@dataclass(frozen=True)
class Environment:
    """In each `period`, a normal deviate is added to each growth rate, as a dose is.

    The deviates are a stationary first-order autoregressive process.

    Attributes:
        sd: Their standard deviations, by species or as patches × species.
        correlation: Between species, as a matrix; None if there is none.
        memory: Their correlation from one period to the next.
        synchrony: Their correlation between any two patches.
    """

    sd: Floats
    period: float = 1.0
    correlation: Floats | None = None
    memory: float = 0.0
    synchrony: float = 1.0
