"""Hypotheses on the cascade among uneven competitors (Fig 5)."""

from collections.abc import Iterator

import pandas as pd

from gause.core.estimates import mean, share
from gause.study.claims import Check, Claim, between, near, positive
from paper.synthesis.hypotheses import at_each, hypothesis, values
from paper.synthesis.measures import loss_thresholds, paired
from paper.wording import extent, percent, span

_SETTING = ["species", "horizon"]
_NEARLY_ALL, _LITTLE_SHIFT = 0.75, 0.05


def on_competitors(uneven: pd.DataFrame) -> Iterator[Claim]:
    smooth = uneven.assign(absent=uneven.without_drift, commonest=uneven.without_drift)
    yield _stepwise(uneven[uneven.kind == "uneven"]).with_control(
        "the ODE of even competitors", _stepwise(smooth[smooth.kind == "even"])
    )
    yield _same_threshold(uneven).with_control("the ODE", _same_threshold(smooth))
    yield _mutualists(uneven, "mutualists", "indifferent").with_control(
        "partners that are only indifferent, against rivals",
        _mutualists(uneven, "indifferent", "uneven"),
    )


def _stepwise(runs: pd.DataFrame) -> Claim:
    def check(label: str, rows: pd.DataFrame) -> Check:
        steps = set(range(rows.species.iloc[0] - 1))
        whole = [steps <= set(own) for _, own in rows.groupby("replicate").commonest]
        return between(label, share(sum(whole), len(whole)), _NEARLY_ALL, 1)

    checks = at_each(runs, _SETTING, check)
    return hypothesis(
        "cascade-survives-unevenness",
        "Fig 5",
        "Uneven competitors are lost one at a time too.",
        f"In at least {percent(_NEARLY_ALL)} of the communities, each number of species from all "
        "down to two is the commonest at some overlap, for every size and horizon.",
        checks,
        f"No step is missing in {extent(values(checks), percent)} of the communities.",
    )


def _same_threshold(runs: pd.DataFrame) -> Claim:
    def check(label: str, rows: pd.DataFrame) -> Check:
        uneven, even = (loss_thresholds(rows[rows.kind == x], "absent") for x in ("uneven", "even"))
        return near(label, mean(uneven) - mean(even), 0, _LITTLE_SHIFT)

    checks = at_each(runs, _SETTING, check)
    return hypothesis(
        "drift-sets-the-first-threshold",
        "Fig 5",
        "In a small habitat drift sets the overlap at which losses begin, and unevenness hardly "
        "moves it.",
        f"The overlap at which half a species is absent on average is within {_LITTLE_SHIFT} of "
        "that of even competitors, for every size and horizon.",
        checks,
        f"Unevenness moves it by {span(values(checks))}.",
    )


def _mutualists(runs: pd.DataFrame, kind: str, against: str) -> Claim:
    checks = at_each(
        runs,
        _SETTING,
        lambda label, rows: positive(label, paired(rows, "absent", "kind", kind, against)),
    )
    return hypothesis(
        "mutualists-cost-species",
        "Fig 5",
        "Pairs of mutualists cost the community species, against pairs that ignore each other.",
        "Averaged over the overlaps, more species are absent, for every size and horizon.",
        checks,
        f"On average {span(values(checks))} more species are absent.",
    )
