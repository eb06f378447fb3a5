"""The page of the `similarity` study."""

from functools import partial
from typing import Any

import pandas as pd

from dashboards.parts.controls import choice, slider
from dashboards.studies import results
from dashboards.studies.competition import OVERLAP, pair_view
from dashboards.studies.study import study_page
from dashboards.studies.views import Card, View
from gause.charts.layers import Axes, Layer, intervals, level, line, means, upright
from paper.palette import BLACK, BLUE, GREEN, RED
from paper.similarity.measures import PRINTED_EXPONENT, fitted_sizes, local_exponents

_COEXISTENCE = "coexistence, 1 − P(0)"
_POOL = "species in the pool, S"
_LOG_X = {"logx": True}
_SIMULATED_POOLS = _LOG_X | {"xticks": [10, 20, 50, 100, 200, 500]}
_RATES = {"Fig 2": "main", "Fig 3c": "small"}


def page() -> list[Any]:
    return study_page("similarity", *VIEWS)


def _many() -> View:
    richness = results.table("similarity/richness")
    pool = slider("pool", "Species in the pool", richness.species.unique(), 50)
    overlap = slider("crowding", "Overlap ρ", richness.overlap.unique(), 0.05)
    return View(
        "Many species",
        "",
        [
            Card(
                "Richness",
                "It falls beyond a small overlap. Runs from full and empty starts agree, so the "
                "burn-in is long enough.",
                "similarity/richness",
                Axes(OVERLAP, "richness", options=_LOG_X),
                _richness,
                [pool, overlap],
            ),
            Card(
                "Abundance distribution",
                "Among the species present, the peak slides towards zero as the overlap grows.",
                "similarity/abundances",
                Axes("individuals", "share of species"),
                _abundances,
                [pool, overlap],
            ),
        ],
    )


def _thresholds() -> View:
    return View(
        "The limit to similarity",
        "",
        [
            Card(
                "Thresholds",
                "The overlap at which one species is absent on average falls as the pool grows.",
                "similarity/thresholds",
                Axes(_POOL, "threshold, ρₛ", options=_SIMULATED_POOLS),
                partial(_interval, "overlap"),
            ),
            Card(
                "Burn-in of the thresholds",
                "How much a full start raises ln ρₛ over an empty one. It should be zero.",
                "similarity/thresholds",
                Axes(_POOL, "effect of the start", options=_SIMULATED_POOLS),
                lambda table: [level(0), *_interval("start_effect", table)],
            ),
        ],
    )


def _crossover() -> View:
    rates = choice("rates", "With the rates of", _RATES)
    return View(
        "Beyond the paper: the exponents drift as the pool grows",
        "A mean-field approximation reaches pools far larger than any simulation.",
        [
            Card(
                "The threshold in large pools",
                "On logarithmic axes it is not straight, so no one exponent describes it. The "
                "simulations have the rates of Fig 2.",
                "similarity/crossover",
                Axes(_POOL, "threshold, ρₛ", options={"logx": True, "logy": True}),
                _large_pools,
                [rates],
            ),
            Card(
                "Local exponents",
                "Those of the threshold and of the mean abundance approach each other from "
                "opposite sides.",
                "similarity/crossover",
                Axes(_POOL, "size of the exponent", options=_LOG_X),
                _exponents,
                [rates],
            ),
        ],
    )


def _recovery() -> View:
    wait = slider("wait", "Time between steps, Δt", results.table("similarity/loops").wait.unique())
    return View(
        "Loss and recovery",
        "",
        [
            Card(
                "A loop of overlap",
                "The way back lags behind, unless each step is held for long.",
                "similarity/loops",
                Axes(OVERLAP, _COEXISTENCE),
                partial(_loop, "overlap"),
                [wait],
            ),
            Card(
                "A loop of capacity",
                "Restoring the habitat does not at once restore the species.",
                "similarity/loops",
                Axes("capacity, K", _COEXISTENCE),
                partial(_loop, "capacity"),
                [wait],
            ),
            Card(
                "One rise and fall of the overlap",
                "Species go as the overlap rises. The last return some time after it has fallen.",
                "similarity/ramp",
                Axes("time", "coexistence and overlap"),
                _ramp,
            ),
        ],
    )


VIEWS = (partial(pair_view, "similarity"), _many, _thresholds, _crossover, _recovery)


def _richness(richness: pd.DataFrame, pool: float, overlap: float) -> list[Layer]:
    runs = richness[richness.species == pool]
    full, empty = runs[~runs.started_empty], runs[runs.started_empty]
    return [
        *means(full.overlap, full.richness, "started full", BLUE, size=12),
        *means(empty.overlap, empty.richness, "started empty", RED),
        upright(overlap),
    ]


def _abundances(abundances: pd.DataFrame, pool: float, overlap: float) -> list[Layer]:
    rows = abundances[(abundances.species == pool) & (abundances.overlap == overlap)][1:]
    return [line(rows.individuals, rows.share, "P(n)", BLUE)]


def _interval(column: str, thresholds: pd.DataFrame) -> list[Layer]:
    value, low, high = (thresholds[column + end] for end in ("", "_low", "_high"))
    return intervals(thresholds.species, value, low, high, "simulated, with 95% interval", GREEN)


def _large_pools(crossover: pd.DataFrame, rates: str) -> list[Layer]:
    rows, simulated = (
        crossover[crossover.case == _RATES[rates]],
        results.table("similarity/thresholds"),
    )
    first = fitted_sizes(simulated).iloc[0]
    pools = pd.Series([first.species, crossover.species.max()])
    printed = first.overlap * (pools / first.species) ** -PRINTED_EXPONENT
    return [
        line(rows.species, rows.overlap, "mean field", BLUE),
        line(pools, printed, "printed exponent", BLACK, line_dash="dotted"),
        *_interval("overlap", simulated),
    ]


def _exponents(crossover: pd.DataFrame, rates: str) -> list[Layer]:
    smallest = fitted_sizes(results.table("similarity/thresholds")).species.min()
    rows = crossover[(crossover.case == _RATES[rates]) & (crossover.species >= smallest)]
    layers = []
    for column, label, colour in [
        ("overlap", "threshold", GREEN),
        ("mean", "mean abundance", BLUE),
        ("sd", "its standard deviation", RED),
    ]:
        slopes = local_exponents(rows, column).abs()
        layers.append(line(slopes.index, slopes, label, colour))
    return [*layers, level(PRINTED_EXPONENT, BLACK, label="printed")]


def _loop(varied: str, loops: pd.DataFrame, wait: float) -> list[Layer]:
    runs = loops[(loops.varied == varied) & (loops.wait == wait)]
    out, back = runs[~runs.returning], runs[runs.returning]
    return [
        *means(out.value, out.coexistence, "way out", BLUE),
        *means(back.value, back.coexistence, "way back", RED),
    ]


def _ramp(ramp: pd.DataFrame) -> list[Layer]:
    mean = ramp.groupby("time")[["coexistence", "overlap"]].mean()
    return [
        line(mean.index, mean.coexistence, "coexistence", BLUE),
        line(mean.index, mean.overlap, "overlap", BLACK, line_dash="dashed"),
    ]
