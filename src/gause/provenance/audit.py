"""Following a table or figure back to its parameters and source, and checking every link."""

import json
import tomllib
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from gause.core.errors import InputError
from gause.provenance.agreement import Agreement
from gause.provenance.checkout import Checkout
from gause.provenance.embedded import embedded_stamp
from gause.provenance.fits import present_hashes, recorded_files
from gause.provenance.foreign import is_followable
from gause.provenance.parameters import json_view, same
from gause.provenance.seal import is_intact
from gause.provenance.stamp import Stamp
from gause.source.hashes import bytes_hash

WITHDRAWN = "data/claims/withdrawn.toml"


class State(StrEnum):
    OK = "ok"
    STALE = "stale"  # something that it was made from has changed since
    MISSING = "missing"
    ALTERED = "altered"  # it is not the file that the stage wrote


@dataclass
class Link:
    """One file in the chain.

    `problems` says what is wrong with it, not with its inputs, and `remarks` what is worth knowing
    but no fault. After a rebuild it has an `agreement`, and claims list any verdicts that `moved`.
    """

    path: str
    hash: str | None = None
    stamp: Stamp | None = None
    problems: list[tuple[State, str]] = field(default_factory=list)
    note: str | None = None
    inputs: list["Link"] = field(default_factory=list)
    checkout: Checkout | None = None  # what it was compared with
    claim: dict[str, Any] | None = None
    rebuilt: bool | None = None  # whether a rebuild agrees with it
    remarks: list[str] = field(default_factory=list)
    agreement: Agreement | None = None
    moved: list[str] = field(default_factory=list)

    @property
    def place(self) -> str:
        """Its path in the compendium, even if it is a copy."""
        return (self.stamp and self.stamp.output) or self.path

    @property
    def state(self) -> State:
        """Its own worst problem; stale if only an input has one."""
        states = {state for state, _ in self.problems}
        if any(link.problems for link in chain(*self.inputs)):
            states.add(State.STALE)
        ranked = (State.ALTERED, State.MISSING, State.STALE)
        return next((state for state in ranked if state in states), State.OK)


def chain(*targets: Link) -> list[Link]:
    """`targets` and all that they were made from: each once, and after its own inputs."""
    found: dict[int, Link] = {}

    def visit(link: Link) -> None:
        if id(link) not in found:
            for earlier in link.inputs:
                visit(earlier)
            found[id(link)] = link

    for target in targets:
        visit(target)
    return list(found.values())


class Origin(NamedTuple):
    """What the stamps of a whole chain say together."""

    parameters: dict[str, str]  # as JSON
    seeds: str
    sources: list[str]
    libraries: str

    @classmethod
    def of(cls, stamps: list[Stamp]) -> "Origin":
        values = {key: json_view(v) for each in stamps for key, v in each.parameters.items()}
        libraries = {f"{name} {v}" for each in stamps for name, v in each.libraries.items()}
        return cls(
            {key: json.dumps(value, ensure_ascii=False) for key, value in values.items()},
            ", ".join(map(str, sorted({each.seed for each in stamps if each.seed is not None}))),
            sorted({path for each in stamps for path in each.sources}),
            ", ".join(sorted(libraries)),
        )


class Auditor:
    """Checks the outputs of one checkout, each once."""

    def __init__(self, checkout: Checkout) -> None:
        self.checkout = checkout
        self._links: dict[str, Link] = {}

    def all(self) -> list[Link]:
        return [self.output(path) for path in self.checkout.outputs]

    def output(self, path: str) -> Link:
        """Audit the file that stands at an output's own place."""
        if path not in self._links:
            link = self._links[path] = Link(path, checkout=self.checkout)
            content = self.checkout.read(path)
            if content is None:
                link.problems.append(
                    (State.MISSING, "it is not here: run `dvc pull` or `dvc repro`")
                )
                return link
            link.hash = bytes_hash(content)
            if path in twins(self.checkout):
                link.inputs.append(self.output(twins(self.checkout)[path]))
            elif _open(link, content):
                self._compare(link)
                self._check_inputs(link)
            if link.state is not State.ALTERED:
                self._check_lock(link)
        return self._links[path]

    def copy(self, link: Link) -> Link:
        """Audit an intact file from elsewhere, by the stamps that it carries."""
        for each in chain(_unpacked(link)):
            self._compare(each)
        return link

    def _check_lock(self, link: Link) -> None:
        recorded = self.checkout.locked.get(link.path)
        if recorded is None:
            link.problems.append((State.STALE, "dvc.lock does not record it: run `dvc repro`"))
        elif recorded != link.hash and link.stamp is None:
            link.problems.append((State.ALTERED, "it is not the file that dvc.lock records"))
        elif recorded != link.hash:
            link.problems.append((State.STALE, "dvc.lock records another version of it"))

    def _compare(self, link: Link) -> None:
        """Hold the stamp's parameters, sources and libraries against the checkout."""
        assert link.stamp is not None
        link.checkout = self.checkout
        for key, value in link.stamp.parameters.items():
            try:
                changed = not same(self.checkout.parameter(key), value)
            except KeyError:
                changed = True
            if changed:
                link.problems.append((State.STALE, f"the parameter {key} has changed"))
        for path, recorded in link.stamp.sources.items():
            if (found := self.checkout.hash(path)) is None:
                link.problems.append((State.MISSING, f"the source {path} is missing"))
            elif found != recorded:
                link.problems.append((State.STALE, f"the source {path} has changed"))
        for name, used in link.stamp.libraries.items():
            if (pinned := self.checkout.pins.get(name, used)) != used:
                link.remarks.append(f"built with {name} {used}, but requirements.txt pins {pinned}")

    def _check_inputs(self, link: Link) -> None:
        assert link.stamp is not None
        for path, recorded in link.stamp.inputs.items():
            earlier = self.output(path)
            if earlier.hash not in (None, recorded):
                link.problems.append((State.STALE, f"the input {path} has changed"))
            link.inputs.append(earlier)


