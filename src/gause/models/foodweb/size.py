"""Estimating the size of a whole assembly graph before it is built."""

import numpy as np

from gause.core.errors import TooLargeError
from gause.models.foodweb.symmetric import FoodWeb

_MARGIN = 10  # far more than the estimate errs by


def rough_size(web: FoodWeb) -> float:
    """The product of the levels' greatest occupancies, since most smaller ones can be reached."""
    return max(
        (float(np.prod(web.max_occupancy(k + 1))) for k in range(web.max_levels())), default=1.0
    )


def refuse_if_hopeless(web: FoodWeb, max_size: int) -> None:
    """Refuse at once a graph far beyond `max_size`. One near it must be counted."""
    if (size := rough_size(web)) > _MARGIN * max_size:
        raise TooLargeError(
            f"the graph would have about {size:.0e} communities, and the limit is {max_size:,}: "
            "use the seeded method, without --whole-graph, or raise --max-size"
        )
