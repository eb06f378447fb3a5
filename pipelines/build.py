"""`python -m pipelines.build [--force] [STAGE…]` does what `dvc repro` does, on all cores.

DVC runs one stage at a time, so a core idles whenever a stage imports, compiles or waits for its
last task, and after each stage DVC spends seconds in rewriting its lock. Here DVC says what is
stale, two stages run at once, and DVC then records those whose inputs are still as they read them.
"""

import json
import sys
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterable
from graphlib import TopologicalSorter
from pathlib import Path
from typing import TypeAlias

import yaml

ROOT = Path(__file__).parent.parent
# The stages inherit this process's Gause, which must be the one that DVC hashes.
sys.path.insert(0, str(ROOT / "src"))

from gause.core.errors import InputError  # noqa: E402
from gause.provenance.checkout import Checkout  # noqa: E402
from gause.runtime.ensemble import worker_count  # noqa: E402
from pipelines.processes import Running, first_to_end, import_libraries  # noqa: E402
from pipelines.record import Entry, Finished, dvc, record  # noqa: E402

Stages: TypeAlias = dict[str, Entry]

_AT_ONCE = 2  # each has all the workers. More would only need more memory


def build(root: Path, targets: list[str], *, force: bool = False) -> None:
    """Bring `targets`, or all stages, up to date. What was finished is kept, whatever stops it."""
    stages: Stages = yaml.safe_load((root / "dvc.yaml").read_bytes())["stages"]
    makers = Checkout(root).outputs
    needs = {
        name: {makers[p] for p in each["deps"] if p in makers} for name, each in stages.items()
    }
    for unknown in set(targets) - set(stages):
        raise InputError(f"there is no stage {unknown}")
    wanted = _closure(targets or stages, needs)
    feeds = {name: {later for later in needs if name in needs[later]} for name in needs}
    stale = set(stages) if force else _closure(_stale(root), feeds)
    wanted &= stale

    finished: dict[str, Finished] = {}
    try:
        _run(root, {name: stages[name] for name in stages if name in wanted}, needs, finished)
    finally:
        unrecorded = record(root, finished) if finished else {}
        for name, changed in unrecorded.items():
            print(f"{name} is not recorded: {', '.join(changed)} changed", file=sys.stderr)
    if unrecorded:
        raise InputError("files were edited during the build: run it again")
    print(f"Built {len(finished)} stages." if finished else "Everything is up to date.")


def _stale(root: Path) -> list[str]:
    """Results that are only missing from their place are first taken from DVC's cache."""
    if not all((root / path).exists() for path in Checkout(root).locked):
        dvc(root, "checkout", "--allow-missing", check=False)
    return list(json.loads(dvc(root, "status", "--json")))


def _closure(start: Iterable[str], links: dict[str, set[str]]) -> set[str]:
    found, waiting = set(), list(start)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += links.get(name, ())
    return found


def _run(
    root: Path, stages: Stages, needs: dict[str, set[str]], finished: dict[str, Finished]
) -> None:
    order = TopologicalSorter({name: needs[name] & set(stages) for name in stages})
    order.prepare()
    seats = min(_AT_ONCE, worker_count(None))
    failed: list[str] = []
    ready: list[str] = []
    running: list[Running] = []
    if stages:
        import_libraries()
    try:
        while running or (order.is_active() and not failed):
            ready += order.get_ready()
            while ready and len(running) < seats and not failed:
                # Stages of one study share their kernels, and would both compile them.
                busy = Counter(_study(each.name) for each in running)
                ready.remove(name := min(ready, key=lambda each: busy[_study(each)]))
                running.append(Running(root, name, stages[name]["cmd"]))
            running.remove(ended := first_to_end(running))
            if (receipts := ended.finish()) is None:
                failed.append(f"the stage {ended.name} failed")
            elif undeclared := (stage := Finished(stages[ended.name], receipts)).undeclared():
                failed.append(
                    f"dvc.yaml and the code of {ended.name} disagree on "
                    f"{', '.join(undeclared)}: run `make stages`"
                )
            else:
                finished[ended.name] = stage
                order.done(ended.name)
    finally:
        for interrupted in running:
            interrupted.process.terminate()
            interrupted.process.join()
    if failed:
        raise InputError(failed[0])


def _study(stage: str) -> str:
    return stage.partition("-")[0]


if __name__ == "__main__":
    parser = ArgumentParser(description="Rebuild what is stale, and record it in dvc.lock.")
    parser.add_argument("stages", nargs="*", help="with all that they read; by default every one")
    parser.add_argument("--force", action="store_true", help="also what is not stale")
    options = parser.parse_args()
    try:
        build(ROOT, options.stages, force=options.force)
    except InputError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
