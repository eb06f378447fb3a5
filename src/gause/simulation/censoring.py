"""The mean time to a first extinction, and who is lost, from right-censored runs.

Up to the horizon the runs speak for themselves. Beyond it, the survivors are taken to go on being
lost at the rate, and in the proportions, seen in a late window. The window leaves out the
transient, whose delay or early losses would bias a rate taken over the whole time.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from gause.core import estimates
from gause.core.checks import Floats, Ints
from gause.core.estimates import Estimate

NO_LOSS = -1
FEWEST_LOSSES = 10  # in the window; with fewer the interval of their rate is unsound
_WINDOW_STARTS = (1 / 4, 1 / 2, 3 / 4)  # shares of the horizon, tried in turn
_TREND = float(special.ndtri(0.995))  # a steady rate fails the test of a trend once in 100
_MOST_WITHOUT_REST = 0.5  # of the mean from the tail, where nothing holds the rate steady
_SKEWED = 0.8  # the coefficient of variation from which the longest runs decide the mean
_DOMINANT = 0.04  # of the summed times: a run with less hides no heavy tail that matters
_TAIL = (1 - estimates.CONFIDENCE) / 2


@dataclass(frozen=True)
class Sample:
    """Independent runs.

    Attributes:
        times: When each ended: at its first loss, at the horizon, or earlier if it was cut short.
        lost: The species that it lost, or `NO_LOSS`.
    """

    times: Floats
    lost: Ints
    horizon: float

    @property
    def ended(self) -> np.ndarray:
        return self.lost != NO_LOSS

    @property
    def cut_short(self) -> np.ndarray:
        return ~self.ended & (self.times < self.horizon)


@dataclass(frozen=True)
class Lifetime:
    """Estimates with 95% intervals. A value that the runs only bound is NaN.

    Attributes:
        window_start: If runs outlived the horizon: from when on the losses gave the tail its rate.
        extrapolated: The share of the mean that comes from the tail.
    """

    mean_time: Estimate
    lost_first: list[Estimate]
    window_start: float | None = None
    extrapolated: float = 0.0


def estimate(
    sample: Sample, species: int, settled: float | None, drift_time: float = np.inf
) -> Lifetime:
    """Runs that were cut short are no fair sample of the rest, so they leave only bounds.

    Args:
        sample: The runs.
        species: How many there are.
        settled: When the transient is over, if the community has a rest that can hold it. A few
            losses can look steady by chance, so their own trend is not enough to go by. Without
            such a rest the rate of loss may still rise or fall. The tail must then be the lesser
            part of the mean, and the interval allows for none. And the survivors must have aged,
            since a falling rate leaves the mean without any upper limit.
        drift_time: The generations in which drift alone replaces all individuals, as a time. It
            cuts off the heavy tail of a neutral species' lifetime.
    """
    if sample.ended.all():
        hits = np.bincount(sample.lost, minlength=species)
        shares = [estimates.share(each, len(sample.lost)) for each in hits]
        mean = _complete_mean(sample.times)
        if settled is None and sample.times.max() < drift_time / 2 and _heavy(sample.times):
            mean = Estimate(np.nan, mean.low, np.nan)
        return _certain_if_alone(Lifetime(mean, shares))
    steady = [start for start in _windows(sample, settled or 0.0) if _steady(sample, start)]
    if sample.cut_short.any() or not steady:
        return _bounds(sample, species)
    found = _certain_if_alone(_with_tail(sample, species, steady[0]))
    if settled is not None:
        return found
    if found.extrapolated > _MOST_WITHOUT_REST or not _aged(sample, steady[0]):
        return _bounds(sample, species)
    low = min(_positive(sample.times.mean(), sample.times).low, found.mean_time.low)
    return replace(found, mean_time=replace(found.mean_time, low=low))


def least_if_steady(sample: Sample, settled: float | None) -> float | None:
    """A lower bound from a rate too low to estimate, were it constant after the transient.

    None if the transient is not over, there are losses enough to judge, or runs were cut short.
    """
    if settled is None or not (starts := _windows(sample, settled)):
        return None
    start = starts[0]
    losses = int(np.sum(sample.ended & (sample.times > start)))
    if losses >= FEWEST_LOSSES or sample.cut_short.any():
        return None
    # Two bounds are multiplied, so each gets half of the chance of error.
    survivors, runs = int(np.sum(~sample.ended)), len(sample.times)
    surviving = special.betaincinv(survivors, runs - survivors + 1, _TAIL / 2)
    exposure = np.maximum(sample.times - start, 0).sum()
    return float(surviving * exposure / special.gammaincinv(losses + 1, 1 - _TAIL / 2))


def _complete_mean(times: Floats) -> Estimate:
    """Skewed times mostly lack their rare long runs, so the upper limit allows for one more."""
    found = _positive(times.mean(), times)
    if times.std(ddof=1) < _SKEWED * times.mean() and len(times) >= FEWEST_LOSSES:
        return found
    padded = np.append(times, 2 * times.max())
    return replace(found, high=max(found.high, _positive(padded.mean(), padded).high))


def _heavy(times: Floats) -> bool:
    """Whether the longest run is far beyond what a constant rate gives: about ln n means."""
    longest = times.max() / times.sum()
    return bool(longest > max(_DOMINANT, 1.5 * (np.log(len(times)) + 2) / len(times)))


def _aged(sample: Sample, start: float) -> bool:
    """Whether a run that reaches `start` clearly has less time left than a new one is seen to."""
    losses = np.sum(sample.ended & (sample.times > start))
    left = np.maximum(sample.times - start, 0).sum() / special.gammaincinv(losses, _TAIL)
    return bool(left < sample.times.mean())


def _windows(sample: Sample, settled: float) -> list[float]:
    return [share * sample.horizon for share in _WINDOW_STARTS if share * sample.horizon >= settled]


def _steady(sample: Sample, start: float) -> bool:
    """Whether there are enough losses after `start`, and no trend in their rate.

    At a constant rate, losses fall uniformly along the runs' summed time at risk (Laplace's test).
    """
    late = sample.times > start
    order = np.argsort(sample.times[late])
    spans, ended = sample.times[late][order] - start, sample.ended[late][order]
    if ended.sum() < FEWEST_LOSSES:
        return False
    at_risk = np.cumsum(spans) + spans * np.arange(len(spans))[::-1]
    places = at_risk[ended] / at_risk[-1]
    return bool(abs(places.mean() - 0.5) * np.sqrt(12 * len(places)) < _TREND)


def _with_tail(sample: Sample, species: int, start: float) -> Lifetime:
    """mean = the mean of the observed times + the share of survivors ÷ the late rate of loss."""
    survives, exposure = ~sample.ended, np.maximum(sample.times - start, 0)
    late_loss = sample.ended & (sample.times > start)
    tail = survives.mean() * exposure.sum() / late_loss.sum()
    # Each run's influence on that formula, by the delta method.
    relative = (
        survives / survives.mean() + exposure / exposure.mean() - late_loss / late_loss.mean()
    )
    mean_time = _positive(sample.times.mean() + tail, sample.times + tail * relative)

    runs, seen, at_start = len(survives), int(late_loss.sum()), int(np.sum(exposure > 0))
    early = np.bincount(sample.lost[sample.ended & ~late_loss], minlength=species)
    shares = []
    for i, hits in enumerate(np.bincount(sample.lost[late_loss], minlength=species)):
        late = estimates.share(hits, seen)
        # The error if every run had been followed to its end, and what the unseen ends add to it.
        whole = estimates.share(early[i] + at_start * late.value, runs)
        unseen = at_start / runs * np.sqrt(1 - seen / at_start)
        below = np.hypot(whole.value - whole.low, unseen * (late.value - late.low))
        above = np.hypot(whole.high - whole.value, unseen * (late.high - late.value))
        low, high = max(whole.value - below, 0.0), min(whole.value + above, 1.0)
        shares.append(Estimate(whole.value, float(low), float(high)))
    return Lifetime(mean_time, shares, start, float(tail / mean_time.value))


def _positive(value: float, influences: Floats) -> Estimate:
    """Student's interval for the logarithm, which suits the skew of waiting times."""
    error = (influences / value).std(ddof=1) / np.sqrt(len(influences))
    log = Estimate.around(0.0, error, len(influences) - 1)
    return Estimate(float(value), float(value * np.exp(log.low)), float(value * np.exp(log.high)))


def _bounds(sample: Sample, species: int) -> Lifetime:
    """What holds whatever becomes of the unfinished runs.

    The mean is at least the area under a lower confidence band of the survival curve, which by
    the Dvoretzky–Kiefer–Wolfowitz inequality lies a fixed margin below the observed one.
    """
    runs, unknown = len(sample.times), int(np.sum(~sample.ended))
    margin = np.sqrt(-np.log(_TAIL) / (2 * runs))
    surviving = np.maximum(np.arange(runs, 0, -1) / runs - margin, 0)
    least = float(surviving @ np.diff(np.sort(sample.times), prepend=0))
    shares = [
        Estimate(
            np.nan, estimates.share(hits, runs).low, estimates.share(hits + unknown, runs).high
        )
        for hits in np.bincount(sample.lost[sample.ended], minlength=species)
    ]
    return _certain_if_alone(Lifetime(Estimate(np.nan, least, np.nan), shares))


def _certain_if_alone(found: Lifetime) -> Lifetime:
    if len(found.lost_first) > 1:
        return found
    return replace(found, lost_first=[Estimate.exact(1)])
