"""Other seeds for an audit, and the verdicts that they could move."""

import json

from gause.core import checks
from gause.core.seeds import stream
from gause.provenance.agreement import moved_verdicts
from gause.provenance.audit import Auditor, Link, State, chain
from gause.provenance.checkout import Checkout
from gause.provenance.parameters import from_yaml, to_yaml


def reseeded(parameters: bytes, number: int) -> bytes:
    """`params.yaml`, with each study's seed replaced by one derived from it and from `number`."""
    number = checks.whole("reseed", number)
    studies = from_yaml(parameters, "params.yaml")
    for name, section in studies.items():
        if isinstance(section, dict) and "seed" in section:
            section["seed"] = int(stream(number, name, str(section["seed"])).integers(2**32))
    return to_yaml(studies).encode()


def is_random(link: Link) -> bool:
    """Whether a seed shapes it, or anything that it was made from."""
    return bool(_seeded([link]))


def claims_at_stake(targets: list[Link], checkout: Checkout) -> list[Link]:
    """The files of claims that read a random table behind any of `targets`."""
    known = {link.path: link for link in targets}
    auditor, behind = Auditor(checkout), _seeded(targets)
    paths = [path for path in checkout.outputs if path.endswith(".json")]
    files = [known.get(path) or auditor.output(path) for path in paths]
    return [link for link in files if _seeded([link]) & behind]


def note_outcome(link: Link, stored: bytes | None, rebuilt: bytes | None, number: int) -> None:
    """Tell in `link` how one study's verdicts came out from the other seeds."""
    if stored is None or rebuilt is None:
        cause = "the stored ones are missing" if stored is None else "a stage failed"
        link.problems.append((State.STALE, f"the verdicts could not be compared: {cause}"))
    elif moved := moved_verdicts(stored, rebuilt):
        link.moved += moved
        link.problems.append((State.STALE, f"with --reseed {number}, a verdict moves"))
    else:
        names = list(json.loads(rebuilt))
        study = names[0].partition("-")[0]
        link.remarks.append(f"with --reseed {number}, all {len(names)} verdicts of {study} stay")


def _seeded(targets: list[Link]) -> set[str]:
    return {link.place for link in chain(*targets) if link.stamp and link.stamp.seed is not None}
