"""Critical points of the exact distribution, read off a spline through it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import NdBSpline, make_interp_spline
from scipy.optimize import brentq
from scipy.special import digamma, gammaln, polygamma

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.engines.master.stationary import stationary_distribution
from gause.models.competition.symmetric import Competitors

_SHIFT = 0.5  # the formulas use a backward difference, which puts them this much too high
_REACH = 2.0  # a root further than this from the formula's is another point


@dataclass(frozen=True)
class CriticalPoint:
    """`curvatures` are the eigenvalues of the Hessian of ln P, in ascending order."""

    position: Floats
    curvatures: Floats

    @property
    def kind(self) -> str:
        rising = int(np.sum(self.curvatures > 0))
        return "maximum" if rising == 0 else "minimum" if rising == len(self.position) else "saddle"


def formula_points(model: Competitors) -> dict[str, tuple[float, ...]]:
    """The interior critical points that the paper's formulas give, by name."""
    diagonal = zip(("peak", "dip"), model.diagonal_points() or (), strict=False)
    return {name: (m,) * model.species for name, m in diagonal if m > 0} | model.saddle_points()


class Landscape:
    """ln P as a smooth function of the counts, solved on the paper's box of side 2K.

    P(0) far exceeds P(1), so a spline of P or even of ln P rings. That cusp comes from the factor
    Γ(n + a) / Γ(n + 1) of each species, with a = μ/r⁺, which is therefore taken out before the
    fit and put back analytically.
    """

    def __init__(self, model: Competitors) -> None:
        self.joint = stationary_distribution(
            model.community(), max_count=2 * model.capacity
        ).joint()
        self._a, counts = model.immigration / model.birth, np.arange(len(self.joint))
        cusp = gammaln(counts + self._a) - gammaln(counts + 1)
        values = np.log(np.maximum(self.joint, 1e-300)) - sum(np.ix_(*[cusp] * model.species))
        for axis in range(model.species):
            spline = make_interp_spline(counts, values, axis=axis)
            values = np.moveaxis(spline.c, 0, axis)
        self._spline = NdBSpline((spline.t,) * model.species, values, 3)

    def critical_point(self, formula: Sequence[float]) -> CriticalPoint | None:
        """The critical point near one of `formula_points`, by Newton's method; None for a miss."""
        start = np.maximum(np.array(formula) - _SHIFT, 0.1)
        # Coordinates that the formula makes equal move together, which keeps a point on its
        # plane of symmetry where the Hessian is singular across it.
        basis, point = 1.0 * (start[:, None] == np.unique(start)), start
        for _ in range(50):
            gradient, hessian = self._derivatives(point)
            step = basis @ np.linalg.solve(basis.T @ hessian @ basis, -basis.T @ gradient)
            if np.abs(step).max() < 1e-9:
                return CriticalPoint(point, np.linalg.eigvalsh(hessian))
            point = point + step * min(1, 0.5 / np.abs(step).max())
            if point.min() <= 0 or np.abs(point - start).max() > _REACH:
                break
        return None

    def _derivatives(self, point: Floats) -> tuple[Floats, Floats]:
        axes, shifted, plain = np.eye(len(point), dtype=int), point + self._a, point + 1
        gradient = np.array([self._spline(point, nu=axis) for axis in axes])
        hessian = np.array([[self._spline(point, nu=i + j) for j in axes] for i in axes])
        bend = polygamma(1, shifted) - polygamma(1, plain)
        return gradient + digamma(shifted) - digamma(plain), hessian + np.diag(bend)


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
