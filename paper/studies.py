"""The studies, as readers meet them."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from paper.wording import number


class Study(NamedTuple):
    title: str
    paper: str
    question: str
    own: bool = False  # its claims are our hypotheses, and are counted apart

    def word(self, verdict: str) -> str:
        return (OWN_VERDICTS if self.own else {}).get(verdict, verdict)


OWN_VERDICTS = {"reproduced": "supported", "differs": "refuted"}

STUDIES = {
    "noise": Study(
        "Demographic noise in random communities",
        "Larroya & Galla 2023",
        "Which species that the ODE keeps are lost when populations are finite?",
    ),
    "similarity": Study(
        "The stochastic limit to similarity",
        "Capitán, Cuenda & Alonso 2015",
        "How similar can competitors be before drift starts to remove them?",
    ),
    "cascade": Study(
        "The extinction cascade",
        "Capitán, Cuenda & Alonso 2017",
        "As competition grows, are species lost all at once or one by one?",
    ),
    "assembly": Study(
        "Food-web assembly",
        "Capitán & Cuesta 2011",
        "Where does a food web end up when species keep invading it?",
    ),
    "dispersal": Study(
        "Metacommunities with random dispersal",
        "Tejo, Quiñinao, Rebolledo & Marquet 2021",
        "Can a weaker competitor persist by dispersing from a refuge?",
    ),
    "synthesis": Study(
        "What the five papers say together",
        "Our own study",
        "What does each paper's model answer to the others' open questions?",
        own=True,
    ),
}


COUNTED = ("reproduced", "differs", "undetermined", "calibrated")


def tally(claims: dict[str, dict[str, Any]]) -> Counter[str]:
    """How many of the JSON records are of each kind in `COUNTED`."""
    return Counter(
        "calibrated" if each["calibrated"] else each["verdict"] for each in claims.values()
    )


def measurements(claim: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Each check of a claim's JSON record in words, with its verdict."""
    for label, value in claim["measured"].items():
        interval = claim["interval"].get(label)
        spread = f" [{', '.join(_number(end, 3) for end in interval)}]" if interval else ""
        yield f"{label}: {_number(value, 3 if interval else 6)}{spread}", claim["checks"][label]


def deciding_check(claim: dict[str, Any]) -> str:
    """The check on which the verdict most nearly turns, and the range that its rule allows."""
    texts = dict(zip(claim["measured"], measurements(claim), strict=True))
    if claim["deciding"] is None:
        return "nothing could be measured"
    low, high = (
        None if end is None else number(end * (abs(end) > 1e-8), 6) for end in claim["allowed"]
    )
    if low and high:
        allowed = low if low == high else f"{low} to {high}"
    else:
        words = {"0": ("above", "below")}.get(low or high or "", ("at least", "at most"))
        allowed = f"{words[0]} {low}" if low else f"{words[1]} {high}"
    return f"{texts[claim['deciding']][0]}; allowed: {allowed}"


def measurements_by_reading(claim: dict[str, Any]) -> list[dict[str, Any]]:
    """`measurements` in groups: first those of every reading, without a name, then each one's."""
    rest, groups = list(measurements(claim)), []
    for name, verdict in claim["readings"].items():
        prefix = f"{name}: "
        own = [(text.removeprefix(prefix), kind) for text, kind in rest if text.startswith(prefix)]
        rest = [(text, kind) for text, kind in rest if not text.startswith(prefix)]
        if own:
            named = name in claim["named"]
            groups.append({"name": name, "named": named, "verdict": verdict, "checks": own})
    return [{"name": None, "checks": rest}, *groups] if rest else groups


def _number(value: float | None, digits: int) -> str:
    return "unbounded" if value is None else number(value, digits)
