"""The share of survivors when the same ODE is split into births and deaths in other ways."""

from functools import partial
from itertools import chain

import numpy as np
import pandas as pd

from gause.core.community import Community
from gause.core.tasks import run_all
from pipelines.noise.draws import Draw
from pipelines.stage import Section, Tables, stage


@stage("seed", "community", "volume", "threshold", "splits", outputs=["splits"])
def run(seed: int, settings: Section, volume: int, threshold: float, splits: Section) -> Tables:
    draws = [
        Draw(seed, "splits", settings, volume, correlation, variance, replicate)
        for correlation, variance in splits["points"]
        for replicate in range(splits["runs"])
    ]
    rows = run_all(partial(_measure, splits, threshold), draws)
    return {"splits": pd.DataFrame(chain.from_iterable(rows))}


def other_splits(community: Community, turnover: float, mean: float) -> dict[str, Community]:
    """With more births and as many more deaths; and with the mean interaction as its own event."""
    size, volume = community.size, community.volume
    common = (mean * (1 - np.eye(size)) / size - np.eye(size)) / volume
    parts = np.array([common, community.benefit - community.harm - common])
    return {
        "more turnover": Community(
            size,
            birth=community.birth + turnover,
            death=community.death + turnover,
            benefit=community.benefit,
            harm=community.harm,
            volume=volume,
        ),
        "the mean apart": Community(
            size,
            birth=community.birth,
            death=community.death,
            benefit=parts.clip(min=0).sum(axis=0),
            harm=-parts.clip(max=0).sum(axis=0),
            volume=volume,
        ),
    }


def _measure(splits: Section, threshold: float, draw: Draw) -> list[dict[str, object]]:
    """Where the ODE diverges, no run is made."""
    community, times = draw.community(), np.array([splits["until"]], float)
    smooth, rows = draw.integrate(community, times), []
    others = other_splits(community, splits["turnover"], draw.settings["mean"])
    for run, (name, other) in enumerate(others.items()):
        noisy = draw.simulate(other, times, run) if smooth.stop.complete else None
        gap = np.nan
        if noisy and noisy.stop.complete:
            gap = float(np.mean(smooth.final > threshold) - np.mean(noisy.final > 0))
        rows.append({"split": name, **draw.labels, "gap": gap})
    return rows
