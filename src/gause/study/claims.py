"""A paper's statements, and the one rule that judges them all."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from gause.core.estimates import Estimate


class Verdict(StrEnum):
    REPRODUCED = "reproduced"
    DIFFERS = "differs"
    UNDETERMINED = "undetermined"


@dataclass(frozen=True)
class Check:
    """One of our measurements, and the range in which the paper's statement puts it."""

    label: str
    estimate: Estimate
    low: float = -math.inf
    high: float = math.inf

    @property
    def verdict(self) -> Verdict:
        """Reproduced if the whole interval is inside the range, differs if it is all outside."""
        if self.low <= self.estimate.low and self.estimate.high <= self.high:
            return Verdict.REPRODUCED
        if self.estimate.high < self.low or self.estimate.low > self.high:
            return Verdict.DIFFERS
        return Verdict.UNDETERMINED


def positive(label: str, estimate: Estimate | float) -> Check:
    return Check(label, _estimate(estimate), low=math.ulp(0))


def negative(label: str, estimate: Estimate | float) -> Check:
    return Check(label, _estimate(estimate), high=-math.ulp(0))


def between(label: str, estimate: Estimate | float, low: float, high: float) -> Check:
    return Check(label, _estimate(estimate), low, high)


def near(label: str, estimate: Estimate | float, target: float, tolerance: float) -> Check:
    return between(label, estimate, target - tolerance, target + tolerance)


@dataclass(frozen=True)
class Claim:
    """One statement of a paper.

    Attributes:
        id: Its name within the study.
        where: Its place in the paper.
        statement: What it says, in our words.
        printed: The printed value, or the gist where the paper gives only words.
        rule: What we measure, and the range that agrees with the paper.
        checks: Those measurements.
    """

    id: str
    where: str
    statement: str
    printed: str
    rule: str
    checks: Sequence[Check]

    @property
    def verdict(self) -> Verdict:
        """Differs if any check does, reproduced if all are, and otherwise undetermined."""
        verdicts = {check.verdict for check in self.checks}
        if Verdict.DIFFERS in verdicts:
            return Verdict.DIFFERS
        return Verdict.REPRODUCED if verdicts == {Verdict.REPRODUCED} else Verdict.UNDETERMINED

    def record(self) -> dict[str, Any]:
        """The claim as JSON. `measured`, `interval` and `checks` are keyed by check."""
        sampled = [check for check in self.checks if check.estimate.low != check.estimate.high]
        return {
            "where": self.where,
            "statement": self.statement,
            "printed": self.printed,
            "rule": self.rule,
            "measured": {check.label: _rounded(check.estimate.value) for check in self.checks},
            "interval": {
                check.label: [_rounded(check.estimate.low), _rounded(check.estimate.high)]
                for check in sampled
            },
            "checks": {check.label: check.verdict.value for check in self.checks},
            "verdict": self.verdict.value,
        }


def _estimate(value: Estimate | float) -> Estimate:
    return value if isinstance(value, Estimate) else Estimate.exact(value)


def _rounded(value: float) -> float | None:
    return float(f"{value:.6g}") if math.isfinite(value) else None
