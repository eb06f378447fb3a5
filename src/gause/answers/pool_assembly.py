"""`assemble` for a community that is no food web of levels."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain as chained
from typing import Any

import numpy as np
import pandas as pd

from gause.answers.outcomes import outcome_name, outcome_table
from gause.answers.replicates import batches
from gause.answers.result import Result
from gause.answers.sentences import counted, named, percent
from gause.answers.uncertainty import chance, each_draw
from gause.core import estimates
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.errors import TooLargeError
from gause.core.seeds import stream
from gause.engines.invasion import markov_chain as chain
from gause.engines.invasion.end_states import Assembly, Fate, Kind
from gause.engines.invasion.habitat import Habitat
from gause.engines.invasion.histories import History, history, summarise
from gause.runtime.ensemble import run_all
from gause.runtime.progress import working
from gause.scenarios.keys import Context, Setup
from gause.scenarios.scenario import Scenario

METHODS = ("numerical", "exact", "sampled")
MAX_COMMUNITIES = 10_000


@dataclass(frozen=True)
class Plan:
    """The arguments of `assemble`. `start` holds densities."""

    start: Floats
    method: str
    max_size: int
    replicates: int
    seed: int


def answer(
    scenario: Scenario, context: Context, setup: Setup, plan: Plan, workers: int | None
) -> Result:
    if setup.draws is None:
        found = [_exactly(setup.community, plan) or _sampled(setup.community, plan, workers)]
        runs = plan.replicates
    else:
        runs = -(-plan.replicates // len(setup.draws))
        work = partial(_of_draw, replace(plan, replicates=runs))
        found = list(each_draw(work, setup.draws, workers))
    species, sampled = setup.community.species, any(each.communities is None for each in found)
    estimate = partial(_estimate, runs=runs if sampled else np.inf)
    outcomes = _outcomes(found, species, estimate)
    present = [sum(fate.probability * fate.end.presence for fate in each.fates) for each in found]
    unknown = [[sum(f.probability for f in each.fates if not f.end.known)] for each in found]
    columns = estimate("present", np.array(present), np.array(unknown))

    facts: dict[str, Any] = {
        "method": "sampled" if sampled else "exact",
        "end_states": len(outcomes),
        "mean_invasions": np.mean([each.mean_invasions for each in found]),
    }
    if setup.draws is not None:
        facts["draws"] = len(found)
    elif not sampled:
        facts["communities"] = found[0].communities
    if sampled:
        facts["replicates"] = runs * len(found)
    if sampled or context.seeded:
        facts["seed"] = context.seed
    context.warnings += _warnings(found, outcomes)
    return Result(
        "assemble",
        scenario,
        context,
        pd.DataFrame(columns, pd.Index(species, name="species")),
        facts,
        extra={"outcomes": outcomes},
        tables={"end states": outcome_table(outcomes, "kind", "probability", "order")},
        headline=_headline(outcomes, bool(plan.start.any()), sampled),
    )


def _exactly(community: Community, plan: Plan) -> Assembly | None:
    """None if histories are to be sampled instead."""
    if plan.method == "sampled":
        return None
    habitat = Habitat(community)
    with working("Assembling"):
        if found := chain.explore(habitat, habitat.settled(plan.start), plan.max_size):
            return chain.solve(found, tied=habitat.tied)
    if plan.method == "exact":
        raise TooLargeError(
            f"assembly reaches more than {plan.max_size:,} communities: use --method sampled, or "
            "raise --max-size"
        )
    return None


def _sampled(community: Community, plan: Plan, workers: int | None) -> Assembly:
    work, tasks = partial(_histories, community, plan, 0), batches(plan.replicates)
    parts = run_all(work, tasks, workers=workers, description="Assembling")
    return summarise(chained.from_iterable(parts))


def _of_draw(plan: Plan, community: Community, draw: int) -> Assembly:
    exact = _exactly(community, plan)
    return exact or summarise(_histories(community, plan, draw, range(plan.replicates)))


def _histories(community: Community, plan: Plan, draw: int, replicates: range) -> list[History]:
    habitat = Habitat(community)
    start = habitat.settled(plan.start)
    return [history(habitat, start, stream(plan.seed, "history", draw, k)) for k in replicates]


def _estimate(name: str, shares: Floats, unknown: Floats, *, runs: float) -> dict[str, Floats]:
    """From each draw's shares. One chain that was solved exactly needs no interval."""
    shares = np.clip(shares, 0, 1)
    if len(shares) > 1:
        return chance(name, shares, unknown, runs)
    if runs == np.inf:
        return {name: shares[0]}
    possible = np.minimum(shares + unknown, 1)
    return {
        name: shares[0],
        f"{name}_low": np.array([estimates.share(p * runs, int(runs)).low for p in shares[0]]),
        f"{name}_high": np.array([estimates.share(p * runs, int(runs)).high for p in possible[0]]),
    }


def _outcomes(
    found: list[Assembly], species: tuple[str, ...], estimate: Any
) -> list[dict[str, Any]]:
    """Pooled over the draws. The order and densities are of the draw that makes it likeliest."""
    fates: dict[object, dict[int, Fate]] = {}
    for draw, each in enumerate(found):
        for fate in each.fates:
            fates.setdefault(fate.end.states, {})[draw] = fate
    records = []
    for by_draw in fates.values():
        shares = np.zeros((len(found), 1))
        shares[list(by_draw), 0] = [fate.probability for fate in by_draw.values()]
        probability, *interval = (float(v[0]) for v in estimate("", shares, 0 * shares).values())
        best = max(by_draw.values(), key=lambda fate: fate.probability)
        record = {
            "species": named(species, best.end.members),
            "kind": best.end.kind.value,
            "probability": probability,
            "order": named(species, best.order),
            "density": best.end.density[list(best.end.members)].tolist(),
        }
        if interval:
            record["interval"] = interval
        if best.end.kind is Kind.RECURRENT:
            sets = sorted(state.members for state in best.end.states)
            record["communities"] = [named(species, members) for members in sets]
        records.append(record)
    return sorted(records, key=lambda record: -record["probability"])


def _warnings(found: Iterable[Assembly], outcomes: list[dict[str, Any]]) -> Iterator[str]:
    if any(each.tied for each in found):
        yield "some invasion growth rates are zero to rounding: those invaders are taken to fail"
    for outcome in outcomes:
        if outcome["kind"] in (Kind.DIVERGED, Kind.HETEROCLINIC, Kind.UNDECIDED):
            yield (
                f"assembly ends in {outcome_name(outcome)} with the chance "
                f"{outcome['probability']:.3g}, where no species counts as present"
            )


def _headline(outcomes: list[dict[str, Any]], inhabited: bool, sampled: bool) -> str:
    def described(outcome: dict[str, Any]) -> str:
        manner = {Kind.CYCLE: "a cycle of ", Kind.RECURRENT: "endless turnover among "}
        return manner.get(outcome["kind"], "") + outcome_name(outcome)

    origin = "From the initial community" if inhabited else "From an empty habitat"
    subject = "the sampled histories end" if sampled else "assembly ends"
    if len(outcomes) == 1:
        return f"{origin}, {subject} in one way only: {described(outcomes[0])}."
    first = "; ".join(
        f"{described(each)} ({percent(each['probability'])})" for each in outcomes[:3]
    )
    which = ", most often" if len(outcomes) > 3 else ""
    return f"{origin}, {subject} in {counted(len(outcomes), 'way')}{which}: {first}."
