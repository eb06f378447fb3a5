"""Gathering the results for `main.typ`, and setting it with Typst."""

import json
import re
import tomllib
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
import typst

from gause.study.claims import Verdict
from gause.study.recipe import Given, Marks, Output, Recipe, table_path
from paper.captions import caption, parameter_texts
from paper.errata import ERRATA, errata
from paper.studies import STUDIES, deciding_check

REPORT = "paper/report.pdf"
QUOTED = table_path("report/quoted")
WITHDRAWN = "data/claims/withdrawn.toml"
COVER = "paper/figures/report/cover.pdf"
_FIGURE = re.compile(r"\bFig(?:ure)?s? (?=\d)")
_ROOT = Path(__file__).parent.parent.parent


def _exhibits(study: str) -> dict[str, str]:
    """The output behind each of a study's figures and tables."""
    paths = {}
    for module in sorted((_ROOT / "paper" / study).glob("*[0-9][0-9].py")):
        if module.stem.startswith("table"):
            paths[module.stem] = table_path(f"{study}/{module.stem}")
        else:
            paths[module.stem] = f"paper/figures/{study}/{module.stem}.pdf"
    return paths


def _make(given: Given) -> dict[str, Output]:
    stamps = given.record["upstream"].values()
    parameters = {key: value for stamp in stamps for key, value in stamp["parameters"].items()}
    values = parameter_texts(parameters)
    for study in STUDIES:
        findings = given.tables[table_path(f"{study}/findings")]
        values |= {f"{study}/{row.finding}": row.text for row in findings.itertuples()}
    data = {
        "libraries": given.record["libraries"],
        "verdicts": list(Verdict),
        "cover": _origin(COVER, given),
        "studies": [_study(name, given, values) for name in STUDIES],
        "values": values,
    }
    quotable = pd.DataFrame(values.items(), columns=["name", "text"])
    return {REPORT: partial(_typeset, data), QUOTED: quotable}


def _typeset(data: dict[str, Any], marks: Marks) -> bytes:
    marked = data | {"stamp": marks.pdf_subject, "seal": marks.pdf_keywords}
    return typst.compile(
        str(_ROOT / "paper/report/main.typ"),
        root=str(_ROOT),
        sys_inputs={"data": json.dumps(marked)},
        ignore_system_fonts=True,
    )


def _study(study: str, given: Given, values: dict[str, str]) -> dict[str, Any]:
    claims = json.loads((_ROOT / f"data/claims/{study}.json").read_bytes())
    withdrawn = tomllib.loads((_ROOT / WITHDRAWN).read_text(encoding="utf-8"))
    word = STUDIES[study].word
    return {
        "name": study,
        **STUDIES[study]._asdict(),
        "claims": [
            claim | {"id": name, "check": deciding_check(claim), "word": word(claim["verdict"])}
            for name, claim in claims.items()
        ],
        "withdrawn": {name: why for name, why in withdrawn.items() if name.startswith(study)},
        "exhibits": {
            name: _exhibit(study, name, path, given, values)
            for name, path in _exhibits(study).items()
        },
        "errata": errata(_ROOT, study, values),
    }


def _exhibit(
    study: str, name: str, path: str, given: Given, values: dict[str, str]
) -> dict[str, Any]:
    """In the report a figure goes by its study's name, as in "Noise 3"."""
    title, text = (_FIGURE.sub(f"{study.title()} ", each) for each in caption(study, name, values))
    found = {"title": title, "caption": text} | _origin(path, given)
    return found | _cells(given.tables[path]) if path in given.tables else found


def _origin(path: str, given: Given) -> dict[str, str]:
    return {"path": path, "hash": given.record["inputs"][path]}


def _cells(table: pd.DataFrame) -> dict[str, Any]:
    heads = [name.replace("_numerical", ", numerical").replace("L_next", "L + 1") for name in table]
    return {"heads": heads, "cells": table.map("{:g}".format).to_numpy().tolist()}


def _inputs(study: str) -> list[str]:
    tables = [table_path(f"{study}/{name}") for name in ("claims", "findings")]
    return [*tables, *_exhibits(study).values()]


def _texts() -> list[str]:
    """Files without a stamp: the prose, and the claims as git holds them."""
    prose = [*_ROOT.glob("paper/*/*.typ"), _ROOT / "paper/report/references.yaml"]
    claims = [f"data/claims/{study}.json" for study in STUDIES]
    return [
        *sorted(path.relative_to(_ROOT).as_posix() for path in prose),
        *claims,
        WITHDRAWN,
        ERRATA,
    ]


report = Recipe(
    module=__name__,
    stage="report",
    make=_make,
    outputs=(REPORT, QUOTED),
    inputs=(COVER, *(path for study in STUDIES for path in _inputs(study))),
    files=tuple(_texts()),
    libraries=("typst",),
    in_git=(REPORT,),
)
