"""The list of pages, and the frame around each."""

from html import escape
from importlib import import_module
from typing import Any

import panel as pn

from dashboards.layout import column, deferred, html, notice, stylesheet
from dashboards.results import MissingResultsError
from dashboards.study import heading
from paper.studies import STUDIES

PAGES = {"overview": "Overview"} | {name: name.capitalize() for name in STUDIES}
PAGES |= {"community": "Your community", "provenance": "Provenance"}


def visit() -> pn.Column:
    """The page named by the URL's `page`. A study's title shows before its plots are made."""
    name = pn.state.session_args.get("page", [b"overview"])[0].decode(errors="replace")
    if name not in PAGES:
        content = [notice(f"There is no page called “{name}”. Choose one above.")]
    elif name in STUDIES:
        content = [heading(name), deferred(lambda: column(*_content(name)), height=400)]
    else:
        content = _content(name)
    pn.state.curdoc.title = f"{PAGES.get(name, 'Not found')} · Gause"
    styles = {"max-width": "1240px", "margin": "0 auto", "padding": "0 12px 48px"}
    return column(_navigation(name), *content, styles=styles, stylesheets=[stylesheet()])


def _content(name: str) -> list[Any]:
    try:
        return import_module(f"dashboards.{name}").page()
    except MissingResultsError as error:
        return [notice(str(error), command=error.command)]


def _navigation(current: str) -> pn.pane.HTML:
    links = "".join(
        f'<a href="?page={name}"{" aria-current=page" * (name == current)}>{escape(title)}</a>'
        for name, title in PAGES.items()
    )
    return html(f"<nav><strong>Gause</strong>{links}</nav>")
