"""Richness against overlap, and the abundances behind it (Fig 4a)."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.models.competition.census import census
from gause.models.competition.symmetric import Competitors
from pipelines.cascade.tables import resting_count
from pipelines.stage import Section, Tables, stage


@stage(
    "seed",
    "rates",
    "census",
    "richness",
    outputs=["richness", "abundances", "snapshots"],
    rounded={"snapshots": ["x", "y"]},
)
def run(seed: int, rates: Section, span: Section, figure: Section) -> Tables:
    tasks = list(product(figure["species"], figure["overlaps"], range(figure["runs"])))
    rows, abundances, snapshots = zip(
        *run_all(partial(_run, seed, rates, span), tasks), strict=True
    )
    pooled = pd.concat(abundances).groupby(["species", "overlap", "individuals"]).share.sum()
    return {
        "richness": pd.DataFrame(rows),
        "abundances": (pooled / figure["runs"]).reset_index(),
        "snapshots": pd.concat(snapshots[:: figure["runs"]]),
    }


def _run(
    seed: int, rates: Section, span: Section, task: tuple[int, float, int]
) -> tuple[dict[str, float], pd.DataFrame, pd.DataFrame]:
    species, overlap, replicate = task
    model, empty = Competitors(species, **rates, overlap=overlap), replicate % 2 == 1
    rng = stream(seed, "richness", *task)
    found = census(model.community(), empty=empty, rng=rng, **span)

    labels, shares = {"species": species, "overlap": overlap}, found.abundance_distribution()
    members = np.repeat(np.arange(species), found.counts[-1])
    x, y = rng.random((2, len(members)))  # the model has no space: these only spread the picture
    return (
        labels
        | {"replicate": replicate, "started_empty": empty, "richness": species - found.absent}
        | {"without_drift": species * (resting_count(model) > 0)},
        pd.DataFrame(labels | {"individuals": np.arange(len(shares)), "share": shares}),
        pd.DataFrame(labels | {"member_of": members, "x": x, "y": y}),
    )
