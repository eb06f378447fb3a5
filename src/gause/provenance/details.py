"""An audit in full, as text and as plain values."""

from collections.abc import Iterator
from typing import Any

from gause.provenance.audit import Link, Origin, State


def chain_text(link: Link) -> str:
    """`link` and all that it was made from, each version of a file once."""
    return "\n".join(_lines(link, set()))


def overview_text(links: list[Link]) -> str:
    """One line for each of `links`."""
    lines = []
    for link in links:
        rebuilt = [f"rebuilt: {link.agreement}"] if link.rebuilt else []
        findings = [*(text for _, text in link.problems), *rebuilt, *link.moved, *link.remarks]
        lines.append(f"{link.state:8}{'; '.join([link.path, *findings])}")
    sound = sum(link.state is State.OK for link in links)
    return "\n".join([*lines, f"{sound} of {len(links)} outputs are sound"])


def chain_record(link: Link, *, deep: bool = True) -> dict[str, Any]:
    """`link` as plain values."""
    record = {
        "path": link.path,
        "state": link.state,
        "problems": [text for _, text in link.problems],
        "note": link.note,
        "hash": link.hash,
        "rebuilt": link.rebuilt,
        "agreement": vars(link.agreement) if link.agreement else None,
        "moved": link.moved,
        "remarks": link.remarks,
        "claim": link.claim,
    }
    if not deep:
        return record
    stamp = link.stamp.to_plain() if link.stamp else {}
    stamp.pop("upstream", None)
    inputs = [chain_record(each) for each in link.inputs]
    return record | stamp | {"commit": _last_change(link), "inputs": inputs}


def _lines(link: Link, seen: set[int]) -> Iterator[str]:
    yield f"{link.path}  [{link.state}]{'  (see above)' if id(link) in seen else ''}"
    if id(link) in seen:
        return
    seen.add(id(link))
    details = [("problem", text) for _, text in link.problems]
    details += [("note", link.note or ""), ("hash", link.hash or "")]
    details += [("rebuilt", str(link.agreement or ""))]
    details += [("moved", text) for text in link.moved]
    details += [("remark", text) for text in link.remarks]
    details += [(key, str(value)) for key, value in (link.claim or {}).items() if value]
    if stamp := link.stamp:
        origin = Origin.of([stamp])
        details += [("stage", stamp.stage), ("seed", origin.seeds)]
        details += [("parameter", f"{key} = {text}") for key, text in origin.parameters.items()]
        details += [
            ("source", f"{stamp.source_hash}, from {' '.join(stamp.sources)}"),
            ("libraries", origin.libraries),
            ("commit", _last_change(link) or ""),
        ]
    yield from (f"  {label:11}{text}" for label, text in details if text)
    for earlier in link.inputs:
        for position, line in enumerate(_lines(earlier, seen)):
            yield f"  {'' if position else '←':2}{line}"


def _last_change(link: Link) -> str | None:
    if link.stamp is None or link.checkout is None:
        return None
    parameters = ["params.yaml"] if link.stamp.parameters else []
    return link.checkout.last_change([*link.stamp.sources, *parameters])
