"""Gathering the results for `main.typ`, and setting it with Typst."""

import ast
import json
from collections import Counter
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
import typst
import yaml

from gause.study.claims import Verdict
from gause.study.recipe import Given, Marks, Output, Recipe, table_path
from paper.report.findings import TABLES, findings
from paper.studies import STUDIES, measurements

REPORT = "paper/report.pdf"
QUOTED = table_path("report/findings")
_PAPER = Path(__file__).parent.parent
_ROOT = _PAPER.parent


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


def _make(given: Given) -> dict[str, Output]:
    quoted = findings(*(given.tables[table_path(name)] for name in TABLES))
    data = {
        "libraries": given.record["libraries"],
        "verdicts": list(Verdict),
        "studies": [_study(name, given) for name in STUDIES],
        "findings": quoted,
    }
    return {
        REPORT: partial(_typeset, data),
        QUOTED: pd.DataFrame(quoted.items(), columns=["finding", "text"]),
    }


def _typeset(data: dict[str, Any], marks: Marks) -> bytes:
    marked = data | {"stamp": marks.pdf_subject, "seal": marks.pdf_keywords}
    return typst.compile(
        str(_PAPER / "report/main.typ"),
        root=str(_ROOT),
        sys_inputs={"data": json.dumps(marked)},
        ignore_system_fonts=True,
    )


def _study(study: str, given: Given) -> dict[str, Any]:
    upstream, hashes = given.record["upstream"], given.record["inputs"]

    def described(name: str, path: str) -> dict[str, str]:
        docstring = (
            ast.get_docstring(ast.parse((_ROOT / f"paper/{study}/{name}.py").read_bytes())) or ""
        )
        title, _, caption = docstring.partition("\n\n")
        origin = {"stage": upstream[path]["stage"], "hash": hashes[path]}
        return {
            "name": name,
            "path": path,
            "title": title,
            "caption": " ".join(caption.split()),
        } | origin

    claims = json.loads((_ROOT / f"data/claims/{study}.json").read_bytes())
    counts = Counter(claim["verdict"] for claim in claims.values())
    used = {key: value for each in upstream.values() for key, value in each["parameters"].items()}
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
            described(name, path) | _cells(given.tables[path])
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
    outputs=(REPORT, QUOTED),
    in_git=(REPORT,),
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
