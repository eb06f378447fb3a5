"""`equilibrium` over the draws of a fit."""

from collections import Counter
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from gause.answers.outcomes import outcome_name, outcome_table
from gause.answers.result import Result
from gause.answers.sentences import counted, listed, named, percent
from gause.answers.troughs import troughs
from gause.answers.uncertainty import chance, each_draw, spread
from gause.core import estimates
from gause.core.checks import Floats
from gause.core.community import Community
from gause.engines.equilibria import Equilibrium, Outcome
from gause.engines.events import Event, in_draw
from gause.engines.piecewise import settle_after
from gause.scenarios.keys import Context, Setup
from gause.scenarios.scenario import Scenario


class Ends:
    """Where the ODE of each draw goes from one start, and its troughs, if need be only `until`."""

    def __init__(self, setup: Setup, workers: int | None, until: float | None = None) -> None:
        assert setup.draws is not None
        self.species = setup.draws.species
        settle = partial(_settle, setup.density, setup.events, until)
        self.each, fewest = zip(*each_draw(settle, setup.draws, workers), strict=True)
        self.kept = np.array([end.kept for end in self.each])
        self.returning = self.kept & ~np.isnan(fewest)
        lasting = (Outcome.SETTLED, Outcome.OSCILLATING)
        self.known = np.array([end.outcome in lasting and not end.sides for end in self.each])

    def columns(self) -> dict[str, Floats]:
        """Densities over the draws that have one, and the chance of persisting over all."""
        density = np.array([end.density for end in self.each])
        density[~self.known] = np.nan
        unknown = ~self.known[:, None] & ~self.kept
        return spread("density", density) | chance("persists", 1.0 * self.kept, 1.0 * unknown, 1)

    def kinds(self) -> Counter[str]:
        return Counter(_kind(end) for end in self.each)

    def outcomes(self) -> list[dict[str, Any]]:
        """Each set of survivors, the commonest first."""
        seen = Counter((_kind(end), tuple(np.flatnonzero(end.kept).tolist())) for end in self.each)
        records = []
        for (kind, members), count in seen.most_common():
            share = estimates.share(count, len(self.each))
            record = {"species": named(self.species, members), "kind": kind}
            records.append(
                record | {"probability": share.value, "interval": [share.low, share.high]}
            )
        return records

    def tell(self, context: Context) -> None:
        unknown = Counter(
            _kind(end) for end, known in zip(self.each, self.known, strict=True) if not known
        )
        context.warnings += [
            f"in {count:,} of {len(self.each):,} draws the end of the ODE is {kind}. They widen "
            "the interval of each chance of persisting, and have no part in the densities"
            for kind, count in unknown.items()
        ]
        if count := int(self.returning.any(axis=1).sum()):
            who = listed(named(self.species, np.flatnonzero(self.returning.any(axis=0))))
            text = (
                f"{count:,} of {len(self.each):,} draws the ODE takes a species below one "
                f"individual and brings it back ({who}). It counts as persisting, but a real "
                "population would most likely be lost"
            )
            if count < (1 - estimates.CONFIDENCE) * len(self.each):
                context.notes.append(f"In {text}.")
            else:
                context.warnings.append(f"in {text}")


def answer(scenario: Scenario, context: Context, setup: Setup, workers: int | None) -> Result:
    ends = Ends(setup, workers)
    outcomes, kinds = ends.outcomes(), ends.kinds()
    ends.tell(context)
    facts: dict[str, Any] = {
        "draws": len(ends.each),
        "stable": np.mean([end.stable for end in ends.each]),
        "outcome": kinds.most_common(1)[0][0],
        "ends": dict(kinds),
    }
    if context.seeded:
        facts["seed"] = context.seed
    headline = (
        f"The {len(ends.each):,} draws have {counted(len(outcomes), 'different end')}; the "
        f"commonest, in {percent(outcomes[0]['probability'])} of them, is "
        f"{outcome_name(outcomes[0])}."
    )
    return Result(
        "equilibrium",
        scenario,
        context,
        pd.DataFrame(ends.columns(), pd.Index(ends.species, name="species")),
        facts,
        extra={"outcomes": outcomes},
        tables={"commonest outcomes": outcome_table(outcomes, "kind", "probability")},
        headline=headline,
    )


def _settle(
    start: Floats, events: tuple[Event, ...], until: float | None, community: Community, draw: int
) -> tuple[Equilibrium, Floats]:
    events = in_draw(events, draw)
    end = settle_after(community, start, events)
    return end, troughs(community, start, events, end.time if until is None else until)


def _kind(end: Equilibrium) -> str:
    return Outcome.UNDECIDED.value if end.sides else end.outcome.value
