"""Where the deterministic model ends: one end in words, and the ends of many draws."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import compress
from typing import Any, NamedTuple, Self

import numpy as np

from gause.core import estimates
from gause.core.checks import Floats
from gause.core.wording import listed, named
from gause.engines.forced.cycles import Cycle
from gause.engines.longrun.outcome import Equilibrium, Outcome
from gause.engines.longrun.plain import Rests
from gause.results.outcomes import OTHER_ENDS
from gause.scenarios.keys import Context
from gause.simulation.members import Uncertain
from gause.simulation.model import Pool
from gause.simulation.troughs import below_one, comeback_warnings

CAVEATS = {
    Outcome.OSCILLATING: "the deterministic model does not settle, but cycles or is chaotic: the "
    "densities are time averages",
    Outcome.HETEROCLINIC: "the deterministic model follows a heteroclinic cycle: species take "
    "turns, and each falls lower every time, so any real population loses some. Time averages do "
    "not converge: the densities are only the last state",
    Outcome.DIVERGED: "the deterministic model grows without bound: the densities are the last "
    "before it stopped",
    Outcome.UNDECIDED: "the end of the deterministic model is undecided: it had not settled, and "
    "nothing could be proved of it. The densities are only the last state",
}
_NAMED = 8
_EMPTY = "no species is left"


def caveats(found: Equilibrium, species: Sequence[str]) -> list[str]:
    """What a reader must know before using the densities."""
    texts = []
    if isinstance(found, Cycle):
        texts.append(
            "events keep the deterministic model on a cycle: the densities are time averages"
        )
    elif found.outcome is Outcome.OSCILLATING:
        texts.append(CAVEATS[found.outcome])
    elif found.outcome in CAVEATS:
        texts.append(f"{CAVEATS[found.outcome]}, at t = {found.time:.6g}")
    if found.sides:
        ends = "; or to ".join(_end(side, species) for side in found.sides)
        texts.append(
            f"{_edge(found)}. The slightest change to it leads to {ends}. Set initial to choose"
        )
    return texts


def why_no_fixed_point(found: Equilibrium) -> str:
    """Why there is nothing to linearise around; empty if there is."""
    if found.outcome is not Outcome.SETTLED:
        return f"the end is no fixed point, but {found.outcome}"
    return "" if found.density.any() else _EMPTY


def explain_gaps(what: str, reasons: Sequence[str], context: Context) -> None:
    """Note why `what` is missing, from each draw's reason, if it has one."""
    for reason, count in Counter(filter(None, reasons)).items():
        share = f" in {count:,} of {len(reasons):,} draws" * (len(reasons) > 1)
        context.notes.append(f"There is no {what}{share}, since {reason}.")


class End(NamedTuple):
    """`troughs` are those of `Pool.troughs`, on the way there."""

    found: Equilibrium
    troughs: Floats

    @classmethod
    def of(cls, model: Pool, until: float | None = None) -> "End":
        found = model.settle()
        return cls(found, model.troughs(found.time if until is None else until))

    def tell(self, model: Pool, context: Context) -> None:
        context.warnings += caveats(self.found, model.community.species)
        context.warnings += comeback_warnings(model.community, self.troughs, self.found.kept)


