"""The claims about two species, which the master equation settles without sampling."""

from itertools import pairwise

import numpy as np
import pandas as pd

from gause.study.claims import Check, Choices, Claim, between, positive
from paper.cascade.measures import WITHOUT_DRIFT, without_drift
from paper.inputs import parameter
from paper.similarity.measures import axis_peaks
from paper.wording import listed, number, percent

_TINY = 1e-9  # makes an inequality strict


def two_thresholds(limits: pd.DataFrame, points: pd.DataFrame) -> Claim:
    main = limits.set_index("case").loc["main"]
    lost = points[(points.point == "peak") & (points.kind == "saddle")].overlap
    return Claim(
        "two-thresholds",
        "Section 3.1, Fig 3b",
        "Two species start to exclude each other at ρ_s, and lose their peak at ρ_c, both below 1.",
        "ρ_s < ρ_c < 1",
        f"With ρ_s where the probability of coexistence falls through {_level(limits):g}, and ρ_c "
        "where the saddles merge, that order holds. In the exact distribution the peak has become "
        "a saddle by ρ = 1.",
        [
            between("ρ_s", main.exclusion_overlap, _TINY, main.merging_overlap),
            between("ρ_c", main.merging_overlap, 0, 1),
            between("first ρ without the peak", min(lost, default=np.inf), 0, 1),
        ],
        ours=f"We find ρ_s = {number(main.exclusion_overlap, 2)} "
        f"and ρ_c = {number(main.merging_overlap, 2)}.",
        matters="It matters: this is the stochastic limit to similarity in its simplest case.",
    )


def peaks_emerge(choices: Choices, joint: pd.DataFrame, limits: pd.DataFrame) -> Claim:
    heights, merging = axis_peaks(joint), limits.set_index("case").merging_overlap["main"]

    def first(least: float) -> float:
        return min(heights.index[heights > least], default=np.inf)

    def checks(least: float) -> list[Check]:
        return [between("first ρ with peaks on the axes", first(least), _TINY, merging)]

    visible = max(choices.values("what counts as a peak").values())
    return Claim(
        "peaks-emerge",
        "Section 3.1, Fig 2",
        "Without overlap there is one peak, and those of a lone species emerge at a threshold.",
        "“a single maximum”, then “two new maxima”",
        "The first computed overlap with a peak on the axes that a plot could show is above "
        "0 and below ρ_c.",
        readings=choices.across("what counts as a peak", checks=checks),
        ours=f"The peaks on the axes pass {percent(visible)} of the greatest height at ρ = "
        f"{number(first(visible))}. Strictly they are there at ρ = {heights.index[0]:g} too, with "
        f"{number(heights.iloc[0], 1)} of it.",
        matters="It does not matter: it only makes the first threshold a matter of convention.",
    )


def coexistence_impossible(choices: Choices, pair: pd.DataFrame) -> Claim:
    beyond = pair.query("case == 'main' and extinct == 0 and overlap > merging_overlap")
    return Claim(
        "coexistence-impossible",
        "Section 3.1, Fig 3b",
        "Above ρ_c, two species cannot coexist.",
        "“coexistence is impossible”",
        f"At every overlap above ρ_c, the probability of coexistence is below "
        f"{1 - _level(pair):g}.",
        readings=choices.across(
            "what counts as extinct",
            checks=lambda count: [
                between("greatest probability", beyond[count].max(), 0, 1 - _level(pair))
            ],
        ),
        ours=f"Above ρ_c both species are still present up to {percent(beyond.zeros.max())} of the "
        f"time, though both are common for at most {percent(beyond.partition.max())}.",
        matters="It matters little: coexistence is rare there by either count.",
    )


def exclusion_without_overlap(pair: pd.DataFrame) -> Claim:
    small = pair[pair.case == "small"]
    control = _exclusion(without_drift(small))
    return _exclusion(small).with_control(WITHOUT_DRIFT, control)


def _exclusion(small: pd.DataFrame) -> Claim:
    apart = small.partition[small.extinct == 0].iloc[0]
    return Claim(
        "exclusion-without-overlap",
        "Section 3.1, Fig 3c",
        "With high mortality and low capacity, species are lost even at ρ = 0.",
        "“coexistence is not the only possible state”",
        f"The probability of coexistence at ρ = 0 is below {_level(small):g}.",
        [between("coexistence at ρ = 0", apart, 0, _level(small))],
        ours=f"Without any overlap, the two coexist only {percent(apart)} of the time.",
        matters="It matters little: it is a side remark on small populations.",
    )


def capacity_raises_threshold(capacities: pd.DataFrame) -> Claim:
    found = capacities.set_index("capacity").exclusion_overlap.sort_index()
    rises = [
        positive(f"rise from K = {a:g} to {b:g}", found[b] - found[a])
        for a, b in pairwise(found.index)
    ]
    return Claim(
        "capacity-raises-threshold",
        "Fig 3b, Section 3.4",
        "For a fixed number of species, a larger capacity moves the threshold towards 1.",
        "“closer to 1”",
        "For two species with the other rates of Fig 2, ρ_s rises with each K and stays below 1.",
        [*rises, between("ρ_s at the largest K", found.iloc[-1], 0, 1)],
        ours=f"For K = {listed([number(each) for each in found.index])}, "
        f"ρ_s is {listed([number(each, 2) for each in found])}.",
        matters="It matters: the deterministic limit should return when populations are large.",
    )


def _level(table: pd.DataFrame) -> float:
    return parameter(table, "similarity.pairs")["level"]
