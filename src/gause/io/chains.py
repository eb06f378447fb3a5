"""Which rows of an MCMC sampler's table are draws, and of which chain. Warm-up is none."""

import math
import re
from collections.abc import Sequence
from itertools import groupby

import numpy as np

from gause.core.errors import InputError
from gause.io.headings import stem
from gause.io.tables import Table

DRAW_HEADINGS = ("draw", "iteration", "iter")
WARMUP_HEADINGS = ("warmup", "iswarmup", "tune", "burnin")
_TITLE_LINES = 10
_SETTLED_STEPS = 4  # rows with one step size, which show that Stan has stopped adapting it


def stan_preamble(lines: Sequence[str]) -> set[int]:
    """Among the lines of Stan's output: the comments and the warm-up."""
    texts = [line.lstrip('" ') for line in lines]
    filled = [k for k, text in enumerate(texts) if text and not text.startswith("#")]
    heading = next((k for k in filled[:_TITLE_LINES] if "lp__" in texts[k].lower()), None)
    if heading is None:
        return set()
    comments = {k: text for k, text in enumerate(texts) if text.startswith("#")}
    rows = [k for k in filled if k > heading]

    def setting(pattern: str, default: int) -> int:
        found = re.search(rf"\b(?:{pattern}) ?= ?(\d{{1,9}}|true)", "\n".join(comments.values()))
        return int(found[1].replace("true", "1")) if found else default

    if ends := [k for k, text in comments.items() if "Adaptation terminated" in text]:
        return {*comments, *(k for k in rows if k < ends[0])}
    saved = setting("save_warmup", 0) * setting("num_warmup|warmup", 0)
    return {*comments, *rows[: math.ceil(saved / max(setting("thin", 1), 1))]}


def without_warmup(table: Table) -> Table:
    """Less the rows that a column marks as warm-up, or in which Stan's step size still changes."""
    for column in table.find_any(WARMUP_HEADINGS, range(len(table.columns))):
        table = table.keep(
            [cell.lower() not in ("1", "true", "yes") for cell in table.column(column)]
        )
    if "stepsize__" not in table.heading:
        return table
    runs = [len(list(run)) for _, run in groupby(table.column(table.heading.index("stepsize__")))]
    settled = np.repeat(np.array(runs) >= _SETTLED_STEPS, runs)
    return table.keep(settled) if settled.any() else table


def counting_columns(table: Table) -> list[int]:
    """Those that say which draw a row belongs to: the chain's first, and none without a draw's."""
    own = table.find(str(table.options.columns.get("draw", "")))
    stems = list(map(stem, table.heading))
    draws = [k for k, each in enumerate(stems) if each in DRAW_HEADINGS or k == own]
    draws = draws or [k for k, each in enumerate(stems) if each == "sample" and "chain" in stems]
    return [k for k, each in enumerate(stems) if each == "chain" and draws] + draws


def draw_labels(table: Table, columns: Sequence[int]) -> list[str]:
    """For each row: its chain, if there are several, and its draw."""
    chains = [
        k for k in columns if stem(table.heading[k]) == "chain" and len(set(table.column(k))) > 1
    ]
    draws = [k for k in columns if stem(table.heading[k]) != "chain"]
    draw = max(draws, key=lambda k: (len(set(table.column(k))), stem(table.heading[k]) == "draw"))
    for row in np.flatnonzero(~table.kinds[:, [*chains, draw]].all(axis=1)).tolist():
        raise InputError(f"{table.place(row, draw)}: the draw is missing")
    if not chains:
        return table.column(draw)
    return [
        f"{one} of chain {chain}"
        for one, chain in zip(table.column(draw), table.column(chains[0]), strict=True)
    ]
