"""An answer on the page: in words, then in plots, then in tables and files."""

from collections.abc import Callable
from html import escape
from typing import Any, NamedTuple

import panel as pn

from dashboards.parts.clickable import download
from dashboards.parts.layout import alerts, html, paragraphs, row
from dashboards.parts.plots import card, figure_for
from dashboards.workbench.commands import Order
from dashboards.workbench.limits import MAX_ROWS
from gause.charts.layers import Chart
from gause.core.wording import listed, percent
from gause.provenance.tables import table_bytes
from gause.results.exports import csv_bytes
from gause.results.page import page as report
from gause.results.result import Result

_MOST_ROWS = 200


class Answer(NamedTuple):
    """All that takes time, bar the drawing. `opening` and `tables` are HTML."""

    order: Order
    result: Result
    opening: str
    charts: list[Chart]
    tables: str


def answer_to(order: Order) -> Answer:
    result = order.answer()
    opening = f'<p class="headline" role="status">{escape(_in_words(result))}</p>'
    tables = [table.to_html(max_rows=_MOST_ROWS, border=0) for table in result.shown()]
    if "habitat" in result.tables:
        tables.insert(0, tables.pop(1 + list(result.tables).index("habitat")))
    return Answer(
        order,
        result,
        opening + alerts(result.warnings, "Warning: "),
        list(result.charts()),
        "".join(f'<div class="answer-table" tabindex="0">{table}</div>' for table in tables)
        + paragraphs([*result.legend(), result.summary(), *result.notes]),
    )


def drawn(chart: Chart) -> pn.Column:
    """Call it through `lazy.off_loop`."""
    return card(chart, figure_for(chart.layers, chart.axes, reuse=False), **{"max-width": "760px"})


def closing(answer: Answer) -> list[Any]:
    """The tables, the downloads and the command."""
    order, result = answer.order, answer.result
    files: dict[str, Callable[[], bytes]] = {"scenario.zip": order.archive}
    advice = "Unpack the scenario, and this command gives the same numbers."
    if result.detail is None or len(result.detail) <= MAX_ROWS:
        files[f"{order.verb}.csv"] = lambda: csv_bytes(result.rows())
        files[f"{order.verb}.parquet"] = lambda: table_bytes(result.rows(), result.stamp())
    else:
        advice += " It also saves the whole table, which is too long for this page."
    files[f"{order.verb}.html"] = lambda: report(result, answer.charts).encode()
    return [
        html(f"<h3>The numbers</h3>{answer.tables}"),
        html(f"<h3>Take it with you</h3><p>{advice}</p><pre>{escape(order.command())}</pre>"),
        row(*(download(name, make) for name, make in files.items())),
    ]


def _in_words(result: Result) -> str:
    if "habitat" in result.tables:
        return f"{result.headline} {_needs(result)}"
    if result.parts:
        return result.headline.replace(result.facts["sweep"], "dose", 1)
    return result.headline


def _needs(result: Result) -> str:
    required = result.tables["habitat"].required_volume
    if required.isna().any():
        return f"No volume that was tried keeps {listed(required.index[required.isna()])}."
    return (
        f"A volume of {required.max():.3g} keeps each in {percent(result.facts['keep'])} of runs."
    )