class Ends:
    """Of all draws, which are the first axis of each array.

    Args:
        model: Whose draws.
        ends: Of those that `plain` does not have, in order.
        plain: What a cheap test found. Only these draws have their `recovery`.
    """

    def __init__(self, model: Pool, ends: Sequence[End], plain: Rests | None = None) -> None:
        self.members, self.species = model.members, model.community.species
        plain = plain or Rests.none(len(ends), len(self.species))
        self.careful, self.known = np.flatnonzero(~plain.found).tolist(), plain.found.copy()
        self.density, self.kept, self.stable = plain.density, plain.density > 0, plain.stable
        self.recovery = np.where(plain.found[:, None], plain.recovery, np.nan)
        self.kinds = [Outcome.SETTLED.value] * len(self)
        self.no_fixed_point = np.where(self.kept.any(axis=1), "", _EMPTY).tolist()
        with np.errstate(divide="ignore", invalid="ignore"):
            sizes = model.volumes()[:, None] / model.community.volume
            lowest, given = np.log(plain.lowest * sizes), np.log(model.density * sizes)
            troughs = below_one(model.community, lowest, given)
        for draw, (end, own_troughs) in zip(self.careful, ends, strict=True):
            self.density[draw], self.kept[draw], troughs[draw] = end.density, end.kept, own_troughs
            self.known[draw], self.stable[draw] = end.known, end.stable
            self.kinds[draw], self.no_fixed_point[draw] = kind_of(end), why_no_fixed_point(end)
        self.returning = self.kept & ~np.isnan(troughs)

    @classmethod
    def of(cls, model: Pool, workers: int | None, until: float | None = None) -> Self:
        """Troughs are sought `until` then, or all the way."""
        members = model.members
        assert isinstance(members, Uncertain)
        plain = model.plain_rests(np.inf if until is None else until, workers)
        others = np.flatnonzero(~plain.found).tolist()
        ends = members.each(partial(End.of, until=until), workers, "Settling", only=others)
        return cls(model, ends, plain)

    def __len__(self) -> int:
        return len(self.known)

    def columns(self) -> dict[str, Floats]:
        """Densities over the draws that have one, and the chance of persisting over all."""
        density = np.where(self.known[:, None], self.density, np.nan)
        persists = self.members.share("persists", self.kept, ~self.known[:, None] & ~self.kept)
        return self.members.amount("density", density) | persists

    def outcomes(self) -> list[dict[str, Any]]:
        """Each set of survivors, the commonest first."""
        sets = self.kept.view(f"V{len(self.species)}").ravel().tolist()
        records = []
        for (kind, kept), count in Counter(zip(self.kinds, sets, strict=True)).most_common():
            share = estimates.share(count, len(self))
            record = {"species": list(compress(self.species, kept)), "kind": kind}
            records.append(
                record | {"probability": share.value, "interval": [share.low, share.high]}
            )
        return records

    def tell(self, context: Context) -> None:
        unknown = Counter(self.kinds[draw] for draw in np.flatnonzero(~self.known))
        context.warnings += [
            f"in {count:,} of {len(self):,} draws the deterministic end is {kind}. They "
            "widen the interval of each chance of persisting, and have no part in the densities"
            for kind, count in unknown.items()
        ]
        if count := int(self.returning.any(axis=1).sum()):
            who = listed(named(self.species, np.flatnonzero(self.returning.any(axis=0))))
            text = (
                f"{count:,} of {len(self):,} draws the deterministic model takes a species "
                f"below one individual and brings it back ({who}). It counts as persisting, but a "
                "real population would most likely be lost"
            )
            if count < (1 - estimates.CONFIDENCE) * len(self):
                context.notes.append(f"In {text}.")
            else:
                context.warnings.append(f"in {text}")


def kind_of(end: Equilibrium) -> str:
    return Outcome.UNDECIDED.value if end.sides else end.outcome.value


def _edge(found: Equilibrium) -> str:
    if found.outcome is not Outcome.SETTLED or found.stable:
        return "the start lies on the edge between several ends"
    point = "a saddle, an equilibrium" if len(found.sides) > 1 else "an unstable equilibrium"
    return f"the start leads exactly onto {point} that cannot last"


def _end(side: Equilibrium, species: Sequence[str]) -> str:
    if side.outcome in OTHER_ENDS:
        return OTHER_ENDS[side.outcome]
    kept = [f"{species[i]} at {side.density[i]:.4g}" for i in side.kept.nonzero()[0].tolist()]
    if len(kept) > _NAMED:
        kept[_NAMED:] = [f"{len(kept) - _NAMED} more"]
    state = ", ".join(kept) or "no species at all"
    return f"a cycle around {state}" if side.outcome is Outcome.OSCILLATING else state
