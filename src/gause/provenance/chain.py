"""Printing an audit."""

import json
from collections.abc import Iterator
from typing import Any

from gause.cli.terminal import printable
from gause.provenance.audit import Link, State


def print_chain(link: Link) -> None:
    """Print `link` and all that it was made from, each file once."""
    print(printable("\n".join(_lines(link, set()))))


def print_overview(links: list[Link]) -> None:
    for link in links:
        reasons = "; ".join(text for _, text in link.problems)
        print(printable(f"{link.state:8}{link.path}{f': {reasons}' if reasons else ''}"))
    print(f"{sum(link.state is State.OK for link in links)} of {len(links)} outputs are sound")


def chain_record(link: Link, *, deep: bool = True) -> dict[str, Any]:
    """`link` as plain values."""
    record = {
        "path": link.path,
        "state": link.state,
        "problems": [text for _, text in link.problems],
        "note": link.note,
        "hash": link.hash,
    }
    if not deep:
        return record
    stamp = link.stamp.model_dump(exclude={"upstream"}) if link.stamp else {}
    inputs = [chain_record(each) for each in link.inputs]
    return record | stamp | {"commit": _last_change(link), "inputs": inputs}


def _lines(link: Link, seen: set[str]) -> Iterator[str]:
    yield f"{link.path}  [{link.state}]{'  (see above)' if link.path in seen else ''}"
    if link.path in seen:
        return
    seen.add(link.path)
    details = [("problem", text) for _, text in link.problems]
    details += [("note", link.note or ""), ("hash", link.hash or "")]
    if stamp := link.stamp:
        details += [("stage", stamp.stage), ("seed", "" if stamp.seed is None else str(stamp.seed))]
        for key, value in stamp.parameters.items():
            details.append(("parameter", f"{key} = {json.dumps(value, ensure_ascii=False)}"))
        details += [
            ("source", f"{stamp.source_hash}, from {' '.join(stamp.sources)}"),
            ("libraries", ", ".join(f"{name} {v}" for name, v in stamp.libraries.items())),
            ("commit", _last_change(link) or ""),
        ]
    yield from (f"  {label:10}{text}" for label, text in details if text)
    for earlier in link.inputs:
        for position, line in enumerate(_lines(earlier, seen)):
            yield f"  {'' if position else '←':2}{line}"


def _last_change(link: Link) -> str | None:
    if link.stamp is None or link.checkout is None:
        return None
    parameters = ["params.yaml"] if link.stamp.parameters else []
    return link.checkout.last_change([*link.stamp.sources, *parameters])
