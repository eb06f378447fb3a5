"""Summaries of this study's tables that figures, claims and the dashboard share."""

import numpy as np
import pandas as pd

from gause.core.estimates import Estimate, mean
from paper.inputs import parameter

LITTLE, MUCH = 0.03, 3.0  # migration
CLASSES = [0.001, 0.15, 0.3, 0.45, 0.6, np.inf]  # of abundance. The first edge is survival
KINDS = {
    "even": "even",
    "uneven": "uneven",
    "indifferent": "with indifferent pairs",
    "mutualists": "with pairs of mutualists",
}
_POINT = ["volume", "correlation", "variance", "horizon"]


def latest(table: pd.DataFrame) -> pd.DataFrame:
    return table[table.horizon == table.horizon.max()]


def paired(rows: pd.DataFrame, column: str, by: str, first: object, second: object) -> Estimate:
    """The mean over the replicates of `column` where `by` is `first`, less where it is `second`."""
    wide = rows.pivot_table(column, "replicate", by)
    return mean((wide[first] - wide[second]).dropna())


def divided(patches: pd.DataFrame, volume: float, held: bool = False) -> pd.DataFrame:
    return patches[(patches.volume == volume) & (patches.held == held)]


def whole(patches: pd.DataFrame) -> pd.DataFrame:
    return patches[(patches.volume == patches.total) & ~patches.held]


def patch_volumes(patches: pd.DataFrame) -> tuple[float, float]:
    """The smaller and the larger."""
    volumes = patches.volume[patches.volume < patches.total]
    return volumes.min(), volumes.max()


def together(contests: pd.DataFrame) -> pd.Series:
    return (contests["first"] > 0) & (contests["second"] > 0)


def occupancies(thresholds: pd.DataFrame, resource: float, levels: int) -> pd.DataFrame:
    """The end states' mean species, as thresholds × the lowest `levels`."""
    own = thresholds[thresholds.resource == resource].pivot_table("species", "threshold", "level")
    return own.reindex(columns=range(1, levels + 1)).fillna(0)


def least_miss(runs: pd.DataFrame, thresholds: pd.DataFrame) -> Estimate:
    """By what share the best threshold misses the species that these runs keep, on its worst level.

    The limits are the same at the most and the least favourable ends of each level's interval.
    """
    kept = [mean(rows.kept) for _, rows in runs.groupby("level")]
    ends = np.array([[each.value, each.low, each.high] for each in kept]).T.clip(min=1e-9)
    predicted = occupancies(thresholds, runs.resource.iloc[0], len(kept)).to_numpy()
    centre, over, under = (predicted / end - 1 for end in ends)
    least, most = np.maximum(np.maximum(under, -over), 0), np.maximum(abs(over), abs(under))
    return Estimate(*(float(each.max(axis=1).min()) for each in (abs(centre), least, most)))


def as_losses(extinction: pd.DataFrame) -> pd.DataFrame:
    """The table of the noise study's Fig 8, with the columns of ours."""
    horizon = parameter(extinction, "noise.extinction")["until"]
    return extinction.assign(volume=parameter(extinction, "noise.volume"), horizon=horizon)


def with_prediction(losses: pd.DataFrame, chain: pd.DataFrame, feedback: bool) -> pd.DataFrame:
    """The ODE's survivors, with the number of runs in which the chain `expected` each to go."""
    curves, parts = chain[chain.feedback == feedback].groupby(_POINT), []
    survivors = losses[(losses.deterministic > CLASSES[0]) & (losses.runs > 0)]
    for point, rows in survivors.groupby(_POINT):
        curve = curves.get_group(point)
        chances = np.interp(rows.deterministic, curve.abundance, curve.probability)
        parts.append(rows.assign(expected=chances * rows.runs))
    return pd.concat(parts)


def excess(species: pd.DataFrame) -> Estimate:
    """The share lost in the runs, less the chain's. Each matrix is one sample."""
    matrices = species.groupby("replicate")[["extinct", "expected", "runs"]].sum()
    misses, count = matrices.extinct - matrices.expected, len(matrices)
    value = misses.sum() / matrices.runs.sum()
    if count < 2:
        return Estimate(value, -np.inf, np.inf)
    error = (misses - value * matrices.runs).sem() / matrices.runs.mean()
    return Estimate.around(value, error, count - 1)


def loss_thresholds(uneven: pd.DataFrame, column: str, loss: int = 1) -> pd.Series:
    """For each matrix, the overlap at which `column` first passes `loss` − ½; at most the last."""

    def crossing(rows: pd.DataFrame) -> float:
        highest = np.maximum.accumulate(rows[column].to_numpy(float))
        return float(np.interp(loss - 0.5, highest, rows.overlap))

    return pd.Series({name: crossing(rows) for name, rows in uneven.groupby("replicate")})


def steps(uneven: pd.DataFrame) -> pd.DataFrame:
    """Each matrix's threshold for each `loss` that leaves two species or more."""
    losses = range(1, uneven.species.iloc[0] - 1)
    found = {loss: loss_thresholds(uneven, "absent", loss) for loss in losses}
    return pd.DataFrame(found).melt(var_name="loss", value_name="overlap")
