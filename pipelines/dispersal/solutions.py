"""Runs of Fig 3 as cases of Propositions 1 and 2: one solution, bounded and positive."""

from itertools import product

import numpy as np
import pandas as pd

from gause.core.seeds import stream
from gause.models.metacommunity import jumps
from gause.models.metacommunity.two_species import run_pairs
from pipelines.dispersal.trials import refuge_model
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("seed", "rates", "refuge", "trajectories", "solutions", outputs=["solutions"])
def run(seed: int, rates: Section, refuge: Section, figure: Section, settings: Section) -> Tables:
    """`disagreement` is the greatest gap in ln X between two integrators, along the same jumps."""
    initial, rows = np.array(refuge["initial"]), []
    span = {"until": figure["until"], "times": grid([0, figure["until"], figure["step"]])}
    for dispersal, replicate in product(figure["dispersals"], range(settings["runs"])):
        model, identity = (
            refuge_model(rates, refuge, dispersal),
            ("solutions", dispersal, replicate),
        )
        one = jumps.run(model, initial, rng=stream(seed, *identity), **span)
        (other,) = run_pairs(model, initial, rngs=[stream(seed, *identity)], **span)
        logs, other_logs = (path.log_biomass[:, initial > 0] for path in (one, other))
        rows.append(
            {
                "dispersal": dispersal,
                "replicate": replicate,
                "disagreement": np.abs(logs - other_logs).max().round(6),  # the rest is rounding
                "greatest_share": (one.biomass.sum(axis=1) / model.capacity.sum(axis=0)).max(),
                "least_log": logs.min(),
            }
        )
    return {"solutions": pd.DataFrame(rows)}
