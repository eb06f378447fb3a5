"""The page "Your community". All of it belongs to one visit, and the server stores nothing."""

import asyncio
import logging
from functools import partial
from typing import Any

import panel as pn

from dashboards.parts.address import Bookmark, bookmarked, part
from dashboards.parts.layout import alerts, column, half, html, paragraphs, row
from dashboards.parts.lazy import off_loop
from dashboards.workbench import limits
from dashboards.workbench.answer import Answer, answer_to, closing, drawn
from dashboards.workbench.asking import Asking
from dashboards.workbench.description import Preview
from dashboards.workbench.form import Form
from dashboards.workbench.jobs import Job
from dashboards.workbench.questions import QUESTIONS, order_for
from gause.charts.layers import Chart

_INTRODUCTION = """<h1>Your community</h1>
<p>Take an example, or bring your own counts over time or Lotka–Volterra matrix, and ask what
becomes of the community.</p>"""
_LIMITS = f"""<details class="quiet"><summary>Files and limits</summary>
<p>Counts or a matrix may be CSV, TSV, R's write.table, xlsx, NumPy or MATLAB, wide or long. Counts
need a column of times, and may hold {limits.MAX_FITTED_SPECIES} species. Otherwise this page takes
{limits.MAX_UPLOAD_BYTES >> 20} MB, {limits.MAX_SPECIES} species, {limits.MAX_REPLICATES:,} runs and
{limits.MAX_SECONDS // 60} minutes. The command <code>gause</code> takes more.</p></details>"""
_INCOMPLETE = "There were too many edits for an address to hold. Share scenario.zip instead."
_OUTDATED = "You have changed something since this answer. Run again to bring it up to date."


def page() -> list[Any]:
    return _Visit().view()


class _Visit:
    def __init__(self) -> None:
        self._earlier = bookmarked()  # until the community that it belongs to has been read
        self._bookmark = Bookmark(width=0, height=0, margin=0)
        self.asked: object = None  # what the answer on the page belongs to
        self.asking = Asking(self._note_change)
        self.form = Form(self.asking.seed, self._take, self._earlier)
        self.asking.restore({"values": {"seed": part(self._earlier, "values", dict).get("seed")}})
        self.job: Job[Answer] | None = None
        self.status, self.outcome = html(), column(css_classes=["answer"])
        look = {"width": 150, "margin": (8, 0, 4, 10)}
        self.run = pn.widgets.Button(label="Run", color="primary", on_click=self._run, **look)
        self.cancel = pn.widgets.Button(
            label="Cancel", disabled=True, on_click=self._cancel, **look
        )
        self.progress = pn.indicators.Progress(value=0, visible=False, width=326)
        self.asking.question.param.watch(self._clear, "value")
        self.form.heat.param.watch(self._note_change, ["edits", "shown"])
        pn.state.onload(self.form.begin)
        pn.state.on_session_destroyed(self._cancel)

    def view(self) -> list[Any]:
        community = half(_step(1, "Choose a community"), self.form.view())
        question = half(
            _step(2, "Ask a question"),
            self.asking.view(),
            row(self.run, self.cancel),
            self.progress,
            self.status,
            html(_LIMITS),
        )
        return [html(_INTRODUCTION), row(community, question), self.outcome, self._bookmark]

    def _take(self, preview: Preview | None) -> None:
        self._clear()
        if preview is not None:
            self.asking.suit(preview)
            earlier, self._earlier = self._earlier, {}
            if earlier.get("source") == self.form.source.value:
                self.asking.restore(earlier)
                self.form.restore_edits(earlier)
                if earlier.get("answered") is True:
                    pn.state.execute(partial(self._run, None), schedule=True)
            elif earlier.get("incomplete"):
                self.status.object = alerts([_INCOMPLETE])
        self._note_change()

    def _clear(self, _event: Any = None) -> None:
        """An answer goes with its community and its question, and so does a run."""
        self._cancel(None)
        self.job, self.asked = None, None
        self.outcome.objects, self.status.object = [], ""
        self._set_running(False)
        self._note_change()

    def _state(self) -> object:
        return self.form.edits(), dict(self.asking.values)

    def _note_change(self, *_events: Any) -> None:
        if self.asked is not None:
            self.status.object = paragraphs([] if self._state() == self.asked else [_OUTDATED])
        if not self._earlier:
            answered = {"answered": self._state() == self.asked}
            self._bookmark.keep(self.form.state() | self.asking.state() | answered)

    async def _run(self, _event: Any) -> None:
        preview = await self.form.current()
        if self.job is not None:
            return
        self._clear()
        if preview is None:
            self.status.object = alerts(["There is no community yet: see the first step."])
            return
        name, values, asked = self.asking.question.value, dict(self.asking.values), self._state()
        make_order = partial(order_for, name, preview, self.form.edits(), values)
        rounds = max(values["points"] or 1, 1) if "points" in QUESTIONS[name].controls else 1
        job = self.job = Job(lambda: answer_to(make_order()), rounds)
        self._set_running(True)
        try:
            await self._follow(job)
        finally:
            if self.job is job:
                self.job, self.asked = None, asked if job.result else None
                self._set_running(False)
                self._note_change()

    async def _follow(self, job: Job[Answer]) -> None:
        """Show its progress and then its answer, unless the visitor has moved on."""
        while not job.finished and self.job is job:
            self.progress.value = int(100 * job.share) or -1  # which shows only that it is busy
            await asyncio.sleep(0.1)
        if self.job is not job:
            return
        if (answer := job.result) is None:
            self.status.object = alerts([str(job.error or "The run failed.")])
            return
        self.outcome.objects = [html(answer.opening)]
        cards = [await _card(chart) for chart in answer.charts]
        if self.job is job:
            self.outcome.extend([row(*cards), *closing(answer)])

    def _cancel(self, _cause: Any) -> None:
        if self.job:
            self.job.cancel()

    def _set_running(self, running: bool) -> None:
        # "Run" stays enabled, or it would lose the keyboard's focus.
        self.cancel.disabled, self.progress.visible = not running, running


async def _card(chart: Chart) -> Any:
    """A plot that fails must not take the numbers with it."""
    try:
        return await off_loop(drawn, chart)
    except Exception:
        logging.getLogger(__name__).exception("a plot failed")
        return half(html(alerts(["A plot could not be drawn. The numbers are below."])))


def _step(number: int, title: str) -> pn.pane.HTML:
    return html(f'<h2 class="step"><span>{number}</span>{title}</h2>')
