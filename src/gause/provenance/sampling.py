"""Two-sample tests of whether two tables of random runs come from the same model.

If only rounding parts them, neither version is special, so each run's difference is as likely to
be positive as negative. Then a sum of signed weights exceeds t times its root mean square with a
chance below 2 exp(−t²/2), whatever the runs' distribution (Hoeffding 1963). The weights are ranks,
so that no wild run drowns the rest.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError

from gause.core.errors import InputError
from gause.core.estimates import Z
from gause.provenance.parameters import from_yaml
from gause.provenance.rounding import TOLERANCE, column_gaps
from gause.study.recipe import table_path

FILE = "pipelines/sampling.yaml"
FALSE_ALARM = 1e-3  # the most chance that a sound table is called different
_MOST_LEVELS = 100


class Sampling(BaseModel):
    """How a table's rows come about. Columns that are not named here are random.

    Attributes:
        runs: Columns that together name an independent run, or a pool of runs.
        within: Columns that name the rows of one run.
        fixed: Further columns that no random run shapes.
        errors: For an estimate, the column of its standard error or the two of its 95% interval.
        where: Only rows with these values are random.
        ragged: Whether the runs decide which rows there are.
    """

    model_config = ConfigDict(extra="forbid", frozen=True)

    runs: list[str]
    within: list[str] = []
    fixed: list[str] = []
    errors: dict[str, list[str]] = {}
    where: dict[str, str] = {}
    ragged: bool = False

    @property
    def labels(self) -> list[str]:
        return self.runs + self.within

    def random_columns(self, table: pd.DataFrame) -> list[str]:
        return [name for name in table if name not in self.labels + self.fixed]

    def random_rows(self, table: pd.DataFrame) -> np.ndarray:
        return table[list(self.where)].eq(pd.Series(self.where)).all(axis=1).to_numpy()


def samplings(content: bytes | None) -> dict[str, Sampling]:
    """The content of `FILE`, by each table's path."""
    try:
        found = TypeAdapter(dict[str, Sampling]).validate_python(from_yaml(content or "{}", FILE))
    except ValidationError as error:
        raise InputError(f"{FILE}: {error}") from None
    return {table_path(name): sampling for name, sampling in found.items()}


class Shift(NamedTuple):
    """One comparison: its size in standard errors, and in words."""

    score: float
    text: str


def significant_shift(
    stored: pd.DataFrame, rebuilt: pd.DataFrame, sampling: Sampling
) -> Shift | None:
    """The clearest difference that chance does not explain, allowing for how many were sought."""
    shifts = [*_shifts_of_runs(stored, rebuilt, sampling)]
    comparisons = len(shifts) + len(stored) * len(sampling.errors)
    shifts += _shifts_of_estimates(stored, rebuilt, sampling)
    clearest = max(shifts, default=None)
    limit = np.sqrt(2 * np.log(2 * max(comparisons, 1) / FALSE_ALARM))
    return clearest if clearest and clearest.score > limit else None


def diverted_runs(
    stored: pd.DataFrame, rebuilt: pd.DataFrame, sampling: Sampling
) -> tuple[int, int]:
    """How many runs differ by more than rounding, and of how many."""
    first, second = _totals(stored, rebuilt, sampling, sampling.runs)
    moved = np.any([column_gaps(first[name], second[name]) > TOLERANCE for name in first], axis=0)
    return int(moved.sum()), len(moved)


def _shifts_of_runs(
    stored: pd.DataFrame, rebuilt: pd.DataFrame, sampling: Sampling
) -> Iterator[Shift]:
    """In the whole table, and at each value of each label, since shifts may cancel."""
    labels = [name for name in sampling.labels if name != "replicate"]
    for label in [None, *(name for name in labels if stored[name].nunique() <= _MOST_LEVELS)]:
        keys = list(dict.fromkeys(filter(None, [*sampling.runs, label])))
        first, second = _totals(stored, rebuilt, sampling, keys)
        parts = first.groupby(level=label).indices if label else {None: np.arange(len(first))}
        for name in first:
            before, after = first[name].to_numpy(), second[name].to_numpy()
            moved = column_gaps(first[name], second[name]) > TOLERANCE
            for level, rows in parts.items():
                if len(changes := (after - before)[rows[moved[rows]]]):
                    place = f" at {label} = {level}" if label else ""
                    yield _shift(f"column {name}{place}", changes, np.abs(before[rows]).sum())


def _shift(subject: str, changes: np.ndarray, total: float) -> Shift:
    ranks = pd.Series(np.abs(changes)).rank().to_numpy()
    score = abs(ranks @ np.sign(changes)) / np.linalg.norm(ranks)
    amount = f"{changes.sum() / total:+.2%}" if total else f"{changes.mean():+.3g}"
    return Shift(float(score), f"{subject} has moved by {amount}, or {score:.1f} standard errors")


def _totals(
    stored: pd.DataFrame, rebuilt: pd.DataFrame, sampling: Sampling, keys: list[str]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """For each value of `keys`, each random column's sum and its number of finite values."""

    def totals(table: pd.DataFrame) -> pd.DataFrame:
        values = table[sampling.random_columns(table)].astype(float)
        finite = np.isfinite(values)
        both = values.where(finite, 0).join(finite.add_suffix(" (its number of values)"))
        return both.groupby([table[key] for key in keys]).sum()

    return totals(stored).align(totals(rebuilt), fill_value=0)


def _shifts_of_estimates(
    stored: pd.DataFrame, rebuilt: pd.DataFrame, sampling: Sampling
) -> Iterator[Shift]:
    def error(table: pd.DataFrame, columns: list[str]) -> np.ndarray:
        values = table[columns].to_numpy()
        return values[:, 0] if len(columns) == 1 else (values[:, 1] - values[:, 0]) / (2 * Z)

    for name, columns in sampling.errors.items():
        before, after = stored[name].to_numpy(), rebuilt[name].to_numpy()
        moved = np.flatnonzero(column_gaps(stored[name], rebuilt[name]) > TOLERANCE)
        spread = np.hypot(error(stored, columns), error(rebuilt, columns))
        with np.errstate(divide="ignore"):
            scores = np.nan_to_num(np.abs(after - before)[moved] / spread[moved], posinf=np.inf)
        if len(moved):
            row, score = moved[scores.argmax()], float(scores.max())
            values = f"{after[row]:.4g} instead of {before[row]:.4g}"
            yield Shift(score, f"column {name} has {values}, {score:.1f} standard errors apart")
