"""Where the deterministic model settles."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from gause.charts.layers import Chart
from gause.charts.lines import MOST_LINES, Courses, trajectories
from gause.core.wording import counted, listed, named, percent
from gause.engines.events import last_time
from gause.engines.forced.cycles import Cycle
from gause.engines.forcing.averages import without_chance
from gause.engines.invasion.subcommunities import subcommunities
from gause.engines.longrun.outcome import Equilibrium, Outcome
from gause.questions.shared.declaration import Case, Question
from gause.questions.shared.ends import End, Ends, explain_gaps
from gause.results.entries import Chance, Column, Entry
from gause.results.outcomes import OTHER_ENDS, PROBABILITY, outcome_name, outcome_table
from gause.results.result import Result
from gause.scenarios.scenario import KeyValue, Subject
from gause.simulation.model import Pool

QUESTION = Question(
    "equilibrium",
    needs=(Pool,),
    title="Where does it settle?",
    explanation="The deterministic equations, followed from the start and past any events.",
    forces=("events",),
)
_CHEAP_SPECIES = 20  # whose subsets take a tenth of a second


class EquilibriumResult(Result):
    persists = Chance(
        "the share of draws in which the deterministic model keeps it",
        "Persisting, over the draws",
        "probability of persisting",
        noun="chance of persisting",
    )
    density = Column(
        "where the deterministic model ends",
        "Where each species ends",
        "deterministic density",
        noun="density",
    )
    trough = Column("its least density on the cycle that repeating events force")
    peak = Column("its greatest density on that cycle")
    probability = PROBABILITY
    period = Entry[float]("of that cycle")
    stable = Entry[float](
        "whether the end withstands disturbance and invasion; over draws, a share"
    )
    outcome = Entry[str]("settled, oscillating, heteroclinic, diverged or undecided")
    resilience = Entry[float | None]("the rate at which the residents' slowest disturbance fades")
    reactivity = Entry[float | None]("the greatest rate at which a disturbance can grow at first")
    sides = Entry[list[dict[str, Any]]]("if the start lies on the edge between ends, those ends")
    outcomes = Entry[list[dict[str, Any]]]("over draws: each set of survivors, with its chance")

    def charts(self) -> Iterator[Chart]:
        yield from super().charts()
        if "cycle" in self:
            species = list(self.table.index)
            courses = Courses(species, "density", [(self["cycle_times"], self["cycle"].T)])
            yield trajectories(courses, [], species[:MOST_LINES])._replace(title="The cycle")


@QUESTION
def equilibrium(
    subject: Subject, /, *, seed: int | None = None, workers: int | None = None, **keys: KeyValue
) -> EquilibriumResult:
    """Where the deterministic model settles, and whether that is stable.

    The model is followed from its start, through any events, until it rests or is shown to cycle
    or diverge (Hofbauer & Sigmund 1998). Stability is that of the Jacobian's eigenvalues. At a
    fixed point, the residents' Jacobian also gives the resilience and the reactivity of Neubert &
    Caswell (1997). Under an event that repeats for ever, the end is the cycle that it forces.

    Example:
        >>> gause.equilibrium([[-1, -0.5], [-0.5, -1]], growth=1.5).density.round(6).tolist()
        [1.0, 1.0]
    """
    with QUESTION.about(subject, keys, seed) as case:
        case.context.notes += case.model.settling_notes()
        return case.model.members.summary(of_one=_one_end, of_draws=_many_ends)(case, workers)


def _one_end(case: Case[Pool], workers: int | None) -> EquilibriumResult:
    ends = case.model.members.each(End.of, workers, "Settling")
    model, found = case.model, ends[0].found
    ends[0].tell(model, case.context)
    endless = last_time(without_chance(model.events)) == np.inf
    if others := None if endless else _other_stable_states(model.lasting, found):
        sets = "; ".join(listed(each["species"]) for each in others[:3])
        case.context.notes.append(
            f"Other starts can lead to {counted(len(others), 'other stable end state')}"
            f"{', such as' if others[3:] else ''}: {sets}. See gause invasions and gause assemble."
        )
    sides = [
        {
            "outcome": side.outcome,
            "species": list(model.index[side.kept]),
            "density": side.density,
            "stable": side.stable,
        }
        for side in found.sides
    ]
    result = case.answer(
        EquilibriumResult,
        _headline(found, model.community.species),
        pd.DataFrame({"density": found.density}, model.index),
        {"stable": found.stable, "outcome": found.outcome} | _recovery(case, Ends(model, ends)),
        extra={"proved": found.proved, "sides": sides, "other_states": others},
    )
    return _with_cycle(result, found) if isinstance(found, Cycle) else result


def _with_cycle(result: EquilibriumResult, cycle: Cycle) -> EquilibriumResult:
    return replace(
        result,
        table=result.table.assign(trough=cycle.trough, peak=cycle.peak),
        facts=result.facts | {"period": cycle.period},
        extra=result.extra | {"cycle_times": cycle.times, "cycle": cycle.path.T},
    )


def _many_ends(case: Case[Pool], workers: int | None) -> EquilibriumResult:
    ends = Ends.of(case.model, workers)
    outcomes, kinds = ends.outcomes(), Counter(ends.kinds)
    ends.tell(case.context)
    facts = {
        "draws": len(ends),
        "stable": ends.stable.mean(),
        "outcome": kinds.most_common(1)[0][0],
        "ends": dict(kinds),
        **_recovery(case, ends),
    }
    which = "one end, which"
    if outcomes[1:]:
        share = percent(outcomes[0]["probability"])
        which = f"{len(outcomes):,} different ends; the commonest, in {share} of them,"
    return case.answer(
        EquilibriumResult,
        f"The {len(ends):,} draws have {which} is {outcome_name(outcomes[0])}.",
        pd.DataFrame(ends.columns(), case.model.index),
        facts,
        extra={"outcomes": outcomes},
        tables={"commonest outcomes": outcome_table(outcomes, "kind", "probability")},
    )


def _recovery(case: Case[Pool], ends: Ends) -> dict[str, float | None]:
    """Over the draws that end at a fixed point."""
    members, rates = case.model.members, ends.recovery.copy()
    explain_gaps("resilience or reactivity", ends.no_fixed_point, case.context)
    for draw in ends.careful:
        if not ends.no_fixed_point[draw]:
            rates[draw] = members[draw].lasting.recovery(ends.density[draw])
    found = members.amount("resilience", rates[:, 0]) | members.amount("reactivity", rates[:, 1])
    return {name: None if np.isnan(rate) else float(rate) for name, rate in found.items()}


def _other_stable_states(model: Pool, found: Equilibrium) -> list[dict[str, Any]] | None:
    """The stable, uninvadable equilibria besides `found`; None where they would be dear to find."""
    if model.community.size > _CHEAP_SPECIES or model.community.immigration.any():
        return None
    every = subcommunities(model.community)
    return [
        {"species": list(model.index[x > 0]), "density": x[x > 0]}
        for x in every.density[every.uninvadable]
        if model.is_stable(x) and not np.allclose(x, found.density, rtol=1e-6, atol=0)
    ]


def _headline(found: Equilibrium, species: Sequence[str]) -> str:
    if found.sides:
        return "This start lies on an edge, so the slightest change to it decides the end."
    if found.outcome in OTHER_ENDS:
        return f"From this start the deterministic model leads to {OTHER_ENDS[found.outcome]}."
    manner = "settles" if found.outcome is Outcome.SETTLED else "oscillates"
    if isinstance(found, Cycle):
        manner = f"settles on a cycle of period {found.period:g}"
    kept = named(species, np.flatnonzero(found.kept))
    who = f"all {len(kept)} species" if len(kept) == len(species) > 1 else listed(kept)
    return f"From this start the deterministic model {manner} with {who}."
