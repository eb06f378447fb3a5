"""The pieces that pages are built from."""

from collections.abc import Callable, Iterable
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import panel as pn

# Panel gives a row, and all that holds it, the least width of its items side by side, even if they
# can wrap. It does so whatever `min_width` says, but a style comes first.
_SHRINKABLE = {"min-width": "0"}


@cache
def stylesheet(name: str = "style") -> str:
    return (Path(__file__).parents[1] / "styles" / f"{name}.css").read_text(encoding="utf-8")


def html(markup: Any = "", *styles: str) -> pn.pane.HTML:
    """A block of trusted markup, with any further stylesheets. Callers escape their text."""
    return pn.pane.HTML(
        markup,
        stylesheets=[stylesheet(), *map(stylesheet, styles)],
        disable_math=True,
        margin=(0, 10),
        sizing_mode="stretch_width",
    )


def section(title: str, text: str = "") -> pn.pane.HTML:
    return html(f"<h2>{escape(title)}</h2><p>{escape(text)}</p>")


def notice(text: str, command: str = "") -> pn.pane.HTML:
    advice = f" Run <code>{escape(command)}</code> and reload." if command else ""
    return html(f'<div class="notice" role="alert">{escape(text)}{advice}</div>')


def alerts(texts: Iterable[str], opening: str = "") -> str:
    return "".join(f'<div class="notice" role="alert">{escape(opening + t)}</div>' for t in texts)


def paragraphs(texts: Iterable[str]) -> str:
    return "".join(f'<p class="quiet">{escape(text)}</p>' for text in texts)


def control(kind: Any, key: str, label: str, **options: Any) -> Any:
    options = {"width": 150, "margin": (4, 0, 4, 10)} | options
    return kind(label=label, css_classes=[f"control-{key}"], **options)


def column(*items: Any, styles: dict[str, str] | None = None, **options: Any) -> pn.Column:
    styles = _SHRINKABLE | (styles or {})
    return pn.Column(*items, styles=styles, sizing_mode="stretch_width", **options)


def half(*items: Any, **styles: str) -> pn.Column:
    """One of two columns in a `row`, which a narrow window stacks."""
    return column(*items, styles={"flex": "1 1 440px", **styles})


def deferred(build: Callable[[], Any], height: int = 100) -> Any:
    """What `build` returns, made once the page is on screen, so that the rest need not wait."""
    return pn.panel(
        build,
        defer_load=True,
        loading_indicator=True,
        min_height=height,
        styles=_SHRINKABLE,
        sizing_mode="stretch_width",
    )


def row(*items: Any) -> pn.Row:
    """Items side by side, or one above the other in a narrow window."""
    # Not `pn.FlexBox`. Bokeh hands each plot its size down an unbroken chain of its own rows and
    # columns. A FlexBox breaks the chain, and Bokeh looks for such breaks only near the top, so
    # one plot outside a FlexBox can leave all those inside with a frame of 0 × 0.
    wrapping = {"flex-wrap": "wrap", "gap": "4px 16px"}
    return pn.Row(*items, styles=_SHRINKABLE | wrapping, sizing_mode="stretch_width")
