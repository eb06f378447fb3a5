"""The exact distribution's critical points that lie near those of the paper's formulas."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from gause.core.errors import InputError
from gause.engines.master.stationary import stationary_distribution
from gause.models.competition.surface import CriticalPoint, Surface
from gause.models.competition.symmetric import Competitors

_SHIFT = 0.5  # the formulas use a backward difference, which puts them this much too high
_REACH = 2.0  # a root further than this from the formula's is another point


def formula_points(model: Competitors) -> dict[str, tuple[float, ...]]:
    """The interior critical points that the paper's formulas give, by name."""
    diagonal = zip(("peak", "dip"), model.diagonal_points() or (), strict=False)
    return {name: (m,) * model.species for name, m in diagonal if m > 0} | model.saddle_points()


class Landscape(Surface):
    """The spline through ln P of these competitors, solved on the paper's box of side 2K."""

    def __init__(self, model: Competitors) -> None:
        distribution = stationary_distribution(model.community(), max_count=2 * model.capacity)
        self.joint = distribution.joint()
        super().__init__(self.joint, cusp=model.immigration / model.birth)

    def critical_point(self, formula: Sequence[float]) -> CriticalPoint | None:
        """The critical point near one of `formula_points`, by Newton's method; None for a miss."""
        start = np.maximum(np.array(formula) - _SHIFT, 0.1)
        # Coordinates that the formula makes equal move together, which keeps a point on its
        # plane of symmetry where the Hessian is singular across it.
        basis, point = 1.0 * (start[:, None] == np.unique(start)), start
        for _ in range(50):
            (gradient,), (hessian,) = self._derivatives(point[None])
            step = basis @ np.linalg.solve(basis.T @ hessian @ basis, -basis.T @ gradient)
            if np.abs(step).max() < 1e-9:
                return CriticalPoint(point, np.linalg.eigvalsh(hessian))
            point = point + step * min(1, 0.5 / np.abs(step).max())
            if point.min() <= 0 or np.abs(point - start).max() > _REACH:
                break
        return None


def exact_turning_overlap(model: Competitors) -> float:
    """The overlap at which the exact distribution's coexistence peak turns into a saddle."""

    def curvature(overlap: float) -> float:
        here = replace(model, overlap=overlap)
        peak = formula_points(here).get("peak")
        if peak is None or (found := Landscape(here).critical_point(peak)) is None:
            raise InputError(f"the spline has no coexistence peak at an overlap of {overlap:g}")
        return float(found.curvatures[-1])

    guess = model.turning_overlap()
    return brentq(curvature, 0.95 * guess, 1.05 * guess, xtol=1e-6)
