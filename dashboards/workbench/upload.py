"""A file input that keeps a file that is too large in the browser.

Panel's own would send it, and Bokeh answers a message of over 20 MB by closing the connection.
"""

import base64
import re
from typing import ClassVar

import panel as pn
import param

from dashboards.workbench.limits import MAX_UPLOAD_BYTES
from dashboards.workbench.look import asset
from dashboards.workbench.order import SCENARIO_FILE
from gause.core.errors import InputError, TooLargeError
from gause.io.cells import Upload
from gause.io.formats import SUFFIXES

_LONGEST_NAME = 80


class FilePicker(pn.reactive.ReactiveHTML):
    """`sent` has the file's name, its size, its content in base 64, and when it was chosen."""

    caption = param.String("")
    most = param.Integer(MAX_UPLOAD_BYTES)
    slot = param.String("")  # under which the browser's tab keeps the file
    resend = param.Boolean(False)  # setting it asks for that file, as after a reload
    sent = param.List([])
    clearings = param.Integer(0)  # raising it empties the input

    _stylesheets: ClassVar[list[str]] = [asset("workbench.css")]
    _template = (
        '<label class="upload">{{ caption }}'
        f'<input id="picker" type="file" accept="{",".join(SUFFIXES)}"></input></label>'
    )
    _scripts: ClassVar[dict[str, str]] = {
        "render": """
            picker.onclick = () => { picker.value = "" }  // so that the same file can be sent anew
            picker.onchange = () => {
                const [file] = picker.files
                if (!file) return
                const send = content => {
                    data.sent = [file.name, file.size, content, Date.now()]
                    try {
                        sessionStorage.removeItem(data.slot)
                        sessionStorage.setItem(data.slot, JSON.stringify(data.sent))
                    } catch {}  // it is full or forbidden, and a reload then asks for the file
                }
                if (file.size > data.most) return send("")
                const reader = new FileReader()
                reader.onload = () => send(reader.result.split(";base64,")[1] ?? "")
                reader.readAsDataURL(file)
            }""",
        "resend": """
            if (data.resend) try {
                data.sent = JSON.parse(sessionStorage.getItem(data.slot)) ?? ["", 0, "", 0]
            } catch {
                data.sent = ["", 0, "", 0]
            }""",
        "clearings": 'picker.value = ""',
    }

    def upload(self, *taken: str) -> Upload:
        """The file, under a name that is safe in an archive and is not `taken`."""
        given, size, content, _ = self.sent
        name = re.sub(r"[^\w.() -]", "_", given)[-_LONGEST_NAME:].strip(". ") or "upload"
        if size > MAX_UPLOAD_BYTES or len(content) > 4 * (MAX_UPLOAD_BYTES // 3 + 1):
            raise TooLargeError(
                f"{name} is larger than this page's limit of {MAX_UPLOAD_BYTES >> 20} MB. "
                "The command line takes larger files."
            )
        while name.casefold() in (*map(str.casefold, taken), SCENARIO_FILE):
            name = f"other-{name}"
        try:
            return Upload(name, base64.b64decode(content))
        except ValueError:
            raise InputError(f"{name} did not arrive whole: choose it again.") from None
