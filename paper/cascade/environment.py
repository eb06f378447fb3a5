"""The claims on environmental noise (section 3.5).

The text gives one noise for all species, so that is not open. Its criterion of extinction, "at
least 1% smaller than the maximum", is taken both to the letter and as 1% of the maximum.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, Verdict, between, near, positive
from paper.cascade.measures import curves, grouped_outcomes
from paper.cascade.sequences import runs_of, stretch
from paper.wording import listed, number, span

_OPEN = "the horizon", "what counts as extinct"
_CONTROL = "without noise"


def environment(
    choices: Choices, fluctuations: pd.DataFrame, trio: pd.DataFrame
) -> Iterator[Claim]:
    quiet = _without_noise(fluctuations)
    for rule in (_cascade, partial(_narrower, trio), _widens):
        yield rule(choices, fluctuations).with_control(_CONTROL, rule(choices, quiet))
    yield _shift(choices, fluctuations)
    yield _additive(choices, fluctuations)


def _without_noise(fluctuations: pd.DataFrame) -> pd.DataFrame:
    """The runs without noise, in the place of those with one noise for all."""
    return fluctuations[fluctuations.noise == "none"].assign(noise="shared")


def _outcomes_in_turn(runs: pd.DataFrame) -> Iterator[Check]:
    """Each outcome of Fig 6 takes more than an even share below ρ = 1, and they peak in order."""
    size, below_one = runs.species.iloc[0], grouped_outcomes(runs[runs.overlap < 1])
    places = []
    for outcome, rows in below_one.groupby("outcome", sort=False):
        best = rows.loc[rows.share.idxmax()]
        places.append(best.overlap)
        peak = estimates.share(best["count"], best.runs)
        yield between(f"S = {size}, {outcome}", peak, 1 / below_one.order.nunique(), np.inf)
    yield near(f"S = {size}, peaks out of turn", int(np.count_nonzero(np.diff(places) < 0)), 0, 0)


def _cascade(choices: Choices, fluctuations: pd.DataFrame) -> Claim:
    def checks(horizon: float, level: float) -> Iterator[Check]:
        for size in fluctuations.species.unique():
            runs = runs_of(fluctuations, species=size, horizon=horizon, level=level)
            yield from _outcomes_in_turn(runs)

    readings = choices.across(*_OPEN, checks=checks)
    rarity = [each for each in readings if each.taken[_OPEN[1]].startswith("below")]
    holding = [each.taken[_OPEN[0]] for each in rarity if each.verdict is Verdict.REPRODUCED]
    return Claim(
        "environmental-cascade",
        "Section 3.5, Fig 6",
        "Environmental noise also gives a cascade below the deterministic threshold.",
        "“the persistence of the extinction cascade”",
        "With one noise for all, each outcome of Fig 6 exceeds an even share at some ρ < 1, and "
        "they peak in order.",
        readings=readings,
        ours="Where extinct means rare, the cascade is clear "
        f"{f'only at {listed(holding)}' if holding else 'at none of our horizons'}.",
        matters="It tests how general the cascade is, and leaves the result on drift untouched.",
    )


def _shift(choices: Choices, fluctuations: pd.DataFrame) -> Claim:
    def advance(size: int, horizon: float) -> Estimate:
        runs = partial(runs_of, fluctuations, species=size, horizon=horizon)
        return stretch(runs(noise="none"), 0, 0) - stretch(runs(), 0, 0)

    sizes, horizons = fluctuations.species.unique(), choices.values(_OPEN[0]).values()
    advances = [advance(size, horizon).value for size in sizes for horizon in horizons]
    return Claim(
        "environment-hastens-loss",
        "Section 3.5",
        "By the criterion of Fig 6, the environmental noise brings the losses forward.",
        "it “also alters the predictions of the deterministic dynamics”",
        "The range of ρ in which all stay within 1% of the commonest, as the area under its "
        "probability, is shorter than without noise at the same horizon.",
        readings=choices.across(
            _OPEN[0],
            checks=lambda horizon: [
                positive(f"S = {size}, shorter by", advance(size, horizon)) for size in sizes
            ],
        ),
        ours=f"Noise takes {span(advances)} off the range of overlaps in which all species "
        "stay even.",
        matters="Otherwise Fig 6 would show only a slow approach to equilibrium.",
    )


def _width(fluctuations: pd.DataFrame, size: int, horizon: float, level: float) -> Estimate:
    return stretch(runs_of(fluctuations, species=size, horizon=horizon, level=level), 1, size - 2)


def _widths(choices: Choices, fluctuations: pd.DataFrame, size: int) -> str:
    options = product(*(choices.values(each).values() for each in _OPEN))
    return span(_width(fluctuations, size, *each).value for each in options)


def _narrower(trio: pd.DataFrame, choices: Choices, fluctuations: pd.DataFrame) -> Claim:
    few = fluctuations.species.min()
    one_loss = curves(trio[trio.case == "4a"], "partition")[1]
    drift = Estimate.exact(np.trapezoid(one_loss, one_loss.index))
    return Claim(
        "environmental-window-narrower",
        "Section 3.5, Figs 4a and 6a",
        "The cascade spans a wider range of overlaps under drift than under environmental noise.",
        "“wider for demographic noise”",
        "A cascade's width is the area under the probability that some species are lost and "
        "several remain. It is greater in Fig 4a than in Fig 6a.",
        readings=choices.across(
            *_OPEN,
            checks=lambda *each: [positive("wider by", drift - _width(fluctuations, few, *each))],
        ),
        ours=f"For three species the cascade is {number(drift, 2)} wide under drift, and "
        f"{_widths(choices, fluctuations, few)} under environmental noise.",
        matters="It matters little, since both widths depend on the strength of the noise.",
    )


def _widens(choices: Choices, fluctuations: pd.DataFrame) -> Claim:
    few, many = fluctuations.species.min(), fluctuations.species.max()
    width, widths = partial(_width, fluctuations), partial(_widths, choices, fluctuations)
    return Claim(
        "environmental-window-widens",
        "Section 3.5, Fig 6b",
        "Under environmental noise, the cascade is wider with more species.",
        "it “can increase moderately”",
        "The width, as the same area, is greater in Fig 6b than in Fig 6a.",
        readings=choices.across(
            *_OPEN,
            checks=lambda *each: [positive("wider by", width(many, *each) - width(few, *each))],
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
    controls = choices.across(
        _OPEN[1],
        checks=lambda level: _outcomes_in_turn(runs_of(fluctuations, noise="none", level=level)),
    )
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
        controls=[replace(each, name=f"{_CONTROL}, {each.name}") for each in controls],
    )
