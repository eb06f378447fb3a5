"""What the pages of all studies have in common."""

from html import escape
from typing import Any

from dashboards import results
from dashboards.layout import html, notice, section
from dashboards.verdicts import claims_table
from paper.studies import STUDIES


def heading(name: str) -> Any:
    study = STUDIES[name]
    return html(
        f'<h1>{escape(study.title)}</h1><p class="quiet">{escape(study.paper)}</p>'
        f"<p>{escape(study.question)}</p>"
    )


def study_page(name: str, *content: Any) -> list[Any]:
    """A warning if the results are stale, `content`, and the claims."""
    trouble = results.trouble(name, results.auditor())
    warnings = [notice(trouble, results.rebuild_command(name))] if trouble else []
    claims = section("Claims", "Open a claim for its rule and our values, with 95% intervals.")
    return [*warnings, *content, claims, html(claims_table(results.claims(name)))]
