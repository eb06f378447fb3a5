"""The end of the ODE, in words."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from gause.answers.sentences import counted, listed, named
from gause.core.community import Community
from gause.engines.equilibria import Equilibrium, Outcome, is_stable
from gause.engines.invasion.subcommunities import subcommunities

CAVEATS = {
    Outcome.OSCILLATING: "the ODE does not settle, but cycles or is chaotic: the densities are "
    "time averages",
    Outcome.HETEROCLINIC: "the ODE follows a heteroclinic cycle: species take turns, and each "
    "falls lower every time, so any real population loses some. Time averages do not converge: "
    "the densities are only the last state",
    Outcome.DIVERGED: "the ODE grows without bound: the densities are the last before it stopped",
    Outcome.UNDECIDED: "the end of the ODE is undecided: it had not settled, and nothing could be "
    "proved of it. The densities are only the last state",
}
_OTHER_ENDS = {
    Outcome.HETEROCLINIC: "a heteroclinic cycle",
    Outcome.DIVERGED: "unbounded growth",
    Outcome.UNDECIDED: "an end that is undecided",
}
_NAMED = 8
_CHEAP_SPECIES = 20  # a tenth of a second


def caveats(found: Equilibrium, species: Sequence[str]) -> list[str]:
    """What a reader must know before using the densities."""
    texts = []
    if found.outcome is Outcome.OSCILLATING:
        texts.append(CAVEATS[found.outcome])
    elif found.outcome in CAVEATS:
        texts.append(f"{CAVEATS[found.outcome]}, at t = {found.time:.6g}")
    if found.sides:
        ends = "; or to ".join(_end(side, species) for side in found.sides)
        texts.append(
            f"{_edge(found)}. The slightest change to it leads to {ends}. Set initial to choose"
        )
    return texts


def side_records(found: Equilibrium, species: Sequence[str]) -> list[dict[str, Any]]:
    """The ends on each side of the start, as plain values."""
    return [
        {
            "outcome": side.outcome,
            "species": [name for name, kept in zip(species, side.kept, strict=True) if kept],
            "density": side.density,
            "stable": side.stable,
        }
        for side in found.sides
    ]


def headline(found: Equilibrium, species: Sequence[str]) -> str:
    if found.sides:
        return "This start lies on an edge, so the slightest change to it decides the end."
    if found.outcome in _OTHER_ENDS:
        return f"From this start the deterministic model leads to {_OTHER_ENDS[found.outcome]}."
    manner = "settles" if found.outcome is Outcome.SETTLED else "oscillates"
    kept = named(species, np.flatnonzero(found.kept))
    who = f"all {len(kept)} species" if len(kept) == len(species) > 1 else listed(kept)
    return f"From this start the deterministic model {manner} with {who}."


def other_stable_states(community: Community, found: Equilibrium) -> list[dict[str, Any]] | None:
    """The stable, uninvadable equilibria besides `found`; None where they would be dear to find."""
    if community.size > _CHEAP_SPECIES or community.immigration.any():
        return None
    every = subcommunities(community)
    return [
        {"species": named(community.species, np.flatnonzero(x)), "density": x[x > 0]}
        for x in every.density[every.uninvadable]
        if is_stable(community, x) and not np.allclose(x, found.density, rtol=1e-6, atol=0)
    ]


def other_states_note(others: list[dict[str, Any]]) -> str:
    sets = "; ".join(listed(each["species"]) for each in others[:3])
    return (
        f"Other starts can lead to {counted(len(others), 'other stable end state')}"
        f"{', such as' if others[3:] else ''}: {sets}. See gause invasions and gause assemble."
    )


def _edge(found: Equilibrium) -> str:
    if found.outcome is not Outcome.SETTLED or found.stable:
        return "the start lies on the edge between several ends"
    point = "a saddle, an equilibrium" if len(found.sides) > 1 else "an unstable equilibrium"
    return f"the start leads exactly onto {point} that cannot last"


def _end(side: Equilibrium, species: Sequence[str]) -> str:
    if side.outcome in _OTHER_ENDS:
        return _OTHER_ENDS[side.outcome]
    kept = [f"{species[i]} at {side.density[i]:.4g}" for i in side.kept.nonzero()[0].tolist()]
    if len(kept) > _NAMED:
        kept[_NAMED:] = [f"{len(kept) - _NAMED} more"]
    state = ", ".join(kept) or "no species at all"
    return f"a cycle around {state}" if side.outcome is Outcome.OSCILLATING else state
