"""The numbers that this study's text and captions quote."""

import pandas as pd

from gause.core.estimates import mean, share
from paper.findings import findings
from paper.synthesis.measures import (
    CLASSES,
    LITTLE,
    as_losses,
    divided,
    excess,
    latest,
    loss_thresholds,
    paired,
    patch_volumes,
    together,
    whole,
    with_prediction,
)
from paper.wording import number, percent, some_of


@findings("patches", "coexistence", "chain", "noise/extinction", "uneven", "instability")
def measure(
    patches: pd.DataFrame,
    coexistence: pd.DataFrame,
    chain: pd.DataFrame,
    extinction: pd.DataFrame,
    uneven: pd.DataFrame,
    instability: pd.DataFrame,
) -> dict[str, str]:
    diverged = {"patches": latest(patches), "instability": latest(instability)}
    return {
        **{f"{k} diverged": some_of(x.kept.isna().sum(), len(x)) for k, x in diverged.items()},
        **_of_patches(latest(patches[patches.total == patches.total.max()])),
        **_of_coexistence(latest(coexistence)),
        **_of_the_chain(chain, as_losses(extinction)),
        **_of_competitors(latest(uneven[uneven.species == uneven.species.max()])),
    }


def _of_patches(runs: pd.DataFrame) -> dict[str, str]:
    _, volume = patch_volumes(runs)
    unrelated = divided(runs[runs.correlation == 0], volume)
    kept = unrelated.groupby("migration").kept.mean()
    alike = runs[runs.correlation == runs.correlation.max()]
    losers = {
        rate: mean(x.losers.dropna()) for rate, x in divided(alike, volume).groupby("migration")
    }
    return {
        "main": "In a habitat cut into small patches, a little migration can keep fewer species "
        f"than none: {percent(kept[LITTLE])} of a community with unrelated interactions, against "
        f"{percent(kept[0])}.",
        "cost": percent(paired(unrelated, "kept", "migration", 0, LITTLE)),
        "losers isolated": percent(losers[0]),
        "losers linked": percent(losers[LITTLE].value),
        "losers whole": percent(whole(alike).losers.mean()),
    }


def _of_coexistence(runs: pd.DataFrame) -> dict[str, str]:
    large, small = (runs[runs.volume == size] for size in (runs.volume.max(), runs.volume.min()))
    groups = dict(list(large.groupby("movement")))
    groups["in a small habitat"] = small[small.movement == "in batches"]
    return {f"both, {k}": percent(share(together(x).sum(), len(x))) for k, x in groups.items()}


def _of_the_chain(chain: pd.DataFrame, losses: pd.DataFrame) -> dict[str, str]:
    found = {}
    for name, feedback in [("plain", False), ("feedback", True)]:
        species = with_prediction(losses, chain, feedback)
        antagonists = species[species.correlation == species.correlation.min()]
        found[f"{name} excess"] = number(excess(antagonists) * -1, 2)
    varied = species[species.variance == species.variance.max()]
    rare, common = (varied[varied.deterministic.between(*CLASSES[k : k + 2])] for k in (1, 3))
    return found | {
        "rare class": f"{CLASSES[1]} to {CLASSES[2]}",
        "rare excess": number(excess(rare) * -1, 2),
        "common class": f"{CLASSES[3]} to {CLASSES[4]}",
        "common excess": number(excess(common), 2),
    }


def _of_competitors(runs: pd.DataFrame) -> dict[str, str]:
    uneven = runs[runs.kind == "uneven"]
    return {
        "first threshold": number(mean(loss_thresholds(uneven, "absent")), 2),
        "first threshold without drift": number(mean(loss_thresholds(uneven, "without_drift")), 2),
    }
