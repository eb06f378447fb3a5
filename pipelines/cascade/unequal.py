"""Three unequal competitors, with noise and without (Fig 7, appendix E)."""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.community import Community
from gause.core.tasks import run_all
from gause.engines.master.stationary import stationary_distribution
from gause.models.competition.cascade import by_zeros
from gause.models.competition.deterministic import shifted_overlaps, stable_ranges
from gause.models.competition.model import competition_community
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("tolerance", "unequal", outputs=["unequal", "ranges"])
def run(tolerance: float, figure: Section) -> Tables:
    cases = figure["cases"]
    tasks = [(case, overlap) for case in cases for overlap in grid(cases[case]["overlaps"])]
    ranges = [
        (case, "".join(str(i + 1) for i in present), low, high)
        for case in cases
        for present, low, high in stable_ranges(
            partial(_community, figure, case), grid(figure["stability"])
        )
    ]
    return {
        "unequal": pd.concat(run_all(partial(_solve, tolerance, figure), tasks)),
        "ranges": pd.DataFrame(ranges, columns=["case", "present", "low", "high"]),
    }


def _community(figure: Section, case: str, overlap: float) -> Community:
    settings = figure["cases"][case]
    overlaps = shifted_overlaps(overlap, settings["shifts"])
    return competition_community(
        3, capacity=settings["capacity"], overlap=overlaps, **figure["rates"]
    )


def _solve(tolerance: float, figure: Section, task: tuple[str, float]) -> pd.DataFrame:
    found = stationary_distribution(_community(figure, *task), tolerance=tolerance)
    labels = {"case": task[0], "overlap": task[1], "extinct": np.arange(4)}
    return pd.DataFrame(labels | {"zeros": by_zeros(found), "cut_mass": found.cut_mass})
