"""Beyond the paper: growth when rare, where the jumps and their mean field part ways."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.models.metacommunity.model import Metacommunity
from gause.models.metacommunity.theory import refuge_growth
from pipelines.dispersal.trials import Trial, refuge_model
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("seed", "rates", "refuge", "reversal.model", "rare", outputs=["persistence", "invasion"])
def run(seed: int, rates: Section, refuge: Section, reversal: Section, rare: Section) -> Tables:
    times, few = np.array([0.5, 1]) * rare["until"], rare["biomass"]
    alone = [
        Trial(
            seed,
            "persistence",
            {"noise": s, "dispersal": b},
            refuge_model(rates, refuge, b, noise=s),
            [[0, 0], [0, few]],
            times,
        )
        for s, b in product(rare["noises"], grid(rare["refuge_dispersals"]))
    ]
    resident = reversal["capacity"][1]
    invading = [
        Trial(
            seed,
            "invasion",
            {"dispersal": b},
            Metacommunity(dispersal=[0, b], **reversal),
            [[few, resident], [0, resident]],
            times,
        )
        for b in rare["reversal_dispersals"]
    ]
    persistence = pd.concat(run_all(partial(_exponents, rare["runs"], (1, 1)), alone))
    fixed = {"growth": rates["growth"][1], "emigration": -refuge["connectivity"][1][1]}
    exact = [
        refuge_growth(dispersal=b, noise=s, **fixed)
        for s, b in zip(persistence.noise, persistence.dispersal, strict=True)
    ]
    return {
        "persistence": persistence.assign(exact=exact),
        "invasion": pd.concat(run_all(partial(_exponents, rare["runs"], (0, 0)), invading)),
    }


def _exponents(runs: int, entry: tuple[int, int], trial: Trial) -> pd.DataFrame:
    slopes = [path.exponents()[entry] for path in trial.paths(runs)]
    columns = {
        "replicate": np.arange(runs),
        "exponent": slopes,
        "mean_field": trial.mean_field().exponents()[entry],
    }
    return pd.DataFrame(trial.labels | columns)
