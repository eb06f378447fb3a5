"""The claims on what is proved or recalled: Propositions 1 and 2, eq. 5 and Appendix 2.

Runs can only test cases of a theorem, and never its proof.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.study.claims import Check, Choices, Claim, between, near
from paper.wording import listed, number, percent, some_of

_CLOSE = 0.001  # a relative error


def solution_claims(solutions: pd.DataFrame) -> Iterator[Claim]:
    gap = solutions.disagreement.max()
    yield Claim(
        "unique-solution",
        "Proposition 1",
        "Given the start and the jumps, the model has one solution.",
        "“a unique local solution”",
        f"In runs of Fig 3, two integrators along the same jumps agree in ln X within {_CLOSE}. "
        "This tests a case of the proposition, not its proof.",
        [between("greatest gap", gap, 0, _CLOSE)],
        ours=f"In {len(solutions)} runs, two integrators agree within "
        f"{percent(max(gap, 1e-6), 1)}.",
        matters="The model would not be well posed.",
    )
    most, least = solutions.greatest_share.max(), solutions.least_log.min()
    yield Claim(
        "bounded-and-positive",
        "Proposition 2",
        "Among competitors, biomass stays bounded, and never reaches zero in a finite time.",
        "sup X < ∞, and X(t) > 0",
        "In runs of Fig 3, no species' total exceeds the summed capacities, and no biomass that "
        "starts positive becomes zero. This tests a case of the proposition, not its proof.",
        [
            between("greatest total over capacity", most, 0, 1),
            near("runs that reach zero", np.isinf(solutions.least_log).sum(), 0, 0),
        ],
        ours=f"No total passes {percent(most)} of the summed capacities, and the least biomass is "
        f"{number(np.exp(least), 1)}.",
        matters="It is why the paper judges extinction by exponents.",
    )


def one_patch_claims(
    choices: Choices, explosions: pd.DataFrame, outcomes: pd.DataFrame, leads: pd.DataFrame
) -> Iterator[Claim]:
    yield _explosion(explosions)
    agreeing = (outcomes.zone == outcomes.seen).sum()
    yield Claim(
        "four-outcomes",
        "Appendix 2, Fig 8",
        "Two inequalities decide whether two competitors coexist, one wins, or either can.",
        "p₁ against r₂/r₁, and p₂ against r₁/r₂",
        "On a grid of p₁ and p₂, integration from two opposite starts ends as the zone says.",
        [near("exceptions", len(outcomes) - agreeing, 0, 0)],
        ours=f"Integration agrees at {some_of(agreeing, len(outcomes))} points.",
        matters="It is the baseline for the priority effects.",
    )
    yield _head_start(choices, leads)


def _explosion(explosions: pd.DataFrame) -> Claim:
    strong, weak = (explosions[np.isfinite(explosions.formula) == each] for each in (True, False))
    error = (strong.time / strong.formula - 1).abs().max()
    return Claim(
        "mutualists-explode",
        "Eq. 5",
        "Mutualists explode in a finite time, unless they limit themselves more than they help.",
        "t = [ln(r + (β − α)x₀) − ln((β − α)x₀)]/r",
        f"For β > α, biomass passes 10⁹ within {_CLOSE:.1%} of that time. For β < α it never does.",
        [
            between("greatest error", error, 0, _CLOSE),
            near("explosions at β < α", np.isfinite(weak.time).sum(), 0, 0),
        ],
        ours=f"The formula times {len(strong)} explosions within {percent(max(error, 1e-6), 1)}.",
        matters="It is why the paper needs its assumption A.3.",
    )


def _head_start(choices: Choices, leads: pd.DataFrame) -> Claim:
    upsets = leads[leads.winner != leads.leader]

    def checks(lead: float) -> list[Check]:
        return [near("leaders that lose", np.sum(upsets.lead == lead), 0, 0)]

    lost = [
        f"species {each.leader} loses from a lead of {each.lead:g} to 1"
        for each in upsets.itertuples()
    ]
    return Claim(
        "larger-start-wins",
        "Appendix 2, Fig 8",
        "Under strong competition, the species that starts with more biomass wins.",
        "“the species with the largest initial biomass wins”",
        "With the rates of Fig 10 and no dispersal, whichever species starts ahead wins.",
        readings=choices.across("the lead", checks=checks),
        ours=f"With the rates of Fig 10, {listed(lost) if lost else 'the leader always wins'}.",
        matters="It matters little: between unequal species the divide is not the diagonal.",
    )
