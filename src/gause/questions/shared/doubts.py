"""When not to trust a fit, in words. These warnings travel with its scenario."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.wording import counted, listed, named, percent
from gause.fitting.design import Design
from gause.fitting.free_runs import FreeRun
from gause.fitting.hmc import MOST_R_HAT
from gause.fitting.inference import Inference
from gause.fitting.weak_entries import best_culture

DISTRUST = "do not trust this fit"
_DIVERGING = 0.25  # the share of draws
_POOR = 3.0  # a typical factor between the free runs and the counts
_MOST_DIVERGENT = 0.02  # the share of paths


def typical_factor(logs: Floats) -> float:
    """The exponential of the root mean square."""
    return float(np.exp(min(np.sqrt(np.mean(logs**2)), 700))) if len(logs) else np.nan


def of_free_runs(runs: Sequence[FreeRun], table: pd.DataFrame) -> Iterator[str]:
    """`table` has a row for each."""
    if (diverging := table.diverged >= _DIVERGING).any():
        yield (
            f"{DISTRUST}: run freely, it diverges in {listed(table.index[diverging])}, "
            f"in up to {percent(table.diverged.max())} of the draws. It lets some species grow "
            "without bound"
        )
    miss = typical_factor(np.concatenate([each.misses for each in runs]))
    baseline = typical_factor(np.concatenate([each.deviations for each in runs]))
    beaten = table.miss > np.maximum(table.miss_of_means, 2)
    if miss >= baseline:
        yield (
            f"{DISTRUST}: run freely from each start, it does no better than each species' mean. "
            f"It misses a count by a factor of {miss:.3g}, and the means by {baseline:.3g}"
        )
    elif miss > _POOR or beaten.mean() >= 0.2:
        which = f", and does worse than each species' mean in {listed(table.index[beaten])}"
        yield (
            f"the fit describes the counts poorly, so do not trust its forecasts: run freely from "
            f"each start, it typically misses a count by a factor of {miss:.3g}"
            f"{which if beaten.any() else ''}"
        )


def of_the_design(design: Design) -> Iterator[str]:
    alone = {int(each.members[0]) for each in design.series if len(each.members) == 1}
    if lacking := named(design.species, sorted(set(range(design.size)) - alone)):
        yield (
            f"there is no monoculture of {listed(lacking)}. Mixtures alone hardly tell a species' "
            "effect on itself from the others' effects, on which coexistence turns, so its chance "
            "can be far off"
        )


def of_weak_entries(inference: Inference, design: Design, weak: np.ndarray) -> Iterator[str]:
    """`design` is the one that was given, and `weak` is in the order of the inference."""
    together = np.eye(design.size, dtype=bool)
    for each in design.series:
        together[np.ix_(each.members, each.members)] = True
    species, entries = design.species, []
    apart = [f"{species[i]} and {species[j]}" for i, j in np.argwhere(np.triu(~together))]
    for i, j in np.argwhere(inference.as_given(weak)):
        if j == design.size:
            entries.append(f"the growth of {species[i]}")
        elif j > design.size:
            entries.append(f"{design.effects[j - design.size - 1]} on {species[i]}")
        else:
            entries.append(f"{species[j]} on {'itself' if i == j else species[i]}")
    if not entries:
        return
    text = (
        f"the counts do not inform {counted(len(entries), 'entry', 'entries')}, which stay near "
        f"the prior: {listed(entries)}"
    )
    if apart:
        text += f". {counted(len(apart), 'pair')} never met: {'; '.join(apart[:6])}"
        text += "; …" if apart[6:] else ""
    if (start := best_culture(inference, weak)) is not None:
        text += f". The culture that would inform them most is {_culture(inference, start)}"
    yield text


def of_the_chains(inference: Inference) -> Iterator[str]:
    sample = inference.sample
    if inference.stalled:
        yield (
            f"{DISTRUST}: the search for the best parameters stalled, so few draws were "
            "tried. Look for jumps that Lotka–Volterra cannot make, such as a dose or an "
            "introduction that is not given as an event"
        )
    if not sample.suffices(wanted := inference.wanted):
        effective, r_hat = sample.convergence
        worst = np.argmin(effective / wanted)
        yield (
            f"the draws do not suffice: after {sample.points[..., 0].size:,}, one parameter has an "
            f"effective sample size of {int(effective[worst])}, of the {wanted[worst]:.0f} wanted, "
            f"and the greatest R-hat is {r_hat.max():.3g}, where {MOST_R_HAT} is the limit. "
            "Intervals and chances are rough. Fixing signs or zeros helps"
        )
    if sample.divergent > _MOST_DIVERGENT:
        yield (
            f"{percent(sample.divergent)} of the sampler's paths diverged, so it may have missed "
            "part of the posterior, and the intervals may be too narrow"
        )


def _culture(inference: Inference, start: Floats) -> str:
    species = inference.design.species
    common, rare = (named(species, np.flatnonzero(own)) for own in (start == 1, start % 1 > 0))
    if common:
        return f"{listed(common)} at its usual density, with a little {listed(rare)}"
    return f"{listed(rare)} {'together' if rare[1:] else 'alone'}, from a low density"
