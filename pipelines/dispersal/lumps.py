"""Beyond the paper: mutual invasion when the same mean flow comes in smaller or larger jumps."""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.models.metacommunity.invasion import invasion_exponents, mean_field_exponents
from gause.models.metacommunity.model import Metacommunity
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage(
    "seed",
    "rates",
    "refuge",
    "reversal.model",
    "lumps",
    outputs=["lumps"],
    rounded={"lumps": ["exponent", "error", "mean_field"]},
)
def run(seed: int, rates: Section, refuge: Section, reversal: Section, figure: Section) -> Tables:
    models = {"refuge": rates | {"connectivity": refuge["connectivity"]}, "exchange": reversal}
    rows = [(name, model, flow) for name, model in models.items() for flow in grid(figure["flows"])]
    return {"lumps": pd.concat(run_all(partial(_at_flow, seed, figure), rows))}


def _resized(model: Section, size: float, flow: float) -> Metacommunity:
    """With jumps that carry the share `size` of a patch, at the rate `flow` / `size`."""
    links = np.array(model["connectivity"])
    resized = model | {"connectivity": links * size / links.max()}
    return Metacommunity(dispersal=[0, flow / size], **resized)


def _at_flow(seed: int, figure: Section, row: tuple[str, Section, float]) -> pd.DataFrame:
    (name, model, flow), until, sizes = row, figure["until"], grid(figure["sizes"])
    steady = mean_field_exponents(_resized(model, sizes[0], flow), until=until)
    tables = []
    for size in sizes:
        resized = _resized(model, size, flow)
        streams = (stream(seed, "lumps", name, flow, size, k) for k in range(figure["runs"]))
        found = pd.DataFrame(invasion_exponents(resized, until=until, rng=rng) for rng in streams)
        labels = {"model": name, "flow": flow, "size": size, "species": [1, 2]}
        values = {"exponent": found.mean().to_numpy(), "error": found.sem().to_numpy()}
        tables.append(pd.DataFrame(labels | values | {"mean_field": list(steady)}))
    return pd.concat(tables)
