"""The claims on equilibria and single invasions (Figs 1 to 4)."""

from collections.abc import Iterator

import pandas as pd

from gause.study.claims import Claim, between, near, positive


def dynamics(
    densities: pd.DataFrame, paths: pd.DataFrame, extinctions: pd.DataFrame
) -> Iterator[Claim]:
    errors = (densities.first_order / densities.exact - 1).abs().groupby(densities.level).max()
    yield Claim(
        "first-order-densities",
        "Eq. 26, Fig 1",
        "The first-order formula gives the equilibrium densities closely.",
        "error scales of 0.002 and 0.02",
        "The greatest relative error rounds to at most 0.002 on levels 1 and 2, and 0.02 above.",
        [
            between(f"level {level}", error, 0, 0.0025 if level < 3 else 0.025)
            for level, error in errors.items()
        ],
    )
    integrated = extinctions[extinctions.method == "numerical"].groupby("case").first()
    yield Claim(
        "complex-mode",
        "Fig 2",
        "In Fig 2 the slowest eigenvalue is complex, and level 4 loses the first species.",
        "complex; level 4",
        "Its imaginary part is positive, and the first extinction is on level 4.",
        [
            positive("ω", integrated.frequency["fig2"]),
            near("level", integrated.level["fig2"], 4, 0),
        ],
    )
    yield Claim(
        "real-mode",
        "Fig 3",
        "In Fig 3 the slowest eigenvalue is real.",
        "ω = 0",
        "Its imaginary part is zero at the exact equilibrium.",
        [near("ω", integrated.frequency["fig3"], 0, 0)],
    )
    both = paths[paths.phase == 0].pivot(
        index=["case", "level", "time"], columns="method", values="density"
    )
    misfit = (both.approximate / both.numerical - 1).abs().groupby("case").max()
    first = extinctions[extinctions.order == 0].pivot(index="case", columns="method", values="time")
    yield Claim(
        "approximate-dynamics",
        "Section 5.2, Figs 2 and 3",
        "The approximation follows the densities, and times the first extinction accurately.",
        "accurate",
        "With eq. C.2 corrected, every density is within 10% throughout, and the time within 1%.",
        [between(f"Fig {case[-1]}, densities", misfit[case], 0, 0.1) for case in ("fig2", "fig3")]
        + [
            near(f"Fig {case[-1]}, time", first.approximate[case] / first.numerical[case], 1, 0.01)
            for case in ("fig2", "fig3")
        ],
    )
    sequences = extinctions[extinctions.case == "fig4"].groupby("method")["level"]
    yield Claim(
        "extinction-sequence",
        "Fig 4",
        "The invasion of Fig 4 removes species from these levels in turn, by either method.",
        "4, 4, 2, 5",
        "The levels, read as the digits of one number, are the same.",
        [near(method, int("".join(map(str, levels))), 4425, 0) for method, levels in sequences],
    )
