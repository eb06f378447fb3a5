"""The claims on the Allee effect (Figs 5 and 6)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.checks import Floats
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, between, near, positive
from paper.dispersal.measures import SURVIVORS, lifetimes, most_like_printed, share_of
from paper.wording import listed, number, percent, span

_ABOUT = 0.05  # so that a share rounds to the printed one


def allee_claims(
    choices: Choices, extinctions: pd.DataFrame, many: pd.DataFrame, sensitivity: pd.DataFrame
) -> Iterator[Claim]:
    yield _survival(choices, extinctions, sensitivity)
    yield _skewed(choices, many)


def _survival(choices: Choices, extinctions: pd.DataFrame, sensitivity: pd.DataFrame) -> Claim:
    closest = most_like_printed(sensitivity)
    by_start = [share_of(runs.alive_1) for _, runs in closest.groupby("start")]
    fewest, most = (pick(by_start, key=lambda share: share.value) for pick in (min, max))
    refuge = share_of(closest.alive_2)

    def alive(rate: float, species: int) -> Estimate:
        return share_of(np.isinf(lifetimes(extinctions, rate, species)))

    def checks(setting: float | str) -> list[Check]:
        if isinstance(setting, str):
            return [
                between("species 1, worst start", fewest, -np.inf, SURVIVORS[1] + _ABOUT),
                between("species 1, best start", most, SURVIVORS[1] - _ABOUT, np.inf),
                near("species 2", refuge, SURVIVORS[2], _ABOUT),
            ]
        return [near(f"species {k}", alive(setting, k), p, _ABOUT) for k, p in SURVIVORS.items()]

    rates = [
        rate for rate in choices.values("the rate and start").values() if not isinstance(rate, str)
    ]
    kept = {k: listed([percent(alive(rate, k).value, 3) for rate in rates]) for k in SURVIVORS}
    return Claim(
        "allee-survival",
        "Figs 5 and 6",
        "With an Allee effect, species 1 survives in a minority of runs and species 2 in most.",
        "approximately 30% and 70%",
        "Both shares round to the printed ones. With the rate and the start left free, we take the "
        "rate of our grid that comes closest for species 2, and the starts must span the printed "
        "share of species 1. That shows only that the pair is within reach.",
        readings=choices.across("the rate and start", checks=checks),
        ours=f"At the rates of Fig 3, species 1 survives in {kept[1]} of runs, and species 2 in "
        f"{kept[2]}; at b₂ = {number(closest.dispersal.iloc[0])}, species 2 survives in "
        f"{percent(refuge.value)}, and species 1 in {percent(fewest.value)} to "
        f"{percent(most.value, 3)}, according to the start.",
        calibrated=True,
        matters="This matters little: the shares only illustrate that runs differ.",
    )


def skewness(times: Floats) -> Estimate:
    """The moment coefficient, with the interval of the delta method."""
    if len(times) <= 3:
        return Estimate(np.nan, -np.inf, np.inf)
    z = (times - times.mean()) / times.std()
    return estimates.mean(z**3 - 3 * z - 1.5 * np.mean(z**3) * (z**2 - 1))


def _skewed(choices: Choices, extinctions: pd.DataFrame) -> Claim:
    def checks(rate: float) -> Iterator[Check]:
        for species in SURVIVORS:
            times = lifetimes(extinctions, rate, species)
            yield positive(f"species {species}", skewness(times[np.isfinite(times)].to_numpy()))

    readings = choices.across("the dispersal rate", checks=checks)
    values = pd.DataFrame([[check.estimate.value for check in each.checks] for each in readings])
    first, second = (span(values[k]) for k in values)
    return Claim(
        "skewed-extinction-times",
        "Fig 6, Discussion",
        "The extinction times are skewed to the right.",
        "right-skewed",
        "Their skewness among the runs that lose the species is positive.",
        readings=readings,
        ours=f"At the rates tried, the skewness is {first} for species 1, and {second} for "
        "species 2.",
        matters="This matters little: the end of the runs cuts off the longest times.",
    )
