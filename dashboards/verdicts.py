"""A study's claims as a table."""

import re
from html import escape
from typing import Any

from paper.studies import measurements


def claims_table(claims: dict[str, dict[str, Any]]) -> str:
    rows = "".join(_row(name, claim) for name, claim in claims.items())
    heads = "".join(f"<th>{head}</th>" for head in ("Claim", "Printed", "We find", "Verdict"))
    return f"<table><tr>{heads}</tr>{rows}</table>"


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
        f"<p>{_typeset(claim['rule'])} {_typeset(claim['reason'])}</p><ul>{checks}</ul></details>"
    )
    outcome = verdict(claim["verdict"], claim["verdict"])
    if claim["calibrated"]:
        outcome += ", calibrated"
    cells = details, _typeset(claim["printed"]), _typeset(claim["ours"]), outcome
    return f"<tr>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>"
