"""More on Fig 1: the formulas' whole curves, the boundary's points, and whether saddles merge."""

from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.engines.master.stationary import stationary_distribution
from gause.models.competition.critical_points import Landscape, formula_points
from gause.models.competition.surface import Surface
from gause.models.competition.symmetric import Competitors
from pipelines.cascade.tables import critical_table
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage(
    "critical",
    "boundary",
    inputs=["turning"],
    outputs=["formulas", "boundary", "merging"],
    rounded={"formulas": ["overlap", "high", "low"]},
)
def run(critical: Section, overlaps: list[float], turning: pd.DataFrame) -> Tables:
    rates = critical["cases"] | critical["others"]
    shown = {case: Competitors(**rates[case]) for case in critical["cases"]}
    edges = [
        (case, replace(shown[case], overlap=overlap))
        for case, overlap in product(shown, grid(overlaps))
    ]
    turns = [
        (each.case, Competitors(**rates[each.case], overlap=each.spline_overlap))
        for each in turning[turning.species == 3].itertuples()
    ]
    return {
        "formulas": pd.concat(_curves(case, model) for case, model in shown.items()),
        "boundary": pd.concat(run_all(_boundary, edges)),
        "merging": pd.DataFrame(run_all(_gaps, turns)),
    }


def _curves(case: str, model: Competitors) -> pd.DataFrame:
    """The overlaps crowd towards the two at which branches meet, and stop just short of them."""
    towards_one = 1 - np.linspace(1, 1e-4, 30) ** 2
    ends = [model.merging_overlap(), model.vanishing_overlap()]
    return pd.DataFrame(
        {"case": case, "overlap": overlap, "point": name, "high": max(point), "low": min(point)}
        for overlap in np.unique(np.outer(ends, towards_one))
        for name, point in formula_points(replace(model, overlap=overlap)).items()
    )


def _boundary(task: tuple[str, Competitors]) -> pd.DataFrame:
    """How far the nearest point of the right kind lies from each formula, on an axis or a face."""
    case, model = task
    joint = stationary_distribution(model.community(), max_count=2 * model.capacity).joint()
    alone = formula_points(replace(model, species=2, overlap=0))
    axis = joint[:, 0] if model.species == 2 else joint[:, 0, 0]
    sought = {
        "axis maximum": (axis, "maximum", alone["peak"][0]),
        "axis minimum": (axis, "minimum", alone["dip"][0]),
    }
    if model.species == 3:
        peak = formula_points(replace(model, species=2))["peak"][0]
        sought["face maximum"] = (joint[:, :, 0], "maximum", peak)
    rows = []
    for name, (section, kind, formula) in sought.items():
        surface = Surface(section, cusp=model.immigration / model.birth)
        found = surface.critical_points([model.capacity] * section.ndim)
        errors = [np.abs(each.position - formula).max() for each in found if each.kind == kind]
        rows.append({"point": name, "formula": formula, "error": min(errors, default=np.inf)})
    return pd.DataFrame(rows).assign(case=case, overlap=model.overlap)


def _gaps(task: tuple[str, Competitors]) -> dict[str, object]:
    """The furthest saddle's distance from the peak, where they could merge.

    For the formulas that is at ρ_c. On the spline it is where the peak turns, since nothing can
    merge with a point whose Hessian is regular.
    """
    case, model = task
    merged = formula_points(replace(model, overlap=model.merging_overlap()))
    found = critical_table(model, Landscape(model)).set_index("point")
    ends = found[["spline_high", "spline_low"]]
    return {
        "case": case,
        "formula": np.abs(np.subtract([merged["saddle"], merged["ridge"]], merged["peak"])).max(),
        "spline": (ends.loc[["saddle", "ridge"]] - ends.loc["peak"]).abs().max(axis=None),
    }
