"""The claims about the threshold as the pool and the capacity grow together (Fig 5)."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial

import pandas as pd

from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, near, negative
from paper.similarity.measures import PRINTED_EXPONENT, exponent_with_rates
from paper.wording import number, span

_ROUNDING = 0.05  # the paper prints one decimal
_ROUNDS = "The exponent fitted over the paper's range rounds to the printed one."
_RATES = "Fig 5 gives no rates: two sets are simulated, and two approximated."


def scaling(
    choices: Choices, simulated: Mapping[str, pd.DataFrame], crossover: pd.DataFrame
) -> Iterator[Claim]:
    slope = partial(exponent_with_rates, simulated, crossover)
    threshold, mean, sd = (partial(slope, column=name) for name in ("overlap", "mean", "sd"))
    claim = partial(_exponent_claim, choices)
    yield claim(
        "threshold-falls",
        "The threshold persists in large communities, and becomes more restrictive.",
        "ρ_s “decreases”",
        "The exponent of ρ_s over the paper's range is negative.",
        threshold,
        negative,
        "It matters: the threshold could then be an effect of small populations.",
    )
    yield claim(
        "threshold-exponent",
        "The threshold of overlap falls as a power of the number of species.",
        "exponent about −0.6",
        _ROUNDS,
        threshold,
        partial(near, target=-PRINTED_EXPONENT, tolerance=_ROUNDING),
        "It matters little: the argument needs only that the threshold falls as the pool grows.",
    )
    yield claim(
        "mean-exponent",
        "The mean abundance at ρ_s grows as a power of K.",
        "exponent about 0.6",
        _ROUNDS,
        mean,
        partial(near, target=PRINTED_EXPONENT, tolerance=_ROUNDING),
        "It matters little: the argument needs only that abundances outgrow their fluctuations.",
    )
    yield claim(
        "fluctuation-exponent",
        "The abundances' standard deviation grows as the square root of K.",
        "exponent 1/2",
        _ROUNDS,
        sd,
        partial(near, target=0.5, tolerance=_ROUNDING),
        "It matters little: the argument needs only that abundances outgrow their fluctuations.",
    )
    yield claim(
        "relative-fluctuations",
        "At the threshold, fluctuations become small beside the mean abundance as K and S grow.",
        "σ_n/⟨n⟩ “tend to zero”",
        "The exponent of σ_n/⟨n⟩ over the paper's range is negative.",
        lambda case: sd(case) - mean(case),
        negative,
        "It matters: it is the paper's evidence that small populations are not the cause.",
    )


def _exponent_claim(
    choices: Choices,
    name: str,
    statement: str,
    printed: str,
    rule: str,
    exponent: Callable[[str], Estimate],
    check: Callable[[str, Estimate], Check],
    matters: str,
) -> Claim:
    """`exponent` measures it for one case of rates, and `check` holds that against the paper."""
    values = [exponent(case).value for case in choices.values("the rates").values()]
    return Claim(
        name,
        "Section 3.4, Fig 5",
        statement,
        printed,
        f"{rule} {_RATES}",
        readings=choices.across(
            "the rates", checks=lambda case: [check("exponent", exponent(case))]
        ),
        ours=f"The exponent is {number(values[0], 2)} with the rates of Fig 2, and runs from "
        f"{span(values)} over all that we tried.",
        matters=matters,
    )
