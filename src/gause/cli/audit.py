"""The `audit` command."""

import json
from pathlib import Path

from gause.cli.terminal import printable
from gause.errors import InputError
from gause.provenance.audit import Auditor, State
from gause.provenance.chain import chain_record, chain_text, overview_text
from gause.provenance.checkout import Checkout
from gause.provenance.rebuild import audit


def report(target: str | None, *, everything: bool, rebuild: bool, as_json: bool) -> bool:
    """Print the audit. Returns whether every link is sound."""
    if everything == (target is not None):
        raise InputError("give either a target or --all")
    if target is not None:
        links = [audit(target, rebuild=rebuild)]
    elif rebuild:
        raise InputError(
            "--rebuild takes one target. That of paper/report.pdf recomputes everything"
        )
    elif checkout := Checkout.around(Path.cwd()):
        links = Auditor(checkout).all()
    else:
        raise InputError("--all must run inside a compendium, and there is no dvc.yaml here")
    sound = all(link.state is State.OK for link in links)
    if as_json:
        records = [chain_record(link, deep=not everything) for link in links]
        print(json.dumps({"ok": sound} | ({"outputs": records} if everything else records[0])))
    else:
        print(printable(overview_text(links) if everything else chain_text(links[0])))
    return sound
