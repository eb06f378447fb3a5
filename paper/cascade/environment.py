"""The claims on environmental noise (section 3.5).

The text gives one noise for all species, and its criterion of extinction, so those are not open.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, Verdict, between, near, positive
from paper.cascade.measures import curves, grouped_outcomes
from paper.cascade.sequences import runs_of, span, stretch
from paper.wording import number, percent

_HORIZON = "the horizon"


def environment(
    choices: Choices, fluctuations: pd.DataFrame, trio: pd.DataFrame
) -> Iterator[Claim]:
    yield _cascade(choices, fluctuations)
    yield _shift(choices, fluctuations)
    yield from _windows(choices, fluctuations, trio)
    yield _additive(choices, fluctuations)


def _outcomes_in_turn(runs: pd.DataFrame) -> Iterator[Check]:
    """Each outcome of Fig 6 takes more than an even share below ρ = 1, and they peak in order."""
    size, below_one = runs.species.iloc[0], grouped_outcomes(runs[runs.overlap < 1])
    places = []
    for outcome, rows in below_one.groupby("outcome", sort=False):
        best = rows.loc[rows.share.idxmax()]
        places.append(best.overlap)
        peak = estimates.share(best["count"], best.runs)
        yield between(f"S = {size}, {outcome}", peak, 1 / below_one.order.nunique(), 1)
    yield near(f"S = {size}, peaks out of turn", int(np.count_nonzero(np.diff(places) < 0)), 0, 0)


def _cascade(choices: Choices, fluctuations: pd.DataFrame) -> Claim:
    def checks(horizon: float) -> Iterator[Check]:
        for size in fluctuations.species.unique():
            yield from _outcomes_in_turn(runs_of(fluctuations, species=size, horizon=horizon))

    readings = choices.across(_HORIZON, checks=checks)
    holding = sum(each.verdict is Verdict.REPRODUCED for each in readings)
    one_loss = [
        runs_of(fluctuations, horizon=horizon, extinct=1).eval("count / runs").max()
        for horizon in choices.values(_HORIZON).values()
    ]
    return Claim(
        "environmental-cascade",
        "Section 3.5, Fig 6",
        "Environmental noise also gives a cascade below the deterministic threshold.",
        "“the persistence of the extinction cascade”",
        "With one noise for all, and extinction as the caption defines it, each outcome of Fig 6 "
        "exceeds an even share at some ρ < 1, and they peak in order.",
        readings=readings,
        ours=f"Every outcome clearly has its turn at {holding} of {len(readings)} horizons, and "
        f"the loss of just one of three species peaks at {percent(min(one_loss))} to "
        f"{percent(max(one_loss))}.",
        matters="It tests how general the cascade is, and leaves the result on drift untouched.",
    )


def _shift(choices: Choices, fluctuations: pd.DataFrame) -> Claim:
    def advance(size: int, horizon: float) -> Estimate:
        runs = partial(runs_of, fluctuations, species=size, horizon=horizon)
        return stretch(runs(noise="none"), 0, 0) - stretch(runs(), 0, 0)

    sizes, horizons = fluctuations.species.unique(), choices.values(_HORIZON).values()
    advances = [advance(size, horizon).value for size in sizes for horizon in horizons]
    return Claim(
        "environment-hastens-loss",
        "Section 3.5",
        "It is the environmental noise that brings the losses forward.",
        "it “also alters the predictions of the deterministic dynamics”",
        "The range of ρ in which all coexist, as the area under its probability, is shorter than "
        "without noise, at the same horizon and by the same criterion.",
        readings=choices.across(
            _HORIZON,
            checks=lambda horizon: [
                positive(f"S = {size}, shorter by", advance(size, horizon)) for size in sizes
            ],
        ),
        ours=f"Noise takes {span(advances)} off the range of overlaps in which all coexist.",
        matters="Otherwise Fig 6 would show only a slow approach to equilibrium.",
    )


def _windows(choices: Choices, fluctuations: pd.DataFrame, trio: pd.DataFrame) -> Iterator[Claim]:
    def width(size: int, horizon: float) -> Estimate:
        return stretch(runs_of(fluctuations, species=size, horizon=horizon), 1, size - 2)

    def widths(size: int) -> str:
        return span([width(size, each).value for each in choices.values(_HORIZON).values()])

    few, many = fluctuations.species.min(), fluctuations.species.max()
    one_loss = curves(trio[trio.case == "4a"], "partition")[1]
    drift = Estimate.exact(np.trapezoid(one_loss, one_loss.index))
    yield Claim(
        "environmental-window-narrower",
        "Section 3.5, Figs 4a and 6a",
        "The cascade spans a wider range of overlaps under drift than under environmental noise.",
        "“wider for demographic noise”",
        "A cascade's width is the area under the probability that some species are lost and "
        "several remain. It is greater in Fig 4a than in Fig 6a.",
        readings=choices.across(
            _HORIZON, checks=lambda horizon: [positive("wider by", drift - width(few, horizon))]
        ),
        ours=f"For three species the cascade is {number(drift, 2)} wide under drift, and "
        f"{widths(few)} under environmental noise.",
        matters="It matters little, since both widths depend on the strength of the noise.",
    )
    yield Claim(
        "environmental-window-widens",
        "Section 3.5, Fig 6b",
        "Under environmental noise, the cascade is wider with more species.",
        "it “can increase moderately”",
        "The width, as the same area, is greater in Fig 6b than in Fig 6a.",
        readings=choices.across(
            _HORIZON,
            checks=lambda horizon: [
                positive("wider by", width(many, horizon) - width(few, horizon))
            ],
        ),
        ours=f"With {many} species its width is {widths(many)}, against {widths(few)} with {few}.",
        matters="The paper offers it only as a remark.",
    )


def _additive(choices: Choices, fluctuations: pd.DataFrame) -> Claim:
    readings = choices.across(
        "what the noise is added to",
        "whether species share the noise",
        "what counts as extinct",
        checks=lambda form, noise, level: _outcomes_in_turn(
            runs_of(fluctuations, form=form, noise=noise, level=level)
        ),
    )
    verdicts = [each.verdict for each in readings]
    return Claim(
        "additive-noise",
        "Section 3.5",
        "Noise that does not depend on density gives a cascade too.",
        "it “does not alter qualitatively our results”",
        "The rule for Fig 6a holds with additive noise, of the same strength ρκ and to the same "
        "horizon. The paper gives no equation for it.",
        readings=readings,
        ours=f"Of {len(readings)} ways to add such noise and count the losses, "
        f"{verdicts.count(Verdict.REPRODUCED)} clearly give a cascade and "
        f"{verdicts.count(Verdict.DIFFERS)} clearly do not.",
        matters="It is an aside, on which no conclusion rests.",
    )
