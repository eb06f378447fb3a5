"""A download button that answers to the keyboard, and makes its file off the event loop."""

import asyncio
import base64
from collections.abc import Callable
from typing import Any, ClassVar

import panel as pn
import param

from dashboards.layout import stylesheet


class Download(pn.reactive.ReactiveHTML):
    """`delivery` has the number of the request that it answers, and the file in base 64."""

    filename = param.String("")
    label = param.String("")
    requests = param.Integer(0)
    delivery = param.List([])

    _stylesheets: ClassVar[list[str]] = [stylesheet("download")]
    _template = '<button id="trigger" class="download" type="button"></button>'
    _scripts: ClassVar[dict[str, str]] = {
        "render": """
            trigger.textContent = data.label
            trigger.onclick = () => {
                if (trigger.ariaBusy === "true") return
                trigger.ariaBusy = "true"
                data.requests += 1
            }""",
        "delivery": """
            trigger.ariaBusy = "false"
            const bytes = Uint8Array.from(atob(data.delivery[1]), each => each.charCodeAt(0))
            const href = URL.createObjectURL(new Blob([bytes]))
            Object.assign(document.createElement("a"), {href, download: data.filename}).click()
            setTimeout(() => URL.revokeObjectURL(href), 60000)""",
    }


def download(name: str, make: Callable[[], bytes], label: str = "") -> Download:
    button = Download(filename=name, label=label or name, width=160, margin=(4, 0, 4, 10))

    async def deliver(event: Any) -> None:
        content = await asyncio.to_thread(lambda: base64.b64encode(make()).decode())
        button.delivery = [event.new, content]

    button.param.watch(deliver, "requests")
    return button
