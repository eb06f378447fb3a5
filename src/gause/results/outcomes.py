"""A list of outcomes, as a table to read."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from gause.core.wording import listed
from gause.engines.longrun.outcome import Outcome
from gause.results.entries import Chance

SHOWN = 10
OTHER_ENDS: dict[str, str] = {
    Outcome.HETEROCLINIC: "a heteroclinic cycle",
    Outcome.DIVERGED: "unbounded growth",
    Outcome.UNDECIDED: "an undecided end",
}
PROBABILITY = Chance("the chance of each outcome", "End states", "probability of the outcome")


def outcome_table(outcomes: Sequence[dict[str, Any]], *columns: str) -> pd.DataFrame:
    """The first few, named by their species. The JSON has them all."""
    shown = outcomes[:SHOWN]
    title = "species" if len(outcomes) <= SHOWN else f"species ({SHOWN} of {len(outcomes):,} sets)"
    names = pd.Index([outcome_name(each) for each in shown], name=title)
    table = pd.DataFrame({name: [each[name] for each in shown] for name in columns}, names)
    if shown and "interval" in shown[0]:
        for side, end in enumerate(("low", "high")):
            place = table.columns.get_loc("probability") + 1 + side
            table.insert(place, f"probability_{end}", [each["interval"][side] for each in shown])
    return table


def outcome_name(outcome: dict[str, Any]) -> str:
    return OTHER_ENDS.get(outcome.get("kind", "")) or listed(outcome["species"])
