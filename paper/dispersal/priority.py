"""The claims on priority effects (Figs 9 to 11)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.checks import Floats
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, between, near, positive
from paper.dispersal.measures import FLAT, entry, logistic_slope, median, races_by_start, share_of
from paper.dispersal.stability import falling
from paper.grids import nearest
from paper.wording import listed, number, percent

_OPEN = ("the horizon", "the averaging")


def race_claim(choices: Choices, priority: pd.DataFrame, starts: pd.DataFrame) -> Claim:
    runs = races_by_start(priority, starts)
    shares = []
    for name, start in choices.values("the start").items():
        unequal = runs[start][runs[start].lead != 0]
        faster = (unequal.wins == 1) == (unequal.lead > 0)
        shares.append(f"{percent(faster.mean())} ({name})")
    return Claim(
        "faster-disperser-wins",
        "Fig 9",
        "Between equal competitors, the one that disperses more often wins.",
        "the species with larger b dominates at long times",
        "The chance that species 1 ends with more biomass in the centre rises with b₁ − b₂: its "
        "logistic slope is positive.",
        readings=choices.across(
            "the start", checks=lambda start: [positive("slope", logistic_slope(runs[start]))]
        ),
        ours=f"The share of runs that the faster disperser wins is {listed(shares)}.",
        matters="This matters little: the paper's set-up suggests a source for each species.",
    )


class _Case(NamedTuple):
    """The runs of one case of Fig 10."""

    runs: pd.DataFrame

    def leads(self, patch: int, species: int, horizon: float) -> Estimate:
        """The share of runs in which the species has more biomass than the other."""
        rows = nearest(self.runs, "horizon", horizon)
        ours, theirs = (entry(rows, patch, k).end.to_numpy() for k in (species, 3 - species))
        return share_of(ours > theirs)

    def slope(self, species: int, horizon: float, averaged: str) -> Estimate:
        """Of ln X in patch 1, over the second half of the time."""
        rows = entry(nearest(self.runs, "horizon", horizon), 1, species)
        span = rows.horizon.iloc[0] / 2
        if averaged != "biomass":
            average = estimates.mean if averaged == "logs" else median
            return average((rows.end - rows.halfway) / span)

        def of_mean(logs: Floats) -> float:
            halfway, end = np.logaddexp.reduce(logs, axis=0)
            return float((end - halfway) / span)

        return estimates.jackknife(of_mean, rows[["halfway", "end"]])

    def shares(self, species: int) -> str:
        """How often the species leads patch 1, at each horizon."""
        times = self.runs.horizon.unique()
        shares = [percent(self.leads(1, species, time).value) for time in times]
        return f"{listed(shares)} of runs at t = {listed([number(time) for time in times])}"


def reversal_claims(choices: Choices, horizons: pd.DataFrame) -> Iterator[Claim]:
    def case(name: str) -> _Case:
        return _Case(horizons[horizons.case == name])

    yield _holding(choices, case("1"))
    for name, rule in [("2", _taking), ("3", _lasting)]:
        control = rule(choices, case(f"{name}, still"))
        yield rule(choices, case(name)).with_control("without dispersal", control)


def _holding(choices: Choices, rare: _Case) -> Claim:
    def holding(horizon: float, averaged: str) -> Iterator[Check]:
        for k in (1, 2):
            yield between(f"species {k} leads", rare.leads(k, k, horizon), 0.5, np.inf)
        yield near("exponent of species 1", rare.slope(1, horizon, averaged), 0, FLAT)

    return Claim(
        "residents-hold",
        "Figs 10 and 11, case 1",
        "With very rare dispersal, each resident keeps its patch in the long run.",
        "the species with the larger initial biomass wins",
        f"Each resident leads its patch in most runs, and species 1's slope is within {FLAT} of "
        "zero over the second half of the time.",
        readings=choices.across(*_OPEN, checks=holding),
        ours=f"With rare jumps, species 1 still leads its patch in {rare.shares(1)}.",
        matters="This matters little: rare jumps overturn the priority effect too, only slowly.",
    )


def _taking(choices: Choices, middling: _Case) -> Claim:
    """The logarithm of the mean would follow the last run that species 1 still holds."""

    def taking(horizon: float) -> Iterator[Check]:
        for k in (1, 2):
            yield between(f"leads patch {k}", middling.leads(k, 2, horizon), 0.5, np.inf)
        yield falling("exponent of species 1", middling.slope(1, horizon, "median"))
        yield between("exponent of species 2", middling.slope(2, horizon, "median"), -FLAT, np.inf)

    return Claim(
        "disperser-takes-over",
        "Figs 10 and 11, case 2",
        "With more dispersal, species 2 takes both patches.",
        "species 2 wins in both communities",
        "Species 2 leads both in most runs. Over the second half of the time, species 1's median "
        f"slope in patch 1 is below −{FLAT}, and species 2's is not.",
        readings=choices.across(_OPEN[0], checks=taking),
        ours=f"With more jumps, species 2 leads patch 1 in {middling.shares(2)}.",
        matters="It is how dispersal reverses a priority effect, one of the paper's conclusions.",
    )


def _lasting(choices: Choices, frequent: _Case) -> Claim:
    def lasting(horizon: float, averaged: str) -> Iterator[Check]:
        for k in (1, 2):
            yield near(f"exponent of species {k}", frequent.slope(k, horizon, averaged), 0, FLAT)

    longest = frequent.runs.horizon.max()
    last = nearest(frequent.runs, "horizon", longest)
    first, second = (number(np.exp(entry(last, 1, k).end).mean(), 2) for k in (1, 2))
    return Claim(
        "coexistence",
        "Figs 10 and 11, case 3",
        "With frequent dispersal, and species 1 only in patch 1, both species persist there.",
        "coexistence in community 1",
        f"Both slopes there are within {FLAT} of zero.",
        readings=choices.across(*_OPEN, checks=lasting),
        ours=f"With frequent jumps, patch 1 holds on average {first} of species 1 and {second} of "
        f"species 2 at t = {number(longest)}.",
        matters="That dispersal can create coexistence is one of the paper's conclusions.",
    )
