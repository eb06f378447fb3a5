"""The thresholds of two species as the capacity alone grows (Fig 3b, Section 3.4)."""

from functools import partial

import pandas as pd

from gause.core.tasks import run_all
from gause.models.competition.cascade import exclusion_overlap
from gause.models.competition.symmetric import Competitors
from pipelines.stage import Section, Tables, stage


@stage("rates", "capacities", "pairs.level", "pairs.tolerance", outputs=["capacities"])
def run(rates: Section, capacities: list[float], level: float, tolerance: float) -> Tables:
    models = [Competitors(2, **rates | {"capacity": capacity}) for capacity in capacities]
    found = run_all(partial(exclusion_overlap, level=level, tolerance=tolerance), models)
    return {"capacities": pd.DataFrame({"capacity": capacities, "exclusion_overlap": list(found)})}
