"""A result as one self-contained web page."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from jinja2 import Environment

from gause.charts.layers import Chart
from gause.charts.svg import svg
from gause.io.settings import toml_text

if TYPE_CHECKING:
    from gause.results.result import Result


def page(result: "Result", charts: Iterable[Chart]) -> str:
    text = Path(__file__).with_name("page.html").read_text(encoding="utf-8")
    template = Environment(autoescape=True).from_string(text)
    scenario = toml_text(result.scenario.settings)
    return template.render(result=result, charts=charts, svg=svg, scenario=scenario)
