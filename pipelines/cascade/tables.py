"""Stationary distributions as tables. The `similarity` study uses these too."""

from dataclasses import replace

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.engines.master.stationary import Distribution, stationary_distribution
from gause.models.competition.cascade import by_partition, by_zeros
from gause.models.competition.critical_points import Landscape, formula_points
from gause.models.competition.symmetric import Competitors

_NEARLY_ONE = 1 - 1e-9  # at an overlap of 1, only immigration keeps the species equal


def resting_count(model: Competitors) -> int:
    """The individuals of each species where the ODE keeps them all equal."""
    return round(replace(model, overlap=min(model.overlap, _NEARLY_ONE)).gaussian_limit()[0])


def without_drift(model: Competitors) -> Floats:
    """The control of `by_partition`: all probability is on that one state."""
    extinct = model.absences(np.full(model.species, resting_count(model)))
    return np.eye(model.species + 1)[extinct]


def cascade_table(model: Competitors, distribution: Distribution) -> pd.DataFrame:
    """One row for each number of extinct species."""
    outer, inner = model.thresholds()
    columns = {
        "overlap": model.overlap,
        "extinct": np.arange(model.species + 1),
        "partition": by_partition(model, distribution),
        "zeros": by_zeros(distribution),
        "without_drift": without_drift(model),
        "outer_threshold": outer,
        "inner_threshold": inner,
        "merging_overlap": model.merging_overlap(),
        "vanishing_overlap": model.vanishing_overlap(),
        "cut_mass": distribution.cut_mass,
    }
    return pd.DataFrame(columns)


def solved_cascade(tolerance: float, task: tuple[str, Competitors]) -> pd.DataFrame:
    case, model = task
    distribution = stationary_distribution(model.community(), tolerance=tolerance)
    return cascade_table(model, distribution).assign(case=case)


def critical_table(model: Competitors, landscape: Landscape) -> pd.DataFrame:
    """One row for each critical point of the formulas, with its highest and lowest coordinate."""
    rows = []
    for name, formula in formula_points(model).items():
        row = {"overlap": model.overlap, "point": name, "kind": "missed"}
        row |= {"formula_high": max(formula), "formula_low": min(formula)}
        row |= {"spline_high": np.nan, "spline_low": np.nan}
        if found := landscape.critical_point(formula):
            row |= {"spline_high": found.position.max(), "spline_low": found.position.min()}
            row["kind"] = found.kind
        rows.append(row)
    return pd.DataFrame(rows)


def pair_maps(model: Competitors) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The joint distribution of two species on the box of side 2K, and its critical points."""
    landscape = Landscape(model)
    first, second = np.indices(landscape.joint.shape).reshape(2, -1)
    joint = {
        "overlap": model.overlap,
        "n1": first,
        "n2": second,
        "probability": landscape.joint.ravel(),
    }
    return pd.DataFrame(joint), critical_table(model, landscape)
