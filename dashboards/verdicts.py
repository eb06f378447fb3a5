"""A study's claims as a table."""

from html import escape
from typing import Any

from paper.studies import measurements


def claims_table(claims: dict[str, dict[str, Any]]) -> str:
    rows = "".join(_row(name, claim) for name, claim in claims.items())
    return f"<table><tr><th>Claim</th><th>Printed</th><th>Verdict</th></tr>{rows}</table>"


def verdict(text: str, kind: str) -> str:
    return f'<span class="verdict {escape(kind)}">{escape(text)}</span>'


def _row(name: str, claim: dict[str, Any]) -> str:
    checks = "".join(
        f"<li>{escape(text)} {verdict(outcome, outcome)}</li>"
        for text, outcome in measurements(claim)
    )
    details = (
        f'<details><summary>{escape(claim["statement"])}</summary><p class="quiet">'
        f"{escape(claim['where'])} · <code>gause audit {escape(name)}</code></p>"
        f"<p>{escape(claim['rule'])}</p><ul>{checks}</ul></details>"
    )
    cells = details, escape(claim["printed"]), verdict(claim["verdict"], claim["verdict"])
    return f"<tr>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>"
