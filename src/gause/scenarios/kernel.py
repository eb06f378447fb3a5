"""The scale of a landscape's dispersal kernel: its default, and whether it joins the patches."""

from typing import Any

import numpy as np

from gause.core.checks import Floats

_NEGLIGIBLE = 1e-6  # of the link from a patch to its nearest neighbour


def default_scale(distance: Floats, *, geographic: bool) -> float:
    """The paper's scale of 1, which means nothing in kilometres: there, the usual spacing."""
    spacing = _spacing(distance)
    return spacing if geographic and spacing < np.inf else 1.0


def scale_warnings(distance: Floats, scale: float) -> list[str]:
    """Warn if some patches are in effect never reached from others."""
    # Slow to import, and every scenario loads this module.
    from scipy.cluster.hierarchy import linkage
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial.distance import squareform

    apart = ~np.eye(len(distance), dtype=bool)
    nearest = distance.min(axis=0, where=apart, initial=np.inf)
    linked = distance - nearest < -np.log(_NEGLIGIBLE) * scale
    groups, _ = connected_components(csr_array(linked), connection="strong")
    if groups == 1:
        return []
    widest_gap = linkage(squareform(distance, checks=False), "single")[-1, 2]
    proposal = float(f"{max(_spacing(distance), widest_gap / 5):.2g}")
    return [
        f"at distance_scale = {scale:.4g} the landscape falls into {groups} parts, which are in "
        f"effect disconnected: dispersal must cross a gap of {widest_gap:.4g}. Unless that is "
        f"meant, set a scale in the units of the distances, such as distance_scale = {proposal:g}"
    ]


def neighbour_warnings(distance: Any, scale: float, neighbours: int) -> list[str]:
    """The same where only the distances to each patch's neighbours are known."""
    from scipy.sparse.csgraph import connected_components  # slow to import

    linked = distance.copy()
    nearest = np.repeat(_nearest(distance, distance.data), np.diff(distance.indptr))
    linked.data = distance.data - nearest < -np.log(_NEGLIGIBLE) * scale
    linked.eliminate_zeros()
    groups, _ = connected_components(linked, connection="strong")
    if groups == 1:
        return []
    return [
        f"with neighbours = {neighbours} and distance_scale = {scale:.4g} the landscape falls into "
        f"{groups:,} parts, which cannot all reach each other. Unless that is meant, raise either"
    ]


def _nearest(distance: Any, values: Floats) -> Floats:
    """The least of `values` in each column of the sparse array whose entries they stand for."""
    return np.minimum.reduceat(values, distance.indptr[:-1])


def _spacing(distance: Any) -> float:
    """The mean distance to the nearest other place."""
    if not isinstance(distance, np.ndarray):
        nearest = _nearest(distance, np.where(distance.data > 0, distance.data, np.inf))
        return float(nearest.mean(where=nearest < np.inf)) if nearest.min() < np.inf else np.inf
    return float(distance.min(axis=0, where=distance > 0, initial=np.inf).mean())
