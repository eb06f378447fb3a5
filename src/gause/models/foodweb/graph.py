"""The assembly graph as a Markov chain."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import sparse

from gause.core import checks
from gause.core.checks import Floats, Ints
from gause.core.errors import InputError, TooLargeError
from gause.engines import markov
from gause.models.foodweb import explore
from gause.models.foodweb.invasion import method_code
from gause.models.foodweb.levels import Indices
from gause.models.foodweb.rules import Approximation
from gause.models.foodweb.symmetric import FoodWeb

MAX_WHOLE_GRAPH = 5_000_000
MAX_SEEDED_GRAPH = 1_000_000
_MARGIN = 10  # far more than `rough_size` errs by


@dataclass(frozen=True)
class AssemblyGraph:
    """Communities, and where each invasion takes them. Community 0 is the start.

    Attributes:
        occupancy: Communities × levels, with zeros above the top.
        outcomes: The community after an invasion of each level, or −1 where none is possible.
        weights: How often each level is invaded, relative to the others that can be.
    """

    occupancy: Indices
    outcomes: Indices
    weights: Floats

    def __len__(self) -> int:
        return len(self.occupancy)

    @cached_property
    def richness(self) -> Ints:
        return self.occupancy.sum(axis=1)

    @cached_property
    def levels(self) -> Ints:
        return np.count_nonzero(self.occupancy, axis=1)

    def chances(self, rows: Ints | slice = slice(None)) -> Floats:
        """The probability that the next invasion of these communities is at each level."""
        weights = self.weights * (self.outcomes[rows] >= 0)
        return weights / weights.sum(axis=1, keepdims=True)

    @cached_property
    def chain(self) -> sparse.csr_array:
        """The transition matrix of one invasion. One that fails leads back to its community."""
        possible = self.outcomes >= 0
        starts = np.r_[0, np.cumsum(self.levels + 1)].astype(np.int32)
        chain = sparse.csr_array(
            (self.chances()[possible], self.outcomes[possible], starts), (len(self),) * 2
        )
        chain.sum_duplicates()
        return chain

    @cached_property
    def end_states(self) -> list[Ints]:
        """The recurrent classes: sets of communities that assembly never leaves."""
        return markov.recurrent_classes(self.chain)

    @cached_property
    def recurrent(self) -> Ints:
        """The communities of all end states."""
        return np.sort(np.concatenate(self.end_states))

    @cached_property
    def stationary(self) -> Floats:
        """The long-run probability of each community, from the start."""
        return markov.limit(self.chain, self.end_states, 0)

    @property
    def mean_richness(self) -> float:
        return float(self.stationary @ self.richness)

    @cached_property
    def resistance(self) -> Floats:
        """The probability that an invasion leaves each community as it was."""
        return self.chain.diagonal()

    def avalanches(self) -> pd.DataFrame:
        """The long-run law of m = ΔS/S, the net share of species lost, given that it is positive.

        `tail` is Π(m), the probability of at least that magnitude.
        """
        before = self.richness[self.recurrent, None]
        lost = before - self.richness[self.outcomes[self.recurrent]]
        flows = self.stationary[self.recurrent, None] * self.chances(self.recurrent)
        happens = (lost > 0) & (self.outcomes[self.recurrent] >= 0)
        magnitudes, which = np.unique((lost / np.maximum(before, 1))[happens], return_inverse=True)
        shares = np.bincount(which, flows[happens] / flows[happens].sum()).astype(float)
        tail = np.cumsum(shares[::-1])[::-1]
        return pd.DataFrame({"magnitude": magnitudes, "probability": shares, "tail": tail})

    def succession(self, invasions: int) -> pd.DataFrame:
        """Expected richness, levels and resistance, and the chance of being in an end state."""
        arrived = np.isin(np.arange(len(self)), self.recurrent)
        traits = np.column_stack([self.richness, self.levels, self.resistance, arrived])
        invasions = checks.whole("invasions", invasions)
        steps = islice(markov.distributions(self.chain, 0), invasions + 1)
        columns = ["richness", "levels", "resistance", "in_end_state"]
        table = pd.DataFrame([shares @ traits for shares in steps], columns=columns)
        return table.rename_axis("invasions").reset_index()


def assembly_graph(
    web: FoodWeb,
    *,
    whole: bool = False,
    start: Sequence[int] | None = None,
    method: str | Approximation = "numerical",
    invasion_weights: ArrayLike = 1.0,
    max_size: int | None = None,
) -> AssemblyGraph:
    """Map the communities that invasions lead to.

    Args:
        web: The parameters.
        whole: Start from the empty community. By default the graph is seeded near the end state,
            which is far smaller, but would show only one end state if there were several.
        start: Seed the graph with this community instead.
        method: "numerical", "approximate", or another `Approximation` than the default.
        invasion_weights: How often levels 1, 2, … are invaded, relative to each other; the last
            holds for all above. The paper does not say. By default all L + 1 are equally likely.
            This changes the averages, but not which communities occur.
        max_size: Refuse a graph with more communities.
    """
    code = method_code(method)
    given = np.atleast_1d(checks.floats("invasion_weights", invasion_weights))
    given = checks.array("invasion_weights", given, (max(len(given), 1),), above=0)
    if whole and start is not None:
        raise InputError("the whole graph starts from the empty community, so it takes no start")
    if max_size is None:
        max_size = MAX_WHOLE_GRAPH if whole else MAX_SEEDED_GRAPH
    most = checks.whole("max_size", max_size, least=1, most=5 * 10**7)
    if start is None:
        start = () if whole else explore.walk(web, code)

    # Accepted invaders alone reach nearly all of a whole graph, in a small part of the time.
    doubtful = whole and rough_size(web) > most / 2
    hopeless = doubtful and explore.closure(web, start, code, most, extinctions=False) is None
    found = None if hopeless else explore.closure(web, start, code, most)
    if found is None:
        advice = "use the seeded method, without --whole-graph, or " if whole else ""
        raise TooLargeError(
            f"the graph has more than {most:,} communities: {advice}raise --max-size"
        )
    return AssemblyGraph(*found, given[np.minimum(np.arange(found[0].shape[1]), len(given) - 1)])


def rough_size(web: FoodWeb) -> float:
    """The product of the levels' greatest occupancies, since most smaller ones can be reached."""
    sizes = (float(np.prod(web.max_occupancy(k + 1))) for k in range(web.max_levels()))
    return max(sizes, default=1.0)


def refuse_if_hopeless(web: FoodWeb, max_size: int) -> None:
    """Refuse at once a graph far beyond `max_size`. One near it must be counted."""
    if (size := rough_size(web)) > _MARGIN * max_size:
        raise TooLargeError(
            f"the graph would have about {size:.0e} communities, and the limit is {max_size:,}: "
            "use the seeded method, without --whole-graph, or raise --max-size"
        )
