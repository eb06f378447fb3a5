"""Hypotheses on drift in space (Figs 1 and 2)."""

from collections.abc import Iterator

import pandas as pd

from gause.core.estimates import mean, share
from gause.study.claims import Check, Claim, between, negative, positive
from paper.synthesis.hypotheses import at_each, hypothesis, settings, values
from paper.synthesis.measures import LITTLE, MUCH, divided, paired, patch_volumes, together
from paper.wording import extent, percent, span

_SETTING = ["correlation", "total", "horizon"]
_NOT_OPPOSED = "correlation >= 0"
_PEAK = 4.5  # the dispersal paper's


def on_patches(patches: pd.DataFrame) -> Iterator[Claim]:
    tiny, small = patch_volumes(patches)
    for name, rows in [("species", patches), ("unless-antagonistic", patches.query(_NOT_OPPOSED))]:
        yield _little_migration(name, divided(rows, small)).with_control(
            "the other species held at their means",
            _little_migration(name, divided(rows, small, True)),
        )
    yield _rescue(divided(patches, tiny)).with_control(
        f"patches of volume {small:g}", _rescue(divided(patches, small))
    )
    isolated = patches[(patches.migration == 0) & (patches.volume != tiny)]
    yield _isolation(isolated[~isolated.held], small).with_control(
        "the other species held at their means", _isolation(isolated[isolated.held], small)
    )


def on_refuges(hump: pd.DataFrame, coexistence: pd.DataFrame) -> Iterator[Claim]:
    yield _hump(hump.query("movement == 'singly'")).with_control(
        "a mainland that is never drained", _hump(hump.query("movement == 'from a mainland'"))
    )
    yield _coexistence(coexistence.query("movement == 'in batches'")).with_control(
        "the same flow of single migrants", _coexistence(coexistence.query("movement == 'singly'"))
    )


def _little_migration(name: str, runs: pd.DataFrame) -> Claim:
    scope = "every Γ" if runs.correlation.min() < 0 else "every Γ ≥ 0"
    checks = at_each(
        runs,
        _SETTING,
        lambda label, rows: negative(label, paired(rows, "kept", "migration", LITTLE, 0)),
    )
    return hypothesis(
        f"little-migration-costs-{name}",
        "Fig 1",
        "Among interacting species in small patches, a little migration leaves the region fewer "
        f"species than none, at {scope}.",
        f"On the same matrices, the share kept at a migration of {LITTLE} is below that at 0, for "
        f"{scope}, size and horizon.",
        checks,
        f"It costs {extent([-each for each in values(checks)], percent)} of the pool.",
    )


def _rescue(runs: pd.DataFrame) -> Claim:
    checks = at_each(
        runs,
        _SETTING,
        lambda label, rows: positive(label, paired(rows, "kept", "migration", MUCH, 0)),
    )
    return hypothesis(
        "migration-rescues-tiny-patches",
        "Fig 1",
        "Where patches are too small to last alone, fast migration rescues species, at any Γ.",
        f"The share kept at a migration of {MUCH:g} is above that at 0, for every Γ, size and "
        "horizon.",
        checks,
        f"The region keeps {extent(values(checks), percent)} of the pool more.",
    )


def _isolation(runs: pd.DataFrame, volume: float) -> Claim:
    def check(label: str, rows: pd.DataFrame) -> Check:
        sign = positive if rows.correlation.iloc[0] > 0 else negative
        return sign(label, paired(rows, "kept", "volume", volume, rows.total.iloc[0]))

    checks = at_each(runs[runs.correlation != 0], _SETTING, check)
    gains, losses = (values([x for x in checks if (x.high > 0) == up]) for up in (True, False))
    return hypothesis(
        "correlation-decides-division",
        "Fig 1",
        "Isolated patches keep more species than the whole habitat if interactions are alike in "
        "both directions, and fewer among predators and prey.",
        "The share kept in isolated patches, less that in the whole, has the sign of Γ, for every "
        "size and horizon.",
        checks,
        f"That difference is {span(gains)} at positive Γ, and {span(losses)} at Γ = −1.",
    )


def _hump(runs: pd.DataFrame) -> Claim:
    checks, peaks = [], []
    for label, rows in settings(runs, ["volume", "horizon"]):
        density = {rate: mean(own.second) for rate, own in rows.groupby("dispersal")}
        peaks.append(density[_PEAK].value)
        for end in (min(density), max(density)):
            checks.append(positive(f"{label}, over b₂ = {end:g}", density[_PEAK] - density[end]))
    return hypothesis(
        "hump-survives",
        "Fig 2a",
        "With whole individuals, a weaker competitor still does best at intermediate dispersal, "
        "since more drains its refuge.",
        f"Its density in the contested patch at b₂ = {_PEAK} is above that at each end of the "
        "sweep, for every size and horizon.",
        checks,
        f"Its density there is {span(peaks)}, which is {span(values(checks))} above the ends.",
    )


def _coexistence(runs: pd.DataFrame) -> Claim:
    checks = at_each(
        runs,
        ["volume", "horizon"],
        lambda label, rows: between(label, share(together(rows).sum(), len(rows)), 0.5, 1),
    )
    return hypothesis(
        "coexistence-survives",
        "Fig 2b",
        "The coexistence that batches of migrants bring about survives whole individuals.",
        "Both species are in the contested patch in most runs, for every size and horizon.",
        checks,
        f"Both are there in {extent(values(checks), percent)} of the runs.",
    )
