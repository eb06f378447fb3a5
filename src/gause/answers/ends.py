"""The end of the ODE, in words."""

from collections.abc import Sequence
from typing import Any

from gause.engines.equilibria import Equilibrium, Outcome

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
