"""The controls with which a visitor describes a community, and what was read from them."""

import asyncio
import math
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from hashlib import sha256
from typing import Any

import panel as pn

from dashboards.parts.address import part
from dashboards.parts.layout import alerts, column, control, html, paragraphs, row
from dashboards.parts.upload import FilePicker
from dashboards.workbench.commands import SCENARIO_FILE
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
from dashboards.workbench.jobs import Job
from dashboards.workbench.limits import MAX_UPLOAD_BYTES
from gause.core.errors import InputError
from gause.core.wording import counted, listed
from gause.io.cells import Upload
from gause.io.choices import AmbiguousError, Choice
from gause.io.formats import SUFFIXES
from gause.io.options import Options

UPLOADED, COUNTED = "my own matrix", "my own counts"
_MAIN_FILES = {UPLOADED: "matrix", COUNTED: "counts"}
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
        state: What `state` gave in an earlier visit.
    """

    def __init__(
        self, seed: Any, on_read: Callable[[Preview | None], None], state: dict[str, Any]
    ) -> None:
        self.preview: Preview | None = None
        self._seed, self._on_read = seed, on_read
        self._files: dict[str, Upload] = {}
        self._decisions: list[Decision] = []
        self._changes, self._version, self._reading = 0, 0, asyncio.Lock()

        select, text = pn.widgets.Select, partial(control, pn.widgets.TextInput)
        self.source = control(
            select, "source", "Community", options=[*EXAMPLES, *_MAIN_FILES], width=250
        )
        self._pickers = {
            "counts": _picker("counts", "Or upload counts over time"),
            "matrix": _picker("matrix", "Or upload a matrix, or its draws"),
            "growth": _picker("growth-file", "Growth rates, if in a file of their own"),
            "capacity": _picker("capacity-file", "Capacities, if positive entries harm"),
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
        *of_a_matrix, further = self._typed.values()
        self._details = row(self._pickers["growth"], self._pickers["capacity"], *of_a_matrix)
        self._details.visible = further.visible = False
        self._complaint, self._offers, self._remarks = html(), row(), html()
        self.heat = HeatMap(sizing_mode="stretch_width", margin=(4, 10), styles={"min-width": "0"})
        self._undo = pn.widgets.Button(label="Undo my edits", visible=False, on_click=self._show)
        self._forget = pn.widgets.Button(
            label="Start again from the file", visible=False, on_click=self._start_again
        )

        self._awaited: dict[str, str] = {}  # the files of that visit, by their hashes
        self._restore(state)
        for widget in (self.source, *self._typed.values()):
            widget.param.watch(self.read, "value")
        for key, picker in self._pickers.items():
            picker.param.watch(partial(self._receive, key), "sent")
        seed.param.watch(self._redraw_if_random, "value")
        self.heat.param.watch(self._describe, "edits")

    def view(self) -> pn.Column:
        return column(
            row(self.source),
            row(self._pickers["counts"], self._pickers["matrix"]),
            self._details,
            self._typed["further"],
            self._complaint,
            self._offers,
            self.heat,
            self._remarks,
            row(self._undo, self._forget),
        )

    @property
    def _is_own(self) -> bool:
        return self.source.value in _MAIN_FILES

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

    def state(self) -> dict[str, Any]:
        """All but the files' content, which stays in the visitor's browser."""
        state = {
            "source": self.source.value,
            "edits": [[*place, x] for place, x in self.edits().items()],
        }
        if not self._is_own:
            return state
        return state | {
            "typed": {key: widget.value for key, widget in self._typed.items()},
            "files": self._awaited | {key: _digest(file) for key, file in self._files.items()},
            "decisions": [[key, choice.label, choice.keys] for key, choice in self._decisions],
        }

    def restore_edits(self, state: dict[str, Any]) -> None:
        edits = [
            each
            for each in part(state, "edits", list)
            if isinstance(each, list) and [type(x) for x in each] in ([int] * 3, [int, int, float])
        ]
        if edits:
            self._show(edits=edits)

    def _restore(self, state: dict[str, Any]) -> None:
        if state.get("source") in self.source.options:
            self.source.value = state["source"]
        for key, text in part(state, "typed", dict).items():
            valid = text in list(_AFFECTED.values()) if key == "affected" else isinstance(text, str)
            if key in self._typed and valid:
                self._typed[key].value = text
        for each in part(state, "decisions", list):
            match each:
                case [str(key), str(label), dict(keys)] if keys.keys() <= {
                    *Options.model_fields,
                    "shares",
                    "date_format",
                }:
                    self._decisions.append(Decision(key, Choice(label, keys)))
        for key, digest in part(state, "files", dict).items():
            if key in self._pickers:
                self._awaited[key] = str(digest)

    async def begin(self) -> None:
        """Once the page is drawn. Before that, the browser would miss what its files lead to."""
        await self.read()
        for key in self._awaited:
            self._pickers[key].resend = True

    async def current(self) -> Preview | None:
        """The preview, once any reading that is under way has ended."""
        async with self._reading:
            return self.preview

    async def read(self, *_events: Any) -> None:
        """One visitor has one reading at a time, and a change that is overtaken has none."""
        self._changes = mine = self._changes + 1
        self._details.visible = self.source.value == UPLOADED
        self._typed["further"].visible = self._is_own
        async with self._reading:
            if mine != self._changes:
                return
            if self._awaited and self._is_own:
                wanted = listed([f"“{self._pickers[key].caption}”" for key in self._awaited])
                advice = f"An address holds no files. Choose them again under {wanted}."
                self._present(None, InputError(advice))
                return
            description = self._description()
            work = partial(read, description, max(self._seed.value or 0, 0))
            preview, complaint = None, None
            try:
                if description.needs_a_fit:
                    preview = await self._fit(work, mine)
                else:
                    preview = await asyncio.get_running_loop().run_in_executor(_readers, work)
            except InputError as error:
                complaint = error
            if mine == self._changes:
                self._present(preview, complaint)

    async def _fit(self, work: Callable[[], Preview], change: int) -> Preview:
        """That takes a while, so it is a job, which ends when the visitor changes something."""
        self._present(None)
        self._complaint.object = '<p role="status">Fitting a model to the counts…</p>'
        job = Job(work)
        while not job.finished:
            if change != self._changes:
                job.cancel()
            await asyncio.sleep(0.1)
        if job.result is None:
            raise job.error or InputError("The fit failed.")
        return job.result

    def _description(self) -> Description:
        if not self._is_own:
            return Description(EXAMPLES[self.source.value])
        of_counts = self.source.value == COUNTED
        return Description(
            counts=self._files.get("counts") if of_counts else None,
            matrix=None if of_counts else self._files.get("matrix"),
            growth_file=self._files.get("growth"),
            capacity_file=self._files.get("capacity"),
            decisions=tuple(self._decisions),
            **{key: widget.value for key, widget in self._typed.items()},
        )

    async def _receive(self, key: str, _event: Any) -> None:
        picker = self._pickers[key]
        resent, picker.resend = picker.resend, False
        self._files.pop(key, None)
        try:
            name, content = picker.file()
        except InputError as error:
            self._changes += 1
            self._present(None, error)
            return
        taken = {SCENARIO_FILE, *(each.name.casefold() for each in self._files.values())}
        while name.casefold() in taken:
            name = f"other-{name}"
        file = Upload(name, content)
        expected = _digest(file) == self._awaited.get(key)
        if resent and not expected:  # the tab holds another file, or none
            return
        if not expected:
            self._decisions = []
        self._awaited.pop(key, None)
        self._files[key] = file
        source = COUNTED if key == "counts" else UPLOADED
        if self.source.value == source or (resent and self._is_own):
            await self.read()
        else:
            self.source.value = source

    async def _redraw_if_random(self, _event: Any) -> None:
        if EXAMPLES.get(self.source.value) == "random" and not self.edits():
            await self.read()

    def _present(self, preview: Preview | None, error: InputError | None = None) -> None:
        with pn.io.hold():
            self.preview = preview
            self._complaint.object = (
                alerts([str(error)]) + _where_keys_go([str(error)]) if error else ""
            )
            self._offers.objects = self._choices(error) if isinstance(error, AmbiguousError) else []
            self._forget.visible = self._is_own and bool(
                self._decisions or {*self._files, *self._awaited} - {*_MAIN_FILES.values()}
            )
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
        for key in ("growth", "capacity"):
            self._files.pop(key, None)
            self._awaited.pop(key, None)
            self._pickers[key].clearings += 1
        await self.read()

    def _show(self, _event: Any = None, edits: Sequence[list[Any]] = ()) -> None:
        """The heat map as it was read, with no other than these `edits`."""
        self._version += 1
        if edits:
            self.heat.edits = [self._version, *edits]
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
        else:
            texts = [_COLOURS, *preview.context.notes]
            if preview.editable:
                texts[0] += " Type in a cell to change it; the arrow keys move."
            elif preview.draws:
                texts[0] += " These are means over the draws, so they are fixed."
        if self._is_own and self._decisions:
            texts.append(f"You chose: {'; '.join(each.choice.label for each in self._decisions)}.")
        self._remarks.object = (
            alerts(preview.context.warnings, "Warning: ")
            + _where_keys_go(preview.context.warnings if self._is_own else [])
            + paragraphs(texts)
        )


def _where_keys_go(messages: list[str]) -> str:
    named = any(" = " in message for message in messages)
    return paragraphs(["Type such keys under “Further keys”, with ; between them."] * named)


def _digest(file: Upload) -> str:
    return sha256(file.content).hexdigest()[:12]


def _picker(key: str, caption: str) -> FilePicker:
    return FilePicker(
        caption=caption,
        accept=",".join(SUFFIXES),
        megabytes=MAX_UPLOAD_BYTES >> 20,
        slot=f"gause-{key}",
        css_classes=[f"control-{key}"],
        width=250,
        margin=(4, 0, 4, 10),
    )
