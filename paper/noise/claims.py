"""The claims of Larroya & Galla (2023). The paper states them in words and prints no numbers."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from gause.study.claims import Check, Choices, Claim, Verdict
from paper.inputs import parameter
from paper.noise.baseline import keeps_decaying
from paper.noise.dispersion import dispersion, dispersion_of_all_species
from paper.noise.series import antagonistic, finite_runs, log_rise
from paper.noise.trends import other_rates, trends
from paper.noise.variability import variability, volume_scaling
from paper.noise.victims import histograms_differ, reach_grows, risks
from paper.verdicts import claims
from paper.wording import change, some_of


@claims("sweep", "abundances", "decay", "late_losses", "scaling", "extinction", "splits")
def judge(
    choices: Choices,
    sweep: pd.DataFrame,
    abundances: pd.DataFrame,
    decay: pd.DataFrame,
    late_losses: pd.DataFrame,
    scaling: pd.DataFrame,
    extinction: pd.DataFrame,
    splits: pd.DataFrame,
) -> Iterator[Claim]:
    def findings(horizon: float) -> Iterator[Claim]:
        runs = finite_runs(sweep, horizon)
        yield from variability(choices, runs)
        yield from trends(choices, sweep, horizon)
        yield from dispersion(choices, runs)
        yield histograms_differ(abundances[abundances.horizon == horizon])

    first, last, earlier = sweep.horizon.min(), sweep.horizon.max(), []
    yield keeps_decaying(decay[~decay.diverged], late_losses[~late_losses.diverged])
    yield volume_scaling(scaling[~scaling.diverged])
    yield other_rates(splits.dropna())
    yield from risks(choices, extinction[extinction.runs > 0], parameter(sweep, "noise.threshold"))
    for claim in findings(first):
        earlier.append(claim)
        yield claim
    yield dispersion_of_all_species(finite_runs(sweep, first))
    yield reach_grows(choices, abundances[abundances.horizon == first])
    yield _holds_later(choices, sweep, list(zip(earlier, findings(last), strict=True)))


def _holds_later(choices: Choices, sweep: pd.DataFrame, pairs: list[tuple[Claim, Claim]]) -> Claim:
    """`pairs` has each claim at the first horizon, and at the last."""

    def checks(fluctuations_too: bool) -> Iterator[Check]:
        for before, after in pairs:
            if fluctuations_too or "Fig 4" not in before.where:
                for was, now in zip(before.whole_readings(), after.whole_readings(), strict=True):
                    if was.verdict is Verdict.REPRODUCED:
                        yield from replace(now, name=f"{after.id}, {now.name}").labelled().checks

    horizon = sweep.horizon.max()
    later = [after.verdict for before, after in pairs if before.verdict is Verdict.REPRODUCED]
    rise = log_rise(antagonistic(finite_runs(sweep, horizon), np.inf), "absolute_fluctuation")
    return Claim(
        "holds-later",
        "Section 4.1",
        "The findings are the same at twice the horizon.",
        "“do not change qualitatively”",
        f"Each reading of a claim on Figs 4 to 7 and 10 that holds also holds at t = {horizon:g}.",
        readings=choices.across("the results that are meant", checks=checks),
        ours=f"At t = {horizon:g}, {some_of(later.count(Verdict.REPRODUCED), len(later))} "
        "reproduced findings still hold. Among pure predator–prey pairs, absolute fluctuations "
        f"then {change(np.expm1(rise.value))} over our range of σ².",
        matters="It matters only if the trends in extinctions change.",
    )
