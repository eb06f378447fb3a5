"""Summaries of a cascade: the order of its outcomes, and how far it stretches."""

from itertools import groupby

import numpy as np
import pandas as pd

from gause.core.estimates import Estimate
from gause.study.claims import Check, near
from paper.inputs import parameter


def likeliest_in_turn(shares: pd.DataFrame) -> list[int]:
    """The likeliest number of extinct species down the rows, without repeats."""
    return [int(extinct) for extinct, _ in groupby(shares.idxmax(axis=1))]


def one_by_one(label: str, shares: pd.DataFrame) -> Check:
    """The likeliest outcome never skips a loss, and never takes one back."""
    return near(label, np.sum(np.diff(likeliest_in_turn(shares)) != 1), 0, 0)


def runs_of(fluctuations: pd.DataFrame, **changed: object) -> pd.DataFrame:
    """The rows of Fig 6 as the text has it, but for the columns in `changed`."""
    figure = parameter(fluctuations, "cascade.environment")
    stated = {"species": figure["species"][0], "form": "overlap", "noise": "shared"}
    stated |= {"horizon": figure["until"], "level": figure["smaller"]}
    wanted = [fluctuations[column] == value for column, value in (stated | changed).items()]
    return fluctuations[np.all(wanted, axis=0)]


def stretch(runs: pd.DataFrame, fewest: int, most: int) -> Estimate:
    """The length of ρ over which `fewest` to `most` species are lost: the area under their chance.

    It needs no level at which a range is said to end. Runs at different overlaps are independent.
    """
    rows = runs[runs.extinct.between(fewest, most)].groupby("overlap")
    hits, trials = rows["count"].sum(), rows.runs.first()
    weights = np.trapezoid(np.eye(len(hits)), hits.index)
    padded = (hits + 0.5) / (trials + 1)  # so that a share of 0 or 1 still has an error
    error = np.sqrt(weights**2 @ (padded * (1 - padded) / trials))
    return Estimate.around(weights @ (hits / trials), error)
