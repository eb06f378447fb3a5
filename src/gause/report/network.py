"""Drawing an invasion graph, with richer communities higher up."""

from textwrap import fill

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, Patch

from gause.report.subject import Diagram

_FILLS = {
    "other": "#eef1f4",
    "on a cycle": "#f6d58c",
    "uninvadable and stable": "#8fd6c0",
    "uninvadable, but unstable": "#f2b08a",
}


def network(diagram: Diagram) -> Figure:
    figure = Figure(layout="constrained")
    panel, places = figure.subplots(), node_places(diagram)
    boxes = [
        panel.text(
            *place,
            node.label,
            ha="center",
            va="center",
            fontsize=8,
            bbox={"boxstyle": "round", "facecolor": _FILLS[node.role], "edgecolor": "#8a97a3"},
        ).get_bbox_patch()
        for node, place in zip(diagram.nodes, places, strict=True)
    ]
    heaviest = max((count for *_, count in diagram.edges), default=1)
    for source, target, count in diagram.edges:
        upright = places[source][0] == places[target][0]
        skips = abs(places[source][1] - places[target][1]) != 1
        arrow = FancyArrowPatch(
            places[source],
            places[target],
            patchA=boxes[source],
            patchB=boxes[target],
            arrowstyle="-|>",
            mutation_scale=8,
            connectionstyle=f"arc3,rad={0.45 if upright and skips else 0.1}",
            linewidth=0.6 + 2.5 * (count - 1) / heaviest,
            color="#0072B2" if places[target][1] > places[source][1] else "#D55E00",
            alpha=0.45,
            zorder=4,
        )
        panel.add_artist(arrow)

    top = max(node.richness for node in diagram.nodes)
    panel.set(xlim=(0, 1), ylim=(-0.5, top + 0.5), xticks=[], yticks=range(top + 1))
    panel.set(ylabel="species in the community", xlabel=fill(diagram.caption, 110))
    panel.spines.bottom.set_visible(False)
    roles = dict.fromkeys(node.role for node in diagram.nodes if node.role != "other")
    handles = [Patch(color=_FILLS[role], label=role) for role in roles]
    handles += [Patch(color="#0072B2", label="to a richer community")]
    handles += [Patch(color="#D55E00", label="to one no richer")]
    figure.legend(handles=handles, loc="outside upper center", ncols=3)
    figure.set_size_inches(7.5, min(2.2 + 0.6 * top, 9))
    return figure


def node_places(diagram: Diagram) -> list[tuple[float, int]]:
    """Each row is spread evenly, unless edges stand for many: then its first node is central."""
    condensed = any(count > 1 for *_, count in diagram.edges)
    rows = np.array([node.richness for node in diagram.nodes])
    places = []
    for place, row in enumerate(rows.tolist()):
        before, size = np.sum(rows[:place] == row), np.sum(rows == row)
        across = (before + 0.5) / size
        if condensed:
            across = 0.72 + 0.08 * before if before else 0.38
        places.append((float(across), row))
    return places
