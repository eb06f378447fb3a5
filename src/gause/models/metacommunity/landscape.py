"""Connectivity from the positions of the patches."""

import warnings
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csc_array, diags_array, eye_array
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist
from scipy.special import softmax

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import GauseWarning, InputError
from gause.models.metacommunity.model import MAX_PATCHES, MAX_SPARSE_PATCHES

EARTH_RADIUS = 6371.0088  # km, the mean
_MOST_LINKS = 10**7
_TIE = 1 + 1e-9


def distances(coordinates: ArrayLike, *, geographic: bool = False) -> Floats:
    """Between points (x, y), or along great circles in km between (latitude, longitude)."""
    points = _points(coordinates, geographic, MAX_PATCHES)
    if not geographic:
        return cdist(points, points)
    return 2 * EARTH_RADIUS * np.arctan2(cdist(points, points), cdist(points, -points))


def neighbour_distances(
    coordinates: ArrayLike, count: int, *, geographic: bool = False
) -> csc_array:
    """Column s has the `distances` to the `count` patches nearest to s, and any that tie with them.

    It is sparse, and a distance of zero is stored like any other.
    """
    points = _points(coordinates, geographic, MAX_SPARSE_PATCHES)
    most = min(len(points) - 1, _MOST_LINKS // len(points))
    count, tree = checks.whole("neighbours", count, least=1, most=most), KDTree(points)
    reach = _TIE * tree.query(points, [count + 1])[0][:, 0]
    lengths = tree.query_ball_point(points, reach, return_length=True)
    if lengths.sum() > 2 * _MOST_LINKS:
        raise InputError("so many patches lie equally near that they cannot all be neighbours")
    near = np.concatenate(tree.query_ball_point(points, reach, return_sorted=True))
    sources = np.repeat(np.arange(len(points)), lengths)
    near, sources = near[near != sources], sources[near != sources]
    apart = np.linalg.norm(points[near] - points[sources], axis=1)
    if geographic:
        opposite = np.linalg.norm(points[near] + points[sources], axis=1)
        apart = 2 * EARTH_RADIUS * np.arctan2(apart, opposite)
    return csc_array((apart, near, np.r_[0, np.cumsum(lengths - 1)]), shape=(len(points),) * 2)


def neighbour_connectivity(
    distance: csc_array, *, refuges: Sequence[int] = (), emigration: float = 0.1, scale: float = 1.0
) -> csc_array:
    """`connectivity` from `neighbour_distances`: all that leaves a patch goes to its neighbours."""
    emigration = checks.number("emigration", emigration, least=0, most=1)
    count, firsts, kernel = distance.shape[0], distance.indptr[:-1], distance.copy()
    nearest = np.repeat(np.minimum.reduceat(distance.data, firsts), np.diff(distance.indptr))
    kernel.data = np.exp((nearest - distance.data) / checks.number("scale", scale, above=0))
    entered = np.ones(count)
    entered[[checks.whole("a refuge", index, most=count - 1) for index in refuges]] = 0
    shares = diags_array(entered) @ kernel @ diags_array(1 / kernel.sum(axis=0))
    return csc_array(emigration * (shares - eye_array(count)))


def connectivity(
    distance: ArrayLike,
    *,
    refuges: Sequence[int] = (),
    emigration: float = 0.1,
    scale: float = 1.0,
    normalise: str = "source",
) -> Floats:
    """ε for the kernel exp(−distance / `scale`).

    Args:
        distance: Between all patches.
        refuges: Indices of patches that nothing can enter. What heads for them is lost.
        emigration: The share of a patch's biomass that leaves in a jump.
        scale: The distance over which the kernel falls by a factor e.
        normalise: "source" shares out what leaves each patch. "destination" is the paper's
            printed form. It makes each patch's arrivals add up instead, which can create biomass.
    """
    exponents = -checks.square("distance", distance) / checks.number("scale", scale, above=0)
    emigration = checks.number("emigration", emigration, least=0, most=1)
    if normalise not in ("source", "destination"):
        raise InputError(f"normalise must be source or destination, not {normalise!r}")
    np.fill_diagonal(exponents, -np.inf if len(exponents) > 1 else 0)
    matrix = emigration * softmax(exponents, axis=0 if normalise == "source" else 1)
    matrix[[checks.whole("a refuge", index, most=len(matrix) - 1) for index in refuges]] = 0
    np.fill_diagonal(matrix, -emigration)
    if normalise == "destination":
        excess = matrix.sum(axis=0)
        warnings.warn(
            f"normalising by destination, as printed, creates biomass: here in jumps from "
            f"{np.sum(excess > 1e-9)} of {len(matrix)} patches",
            GauseWarning,
            stacklevel=2,
        )
    return matrix


def _points(coordinates: ArrayLike, geographic: bool, most: int) -> Floats:
    """Checked; and on the globe, as unit vectors."""
    points = np.atleast_2d(checks.floats("coordinates", coordinates))
    count = checks.whole("the number of patches", len(points), most=most)
    points = checks.array("coordinates", points, (count, 2))
    if not geographic:
        return points
    for row in np.flatnonzero(np.any(np.abs(points) > (90, 360), axis=1)):
        raise InputError(
            f"patch {row + 1} is not on the globe: latitude {points[row, 0]:g}, longitude "
            f"{points[row, 1]:g}"
        )
    latitude, longitude = np.radians(points.T)
    ring = np.cos(latitude)
    return np.column_stack([ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)])


def random_positions(patches: int, rng: np.random.Generator) -> Floats:
    """The paper's landscape: one patch at the origin, and the rest uniform on (−1, 1)²."""
    others = rng.uniform(-1, 1, (checks.whole("patches", patches, least=1) - 1, 2))
    return np.vstack([(0, 0), others])
