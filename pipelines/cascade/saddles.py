"""A search for the six saddles by which the paper parts the states of unequal species (Fig 7)."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.engines.master.stationary import stationary_distribution
from gause.models.competition.deterministic import shifted_overlaps
from gause.models.competition.model import competition_community
from gause.models.competition.surface import Surface
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("unequal", "saddles", outputs=["saddles"])
def run(figure: Section, search: Section) -> Tables:
    tasks = list(product(figure["cases"], grid(search["overlaps"])))
    return {"saddles": pd.concat(run_all(partial(_search, figure, search["near"]), tasks))}


def _search(figure: Section, near: float, task: tuple[str, float]) -> pd.DataFrame:
    """How many of the three faces and three axes have a saddle beside them, on either spline."""
    case, overlap = task
    rates, settings = figure["rates"], figure["cases"][case]
    capacity = np.array(settings["capacity"])
    overlaps = shifted_overlaps(overlap, settings["shifts"])
    community = competition_community(3, capacity=capacity, overlap=overlaps, **rates)
    joint = stationary_distribution(community, max_count=2 * capacity).joint()
    rows = []
    for spline, cusp in {
        "plain": None,
        "logarithmic": rates["immigration"] / rates["birth"],
    }.items():
        points = Surface(joint, cusp=cusp).critical_points(settings["capacity"])
        places = {
            tuple(each.position < near * capacity) for each in points if each.kind == "saddle"
        }
        rare = [sum(place) for place in places]
        rows.append({"spline": spline, "faces": rare.count(1), "axes": rare.count(2)})
    return pd.DataFrame(rows).assign(case=case, overlap=overlap)
