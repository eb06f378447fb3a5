"""The workbench's own styles and small pieces of markup."""

from collections.abc import Iterable
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import panel as pn

from dashboards import layout


@cache
def asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def html(markup: str = "") -> pn.pane.HTML:
    """A block of trusted markup. Callers escape their text."""
    pane = layout.html(markup)
    pane.stylesheets = [*pane.stylesheets, asset("workbench.css")]
    return pane


def half(*items: Any, **styles: str) -> pn.Column:
    """One of two columns in a `layout.row`, which a narrow window stacks."""
    return layout.column(*items, styles={"flex": "1 1 440px", **styles})


def control(kind: Any, key: str, label: str, **options: Any) -> Any:
    options = {"width": 150, "margin": (4, 0, 4, 10)} | options
    return kind(label=label, css_classes=[f"control-{key}"], **options)


def alerts(texts: Iterable[str], opening: str = "") -> str:
    return "".join(
        f'<div class="notice" role="alert">{opening}{escape(text)}</div>' for text in texts
    )


def paragraphs(texts: Iterable[str]) -> str:
    return "".join(f'<p class="quiet">{escape(text)}</p>' for text in texts)
