"""The page "Your community". Everything here belongs to one visit, and nothing is stored."""

import asyncio
from html import escape
from io import BytesIO
from typing import Any

import pandas as pd
import panel as pn

from dashboards import jobs
from dashboards.community_form import Form
from dashboards.layout import column, html, notice, row, section
from gause.answers.exports import csv_bytes
from gause.answers.result import Result, show
from gause.core.checks import number, whole
from gause.core.errors import InputError
from gause.provenance.tables import table_bytes
from gause.report.page import page as report
from gause.scenarios.scenario import Scenario

_PREVIEWED = 12
_INTRODUCTION = f"""<h1>Your community</h1>
<p>Which species that your Lotka–Volterra model keeps will be lost in a finite population?</p>
<p class="quiet">A matrix may be CSV, TSV, R's write.table or xlsx, wide or long. Limits here:
{jobs.MAX_UPLOAD_BYTES // 2**20} MB, {jobs.MAX_SPECIES} species, {jobs.MAX_REPLICATES:,} runs and
{jobs.MAX_SECONDS // 60} minutes. For more, use <code>gause risk</code>.</p>"""


def page() -> list[Any]:
    return _Visit().view()


class _Visit:
    def __init__(self) -> None:
        self.form, self.readings = Form(), 0
        self.job: jobs.Job | None = None
        self.reading, self.outcome = column(), column()
        size = {"width": 110}
        self.run = pn.widgets.Button(label="Run", color="primary", on_click=self._run, **size)
        self.cancel = pn.widgets.Button(
            label="Cancel", disabled=True, on_click=self._cancel, **size
        )
        self.progress = pn.indicators.Progress(value=0, visible=False, width=300)
        for control in self.form.describing:
            control.param.watch(self._read, "value")
        self.form.matrix.param.watch(self._read, "filename")
        pn.state.onload(self._read)
        pn.state.on_session_destroyed(self._cancel)

    def view(self) -> list[Any]:
        controls = row(self.run, self.cancel, self.progress)
        return [
            html(_INTRODUCTION),
            self.form.view(),
            section("How it was read"),
            self.reading,
            section("Risk of extinction"),
            controls,
            self.outcome,
        ]

    async def _read(self, *_events: Any) -> None:
        self.readings = mine = self.readings + 1
        try:
            shown = html(
                await asyncio.to_thread(_preview, self.form.scenario(), self.form.seed.value or 0)
            )
        except InputError as error:
            shown = notice(str(error))
        if mine == self.readings:  # or a later change has overtaken this one
            self.reading.objects = [shown]

    async def _run(self, _event: Any) -> None:
        form = self.form
        try:
            until, runs = (
                number("the horizon", form.until.value, above=0),
                whole("runs", form.replicates.value, least=1),
            )
            job = self.job = jobs.Job(
                form.scenario(), until=until, replicates=runs, seed=form.seed.value
            )
        except InputError as error:
            self.outcome.objects = [notice(str(error))]
            return
        self._set_running(True)
        self.outcome.objects = []
        while not job.finished:
            self.progress.value = int(100 * job.share)
            await asyncio.sleep(0.1)
        self.outcome.objects = (
            _answer(job.result, job.plots)
            if job.result
            else [notice(job.error or "The run failed.")]
        )
        self._set_running(False)

    def _cancel(self, _cause: Any) -> None:
        if self.job:
            self.job.cancel()

    def _set_running(self, running: bool) -> None:
        self.run.disabled, self.cancel.disabled, self.progress.visible = (
            running,
            not running,
            running,
        )


def _preview(scenario: Scenario, seed: int) -> str:
    setup, context = scenario.build(whole("seed", seed))
    community = setup.community
    names = list(community.species[:_PREVIEWED])
    table = pd.DataFrame(community.matrix[:_PREVIEWED, :_PREVIEWED], names, names)
    table.insert(0, "growth", community.growth[:_PREVIEWED], allow_duplicates=True)
    more = f" The first {_PREVIEWED} are shown." * (community.size > _PREVIEWED)
    notes = [
        *context.notes,
        f"{community.size} species. Each entry is the effect of its column on its row.{more}",
    ]
    return (
        _remarks(notes, context.warnings)
        + f'<div class="numbers">{table.map(show).to_html(border=0)}</div>'
    )


def _answer(result: Result, plots: list[str]) -> list[Any]:
    files = {
        "risk.csv": lambda: csv_bytes(result.rows()),
        "risk.parquet": lambda: table_bytes(result.rows(), result.stamp()),
        "risk.html": lambda: report(result, plots).encode(),
    }
    downloads = [
        pn.widgets.FileDownload(
            callback=lambda make=make: BytesIO(make()),
            filename=name,
            width=190,
        )
        for name, make in files.items()
    ]
    remarks = _remarks([result.summary()], result.warnings)
    return [
        html(f'{remarks}<div class="numbers">{result.html_tables()}</div>'),
        row(*downloads),
        html("".join(plots)),
    ]


def _remarks(notes: list[str], warnings: list[str]) -> str:
    alerts = (
        f'<div class="notice" role="alert">Warning: {escape(text)}</div>' for text in warnings
    )
    return "".join([*alerts, *(f"<p>{escape(text)}</p>" for text in notes)])
