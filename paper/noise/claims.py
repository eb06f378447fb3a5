"""The claims of Larroya & Galla (2023). The paper states them in words and prints no numbers."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import pandas as pd

from gause.study.claims import Check, Choices, Claim, Reading, Verdict
from paper.inputs import parameter
from paper.noise.baseline import keeps_decaying, theory_matches
from paper.noise.dispersion import dispersion, dispersion_of_all_species
from paper.noise.series import RANGE, finite_runs
from paper.noise.trends import trends
from paper.noise.variability import variability, volume_scaling
from paper.noise.victims import histograms_differ, reach_grows, risks
from paper.verdicts import claims


@claims("sweep", "abundances", "decay", "late_losses", "scaling", "extinction", "fluctuations")
def judge(
    choices: Choices,
    sweep: pd.DataFrame,
    abundances: pd.DataFrame,
    decay: pd.DataFrame,
    late_losses: pd.DataFrame,
    scaling: pd.DataFrame,
    extinction: pd.DataFrame,
    fluctuations: pd.DataFrame,
) -> Iterator[Claim]:
    first, last = sweep.horizon.min(), sweep.horizon.max()
    yield keeps_decaying(decay[~decay.diverged], late_losses[~late_losses.diverged])
    yield volume_scaling(scaling[~scaling.diverged])
    yield from _of_the_sweep(choices, sweep, first)
    yield dispersion_of_all_species(fluctuations[~fluctuations.diverged])
    yield from risks(choices, extinction[extinction.runs > 0], parameter(sweep, "noise.threshold"))
    yield theory_matches(choices, sweep)
    yield histograms_differ(abundances[abundances.horizon == first])
    yield reach_grows(choices, abundances[abundances.horizon == first])
    later = [
        *_of_the_sweep(choices, sweep, last),
        histograms_differ(abundances[abundances.horizon == last]),
    ]
    yield _holds_later(choices, later, last)


def _of_the_sweep(choices: Choices, sweep: pd.DataFrame, horizon: float) -> Iterator[Claim]:
    runs = finite_runs(sweep, horizon)
    yield from variability(choices, runs)
    yield from trends(choices, sweep, horizon)
    yield from dispersion(choices, runs)


def _holds_later(choices: Choices, later: list[Claim], horizon: float) -> Claim:
    """Where the paper names a reading, that one is repeated. The range of σ² stays open."""
    shared: list[Check] = []
    by_range: dict[str, list[Check]] = {name: [] for name in choices.values(RANGE)}
    for claim in later:
        shared += _labelled(claim, claim.checks)
        for reading in claim.readings:
            if reading.named:
                shared += _labelled(claim, reading.checks)
            elif RANGE in reading.taken:
                by_range[reading.name] += _labelled(claim, reading.checks)
    holding = sum(claim.verdict is Verdict.REPRODUCED for claim in later)
    failing = sum(Verdict.DIFFERS in claim.record()["readings"].values() for claim in later)
    return Claim(
        "holds-later",
        "Sections 4.1 and 4.2",
        "The findings are the same at twice the horizon.",
        "“do not change qualitatively”",
        f"Every check of the claims on Figs 4 to 6 and 10, and on where the histograms of Fig 7 "
        f"differ, also holds at t = {horizon:g}.",
        shared,
        readings=[Reading(name, own, taken={RANGE: name}) for name, own in by_range.items()],
        ours=f"Of {len(later)} findings at t = {horizon:g}, the number that hold is {holding}, "
        f"and the number that fail under some reading is {failing}.",
        matters="It matters only if the trends in extinctions change.",
    )


def _labelled(claim: Claim, checks: Iterable[Check]) -> list[Check]:
    return [replace(check, label=f"{claim.id}: {check.label}") for check in checks]
