"""Three invasions by a top predator, integrated and approximated (Figs 2 to 4).

Each phase is followed to the end as if no further species were removed, as the paper draws them.
"""

import numpy as np
import pandas as pd

from gause.assembly.invasion import METHODS, invade
from gause.assembly.symmetric import FoodWeb
from pipelines.assembly.tables import extinction_table, path_table
from pipelines.stage import Section, Tables, stage


@stage("rates", "invasions", outputs=["paths", "extinctions"], rounded={"paths": ["density"]})
def run(rates: Section, figures: Section) -> Tables:
    paths, extinctions = [], []
    for case, settings in figures["cases"].items():
        web, occupancy = FoodWeb(settings["resource"], **rates), settings["occupancy"]
        for method in METHODS:
            invasion = invade(web, occupancy, len(occupancy) + 1, method=method)
            mode, labels = invasion.slowest_mode(), {"case": case, "method": method}
            extinctions.append(
                extinction_table(invasion).assign(decay=-mode.real, frequency=mode.imag, **labels)
            )
            for phase, start in enumerate((0.0, *invasion.times[:-1])):
                # Closer together at first, where the extinctions happen.
                times = (
                    start + (figures["until"] - start) * np.linspace(0, 1, figures["samples"]) ** 2
                )
                paths.append(path_table(invasion, times, phase).assign(phase=phase, **labels))
    return {"paths": pd.concat(paths), "extinctions": pd.concat(extinctions)}
