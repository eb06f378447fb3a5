"""The page of the `similarity` study."""

from functools import partial
from typing import Any

import holoviews as hv
import pandas as pd

from dashboards import results
from dashboards.competition import OVERLAP, pair_section
from dashboards.layout import row, section, slider
from dashboards.plots import HOVER, card, line, marker, means
from dashboards.study import study_page
from paper.palette import BLACK, BLUE, GREEN, RED

COEXISTENCE = ("coexistence", "coexistence, 1 − P(0)")
POOL = ("species", "species in the pool, S")


def page() -> list[Any]:
    richness = results.table("similarity/richness")
    pool = slider("pool", "Species in the pool", richness.species, 50)
    overlap = slider("crowding", "Overlap ρ", richness.overlap, 0.05)
    wait = slider("wait", "Time between steps, Δt", results.table("similarity/loops").wait)
    return study_page(
        "similarity",
        *pair_section("similarity"),
        section("Many species"),
        row(pool, overlap),
        row(
            card(
                "Richness",
                "It falls beyond a small overlap. Runs from full and empty starts agree, so the "
                "burn-in is long enough.",
                "similarity/richness",
                _richness,
                [pool, overlap],
                logx=True,
            ),
            card(
                "Abundance distribution",
                "Among the species present, the peak slides towards zero as the overlap grows.",
                "similarity/abundances",
                _abundances,
                [pool, overlap],
            ),
            card(
                "Thresholds",
                "The overlap at which one species is absent on average falls as the pool grows.",
                "similarity/thresholds",
                partial(_interval, "overlap", "threshold, ρₛ"),
                logx=True,
            ),
            card(
                "Burn-in of the thresholds",
                "How much a full start raises ln ρₛ over an empty one. It should be zero.",
                "similarity/thresholds",
                partial(_interval, "start_effect", "effect of the start"),
                logx=True,
            ),
        ),
        section("Loss and recovery"),
        row(wait),
        row(
            card(
                "A loop of overlap",
                "The way back lags behind, unless each step is held for long.",
                "similarity/loops",
                partial(_loop, "overlap", OVERLAP[1]),
                [wait],
            ),
            card(
                "A loop of capacity",
                "Restoring the habitat does not at once restore the species.",
                "similarity/loops",
                partial(_loop, "capacity", "capacity, K"),
                [wait],
            ),
            card(
                "One rise and fall of the overlap",
                "Species go as the overlap rises. The last return some time after it has fallen.",
                "similarity/ramp",
                _ramp,
            ),
        ),
    )


def _richness(richness: pd.DataFrame, pool: float, overlap: float) -> hv.Overlay:
    runs = richness[richness.species == pool]
    full = means(runs[~runs.started_empty], OVERLAP, "richness", "started full", BLUE)
    return (
        full
        * means(runs[runs.started_empty], OVERLAP, "richness", "started empty", RED)
        * marker(overlap)
    )


def _abundances(abundances: pd.DataFrame, pool: float, overlap: float) -> hv.Overlay:
    rows = abundances[(abundances.species == pool) & (abundances.overlap == overlap)][1:]
    return hv.Overlay([line(rows, "individuals", ("share", "share of species"), "P(n)", BLUE)])


def _interval(column: str, label: str, thresholds: pd.DataFrame) -> hv.Overlay:
    value, y = thresholds[column], (column, label)
    errors = value - thresholds[f"{column}_low"], thresholds[f"{column}_high"] - value
    bars = hv.ErrorBars((thresholds.species, value, *errors), [POOL], [y, "below", "above"])
    points = hv.Scatter(thresholds, [POOL], [y], label="with 95% interval")
    return bars.opts(color=GREEN) * points.opts(color=GREEN, size=7, **HOVER)


def _loop(varied: str, label: str, loops: pd.DataFrame, wait: float) -> hv.Overlay:
    runs, x = loops[(loops.varied == varied) & (loops.wait == wait)], ("value", label)
    out = means(runs[~runs.returning], x, COEXISTENCE, "way out", BLUE)
    return out * means(runs[runs.returning], x, COEXISTENCE, "way back", RED)


def _ramp(ramp: pd.DataFrame) -> hv.Overlay:
    mean = ramp.groupby("time")[["coexistence", "overlap"]].mean().reset_index()
    coexistence = line(
        mean, "time", ("coexistence", "coexistence and overlap"), "coexistence", BLUE
    )
    return coexistence * line(mean, "time", "overlap", "overlap", BLACK, line_dash="dashed")
