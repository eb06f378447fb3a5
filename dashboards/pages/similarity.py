"""The page of the `similarity` study."""

from functools import partial

import pandas as pd

from dashboards.parts.controls import choice, slider
from dashboards.studies import results
from dashboards.studies.competition import OVERLAP, pair_view
from dashboards.studies.views import View, card
from gause.charts.layers import Axes, Layer, intervals, level, line, means, upright
from paper.palette import BLACK, BLUE, GREEN, RED
from paper.similarity.measures import PRINTED_EXPONENT, fitted_sizes, local_exponents

_COEXISTENCE = "coexistence, 1 − P(0)"
_POOL = "species in the pool, S"
_LOG_X = {"logx": True}
_SIMULATED_POOLS = _LOG_X | {"xticks": [10, 20, 50, 100, 200, 500]}
_RATES = {"Fig 2": "main", "Fig 3c": "small"}


def _many() -> View:
    richness = results.table("similarity/richness")
    pool = slider("pool", "Species in the pool", richness.species.unique(), 50)
    overlap = slider("crowding", "Overlap ρ", richness.overlap.unique(), 0.05)
    cards = [_richness.following(pool, overlap), _abundances.following(pool, overlap)]
    return View("Many species", cards, readout=_of_many)


def _thresholds() -> View:
    return View("The limit to similarity", [_limit, _burn_in])


def _crossover() -> View:
    rates = choice("rates", "With the rates of", _RATES)
    return View(
        "Beyond the paper: the exponents drift as the pool grows",
        [_large_pools.following(rates), _exponents.following(rates)],
        "A mean-field approximation reaches pools far larger than any simulation.",
        _of_large_pools,
    )


def _recovery() -> View:
    wait = slider("wait", "Time between steps, Δt", results.table("similarity/loops").wait.unique())
    cards = [_overlap_loop.following(wait), _capacity_loop.following(wait), _ramp]
    return View("Loss and recovery", cards, readout=_of_loops)


VIEWS = (partial(pair_view, "similarity"), _many, _thresholds, _crossover, _recovery)


def _of_many(pool: float, overlap: float) -> str:
    richness = results.table("similarity/richness")
    runs = richness[(richness.species == pool) & (richness.overlap == overlap)]
    return (
        f"At ρ = {overlap:g}, {runs.richness.mean():.1f} of the pool's {pool:g} species are "
        "present on average."
    )


def _from_the_fitted_sizes(crossover: pd.DataFrame, rates: str) -> pd.DataFrame:
    smallest = fitted_sizes(results.table("similarity/thresholds")).species.min()
    return crossover[(crossover.case == _RATES[rates]) & (crossover.species >= smallest)]


def _of_large_pools(rates: str) -> str:
    rows = _from_the_fitted_sizes(results.table("similarity/crossover"), rates)
    slopes = local_exponents(rows, "overlap").abs()
    return (
        f"With the rates of {rates}, the threshold's exponent goes from {slopes.iloc[0]:.2f} to "
        f"{slopes.iloc[-1]:.2f} as the pool grows. The paper prints {PRINTED_EXPONENT:g}."
    )


def _of_loops(wait: float) -> str:
    loops = results.table("similarity/loops")
    runs = loops[(loops.varied == "overlap") & (loops.wait == wait)]
    ways = runs.pivot_table("coexistence", "value", "returning")
    lag = (ways[False] - ways[True]).max()
    return (
        f"With Δt = {wait:g}, coexistence on the way back from a high overlap lags by up to "
        f"{lag:.2f}."
    )


@card("Richness", "similarity/richness", Axes(OVERLAP, "richness", options=_LOG_X))
def _richness(richness: pd.DataFrame, pool: float, overlap: float) -> list[Layer]:
    """It falls beyond a small overlap. Runs from full and empty starts agree, so the burn-in is
    long enough.
    """
    runs = richness[richness.species == pool]
    full, empty = runs[~runs.started_empty], runs[runs.started_empty]
    return [
        *means(full.overlap, full.richness, "started full", BLUE, size=12),
        *means(empty.overlap, empty.richness, "started empty", RED),
        upright(overlap),
    ]


