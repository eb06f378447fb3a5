"""All stages of the pipeline in one picture."""

from html import escape

from gause.provenance.audit import Auditor, State, chain
from paper.studies import STUDIES

_WIDTH, _BOX, _ROW = 900, 210, 24
_FILLS = {True: "#e2f3ec", False: "#fff0d0"}


def stage_graph(auditor: Auditor, chosen: str) -> str:
    """The stages as SVG, in three columns, with the way to the `chosen` output in bold."""
    links, stages = {link.path: link for link in auditor.all()}, auditor.checkout.outputs
    outputs = {name: [path for path in stages if stages[path] == name] for name in stages.values()}
    edges = {
        (stages[each.path], stages[path]) for path, link in links.items() for each in link.inputs
    }
    traced = {stages[link.path] for link in chain(links[chosen])} if chosen in links else set()
    places = _places(list(outputs))

    parts = []
    for source, target in sorted(edge for edge in edges if edge[0] != edge[1]):
        (x0, y0), (x1, y1), bold = places[source], places[target], {source, target} <= traced
        curve = f"M{x0 + _BOX},{y0} C{x0 + _BOX + 70},{y0} {x1 - 70},{y1} {x1},{y1}"
        parts.append(f'<path d="{curve}" fill="none" stroke="{"#0a66a5" if bold else "#ccd4dc"}"/>')
    for name, (x, y) in places.items():
        fill = _FILLS[all(links[path].state is State.OK for path in outputs[name])]
        parts.append(
            f'<a href="?page=provenance&amp;output={escape(outputs[name][0])}">'
            f'<rect x="{x}" y="{y - 10}" width="{_BOX}" height="20" rx="4" fill="{fill}" '
            f'stroke="{"#0a66a5" if name in traced else "none"}"/>'
            f'<text x="{x + 8}" y="{y + 4}" font-size="12">{escape(name)}</text></a>'
        )
    height = max(y for _, y in places.values()) + _ROW
    size = f'viewBox="0 0 {_WIDTH} {height}" width="{_WIDTH}"'
    sound = sum(link.state is State.OK for link in links.values())
    return (
        f"<p>{sound} of {len(links)} outputs are sound. Amber stages need <code>dvc repro</code>."
        f'</p><div class="graph"><svg aria-label="Stage graph" {size}>{"".join(parts)}</svg></div>'
    )


def _places(names: list[str]) -> dict[str, tuple[float, float]]:
    places: dict[str, tuple[float, float]] = {}
    top = float(_ROW)
    for study in STUDIES:
        drawing = [f"{study}-figures", f"{study}-claims"]
        computing = [name for name in names if name.startswith(f"{study}-") and name not in drawing]
        middle = top + _ROW * (len(computing) - 1) / 2
        places |= {name: (1, top + _ROW * k) for k, name in enumerate(computing)}
        places |= {
            name: ((_WIDTH - _BOX) / 2, middle + _ROW * (k - 0.5)) for k, name in enumerate(drawing)
        }
        top += _ROW * (len(computing) + 0.6)
    cover = (_WIDTH - _BOX) / 2, top
    return places | {"report-figures": cover, "report": (_WIDTH - _BOX - 1, top / 2)}
