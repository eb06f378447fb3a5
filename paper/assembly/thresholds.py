"""The claims on the resource that new levels and windows need (Table 1, sections 6 and 7)."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import pandas as pd

from gause.study.claims import Choices, Claim, between, near
from paper.assembly.measures import PRINTED_UNREACHABLE, PRINTED_WINDOW, main_windows
from paper.wording import listed, number


class _Column(NamedTuple):
    name: str
    printed: dict[int, float]  # by number of levels
    formula: bool


_TABLE_1 = {
    "recurrent": _Column("R_rec by eq. 37", {1: 25.80, 2: 75.88, 3: 323.93, 4: 973.56}, True),
    "minimum": _Column("R_min by eq. 24", {2: 35.80, 3: 131.88, 4: 457.53, 5: 1613.71}, True),
    "recurrent_found": _Column(
        "the numerical onset of each main window", {1: 30, 2: 80, 3: 325, 4: 975}, False
    ),
    "minimum_found": _Column(
        "the numerical onset of each level", {2: 40, 3: 135, 4: 470, 5: 1630}, False
    ),
}


def threshold_claims(
    choices: Choices,
    limits: pd.DataFrame,
    numerical: pd.DataFrame,
    five_levels: pd.DataFrame,
    rates: Mapping[str, float],
) -> Iterator[Claim]:
    for key, column in _TABLE_1.items():
        yield _table_column(key, column, limits[key])
    yield _unreachable(numerical)
    yield _growth(choices, limits.minimum.loc[2:], rates)
    yield from _next_window(five_levels, limits)


def _table_column(key: str, column: _Column, found: pd.Series) -> Claim:
    tolerance, margin = (0.01, ", to within its last digit") if column.formula else (0, "")
    return Claim(
        f"table-{key.replace('_', '-')}",
        "Table 1",
        f"The table gives {column.name}.",
        ", ".join(f"{value:g}" for value in column.printed.values()),
        f"Each value is the printed one{margin}.",
        [
            near(f"L = {levels}", found[levels], value, tolerance)
            for levels, value in column.printed.items()
        ],
        ours=f"We find {listed([number(round(found[k], 2), 6) for k in column.printed])}.",
        calibrated=not column.formula,
        matters="It matters: these values say where the end state changes.",
    )


def _unreachable(numerical: pd.DataFrame) -> Claim:
    found = set(numerical.resource[numerical.viable_levels > numerical.levels])
    printed = set(PRINTED_UNREACHABLE)
    return Claim(
        "unreachable-levels",
        "Section 6",
        "At a few values of R, one more level is viable but cannot be assembled.",
        ", ".join(map(str, PRINTED_UNREACHABLE)),
        "At just these values on the grid, the end state has fewer levels than eq. 24 allows. "
        "This follows from the onsets of Table 1, which our rules were chosen to meet.",
        [
            near("of those found", len(found & printed), len(printed), 0),
            near("others", len(found - printed), 0, 0),
        ],
        ours=f"We find such a level at R = {listed(list(map(number, sorted(found))))}.",
        calibrated=True,
        matters="It is harmless, being a remark in passing.",
    )


def _growth(choices: Choices, minimum: pd.Series, rates: Mapping[str, float]) -> Claim:
    gain, damage, overlap = (rates[key] for key in ("gain", "damage", "overlap"))
    efficiency, root = (
        gain / damage,
        (overlap + (overlap**2 + 4 * gain * damage) ** 0.5) / (2 * gain),
    )
    factor = (minimum.iloc[-1] / minimum.iloc[0]) ** (1 / (len(minimum) - 1))
    return Claim(
        "threshold-growth",
        "Section 7",
        "The resource that L levels need grows with L as a power of the feeding efficiency.",
        "“essentially as (γ₊/γ₋)ᴸ”",
        "The mean factor from one R_min of eq. 24 to the next is between half and twice the base. "
        "The printed base is below 1, so we also take its inverse, which stands in eq. 24.",
        readings=choices.across(
            "the base of the power",
            checks=lambda sign: [between("factor over base", factor / efficiency**sign, 0.5, 2)],
        ),
        ours=f"Each further level needs {number(factor, 2)} times the resource. That tends to the "
        f"paper's own z₊ = (ρ + √(ρ² + 4γ₊γ₋))/2γ₊ = {number(root, 4)}, and not to γ₊/γ₋ = "
        f"{number(efficiency)} or its inverse.",
        matters="It is harmless: growth is still geometric, and the paper's full formula is right.",
    )


def _next_window(five_levels: pd.DataFrame, limits: pd.DataFrame) -> Iterator[Claim]:
    (start, end), several = PRINTED_WINDOW, five_levels.resource[five_levels["size"] > 1]
    first = main_windows(five_levels).resource.min()
    yield Claim(
        "next-window-opens",
        "Section 6",
        f"The window of five levels, in which webs keep changing, opens at R = {start}.",
        f"{start}",
        "Eq. 37 rounds to it, and the first numerical one is within the paper's step of 5.",
        [
            near("formula", limits.recurrent[5], start, 0.5),
            near("numerical", first, start, 5),
        ],
        ours=f"The paper's formula gives {number(limits.recurrent[5])}, and in steps of 5 "
        f"we find it open from {number(first)}.",
        matters="It is the paper's prediction beyond its own computations.",
    )
    yield Claim(
        "next-window-closes",
        "Section 6",
        f"The window of five levels closes at R = {end}.",
        f"{end}, in the preprint",
        "Eq. 24 rounds to it, and the last numerical end state of several communities is within "
        "5%, as in the earlier windows.",
        [
            near("formula", limits.minimum[6], end, 0.5),
            near("numerical", several.max(), end, 0.05 * end),
        ],
        ours=f"The paper's own formula gives {number(limits.minimum[6])}, and we find the window "
        f"still open at {number(several.max())}.",
        matters="The formula itself holds, and the journal's version may differ.",
    )
