"""A result as one self-contained web page, and a chart as an image."""

from base64 import b64encode
from collections.abc import Iterable
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from jinja2 import Environment

from gause.charts.layers import Chart
from gause.charts.svg import svg
from gause.io.settings import toml_text

if TYPE_CHECKING:
    from gause.results.result import Result


def image(chart: Chart) -> str:
    """As an `img`, since a notebook that is not trusted drops an inline `svg`."""
    source = f"data:image/svg+xml;base64,{b64encode(svg(chart).encode()).decode()}"
    title, caption = escape(chart.title), escape(chart.caption)
    return f'<p><strong>{title}.</strong> {caption}</p><img src="{source}" alt="{title}">'


def page(result: "Result", charts: Iterable[Chart]) -> str:
    text = Path(__file__).with_name("page.html").read_text(encoding="utf-8")
    template = Environment(autoescape=True).from_string(text)
    scenario = toml_text(result.scenario.settings)
    return template.render(result=result, charts=charts, svg=svg, scenario=scenario)
