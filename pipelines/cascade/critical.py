"""Critical points by formula and by spline, and the overlap at which the peak turns (Fig 1)."""

from dataclasses import replace

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.models.competition.critical_points import Landscape, exact_turning_overlap
from gause.models.competition.symmetric import Competitors
from pipelines.cascade.tables import critical_table
from pipelines.stage import Section, Tables, stage


@stage("critical", outputs=["critical", "turning"])
def run(critical: Section) -> Tables:
    shown = {case: Competitors(**rates) for case, rates in critical["cases"].items()}
    others = {case: Competitors(**rates) for case, rates in critical["others"].items()}
    tasks = [
        (case, replace(model, overlap=overlap))
        for case, model in shown.items()
        for overlap in np.linspace(0, model.vanishing_overlap(), critical["points"], endpoint=False)
    ]
    return {
        "critical": pd.concat(run_all(_points, tasks)),
        "turning": pd.DataFrame(run_all(_turning, list((shown | others).items()))),
    }


def _points(task: tuple[str, Competitors]) -> pd.DataFrame:
    case, model = task
    return critical_table(model, Landscape(model)).assign(case=case)


def _turning(task: tuple[str, Competitors]) -> dict[str, object]:
    case, model = task
    return {
        "case": case,
        "species": model.species,
        "merging_overlap": model.merging_overlap(),
        "turning_overlap": model.turning_overlap(),
        "spline_overlap": exact_turning_overlap(model),
    }
