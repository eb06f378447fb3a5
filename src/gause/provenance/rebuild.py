"""The full audit, which can also compute outputs again, away from the checkout."""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from graphlib import TopologicalSorter
from pathlib import Path

from gause.core.errors import InputError
from gause.provenance import reseeding, sampling
from gause.provenance.agreement import Agreement, Level, compare, moved_verdicts
from gause.provenance.audit import Link, State, chain, trace
from gause.provenance.checkout import Checkout
from gause.provenance.tables import table_from
from gause.source.hashes import bytes_hash

_RECIPE = re.compile(r"(pipelines|paper)(\.\w+)+")


def audit(target: str | Path, *, rebuild: bool = False, reseed: int | None = None) -> Link:
    """Trace a figure, table, claim or the report to its parameters and source.

    Args:
        target: A path, a claim's id, a study's name, or "report".
        rebuild: Also compute it again from the parameters, and set each link's `agreement`.
        reseed: With `rebuild`, use other seeds, derived from this number, and compare only the
            verdicts that rest on the target's random runs. Those that differ are in `moved`.
    """
    if reseed is not None and not rebuild:
        raise InputError("reseed goes with rebuild")
    link = trace(target)
    if rebuild and link.state not in (State.ALTERED, State.MISSING):
        if reseed is None:
            rebuild_all([link])
        else:
            reseed_all([link], reseed)
    return link


def rebuild_all(targets: list[Link]) -> None:
    """Run each stage behind `targets` once in a scratch folder, and compare every output.

    The source and parameters are those of the checkout, or the commit, that they were held against.
    """
    checkout, links = _compendium(targets), chain(*targets)
    # As it is now, since a commit may be older than this file.
    samplings = sampling.samplings(Checkout(checkout.root).read(sampling.FILE))
    with _scratch_copy(checkout) as scratch:
        _run(links, scratch)
        for link in links:
            if link.hash is not None:
                _judge(link, scratch.read(link.place), samplings.get(link.place))


def reseed_all(targets: list[Link], number: int) -> None:
    """Judge again, from other seeds, the claims that share random runs with `targets`.

    A sound table that no seed shapes is copied. A verdict that moves makes its target stale.
    """
    checkout = _compendium(targets)
    parameters = reseeding.reseeded(checkout.read("params.yaml") or b"", number)
    claims = reseeding.claims_at_stake(targets, checkout)
    links = chain(*claims)
    kept = [each for each in links if each.state is State.OK and not reseeding.is_random(each)]
    with _scratch_copy(checkout) as scratch:
        _put(scratch, "params.yaml", parameters)
        for link in kept:
            _put(scratch, link.place, _stored(link) or b"")
        _run([link for link in links if not any(link is each for each in kept)], scratch)
        for link in claims:
            holder = next((each for each in targets if each is link), targets[0])
            reseeding.note_outcome(holder, _stored(link), scratch.read(link.place), number)
    if not claims:
        targets[0].remarks.append("no verdict rests on random runs of it, so none can move")


def _compendium(targets: list[Link]) -> Checkout:
    if targets[0].checkout is None or not any(link.stamp for link in chain(*targets)):
        raise InputError(
            f"{targets[0].path}: only an output of a compendium can be rebuilt, from inside it"
        )
    return targets[0].checkout


@contextmanager
def _scratch_copy(checkout: Checkout) -> Iterator[Checkout]:
    """Its source and parameters, without any result."""
    with tempfile.TemporaryDirectory(prefix="gause-rebuild-") as folder:
        scratch = Checkout(Path(folder))
        for path in checkout.source_files():
            _put(scratch, path, checkout.read(path) or b"")
        yield scratch


def _put(scratch: Checkout, path: str, content: bytes) -> None:
    (scratch.root / path).parent.mkdir(parents=True, exist_ok=True)
    (scratch.root / path).write_bytes(content)


def _run(links: list[Link], scratch: Checkout) -> None:
    for stage, modules in _stages(links, scratch).items():
        print(f"rebuilding {stage}", file=sys.stderr, flush=True)
        # A failure explains itself, and shows afterwards as a missing output.
        subprocess.run([sys.executable, "-m", "pipelines", *modules], cwd=scratch.root, stdout=2)


def _stages(links: list[Link], scratch: Checkout) -> dict[str, list[str]]:
    """The modules to run in each stage, every stage after those that it reads."""
    modules: dict[str, set[str]] = {}
    order: TopologicalSorter[str] = TopologicalSorter()
    for link in links:
        if link.stamp is None:
            continue
        stage, module = link.stamp.stage, link.stamp.module or ""
        # A stamp from elsewhere may name only a recipe of this checkout.
        if not _RECIPE.fullmatch(module) or not scratch.read(f"{module.replace('.', '/')}.py"):
            raise InputError(f"{link.path}: its stamp names no recipe of this compendium")
        modules.setdefault(stage, set()).add(module)
        order.add(
            stage, *sorted({each.stamp.stage for each in link.inputs if each.stamp} - {stage})
        )
    return {stage: sorted(modules[stage]) for stage in order.static_order() if stage in modules}


def _judge(link: Link, rebuilt: bytes | None, design: sampling.Sampling | None) -> None:
    """Its inputs have been judged already."""
    if rebuilt is None:
        link.agreement = Agreement(Level.DIFFERENT, "its stage failed")
    elif bytes_hash(rebuilt) == link.hash:
        link.agreement = Agreement(Level.BYTES)
    elif link.place.endswith(".parquet"):
        link.agreement = _by_its_numbers(link, rebuilt, design)
    else:
        link.agreement = _by_its_tables(link)
    if rebuilt is not None and link.place.endswith(".json"):
        link.moved = moved_verdicts(_stored(link) or b"{}", rebuilt)
    link.rebuilt = link.agreement.level is not Level.DIFFERENT
    if not link.rebuilt:
        link.problems.append((State.STALE, f"a rebuild is {link.agreement}"))


def _by_its_numbers(link: Link, rebuilt: bytes, design: sampling.Sampling | None) -> Agreement:
    if (stored := _stored(link)) is None:
        return Agreement(Level.DIFFERENT, "other bytes, and the stored table is gone")
    before, after = (table_from(content, link.path) for content in (stored, rebuilt))
    before.attrs = after.attrs = {}  # or pandas would copy the stamp at every step
    found = compare(before, after, design)
    if found.level is Level.DIFFERENT and link.inputs:
        # What is measured on runs that went another way must move with them.
        inherited = _by_its_tables(link)
        return inherited if inherited.level is Level.STATISTICAL else found
    return found


def _by_its_tables(link: Link) -> Agreement:
    """A picture's bytes say nothing of how far it moved, and it holds its tables' hashes."""
    if link.problems:
        return Agreement(Level.DIFFERENT, link.problems[0][1])
    found = [each.agreement or Agreement(Level.DIFFERENT) for each in link.inputs]
    worst = max([Agreement(Level.NUMBERS), *found], key=lambda agreement: agreement.rank)
    return Agreement(worst.level, "by its tables")


def _stored(link: Link) -> bytes | None:
    """The file that was audited: a copy from elsewhere, or one that the checkout keeps."""
    assert link.checkout is not None and link.hash is not None
    if link.path != link.place:
        return Path(link.path).read_bytes()
    return link.checkout.recorded(link.place, link.hash)
