"""A fit's estimates as the keys of a `glv` scenario."""

from pathlib import Path
from typing import Any, cast

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.fitting.design import Design
from gause.fitting.inference import Estimates
from gause.fitting.units import Units
from gause.questions.shared.declaration import Case
from gause.results.fitted import DRAWS, Fitted, draws_file
from gause.results.result import plain
from gause.scenarios.counts import CountsKeys
from gause.scenarios.keys import FORMAT
from gause.scenarios.sources import file_of
from gause.scenarios.treatments import regime
from gause.source.hashes import bytes_hash, combined_hash, source_hashes

_PERIOD = 0.5  # of the environment, in units of 1/ρ: short enough to act as white noise


def posterior_scenario(
    case: Case[Design], estimates: Estimates, units: Units, least_volume: float, bounded: bool
) -> Fitted:
    design, keys, size = case.model, cast(CountsKeys, case.scenario.keys), case.model.size
    period = float(f"{_PERIOD / units.rate:.6g}")
    effects = {name: f"effect_{k}" for k, name in enumerate(design.effects, 1)}
    arrays = {
        "species": np.array(design.species),
        "matrix": estimates.rates[:, :, :size],
        "growth": estimates.rates[:, :, size],
        "volume": estimates.volume,
        # A deviate that lasts a period moves ln x by sd × period, and the noise by e √period.
        "environment_sd": estimates.environment / period**0.5,
        **{own: estimates.rates[:, :, k] for k, own in enumerate(effects.values(), size + 1)},
    }
    draws = draws_file(arrays)

    def array(name: str) -> dict[str, Any]:
        return {"file": draws, "sheet": name}

    initial, start = _start(design)
    remarks = [f"Rows of the matrix are affected. The start is {start}."]
    events = regime(design, keys.events)
    for event in events:
        if isinstance(event.get("growth"), str):
            event["growth"] = array(effects[event["growth"]])
    if events:
        remarks.append("Events that recurred for ever in all series go on from the last sample.")
    for name, own in effects.items():
        remarks.append(
            f'To give {name}, add an event with growth = {{ file = "{DRAWS}", sheet = "{own}" }}.'
        )
    case.context.notes.append(f"The fitted scenario starts from {start}.")
    known = design.volume or (float(f"{least_volume:.6g}") if bounded else None)
    name, digest, path = _counts(case, keys)
    settings = {
        "format": FORMAT,
        "model": "glv",
        "matrix": array("matrix"),
        "growth": array("growth"),
        "volume": known or array("volume"),
        "initial": [float(f"{each:.6g}") for each in initial],
        "environment": {"sd": array("environment_sd"), "period": period},
        "fit": {
            "counts": name,
            "counts_hash": digest,
            "draws": DRAWS,
            "draws_hash": bytes_hash(draws.content),
            "seed": case.context.seed,
            "source_hash": combined_hash(source_hashes("gause.api")),
            "settings": plain(keys.model_dump(exclude_defaults=True, exclude={"counts"})),
            "warnings": list(case.context.warnings),
        },
    }
    return Fitted(settings | ({"events": events} if events else {}), draws, path, remarks)


def _start(design: Design) -> tuple[Floats, str]:
    """One series is continued. From several, all species are put together."""
    if len(design.series) > 1:
        return np.nanmedian(design.sightings, axis=0), "each species' median count"
    (series,) = design.series
    counts = pd.DataFrame(np.where(series.counts == 0, series.limits / 2, series.counts))
    unseen = ", or half the limit if that was zero" if np.any(series.counts[-1] == 0) else ""
    return counts.ffill().to_numpy()[-1], f"each species' last count{unseen}"


def _counts(case: Case[Design], keys: CountsKeys) -> tuple[str, str, Path | None]:
    """Their name, their hash, and their path if they have one."""
    file = file_of(keys.counts)
    if isinstance(file, pd.DataFrame):
        return "a DataFrame", bytes_hash(file.to_csv().encode()), None
    path = case.context.locate(file) if isinstance(file, str | Path) else None
    return str(path or file), case.context.files[str(file)], path
