"""Gathering the results for `main.typ`, and setting it with Typst."""

import ast
import json
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
import typst
import yaml

from gause.provenance import seal
from gause.provenance.claims import Verdict
from gause.provenance.recipe import Recipe, StampFor, table_path
from gause.provenance.stamp import Stamp
from paper.inputs import read_inputs
from paper.report.findings import TABLES, findings
from paper.studies import STUDIES, measurements

REPORT = "paper/report.pdf"
_PAPER = Path(__file__).parent.parent


def _modules(study: str, *patterns: str) -> list[str]:
    return [
        path.stem
        for pattern in patterns
        for path in sorted((_PAPER / study).glob(f"{pattern}[0-9][0-9].py"))
    ]


def _figures(study: str) -> dict[str, str]:
    return {name: f"paper/figures/{study}/{name}.pdf" for name in _modules(study, "fig", "beyond")}


def _tables(study: str) -> dict[str, str]:
    return {name: table_path(f"{study}/{name}") for name in _modules(study, "table")}


def _make(root: Path, _values: Mapping[str, Any], stamp_for: StampFor) -> dict[str, bytes]:
    stamp = stamp_for(REPORT)
    data = {
        "stamp": stamp.to_json(),
        "seal": seal.BLANK,
        "libraries": stamp.libraries,
        "verdicts": list(Verdict),
        "studies": [_study(root, name, stamp) for name in STUDIES],
        "findings": findings(*read_inputs(root, map(table_path, TABLES))),
    }
    content = typst.compile(
        str(root / "paper/report/main.typ"),
        root=str(root),
        sys_inputs={"data": json.dumps(data)},
        ignore_system_fonts=True,
    )
    return {REPORT: seal.sealed(content)}


def _study(root: Path, study: str, stamp: Stamp) -> dict[str, Any]:
    def described(name: str, path: str) -> dict[str, str]:
        docstring = (
            ast.get_docstring(ast.parse((root / f"paper/{study}/{name}.py").read_bytes())) or ""
        )
        title, _, caption = docstring.partition("\n\n")
        origin = {"stage": stamp.upstream[path].stage, "hash": stamp.inputs[path]}
        return {
            "name": name,
            "path": path,
            "title": title,
            "caption": " ".join(caption.split()),
        } | origin

    claims = json.loads((root / f"data/claims/{study}.json").read_bytes())
    counts = Counter(claim["verdict"] for claim in claims.values())
    used = {
        key: value for each in stamp.upstream.values() for key, value in each.parameters.items()
    }
    return {
        "name": study,
        **STUDIES[study]._asdict(),
        "counts": [counts[verdict] for verdict in Verdict],
        "claims": [
            claim | {"id": name, "checks": list(measurements(claim))}
            for name, claim in claims.items()
        ],
        "figures": [described(*each) for each in _figures(study).items()],
        "tables": [
            described(name, path) | _cells(pd.read_parquet(root / path))
            for name, path in _tables(study).items()
        ],
        "parameters": [
            (
                key.partition(".")[2],
                yaml.safe_dump([value], default_flow_style=True, sort_keys=False, width=10**6)[
                    1:-2
                ],
            )
            for key, value in sorted(used.items())
            if key.startswith(f"{study}.") and key.rpartition(".")[0] not in used
        ],
    }


def _cells(table: pd.DataFrame) -> dict[str, Any]:
    heads = [name.replace("_numerical", ", numerical").replace("L_next", "L + 1") for name in table]
    return {"heads": heads, "cells": table.map("{:g}".format).to_numpy().tolist()}


report = Recipe(
    module=__name__,
    stage="report",
    make=_make,
    outputs=(REPORT,),
    inputs=(
        *map(table_path, TABLES),
        *(
            path
            for study in STUDIES
            for path in (
                table_path(f"{study}/claims"),
                *_figures(study).values(),
                *_tables(study).values(),
            )
        ),
    ),
    # Files without a stamp: the text, and the claims as git holds them.
    files=(
        "paper/report/main.typ",
        "paper/report/values.typ",
        *(
            path
            for study in STUDIES
            for path in (f"paper/{study}/notes.typ", f"data/claims/{study}.json")
        ),
    ),
    libraries=("typst",),
)
