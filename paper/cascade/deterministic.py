"""The claims of the appendices, on the model without noise."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.study.claims import Claim, between, near
from paper.inputs import parameter
from paper.wording import number

# The printed ends of each range, by the species present. None is an end that is not bounded.
_PRINTED: dict[str, dict[str, tuple[float, float | None]]] = {
    "7a": {"123": (0, 0.4), "1": (0.4, None), "2": (2.5, None), "3": (1.9, None)},
    "7b": {"123": (0, 0.3), "12": (0.3, 1), "1": (1, None), "2": (1, None), "3": (0.7, None)},
}


def deterministic(
    ranges: pd.DataFrame, symmetric: pd.DataFrame, consumers: pd.DataFrame
) -> Iterator[Claim]:
    yield Claim(
        "rank-bound",
        "Appendix A",
        "No more consumers coexist than the rank of their consumption matrix.",
        "“until rank(Γ) rows remain”",
        "In random consumer communities, the survivors of the ODE never exceed the rank.",
        [between("most survivors over rank", (consumers.survivors / consumers.bound).max(), 0, 1)],
        ours=f"In {len(consumers)} random communities of rank {consumers.bound.max()}, at most "
        f"{consumers.survivors.max()} consumers survive.",
        matters="It is the principle of competitive exclusion itself.",
    )
    whole, single = symmetric.survivors == symmetric.species, symmetric.survivors == 1
    yield Claim(
        "all-or-one",
        "Appendix B",
        "Without noise, identical species all coexist for ρ < 1, and one survives for ρ > 1.",
        "ρ = 1",
        "Among all equilibria, the full one is stable up to 1 and the single ones from 1, to "
        "within 10⁻⁶, and no other ever is.",
        [
            near("end of coexistence, off by", (symmetric.high[whole] - 1).abs().max(), 0, 1e-6),
            near("start of exclusion, off by", (symmetric.low[single] - 1).abs().max(), 0, 1e-6),
            near("other stable equilibria", np.sum(~whole & ~single), 0, 0),
        ],
        ours=f"Without noise, all coexist up to ρ = {number(symmetric.high[whole].min())}, and a "
        f"lone species is stable from {number(symmetric.low[single].max())}.",
        matters="It is the baseline from which the cascade departs.",
    )
    end = parameter(ranges, "cascade.unequal")["stability"][1]
    for case, printed in _PRINTED.items():
        found = ranges[ranges.case == case]
        checks = [near("stable ranges", len(found), len(printed), 0)]
        for present, (low, high) in printed.items():
            rows, name = found[found.present == present], f"species {', '.join(present)}"
            checks.append(near(f"{name} from", rows.low.min(), low, 1e-6))
            checks.append(near(f"{name} to", rows.high.max(), high or end, 1e-6))
        ours = [_range(each.present, each.low, each.high) for each in found.itertuples()]
        yield Claim(
            f"stable-ranges-{case}",
            "Appendix E",
            f"The unequal community of Fig {case} has these stable equilibria, by species present.",
            "; ".join(_range(present, *ends) for present, ends in printed.items()),
            "The ranges of ρ in which an equilibrium is feasible and stable are those, to 10⁻⁶.",
            checks,
            ours=f"Searching up to ρ = {number(end)}, we find these stable: {'; '.join(ours)}.",
            matters="These ranges are what Fig 7 holds the cascade against.",
        )


def _range(present: str, low: float, high: float | None) -> str:
    ends = f"{number(low)}–{number(high)}" if high else f"above {number(low)}"
    return f"{{{', '.join(present)}}} {ends}"
