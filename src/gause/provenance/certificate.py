"""One page that says how a rebuild of everything went on this machine."""

import os
import platform
from datetime import UTC, datetime
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path, PurePosixPath

import numpy as np
from jinja2 import Template

from gause.provenance import rounding, sampling
from gause.provenance.agreement import Level
from gause.provenance.audit import Link, State
from gause.provenance.checkout import Checkout
from gause.provenance.summary import study_of

SUFFIXES = (".md",)


def certificate(links: list[Link], checkout: Checkout) -> str:
    """In Markdown, for all of a checkout's outputs once they have been rebuilt."""
    tables = [link for link in links if link.path.endswith(".parquet")]
    documents = [link for link in links if not link.path.endswith(".parquet")]
    others = [link.agreement.level for link in documents if link.agreement]
    template = Path(__file__).with_name("certificate.md.jinja").read_text(encoding="utf-8")
    return Template(template, trim_blocks=True, keep_trailing_newline=True).render(
        sound=sum(link.state is State.OK for link in links),
        outputs=len(links),
        stages=len(set(checkout.outputs.values())),
        date=datetime.now(UTC).date(),
        commit=checkout.last_change(["."]),
        machine=_machine(),
        libraries=_libraries(links),
        tables=_by_study_and_level(tables),
        others={level: others.count(level) for level in Level if level in others},
        moved=[text for link in links for text in link.moved],
        tolerance=rounding.TOLERANCE,
        false_alarm=sampling.FALSE_ALARM,
    )


def _by_study_and_level(tables: list[Link]) -> list[tuple[str, Level, list[str]]]:
    names: dict[tuple[str, Level], list[str]] = {}
    for link in tables:
        assert link.agreement is not None
        detail = f" ({link.agreement.detail})" if link.agreement.detail else ""
        key = study_of(link.path), link.agreement.level
        names.setdefault(key, []).append(f"`{PurePosixPath(link.path).stem}`{detail}")
    order = sorted(names, key=lambda key: (key[0], list(Level).index(key[1])))
    return [(*key, names[key]) for key in order]


def _machine() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.is_file() else []
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    processor = models[0] if models else platform.processor() or platform.machine()
    extensions = np.show_config(mode="dicts")["SIMD Extensions"]
    vectors = " ".join([*extensions.get("baseline", []), *extensions.get("found", [])])
    return (
        f"{processor}, {os.cpu_count()} cores; {platform.system()} on {platform.machine()}; "
        f"Python {platform.python_version()}; NumPy's instructions: {vectors}"
    )


def _libraries(links: list[Link]) -> list[str]:
    """Each library that is installed here, beside any other version that built the outputs."""
    built: dict[str, set[str]] = {}
    for link in links:
        for name, used in link.stamp.libraries.items() if link.stamp else ():
            built.setdefault(name, set()).add(used)
    found = []
    for name in sorted(built):
        try:
            here = version(name)
        except PackageNotFoundError:
            here = "absent"
        other = ", ".join(sorted(built[name] - {here}))
        found.append(f"{name} {here} (published with {other})" if other else f"{name} {here}")
    return found
