"""A paper's statements, and the one rule that judges them all."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from operator import attrgetter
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
        controls: The same rule, on the same design without the cause that the statement names.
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
    controls: Sequence[Reading] = ()

    def with_control(self, name: str, control: "Claim") -> "Claim":
        """`control` is this claim as judged on other data, which lack the cause."""
        added = [
            replace(each, name=f"{name}, {each.name}" if control.readings else name)
            for each in control.whole_readings()
        ]
        return replace(self, controls=[*self.controls, *added])

    @property
    def verdict(self) -> Verdict:
        """As its readings have it, but never reproduced by a rule that a control passes too."""
        found = self._by_readings()
        if found is Verdict.REPRODUCED and self._passing_controls():
            return Verdict.UNDETERMINED
        return found

    @property
    def reason(self) -> str:
        """Why it is undetermined, or which named reading carries it; empty if all agree."""
        if not self._passing_controls() or self.verdict is Verdict.DIFFERS:
            return self._reason_by_readings()
        if self._by_readings() is Verdict.REPRODUCED:
            return "Its control passes the same rule, which therefore shows nothing."
        return f"{self._reason_by_readings()} Under some reading its control passes too."

    def _reason_by_readings(self) -> str:
        readings = self.whole_readings()
        verdicts = {reading.verdict for reading in readings}
        if verdicts == {Verdict.UNDETERMINED}:
            return "Our runs are too few to tell."
        if len(verdicts) == 1:
            return ""
        if self.verdict is Verdict.REPRODUCED:
            named = [r.name for r in readings if r.named and r.verdict is Verdict.REPRODUCED]
            return f"It holds under a reading that the paper names: {'; '.join(named)}."
        if Verdict.DIFFERS not in verdicts:
            unclear = [f"“{r.name}”" for r in readings if r.verdict is Verdict.UNDETERMINED]
            return f"It fails under no reading, but our runs cannot decide {' or '.join(unclear)}."
        *others, last = deciding_choices(readings) or ["the reading"]
        choices = f"{', '.join(others)} and {last}" if others else last
        if any(each.named and each.verdict is Verdict.DIFFERS for each in readings):
            return f"It depends on {choices}, and fails under the one that the paper names."
        return f"It depends on {choices}, which the paper leaves open."

    def whole_readings(self) -> list[Reading]:
        """Each reading, with the shared checks before its own."""
        readings = self.readings or [Reading(AS_STATED, ())]
        return [replace(each, checks=[*self.checks, *each.checks]) for each in readings]

    def judged_checks(self) -> Iterator[tuple[Check, Verdict]]:
        """Each check once, labelled with its reading, and its verdict among the others."""
        readings, shared = self._labelled_readings(), len(self.checks)
        largest = max(readings, key=lambda each: sum(check.sampled for check in each.checks))
        yield from zip(self.checks, largest.verdicts[:shared], strict=True)
        for reading in readings:
            yield from list(zip(reading.checks, reading.verdicts, strict=True))[shared:]

    def deciding_check(self) -> Check | None:
        """The weakest check of the reading on which the verdict most nearly turns."""
        readings = self._labelled_readings()
        if self.verdict is Verdict.REPRODUCED:
            readings = [each for each in readings if each.verdict is Verdict.REPRODUCED]
        slack = attrgetter("slack")
        weakest = [min(each.checks, key=slack) for each in readings if each.checks]
        return (max if self.verdict is Verdict.DIFFERS else min)(weakest, key=slack, default=None)

    def record(self) -> dict[str, Any]:
        """The claim as JSON. `measured`, `interval` and `checks` are keyed by check."""
        judged, deciding = list(self.judged_checks()), self.deciding_check()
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
            "deciding": deciding.label if deciding else None,
            "allowed": [_rounded(deciding.low), _rounded(deciding.high)] if deciding else None,
            "readings": {each.name: each.verdict.value for each in self.whole_readings()},
            "named": [each.name for each in self.readings if each.named],
            "controls": {each.name: each.verdict.value for each in self.controls},
            "calibrated": self.calibrated,
            "verdict": self.verdict.value,
            "reason": self.reason,
            "matters": "" if self.verdict is Verdict.REPRODUCED else self.matters,
        }

    def _by_readings(self) -> Verdict:
        """Reproduced under every reading or a named one; differs only under every reading."""
        readings = self.whole_readings()
        verdicts = {reading.verdict for reading in readings}
        if any(each.named and each.verdict is Verdict.REPRODUCED for each in readings):
            return Verdict.REPRODUCED
        return verdicts.pop() if len(verdicts) == 1 else Verdict.UNDETERMINED

    def _passing_controls(self) -> list[Reading]:
        return [each for each in self.controls if each.verdict is Verdict.REPRODUCED]

    def _labelled_readings(self) -> list[Reading]:
        return replace(self, readings=[each.labelled() for each in self.readings]).whole_readings()


def _rounded(value: float) -> float | None:
    """The least number above zero, which only makes an inequality strict, counts as zero."""
    if abs(value) == math.ulp(0):
        return 0.0
    return float(f"{value:.6g}") if math.isfinite(value) else None
