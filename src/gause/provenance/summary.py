"""An audit on one screen: what a reviewer needs first. `gause.provenance.details` has the rest."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath
from textwrap import shorten, wrap
from typing import Any

from gause.provenance.agreement import Level
from gause.provenance.audit import Link, Origin, State, chain

_WIDTH = 88  # of the text beside the labels
_SEARCHED_FOR = ("problem", "moved", "remark")  # so each stays on one line
_LISTED = 6
_PARAMETERS = 10


def summary_text(link: Link) -> str:
    """Whether `link` is sound, why not, and where it comes from."""
    links = chain(link)
    rows = [("note", link.note or ""), *_findings(links)]
    rows += [("rebuilt", str(link.agreement or ""))]
    rows += _claim(link.claim) if link.claim else []
    rows += _origin(link, links)
    return "\n".join([f"{link.path}  [{link.state}]", *_laid_out(rows), "--verbose shows it all."])


def summary_of_all(links: list[Link]) -> str:
    """How many outputs of each study are in each state, and why."""
    states: dict[str, Counter[str]] = {}
    for link in links:
        states.setdefault(study_of(link.path), Counter())[link.state] += 1
    rows = [(study, _counted(counts)) for study, counts in states.items()]
    levels = Counter(link.agreement.level for link in links if link.agreement)
    rows += [("rebuilt", _counted({level: levels[level] for level in Level}))]
    sound = sum(link.state is State.OK for link in links)
    lines = _laid_out([*rows, *_findings(chain(*links))])
    return "\n".join([*lines, f"{sound} of {len(links)} outputs are sound"])


def study_of(path: str) -> str:
    """The study that an output belongs to, or "report"."""
    place = PurePosixPath(path)
    return place.stem if place.parent.name in ("claims", "paper") else place.parent.name


def _findings(links: list[Link]) -> Iterator[tuple[str, str]]:
    """Each cause once, however many files it touches."""
    touched: dict[str, list[str]] = {}
    for link in links:
        for _, text in link.problems:
            touched.setdefault(text, []).append(link.path)
    problems = [
        f"{paths[0]}{f' and {len(paths) - 1} more' if paths[1:] else ''}: {text}"
        for text, paths in touched.items()
    ]
    yield from _some("problem", problems)
    yield from (("moved", text) for link in links for text in link.moved)
    yield from _some("remark", list(dict.fromkeys(text for link in links for text in link.remarks)))


def _claim(claim: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for key in ("statement", "printed", "ours", "rule"):
        yield key, claim.get(key, "")
    readings = [f"{name}: {verdict}" for name, verdict in claim.get("readings", {}).items()]
    yield from _some("reading", readings if len(readings) > 1 else [])
    controls = [f"{name}: {verdict}" for name, verdict in claim.get("controls", {}).items()]
    yield from _some("control", controls)
    yield "verdict", claim["verdict"] + (", but calibrated" if claim.get("calibrated") else "")
    yield "reason", claim.get("reason", "")
    yield "revised", claim.get("revised", "")


def _origin(link: Link, links: list[Link]) -> Iterator[tuple[str, str]]:
    stamps = [each.stamp for each in links if each.stamp]
    if not stamps:
        return
    yield "stage", stamps[-1].stage
    earlier = [each for each in links if each is not link]
    if len(earlier) <= _LISTED:
        for each in earlier:
            stage = f" of {each.stamp.stage}" if each.stamp else ""
            yield "from", f"{each.path}{stage}  [{each.state}]"
    else:
        stages, states = {stamp.stage for stamp in stamps}, Counter(each.state for each in earlier)
        yield "from", f"{len(earlier)} files of {len(stages)} stages: {_counted(states)}"

    origin = Origin.of(stamps)
    yield "seed", origin.seeds
    if len(origin.parameters) <= _PARAMETERS:
        for key, text in origin.parameters.items():
            yield "parameter", shorten(f"{key} = {text}", _WIDTH, placeholder=" …")
    else:
        yield "parameter", f"{len(origin.parameters)} keys of params.yaml"
    yield "source", f"{len(origin.sources)} files"
    if link.checkout:
        yield "commit", link.checkout.last_change([*origin.sources, "params.yaml"]) or ""
    yield "libraries", origin.libraries


def _some(label: str, texts: list[str]) -> Iterator[tuple[str, str]]:
    yield from ((label, text) for text in texts[:_LISTED])
    if texts[_LISTED:]:
        yield label, f"and {len(texts) - _LISTED} more"


def _counted(counts: dict[Any, int]) -> str:
    return ", ".join(f"{count} {name}" for name, count in counts.items() if count)


def _laid_out(rows: Iterable[tuple[str, str]]) -> Iterator[str]:
    for label, text in rows:
        lines = wrap(text, _WIDTH, break_long_words=False, break_on_hyphens=False)
        if label in _SEARCHED_FOR and text:
            lines = [text]
        for position, line in enumerate(lines):
            yield f"  {'' if position else label:11}{line}"
