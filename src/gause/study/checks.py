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
    return Check(label, _estimate(estimate), low=math.ulp(0))


def negative(label: str, estimate: Estimate | float) -> Check:
    return Check(label, _estimate(estimate), high=-math.ulp(0))


def between(label: str, estimate: Estimate | float, low: float, high: float) -> Check:
    return Check(label, _estimate(estimate), low, high)


def near(label: str, estimate: Estimate | float, target: float, tolerance: float) -> Check:
    return between(label, estimate, target - tolerance, target + tolerance)


def _estimate(value: Estimate | float) -> Estimate:
    return value if isinstance(value, Estimate) else Estimate.exact(value)
