"""The page of the `synthesis` study."""

from dataclasses import replace
from statistics import median_low

import pandas as pd

from dashboards.parts.controls import Control, choice, slider
from dashboards.studies import results
from dashboards.studies.competition import OVERLAP
from dashboards.studies.views import View, card
from gause.charts.layers import Axes, Layer, dots, level, line, means
from paper.noise.measures import extinction_curve
from paper.palette import BLACK, BLUE, COLOURS, GREY, RED
from paper.synthesis.measures import (
    CLASSES,
    KINDS,
    LITTLE,
    MUCH,
    divided,
    latest,
    loss_thresholds,
    occupancies,
    patch_volumes,
    together,
    whole,
    with_prediction,
)

_SHARE = (-0.03, 1.03)
_KEPT = "species, over those at the start"
_LEVELS = (1, 2, 3)


def _sliders(table: str, prefix: str = "", **labels: str) -> list[Control]:
    """One for each column, which starts at its middle value."""
    rows = results.table(f"synthesis/{table}")
    return [
        slider(prefix + name, label, rows[name].unique(), median_low(rows[name].unique()))
        for name, label in labels.items()
    ]


def _at(table: str, **values: object) -> pd.DataFrame:
    rows = results.table(f"synthesis/{table}")
    return rows[(rows[list(values)] == pd.Series(values)).all(axis=1)]


def _space() -> View:
    controls = _sliders("patches", correlation="Correlation Γ", total="Habitat", horizon="Horizon")
    rates = sorted(results.table("synthesis/patches").migration.unique())
    ticks = {"xticks": [(place, f"{rate:g}") for place, rate in enumerate(rates)]}
    cards = [replace(each, axes=each.axes._replace(options=ticks)) for each in (_region, _losers)]
    return View(
        "Drift in space",
        [each.following(*controls) for each in cards],
        "A habitat of fixed size is cut into patches. Raise Γ, and isolation begins to pay.",
        _of_space,
    )


def _refuges() -> View:
    controls = _sliders("hump", "refuge_", volume="Volume of the refuge", horizon="Horizon")
    return View(
        "A refuge, with whole individuals",
        [_hump.following(*controls), _coexistence.following(controls[1])],
        readout=_of_refuges,
    )


def _webs() -> View:
    controls = _sliders("webs", "web_", resource="Resource R", horizon="Horizon")
    cards = [_erosion.following(*controls), _thresholds.following(controls[0])]
    return View("Assembly under drift", cards, readout=_of_webs)


def _theory() -> View:
    labels = {"correlation": "Correlation Γ", "variance": "Variance σ²", "volume": "Volume V"}
    controls = _sliders("losses", "chain_", **labels)
    cards = [_chain.following(*controls), _instability]
    return View("A theory of extinction by noise", cards, readout=_of_the_chain)


def _competitors() -> View:
    controls = [choice("kind", "Competitors", KINDS.values()), *_sliders("uneven", species="Pool")]
    return View("Uneven competitors", [_cascade.following(*controls)], readout=_of_competitors)


VIEWS = (_space, _refuges, _webs, _theory, _competitors)


def _along_migration(runs: pd.DataFrame, column: str) -> list[Layer]:
    layers = []
    for volume, colour in zip(patch_volumes(runs), (RED, BLUE), strict=True):
        own = divided(runs, volume)
        places = own.migration.rank(method="dense") - 1
        mean = own[column].groupby(places).mean()
        layers += [line(mean.index, mean, "", colour)]
        layers += means(places, own[column], f"patches of {volume:g}", colour)
    return [*layers, level(whole(runs)[column].mean(), BLACK, "dashed", "whole habitat")]


@card("The region", "synthesis/patches", Axes("migration", "share kept", y_range=_SHARE))
def _region(_: pd.DataFrame, correlation: float, total: float, horizon: float) -> list[Layer]:
    """A little migration can cost species. Only fast migration rescues the tiny patches."""
    runs = _at("patches", correlation=correlation, total=total, horizon=horizon)
    return [*_along_migration(runs, "kept"), level(runs.ode.mean(), label="without drift")]


@card("The ODE's losers", "synthesis/patches", Axes("migration", "share"))
def _losers(_: pd.DataFrame, correlation: float, total: float, horizon: float) -> list[Layer]:
    """The share of all species that the region keeps, although the ODE excludes them."""
    runs = _at("patches", correlation=correlation, total=total, horizon=horizon)
    return _along_migration(runs, "losers")


def _of_space(correlation: float, total: float, horizon: float) -> str:
    runs = _at("patches", correlation=correlation, total=total, horizon=horizon)
    _, volume = patch_volumes(runs)
    kept = divided(runs, volume).groupby("migration").kept.mean()
    return (
        f"At Γ = {correlation:g} and t = {horizon:g}, {total / volume:g} patches of {volume:g} "
        f"keep {kept[0]:.0%} of the species if isolated, {kept[LITTLE]:.0%} with a little "
        f"migration and {kept[MUCH]:.0%} with much. "
        f"The whole habitat keeps {whole(runs).kept.mean():.0%}."
    )


@card("The hump", "synthesis/hump", Axes("dispersal of species 2, b₂", "its density"))
def _hump(_: pd.DataFrame, volume: float, horizon: float) -> list[Layer]:
    """The weaker competitor does best in between, unless its source cannot be drained."""
    runs = _at("hump", volume=volume, horizon=horizon)
    refuge, mainland = runs[runs.movement == "singly"], runs[runs.movement != "singly"]
    return [
        *means(refuge.dispersal, refuge.second, "from a refuge", RED),
        *means(mainland.dispersal, mainland.second, "from a mainland", GREY),
    ]


