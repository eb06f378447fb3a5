"""A study's figures and tables, each with its caption, claims, downloads and provenance."""

import asyncio
from collections import defaultdict
from functools import lru_cache, partial
from io import BytesIO
from pathlib import PurePosixPath
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import panel as pn

from dashboards.parts.address import from_address
from dashboards.parts.clickable import clickable
from dashboards.parts.layout import column, notice
from dashboards.parts.lazy import in_background, when_reached
from dashboards.studies import results
from dashboards.studies.catalogue import Exhibit, exhibits_of, mentioned
from dashboards.studies.published import SERVED, Links, modified, picture
from dashboards.studies.verdicts import Claims, claim_cards, counts, errata_list, typeset
from gause.core.errors import InputError
from gause.provenance.embedded import embedded_stamp
from gause.provenance.stamp import Stamp
from gause.study.recipe import table_path
from paper.captions import caption, parameter_texts
from paper.errata import ERRATA, errata

_HEIGHT = 900


def exhibits(study: str) -> pn.Column:
    """They load when they are reached, or at once if the URL's `figure` names one."""
    sought = from_address("figure")
    later = in_background if sought else when_reached
    return later(partial(_gallery, study, sought), _HEIGHT)


def gallery_markup(study: str, links: Links = SERVED) -> str:
    """All visitors share it, until one of the files behind it changes."""
    files = [f"data/claims/{study}.json", ERRATA, *_summaries(study)]
    for exhibit in exhibits_of(study):
        files += [exhibit.module, exhibit.output, exhibit.stamped, exhibit.file("pdf")]
    return _markup(study, links, tuple(map(modified, files)))


def _gallery(study: str, sought: str) -> pn.Column:
    known = {exhibit.name: exhibit for exhibit in exhibits_of(study)}
    markup = gallery_markup(study)
    if sought in known:
        markup = markup.replace(f'id="{sought}"', f'id="{sought}" data-sought')

    async def send_data(name: str) -> None:
        try:
            if name in known:
                gallery.offer(*await asyncio.to_thread(data_file, known[name]))
        except results.MissingResultsError as error:
            place.objects = [notice(str(error), error.command)]

    gallery = clickable(markup, send_data, "verdicts", "figures")
    place = column(gallery)
    return place


@lru_cache(maxsize=10)
def _markup(study: str, links: Links, _versions: tuple[int | None, ...]) -> str:
    claims, shown = results.claims(study), exhibits_of(study)
    values = _caption_values(study)
    contents = "".join(f'<li><a href="#{each.name}">{each.label}</a></li>' for each in shown)
    parts = [f"<h2>Figures and claims</h2>{counts(study, claims)}"]
    parts.append(f'<ul class="contents">{contents}</ul>')
    if not claims or not all(modified(each.output) for each in shown):
        parts.append(
            '<div class="notice" role="alert">Some figures or claims are missing. Run '
            f"<code>{results.rebuild_command(study)}</code> and reload.</div>"
        )
    others = dict(claims)
    for exhibit in shown:
        own = {
            key: each for key, each in claims.items() if exhibit.name in mentioned(each["where"])
        }
        others = {key: each for key, each in others.items() if key not in own}
        parts.append(_article(exhibit, values, own, links))
    if others:
        parts.append(f"<h2>Claims that belong to no figure</h2>{claim_cards(others)}")
    if misprints := errata(results.ROOT, study, values):
        parts.append(errata_list(misprints))
    return "".join(parts)


def _article(exhibit: Exhibit, values: dict[str, str], claims: Claims, links: Links) -> str:
    title, text = caption(exhibit.study, exhibit.name, values)
    if exhibit.kind == "table":
        body = _table(exhibit)
    else:
        body = picture(exhibit.output, f"{exhibit.label}. {title}", links)
    return (
        f'<article id="{exhibit.name}" tabindex="-1"><h3>{exhibit.label}. {typeset(title)}</h3>'
        f'<div class="exhibit"><div>{body}</div><div><p class="words">{typeset(text)}</p>'
        f'<p class="actions">{_actions(exhibit, links)}</p></div></div>'
        f"{claim_cards(claims) if claims else ''}</article>"
    )


def _table(exhibit: Exhibit) -> str:
    rows = results.table(f"{exhibit.study}/{exhibit.name}")
    heads = [name.replace("_numerical", ", numerical").replace("L_next", "L + 1") for name in rows]
    lines = ["".join(f'<th scope="col">{typeset(head)}</th>' for head in heads)]
    lines += ["".join(f"<td>{cell:g}</td>" for cell in row) for row in rows.to_numpy()]
    head, *body = (f"<tr>{line}</tr>" for line in lines)
    return f'<div class="numbers"><table><thead>{head}</thead>{"".join(body)}</table></div>'


def _actions(exhibit: Exhibit, links: Links) -> str:
    actions = []
    for suffix in ("png", "pdf", "csv"):
        if source := links.file(exhibit.file(suffix)):
            actions.append(
                f'<a href="{source}" download="{exhibit.study}-{exhibit.name}.{suffix}" '
                f'aria-label="{suffix.upper()} of {exhibit.label}">{suffix.upper()}</a>'
            )
    if (stamp := _stamp(exhibit.stamped)) and stamp.inputs:
        actions.append(links.data(exhibit))
    for text, address in links.origins(exhibit).items():
        actions.append(f'<a href="{address}" aria-label="{text} of {exhibit.label}">{text}</a>')
    return "".join(actions)


def _caption_values(study: str) -> dict[str, str]:
    """The findings, and the parameters as the stamps recorded them, just as in the report."""
    parameters: dict[str, Any] = {}
    for path in [*_summaries(study), *(each.stamped for each in exhibits_of(study))]:
        if stamp := _stamp(path):
            for each in (*stamp.upstream.values(), stamp):
                parameters |= each.parameters
    # A caption that is newer than the results may ask for a number that they lack.
    values = defaultdict(lambda: "[not computed]", parameter_texts(parameters))
    findings = results.table(f"{study}/findings")
    values.update({f"{study}/{row.finding}": str(row.text) for row in findings.itertuples()})
    return values


def _summaries(study: str) -> list[str]:
    return [table_path(f"{study}/{name}") for name in ("claims", "findings")]


def _stamp(path: str) -> Stamp | None:
    try:
        return embedded_stamp((results.ROOT / path).read_bytes())
    except (OSError, InputError):
        return None


def data_file(exhibit: Exhibit) -> tuple[str, bytes]:
    """The name and content of a CSV file of the table behind it, or of a ZIP file of several."""
    stamp = _stamp(exhibit.stamped)
    if stamp is None:
        raise results.MissingResultsError(exhibit.study)
    tables = [f"{path.parent.name}/{path.stem}" for path in map(PurePosixPath, stamp.inputs)]
    files = {results.csv_name(name): results.csv_content(name) for name in tables}
    if len(files) == 1:
        return files.popitem()
    packed = BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return f"{exhibit.study}-{exhibit.name}-data.zip", packed.getvalue()
