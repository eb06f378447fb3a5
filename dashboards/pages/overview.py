"""The front page: each study with a picture, its finding and its verdicts."""

import asyncio
from functools import partial
from html import escape
from threading import Thread
from typing import Any, NamedTuple

from dashboards.audit.audits import audited
from dashboards.parts.layout import deferred, html, notice
from dashboards.parts.lazy import queue_tasks
from dashboards.studies import results
from dashboards.studies.catalogue import Exhibit
from dashboards.studies.figures import gallery_markup
from dashboards.studies.published import REPORT, SERVED, Links, picture
from dashboards.studies.verdicts import Claims, claim_cards, counts
from gause.provenance.audit import Auditor, State
from gause.provenance.summary import study_of
from gause.study.claims import Verdict
from paper.studies import STUDIES


class Cover(NamedTuple):
    """A study's figure, what that shows, and the gist of its `conclusion.typ`."""

    figure: str
    description: str
    finding: str


_COVERS = {
    "noise": Cover(
        "fig02",
        "Abundances fluctuate around their deterministic paths, and a rare species is lost.",
        "Chance in births and deaths removes rare species that the deterministic equations keep.",
    ),
    "similarity": Cover(
        "fig02",
        "As overlap grows, probability drains from the peak where both species coexist.",
        "Chance removes competitors long before they are identical, and the sooner the more "
        "species there are.",
    ),
    "cascade": Cover(
        "fig04",
        "The probability that all coexist gives way to one extinction after another.",
        "Drift removes competitors one at a time, well before the deterministic model loses any.",
    ),
    "assembly": Cover(
        "fig06",
        "The size of the end state against the resource, with windows of turnover.",
        "Repeated invasions build a pyramid of species, which either resists all newcomers or "
        "keeps changing.",
    ),
    "dispersal": Cover(
        "fig09",
        "Which competitor wins a central patch, against the dispersal of each.",
        "A weaker competitor with a refuge does best at intermediate dispersal, and dispersal can "
        "overturn the advantage of arriving first.",
    ),
    "synthesis": Cover(
        "fig01",
        "The share of species in a region dips at a little migration between its patches.",
        "A little migration between small patches can keep fewer species than none, and drift "
        "takes the base of a food web before its top.",
    ),
}

INTRODUCTION = """<h1>Which species coexist?</h1>
<p class="lead">Gause rebuilds papers on chance, dispersal and invasion in Lotka–Volterra
communities from their equations, and judges each claim by a stated rule. Open a study to move its
parameters and see its figures.</p>"""
_WAYS = """<a href="?page=community"><b>Try your own community</b>
Bring counts or a matrix of interactions, and learn which species drift will remove.</a>
<a href="?page=provenance"><b>Check where a figure came from</b>
Pick one or drop in a copy, and follow it back to its tables, parameters and seed.</a>"""
_KEY = """<p class="quiet key">A claim is <b>reproduced</b> if it holds under every fair reading of
the paper, or one that the paper names, and a control without its cause does not pass too. It
<b>differs</b> if it fails under all, and is otherwise <b>undetermined</b>.
 A <b>calibrated</b> claim settled how we read the paper, so it tests nothing.
We compared with the papers' text, not with their plotted curves. Our own hypotheses are
judged by the same rule, as <b>supported</b> or <b>refuted</b>.</p>"""


def page() -> list[Any]:
    return [
        html(INTRODUCTION, "overview"),
        deferred(_warning, height=0),
        html(findings(_WAYS, SERVED), "verdicts", "overview"),
    ]


def findings(ways: str, links: Links) -> str:
    """The studies, then the `ways` to go on, and the claims that differ."""
    claims = {name: results.claims(name) for name in STUDIES}
    cards = "".join(_card(name, judged, links) for name, judged in claims.items())
    return (
        f'<div class="studies">{cards}</div><div class="ways">{ways}{_report(links)}</div>'
        f"{_KEY}{_differences(claims)}"
    )


def warm() -> None:
    """Fill the caches of the pages that this one leads to."""
    Thread(target=audited, args=(troubled,), daemon=True).start()
    queue_tasks(*(partial(gallery_markup, name) for name in STUDIES))


def _card(name: str, claims: Claims, links: Links) -> str:
    study, cover = STUDIES[name], _COVERS[name]
    image = picture(Exhibit(name, cover.figure).output, cover.description, links)
    return (
        f'<article class="study">{image}'
        f'<h2><a href="{links.page(name)}">{escape(study.title)}</a></h2>'
        f'<p class="quiet">{escape(study.paper)}</p>'
        f'<p class="finding">{escape(cover.finding)}</p>{counts(name, claims)}</article>'
    )


def _report(links: Links) -> str:
    if source := links.file(REPORT):
        return (
            f'<a href="{source}"><b>Read the report (PDF)</b> '
            "Every model, figure and verdict, with what we had to guess.</a>"
        )
    return "<p>The report is missing. Run <code>dvc repro report</code> and reload.</p>"


def _differences(claims: dict[str, Claims]) -> str:
    differing = {
        name: claim | {"where": f"{STUDIES[study].paper}, {claim['where']}"}
        for study, judged in claims.items()
        for name, claim in judged.items()
        if claim["verdict"] == Verdict.DIFFERS and not STUDIES[study].own
    }
    if not differing:
        return ""
    return (
        "<h2>Where we find something else</h2>"
        '<p class="key">These claims fail under every reading that we tried.</p>'
        f"{claim_cards(differing)}"
    )


async def _warning() -> Any:
    if studies := ", ".join(await asyncio.to_thread(audited, troubled)):
        return notice(f"Results are missing or stale: {studies}.", "dvc repro")
    return html("")


def troubled(auditor: Auditor) -> list[str]:
    paths = [path for path in auditor.checkout.outputs if study_of(path) in STUDIES]
    unsound = {study_of(path) for path in paths if auditor.output(path).state is not State.OK}
    return [name for name in STUDIES if name in unsound]
