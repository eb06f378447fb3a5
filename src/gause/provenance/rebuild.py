"""The full audit, which can also compute an output again, away from the checkout."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from gause.errors import InputError
from gause.provenance.audit import Link, State, trace
from gause.sources import file_hash


def audit(target: str | Path, *, rebuild: bool = False) -> Link:
    """Trace a figure, table, claim or the report to its parameters and source.

    Args:
        target: A path, a claim's id, or "report".
        rebuild: Also compute it again from the parameters, and compare.
    """
    link = trace(target)
    if rebuild and link.state not in (State.ALTERED, State.MISSING):
        _rebuild(link)
    return link


def _rebuild(link: Link) -> None:
    """Run all that `link` was made from in a scratch folder, and record whether the bytes agree.

    The source and parameters are those of the checkout, or of the commit, that it was held against.
    """
    stamps = {each.path: each.stamp for each in _chain(link) if each.stamp}
    output = link.stamp.output if link.stamp else link.path
    if link.checkout is None or output is None or not stamps:
        raise InputError(
            f"{link.path}: only an output of a compendium can be rebuilt, from inside it"
        )
    wanted = {
        path for stamp in stamps.values() for path in stamp.sources if not path.startswith("data/")
    }
    wanted |= {"params.yaml", "pipelines/__init__.py", "pipelines/__main__.py"}

    with tempfile.TemporaryDirectory(prefix="gause-rebuild-") as folder:
        scratch = Path(folder)
        for path in wanted:
            if (content := link.checkout.read(path)) is not None:
                (scratch / path).parent.mkdir(parents=True, exist_ok=True)
                (scratch / path).write_bytes(content)
        for module in dict.fromkeys(stamp.module for stamp in stamps.values()):
            # A stamp from elsewhere may name only a recipe of this checkout.
            if (
                not module
                or f"{module.replace('.', '/')}.py" not in wanted
                or not module.startswith(("pipelines.", "paper."))
            ):
                raise InputError(f"{link.path}: its stamp names no recipe of this compendium")
            print(f"rebuilding {module}", file=sys.stderr, flush=True)
            if subprocess.run([sys.executable, "-m", "pipelines", module], cwd=scratch).returncode:
                link.problems.append((State.STALE, f"the rebuild failed in {module}"))
                return
        link.rebuilt = (scratch / output).is_file() and file_hash(scratch / output) == link.hash
    if not link.rebuilt:
        link.problems.append((State.STALE, "a rebuild gives other bytes"))


def _chain(link: Link) -> Iterator[Link]:
    """Each input before what is made from it."""
    for earlier in link.inputs:
        yield from _chain(earlier)
    yield link
