"""The exact stationary distribution of a small community."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from gause.charts.dots import dot_plot
from gause.charts.layers import Chart
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.wording import percent
from gause.engines.master.stationary import stationary_distribution
from gause.questions.shared.declaration import Question
from gause.questions.shared.signatures import Detail
from gause.results.entries import Chance, Column, Entry
from gause.results.result import Result
from gause.runtime.progress import working
from gause.scenarios.scenario import KeyValue, Subject
from gause.simulation.lotka_volterra import Setup

QUESTION = Question(
    "stationary",
    needs=(Setup,),
    title="What is it like in the long run?",
    explanation="With immigration, losses and arrivals come to a balance, which is solved exactly.",
    controls=("volume",),
    leaves_out=("events",),
    ignores_events=True,
    offered=lambda model: bool(model.community.immigration.any()) and model.community.size <= 4,
    no_draws="it solves one community",
)


class StationaryResult(Result):
    mean = Column("the mean number of individuals", "Mean abundance", "individuals", noun="mean")
    variance = Column("the variance of that number")
    absent = Chance("the chance that there is none", "Absent", "probability of being absent")
    richness = Entry[Floats]("the chance that 0, 1, 2, … species are present")
    cut_mass = Entry[float]("the probability that the truncation cuts off, by estimate")

    def charts(self) -> Iterator[Chart]:
        yield from super().charts()
        law = pd.DataFrame({"chance": self.richness}).rename("{} species".format)
        title = "How many species are present"
        yield dot_plot(title, law, {"chance": ""}, "probability", chance=True)


@QUESTION
def stationary(
    subject: Subject,
    /,
    *,
    tolerance: float = 1e-12,
    max_count: ArrayLike | None = None,
    max_memory: float = 4.0,
    joint: Detail = False,
    seed: int | None = None,
    **keys: KeyValue,
) -> StationaryResult:
    """The exact stationary distribution of one to four species with immigration.

    The truncated master equation is solved by elimination without subtraction (Grassmann, Taksar &
    Heyman 1985), so that even the smallest probabilities keep their digits.

    Args:
        tolerance: The most probability that the truncation may cut off.
        max_count: Truncate instead at this many individuals of a species, or at 2K, twice the
            capacity, as Capitán, Cuenda & Alonso (2017) do.
        joint: Keep the probability of every state, as the longer table.

    Example:
        >>> arrivals = gause.Community(1, immigration=3, death=1)  # Poisson's law
        >>> gause.stationary(arrivals).mean.round(6).tolist()
        [3.0]
    """
    with QUESTION.about(subject, keys, seed) as case, working("Solving the master equation"):
        if isinstance(max_count, str):
            max_count = _counts_in(max_count, case.model)
        found = stationary_distribution(
            case.model.community, tolerance=tolerance, max_count=max_count, max_memory=max_memory
        )
    if found.cut_mass > 1e-3:
        case.context.warnings.append(
            f"the truncation cuts about {found.cut_mass:.2g} of the probability"
        )
    columns = {"mean": found.mean, "variance": found.variance, "absent": found.absent}
    size = case.model.community.size
    richness = np.bincount(np.count_nonzero(found.states, axis=1), found.mass, size + 1)
    return case.answer(
        StationaryResult,
        f"In the long run, {richness @ np.arange(size + 1):.3g} of {size} species are present on "
        f"average, and all of them {percent(richness[-1])} of the time.",
        pd.DataFrame(columns, case.model.index),
        {"richness": richness, "cut_mass": found.cut_mass, "states": len(found.mass)},
        detail=_joint_table(found.joint()) if joint else None,
    )


def _counts_in(text: str, model: Setup) -> ArrayLike:
    if text.isdecimal():
        return int(text)
    if text.upper() != "2K":
        raise InputError(f"max_count must be a number or 2K, not {text!r}")
    if not np.isfinite(model.capacity).all():
        raise InputError("max_count = 2K needs the competition model, with a finite capacity")
    return 2 * model.capacity


def _joint_table(joint: np.ndarray) -> pd.DataFrame:
    kept = np.nonzero(joint)
    return pd.DataFrame({f"n{i + 1}": n for i, n in enumerate(kept)} | {"probability": joint[kept]})
