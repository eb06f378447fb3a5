"""How closely a rebuilt table, or a study's verdicts, agree with the stored ones."""

import json
from dataclasses import dataclass
from enum import StrEnum

import pandas as pd

from gause.provenance.rounding import TOLERANCE, Gap, largest_gap
from gause.provenance.sampling import Sampling, diverted_runs, significant_shift


class Level(StrEnum):
    """From the closest to the one that fails."""

    BYTES = "the same bytes"
    NUMBERS = "the same numbers"
    STATISTICAL = "statistically the same"
    DIFFERENT = "different"


@dataclass(frozen=True)
class Agreement:
    level: Level
    detail: str = ""

    @property
    def rank(self) -> int:
        return list(Level).index(self.level)

    def __str__(self) -> str:
        return f"{self.level} ({self.detail})" if self.detail else self.level


def compare(stored: pd.DataFrame, rebuilt: pd.DataFrame, sampling: Sampling | None) -> Agreement:
    """Compare two tables whose files differ. `sampling` says what in them is random, if any is."""
    if list(stored) != list(rebuilt):
        names = ", ".join(sorted(set(stored) ^ set(rebuilt))) or "their order"
        return Agreement(Level.DIFFERENT, f"the columns differ: {names}")
    if len(stored) == len(rebuilt):
        gap = largest_gap(stored, rebuilt)
        if gap.size <= TOLERANCE:
            return Agreement(Level.NUMBERS, f"to {gap.size:.1e}" if gap.size else "exactly")
        if sampling is None:
            return Agreement(Level.DIFFERENT, gap.text)
    elif sampling is None or not sampling.ragged:
        return Agreement(Level.DIFFERENT, f"{len(rebuilt):,} rows instead of {len(stored):,}")
    return _compare_runs(stored, rebuilt, sampling)


def _compare_runs(stored: pd.DataFrame, rebuilt: pd.DataFrame, sampling: Sampling) -> Agreement:
    if (gap := _gap_without_chance(stored, rebuilt, sampling)).size > TOLERANCE:
        return Agreement(Level.DIFFERENT, gap.text)
    if not sampling.ragged:  # the labels agree to rounding, and must group alike
        rebuilt = rebuilt.assign(**{name: stored[name] for name in sampling.labels})
    stored, rebuilt = (table[sampling.random_rows(table)] for table in (stored, rebuilt))
    if shift := significant_shift(stored, rebuilt, sampling):
        return Agreement(Level.DIFFERENT, shift.text)
    diverted, runs = diverted_runs(stored, rebuilt, sampling)
    kind = "runs" if "replicate" in sampling.runs else "sets of runs"
    return Agreement(Level.STATISTICAL, f"{max(diverted, 1):,} of {runs:,} {kind} went another way")


def _gap_without_chance(stored: pd.DataFrame, rebuilt: pd.DataFrame, sampling: Sampling) -> Gap:
    """The largest difference among the cells that no random run shapes."""
    if sampling.ragged:
        if not sampling.fixed:
            return Gap(0.0, "")
        first, second = (table.set_index(sampling.labels) for table in (stored, rebuilt))
        return largest_gap(*first[sampling.fixed].align(second[sampling.fixed], join="inner"))
    columns, rows = sampling.labels + sampling.fixed, ~sampling.random_rows(stored)
    return max(
        largest_gap(stored[columns], rebuilt[columns]), largest_gap(stored[rows], rebuilt[rows])
    )


def moved_verdicts(stored: bytes, rebuilt: bytes) -> list[str]:
    """The claims that have another verdict in the second JSON file than in the first."""
    try:
        before, after = (
            {name: claim["verdict"] for name, claim in json.loads(content).items()}
            for content in (stored, rebuilt)
        )
    except (AttributeError, KeyError, TypeError, ValueError):
        return ["the stored verdicts cannot be read"]
    return [
        f"{name}: {before.get(name, 'absent')}, now {after.get(name, 'absent')}"
        for name in before | after
        if before.get(name) != after.get(name)
    ]
