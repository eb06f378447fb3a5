"""The list of pages, and the frame around each."""

import gc
import sys
from functools import partial
from html import escape
from importlib import import_module

import panel as pn

from dashboards.parts.address import from_address
from dashboards.parts.layout import column, html, notice, stylesheet
from dashboards.parts.lazy import queue_tasks
from dashboards.studies.study import study_page, warm_up
from paper.studies import STUDIES

PAGES = {"overview": "Overview"} | {name: name.capitalize() for name in STUDIES}
PAGES |= {"community": "Your community", "provenance": "Audit a figure"}


def prepare() -> None:
    """Import every page, and start filling the caches that all visitors share."""
    pages = {name: import_module(f"dashboards.pages.{name}") for name in PAGES}
    # The event loop gives up the interpreter at every read and write, and then waits this long.
    sys.setswitchinterval(0.0005)
    first = [partial(warm_up, pages[name].VIEWS[0]) for name in STUDIES]
    further = [partial(warm_up, view) for name in STUDIES for view in pages[name].VIEWS[1:]]
    others = [page.warm for page in pages.values() if hasattr(page, "warm")]
    for task in first:
        task()
    gc.freeze()  # or each full collection would walk all of that, in the middle of a response
    queue_tasks(*others, *further)


def visit() -> pn.Column:
    """The page named by the URL's `page`."""
    pn.extension()  # with none named, the browser loads no scripts of unused widgets
    name = from_address("page", "overview")
    if name in STUDIES:
        content = study_page(name, *import_module(f"dashboards.pages.{name}").VIEWS)
    elif name in PAGES:
        content = import_module(f"dashboards.pages.{name}").page()
    else:
        content = [notice(f"There is no page called “{name}”. Choose one above.")]
    pn.state.curdoc.title = f"{PAGES.get(name, 'Not found')} · Gause"
    styles = {"max-width": "1240px", "margin": "0 auto", "padding": "0 12px 48px"}
    return column(_navigation(name), *content, styles=styles, stylesheets=[stylesheet()])


def _navigation(current: str) -> pn.pane.HTML:
    links = []
    for name, title in PAGES.items():
        mark = " aria-current=page" if name == current else ""
        links.append(f'<a href="?page={name}"{mark}>{escape(title)}</a>')
    return html(f"<nav><strong>Gause</strong>{''.join(links)}</nav>")
