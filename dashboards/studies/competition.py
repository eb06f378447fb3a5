"""Plots that the pages of the two competition studies share."""

from functools import partial

import numpy as np
import pandas as pd

from dashboards.parts.controls import slider
from dashboards.studies import results
from dashboards.studies.views import Card, View
from gause.charts.layers import Axes, Layer, dots, level, line, upright
from paper.cascade.measures import at_overlap, joint_matrix, outcome_name
from paper.palette import BLACK, COLOURS

OVERLAP = "overlap, ρ"
OUTCOMES = Axes(OVERLAP, "probability", y_range=(-0.03, 1.03))
_WHITE = "#ffffff"


def pair_view(study: str) -> View:
    """The joint distribution of two species and its outcomes, under one slider."""
    overlap = slider("overlap", "Overlap ρ", results.table(f"{study}/joint").overlap.unique(), 0.4)
    counts = Axes(
        "individuals of species 1", "individuals of species 2", options={"show_grid": False}
    )
    return View(
        "Two species",
        [
            Card(
                "Joint distribution",
                "The saddles (circles) part the coexistence peak from those on the axes, and "
                "merge with it as the overlap grows.",
                f"{study}/joint",
                counts,
                partial(_joint, study),
                [overlap],
            ),
            Card(
                "Outcomes",
                "The probability of each part. Coexistence fades well before an overlap of 1.",
                f"{study}/pair",
                OUTCOMES,
                _outcomes,
                [overlap],
            ),
        ],
        "The exact stationary distribution. Raise the overlap, and watch coexistence drain to the "
        "axes, where one species is absent.",
        lambda value: outcomes_at(_main(results.table(f"{study}/pair")), "partition", value),
    )


def cascade_lines(table: pd.DataFrame, column: str) -> list[Layer]:
    return [
        line(rows.overlap, rows[column], outcome_name(extinct), COLOURS[extinct])
        for extinct, rows in table.groupby("extinct")
    ]


def outcomes_at(table: pd.DataFrame, column: str, overlap: float) -> str:
    rows = at_overlap(table, overlap)
    shares = zip(rows.extinct, rows[column], strict=True)
    listed = ", ".join(f"{outcome_name(extinct)} {share:.0%}" for extinct, share in shares)
    return f"Nearest computed point, ρ = {rows.overlap.iloc[0]:g}: {listed}."


def _main(pair: pd.DataFrame) -> pd.DataFrame:
    return pair[pair.case == "main"]


def _outcomes(pair: pd.DataFrame, overlap: float) -> list[Layer]:
    return [*cascade_lines(_main(pair), "partition"), upright(overlap)]


def _joint(study: str, joint: pd.DataFrame, overlap: float) -> list[Layer]:
    logs = np.log10(joint_matrix(joint, overlap)).T.astype(np.float32, order="C")
    image = Layer(
        "Image",
        {"image": [logs], "x": [-0.5], "y": [-0.5], "dw": [len(logs)], "dh": [len(logs)]},
        {"cmap": "Viridis", "clim": (-7, -2), "colorbar": True, "clabel": "log₁₀ P"},
        tips={"image": "log₁₀ P"},
    )
    pair = at_overlap(_main(results.table(f"{study}/pair")), overlap)
    points = at_overlap(results.table(f"{study}/points"), overlap)
    edge = np.ceil(pair.outer_threshold.iloc[0]) - 0.5
    saddles = points[points.kind == "saddle"]
    high, low = saddles.spline_high.to_numpy(), saddles.spline_low.to_numpy()
    return [
        image,
        upright(edge, _WHITE, "solid"),
        level(edge, _WHITE, "solid"),
        dots(np.r_[high, low], np.r_[low, high], "", _WHITE, line_color=BLACK, size=8),
    ]
