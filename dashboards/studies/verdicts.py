"""Claims as markup, styled by `verdicts.css`: our result beside the printed one."""

import re
from html import escape
from typing import Any

from paper.studies import COUNTED, STUDIES, Study, measurements_by_reading, tally

Claims = dict[str, dict[str, Any]]


def claim_cards(claims: Claims) -> str:
    cards = "".join(_card(name, claim) for name, claim in claims.items())
    return f'<div class="claims">{cards}</div>'


def errata_list(errata: list[dict[str, str]]) -> str:
    cards = "".join(
        f'<div class="claim erratum"><p class="quiet">{typeset(each["where"])}</p>'
        f"<dl><div><dt>Printed</dt><dd>{typeset(each['printed'])}</dd></div>"
        f"<div><dt>We read</dt><dd>{typeset(each['mended'])}</dd></div></dl>"
        f"<p>{typeset(each['evidence'])}</p></div>"
        for each in errata
    )
    return (
        "<h2>Errata</h2><p>We take these for misprints, so they get no verdict.</p>"
        f'<div class="claims">{cards}</div>'
    )


def counts(study: str, claims: Claims) -> str:
    """How many claims have each verdict, as a bar and in words."""
    counted = tally(claims)
    kinds = [kind for kind in COUNTED if counted[kind]]
    bar = "".join(f'<span class="{kind}" style="flex: {counted[kind]}"></span>' for kind in kinds)
    words = []
    for kind in kinds:
        word = STUDIES[study].word(kind)
        word = "differ" if word == "differs" and counted[kind] > 1 else word
        words.append(verdict(f"{counted[kind]} {word}", kind))
    return f'<div class="bar" aria-hidden="true">{bar}</div><p class="counts">{" ".join(words)}</p>'


def verdict(text: str, kind: str) -> str:
    return f'<span class="verdict {escape(kind)}">{escape(text)}</span>'


def typeset(text: str) -> str:
    """`text`, escaped, with the index of a symbol such as ρ_c lowered."""
    return re.sub(
        r"(?<![A-Za-z_])([A-Za-zα-ω]²?)_([A-Za-z0-9α-ω]+)", r"\1<sub>\2</sub>", escape(text)
    )


def _card(name: str, claim: dict[str, Any]) -> str:
    study = STUDIES[name.partition("-")[0]]
    outcome = _judged(study, claim["verdict"])
    printed = f"<div><dt>Printed</dt><dd>{typeset(claim['printed'])}</dd></div>"
    if claim["calibrated"]:
        outcome += ", " + verdict("calibrated", "calibrated")
    matters = f"<p>{typeset(claim['matters'])}</p>" if claim["matters"] else ""
    return (
        f'<div class="claim is-{escape(claim["verdict"])}" data-claim="{escape(name)}">'
        f'<p>{outcome} <span class="quiet">· {escape(claim["where"])}</span></p>'
        f'<p class="statement">{typeset(claim["statement"])}</p>'
        f"<dl>{'' if study.own else printed}"
        f"<div><dt>We find</dt><dd>{typeset(claim['ours'])}</dd></div></dl>{matters}"
        f"<details><summary>Readings and checks</summary>{_readings(study, claim)}"
        f"<p><code>gause audit {escape(name)}</code></p></details></div>"
    )


def _judged(study: Study, kind: str) -> str:
    return verdict(study.word(kind), kind)


def _readings(study: Study, claim: dict[str, Any]) -> str:
    checks = {group["name"]: group["checks"] for group in measurements_by_reading(claim)}
    shared = _checks(study, checks.get(None, []))
    parts = [f"<p><b>Rule.</b> {typeset(claim['rule'])} {typeset(claim['reason'])}</p>"]
    if claim["calibrated"]:
        parts.append("<p>Our reading was chosen to meet this claim, so it tests nothing.</p>")
    for name, outcome in claim["readings"].items():
        named = ", which the paper names" if name in claim["named"] else ""
        parts.append(
            f'<p class="reading"><b>Reading:</b> {typeset(name)}{named} '
            f"{_judged(study, outcome)}</p>{_checks(study, checks.get(name, []))}"
        )
    if shared and len(claim["readings"]) > 1:
        parts.append("<p><b>Under every reading</b></p>")
    controls = [
        f'<p class="control"><b>Control:</b> {typeset(name)} {_judged(study, outcome)}</p>'
        for name, outcome in claim.get("controls", {}).items()
    ]
    if controls:
        controls.append("<p>A control lacks the cause, so the rule should not hold for it.</p>")
    revised = f"<p><b>Revised.</b> {typeset(claim['revised'])}</p>" if claim.get("revised") else ""
    return "".join([*parts, shared, *controls, revised])


def _checks(study: Study, checks: list[tuple[str, str]]) -> str:
    items = "".join(f"<li>{typeset(text)} {_judged(study, kind)}</li>" for text, kind in checks)
    return f"<ul>{items}</ul>" if items else ""
