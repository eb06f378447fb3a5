"""The ways to fill what a paper leaves open, as `params.yaml` lists them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

from gause.study.checks import Check, Verdict


@dataclass(frozen=True)
class Reading:
    """One way to understand a statement, and its checks when it is understood so.

    Attributes:
        name: In words.
        checks: All must hold.
        named: Whether the paper itself names this reading.
        taken: For each open choice, the option that this reading takes.
    """

    name: str
    checks: Sequence[Check]
    named: bool = False
    taken: Mapping[str, str] = field(default_factory=dict)

    def labelled(self) -> "Reading":
        """With its name before the label of each check."""
        checks = [replace(check, label=f"{self.name}: {check.label}") for check in self.checks]
        return replace(self, checks=checks)

    @property
    def verdicts(self) -> list[Verdict]:
        """Of each check, allowing for their number."""
        sampled = sum(check.sampled for check in self.checks)
        return [check.verdict_among(sampled) for check in self.checks]

    @property
    def verdict(self) -> Verdict:
        """Differs if any check does, reproduced if all are, and otherwise undetermined."""
        verdicts = set(self.verdicts)
        if Verdict.DIFFERS in verdicts:
            return Verdict.DIFFERS
        return Verdict.REPRODUCED if verdicts == {Verdict.REPRODUCED} else Verdict.UNDETERMINED


class Choices:
    """A study's `readings` in `params.yaml`: choice → option → its `value`, and maybe `named`.

    An option is `named` if the paper's text gives it for the statement in question.
    """

    def __init__(self, section: Mapping[str, Mapping[str, Mapping[str, Any]]]) -> None:
        self._section = section

    def values(self, choice: str) -> dict[str, Any]:
        """The value of each option."""
        return {name: option["value"] for name, option in self._section[choice].items()}

    def across(self, *choices: str, checks: Callable[..., Iterable[Check]]) -> list[Reading]:
        """A reading for each combination of options. `checks` gets their values, in order."""
        readings = []
        for names in product(*(self._section[choice] for choice in choices)):
            taken = dict(zip(choices, names, strict=True))
            options = [self._section[choice][name] for choice, name in taken.items()]
            found = list(checks(*(option["value"] for option in options)))
            named = all(option.get("named", False) for option in options)
            readings.append(Reading(", ".join(names), found, named, taken))
        return readings


def deciding_choices(readings: Sequence[Reading]) -> list[str]:
    """Those in which two readings differ that agree in all else, and yet have other verdicts."""
    deciding = set()
    for first, second in product(readings, repeat=2):
        apart = [key for key, option in first.taken.items() if second.taken.get(key) != option]
        if len(apart) == 1 and first.verdict != second.verdict:
            deciding.add(apart[0])
    return sorted(deciding)
