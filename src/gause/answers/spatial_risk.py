"""`risk` for a metacommunity: the chance of loss in each patch, and in the whole region."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from gause.answers.courses import sample_courses
from gause.answers.experiments import Dispersal, Replicate, carry_out
from gause.answers.first_losses import CURVE, FirstLosses, survival_keys
from gause.answers.replicates import Tally, batches
from gause.answers.result import Result
from gause.answers.sentences import percent
from gause.core.checks import Floats
from gause.report.subject import Landscape
from gause.runtime.ensemble import run_all
from gause.scenarios.keys import Context
from gause.scenarios.metacommunity import SpatialSetup
from gause.scenarios.scenario import Scenario


def answer(
    scenario: Scenario,
    context: Context,
    experiment: Dispersal,
    replicates: int,
    workers: int | None,
) -> Result:
    setup, until = experiment.setup, float(experiment.settings.times[-1])
    patches, species = setup.model.shape
    watched = replace(experiment.settings, times=until * CURVE)
    work = partial(_run_batch, replace(experiment, settings=watched, passages=True))
    local, regional = Tally(), Tally()
    local_losses, regional_losses = (
        FirstLosses(patches * species, until),
        FirstLosses(species, until),
    )
    for parts in run_all(work, batches(replicates), workers=workers, description="Simulating"):
        for tally, losses, (part, times, ends) in zip(
            (local, regional), (local_losses, regional_losses), parts, strict=True
        ):
            tally.merge(part)
            losses.add(times, ends)
    context.warnings += local.warnings()
    context.notes.append(
        "A species is absent from a patch where its biomass is at most extinct_below, and from the "
        "region if that is so in every patch."
    )

    table = pd.DataFrame(_risks(local), experiment.index())
    table["median_time"] = local_losses.medians()
    region = pd.DataFrame(_risks(regional), pd.Index(setup.model.species, name="species"))
    survival = regional_losses.survival(region.index)
    extra = {name: values.to_numpy().reshape(patches, species) for name, values in table.items()}
    extra |= {
        "patch": setup.model.patches,
        "species": setup.model.species,
        "unknown": local.unknown.reshape(patches, species),
        "extinct_interval": np.stack([extra["extinct_low"], extra["extinct_high"]], axis=-1),
        "regional_extinct": region.extinct.to_numpy(),
        "regional_extinct_interval": region[["extinct_low", "extinct_high"]].to_numpy(),
        **survival_keys(survival),
    }
    facts: dict[str, Any] = {"until": until, "method": "exact", "replicates": replicates}
    return Result(
        "risk",
        scenario,
        context,
        table,
        facts | local.facts() | {"seed": context.seed},
        extra=extra,
        tables={"region": region.add_prefix("regional_")},
        headline=_headline(table[setup.biomass.ravel() > 0], region, until),
        survival=survival,
        courses=partial(sample_courses, experiment, replicates, until),
        landscape=_landscape(setup),
    )


def _run_batch(experiment: Dispersal, replicates: range) -> list[tuple[Tally, Floats, Floats]]:
    """For the patches and then the region: the tally, the times of loss, and of any early stop."""
    local, regional = [], []
    for run in carry_out(experiment, replicates):
        regional.append(_in_the_region(experiment, run))
        local.append(run._replace(states=run.states[-1:].copy()))
    ends = np.array([np.inf if run.stop.complete else run.time for run in local])
    return [
        (Tally.of(runs), np.array([run.extinction_times for run in runs]), ends)
        for runs in (local, regional)
    ]


def _in_the_region(experiment: Dispersal, run: Replicate) -> Replicate:
    """The run with all patches as one. A loss has the first sampling time that shows it."""
    setup = experiment.setup
    states = run.states.reshape(len(run.states), *setup.model.shape)
    gone = np.all(states <= setup.extinct_below, axis=1)
    times = experiment.settings.times[: len(states), None]
    return run._replace(
        states=states[-1:].sum(axis=1),
        absent=np.logical_and.reduce(run.absent.reshape(setup.model.shape)),
        extinction_times=np.where(gone, times, np.inf).min(axis=0, initial=np.inf),
    )


def _risks(tally: Tally) -> dict[str, Floats]:
    columns = dict(zip(("extinct", "extinct_low", "extinct_high"), tally.absence(), strict=True))
    if tally.unknown.any():
        columns["unknown"] = tally.unknown
    return columns


def _landscape(setup: SpatialSetup) -> Landscape:
    places, links = setup.places, setup.model.connectivity
    if places is None:
        return Landscape(links, None, False)
    return Landscape(links, places.coordinates, places.geographic)


def _headline(table: pd.DataFrame, region: pd.DataFrame, until: float) -> str:
    """`table` has the populations that were there at the start."""
    if table.extinct.isna().all() and len(table):
        return f"No run reached t = {until:g}, so the risks are unknown."
    if "unknown" in table:
        return f"Runs were cut short before t = {until:g}, so these risks are lower bounds."
    if region.extinct.any():
        worst = region.extinct.idxmax()
        return (
            f"By t = {until:g} the greatest risk of loss from the whole region is that of {worst}, "
            f"{percent(region.extinct[worst])}."
        )
    if not table.extinct.any():
        return f"At t = {until:g}, no patch has lost a species that it started with, in any run."
    patch, name = table.extinct.idxmax()
    return (
        f"At t = {until:g} the region holds every species in all runs; the greatest local risk is "
        f"that of {name} in {patch}, {percent(table.extinct.max())}."
    )
