"""Hypotheses on food webs under drift (Fig 3)."""

from collections.abc import Iterator

import pandas as pd

from gause.core.estimates import mean
from gause.study.claims import Check, Claim, between, positive
from paper.synthesis.hypotheses import at_each, hypothesis, values
from paper.synthesis.measures import least_miss
from paper.wording import extent, percent, some_of

_SETTING = ["resource", "volume", "horizon"]
_ALIKE = 0.2  # the share by which a level's species may differ


def on_webs(webs: pd.DataFrame, thresholds: pd.DataFrame) -> Iterator[Claim]:
    yield _base_erodes(webs[~webs.even]).with_control(
        "the same turnover on every level", _base_erodes(webs[webs.even])
    )
    yield _threshold_mimics(webs[~webs.even], thresholds).with_control(
        "no threshold but the paper's",
        _threshold_mimics(webs[~webs.even], thresholds[thresholds.threshold == 1]),
    )


def _base_erodes(runs: pd.DataFrame) -> Claim:
    def check(label: str, rows: pd.DataFrame) -> Check:
        kept = rows.assign(share=rows.kept / rows.species).pivot_table(
            "share", "replicate", "level"
        )
        return positive(label, mean(kept.iloc[:, -1] - kept[1]))

    checks, last = at_each(runs, _SETTING, check), runs[runs.horizon == runs.horizon.max()]
    firsts = last.loc[last.groupby(["resource", "volume", "replicate"])["first"].idxmin()]
    firsts = firsts[firsts["first"] <= firsts.horizon]
    return hypothesis(
        "drift-erodes-the-base",
        "Fig 3",
        "Drift takes more of a food web's base than of its top, because the base turns over "
        "faster.",
        "The top level keeps a greater share of its species than the lowest, for every resource, "
        "size and horizon.",
        checks,
        f"The top's share is the greater by {extent(values(checks), percent)}. The first species "
        f"to go is of the base in {some_of((firsts.level == 1).sum(), len(firsts))} runs that "
        "lose any.",
    )


def _threshold_mimics(runs: pd.DataFrame, thresholds: pd.DataFrame) -> Claim:
    def check(label: str, rows: pd.DataFrame) -> Check:
        return between(label, least_miss(rows, thresholds), 0, _ALIKE)

    levels = runs.groupby("resource")["level"].transform("max")
    short, tall = (at_each(runs[own], _SETTING, check) for own in (levels < 3, levels >= 3))
    return hypothesis(
        "threshold-mimics-drift",
        "Fig 3",
        "Some threshold n_c assembles the community that drift leaves.",
        f"For every resource, size and horizon, the end state of some threshold has the runs' mean "
        f"species on each level, to within {percent(_ALIKE)}.",
        [*short, *tall],
        f"The best threshold misses its worst level by {extent(values(tall), percent)} in webs of "
        f"three levels, and by {extent(values(short), percent)} in those of two.",
    )
