"""What our hypotheses share: each must hold at every size and horizon."""

from collections.abc import Callable, Iterator, Sequence

import pandas as pd

from gause.study.claims import Check, Claim
from paper.wording import number

_SYMBOLS = {
    "correlation": "Γ",
    "variance": "σ²",
    "total": "total V",
    "volume": "V",
    "resource": "R",
    "species": "S",
    "horizon": "t",
}


def hypothesis(
    name: str, where: str, statement: str, rule: str, checks: Sequence[Check], ours: str
) -> Claim:
    return Claim(
        name,
        where,
        statement,
        "our own hypothesis",
        rule,
        checks,
        ours=ours,
        matters="No paper's verdict rests on it.",
    )


def at_each(
    table: pd.DataFrame, keys: list[str], check: Callable[[str, pd.DataFrame], Check]
) -> list[Check]:
    """`check` gets the label and the rows of each setting."""
    return [check(label, rows) for label, rows in settings(table, keys)]


def settings(table: pd.DataFrame, keys: list[str]) -> Iterator[tuple[str, pd.DataFrame]]:
    for values, rows in table.groupby(keys):
        pairs = zip(keys, values, strict=True)
        yield ", ".join(f"{_SYMBOLS[key]} = {number(value)}" for key, value in pairs), rows


def values(checks: Sequence[Check]) -> list[float]:
    return [each.estimate.value for each in checks]
