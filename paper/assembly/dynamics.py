"""The claims on single invasions (Figs 2 to 4)."""

from collections.abc import Iterator

import pandas as pd

from gause.study.claims import Check, Choices, Claim, between, near, positive
from paper.wording import extent, number, percent

_EQUILIBRIUM = "the equilibrium"
_TRACED = {"fig2": "Fig 2", "fig3": "Fig 3"}


def dynamics(choices: Choices, extinctions: pd.DataFrame, fits: pd.DataFrame) -> Iterator[Claim]:
    """`extinctions` are the integrated ones, and `fits` the approximated."""
    exact = extinctions[extinctions.order == 0].set_index("case")
    rough = {
        first_order: rows.set_index("case")
        for first_order, rows in fits[fits.order == 0].groupby("first_order")
    }
    yield from _modes(choices, exact, rough)
    yield _accuracy(choices, exact, rough)
    yield _sequence(choices, extinctions[extinctions.case == "fig4"], fits[fits.case == "fig4"])


def _modes(
    choices: Choices, exact: pd.DataFrame, rough: dict[bool, pd.DataFrame]
) -> Iterator[Claim]:
    def frequencies(case: str) -> str:
        by_13, by_26 = (number(rough[each].frequency[case], 2) for each in (False, True))
        return f"That eigenvalue's imaginary part is {by_13} with eq. 13, and {by_26} with eq. 26"

    yield Claim(
        "complex-mode",
        "Fig 2",
        "In Fig 2 the slowest eigenvalue is complex, and level 4 loses the first species.",
        "complex; level 4",
        "Its imaginary part is positive, and the first integrated extinction is on level 4.",
        [near("level", exact.level["fig2"], 4, 0)],
        readings=choices.across(
            _EQUILIBRIUM, checks=lambda each: [positive("ω", rough[each].frequency["fig2"])]
        ),
        ours=f"{frequencies('fig2')}; level {exact.level['fig2']} loses the first species.",
        matters="It is harmless: the case is only an illustration.",
    )
    yield Claim(
        "real-mode",
        "Fig 3",
        "In Fig 3 the slowest eigenvalue is real.",
        "ω = 0",
        "Its imaginary part is zero. Section 5.2 allows the equilibrium of eq. 13 or of eq. 26, "
        "and names neither for this figure.",
        readings=choices.across(
            _EQUILIBRIUM, checks=lambda each: [near("ω", rough[each].frequency["fig3"], 0, 0)]
        ),
        ours=f"{frequencies('fig3')}.",
        matters="It is harmless: the approximation has a form for either kind.",
    )


def _accuracy(choices: Choices, exact: pd.DataFrame, rough: dict[bool, pd.DataFrame]) -> Claim:
    cases = list(_TRACED)
    timing = {each: (fit.time / exact.time)[cases] for each, fit in rough.items()}

    def checks(first_order: bool) -> Iterator[Check]:
        for case, name in _TRACED.items():
            yield between(f"{name}, densities", rough[first_order].misfit[case], 0, 0.1)
            yield near(f"{name}, time", timing[first_order][case], 1, 0.01)

    by_13, by_26 = (extent(rough[each].misfit[cases], percent) for each in (False, True))
    mistimed = max((ratios - 1).abs().max() for ratios in timing.values())
    return Claim(
        "approximate-dynamics",
        "Section 5.2, Figs 2 and 3",
        "The approximation follows the densities, and times the first extinction accurately.",
        "“accurately predicted”, with “some discrepancy” in Fig 3",
        "With eq. C.2 corrected, every density is within 10% throughout, and the time within 1%.",
        readings=choices.across(_EQUILIBRIUM, checks=checks),
        ours=f"The greatest error in a density is {by_13} with eq. 13 and {by_26} with eq. 26, "
        f"and the first extinction is timed within {percent(mistimed, 1)}.",
        matters="The end states rest on the times, which are right with either.",
    )


def _sequence(choices: Choices, extinctions: pd.DataFrame, fits: pd.DataFrame) -> Claim:
    def check(label: str, events: pd.DataFrame) -> Check:
        return near(label, int("".join(map(str, events.level))), 4425, 0)

    def order(events: pd.DataFrame) -> str:
        return ", ".join(map(str, events.level))

    rough = dict(list(fits.groupby("first_order")))
    orders = " or ".join(dict.fromkeys(map(order, rough.values())))
    return Claim(
        "extinction-sequence",
        "Fig 4",
        "The invasion of Fig 4 removes species from these levels in turn, by either method.",
        "4, 4, 2, 5",
        "The levels, read as the digits of one number, are the same.",
        [check("numerical", extinctions)],
        readings=choices.across(
            _EQUILIBRIUM, checks=lambda each: [check("approximate", rough[each])]
        ),
        ours=f"Integration removes species from the levels {order(extinctions)}, and the "
        "approximation "
        f"{'agrees' if orders == order(extinctions) else f'from {orders}'}.",
        calibrated=True,
        matters="It matters: our rules of extinction would not be the paper's.",
    )
