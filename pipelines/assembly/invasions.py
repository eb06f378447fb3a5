"""Three invasions by a top predator, integrated and approximated (Figs 2 to 4).

Each phase is followed to the end as if no further species were removed, as the paper draws them.
"""

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.models.foodweb.invasion import METHODS, invade
from gause.models.foodweb.rules import Approximation
from gause.models.foodweb.symmetric import FoodWeb
from pipelines.assembly.tables import extinction_table, path_table
from pipelines.stage import Section, Tables, stage


@stage(
    "rates", "invasions", outputs=["paths", "extinctions", "fits"], rounded={"paths": ["density"]}
)
def run(rates: Section, figures: Section) -> Tables:
    paths, extinctions, fits = [], [], []
    # Closer together at first, where the extinctions happen.
    shares = np.linspace(0, 1, figures["samples"]) ** 2
    for case, settings in figures["cases"].items():
        web, occupancy = FoodWeb(settings["resource"], **rates), settings["occupancy"]
        fits.append(_fits(web, occupancy, figures["until"] * shares).assign(case=case))
        for method in METHODS:
            invasion = invade(web, occupancy, len(occupancy) + 1, method=method)
            mode, labels = invasion.slowest_mode(), {"case": case, "method": method}
            extinctions.append(
                extinction_table(invasion).assign(decay=-mode.real, frequency=mode.imag, **labels)
            )
            for phase, start in enumerate((0.0, *invasion.times[:-1])):
                times = start + (figures["until"] - start) * shares
                paths.append(path_table(invasion, times, phase).assign(phase=phase, **labels))
    return {
        "paths": pd.concat(paths),
        "extinctions": pd.concat(extinctions),
        "fits": pd.concat(fits),
    }


def _fits(web: FoodWeb, occupancy: list[int], times: Floats) -> pd.DataFrame:
    """The approximation's extinctions, with the exact equilibrium and with the first-order one.

    `misfit` is the greatest relative error of any density, if no species is removed.
    """
    top, tables = len(occupancy) + 1, []
    exact = invade(web, occupancy, top).trajectory(times, phase=0)[:, : top + 1]
    for first_order in (False, True):
        invasion = invade(web, occupancy, top, method=Approximation(first_order=first_order))
        rough, mode = invasion.trajectory(times, phase=0)[:, : top + 1], invasion.slowest_mode()
        tables.append(
            extinction_table(invasion).assign(
                first_order=first_order,
                decay=-mode.real,
                frequency=mode.imag,
                misfit=np.abs(rough / exact - 1).max(),
            )
        )
    return pd.concat(tables)
