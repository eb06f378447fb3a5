"""The numbers that the text quotes."""

import pandas as pd

from paper.cascade.measures import curves, switch
from paper.cascade.sequences import runs_of, stretch
from paper.findings import findings
from paper.wording import listed, number, percent, some_of, span


@findings("quartet", "trio", "turning", "critical", "fluctuations")
def measure(
    quartet: pd.DataFrame,
    trio: pd.DataFrame,
    turning: pd.DataFrame,
    critical: pd.DataFrame,
    fluctuations: pd.DataFrame,
) -> dict[str, str]:
    four, three = curves(quartet, "zeros"), turning[turning.species == 3]
    zeros = curves(trio[trio.case == "4a"], "zeros")
    return {
        "found": some_of(sum(critical.kind != "missed"), len(critical)),
        "turning-early": span(100 * (1 - three.spline_overlap / three.merging_overlap)) + "%",
        "turning-error": percent((three.spline_overlap / three.turning_overlap - 1).abs().max(), 1),
        "zeros-switches": listed([number(switch(zeros, lost), 2) for lost in (1, 2)]),
        "quartet-switches": listed([number(switch(four, lost), 2) for lost in (1, 2, 3)]),
        "truncation-cut": percent(trio.beyond_2k.max()),
        "truncation-variance": percent((1 - trio.variance_2k / trio.variance).max()),
        "noisy-range": number(stretch(runs_of(fluctuations), 0, 0).value, 2),
        "quiet-range": number(stretch(runs_of(fluctuations, noise="none"), 0, 0).value, 2),
    }
