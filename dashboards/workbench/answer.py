"""An answer on the page: in words, then in plots, then in tables and files."""

from collections.abc import Callable
from html import escape
from typing import Any, NamedTuple

import panel as pn

from dashboards.download import download
from dashboards.layout import row
from dashboards.workbench.charts import Chart
from dashboards.workbench.gallery import Plan, plans
from dashboards.workbench.limits import MAX_ROWS
from dashboards.workbench.look import alerts, half, html, paragraphs
from dashboards.workbench.order import Order
from gause.answers.exports import csv_bytes
from gause.answers.result import Result
from gause.answers.sentences import listed, percent
from gause.provenance.tables import table_bytes
from gause.report.page import page as report

_MOST_ROWS = 200


class Answer(NamedTuple):
    """All that takes time, bar the drawing. `opening` and `tables` are HTML."""

    order: Order
    result: Result
    opening: str
    plans: list[Plan]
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
        list(plans(result)),
        "".join(f'<div class="numbers" tabindex="0">{table}</div>' for table in tables)
        + paragraphs([*result.legend(), result.summary(), *result.notes]),
    )


def card(chart: Chart) -> pn.Column:
    return half(
        html(f"<h3>{escape(chart.title)}</h3>"),
        pn.pane.Bokeh(chart.figure, sizing_mode="stretch_width", margin=(0, 10)),
        html(f'<div class="key">{chart.legend}</div>{paragraphs([chart.caption])}'),
        **{"max-width": "760px"},
    )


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
    files[f"{order.verb}.html"] = lambda: report(result).encode()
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
