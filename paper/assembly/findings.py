"""The numbers that this study's text and captions quote."""

import pandas as pd

from paper.assembly.measures import by_method, main_windows, small_sets
from paper.assembly.phrases import stretches
from paper.findings import findings
from paper.wording import number, some_of


@findings("fits", "end_states", "whole_graphs", "five_levels")
def measure(
    fits: pd.DataFrame,
    end_states: pd.DataFrame,
    whole_graphs: pd.DataFrame,
    five_levels: pd.DataFrame,
) -> dict[str, str]:
    modes = fits.groupby(["case", "first_order"]).first()
    sizes = by_method(end_states, "size")
    resources = sizes.index.to_series()
    halved = resources[sizes.approximate < sizes.numerical / 2]
    window, small = main_windows(five_levels).resource, small_sets(five_levels)
    return {
        "mode-fig2": _mode(modes.loc["fig2", False]),
        "mode-fig3": _mode(modes.loc["fig3", False]),
        "first-order-mode-fig3": _mode(modes.loc["fig3", True]),
        "largest-on-grid": _largest(sizes.numerical),
        "overshoot": number((sizes.approximate / sizes.numerical).max(), 2),
        "halved": stretches(halved, resources),
        "window": f"{number(window.min())} to {number(window.max())}",
        "small-sets": stretches(small.resource, five_levels.resource),
        "largest-small-set": _largest(small.set_index("resource")["size"]),
        "small-sets-top": number(small.largest_top.max()),
        "small-sets-unaided": some_of((small.size_without_predator > 1).sum(), len(small)),
        "largest-end-state": _largest(five_levels.set_index("resource")["size"]),
        "largest-graph": _largest(whole_graphs.set_index("resource").explored),
    }


def _mode(fit: pd.Series) -> str:
    real = number(-fit.decay)
    return f"{real} ± {number(fit.frequency)}i" if fit.frequency else real


def _largest(sizes: pd.Series) -> str:
    if sizes.empty:
        return "none"
    return f"{number(sizes.max())} communities at R = {number(sizes.idxmax())}"
