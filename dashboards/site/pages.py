"""Each page of the site, from the dashboard's own markup."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name

from dashboards.pages import overview
from dashboards.pages.provenance import audit_markup
from dashboards.parts.plots import heading
from dashboards.site import frames, play
from dashboards.site.links import SiteLinks, place_of
from dashboards.studies import results
from dashboards.studies.figures import gallery_markup
from dashboards.studies.models import model_markup
from dashboards.studies.study import opening
from dashboards.studies.views import View
from gause.provenance.audit import Auditor
from gause.study.recipe import table_path
from paper.studies import STUDIES

_NAVIGATION = {"index": "Overview"} | {name: name.capitalize() for name in STUDIES}
_NAVIGATION |= {"play": "Play", "docs/index": "Manual"}
_WAYS = """<a href="play.html"><b>Watch drift at work</b>
Run three competitors as individuals, beside their ODE, and shrink their habitat.</a>
<a href="docs/tutorial.html"><b>Try your own community</b>
Go from a spreadsheet of counts to each species' chance of loss, on your own computer.</a>"""

_templates = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
)
_templates.policies["json.dumps_kwargs"] = {}  # unsorted: Bokeh's models must precede their uses


def views_of(study: str) -> list[View]:
    return [view() for view in import_module(f"dashboards.pages.{study}").VIEWS]


def pages(links: SiteLinks, auditor: Auditor) -> Iterator[tuple[str, str]]:
    """The place and text of each. `links` then knows which files they need."""
    content = overview.INTRODUCTION + overview.findings(_WAYS, links)
    title = "Which species coexist?"
    yield "index.html", _page("page", links, title, ["verdicts", "overview"], "index", content)
    for study in STUDIES:
        yield f"{study}.html", _study(study, links)
    yield "play.html", _play(links)

    below, done = replace(links, top="../"), set[str]()
    while waiting := sorted(links.audits - done):  # an audit links to those of its tables
        for path in waiting:
            content = f"<h1>Audit</h1>{audit_markup(path, auditor, below)}"
            page = _page("page", below, f"Audit of {path}", ["provenance"], content=content)
            yield place_of("audit", path), page
        done.update(waiting)
    for path in sorted(links.sources):
        yield place_of("source", path), _page("source", below, path, content=_coloured(path))


def source_stylesheet() -> str:
    return HtmlFormatter().get_style_defs(".highlight")


def _study(name: str, links: SiteLinks) -> str:
    return _page(
        "study",
        links,
        STUDIES[name].title,
        ["verdicts", "figures"],
        name,
        opening(name),
        views=views_of(name),
        charts_of=frames.opening_charts,
        table_path=table_path,
        gallery=gallery_markup(name, links),
    )


def _play(links: SiteLinks) -> str:
    charts = play.charts()
    return _page(
        "play",
        links,
        "Watch drift at work",
        current="play",
        content=model_markup("cascade"),
        model=play.MODEL,
        capacities=play.CAPACITIES,
        overlaps=play.OVERLAPS,
        charts=charts,
        plots=list(map(frames.plot, charts)),
    )


def _coloured(path: str) -> str:
    lexer = get_lexer_by_name("python" if path.endswith(".py") else "text")
    return highlight((results.ROOT / path).read_text(encoding="utf-8"), lexer, HtmlFormatter())


def _page(
    template: str,
    links: SiteLinks,
    title: str,
    styles: Sequence[str] = (),
    current: str = "",
    content: str = "",
    **values: Any,
) -> str:
    """`content` is trusted markup."""
    return _templates.get_template(f"{template}.html").render(
        links=links,
        title=title,
        styles=["style", *styles, "site"],
        navigation=_NAVIGATION,
        current=current,
        content=content,
        heading=heading,
        **values,
    )
