"""The joint distribution of two species, with its critical points and partition (Fig 2)."""

from functools import partial

import pandas as pd

from gause.core.tasks import run_all
from gause.models.competition.symmetric import Competitors
from pipelines.cascade.tables import pair_maps, solved_cascade
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("tolerance", "pair", outputs=["joint", "points", "pair"], rounded={"joint": ["probability"]})
def run(tolerance: float, pair: Section) -> Tables:
    models = [Competitors(**pair["rates"], overlap=overlap) for overlap in grid(pair["overlaps"])]
    joints, points = zip(*run_all(pair_maps, models), strict=True)
    cascades = run_all(partial(solved_cascade, tolerance), [("main", model) for model in models])
    return {"joint": pd.concat(joints), "points": pd.concat(points), "pair": pd.concat(cascades)}
