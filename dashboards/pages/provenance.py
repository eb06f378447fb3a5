"""The page that audits a figure: one of the compendium's, or a copy from elsewhere."""

import asyncio
from collections.abc import Callable
from functools import lru_cache, partial
from html import escape
from typing import Any

import panel as pn

from dashboards.audit.audits import audited
from dashboards.audit.lineage import lineage
from dashboards.audit.stage_graph import stage_graph
from dashboards.parts.address import KEEP_IN_ADDRESS, from_address
from dashboards.parts.clickable import clickable
from dashboards.parts.layout import alerts, column, deferred, html, notice, row
from dashboards.parts.lazy import off_loop
from dashboards.parts.upload import FilePicker
from dashboards.studies import results
from dashboards.studies.catalogue import Exhibit, exhibits_of
from dashboards.studies.published import SERVED, Links, modified, picture
from gause.core.errors import InputError
from gause.provenance.audit import Auditor, trace_copy
from gause.provenance.checkout import Checkout
from paper.studies import STUDIES

_INTRODUCTION = """<h1>Audit a figure</h1>
<p>Every figure carries a stamp of how it was made. Pick one, or drop in a copy from elsewhere, to
see whether it is sound and to follow it back, as <code>gause audit</code> does.</p>"""
_MEGABYTES = 10
_CHECKING = '<p class="quiet unmade" role="status">Checking…</p>'


def page() -> list[Any]:
    return [html(_INTRODUCTION), deferred(_opened, height=400)]


def warm() -> None:
    _choices()


async def _opened() -> Any:
    paths, thumbnails = await off_loop(_choices)
    if not paths:
        return notice("dvc.yaml is missing or names no outputs.", "git restore dvc.yaml")
    asked = from_address("output")
    desk = _Desk(paths, thumbnails, asked)
    unknown = [notice(f"There is no output called “{asked}”.")] if asked not in ("", *paths) else []
    await desk.audit_chosen()
    return column(*unknown, desk.layout)


class _Desk:
    """One visitor's ways to choose a file, and the audit of the latest choice."""

    def __init__(self, paths: list[str], thumbnails: str, asked: str) -> None:
        self._paths, self._turn = paths, 0
        self._output = _menu(paths, asked)
        self._dropzone = FilePicker(
            caption=f"Drop a PNG or PDF here, or choose one of up to {_MEGABYTES} MB",
            look="dropzone",
            accept=".png,.pdf",
            megabytes=_MEGABYTES,
            margin=(0, 10),
            sizing_mode="stretch_width",
        )
        self._audit, self._graph = html(_CHECKING, "provenance"), html("", "provenance")
        self._unfolded = pn.widgets.Toggle(label="Graph of all stages", margin=(20, 10))
        picker = clickable(thumbnails, self._pick, "provenance")
        ways = column(self._dropzone, picker, self._output, styles={"flex": "2 1 320px"})
        outcome = column(self._audit, styles={"flex": "3 1 480px"})
        self.layout = column(row(ways, outcome), self._unfolded, self._graph, margin=(12, 0))
        self._output.param.watch(self.audit_chosen, "value")
        self._dropzone.param.watch(self._audit_upload, "sent")
        self._unfolded.param.watch(self._draw_graph, "value")

    async def audit_chosen(self, _event: Any = None) -> None:
        await self._show(partial(audited, partial(audit_markup, self._output.value)))
        await self._draw_graph()

    async def _pick(self, path: str) -> None:
        if path == self._output.value:  # an upload may have taken its place
            await self.audit_chosen()
        elif path in self._paths:
            self._output.value = path

    async def _audit_upload(self, event: Any) -> None:
        if event.new:
            await self._show(self._of_upload)
            if self._dropzone.sent is event.new:
                self._dropzone.sent = []  # or the session would hold the file

    def _of_upload(self) -> str:
        checkout = Checkout(results.ROOT)
        return lineage(trace_copy(*self._dropzone.file(), checkout), checkout.outputs)

    async def _show(self, audit: Callable[[], str]) -> None:
        self._turn = turn = self._turn + 1
        self._audit.object = _CHECKING
        try:
            markup = await asyncio.to_thread(audit)
        except InputError as error:
            markup = alerts([str(error)])
        if turn == self._turn:
            self._audit.object = markup

    async def _draw_graph(self, _event: Any = None) -> None:
        chosen, markup = self._output.value, ""
        if self._unfolded.value:
            markup = await asyncio.to_thread(audited, partial(stage_graph, chosen=chosen))
        if chosen == self._output.value:
            self._graph.object = markup if self._unfolded.value else ""


def _menu(paths: list[str], asked: str) -> Any:
    """A menu of all outputs, whose choice is kept in the page's address."""
    menu = pn.widgets.Select(
        label="Or any output, tables and claims too",
        options=paths,
        value=asked if asked in paths else paths[0],
        sizing_mode="stretch_width",
        css_classes=["control-output"],
    )
    menu.jscallback(value=f'const key = "output"{KEEP_IN_ADDRESS}')
    return menu


def audit_markup(path: str, auditor: Auditor, links: Links = SERVED) -> str:
    preview = ""
    for figure in _figures():
        if path in (figure.output, figure.file("pdf")):
            preview = (
                f'<a class="preview" href="{links.exhibit(figure)}">'
                f"{picture(figure.output, _description(figure), links)}See it with its caption</a>"
            )
    return lineage(auditor.output(path), auditor.checkout.outputs, preview, links)


def _choices() -> tuple[list[str], str]:
    """Every output, the figures first, and the figures' thumbnails."""
    files = ["dvc.yaml", *(figure.output for figure in _figures())]
    return _choices_as_of(tuple(map(modified, files)))


@lru_cache(maxsize=1)
def _choices_as_of(_versions: tuple[int | None, ...]) -> tuple[list[str], str]:
    outputs = Checkout(results.ROOT).outputs
    figures = [figure for figure in _figures() if figure.output in outputs]
    paths = list(dict.fromkeys([*(figure.output for figure in figures), *outputs]))
    groups = []
    for name, study in STUDIES.items():
        links = "".join(_thumbnail(figure) for figure in figures if figure.study == name)
        groups.append(f"<section><h3>{escape(study.title)}</h3><div>{links}</div></section>")
    return paths, f'<div class="thumbnails">{"".join(groups)}</div>'


def _thumbnail(figure: Exhibit) -> str:
    description = _description(figure)
    return (
        f'<a href="{SERVED.audit(figure.output)}" data-choice="{figure.output}" '
        f'title="{escape(description)}">{picture(figure.output, description)}{figure.label}</a>'
    )


def _figures() -> list[Exhibit]:
    return [each for study in STUDIES for each in exhibits_of(study) if each.kind != "table"]


def _description(figure: Exhibit) -> str:
    return f"{figure.study.capitalize()}, {figure.label}. {figure.title}"
