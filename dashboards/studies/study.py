"""What the pages of all studies have in common."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from html import escape
from typing import Any

import panel as pn

from dashboards.audit.audits import audited
from dashboards.parts.layout import column, html, notice
from dashboards.parts.lazy import in_background, when_reached
from dashboards.studies import results
from dashboards.studies.figures import exhibits
from dashboards.studies.models import model_markup
from dashboards.studies.views import Shown, View
from gause.provenance.audit import Auditor, State
from paper.studies import STUDIES

_VIEW_HEIGHT = 640  # with one row of plots


def study_page(name: str, first: Callable[[], View], *further: Callable[[], View]) -> list[Any]:
    """The question, the model and the `first` view. The rest loads when it is reached."""
    lead = in_background(partial(_shown, first), _VIEW_HEIGHT)
    views = [when_reached(partial(_shown, view), _VIEW_HEIGHT) for view in further]
    return [html(opening(name)), _warning(name), lead, *views, exhibits(name)]


def opening(name: str) -> str:
    study = STUDIES[name]
    return (
        f'<h1>{escape(study.title)}</h1><p class="quiet">{escape(study.paper)}</p>'
        f'<p class="question">{escape(study.question)}</p>{model_markup(name)}'
    )


def warm_up(view: Callable[[], View]) -> None:
    """Read its tables and lay out its plots, so that no visitor waits for that."""
    with suppress(results.MissingResultsError):
        _shown(view)


def _shown(view: Callable[[], View]) -> Any:
    return Shown(view()).layout


def _warning(name: str) -> pn.Column:
    """A place that says, once the page is on screen, if the study's results cannot be trusted."""
    place = column()

    async def fill() -> None:
        if trouble := await asyncio.to_thread(audited, partial(_trouble, name)):
            place.objects = [notice(trouble, results.rebuild_command(name))]

    pn.state.onload(fill)
    return place


def _trouble(study: str, auditor: Auditor) -> str | None:
    """What is wrong with the study's tables, if anything."""
    paths = [path for path in auditor.checkout.outputs if path.startswith(f"data/results/{study}/")]
    for link in map(auditor.output, paths):
        for state, reason in link.problems:
            if state is State.MISSING and link.hash is None:
                return f"The results of the {study} study are missing."
            return f"The results of the {study} study are {state}. For {link.path}, {reason}."
    return None
