"""A random community in a habitat of fixed size, whole and cut into patches (Fig 1)."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, product

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.engines.forced.run import Run
from pipelines.noise.draws import Draw
from pipelines.stage import Section, Tables, stage
from pipelines.synthesis.habitats import in_patches


@stage("seed", "horizons", "threshold", "patches", outputs=["patches"])
def run(seed: int, horizons: list[float], threshold: float, design: Section) -> Tables:
    settings = design["community"]
    draws = [
        Draw(seed, "patches", settings, 1, correlation, settings["variance"], replicate)
        for correlation, replicate in product(design["correlations"], range(design["matrices"]))
    ]
    rows = run_all(partial(_divide, design, np.array(horizons, float), threshold), draws)
    return {"patches": pd.DataFrame(chain.from_iterable(rows))}


def _divide(design: Section, times: Floats, threshold: float, draw: Draw) -> list[dict]:
    """A matrix that diverges in the ODE gets no runs, and one that does in a run has NaN.

    `losers` is the share of all species that the region keeps although the ODE loses them.
    """
    smooth = draw.integrate(draw.community(), times)
    if not smooth.stop.complete:
        return []
    ode, rows = np.mean(smooth.final > threshold), []
    for labels in _settings(design):
        community = draw._replace(volume=labels["volume"]).community()
        if labels["held"]:
            community = held_at(community, smooth.final)
        found = _regional_counts(draw, community, labels, times)
        for horizon, counts in zip(times, found, strict=True):
            present = np.where(np.isnan(counts), np.nan, counts > 0)
            shares = {"kept": present.mean(), "ode": ode}
            shares["losers"] = np.mean(present * (smooth.final <= threshold))
            rows.append(draw.labels | labels | {"horizon": horizon} | shares)
    return rows


def _settings(design: Section) -> Iterator[Section]:
    """The whole habitat is one patch. The control is run only where a claim needs it."""
    control = design["control"]
    for total in design["totals"]:
        divided = [*product(design["volumes"], design["migrations"]), (total, 0)]
        controls = [*product([control["volume"]], control["migrations"]), (total, 0)]
        for held, pairs in [(False, divided), (True, controls)]:
            for volume, migration in pairs:
                yield {"held": held, "total": total, "volume": volume, "migration": migration}


def held_at(community: Community, density: Floats) -> Community:
    """Each species feels the others as they are at the ODE's end, whatever becomes of them."""
    others = community.volume * density * (1 - np.eye(community.size))
    return Community(
        community.size,
        birth=community.birth + np.sum(community.benefit * others, axis=1),
        death=community.death + np.sum(community.harm * others, axis=1),
        harm=np.diag(np.diag(community.harm)),
        volume=community.volume,
    )


def _regional_counts(draw: Draw, community: Community, labels: Section, times: Floats) -> Floats:
    patches, settings = labels["total"] // labels["volume"], draw.settings
    most = settings["max_abundance"] * community.size * labels["total"]
    start = np.full((patches, community.size), round(settings["initial"] * community.volume))
    rng = stream(draw.seed, "patches", *draw.labels.values(), *labels.values())
    engine = in_patches(community, patches, labels["migration"], most)
    states = Run(engine, start, 0, rng).advance(times)
    counts = np.full((len(times), community.size), np.nan)
    counts[: len(states)] = states.reshape(-1, *start.shape).sum(axis=1)
    return counts
