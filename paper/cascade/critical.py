"""The claims on the peaks and saddles of the stationary distribution (sections 3.1 and 3.2)."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from gause.study.claims import Choices, Claim, between, near, negative
from paper.wording import number, percent, some_of, span

_CLOSE = 1  # individuals: the step of the difference from which the formulas come


def critical_points(choices: Choices, tables: Mapping[str, pd.DataFrame]) -> Iterator[Claim]:
    yield _formulas(tables["critical"])
    yield _boundary(tables["boundary"])
    yield _peak_turns(tables["turning"])
    yield _saddles_merge(choices, tables["merging"])
    yield _saddles_approach(tables["points"])


def _formulas(critical: pd.DataFrame) -> Claim:
    high, low = (critical[f"spline_{end}"] - critical[f"formula_{end}"] for end in ("high", "low"))
    errors = np.maximum(high.abs(), low.abs())
    close = errors <= _CLOSE
    return Claim(
        "critical-point-formulas",
        "Eqs. 10, 11, 17 and 19, Fig 1",
        "The formulas locate the critical points of the exact distribution.",
        "“excellent agreement”, “very good agreement”",
        "At least 90% of the points are found by the spline within one individual of the formula.",
        [
            between(f"Fig {case}", share, 0.9, 1)
            for case, share in close.groupby(critical.case).mean().items()
        ],
        ours=f"The formulas place {some_of(close.sum(), len(close))} points within one individual, "
        f"with a median error of {number(errors.median(), 2)}.",
        matters="The partition into outcomes rests on these formulas.",
    )


def _boundary(boundary: pd.DataFrame) -> Claim:
    worst = boundary.groupby("point").error.max()
    return Claim(
        "boundary-points",
        "Eq. 13, section 3.2",
        "The formulas also locate the peaks and dips where some species are absent.",
        "b± on the axes; the two-species peak on the faces",
        "With the rates of Fig 1, each is found along its axis or face within one individual.",
        [between(f"{point}, greatest error", error, 0, _CLOSE) for point, error in worst.items()],
        ours=f"On the axes and faces the greatest error is {number(worst.max(), 2)} individuals.",
        matters="The partition does not use these points.",
    )


def _peak_turns(turning: pd.DataFrame) -> Claim:
    pairs = turning[turning.species == 2]
    error = (pairs.spline_overlap / pairs.merging_overlap - 1).abs().max()
    return Claim(
        "peak-turns-two-species",
        "Eq. 12, Fig 1",
        "For two species, the coexistence peak turns into a saddle at ρ_c.",
        "ρ_c = 1 − 4α/K",
        "The overlap at which the spline's Hessian changes sign is within 1% of the formula.",
        [
            near(f"Fig {case}", found, formula, 0.01 * formula)
            for case, found, formula in pairs[["case", "spline_overlap", "merging_overlap"]].values
        ],
        ours=f"For two species the peak turns within {percent(error, 1)} of ρ_c, "
        f"in {len(pairs)} sets of rates.",
        matters="The partition changes its form at this overlap.",
    )


def _saddles_merge(choices: Choices, merging: pd.DataFrame) -> Claim:
    return Claim(
        "saddles-merge",
        "Section 3.2",
        "For three species, all six saddles merge with the coexistence peak at one overlap.",
        "they “coalesce in a single point”",
        "Every saddle is within one individual of the peak: by eqs. 17 and 19 at ρ_c, or on the "
        "spline at the overlap where the peak turns.",
        readings=choices.across(
            "how the points are located",
            checks=lambda method: [
                between(f"Fig {case}, greatest distance", gap, 0, _CLOSE)
                for case, gap in zip(merging.case, merging[method], strict=True)
            ],
        ),
        ours=f"The furthest saddle is {span(merging.formula)} individuals from the peak by the "
        f"paper's formulas, and {span(merging.spline)} in the exact distribution.",
        matters="The cascade is unaffected: it also appears in a plain count of absent species.",
    )


def _saddles_approach(points: pd.DataFrame) -> Claim:
    shown = points[points.overlap.between(0.2, 0.6)]
    peak, saddle = (shown[shown.point == name].set_index("overlap") for name in ("peak", "saddle"))
    height = peak.spline_high
    distance = np.hypot(saddle.spline_high - height, saddle.spline_low - height)
    return Claim(
        "saddles-approach",
        "Fig 2",
        "As two species overlap more, their peak nears the origin and the saddles near the peak.",
        "“approaches to the origin”, “become closer to the maximum”",
        "On the spline, both distances fall at every step of ρ across the range of Fig 2.",
        [
            negative("peak, greatest step", height.diff().max()),
            negative("distance to the saddles, greatest step", distance.diff().max()),
        ],
        ours=f"Across Fig 2 the peak goes from {number(height.iloc[0], 2)} to "
        f"{number(height.iloc[-1], 2)} individuals a species, and its distance to the saddles "
        f"from {number(distance.iloc[0], 2)} to {number(distance.iloc[-1], 2)}.",
        matters="It is the paper's picture of how coexistence fades.",
    )
