"""Plots that the pages of the two competition studies share."""

from functools import partial
from typing import Any

import holoviews as hv
import numpy as np
import pandas as pd

from dashboards import results
from dashboards.layout import row, section, slider
from dashboards.plots import HOVER, card, line, marker
from paper.cascade.measures import at_overlap, joint_matrix, outcome_name
from paper.palette import COLOURS

OVERLAP = ("overlap", "overlap, ρ")


def pair_section(study: str) -> list[Any]:
    """The joint distribution of two species and its outcomes, under one slider."""
    overlap = slider("overlap", "Overlap ρ", results.table(f"{study}/joint").overlap, 0.4)
    return [
        section("Two species", "The exact stationary distribution, from the master equation."),
        row(overlap),
        row(
            card(
                "Joint distribution",
                "The saddles (circles) part the coexistence peak from those on the axes, and "
                "merge with it as the overlap grows.",
                f"{study}/joint",
                partial(_joint, study),
                [overlap],
                show_grid=False,
            ),
            card(
                "Outcomes",
                "The probability of each part. Coexistence fades well before an overlap of 1.",
                f"{study}/pair",
                _outcomes,
                [overlap],
            ),
        ),
    ]


def cascade_lines(table: pd.DataFrame, column: str, x: Any = OVERLAP) -> hv.Overlay:
    return hv.Overlay(
        [
            line(rows, x, (column, "probability"), outcome_name(extinct), COLOURS[extinct])
            for extinct, rows in table.groupby("extinct")
        ]
    )


def _outcomes(pair: pd.DataFrame, overlap: float) -> hv.Overlay:
    return cascade_lines(pair[pair.case == "main"], "partition") * marker(overlap)


def _joint(study: str, joint: pd.DataFrame, overlap: float) -> hv.Overlay:
    logs = np.log10(joint_matrix(joint, overlap)).T.astype(np.float32)
    counts, axes = (
        np.arange(len(logs)),
        [("n1", "individuals of species 1"), ("n2", "individuals of species 2")],
    )
    image = hv.Image((counts, counts, logs), axes, [("log", "log₁₀ P")])
    pair, points = (
        results.table(f"{study}/pair"),
        at_overlap(results.table(f"{study}/points"), overlap),
    )
    edge = np.ceil(at_overlap(pair[pair.case == "main"], overlap).outer_threshold.iloc[0]) - 0.5
    saddles = points[points.kind == "saddle"][["spline_high", "spline_low"]].to_numpy()
    return (
        image.opts(cmap="Viridis", clim=(-7, -2), colorbar=True, clabel="log₁₀ P", **HOVER)
        * hv.VLine(edge).opts(color="white", line_width=1)
        * hv.HLine(edge).opts(color="white", line_width=1)
        * hv.Points(np.vstack([saddles, saddles[:, ::-1]]), axes).opts(
            color="white", line_color="black", size=8
        )
    )
