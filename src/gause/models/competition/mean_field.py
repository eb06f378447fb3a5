"""ρ_s for pools too large to simulate, by an approximation that ignores how the others fluctuate.

A species feels the others only through the pressure ρ Σ_{j≠i} n_j. Held at its mean, that leaves
one birth–death chain, whose stationary law is exact. The law depends on nothing else about the
others, so one root gives the pressure at which S P(0) = 1, and ρ_s is that over (S − 1) ⟨n⟩.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from gause.core import checks
from gause.core.checks import Floats
from gause.models.competition.symmetric import Competitors

_NEGLIGIBLE = 1e-20  # the probability of the last count that is kept


@dataclass(frozen=True)
class MeanFieldThreshold:
    """ρ_s (`overlap`), and ⟨n⟩ and σ_n there, which count absent species too."""

    overlap: float
    mean: float
    sd: float


def mean_field_threshold(model: Competitors) -> MeanFieldThreshold | None:
    """Approximately where one species is absent on average; None if no overlap up to 1 does that.

    The model's own overlap is ignored. The error is a few per cent for ten species or more.
    """
    others = checks.whole("species", model.species, least=2) - 1
    checks.number("immigration", model.immigration, above=0)

    def excess(pressure: float) -> float:
        return model.species * _law(model, pressure)[0] - 1

    if excess(0) >= 0:
        return None
    enough = model.capacity
    while excess(enough) < 0:
        enough *= 2
    pressure = brentq(excess, 0, enough)
    law = _law(model, pressure)
    counts = np.arange(len(law))
    mean = float(law @ counts)
    if pressure > others * mean:
        return None
    sd = float(np.sqrt(law @ (counts - mean) ** 2))
    return MeanFieldThreshold(pressure / (others * mean), mean, sd)


def _law(model: Competitors, pressure: float) -> Floats:
    """P(n) under a constant pressure, which one other individual exerts if that is its overlap."""
    pressed = replace(model, overlap=pressure)
    # Start beyond the deterministic count, or the dip after n = 0 could pass for the tail.
    most = int(max(model.capacity - pressure, 0)) + 1
    while (law := pressed.conditional(1, most))[-1] > _NEGLIGIBLE:
        most *= 2
    return law
