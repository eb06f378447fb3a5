"""Filling in the page."""

from pathlib import Path

from jinja2 import Environment

from gause.io.settings import toml_text
from gause.report.plots import plots
from gause.report.subject import Reportable


def page(result: Reportable, drawn: list[str] | None = None) -> str:
    """The result with its scenario, its seed and its plots, which may be `drawn` already."""
    template = Path(__file__).with_name("page.html").read_text(encoding="utf-8")
    stamp = result.stamp()
    return (
        Environment(autoescape=True)
        .from_string(template)
        .render(
            result=result,
            stamp=stamp,
            tables=result.html_tables(),
            plots=plots(result) if drawn is None else drawn,
            scenario=toml_text(result.scenario.settings),
        )
    )
