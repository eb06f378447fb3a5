"""Where assembly by one invasion after another ends."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial, singledispatch
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from gause.core import checks
from gause.core.errors import InputError, TooLargeError
from gause.core.seeds import stream
from gause.core.wording import counted, named, percent
from gause.engines.invasion import markov_chain
from gause.engines.invasion.end_states import Assembly, Fate, Kind
from gause.engines.invasion.histories import History, history, summarise
from gause.io.atomic import check_destination
from gause.models.foodweb.graph import MAX_WHOLE_GRAPH, assembly_graph, refuse_if_hopeless
from gause.questions.shared.declaration import Case, Question
from gause.results.entries import Chance, Column, Entry
from gause.results.graphml import SUFFIXES, save_graph
from gause.results.outcomes import PROBABILITY, outcome_name, outcome_table
from gause.results.result import Result
from gause.runtime.ensemble import run_all
from gause.runtime.progress import working
from gause.scenarios.foodweb import InvadedWeb
from gause.scenarios.scenario import KeyValue, Subject
from gause.simulation.model import Pool
from gause.simulation.runs import MAX_REPLICATES, batches

QUESTION: Question[Any] = Question(
    "assemble",
    needs=(InvadedWeb, Pool),
    title="In which states can it end?",
    explanation="Species arrive in an empty habitat, one at a time and in random order.",
    controls=("seed",),
    leaves_out=("events", "immigration"),
    ignores_events=True,
)
MAX_COMMUNITIES = 10_000


class AssembleResult(Result):
    probability = PROBABILITY
    order = Column("a likeliest order of arrival")
    present = Chance(
        "the chance that it is there when assembly ends",
        "Present in the end",
        "probability of being present at the end",
    )
    outcomes = Entry[list[dict[str, Any]]]("each end state's species, kind, probability and order")
    mean_invasions = Entry[float]("how many invasions succeed before an end state is reached")
    mean_species = Column(
        "for a food web, the mean number of species on the level, between the fewest and the most",
        "The levels of the end state",
        "mean number of species",
    )
    mean_richness = Entry[float]("for a food web, the mean number of species in the end state")
    resistance = Entry[float]("for a food web, the share of invasions that then fail")


class _Plan(NamedTuple):
    whole_graph: bool
    method: str
    max_size: int | None
    graphml: str | Path | None
    from_initial: bool
    replicates: int
    workers: int | None


@QUESTION
def assemble(
    subject: Subject,
    /,
    *,
    whole_graph: bool = False,
    method: Literal["numerical", "exact", "sampled", "approximate"] = "numerical",
    max_size: int | None = None,
    graphml: str | Path | None = None,
    from_initial: bool = False,
    replicates: int = 200,
    seed: int | None = None,
    workers: int | None = None,
    **keys: KeyValue,
) -> AssembleResult:
    """Where one invasion after another ends, and with what chance.

    Rare invaders arrive singly, and the community settles after each. That is a Markov chain,
    whose recurrent classes are the end states (Capitán & Cuesta 2011).

    Args:
        whole_graph: For a food web, map every pathway from the empty community, and not only those
            near the end.
        method: numerical solves the chain exactly if it fits, and otherwise samples histories;
            exact and sampled insist on one of those. For a food web, approximate is the paper's.
        max_size: Explore at most this many communities. Default: 10,000; for a food web
            1,000,000, or 5,000,000 for its whole graph.
        graphml: Save the graph of a food web to this file, as .graphml.
        from_initial: Start from the scenario's key initial, and not from an empty habitat.
        replicates: How many histories, if they are sampled.

    Example:
        >>> gause.assemble([[-1, -2], [-2, -1]], growth=1).present.tolist()  # the first one wins
        [0.5, 0.5]
    """
    if graphml:
        check_destination(Path(graphml), SUFFIXES)
    if max_size is not None:
        max_size = checks.whole("max_size", max_size, least=1)
    replicates = checks.whole("replicates", replicates, least=1, most=MAX_REPLICATES)
    plan = _Plan(whole_graph, method, max_size, graphml, from_initial, replicates, workers)
    with QUESTION.about(subject, keys, seed) as case:
        return _assemble(case.model, case, plan)


@singledispatch
def _assemble(_model: object, case: Case[Pool], plan: _Plan) -> AssembleResult:
    if plan.whole_graph or plan.graphml:
        raise InputError("--whole-graph and --graphml are for food webs: see `gause invasions`")
    if plan.method not in ("numerical", "exact", "sampled"):
        raise InputError(f"method must be numerical or exact or sampled, not {plan.method!r}")
    model = case.model if plan.from_initial else replace(case.model, density=0 * case.model.density)
    members = model.members
    solved = members.each(partial(_solve, plan), plan.workers, "Assembling")
    runs = -(-plan.replicates // len(members)) if None in solved else 0
    found = _sample_the_rest(model, solved, runs, case.context.seed, plan.workers)
    outcomes = _outcomes(model, found, runs)
    present = [sum(fate.probability * fate.end.presence for fate in each.fates) for each in found]
    unknown = [[sum(f.probability for f in each.fates if not f.end.known)] for each in found]
    columns = members.chance("present", np.array(present).clip(0, 1), np.array(unknown), runs)

    facts = {
        "method": "sampled" if runs else "exact",
        "end_states": len(outcomes),
        "mean_invasions": np.mean([each.mean_invasions for each in found]),
        **members.facts(),
    }
    if runs:
        facts |= {"replicates": runs * len(found), "seed": case.context.seed}
    elif len(found) == 1:
        facts["communities"] = found[0].communities
    case.context.warnings += _warnings(found, outcomes)
    return case.answer(
        AssembleResult,
        _headline(outcomes, bool(model.density.any()), runs > 0),
        pd.DataFrame(columns, model.index),
        facts,
        extra={"outcomes": outcomes},
        tables={"end states": outcome_table(outcomes, "kind", "probability", "order")},
    )


def _solve(plan: _Plan, model: Pool) -> Assembly | None:
    """None if histories are to be sampled instead."""
    if plan.method == "sampled":
        return None
    habitat, most = model.habitat(), plan.max_size or MAX_COMMUNITIES
    if found := markov_chain.explore(habitat, habitat.settled(model.density), most):
        return markov_chain.solve(found, tied=habitat.tied)
    if plan.method == "exact":
        raise TooLargeError(
            f"assembly reaches more than {most:,} communities: use --method sampled, or raise "
            "--max-size"
        )
    return None


def _sample_the_rest(
    model: Pool, solved: list[Assembly | None], runs: int, seed: int, workers: int | None
) -> list[Assembly]:
    """So many histories of each member whose chain was not solved."""
    parts = batches(runs, least=min(len(solved), runs) or 1)
    tasks = [(member, part) for member, each in enumerate(solved) if not each for part in parts]
    work = partial(_histories, model, seed)
    with closing(run_all(work, tasks, workers=workers, description="Assembling")) as results:
        return [each or summarise(one for _ in parts for one in next(results)) for each in solved]


def _histories(model: Pool, seed: int, task: tuple[int, range]) -> list[History]:
    member, replicates = task
    habitat = model.members[member].habitat()
    start = habitat.settled(model.density)
    return [history(habitat, start, stream(seed, "history", member, k)) for k in replicates]


def _outcomes(model: Pool, found: list[Assembly], runs: int) -> list[dict[str, Any]]:
    """Pooled over the draws. The order and densities are of the draw that makes it likeliest."""
    fates: dict[object, dict[int, Fate]] = {}
    for draw, each in enumerate(found):
        for fate in each.fates:
            fates.setdefault(fate.end.states, {})[draw] = fate
    records, species = [], model.community.species
    for by_draw in fates.values():
        shares = np.zeros((len(found), 1))
        shares[list(by_draw), 0] = [fate.probability for fate in by_draw.values()]
        chance = model.members.chance("", np.clip(shares, 0, 1), 0 * shares, runs)
        probability, *interval = (float(values[0]) for values in chance.values())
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


@_assemble.register(InvadedWeb)
def _assemble_levels(web: InvadedWeb, case: Case[Any], plan: _Plan) -> AssembleResult:
    """A food web has levels, and no pool of named species."""
    if plan.from_initial:
        raise InputError("a food web has no initial community: leave out --from-initial")
    with working("Assembling"):
        if plan.whole_graph:
            refuse_if_hopeless(web, plan.max_size or MAX_WHOLE_GRAPH)
        options: dict[str, Any] = {"method": plan.method, "max_size": plan.max_size}
        graph = assembly_graph(web, whole=plan.whole_graph, invasion_weights=web.weights, **options)
    if plan.graphml:
        save_graph(graph, Path(plan.graphml))

    levels, occupancy = int(graph.levels[graph.recurrent].max()), graph.occupancy[graph.recurrent]
    columns = {
        "mean_species": graph.stationary @ graph.occupancy,
        "fewest": occupancy.min(axis=0),
        "most": occupancy.max(axis=0),
    }
    table = pd.DataFrame(columns, pd.RangeIndex(1, occupancy.shape[1] + 1, name="level"))
    facts = {
        "levels": levels,
        "end_states": len(graph.end_states),
        "end_state_size": len(graph.recurrent),
        "mean_richness": graph.mean_richness,
        "resistance": graph.stationary @ graph.resistance,
        "graph_size" if plan.whole_graph else "explored": len(graph),
        "method": plan.method,
    }
    if len(graph.end_states) > 1:
        case.context.warnings.append(
            "there are several end states: averages weight each by its chance"
        )
    if not plan.whole_graph:
        case.context.notes.append(
            "Seeded near one end state. Only the whole graph can rule out others."
        )
    headline = (
        f"The food web ends with {counted(levels, 'level')} and {graph.mean_richness:.4g} species "
        f"on average, in {counted(len(graph.recurrent), 'community', 'communities')}."
    )
    return case.answer(AssembleResult, headline, table.iloc[:levels], facts)
