"""Small experiments, and posteriors in the units that they are given in."""

import numpy as np
import pandas as pd

from benchmarks.fit_cases import Kind, observed
from gause.core.seeds import stream
from gause.fitting.memory import Layout
from gause.fitting.posterior import Posterior, Prior
from gause.fitting.program import Program

MATRIX, GROWTH = np.array([[-1.0, -0.6], [0.3, -0.8]]), np.array([1.0, 0.6])


def posterior_of(design, step=0.25):
    layout = Layout.of(*design.known.shape)
    prior = Prior.of(design, layout, np.ones(design.size))
    return Posterior.of(Program.of(design, step), layout, prior)


def cultures(starts=((0.03, 0), (0, 0.03), (0.05, 0.3), (0.5, 0.02)), kind=None) -> pd.DataFrame:
    """A long table of two species, in which sp01 helps sp02 and is harmed by it."""
    kind = kind or Kind(environment=0.05)
    counts = observed(MATRIX, GROWTH, list(np.array(starts)), 14, kind, stream(1)).counts
    return counts.round({"count": 4})


def wide(long):
    return long.pivot(index=["series", "time"], columns="species", values="count").reset_index()
