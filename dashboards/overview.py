"""The front page: the studies and their verdicts."""

from html import escape
from typing import Any

from dashboards import results
from dashboards.layout import deferred, html, notice, section
from dashboards.verdicts import claims_table, verdict
from gause.study.claims import Verdict
from paper.studies import COUNTED, STUDIES, tally

_INTRODUCTION = """<h1>Which species coexist?</h1>
<p>Gause rebuilds papers on chance, dispersal and invasion in Lotka–Volterra communities from their
equations, and judges each claim by a stated rule. We compared with the papers' text, not with
their plotted curves.</p>"""


def page() -> list[Any]:
    claims = {name: results.claims(name) for name in STUDIES}
    heads = "".join(f"<th>{escape(text)}</th>" for text in ("Study", *map(str.capitalize, COUNTED)))
    rows = "".join(_row(name, judged) for name, judged in claims.items())
    differing = {
        name: claim | {"statement": f"{study.capitalize()}: {claim['statement']}"}
        for study, judged in claims.items()
        for name, claim in judged.items()
        if claim["verdict"] == Verdict.DIFFERS
    }
    return [
        html(_INTRODUCTION),
        deferred(_warning, height=0),
        section("Verdicts"),
        html(f"<table><tr>{heads}</tr>{rows}</table>"),
        section("Where we find something else", "Open a claim for its rule and our values."),
        html(claims_table(differing)),
    ]


def _warning() -> Any:
    auditor = results.auditor()
    troubled = ", ".join(name for name in STUDIES if results.trouble(name, auditor))
    return (
        notice(f"Results are missing or stale: {troubled}.", "dvc repro") if troubled else html("")
    )


def _row(name: str, claims: dict[str, dict[str, Any]]) -> str:
    study, counts = STUDIES[name], tally(claims)
    cells = "".join(f"<td>{verdict(str(counts[kind]), kind)}</td>" for kind in COUNTED)
    return (
        f'<tr><td><a href="?page={name}">{escape(study.title)}</a><br>'
        f'<span class="quiet">{escape(study.paper)}. {escape(study.question)}</span></td>'
        f"{cells}</tr>"
    )
