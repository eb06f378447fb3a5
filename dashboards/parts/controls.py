"""Sliders and menus over computed values, which are kept in the page's address.

They are Bokeh's own. Panel's would hold each change back for 50 ms, and lay the page out again.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import panel as pn
from bokeh.models import CategoricalSlider, CustomJS, Select

from dashboards.parts.address import KEEP_IN_ADDRESS, from_address


@dataclass(frozen=True, eq=False)
class Control:
    """Its key in the address, its widget, and what each of the widget's texts stands for."""

    key: str
    widget: Any
    options: dict[str, Any]

    @property
    def value(self) -> Any:
        return self.options[self.widget.value]

    def beside(self, text: str) -> list[str]:
        """The texts one step before and after this one."""
        texts = list(self.options)
        place = texts.index(text)
        return [texts[other] for other in (place - 1, place + 1) if 0 <= other < len(texts)]


def slider(key: str, label: str, values: Iterable[float], start: float | None = None) -> Control:
    options = {f"{value:g}": float(value) for value in sorted(set(values))}
    texts = list(options)
    first = texts[0] if start is None else min(texts, key=lambda text: abs(options[text] - start))
    # One value alone leaves a slider no length.
    widget = CategoricalSlider(categories=texts * (2 if len(texts) == 1 else 1), value=first)
    return _control(key, label, widget, options)


def choice(key: str, label: str, texts: Iterable[str]) -> Control:
    options = {str(text): text for text in texts}
    return _control(key, label, Select(options=list(options), value=next(iter(options))), options)


def _control(key: str, label: str, widget: Any, options: dict[str, Any]) -> Control:
    widget.update(title=label, width=280, margin=(4, 10), css_classes=[f"control-{key}"])
    widget.html_attributes = {"role": "group", "aria-label": label}
    widget.js_on_change("value", CustomJS(args={"key": key}, code=KEEP_IN_ADDRESS))
    control, twins = Control(key, widget, options), _twins(key)
    if (wanted := twins[0].widget.value if twins else from_address(key)) in options:
        widget.value = wanted

    def move_twins(_attribute: str, _old: str, new: str) -> None:
        for twin in twins:
            if new in twin.options:
                twin.widget.value = new

    twins.append(control)
    widget.on_change("value", move_twins)
    return control


def _twins(key: str) -> list[Control]:
    """This visit's controls of one key. They move together, since the address has one value."""
    visit = pn.state.curdoc.session_context if pn.state.curdoc else None
    return [] if visit is None else vars(visit).setdefault(f"gause_control_{key}", [])
