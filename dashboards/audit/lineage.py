"""One audit as markup: whether the file is sound, then its own small chain.

An upload's name and stamp can say anything, so every text of a link goes through `_text`.
"""

import shlex
from collections.abc import Iterable
from html import escape
from typing import NamedTuple

from dashboards.studies.published import SERVED, Links
from gause.provenance.audit import Link, Origin, State, chain
from gause.provenance.embedded import NO_STAMP

_IN_VIEW = 8  # a longer list folds away
_MOST_ITEMS = 500
_LONGEST_TEXT = 1500


class Standing(NamedTuple):
    word: str
    tone: str
    meaning: str


_STANDINGS = {
    State.OK: Standing(
        "Sound",
        "good",
        "It is the file that the pipeline wrote, and nothing that it was made from has changed.",
    ),
    State.STALE: Standing(
        "Stale", "doubtful", "Something that it was made from has changed since. Rebuild it."
    ),
    State.ALTERED: Standing("Altered", "bad", "This is not the file that the pipeline wrote."),
    State.MISSING: Standing("Missing", "bad", "It, or a source file that made it, is not here."),
}
_UNSTAMPED = Standing(
    "No stamp",
    "doubtful",
    "Nothing in this file says where it came from. Gause did not make it, or a screenshot or an "
    "editor has lost its stamp.",
)
_DAMAGED = Standing("Damaged", "bad", "This file, or its stamp, cannot be read.")
_OLDER = Standing(
    "An older version",
    "doubtful",
    "It is intact and was sound in its day, but the compendium has since replaced it.",
)
_UNRECORDED = Standing(
    "Intact, but not recorded here",
    "doubtful",
    "Its stamp agrees with today's source and parameters, but this compendium never recorded this "
    "very file. It may have been built on another machine.",
)
_PRIVATE = Standing(
    "Intact",
    "good",
    "It is unchanged since it was written. It comes from someone's own run, so the compendium has "
    "nothing to compare it with.",
)


def standing(link: Link) -> Standing:
    if link.stamp is None and link.state is State.ALTERED:
        if (State.ALTERED, NO_STAMP) in link.problems:
            return _UNSTAMPED
        if link.checkout is None:
            return _DAMAGED
    if link.state is not State.OK:
        return _STANDINGS[link.state]
    if link.checkout is None:
        return _PRIVATE
    if link.checkout.commit:
        return _OLDER
    if link.checkout.locked.get(link.place) != link.hash:
        return _UNRECORDED
    return _STANDINGS[State.OK]


def lineage(link: Link, stages: dict[str, str], preview: str = "", to: Links = SERVED) -> str:
    """`stages` names the stage of each of the checkout's outputs. It asks git for the commit."""
    links = chain(link)
    stamps = [each.stamp for each in links if each.stamp]
    steps, origin = {}, Origin.of(stamps)
    if stamps:
        kind = "Figure" if link.place.startswith("paper/figures/") else "Output"
        steps[kind] = _file(link, stages, to) + preview
        steps["Tables"] = _list([_file(each, stages, to) for each in links[:-1]], "files")
        steps["Parameters"] = _parameters(origin)
        steps["Seed"] = _text(origin.seeds) or "None: nothing in it is random."
        steps["Commit"] = _commit(link, origin)
    steps["Rebuild"] = _command(link, stages)
    if stamps:
        steps["Source"] = _sources(origin, to)
    rows = (f'<dt id="{name.lower()}">{name}</dt><dd>{x}</dd>' for name, x in steps.items() if x)
    return f'{_banner(link, links)}<dl class="lineage">{"".join(rows)}</dl>'


def _banner(link: Link, links: list[Link]) -> str:
    word, tone, meaning = found = standing(link)
    causes: dict[str, str] = {}
    for each in reversed(links):
        for _, problem in each.problems:
            causes.setdefault(problem, each.path)
    reasons = [f"{_text(path)}: {_text(problem)}" for problem, path in causes.items()]
    reasons += map(_text, dict.fromkeys(text for each in links for text in each.remarks))
    note = f", {_text(link.note)}" if link.note else ""
    return (
        f'<div class="standing {tone}" role="status"><h2>{word}</h2>'
        f'<p class="subject"><b>{_text(link.path)}</b>{note}</p><p>{meaning}</p>'
        f"{'' if found is _UNSTAMPED else _list(reasons, 'reasons')}</div>"
    )


def _file(link: Link, stages: dict[str, str], to: Links) -> str:
    name = _text(link.place)
    if link.place in stages:
        name = f'<a href="{to.audit(link.place)}">{name}</a>'
    stage = f' <span class="quiet">from {_text(link.stamp.stage)}</span>' if link.stamp else ""
    word = "sound" if link.state is State.OK else link.state
    return f'{name}{stage} <span class="verdict {link.state}">{word}</span>'


def _parameters(origin: Origin) -> str:
    items = [
        f'<span class="setting"><b>{_text(key)}</b> = {_text(text)}</span>'
        for key, text in origin.parameters.items()
    ]
    return _list(items, "keys of params.yaml") or "None."


def _commit(link: Link, origin: Origin) -> str:
    if link.checkout is None:
        return ""
    line = link.checkout.last_change([*origin.sources, "params.yaml"])
    if line is None:
        return "Git has no record of its source."
    return (
        f'{_text(line)}<br><span class="quiet">The last to change its source or parameters.</span>'
    )


def _command(link: Link, stages: dict[str, str]) -> str:
    """People paste this into a shell, so no word of it comes from a stamp."""
    if link.place not in stages or link.checkout is None:
        return ""
    command = f"dvc repro {shlex.quote(stages[link.place])}"
    if link.checkout.commit:
        command = f"git checkout {link.checkout.commit} && {command}"
    return f'<code class="command">{escape(command)}</code>'


def _sources(origin: Origin, to: Links) -> str:
    files = [
        f'<a href="{address}">{_text(path)}</a>' if (address := to.source(path)) else _text(path)
        for path in origin.sources
    ]
    return (
        f"<details><summary>{len(origin.sources)} source files, and the libraries</summary>"
        f"<p>{_text(origin.libraries)}</p>{_items(files)}</details>"
    )


def _list(items: list[str], noun: str) -> str:
    if len(items) > _IN_VIEW:
        return f"<details><summary>{len(items)} {noun}</summary>{_items(items)}</details>"
    return _items(items) if items else ""


def _items(items: Iterable[str]) -> str:
    lines = [f"<li>{item}</li>" for item in items]
    if len(lines) > _MOST_ITEMS:
        lines[_MOST_ITEMS:] = [f"<li>and {len(lines) - _MOST_ITEMS} more</li>"]
    return f"<ul>{''.join(lines)}</ul>"


def _text(text: str) -> str:
    return escape(text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]} …")