@card("Abundance distribution", "similarity/abundances", Axes("individuals", "share of species"))
def _abundances(abundances: pd.DataFrame, pool: float, overlap: float) -> list[Layer]:
    """Among the species present, the peak slides towards zero as the overlap grows."""
    rows = abundances[(abundances.species == pool) & (abundances.overlap == overlap)][1:]
    return [line(rows.individuals, rows.share, "P(n)", BLUE)]


@card("Thresholds", "similarity/thresholds", Axes(_POOL, "threshold, ρₛ", options=_SIMULATED_POOLS))
def _limit(thresholds: pd.DataFrame) -> list[Layer]:
    """The overlap at which one species is absent on average falls as the pool grows."""
    return _interval("overlap", thresholds)


@card(
    "Burn-in of the thresholds",
    "similarity/thresholds",
    Axes(_POOL, "effect of the start", options=_SIMULATED_POOLS),
)
def _burn_in(thresholds: pd.DataFrame) -> list[Layer]:
    """How much a full start raises ln ρₛ over an empty one. It should be zero."""
    return [level(0), *_interval("start_effect", thresholds)]


def _interval(column: str, thresholds: pd.DataFrame) -> list[Layer]:
    value, low, high = (thresholds[column + end] for end in ("", "_low", "_high"))
    return intervals(thresholds.species, value, low, high, "simulated, with 95% interval", GREEN)


@card(
    "The threshold in large pools",
    "similarity/crossover",
    Axes(_POOL, "threshold, ρₛ", options={"logx": True, "logy": True}),
)
def _large_pools(crossover: pd.DataFrame, rates: str) -> list[Layer]:
    """On logarithmic axes it is not straight, so no one exponent describes it. The simulations have
    the rates of Fig 2.
    """
    rows = crossover[crossover.case == _RATES[rates]]
    simulated = results.table("similarity/thresholds")
    first = fitted_sizes(simulated).iloc[0]
    pools = pd.Series([first.species, crossover.species.max()])
    printed = first.overlap * (pools / first.species) ** -PRINTED_EXPONENT
    return [
        line(rows.species, rows.overlap, "mean field", BLUE),
        line(pools, printed, "printed exponent", BLACK, line_dash="dotted"),
        *_interval("overlap", simulated),
    ]


@card(
    "Local exponents", "similarity/crossover", Axes(_POOL, "size of the exponent", options=_LOG_X)
)
def _exponents(crossover: pd.DataFrame, rates: str) -> list[Layer]:
    """Those of the threshold and of the mean abundance approach each other from opposite sides."""
    rows = _from_the_fitted_sizes(crossover, rates)
    layers = []
    for column, label, colour in [
        ("overlap", "threshold", GREEN),
        ("mean", "mean abundance", BLUE),
        ("sd", "its standard deviation", RED),
    ]:
        slopes = local_exponents(rows, column).abs()
        layers.append(line(slopes.index, slopes, label, colour))
    return [*layers, level(PRINTED_EXPONENT, BLACK, label="printed")]


@card("A loop of overlap", "similarity/loops", Axes(OVERLAP, _COEXISTENCE))
def _overlap_loop(loops: pd.DataFrame, wait: float) -> list[Layer]:
    """The way back lags behind, unless each step is held for long."""
    return _loop("overlap", loops, wait)


@card("A loop of capacity", "similarity/loops", Axes("capacity, K", _COEXISTENCE))
def _capacity_loop(loops: pd.DataFrame, wait: float) -> list[Layer]:
    """Restoring the habitat does not at once restore the species."""
    return _loop("capacity", loops, wait)


def _loop(varied: str, loops: pd.DataFrame, wait: float) -> list[Layer]:
    runs = loops[(loops.varied == varied) & (loops.wait == wait)]
    out, back = runs[~runs.returning], runs[runs.returning]
    return [
        *means(out.value, out.coexistence, "way out", BLUE),
        *means(back.value, back.coexistence, "way back", RED),
    ]


@card(
    "One rise and fall of the overlap", "similarity/ramp", Axes("time", "coexistence and overlap")
)
def _ramp(ramp: pd.DataFrame) -> list[Layer]:
    """Species go as the overlap rises. The last return some time after it has fallen."""
    mean = ramp.groupby("time")[["coexistence", "overlap"]].mean()
    return [
        line(mean.index, mean.coexistence, "coexistence", BLUE),
        line(mean.index, mean.overlap, "overlap", BLACK, line_dash="dashed"),
    ]