@card(
    "Coexistence by batches",
    "synthesis/coexistence",
    Axes("volume", "share of runs with both", None, _SHARE, {"logx": True}),
)
def _coexistence(_: pd.DataFrame, horizon: float) -> list[Layer]:
    """Batches of migrants keep both species for longer than single ones, but not for good."""
    groups = _at("coexistence", horizon=horizon).groupby("movement")
    return [
        layer
        for (movement, runs), colour in zip(groups, (BLUE, RED), strict=True)
        for layer in means(runs.volume, together(runs).astype(float), str(movement), colour)
    ]


def _of_refuges(volume: float, horizon: float) -> str:
    runs = _at("hump", volume=volume, horizon=horizon, movement="singly")
    density = runs.groupby("dispersal").second.mean()
    return (
        f"With V = {volume:g}, at t = {horizon:g}, species 2 does best at b₂ = "
        f"{density.idxmax():g}, with a density of {density.max():.2f}."
    )


@card("With drift", "synthesis/webs", Axes("volume, V", _KEPT, y_range=_SHARE))
def _erosion(_: pd.DataFrame, resource: float, horizon: float) -> list[Layer]:
    """The lowest level loses most."""
    runs, layers = _at("webs", resource=resource, horizon=horizon, even=False), []
    for number, colour in zip(_LEVELS, COLOURS, strict=False):
        own = runs[runs.level == number]
        layers += means(own.volume, own.kept / own.species, f"level {number}", colour)
    return layers


@card("With a higher threshold", "synthesis/thresholds", Axes("threshold", _KEPT))
def _thresholds(thresholds: pd.DataFrame, resource: float) -> list[Layer]:
    """The highest level goes first."""
    species = occupancies(thresholds, resource, len(_LEVELS))
    shares = species / species.iloc[0]
    return [line(shares.index, shares[k], f"level {k}", COLOURS[k - 1]) for k in _LEVELS]


def _of_webs(resource: float, horizon: float) -> str:
    volume = results.table("synthesis/webs").volume.min()
    runs = _at("webs", resource=resource, horizon=horizon, even=False, volume=volume)
    levels = runs.groupby("level")[["kept", "species"]].mean().itertuples()
    kept = ", ".join(f"{each.kept:.1f} of {each.species:g}" for each in levels)
    return (
        f"At V = {volume:g} and t = {horizon:g} the levels keep, from the base up, {kept} species."
    )


def _point(correlation: float, variance: float, volume: float) -> dict[str, float]:
    horizon = results.table("synthesis/losses").horizon.max()
    return {"correlation": correlation, "variance": variance, "volume": volume, "horizon": horizon}


@card(
    "The one-species chain",
    "synthesis/chain",
    Axes("deterministic abundance", "probability of extinction", (-0.03, 1.2), _SHARE),
)
def _chain(_: pd.DataFrame, correlation: float, variance: float, volume: float) -> list[Layer]:
    """Nothing is fitted. It is about right in total, but too steep."""
    point = _point(correlation, variance, volume)
    runs = extinction_curve(_at("losses", **point), 0.1)
    plain, coupled = (_at("chain", feedback=each, **point) for each in (False, True))
    return [
        line(plain.abundance, plain.probability, "plain", GREY),
        line(coupled.abundance, coupled.probability, "with feedback", BLUE),
        dots(runs.abundance, runs.probability, "runs", RED),
    ]


def _of_the_chain(correlation: float, variance: float, volume: float) -> str:
    point = _point(correlation, variance, volume)
    totals = with_prediction(_at("losses", **point), _at("chain", **point), feedback=True).sum()
    return (
        f"Γ = {correlation:g}, σ² = {variance:g}, V = {volume:g}. "
        f"Of the species that the ODE keeps above {CLASSES[0]}, the runs lose "
        f"{totals.extinct / totals.runs:.1%}. "
        f"The chain predicts {totals.expected / totals.runs:.1%}."
    )


@card(
    "Past the instability",
    "synthesis/instability",
    Axes("σ² over its critical value", "gap to the ODE's share of survivors"),
)
def _instability(instability: pd.DataFrame) -> list[Layer]:
    """Beyond 1, noise goes on removing species, but ever fewer."""
    groups = latest(instability).groupby("volume")
    return [
        layer
        for (volume, runs), colour in zip(groups, COLOURS, strict=False)
        for layer in means(runs.complexity, runs.ode - runs.kept, f"V = {volume:g}", colour)
    ]


def _uneven(label: str, species: float) -> pd.DataFrame:
    kind = next(kind for kind, own in KINDS.items() if own == label)
    horizon = results.table("synthesis/uneven").horizon.max()
    return _at("uneven", kind=kind, species=species, horizon=horizon)


@card("The cascade", "synthesis/uneven", Axes(OVERLAP, "species absent"))
def _cascade(_: pd.DataFrame, label: str, species: float) -> list[Layer]:
    """Drift removes species long before the ODE does, however the overlaps are arranged."""
    runs = _uneven(label, species)
    smooth = runs.groupby("overlap").without_drift.mean()
    return [
        *means(runs.overlap, runs.absent, "with drift", BLUE),
        line(smooth.index, smooth, "ODE", BLACK, line_dash="dotted"),
    ]


def _of_competitors(label: str, species: float) -> str:
    overlap = loss_thresholds(_uneven(label, species), "absent").mean()
    return f"Among {species:g} species ({label}), losses begin at ρ = {overlap:.3f}."
