"""A search for all critical points of a distribution, where no formula says where they lie."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import BSpline, NdBSpline, make_interp_spline
from scipy.special import digamma, gammaln, polygamma

from gause.core.checks import Floats

_CELL = 0.25  # individuals: two points that are closer than this may be missed
_NEWTON_STEPS = 25


@dataclass(frozen=True)
class CriticalPoint:
    """`curvatures` are the eigenvalues of the Hessian of ln P, in ascending order."""

    position: Floats
    curvatures: Floats

    @property
    def kind(self) -> str:
        rising = int(np.sum(self.curvatures > 0))
        return "maximum" if rising == 0 else "minimum" if rising == len(self.position) else "saddle"


class Surface:
    """A cubic spline through the probabilities of any number of counts.

    P(0) far exceeds P(1), so a spline of P or even of ln P rings. That cusp comes from the factor
    Γ(n + a) / Γ(n + 1) of each species, which can be taken out before the fit and put back exactly.

    Args:
        joint: P, with one axis a species.
        cusp: a = μ/r⁺. If given, the spline goes through ln P without that factor. Otherwise it
            goes through P itself.
    """

    def __init__(self, joint: Floats, *, cusp: float | None = None) -> None:
        self._cusp, counts = cusp, [np.arange(size) for size in joint.shape]
        values = joint
        if cusp is not None:
            factors = [gammaln(n + cusp) - gammaln(n + 1) for n in counts]
            values = np.log(np.maximum(joint, 1e-300)) - sum(np.ix_(*factors))
        knots = []
        for axis, n in enumerate(counts):
            along = make_interp_spline(n, values, axis=axis)
            values = np.moveaxis(along.c, 0, axis)
            knots.append(along.t)
        self._spline = NdBSpline(tuple(knots), values, 3)

    def critical_points(self, limits: Sequence[float]) -> list[CriticalPoint]:
        """Those whose counts all lie between 0 and `limits`."""
        points = self._candidates(limits)
        settled = np.zeros(len(points), bool)
        for _ in range(_NEWTON_STEPS):
            gradients, hessians = self._derivatives(points)
            steps = -(np.linalg.pinv(hessians) @ gradients[..., None])[..., 0]
            lengths = np.abs(steps).max(axis=1)
            points = points + steps * (_CELL / np.maximum(lengths, _CELL))[:, None]
            inside = np.all((points > 0) & (points < limits), axis=1)
            points, settled = points[inside], lengths[inside] < 1e-8
        _, distinct = np.unique(points[settled].round(4), axis=0, return_index=True)
        points = points[settled][distinct]
        curvatures = np.linalg.eigvalsh(self._derivatives(points)[1])
        return [CriticalPoint(*each) for each in zip(points, curvatures, strict=True)]

    def _candidates(self, limits: Sequence[float]) -> Floats:
        """The centres of the cells in which every component of the gradient changes sign."""
        nodes = [np.arange(0, limit + _CELL, _CELL) for limit in limits]
        crossed = np.ones([len(each) - 1 for each in nodes], bool)
        for species in range(len(nodes)):
            rising = self._slopes(nodes, species) > 0
            crossed &= _at_some_corner(rising) & _at_some_corner(~rising)
        return (np.argwhere(crossed) + 0.5) * _CELL

    def _slopes(self, nodes: Sequence[Floats], species: int) -> Floats:
        """The derivative by one count on a whole grid, which is cheap one axis at a time."""
        values = self._spline.c
        for axis, knots in enumerate(self._spline.t):
            values = BSpline(knots, values, 3, axis=axis)(nodes[axis], nu=int(axis == species))
        return values + self._of_cusp(np.ix_(*nodes)[species])[0]

    def _derivatives(self, points: Floats) -> tuple[Floats, Floats]:
        axes = np.eye(points.shape[1], dtype=int)
        gradients = np.array([self._spline(points, nu=axis) for axis in axes]).T
        hessians = np.array([[self._spline(points, nu=i + j) for j in axes] for i in axes]).T
        slopes, bends = self._of_cusp(points)
        return gradients + slopes, hessians + bends[..., None] * axes

    def _of_cusp(self, counts: Floats) -> tuple[Floats, Floats]:
        """The first two derivatives of the term that was taken out before the fit."""
        if self._cusp is None:
            return np.zeros_like(counts), np.zeros_like(counts)
        shifted, plain = counts + self._cusp, counts + 1
        return digamma(shifted) - digamma(plain), polygamma(1, shifted) - polygamma(1, plain)


def _at_some_corner(holds: np.ndarray) -> np.ndarray:
    """For each cell of a grid, whether `holds` is true at one of its corners."""
    for axis in range(holds.ndim):
        along = np.moveaxis(holds, axis, 0)
        holds = np.moveaxis(along[1:] | along[:-1], 0, axis)
    return holds
