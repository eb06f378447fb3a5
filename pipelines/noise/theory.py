"""The phase boundaries and fixed points for many species (Figs 1, 5 and 7)."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from gause.models.disorder.theory import critical_mean, critical_variance, fixed_point
from pipelines.stage import Section, Tables, stage


@stage("community.mean", "theory", outputs=["theory"])
def run(mean: float, theory: Section) -> Tables:
    rows = []
    for correlation in theory["correlations"]:
        instability = critical_variance(correlation)
        for variance in np.linspace(0, min(instability, theory["max_variance"]), theory["points"]):
            limit = critical_mean(variance=variance, correlation=correlation)
            row = {"correlation": correlation, "variance": variance}
            row |= {"critical_variance": instability, "critical_mean": limit}
            if mean < limit:
                row |= asdict(fixed_point(mean=mean, variance=variance, correlation=correlation))
            rows.append(row)
    return {"theory": pd.DataFrame(rows)}
