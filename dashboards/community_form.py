"""The controls with which a visitor describes a community, and what was read from them."""

import asyncio
import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import panel as pn

from dashboards.layout import column, row
from dashboards.workbench.description import (
    EXAMPLES,
    USUAL_GROWTH,
    Decision,
    Description,
    Preview,
    as_typed,
    read,
)
from dashboards.workbench.edits import Edits
from dashboards.workbench.heatmap import HeatMap
from dashboards.workbench.look import alerts, control, html, paragraphs
from dashboards.workbench.upload import FilePicker
from gause.answers.sentences import counted
from gause.core.errors import InputError
from gause.io.cells import Upload
from gause.io.choices import AmbiguousError

UPLOADED = "my own matrix"
_MOST_BUTTONS, _MOST_CHOICES = 6, 200
_AFFECTED = {"automatic": "", "rows": "rows", "columns": "columns"}
_COLOURS = "Each cell is the effect of its column on its row: orange harms, and blue helps."

# A large workbook takes seconds, which is too long for the queue that all pages share.
_readers = ThreadPoolExecutor(2, thread_name_prefix="reading")


class Form:
    """The first step of the page.

    Args:
        seed: The control of that name, which draws the matrix of a random community.
        on_read: Called with each new preview, or with None if there is none.
    """

    def __init__(self, seed: Any, on_read: Callable[[Preview | None], None]) -> None:
        self.preview: Preview | None = None
        self._seed, self._on_read = seed, on_read
        self._files: dict[str, Upload] = {}
        self._decisions: list[Decision] = []
        self._changes, self._version, self._reading = 0, 0, asyncio.Lock()

        select, text = pn.widgets.Select, partial(control, pn.widgets.TextInput)
        self.source = control(
            select, "source", "Community", options=[*EXAMPLES, UPLOADED], width=250
        )
        self._pickers = {
            "matrix": _picker("matrix", "Or upload a matrix, or its draws"),
            "growth": _picker("growth-file", "Growth rates, if in a file of their own"),
        }
        self._typed = {
            "growth": text("growth", "Growth: column, number", value=USUAL_GROWTH),
            "initial": text("initial", "Initial density", value="0.1"),
            "affected": control(select, "affected", "Affected species", options=_AFFECTED),
            "capacity": text("capacity", "Capacity", placeholder="if positives harm"),
            "further": text(
                "further", "Further keys", placeholder="immigration=0.01; species=[…]", width=326
            ),
        }
        self._details = row(self._pickers["growth"], *self._typed.values())
        self._details.visible = False
        self._complaint, self._offers, self._remarks = html(), row(), html()
        self.heat = HeatMap(sizing_mode="stretch_width", margin=(4, 10), styles={"min-width": "0"})
        self._undo = pn.widgets.Button(label="Undo my edits", visible=False, on_click=self._show)
        self._forget = pn.widgets.Button(
            label="Start again from the matrix", visible=False, on_click=self._start_again
        )

        for widget in (self.source, *self._typed.values()):
            widget.param.watch(self.read, "value")
        for key, picker in self._pickers.items():
            picker.param.watch(partial(self._receive, key), "sent")
        seed.param.watch(self._redraw_if_random, "value")
        self.heat.param.watch(self._describe, "edits")

    def view(self) -> pn.Column:
        return column(
            row(self.source, self._pickers["matrix"]),
            self._details,
            self._complaint,
            self._offers,
            self.heat,
            self._remarks,
            row(self._undo, self._forget),
        )

    def edits(self) -> Edits:
        if self.preview is None or not self.preview.editable:
            return {}
        if self.heat.edits[:1] != [self._version]:
            return {}
        size = len(self.preview.species)
        return {
            (affected, source): float(value)
            for affected, source, value in self.heat.edits[1:]
            if affected in range(size) and source in range(size + 1) and math.isfinite(value)
        }

    async def current(self) -> Preview | None:
        """The preview, once any reading that is under way has ended."""
        async with self._reading:
            return self.preview

    async def read(self, *_events: Any) -> None:
        """One visitor has one reading at a time, and a change that is overtaken has none."""
        self._changes = mine = self._changes + 1
        self._details.visible = self.source.value == UPLOADED
        async with self._reading:
            if mine != self._changes:
                return
            work = partial(read, self._description(), max(self._seed.value or 0, 0))
            try:
                preview = await asyncio.get_running_loop().run_in_executor(_readers, work)
            except InputError as error:
                if mine == self._changes:
                    self._present(None, error)
            else:
                if mine == self._changes:
                    self._present(preview)

    def _description(self) -> Description:
        if self.source.value != UPLOADED:
            return Description(EXAMPLES[self.source.value])
        return Description(
            matrix=self._files.get("matrix"),
            growth_file=self._files.get("growth"),
            decisions=tuple(self._decisions),
            **{key: widget.value for key, widget in self._typed.items()},
        )

    async def _receive(self, key: str, _event: Any) -> None:
        self._files.pop(key, None)
        self._decisions = []
        taken = next((file.name for file in self._files.values()), "")
        try:
            self._files[key] = self._pickers[key].upload(taken)
        except InputError as error:
            self._changes += 1
            self._present(None, error)
            return
        if self.source.value == UPLOADED:
            await self.read()
        else:
            self.source.value = UPLOADED

    async def _redraw_if_random(self, _event: Any) -> None:
        if EXAMPLES.get(self.source.value) == "random" and not self.edits():
            await self.read()

    def _present(self, preview: Preview | None, error: InputError | None = None) -> None:
        with pn.io.hold():
            self.preview = preview
            self._complaint.object = alerts([str(error)] if error else [])
            self._offers.objects = self._choices(error) if isinstance(error, AmbiguousError) else []
            own = self.source.value == UPLOADED
            self._forget.visible = own and bool(self._decisions or "growth" in self._files)
            self._show()
            self._on_read(preview)

    def _choices(self, error: AmbiguousError) -> list[Any]:
        decisions = [Decision(error.key, choice) for choice in error.choices[:_MOST_CHOICES]]
        if len(decisions) <= _MOST_BUTTONS:
            return [
                pn.widgets.Button(
                    label=decision.choice.label,
                    color="primary",
                    variant="outline",
                    stylesheets=[":host { max-width: 90%; } .bk-btn { white-space: normal; }"],
                    on_click=partial(self._decide, decision),
                )
                for decision in decisions
            ]
        labels = {decision.choice.label: place for place, decision in enumerate(decisions)}
        menu = control(pn.widgets.Select, "choice", "Read it so", options=labels, width=250)

        async def take(event: Any) -> None:
            await self._decide(decisions[menu.value], event)

        return [
            menu,
            pn.widgets.Button(label="Choose", color="primary", align="end", on_click=take),
        ]

    async def _decide(self, decision: Decision, _event: Any) -> None:
        growth = decision.choice.keys.get("growth")
        if isinstance(growth, str):  # that has a control of its own, whose change is read
            self._typed["growth"].value = as_typed(growth)
        else:
            self._decisions.append(decision)
            await self.read()

    async def _start_again(self, _event: Any) -> None:
        self._decisions = []
        self._files.pop("growth", None)
        self._pickers["growth"].clearings += 1
        await self.read()

    def _show(self, _event: Any = None) -> None:
        """The heat map as it was read, without any edits."""
        self._version += 1
        if (preview := self.preview) is None:
            self.heat.shown = [[], [], False, self._version]  # Panel would not send an empty list
        else:
            self.heat.shown = [preview.species, preview.rows, preview.editable, self._version]
        self._describe()

    def _describe(self, _event: Any = None) -> None:
        edits, preview = self.edits(), self.preview
        self._undo.visible = bool(edits)
        if preview is None:
            self._remarks.object = ""
            return
        if edits:
            texts = [_COLOURS, f"You have edited {counted(len(edits), 'value')}."]
        elif preview.editable:
            texts = [
                f"{_COLOURS} Type in a cell to change it; the arrow keys move.",
                *preview.notes,
            ]
        elif preview.draws:
            texts = [
                f"{_COLOURS} These are means over the draws, so they are fixed.",
                *preview.notes,
            ]
        else:
            texts = [_COLOURS, *preview.notes]
        if self.source.value == UPLOADED and self._decisions:
            texts.append(f"You chose: {'; '.join(each.choice.label for each in self._decisions)}.")
        self._remarks.object = alerts(preview.warnings, "Warning: ") + paragraphs(texts)


def _picker(key: str, caption: str) -> FilePicker:
    return FilePicker(
        caption=caption, css_classes=[f"control-{key}"], width=250, margin=(4, 0, 4, 10)
    )
