"""Coexistence while overlap or capacity change: one ramp, and loops of steps (Fig 6).

`steps` has sudden changes in the place of the ramps. `held` is the control of the fastest loops: it
takes as long, but nothing changes.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.engines import exact
from gause.models.competition.model import full_community
from gause.models.competition.schedule import schedule
from gause.models.competition.symmetric import Competitors
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("seed", "rates", "ramp", "loops", outputs=["ramp", "steps", "loops", "held"])
def run(seed: int, rates: Section, ramp: Section, loops: Section) -> Tables:
    knots = ramp["times"]
    times = np.array(grid([knots[1], knots[-1], ramp["interval"]]))
    plan = schedule(Competitors(ramp["species"], **rates), knots, overlap=ramp["overlaps"])
    labels = pd.DataFrame({"time": times, "overlap": np.interp(times, knots, ramp["overlaps"])})
    sudden = schedule(
        Competitors(ramp["species"], **rates),
        [0, knots[2], knots[4]],
        overlap=ramp["overlaps"][1:6:2],
        steps=True,
    )
    paths = {"overlap": grid(loops["overlaps"]), "capacity": grid(loops["capacities"])}
    cycle, fastest = partial(step_loop, seed, rates, loops), min(loops["waits"])
    cycles = [cycle(name, there, wait) for name, there in paths.items() for wait in loops["waits"]]
    held = [cycle(name, there[:1] * len(there), fastest) for name, there in paths.items()]
    return {
        "ramp": _follow(seed, ("ramp",), plan, labels, ramp["runs"]),
        "steps": _follow(seed, ("steps",), sudden, labels[["time"]], ramp["step_runs"]),
        "loops": pd.concat(cycles),
        "held": pd.concat(held),
    }


def step_loop(
    seed: int, rates: Section, loops: Section, varied: str, there: list[float], wait: float
) -> pd.DataFrame:
    """Each value is held for `wait`, and coexistence is read just before the next step."""
    values = there + there[-2::-1]
    ends = loops["burn_in"] + wait * np.arange(len(values), dtype=float)
    model = Competitors(loops["species"], **rates, overlap=loops["overlap"])
    knots, path = [0, *ends[:-1]], {varied: values}
    plan = schedule(
        model, knots, overlap=path.get("overlap"), capacity=path.get("capacity"), steps=True
    )
    returning = np.arange(len(values)) >= len(there)
    labels = {"varied": varied, "wait": wait, "time": ends, "value": values, "returning": returning}
    return _follow(seed, (varied, wait), plan, pd.DataFrame(labels), loops["runs"])


def _follow(
    seed: int,
    identity: tuple[str | float, ...],
    plan: tuple[Community, list[exact.Change]],
    labels: pd.DataFrame,
    runs: int,
) -> pd.DataFrame:
    work = partial(_coexistence, seed, identity, *plan, labels.time.to_numpy())
    shares = run_all(work, range(runs))
    return pd.concat(
        labels.assign(replicate=k, coexistence=share) for k, share in enumerate(shares)
    )


def _coexistence(
    seed: int,
    identity: tuple[str | float, ...],
    community: Community,
    changes: Sequence[exact.Change],
    times: Floats,
    replicate: int,
) -> Floats:
    rng, start = stream(seed, *identity, replicate), full_community(community)
    found = exact.run(community, start, until=times[-1], times=times, changes=changes, rng=rng)
    return np.mean(found.counts > 0, axis=1)
