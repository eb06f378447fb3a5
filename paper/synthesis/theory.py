"""Hypotheses on the one-species chain, and on the far side of the instability (Figs 4 and 6)."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from gause.core.estimates import mean, slope
from gause.study.claims import Check, Claim, near, negative, positive
from paper.synthesis.hypotheses import at_each, hypothesis, settings, values
from paper.synthesis.measures import CLASSES, as_losses, excess, with_prediction
from paper.wording import extent, number, percent, span

_SETTING = ["volume", "horizon", "correlation", "variance"]
_CLOSE = 0.1  # in a chance of loss


def on_the_chain(
    chain: pd.DataFrame, losses: pd.DataFrame, extinction: pd.DataFrame
) -> Iterator[Claim]:
    tables = {"Noise 8": as_losses(extinction), "our runs": losses}
    coupled, plain = (
        {name: with_prediction(table, chain, feedback) for name, table in tables.items()}
        for feedback in (True, False)
    )
    for judge in (_how_many, _which):
        yield judge(coupled).with_control("the chain without the others' feedback", judge(plain))


def past_the_instability(instability: pd.DataFrame) -> Claim:
    runs = instability[instability.complexity >= 1].dropna()
    return _narrows(runs.assign(gap=runs.ode - runs.kept)).with_control(
        "the ODE, counted in whole individuals", _narrows(runs.assign(gap=runs.ode - runs.counted))
    )


def _misses(tables: dict[str, pd.DataFrame]) -> list[Check]:
    return [
        replace(check, label=f"{name}, {check.label}")
        for name, table in tables.items()
        for check in at_each(table, _SETTING, lambda x, rows: near(x, excess(rows), 0, _CLOSE))
    ]


def _how_many(tables: dict[str, pd.DataFrame]) -> Claim:
    checks = _misses(tables)
    return hypothesis(
        "chain-predicts-how-many",
        "Fig 4",
        "Once it allows for the others' feedback, the one-species chain predicts how many of the "
        "ODE's survivors noise removes.",
        f"The share lost is within {_CLOSE} of the chain's, in each panel of Noise 8 and at every "
        "size and horizon of our own runs.",
        checks,
        f"The share lost, less the chain's, is {span(values(checks))}.",
    )


def _which(tables: dict[str, pd.DataFrame]) -> Claim:
    checks = _misses(
        {
            f"{name}, x from {number(members.left)}": rows
            for name, table in tables.items()
            for members, rows in table.groupby(pd.cut(table.deterministic, CLASSES), observed=True)
        }
    )
    return hypothesis(
        "chain-predicts-which",
        "Fig 4",
        "The same chain predicts the chance of loss at each abundance.",
        f"The same, in each of {len(CLASSES) - 1} classes of abundance.",
        checks,
        f"In a class, the share lost less the chain's is {span(values(checks))}.",
    )


def _narrows(runs: pd.DataFrame) -> Claim:
    falls, stays = [], []
    for label, rows in settings(runs, ["volume", "horizon"]):
        falls.append(negative(f"{label}, slope", slope(rows.complexity, rows.gap)))
        furthest = rows[rows.complexity == rows.complexity.max()]
        stays.append(positive(f"{label}, last gap", mean(furthest.gap)))
    return hypothesis(
        "gap-narrows-past-instability",
        "Fig 6",
        "Past the instability noise still removes species, but ever fewer.",
        "From the critical σ² on, the gap between the ODE's and the runs' shares of survivors "
        "falls, and at the last σ² it is above zero, for every size and horizon.",
        [*falls, *stays],
        f"At {runs.complexity.max():g} times the critical σ², the gap has fallen to "
        f"{extent(values(stays), percent)} of the pool.",
    )
