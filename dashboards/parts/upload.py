"""A file input, and a place to drop on, that keeps a file that is too large in the browser.

Panel's own would send it, and Bokeh answers a message of over 20 MB by closing the connection.
"""

import base64
import re
from contextlib import suppress
from typing import ClassVar

import panel as pn
import param

from dashboards.parts.layout import stylesheet
from gause.core.errors import InputError, TooLargeError

_LONGEST_NAME = 80


class FilePicker(pn.reactive.ReactiveHTML):
    """`sent` has the file's name, its size, its content in base 64, and when it was chosen."""

    caption = param.String("")
    look = param.String("upload")  # or "dropzone"
    accept = param.String("")
    megabytes = param.Integer(1)
    slot = param.String("")  # if given, the browser's tab keeps the file under this name
    resend = param.Boolean(False)  # setting it asks for that file, as after a reload
    sent = param.List([])
    clearings = param.Integer(0)  # raising it empties the input

    _stylesheets: ClassVar[list[str]] = [stylesheet("upload")]
    _template = (
        '<label id="zone" class="{{ look }}"><span>{{ caption }}</span>'
        '<input id="picker" type="file" accept="{{ accept }}"></input></label>'
    )
    _scripts: ClassVar[dict[str, str]] = {
        "render": """
            const take = file => {
                if (!file) return
                const send = content => {
                    data.sent = [file.name, file.size, content, Date.now()]
                    if (data.slot) try {
                        sessionStorage.removeItem(data.slot)
                        sessionStorage.setItem(data.slot, JSON.stringify(data.sent))
                    } catch {}  // it is full or forbidden, and a reload then asks for the file
                }
                if (file.size > data.megabytes * 2 ** 20) return send("")
                const reader = new FileReader()
                reader.onloadend = () => send(reader.result?.split(";base64,")[1] ?? "")
                reader.readAsDataURL(file)
            }
            picker.onclick = () => { picker.value = "" }  // so that the same file can be sent anew
            picker.onchange = () => take(picker.files[0])
            zone.ondragover = zone.ondragleave = zone.ondrop = event => {
                event.preventDefault()
                zone.classList.toggle("over", event.type === "dragover")
                if (event.type === "drop") take(event.dataTransfer.files[0])
            }""",
        "resend": """
            if (data.resend) try {
                data.sent = JSON.parse(sessionStorage.getItem(data.slot)) ?? ["", 0, "", 0]
            } catch {
                data.sent = ["", 0, "", 0]
            }""",
        "clearings": 'picker.value = ""',
    }

    def file(self) -> tuple[str, bytes]:
        """Its name, made safe for an archive, and its content."""
        given, size, text, _ = self.sent
        name = re.sub(r"[^\w.() -]", "_", given)[-_LONGEST_NAME:].strip(". ") or "upload"
        if max(size, len(text) * 3 // 4 - 2) > self.megabytes * 2**20:
            raise TooLargeError(
                f"{name} is too large: this page takes up to {self.megabytes} MB. "
                "The command line takes larger files."
            )
        with suppress(ValueError):
            if len(content := base64.b64decode(text)) == size:
                return name, content
        raise InputError(f"{name} did not arrive whole: choose it again.")
