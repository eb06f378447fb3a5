"""One measurement, held against the range in which a paper's statement puts it."""

import math
from dataclasses import dataclass
from enum import StrEnum

from scipy import special

from gause.core.estimates import CONFIDENCE, Estimate, Z


class Verdict(StrEnum):
    REPRODUCED = "reproduced"
    DIFFERS = "differs"
    UNDETERMINED = "undetermined"


@dataclass(frozen=True)
class Check:
    label: str
    estimate: Estimate
    low: float = -math.inf
    high: float = math.inf

    @property
    def sampled(self) -> bool:
        return self.estimate.low != self.estimate.high

    @property
    def slack(self) -> float:
        """How far inside its range it lies, by which checks are ranked. Outside, it is negative.

        For a sampled value the unit is the reach of its interval, so that it holds from 1 up. An
        exact one has 2, and its distance as a share of the range, or of its own size.
        """
        value, low, high = self.estimate.value, self.estimate.low, self.estimate.high
        sides = [(value - self.low, value - low), (self.high - value, high - value)]
        if math.isnan(value) or math.isnan(high - low):
            return 0.0
        if self.sampled:
            return min(room / max(reach, 1e-300) for room, reach in sides if room < math.inf)
        room = min(room for room, _ in sides)
        if room >= 0 and self.low == self.high:  # a count that is met has no distance to show
            return 3.0
        if room >= 0 and self.low == 0:  # an error cannot be too small
            room = self.high - value
        width = self.high - self.low
        scale = width if 0 < width < math.inf else max(abs(value), abs(room), 1e-9)
        return math.copysign(2, room) + (room / scale if math.isfinite(room) else 0)

    @property
    def verdict(self) -> Verdict:
        """Reproduced if the whole interval is inside the range, differs if it is all outside."""
        return self.verdict_among(1)

    def verdict_among(self, sampled: int) -> Verdict:
        """As one of several sampled checks, of which any one could fail a claim by chance.

        To fail, it must then miss with an interval widened by Bonferroni's rule. Passing needs no
        such allowance, since all of them must pass.
        """
        value, low, high = self.estimate.value, self.estimate.low, self.estimate.high
        if self.low <= low and high <= self.high:
            return Verdict.REPRODUCED
        if self.sampled and sampled > 1:
            widening = special.ndtri(1 - (1 - CONFIDENCE) / (2 * sampled)) / Z
            low, high = value + widening * (low - value), value + widening * (high - value)
        return Verdict.DIFFERS if high < self.low or low > self.high else Verdict.UNDETERMINED


def positive(label: str, estimate: Estimate | float) -> Check:
    return between(label, estimate, math.ulp(0), math.inf)


def negative(label: str, estimate: Estimate | float) -> Check:
    return between(label, estimate, -math.inf, -math.ulp(0))


def between(label: str, estimate: Estimate | float, low: float, high: float) -> Check:
    if not isinstance(estimate, Estimate):
        estimate = Estimate.exact(estimate)
    return Check(label, estimate, low, high)


def near(label: str, estimate: Estimate | float, target: float, tolerance: float) -> Check:
    return between(label, estimate, target - tolerance, target + tolerance)
