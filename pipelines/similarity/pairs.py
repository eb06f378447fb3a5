"""Two species: their use of a resource, and their exact distribution (Figs 1 to 3)."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.models.competition.cascade import exclusion_overlap
from gause.models.competition.model import resource_overlap
from gause.models.competition.symmetric import Competitors
from pipelines.cascade.tables import pair_maps, solved_cascade
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage(
    "rates",
    "niches",
    "pairs",
    outputs=["niches", "joint", "points", "pair", "limits"],
    rounded={"joint": ["probability"]},
)
def run(rates: Section, niches: Section, pairs: Section) -> Tables:
    cases = {
        case: Competitors(2, **rates | {k: v for k, v in changes.items() if k != "overlaps"})
        for case, changes in pairs["cases"].items()
    }
    mapped = [replace(cases["main"], overlap=overlap) for overlap in grid(pairs["maps"])]
    joints, points = zip(*run_all(pair_maps, mapped), strict=True)
    tasks = [
        (case, replace(model, overlap=overlap))
        for case, model in cases.items()
        for overlap in grid(pairs["cases"][case]["overlaps"])
    ]
    return {
        "niches": pd.concat(map(_niches, niches["distances"])),
        "joint": pd.concat(joints),
        "points": pd.concat(points),
        "pair": pd.concat(run_all(partial(solved_cascade, pairs["tolerance"]), tasks)),
        "limits": pd.DataFrame(run_all(partial(_limits, pairs), list(cases.items()))),
    }


def _niches(distance: float) -> pd.DataFrame:
    resource = np.linspace(-8, 8, 321)
    first, second = (np.exp(-((resource + side * distance / 2) ** 2) / 2) for side in (1, -1))
    overlap = resource_overlap([first, second], resource)[0, 1]
    columns = {"resource": resource, "use_1": first, "use_2": second}
    return pd.DataFrame({"distance": distance, "overlap": overlap} | columns)


def _limits(pairs: Section, task: tuple[str, Competitors]) -> dict[str, object]:
    case, model = task
    threshold = exclusion_overlap(model, level=pairs["level"], tolerance=pairs["tolerance"])
    return {
        "case": case,
        "exclusion_overlap": threshold,
        "merging_overlap": model.merging_overlap(),
    }
