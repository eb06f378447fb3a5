"""The page of the `cascade` study."""

from typing import Any

import holoviews as hv
import pandas as pd

from dashboards import results
from dashboards.competition import OVERLAP, cascade_lines, pair_section
from dashboards.layout import choice, row, section
from dashboards.plots import card, line
from dashboards.study import study_page
from paper.cascade.measures import grouped_outcomes
from paper.palette import COLOURS

_MORTALITY = {"low": "4a", "high": "4b"}
_COUNTING = {"the paper's partition": "partition", "species with no individuals": "zeros"}


def page() -> list[Any]:
    mortality = choice("mortality", "Mortality", _MORTALITY)
    counting = choice("counting", "Count as extinct", _COUNTING)
    noise = choice("noise", "Environmental noise", results.table("cascade/environment").noise)
    case = choice("case", "Unequal community of Fig", results.table("cascade/unequal").case)
    return study_page(
        "cascade",
        *pair_section("cascade"),
        section("The cascade", "Without noise, all of these species would coexist up to ρ = 1."),
        row(mortality, counting),
        row(
            card(
                "Three species",
                "Each outcome is the likeliest in turn, however extinction is counted.",
                "cascade/trio",
                _trio,
                [mortality, counting],
            ),
            card(
                "Four species",
                "Beyond the paper: the cascade gains a step, and starts at a lower overlap.",
                "cascade/quartet",
                lambda quartet: cascade_lines(quartet, "zeros"),
            ),
        ),
        section("Other kinds of noise and community"),
        row(noise, case),
        row(
            card(
                "Fluctuating overlap",
                "Environmental noise also removes species in turn, but closer to ρ = 1. Here "
                "extinct means far rarer than the commonest, which is stricter than in the paper.",
                "cascade/environment",
                _environment,
                [noise],
            ),
            card(
                "Unequal species",
                "Losses come one by one, also where the ODE loses two species at once.",
                "cascade/unequal",
                lambda unequal, name: cascade_lines(unequal[unequal.case == name], "zeros"),
                [case],
            ),
        ),
    )


def _trio(trio: pd.DataFrame, mortality: str, counting: str) -> hv.Overlay:
    rows = trio[trio.case == _MORTALITY[mortality]]
    return cascade_lines(rows.assign(probability=rows[_COUNTING[counting]]), "probability")


def _environment(environment: pd.DataFrame, noise: str) -> hv.Overlay:
    runs = environment[
        (environment.noise == noise) & (environment.species == environment.species.min())
    ]
    return hv.Overlay(
        [
            line(rows, OVERLAP, ("share", "probability"), outcome, COLOURS[order])
            for (order, outcome), rows in grouped_outcomes(runs).groupby(["order", "outcome"])
        ]
    )
