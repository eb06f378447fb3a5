"""One patch on the border between coexistence and exclusion, for the converse of Lemma 4."""

import pandas as pd

from gause.core.seeds import stream
from gause.models.metacommunity.model import Metacommunity
from gause.models.metacommunity.two_species import run_pairs
from pipelines.stage import Section, Tables, stage


@stage("seed", "rates", "refuge", "borderline", outputs=["borderline"])
def run(seed: int, rates: Section, refuge: Section, borderline: Section) -> Tables:
    until, balancing = borderline["until"], -rates["growth"][1] / rates["capacity"][0]
    balanced: Section = rates | {"interaction": [rates["interaction"][0], [balancing, 0]]}
    (path,) = run_pairs(
        Metacommunity([[0]], dispersal=0, **balanced),
        refuge["initial"][0],
        until=until,
        times=[until / 2, until],
        rngs=[stream(seed, "borderline")],
    )
    weaker = {"biomass": path.biomass[-1, 0, 1], "exponent": path.exponents()[0, 1]}
    return {"borderline": pd.DataFrame([{"time": until} | weaker])}
