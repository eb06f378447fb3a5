"""The studies, as readers meet them."""

from collections.abc import Iterator
from typing import Any, NamedTuple


class Study(NamedTuple):
    title: str
    paper: str
    question: str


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
}


def measurements(claim: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Each check of a claim's JSON record in words, with its verdict."""
    for label, value in claim["measured"].items():
        interval = claim["interval"].get(label)
        spread = f" [{', '.join(_number(end, 3) for end in interval)}]" if interval else ""
        yield f"{label}: {_number(value, 3 if interval else 6)}{spread}", claim["checks"][label]


def _number(value: float | None, digits: int) -> str:
    if value is None:
        return "unbounded"
    return f"{value:.{max(digits, len(str(int(abs(value)))))}g}".replace("-", "−")
