"""Our own hypotheses. One that is `reproduced` is supported, and one that `differs` refuted."""

from collections.abc import Iterator

import pandas as pd

from gause.study.claims import Choices, Claim
from paper.synthesis.competitors import on_competitors
from paper.synthesis.erosion import on_webs
from paper.synthesis.space import on_patches, on_refuges
from paper.synthesis.theory import on_the_chain, past_the_instability
from paper.verdicts import claims


@claims(
    *("patches", "hump", "coexistence", "webs", "thresholds"),
    *("chain", "losses", "noise/extinction", "uneven", "instability"),
)
def judge(
    _choices: Choices,
    patches: pd.DataFrame,
    hump: pd.DataFrame,
    coexistence: pd.DataFrame,
    webs: pd.DataFrame,
    thresholds: pd.DataFrame,
    chain: pd.DataFrame,
    losses: pd.DataFrame,
    extinction: pd.DataFrame,
    uneven: pd.DataFrame,
    instability: pd.DataFrame,
) -> Iterator[Claim]:
    yield from on_patches(patches)
    yield from on_refuges(hump, coexistence)
    yield from on_webs(webs, thresholds)
    yield from on_the_chain(chain, losses, extinction)
    yield from on_competitors(uneven)
    yield past_the_instability(instability)