def twins(checkout: Checkout) -> dict[str, str]:
    """Outputs in plain text hold no stamp. Each has a stamped table with the same content."""
    found = {}
    for path in map(Path, checkout.outputs):
        if path.suffix == ".json":
            found[path.as_posix()] = f"data/results/{path.stem}/claims.parquet"
        elif path.suffix == ".csv":
            found[path.as_posix()] = f"data/results/{path.parent.name}/{path.stem}.parquet"
    return found


def trace(path: str | Path) -> Link:
    """Check an output of the compendium, a copy of one, a claim's id, or a user's table.

    A copy is compared with the compendium around the current folder: as it is now, or at the
    commit that recorded the copy.
    """
    path = Path(path)
    checkout = Checkout.around(path, Path.cwd())
    if checkout and path.resolve().is_relative_to(checkout.root):
        place = path.resolve().relative_to(checkout.root).as_posix()
        if place in checkout.outputs:
            return Auditor(checkout).output(place)
    if (path / "scenario.toml").is_file():
        path /= "scenario.toml"
    if not path.is_file():
        return _named(str(path), checkout)
    content = path.read_bytes()
    if recorded := recorded_files(content):
        link = Link(str(path), bytes_hash(content), note="a fitted scenario")
        return _with_origins(link, recorded, [path.parent])
    link = trace_copy(str(path), content, checkout)
    if link.stamp and link.stamp.output is None:
        return _with_origins(link, link.stamp.inputs, [Path(), path.parent])
    return link


def _with_origins(link: Link, recorded: dict[str, str], folders: list[Path]) -> Link:
    """Give a user's file the counts and draws that it rests on. They need not be at hand."""
    for name, digest in recorded.items():
        origin, hashes = Link(name, digest), present_hashes(name, folders)
        found = "is as it was" if hashes else "is not here"
        if hashes and digest not in hashes:
            found = "has changed"
            origin.problems.append((State.STALE, "it has changed since the fit"))
        origin.remarks.append(f"rests on {name}, of hash {digest}, which {found}")
        link.inputs += [origin] if hashes else []
        link.remarks += [] if hashes else origin.remarks
    return link


def trace_copy(name: str, content: bytes, checkout: Checkout | None) -> Link:
    """Check a file from elsewhere. `name` only labels it, and its stamp is not trusted."""
    link = Link(name, bytes_hash(content))
    if not _open(link, content) or link.stamp is None:
        return link
    if not is_followable(link.stamp):
        link.stamp = None
        link.problems.append((State.ALTERED, "its stamp is damaged"))
        return link
    if link.stamp.output is None:
        return link
    if checkout is None:
        link.note = "intact; run this inside a compendium to compare it with the source"
        return _unpacked(link)
    link.note = f"a copy of {link.stamp.output}"
    if checkout.locked.get(link.stamp.output) != link.hash:
        if past := next(checkout.history(bytes_hash(content)), None):
            link.note += f" as of commit {past.commit}, since replaced"
            checkout = past
        else:
            link.note += " that no dvc.lock of this repository records"
    return Auditor(checkout).copy(link)


def _named(name: str, checkout: Checkout | None) -> Link:
    """The report, a study's claims by its name, or one claim by its id."""
    if checkout and name == "report":
        return Auditor(checkout).output("paper/report.pdf")
    if checkout and (entry := _withdrawn(checkout).get(name)):
        return Link(WITHDRAWN, note=f"{name} is withdrawn", claim=entry | {"verdict": "withdrawn"})
    path = f"data/claims/{name.partition('-')[0]}.json"
    if checkout and path in checkout.outputs:
        link = Auditor(checkout).output(path)
        if link.problems or "-" not in name:
            return link
        link.claim = json.loads(checkout.read(path) or b"{}").get(name)
        if link.claim:
            return link
    raise InputError(f"{name}: no such file or claim")


def _withdrawn(checkout: Checkout) -> dict[str, Any]:
    try:
        return tomllib.loads((checkout.read(WITHDRAWN) or b"").decode())
    except ValueError as error:
        raise InputError(f"{WITHDRAWN}: {error}") from None


def _open(link: Link, content: bytes) -> bool:
    """Read the stamp into `link` and check the seal. Returns whether there is a stamp."""
    try:
        link.stamp = embedded_stamp(content)
    except InputError as error:
        link.problems.append((State.ALTERED, str(error)))
        return False
    if not is_intact(content):
        link.problems.append((State.ALTERED, "its content has changed since it was written"))
    return True


def _unpacked(copy: Link) -> Link:
    """Give a copy its chain, from the stamps that it carries: a link for each version of a file."""
    assert copy.stamp is not None
    stamps = copy.stamp.upstream

    @cache
    def carried(path: str, recorded: str) -> Link:
        inputs = [carried(*each) for each in stamps[path].inputs.items()]
        return Link(path, recorded, stamps[path], inputs=inputs)

    copy.inputs = [carried(*each) for each in copy.stamp.inputs.items()]
    return copy
