"""The controls with which a visitor asks a question. Only that question's are shown."""

from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any

import panel as pn

from dashboards.parts.address import part
from dashboards.parts.layout import column, control, html, row
from dashboards.workbench.description import Preview, as_typed
from dashboards.workbench.questions import EVERY_SPECIES, QUESTIONS, offered, own_event
from gause.charts.layers import label_text
from gause.core.wording import listed
from gause.questions.shared.signatures import signature

_METHODS = {"leap": "leaping", "ode": "deterministic"}  # as the menu calls them
_FOUNDERS = 5  # individuals
_VOLUME = "The volume is the number of individuals at density 1."


class Asking:
    """The second step of the page. A control is made when a question first needs it."""

    def __init__(self, on_change: Callable[[], None]) -> None:
        self._on_change = on_change
        self.values: dict[str, Any] = {key: start for key, (*_, start) in _CONTROLS.items()}
        self._preview: Preview | None = None
        self._community: object = None
        self._widgets: dict[str, Any] = {}
        self._menus: dict[str, dict[str, Any]] = {}
        titles = {question.title: name for name, question in QUESTIONS.items()}
        self.question = control(
            pn.widgets.Select, "question", "Question", options=titles, width=326
        )
        self.question.param.watch(self._arrange, "value")
        self._explanation, self._controls = html(), row()
        self.seed = self._widget("seed")

    def view(self) -> pn.Column:
        return column(self.question, self._explanation, self._controls)

    def suit(self, preview: Preview) -> None:
        """Offer the questions that apply. Another community also gets its own starting values."""
        self._preview = preview
        community = preview.species, preview.settings.get("volume"), preview.settings.get("events")
        if community != self._community:
            self._community = community
            names = {f"{k + 1}. {label_text(name)}": k for k, name in enumerate(preview.species)}
            self._menus |= {"newcomer": names, "target": {"every species": EVERY_SPECIES} | names}
            for key, value in _starting_values(preview).items():
                self._set(key, value)
        titles = offered(preview)
        chosen = self.question.value if self.question.value in titles.values() else "risk"
        self.question.param.update(options=titles, value=chosen)
        self._arrange()

    def state(self) -> dict[str, Any]:
        """The question, and the values of its controls."""
        shown = QUESTIONS[self.question.value].controls
        return {
            "question": self.question.value,
            "values": {key: self.values[key] for key in (*shown, "seed")},
        }

    def restore(self, state: dict[str, Any]) -> None:
        """As much of a `state` as is valid for this community."""
        if state.get("question") in list(self.question.options.values()):
            self.question.value = state["question"]
        for key, value in part(state, "values", dict).items():
            kinds = _TYPES[_CONTROLS[key][0]] if key in _CONTROLS else ()
            on_the_menu = key not in self._menus or value in list(self._menus[key].values())
            if type(value) in kinds and on_the_menu:
                self._set(key, value)

    def _set(self, key: str, value: Any) -> None:
        self.values[key] = value
        if widget := self._widgets.get(key):
            options = {"options": self._menus[key]} if key in self._menus else {}
            widget.param.update(value=value, **options)

    def _arrange(self, _event: Any = None) -> None:
        if self._preview is None:
            return
        question = QUESTIONS[self.question.value]
        keys = [key for key in question.controls if key != "volume" or self._preview.has_volume]
        text = question.explanation
        if "method" in keys:
            methods = ["automatic", *signature(question.name).options["method"].choices]
            self._menus["method"] = {_METHODS.get(each, each): each for each in methods}
            method = self.values["method"]
            self._set("method", method if method in methods else "automatic")
        if question.leaves_out:
            text += f" It leaves out {listed(question.leaves_out)}."
        if any(key.endswith("volume") for key in keys):
            text += f" {_VOLUME}"
        self._explanation.object = f'<p class="quiet">{escape(text)}</p>'
        self._controls.objects = [self._widget(key) for key in keys]

    def _widget(self, key: str) -> Any:
        if key not in self._widgets:
            kind, label, _ = _CONTROLS[key]
            options = {"options": self._menus[key]} if key in self._menus else {}
            widget = self._widgets[key] = control(
                kind, key, label, value=self.values[key], **options
            )
            widget.param.watch(partial(self._take, key), "value")
        return self._widgets[key]

    def _take(self, key: str, event: Any) -> None:
        self.values[key] = event.new
        self._on_change()


_NUMBER, _WHOLE, _MENU = pn.widgets.FloatInput, pn.widgets.IntInput, pn.widgets.Select
_TYPES = {_NUMBER: (int, float), _WHOLE: (int,), _MENU: (int, str), pn.widgets.TextInput: (str,)}
_CONTROLS: dict[str, tuple[Any, str, Any]] = {
    "volume": (_NUMBER, "Volume", 50),
    "until": (_NUMBER, "Horizon", 100),
    "replicates": (_WHOLE, "Runs", 200),
    "method": (_MENU, "Method", "automatic"),
    "seed": (_WHOLE, "Seed", 1),
    "target": (_MENU, "It acts on", 0),
    "effect": (pn.widgets.TextInput, "Effect: number, column", "-1"),
    "start": (_NUMBER, "From time", 20),
    "duration": (_NUMBER, "For a time of", 5),
    "dose": (_NUMBER, "Dose", 1),
    "largest-dose": (_NUMBER, "Largest dose", 2),
    "points": (_WHOLE, "Points", 5),
    "newcomer": (_MENU, "Newcomer", 0),
    "amount": (_NUMBER, "Density that arrives", 0.1),
    "arrival": (_NUMBER, "At time", 20),
    "least-volume": (_NUMBER, "Least volume", 25),
    "largest-volume": (_NUMBER, "Largest volume", 400),
}


def _starting_values(preview: Preview) -> dict[str, Any]:
    """Those that depend on the community. Its own dose and introduction come first."""
    volume = given if isinstance(given := preview.settings.get("volume"), int | float) else 1
    usual = ("target", "effect", "start", "duration", "dose", "arrival")
    values = {key: _CONTROLS[key][2] for key in usual}
    values |= {"newcomer": len(preview.species) - 1, "amount": float(f"{_FOUNDERS / volume:.2g}")}
    if preview.has_volume:
        values["volume"] = volume
    if dose := own_event(preview.settings, "growth"):
        values |= {"target": EVERY_SPECIES, "effect": as_typed(dose["growth"])}
        values |= {"start": dose["time"], "dose": dose.get("dose", 1)}
        values["duration"] = dose.get("duration", values["duration"])
    if (arrival := own_event(preview.settings, "add")) and isinstance(arrival["add"], dict):
        name, amount = next(iter(arrival["add"].items()))
        if name in preview.species:
            values |= {"newcomer": preview.species.index(name), "amount": amount}
            values["arrival"] = arrival["time"]
    return values
