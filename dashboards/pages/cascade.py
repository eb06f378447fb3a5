"""The page of the `cascade` study."""

from functools import partial

import pandas as pd

from dashboards.parts.controls import choice, slider
from dashboards.studies import results
from dashboards.studies.competition import (
    OUTCOMES,
    cascade_lines,
    outcome_name,
    outcomes_at,
    pair_view,
)
from dashboards.studies.views import View, card
from gause.charts.layers import Axes, Layer, bars, line, upright
from paper.cascade.measures import at_overlap, grouped_outcomes
from paper.palette import COLOURS

_MORTALITY = {"low": "4a", "high": "4b"}
_COUNTING = {"the paper's partition": "partition", "species with no individuals": "zeros"}
_BY_NUMBER = Axes("species extinct", "probability", None, (0, 1), {"xticks": [0, 1, 2, 3]})


def _cascade() -> View:
    overlap = slider("overlap", "Overlap ρ", results.table("cascade/joint").overlap.unique(), 0.4)
    mortality = choice("mortality", "Mortality", _MORTALITY)
    counting = choice("counting", "Count as extinct", _COUNTING)
    trios = [each.following(overlap, mortality, counting) for each in (_trio, _shares)]
    return View(
        "The cascade",
        [*trios, _quartet.following(overlap)],
        "Raise the overlap, and the likeliest outcome has ever fewer species.",
        _readout,
    )


def _other_kinds() -> View:
    environment, unequal = results.table("cascade/environment"), results.table("cascade/unequal")
    noise = choice("noise", "Environmental noise", environment.noise.unique())
    case = choice("case", "Unequal community of Fig", unequal.case.unique())
    cards = [_environment.following(noise), _unequal.following(case)]
    return View("Other kinds of noise and community", cards, readout=_of_other_kinds)


VIEWS = (_cascade, partial(pair_view, "cascade"), _other_kinds)


def _readout(overlap: float, mortality: str, counting: str) -> str:
    trio = results.table("cascade/trio")
    rows, column = trio[trio.case == _MORTALITY[mortality]], _COUNTING[counting]
    likeliest = rows.loc[rows.groupby("overlap")[column].idxmax()].extinct.unique()
    in_turn = ", then ".join(map(outcome_name, likeliest))
    return (
        f"Three species at ρ = {overlap:g} and {mortality} mortality, counted by {counting}. "
        f"{outcomes_at(rows, column, overlap)} The likeliest as ρ grows: {in_turn}."
    )


def _of_other_kinds(noise: str, case: str) -> str:
    shares = _environmental(results.table("cascade/environment"), noise)
    unequal = results.table("cascade/unequal")
    together = unequal[(unequal.case == case) & (unequal.extinct == 0)]
    first = shares[shares.order == shares.order.min()]
    return (
        f"All species are present more often than not {_up_to(first, 'share')} under {noise} "
        f"noise, and {_up_to(together, 'zeros')} in the community of Fig {case}."
    )


def _up_to(rows: pd.DataFrame, column: str) -> str:
    likely = rows.overlap[rows[column] > 0.5]
    return f"up to ρ = {likely.max():g}" if len(likely) else "at no overlap"


def _environmental(environment: pd.DataFrame, noise: str) -> pd.DataFrame:
    smallest = environment[environment.species == environment.species.min()]
    return grouped_outcomes(smallest[smallest.noise == noise])


@card("Three species", "cascade/trio", OUTCOMES)
def _trio(trio: pd.DataFrame, overlap: float, mortality: str, counting: str) -> list[Layer]:
    """The chance of each outcome. At high mortality coexistence is never the likeliest."""
    rows = trio[trio.case == _MORTALITY[mortality]]
    return [*cascade_lines(rows, _COUNTING[counting]), upright(overlap)]


@card("At this overlap", "cascade/trio", _BY_NUMBER)
def _shares(trio: pd.DataFrame, overlap: float, mortality: str, counting: str) -> list[Layer]:
    """A cut through the plot of three species, along its dotted line."""
    rows = at_overlap(trio[trio.case == _MORTALITY[mortality]], overlap)
    return [
        bars([lost - 0.4, lost + 0.4], [share], outcome_name(lost), COLOURS[lost])
        for lost, share in zip(rows.extinct, rows[_COUNTING[counting]], strict=True)
    ]


@card("Four species", "cascade/quartet", OUTCOMES)
def _quartet(quartet: pd.DataFrame, overlap: float) -> list[Layer]:
    """Beyond the paper: the cascade gains a step, and starts at a lower overlap."""
    return [*cascade_lines(quartet, "zeros"), upright(overlap)]


@card("Fluctuating overlap", "cascade/environment", OUTCOMES)
def _environment(environment: pd.DataFrame, noise: str) -> list[Layer]:
    """Environmental noise also removes species in turn, but closer to ρ = 1. Here extinct means far
    rarer than the commonest, which is stricter than in the paper.
    """
    shares = _environmental(environment, noise)
    return [
        line(rows.overlap, rows.share, outcome, COLOURS[order])
        for (order, outcome), rows in shares.groupby(["order", "outcome"])
    ]


@card("Unequal species", "cascade/unequal", OUTCOMES)
def _unequal(unequal: pd.DataFrame, case: str) -> list[Layer]:
    """Losses come one by one, also where the ODE loses two species at once."""
    return cascade_lines(unequal[unequal.case == case], "zeros")
