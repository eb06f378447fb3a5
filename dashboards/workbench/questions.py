"""The questions that the page offers, and the order that each makes of its controls' values."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from dashboards.workbench import limits
from dashboards.workbench.description import Preview, Settings, typed
from dashboards.workbench.edits import Edits, edited
from dashboards.workbench.order import Order
from gause.core import checks
from gause.scenarios.name_index import DEFAULT, REST

EVERY_SPECIES = -1  # among the places of species

_RUNS = ("volume", "until", "replicates", "method", "seed")
_DOSE = ("target", "effect", "start", "duration")
_PATHS = 5


class Question(NamedTuple):
    """`controls` are the keys of those that it shows. `without` are keys that it leaves out."""

    title: str
    explanation: str
    verb: str
    controls: tuple[str, ...]
    applies: Callable[[Preview], bool] = lambda preview: not preview.spatial
    without: tuple[str, ...] = ()


QUESTIONS = {
    "risk": Question(
        "Who is lost to chance?",
        "Individuals are born and die at random, so a small population can vanish although the "
        "equations keep it.",
        "risk",
        _RUNS,
        lambda _: True,
    ),
    "settling": Question(
        "Where does it settle?",
        "The deterministic equations, followed from the start and past any events.",
        "equilibrium",
        (),
    ),
    "course": Question(
        "How does it change through time?",
        "A few random runs, or the deterministic equations.",
        "simulate",
        ("volume", "until", "engine", "seed"),
        lambda _: True,
    ),
    "ends": Question(
        "In which states can it end?",
        "Species arrive in an empty habitat, one at a time and in random order. Events and "
        "immigration are left out.",
        "assemble",
        ("seed",),
        without=("events", "immigration"),
    ),
    "invasions": Question(
        "Who can invade whom?",
        "Every set of species that can live together, and the invasions that lead from one to "
        "another. Events and immigration are left out.",
        "invasions",
        (),
        lambda preview: not preview.spatial and len(preview.species) <= limits.MAX_GRAPH_SPECIES,
        without=("events", "immigration"),
    ),
    "dose": Question(
        "What does a dose do?",
        "For a while, a drug or a disturbance adds dose × effect to the growth rates.",
        "risk",
        (*_DOSE, "dose", *_RUNS),
    ),
    "doses": Question(
        "How large a dose matters?",
        "The risk to each species at evenly spaced doses, from none to the largest.",
        "risk",
        (*_DOSE, "largest-dose", "points", *_RUNS),
    ),
    "introduction": Question(
        "Does a newcomer take hold?",
        "One species is absent at the start, and a few of it arrive later.",
        "risk",
        ("newcomer", "amount", "arrival", *_RUNS),
    ),
    "habitat": Question(
        "How much habitat does each need?",
        "The risk at a range of volumes, and the least that keeps each species in 95% of runs. "
        "Events are left out.",
        "risk",
        ("least-volume", "largest-volume", "points", *_RUNS[1:]),
        lambda preview: preview.has_volume,
        without=("events",),
    ),
    "lifetime": Question(
        "How long until the first loss?",
        "Without immigration, chance removes some species sooner or later. Events and "
        "immigration are left out.",
        "lifetime",
        ("volume", "replicates", "seed"),
        lambda preview: preview.editable,
        without=("events", "immigration"),
    ),
    "stationary": Question(
        "What is it like in the long run?",
        "With immigration, losses and arrivals come to a balance, which is solved exactly.",
        "stationary",
        ("volume",),
        lambda preview: preview.editable and preview.immigration and len(preview.species) <= 4,
        without=("events",),
    ),
}


def order_for(name: str, preview: Preview, edits: Edits, values: Mapping[str, Any]) -> Order:
    """The order for a question, from the `values` of the controls. This may read the files."""
    question, seed = QUESTIONS[name], checks.whole("the seed", values["seed"])
    settings = {k: value for k, value in preview.settings.items() if k not in question.without}
    if preview.has_volume and "volume" in question.controls:
        settings["volume"] = checks.number("the volume", values["volume"], above=0)
    if "effect" in question.controls:
        settings = _with_event(settings, "growth", _dose(preview, values))
    if "newcomer" in question.controls:
        settings = _with_newcomer(settings, preview, values)
    options = _options(question, values) | {"seed": seed}
    sweep = _sweep(name, settings, values)
    return Order(question.verb, edited(settings, edits, preview.seed), options, sweep)


def own_event(settings: Settings, kind: str) -> Settings | None:
    """The scenario's first event of a kind, which the page's controls stand for."""
    return next((event for event in settings.get("events", []) if kind in event), None)


def _options(question: Question, values: Mapping[str, Any]) -> dict[str, Any]:
    shown = (key for key in ("until", "replicates") if key in question.controls)
    options: dict[str, Any] = {key: values[key] for key in shown}
    if "method" in question.controls and values["method"] != "automatic":
        options["method"] = values["method"]
    if "engine" in question.controls:
        if values["engine"] != "automatic":
            options["method"] = values["engine"]
        if values["engine"] != "ode":
            options["replicates"] = _PATHS
    if question.verb in ("lifetime", "stationary"):
        options["max_memory"] = limits.MAX_GIGABYTES
    return options


def _sweep(name: str, settings: Settings, values: Mapping[str, Any]) -> str:
    if name not in ("habitat", "doses"):
        return ""
    points = checks.whole("the points", values["points"], least=2, most=limits.MAX_POINTS)
    if name == "habitat":
        least = checks.number("the least volume", values["least-volume"], above=0)
        most = checks.number("the largest volume", values["largest-volume"], above=least)
        return f"volume={least:.12g}:{most:.12g}:{points}:log"
    number = settings["events"].index(own_event(settings, "growth")) + 1
    most = checks.number("the largest dose", values["largest-dose"], above=0)
    return f"events.{number}.dose=0:{most:.12g}:{points}"


def _dose(preview: Preview, values: Mapping[str, Any]) -> Settings:
    effect = typed(values["effect"])
    if isinstance(effect, int | float) and values["target"] != EVERY_SPECIES:
        effect = _for_one(preview.species[values["target"]], effect)
    return {
        "time": checks.number("the dose's start", values["start"], least=0),
        "duration": checks.number("the dose's duration", values["duration"], least=0),
        "growth": effect,
        "dose": checks.number("the dose", values["dose"]),
    }


def _with_newcomer(settings: Settings, preview: Preview, values: Mapping[str, Any]) -> Settings:
    place = values["newcomer"]
    amount = checks.number("the amount", values["amount"], above=0)
    event = {
        "time": checks.number("the time of arrival", values["arrival"], least=0),
        "add": _for_one(preview.species[place], amount),
    }
    initial = list(preview.initial)
    initial[place] = 0
    return _with_event(settings | {"initial": initial}, "add", event)


def _for_one(species: str, value: float) -> dict[str, float]:
    """A table by name. A species that is called "default" must not stand for the others."""
    return {species: value, REST: 0} if species == DEFAULT else {species: value}


def _with_event(settings: Settings, kind: str, event: Settings) -> Settings:
    events = list(settings.get("events", []))
    if (own := own_event(settings, kind)) is None:
        events.append(event)
    else:
        events[events.index(own)] = event
    return settings | {"events": events}
