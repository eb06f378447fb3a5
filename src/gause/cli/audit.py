"""The `audit` command."""

import json
from functools import partial
from pathlib import Path

from gause.cli.delivery import attempt_all
from gause.cli.terminal import remark, say
from gause.core.errors import InputError
from gause.io.atomic import check_destination, write_whole
from gause.provenance import certificate
from gause.provenance.audit import Auditor, Link, State
from gause.provenance.checkout import Checkout
from gause.provenance.details import chain_record, chain_text, overview_text
from gause.provenance.rebuild import audit, rebuild_all, reseed_all
from gause.provenance.summary import summary_of_all, summary_text


def report_one(
    target: str, *, rebuild: bool, reseed: int | None, as_json: bool, verbose: bool
) -> bool:
    """Print the audit. Returns whether every link is sound."""
    link = audit(target, rebuild=rebuild, reseed=reseed)
    if as_json:
        say(json.dumps({"ok": link.state is State.OK} | chain_record(link)))
    else:
        say(chain_text(link) if verbose else summary_text(link))
    return link.state is State.OK


def report_all(
    certificate_path: Path | None, *, reseed: int | None, as_json: bool, verbose: bool
) -> bool:
    """The same for every output. With a path for the certificate, they are rebuilt too."""
    if (checkout := Checkout.around(Path.cwd())) is None:
        raise InputError("--all must run inside a compendium, and there is no dvc.yaml here")
    links = Auditor(checkout).all()
    if certificate_path:
        check_destination(certificate_path, certificate.SUFFIXES)
        _require_present(links)
        rebuild_all(links)
    elif reseed is not None:
        _require_present(links)
        reseed_all(links, reseed)
    sound = all(link.state is State.OK for link in links)
    if as_json:
        record = {"ok": sound, "outputs": [chain_record(link, deep=False) for link in links]}
        if certificate_path:
            record["certificate"] = str(certificate_path)
        text = json.dumps(record)
    else:
        text = overview_text(links) if verbose else summary_of_all(links)
    deliveries = [partial(say, text)]
    if certificate_path:
        deliveries.append(partial(_certify, links, checkout, certificate_path))
    attempt_all(deliveries)
    return sound


def _certify(links: list[Link], checkout: Checkout, path: Path) -> None:
    write_whole(path, certificate.certificate(links, checkout).encode())
    remark(f"Wrote {path}")


def _require_present(links: list[Link]) -> None:
    if absent := [link.path for link in links if link.hash is None]:
        raise InputError(
            f"{len(absent)} outputs are missing, the first being {absent[0]}, so a rebuild has "
            "nothing to be compared with: run `dvc pull`"
        )
