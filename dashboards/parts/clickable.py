"""HTML whose links and buttons call the server and save files, as one component."""

import asyncio
from base64 import b64encode
from collections.abc import Awaitable, Callable
from html import escape
from typing import Any, ClassVar

import panel as pn
import param

from dashboards.parts.layout import stylesheet


class Clickable(pn.reactive.ReactiveHTML):
    """A click on an element with `data-choice` is reported. One with `data-sought` is scrolled to.

    Texts travel inside dictionaries, since Panel strips the markup from a plain string.
    """

    content = param.Dict({})
    clicked = param.Dict({})
    offered = param.Dict({})

    _template = '<div id="holder"></div>'
    _scripts: ClassVar[dict[str, str]] = {
        "render": """
            holder.innerHTML = data.content.markup
            holder.onclick = event => {
                // The browser does not look for a link's target inside a component.
                const jump = event.target.closest("a[href^='#']")
                if (jump) {
                    event.preventDefault()
                    const target = holder.querySelector(jump.hash)
                    target.scrollIntoView()
                    target.focus({preventScroll: true})
                }
                const chosen = event.target.closest("[data-choice]")
                if (!chosen || event.ctrlKey || event.metaKey || event.shiftKey) return
                event.preventDefault()
                if (chosen.ariaBusy === "true") return
                if (chosen.matches(".download")) chosen.ariaBusy = "true"
                data.clicked = {choice: chosen.dataset.choice, time: event.timeStamp}
            }""",
        "after_layout": """
            const sought = holder.querySelector("[data-sought]")
            if (sought && !state.found) {
                state.found = true
                requestAnimationFrame(() => {
                    sought.scrollIntoView()
                    sought.focus({preventScroll: true})
                })
                // Views above it may still arrive and move it, so follow it until the visitor acts.
                let place = null
                const follow = setInterval(() => {
                    const now = Math.round(sought.getBoundingClientRect().top + scrollY)
                    if (now !== place) sought.scrollIntoView()
                    place = now
                }, 200)
                for (const act of ["wheel", "pointerdown", "keydown"])
                    addEventListener(act, () => clearInterval(follow), {capture: true, once: true})
            }""",
        "offered": """
            if (data.offered.name) {
                holder.querySelector("[aria-busy]")?.removeAttribute("aria-busy")
                const bytes = Uint8Array.from(atob(data.offered.content), c => c.charCodeAt(0))
                const link = document.createElement("a")
                link.href = URL.createObjectURL(new Blob([bytes]))
                link.download = data.offered.name
                link.click()
                setTimeout(() => URL.revokeObjectURL(link.href), 60000)
                data.offered = {}
            }""",
    }

    def offer(self, name: str, content: bytes) -> None:
        """Have the browser save a file."""
        self.offered = {"name": name, "content": b64encode(content).decode()}


def clickable(markup: str, chosen: Callable[[str], Awaitable[None]], *styles: str) -> Clickable:
    """Trusted markup. `chosen` gets the `data-choice` of each click, which it must not trust."""
    made = Clickable(
        content={"markup": markup},
        stylesheets=[stylesheet(), *map(stylesheet, styles)],
        margin=(0, 10),
        sizing_mode="stretch_width",
        styles={"min-width": "0"},
    )

    async def report(event: Any) -> None:
        await chosen(str(event.new.get("choice")))

    made.param.watch(report, "clicked")
    return made


def download(name: str, make: Callable[[], bytes], label: str = "") -> Clickable:
    """A button that makes its file off the event loop."""

    async def deliver(_choice: str) -> None:
        button.offer(name, await asyncio.to_thread(make))

    markup = f'<button class="download" data-choice="file">{escape(label or name)}</button>'
    button = clickable(markup, deliver)
    button.param.update(sizing_mode="fixed", width=160, height=31, margin=(4, 0, 4, 10))
    return button
