"""Each series run freely from its start, without the filter's corrections.

The filter looks only one sample ahead, so it can be content with a model that soon goes astray.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gause.core.checks import Floats
from gause.core.interrupts import checkpoint
from gause.core.seeds import stream
from gause.fitting.design import Design, Series
from gause.fitting.inference import Inference
from gause.fitting.kalman import forecast
from gause.fitting.memory import Memory
from gause.fitting.program import PEEK, Program

_DRAWS = 80
_DEVIATES = 10  # of noise and error, about the run of each draw
_POINTS = 40  # of a curve
_ASTRAY = np.log(1000)  # above a species' greatest count


class FreeRun(NamedTuple):
    """Of one series, in the user's units. The arrays are times × members, sorted by name.

    Attributes:
        times: From its first sample.
        median: Over the draws.
        low: With `high`, the band that should hold 95% of the counts.
        diverged: The share of draws in which it grows without bound.
        misses: ln of each positive count, less ln of the median.
        deviations: The same for the species' mean over all series.
    """

    times: Floats
    median: Floats
    low: Floats
    high: Floats
    diverged: float
    misses: Floats
    deviations: Floats


def forecasts(
    inference: Inference, design: Design, times: list[Floats], values: Floats
) -> list[Floats]:
    """For each series, draws × times × members × (the mean of ln x, and a count's variance)."""
    program = Program.of(design, inference.step, times)
    memory, out = (
        Memory.for_program(program),
        np.zeros((len(values), (program.kinds == PEEK).sum(), 2)),
    )
    for own, rows in zip(values, out, strict=True):
        checkpoint()
        forecast(program, inference.posterior.layout, own, memory, rows)
    parts = np.split(out, np.cumsum([len(each) for each in times] * program.sizes)[:-1], axis=1)
    return [
        part.reshape(len(values), len(own), -1, 2) for part, own in zip(parts, times, strict=True)
    ]


def free_runs(inference: Inference) -> list[FreeRun]:
    design, values = inference.design, inference.values
    values = values[np.linspace(0, len(values) - 1, min(_DRAWS, len(values))).astype(int)]
    logs = np.log(design.sightings)
    means, ceilings = np.nanmean(logs, axis=0), np.nanmax(logs, axis=0) + _ASTRAY
    runs = []
    for series in design.series:
        times, members = _grid(series), series.members
        (moments,) = forecasts(inference, replace(design, series=(series,)), [times], values)
        mean, variance = moments[..., 0], np.abs(moments[..., 1])
        lost = np.logical_or.accumulate(np.any(~(mean < ceilings[members]), axis=2), axis=1)
        mean = np.where(lost[..., None], ceilings[members], np.maximum(mean, -700))
        spread = np.sqrt(np.where(lost[..., None], 0, np.nan_to_num(variance)))
        counts = mean + spread * stream(0).standard_normal((_DEVIATES, len(values), 1, 1))
        band = np.clip(np.quantile(counts, [0.025, 0.975], axis=(0, 1)), -700, ceilings[members])
        median = np.median(mean, axis=0)

        later = series.counts[1:, members]
        seen = np.log(later[later > 0])
        at_samples = median[np.searchsorted(times, series.times[1:])][later > 0]
        usual = np.broadcast_to(means[members], later.shape)[later > 0]
        median, low, high = np.exp([median, *band]) * inference.units.density
        misses = seen - at_samples, seen - usual
        times = times / inference.units.rate
        runs.append(FreeRun(times, median, low, high, lost[:, -1].mean(), *misses))
    return runs


def _grid(series: Series) -> Floats:
    """Its samples, and enough times between them and on both sides of a jump to draw a curve."""
    end = series.times[-1]
    jumps = [each.time + side * 1e-6 * end for each in series.interventions for side in (-1, 1)]
    even = np.linspace(0, end, _POINTS if len(series.times) < 3 * _POINTS else 0)
    return np.unique(np.clip(np.r_[series.times, even, jumps], 0, end))
