"""A paper's statements, and the one rule that judges them all."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

from gause.study.checks import Check, Verdict, between, near, negative, positive
from gause.study.readings import Choices, Reading, deciding_choices

__all__ = [
    "Check",
    "Choices",
    "Claim",
    "Reading",
    "Verdict",
    "between",
    "near",
    "negative",
    "positive",
]

AS_STATED = "as stated"


@dataclass(frozen=True)
class Claim:
    """One statement of a paper.

    Attributes:
        id: Its name within the study.
        where: Its place in the paper.
        statement: What it says, in our words.
        printed: Only what the paper prints: a value, or its own few words.
        rule: What we measure, and the range that agrees with the paper.
        checks: The measurements that no open choice touches. They count under every reading.
        ours: Our result, in one plain sentence.
        readings: The ways to fill what the paper leaves open, if it leaves anything.
        calibrated: Whether our reading was chosen to meet it, so that agreement is no test.
        matters: What would follow for the paper if the statement failed.
    """

    id: str
    where: str
    statement: str
    printed: str
    rule: str
    checks: Sequence[Check] = ()
    _: KW_ONLY
    ours: str = ""
    readings: Sequence[Reading] = ()
    calibrated: bool = False
    matters: str = ""

    @property
    def verdict(self) -> Verdict:
        """Reproduced under every reading or a named one; differs only under every reading."""
        readings = self._whole_readings()
        verdicts = {reading.verdict for reading in readings}
        if any(each.named and each.verdict is Verdict.REPRODUCED for each in readings):
            return Verdict.REPRODUCED
        return verdicts.pop() if len(verdicts) == 1 else Verdict.UNDETERMINED

    @property
    def reason(self) -> str:
        """Why it is undetermined, or which named reading carries it; empty if all agree."""
        readings = self._whole_readings()
        verdicts = {reading.verdict for reading in readings}
        if verdicts == {Verdict.UNDETERMINED}:
            return "Our runs are too few to tell."
        if len(verdicts) == 1:
            return ""
        if self.verdict is Verdict.REPRODUCED:
            named = [r.name for r in readings if r.named and r.verdict is Verdict.REPRODUCED]
            return f"It holds under a reading that the paper names: {'; '.join(named)}."
        if Verdict.DIFFERS not in verdicts:
            unclear = [each.name for each in readings if each.verdict is Verdict.UNDETERMINED]
            return f"It fails under no reading, but our runs are too few for: {'; '.join(unclear)}."
        *others, last = deciding_choices(readings) or ["the reading"]
        choices = f"{', '.join(others)} and {last}" if others else last
        return f"It depends on {choices}, which the paper leaves open."

    def judged_checks(self) -> Iterator[tuple[Check, Verdict]]:
        """Each check once, labelled with its reading, and its verdict among the others."""
        readings, shared = self._whole_readings(), len(self.checks)
        largest = max(readings, key=lambda each: sum(check.sampled for check in each.checks))
        yield from zip(self.checks, largest.verdicts[:shared], strict=True)
        for reading in readings:
            for check, verdict in list(zip(reading.checks, reading.verdicts, strict=True))[shared:]:
                yield replace(check, label=f"{reading.name}: {check.label}"), verdict

    def record(self) -> dict[str, Any]:
        """The claim as JSON. `measured`, `interval` and `checks` are keyed by check."""
        judged = list(self.judged_checks())
        if len({check.label for check, _ in judged}) < len(judged):
            raise ValueError(f"two checks of the claim {self.id} have the same label")
        return {
            "where": self.where,
            "statement": self.statement,
            "printed": self.printed,
            "ours": self.ours,
            "rule": self.rule,
            "measured": {check.label: _rounded(check.estimate.value) for check, _ in judged},
            "interval": {
                check.label: [_rounded(check.estimate.low), _rounded(check.estimate.high)]
                for check, _ in judged
                if check.sampled
            },
            "checks": {check.label: verdict.value for check, verdict in judged},
            "readings": {each.name: each.verdict.value for each in self._whole_readings()},
            "named": [each.name for each in self.readings if each.named],
            "calibrated": self.calibrated,
            "verdict": self.verdict.value,
            "reason": self.reason,
            "matters": "" if self.verdict is Verdict.REPRODUCED else self.matters,
        }

    def _whole_readings(self) -> list[Reading]:
        """Each reading, with the shared checks before its own."""
        readings = self.readings or [Reading(AS_STATED, ())]
        return [replace(each, checks=[*self.checks, *each.checks]) for each in readings]


def _rounded(value: float) -> float | None:
    return float(f"{value:.6g}") if math.isfinite(value) else None
