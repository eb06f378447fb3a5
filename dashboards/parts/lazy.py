"""Lazy loading: building parts of a page in a thread, off the server's event loop."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from contextvars import copy_context
from functools import partial
from typing import Any, ClassVar, TypeVar

import panel as pn
import param

from dashboards.parts.layout import column, notice
from dashboards.studies.results import MissingResultsError

Made = TypeVar("Made")

# Python runs one thread at a time, so more of these would only take turns from the event loop.
_worker = ThreadPoolExecutor(1, thread_name_prefix="pages")


async def off_loop(function: Callable[..., Made], *arguments: Any) -> Made:
    """The value of a call that takes well under a second. All visitors' calls share one queue."""
    loop = asyncio.get_running_loop()
    return await loop.run_in_executor(_worker, copy_context().run, function, *arguments)


class Sentinel(pn.reactive.ReactiveHTML):
    """An empty place that tells the server when it is about to scroll into view."""

    reached = param.Boolean(False)

    _template = '<div id="place" class="unreached" style="height: 100%"></div>'
    _scripts: ClassVar[dict[str, str]] = {
        "render": """
            state.watch = new IntersectionObserver(entries => {
                if (entries.some(entry => entry.isIntersecting)) data.reached = true
            }, {rootMargin: "100px"})
            state.watch.observe(place)""",
        "remove": "state.watch.disconnect()",
    }


def when_reached(build: Callable[[], Any], height: int = 400) -> pn.Column:
    """What `build` returns, made off the event loop when the visitor scrolls to it.

    `height` is kept free until then, so that what lies further down is not reached too soon.
    """
    sentinel = Sentinel(height=height, margin=0, sizing_mode="stretch_width")
    place = column(sentinel)

    async def fill(_event: Any) -> None:
        place.objects = await _made(build)

    sentinel.param.watch(fill, "reached")
    return place


def in_background(build: Callable[[], Any], height: int) -> pn.Column:
    """What `build` returns, made off the event loop while the browser loads."""
    place = column(pn.Spacer(height=height, margin=0, css_classes=["unmade"]))
    context = pn.state.curdoc.session_context

    async def fill() -> None:
        put = partial(setattr, place, "objects", await _made(build))
        # A browser that is still drawing the page for the first time would miss the change.
        if context.session and context.session.connection_count:
            pn.state.onload(put)
        else:
            put()

    pn.state.execute(fill, schedule=True)
    return place


def queue_tasks(*tasks: Callable[[], object]) -> None:
    """Do these in the background, ignoring errors. Each queues in turn, behind any visitor."""
    if tasks:
        with suppress(RuntimeError):  # the server is stopping
            _worker.submit(tasks[0]).add_done_callback(lambda _: queue_tasks(*tasks[1:]))


async def _made(build: Callable[[], Any]) -> list[Any]:
    try:
        made = await off_loop(build)
    except MissingResultsError as error:
        made = notice(str(error), command=error.command)
    return [made]
