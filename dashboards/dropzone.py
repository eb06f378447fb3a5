"""A place to drop a figure on, or to choose one with the keyboard."""

from base64 import b64decode
from typing import Any, ClassVar

import panel as pn
import param

from gause.core.errors import InputError

# Bokeh closes the connection at a message of 20 MB, and the encoding adds a third.
MEGABYTES = 10


class Dropzone(pn.reactive.ReactiveHTML):
    """`upload` has the file's `name`, and its `content` unless the browser held that back."""

    upload = param.Dict({})
    limit = param.Integer(MEGABYTES * 10**6)

    _template = f"""
        <label id="zone" class="dropzone">
          <b>Drop a PNG or PDF here</b>
          <span>or choose a file of up to {MEGABYTES} MB</span>
          <input id="chooser" type="file" accept=".png,.pdf"></input>
        </label>"""
    _scripts: ClassVar[dict[str, str]] = {
        "render": """
            const send = file => {
                if (!file) return
                const about = {name: file.name, size: file.size, time: Date.now()}
                if (file.size > data.limit) {
                    data.upload = about
                    return
                }
                const reader = new FileReader()
                reader.onload = () => {
                    data.upload = {...about, content: reader.result.split(",")[1] ?? ""}
                }
                reader.onerror = () => { data.upload = about }
                reader.readAsDataURL(file)
            }
            chooser.onchange = () => {
                send(chooser.files[0])
                chooser.value = ""
            }
            zone.ondragover = event => {
                event.preventDefault()
                zone.classList.add("over")
            }
            zone.ondragleave = () => zone.classList.remove("over")
            zone.ondrop = event => {
                event.preventDefault()
                zone.classList.remove("over")
                send(event.dataTransfer.files[0])
            }"""
    }


def received(upload: dict[str, Any]) -> tuple[str, bytes]:
    """The name and content of an upload, or an InputError that says why there is none."""
    name, size = str(upload.get("name")), upload.get("size")
    too_large = InputError(
        f"{name} is too large: this page takes up to {MEGABYTES} MB. Use gause audit on it instead."
    )
    if isinstance(size, int | float) and size > MEGABYTES * 10**6:
        raise too_large
    try:
        content = b64decode(upload["content"])
    except (KeyError, TypeError, ValueError):
        raise InputError(f"{name} could not be read.") from None
    if len(content) > MEGABYTES * 10**6:
        raise too_large
    return name, content
