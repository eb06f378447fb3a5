"""Two species without dispersal: mutualists that explode (eq. 5), and competitors (Appendix 2)."""

from itertools import product

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from gause.core.seeds import stream
from gause.models.metacommunity import jumps
from gause.models.metacommunity.model import Metacommunity
from gause.models.metacommunity.path import Path
from gause.models.metacommunity.theory import Zone, competition_zone
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage

_PRESENT = 1e-6  # of a biomass


@stage("reversal.model", "one_patch", outputs=["explosions", "outcomes", "leads"])
def run(model: Section, settings: Section) -> Tables:
    rates, until = {k: v for k, v in model.items() if k != "connectivity"}, settings["until"]
    pressures = product(grid(settings["pressures"]), repeat=2)
    return {
        "explosions": pd.DataFrame(
            _explosion(each, settings["initial"], until) for each in settings["mutualisms"]
        ),
        "outcomes": pd.DataFrame(_outcome(rates, p1, p2, until) for p1, p2 in pressures),
        "leads": pd.DataFrame(
            _race(rates, lead, leader, until) for lead in settings["leads"] for leader in (1, 2)
        ),
    }


def _follow(rates: Section, initial: ArrayLike, until: float) -> Path:
    """Without jumps, nothing is drawn from the generator."""
    return jumps.run(
        Metacommunity([[0]], dispersal=0, **rates), initial, until=until, rng=stream(0)
    )


def _explosion(mutualism: float, initial: float, until: float) -> dict[str, float]:
    rates = {"growth": 1, "capacity": 1, "interaction": [[0, mutualism], [mutualism, 0]]}
    path, excess = _follow(rates, initial, until), mutualism - 1
    return {
        "mutualism": mutualism,
        "time": np.inf if path.stop.complete else round(path.time, 6),
        "formula": np.log1p(1 / (excess * initial)) if excess > 0 else np.inf,
    }


def _outcome(rates: Section, p1: float, p2: float, until: float) -> dict[str, object]:
    """The zone by the inequalities, and by who is left when each species starts far ahead."""
    (r1, r2), (k1, k2) = rates["growth"], rates["capacity"]
    rates = rates | {"interaction": [[0, -p2 * r2 / k2], [-p1 * r1 / k1, 0]]}
    starts = [k1, k2 / 1000], [k1 / 1000, k2]
    ends = [_follow(rates, start, until).biomass[-1, 0] > _PRESENT for start in starts]
    seen = {
        (True, True, True, True): Zone.COEXISTENCE,
        (True, False, True, False): Zone.FIRST_WINS,
        (False, True, False, True): Zone.SECOND_WINS,
        (True, False, False, True): Zone.PRIORITY,
    }.get(tuple(np.ravel(ends).tolist()), "unsettled")
    return {"p1": p1, "p2": p2, "zone": str(competition_zone(**rates)), "seen": str(seen)}


def _race(rates: Section, lead: float, leader: int, until: float) -> dict[str, float]:
    """The two share half of the mean capacity at the start."""
    shares = np.roll([lead, 1], leader - 1) / (lead + 1)
    end = _follow(rates, shares * np.mean(rates["capacity"]) / 2, until).biomass[-1, 0]
    return {"lead": lead, "leader": leader, "winner": int(end.argmax()) + 1}
