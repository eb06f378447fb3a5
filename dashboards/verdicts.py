"""A study's claims as a table."""

import re
from html import escape
from typing import Any

from paper.studies import measurements


def claims_table(claims: dict[str, dict[str, Any]]) -> str:
    rows = "".join(_row(name, claim) for name, claim in claims.items())
    return f"<table><tr><th>Claim</th><th>Printed</th><th>Verdict</th></tr>{rows}</table>"


def verdict(text: str, kind: str) -> str:
    return f'<span class="verdict {escape(kind)}">{escape(text)}</span>'


def _typeset(text: str) -> str:
    """`text`, escaped, with the index of a symbol such as ρ_c lowered."""
    return re.sub(r"(?<=[ρσR²])_([a-zρ]+)", r"<sub>\1</sub>", escape(text))


def _row(name: str, claim: dict[str, Any]) -> str:
    checks = "".join(
        f"<li>{_typeset(text)} {verdict(outcome, outcome)}</li>"
        for text, outcome in measurements(claim)
    )
    details = (
        f'<details><summary>{_typeset(claim["statement"])}</summary><p class="quiet">'
        f"{escape(claim['where'])} · <code>gause audit {escape(name)}</code></p>"
        f"<p>{_typeset(claim['rule'])}</p><ul>{checks}</ul></details>"
    )
    cells = details, _typeset(claim["printed"]), verdict(claim["verdict"], claim["verdict"])
    return f"<tr>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>"
