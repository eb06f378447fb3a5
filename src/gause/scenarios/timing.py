"""When an event comes: once, at a list of times, again and again, or at random."""

import numpy as np
from pydantic import BaseModel, ConfigDict

from gause.core import checks
from gause.core.errors import InputError
from gause.engines.events import Repeat
from gause.scenarios.keys import Values


class TimingKeys(BaseModel):
    """When an event comes.

    Attributes:
        time: When it comes: once, or at each of a list of times.
        every: It recurs after so long, as serial transfers and harvests do. A list of times recurs
            as a whole.
        count: With `every` or `rate`: so often in all. Without it, for ever.
        rate: It comes at Poisson times, as catastrophes do.
    """

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True)

    time: Values = None
    every: float | None = None
    count: int | None = None
    rate: float | None = None

    def timing(self, name: str) -> tuple[float, Repeat | None]:
        """The first time at which it can come, and how it recurs. `name` is the event's."""
        count = np.inf if self.count is None else checks.whole(f"{name}.count", self.count, least=1)
        if self.rate is not None:
            if self.time is not None or self.every is not None:
                raise InputError(
                    f"{name}.rate takes the place of time and every: give one or other"
                )
            rate = checks.number(f"{name}.rate", self.rate, least=0)
            return 0.0, Repeat(rate=rate, count=count if rate else 0)
        times = self._times(name)
        if self.every is None:
            if self.count is not None:
                raise InputError(f"{name}.count goes with every or rate")
            return times[0], Repeat(times, count=len(times)) if times[1:] else None
        every = checks.number(f"{name}.every", self.every, above=0)
        if times[-1] - times[0] >= every:
            raise InputError(
                f"{name}.time spans {times[-1] - times[0]:g}, so it cannot recur every {every:g}: "
                "list only the times of the first cycle"
            )
        return times[0], Repeat(times, every, count=count)

    def _times(self, name: str) -> tuple[float, ...]:
        if self.time is None:
            raise InputError(f"{name} needs the key 'time', or 'rate' for random times")
        if not isinstance(self.time, list | tuple | np.ndarray):
            return (checks.number(f"{name}.time", self.time, least=0),)
        if not len(self.time):
            raise InputError(f"{name}.time lists no time")
        return tuple(sorted(checks.number(f"{name}.time", each, least=0) for each in self.time))
