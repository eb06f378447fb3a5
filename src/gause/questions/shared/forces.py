"""The forces beyond births and deaths, and how much each adds to a risk."""

from dataclasses import replace
from statistics import NormalDist

import pandas as pd

from gause.core.errors import TooLargeError
from gause.core.estimates import CONFIDENCE, Z
from gause.core.seeds import stream
from gause.scenarios.keys import Context
from gause.simulation.experiment import Experiment
from gause.simulation.losses import Risks, count_losses
from gause.simulation.members import Columns

FORCES = {
    "environment": "the varying environment",
    "events": "the events that recur",
    "migration": "migration",
    "patches": "the division into patches",
}


def added_risks(
    experiment: Experiment, risks: Risks, workers: int | None, context: Context
) -> pd.DataFrame:
    """By species: its chance of loss, less that in as many further runs with one force left out."""
    model = experiment.model
    columns: Columns = {}
    for force in model.forces():
        seed = int(stream(context.seed, "without", force).integers(2**32))
        request = replace(experiment.request, seed=seed, lowest=False)
        try:
            others = count_losses(Experiment.plan(model.without_force(force), request, []), workers)
        except TooLargeError as error:
            context.warnings.append(f"there are no runs without {FORCES[force]}, since {error}")
            continue
        context.warnings += [
            f"without {FORCES[force]}, {text}" for text in others[-1].tally.warnings()
        ]
        shares = risks.shares(), others[-1].shares()
        columns |= model.members.difference(f"added_by_{force}", *shares, risks.runs)
    return pd.DataFrame(columns, model.index.unique("species"))


def greatest_effect(added: pd.DataFrame) -> str:
    """A sentence on the largest change whose interval, widened by Bonferroni, excludes zero."""
    widening = NormalDist().inv_cdf(1 - (1 - CONFIDENCE) / 2 / (added.size / 3)) / Z
    clear = []
    for force in (each for each in FORCES if f"added_by_{each}" in added):
        for species, change, low, high in added.filter(like=f"added_by_{force}").itertuples():
            if widening * (change - low if change > 0 else high - change) < abs(change):
                clear.append((abs(change), change, force, species))
    if not clear:
        return "No force's effect is clear at this number of runs."
    size, change, force, species = max(clear)
    points = f"{100 * size:.0f}" if size >= 0.1 else f"{100 * size:.2g}"
    return (
        f"The greatest effect is that of {FORCES[force]}: the risk of {species} is "
        f"{points} points {'higher' if change > 0 else 'lower'} than without."
    )
