"""The scale of a landscape's dispersal kernel: its default, and whether it joins the patches."""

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


def _spacing(distance: Floats) -> float:
    """The mean distance to the nearest other place."""
    return float(distance.min(axis=0, where=distance > 0, initial=np.inf).mean())
