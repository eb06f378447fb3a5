"""The examples in the documentation."""

import re

from tests.support.paths import ROOT


def blocks(page, section=None):
    """(language, code) of each fenced block of a page, or of one of its sections."""
    text = (ROOT / page).read_text()
    if section:
        text = text.split(f"\n## {section}\n")[1].split("\n## ")[0]
    return re.findall(r"^```(\w+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
