"""The questions that the page offers, and the order that each makes of its controls' values."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from dashboards.workbench import limits
from dashboards.workbench.commands import Order
from dashboards.workbench.description import Preview, Settings, typed
from dashboards.workbench.edits import Edits, edited
from gause import api
from gause.core import checks
from gause.questions.shared.declaration import Question
from gause.questions.shared.signatures import question_names, signature
from gause.scenarios.name_index import DEFAULT, REST
from gause.simulation.lotka_volterra import Setup
from gause.simulation.model import Pool

EVERY_SPECIES = -1  # among the places of species

_DOSE = ("target", "effect", "start", "duration")
_PATHS = 5  # runs, where there is no control for them


def _variant(title: str, explanation: str, *further: str, **rest: Any) -> Question[Any]:
    """`risk` of a community, with further controls that add an event or a sweep."""
    fields: dict[str, Any] = {"needs": (Setup,), "controls": (*further, *_RISK.controls)} | rest
    return replace(_RISK, title=title, explanation=explanation, **fields)


_RISK: Question[Any] = vars(api.risk)["question"]
QUESTIONS: dict[str, Question[Any]] = {
    "risk": _RISK,
    **{name: getattr(api, name).question for name in question_names()},
    "dose": _variant(
        "What does a dose do?",
        "For a while, a drug or a disturbance adds dose × effect to the growth rates.",
        *_DOSE,
        "dose",
    ),
    "doses": _variant(
        "How large a dose matters?",
        "The risk to each species at evenly spaced doses, from none to the largest.",
        *_DOSE,
        "largest-dose",
        "points",
    ),
    "introduction": _variant(
        "Does a newcomer take hold?",
        "One species is absent at the start, and a few of it arrive later.",
        *("newcomer", "amount", "arrival"),
    ),
    "habitat": _variant(
        "How much habitat does each need?",
        "The risk at a range of volumes, and the least that keeps each species in 95% of runs.",
        needs=(Pool,),
        controls=("least-volume", "largest-volume", "points", *_RISK.controls[1:]),
        leaves_out=("events",),
    ),
}


def offered(preview: Preview) -> dict[str, str]:
    """The name of each question that applies to this community, by its title."""
    return {
        each.title: name
        for name, each in QUESTIONS.items()
        if (isinstance(preview.model, each.needs) or (each.reads and preview.fit))
        and each.offered(preview.model)
        and not (each.no_draws and preview.draws)
        and (preview.has_volume or preview.fit or name != "habitat")
    }


def order_for(name: str, preview: Preview, edits: Edits, values: Mapping[str, Any]) -> Order:
    """The order for a question, from the `values` of the controls. This may read the files."""
    question, seed = QUESTIONS[name], checks.whole("the seed", values["seed"])
    if question.reads and preview.fit:
        return Order(question.name, preview.fit.scenario.settings, {"seed": preview.fit["seed"]})
    settings = {k: value for k, value in preview.settings.items() if k not in question.leaves_out}
    if preview.has_volume and "volume" in question.controls:
        settings["volume"] = checks.number("the volume", values["volume"], above=0)
    if "effect" in question.controls:
        settings = _with_event(settings, "growth", _dose(preview, values))
    if "newcomer" in question.controls:
        settings = _with_newcomer(settings, preview, values)
    options = _options(question, values) | {"seed": seed}
    sweep = _sweep(name, settings, values)
    return Order(question.name, edited(settings, edits, preview.context.seed), options, sweep)


def own_event(settings: Settings, kind: str) -> Settings | None:
    """The scenario's first event of a kind that comes once, which the page's controls stand for."""
    events = (event for event in settings.get("events", []) if kind in event)
    once = (each for each in events if "every" not in each)
    return next((each for each in once if isinstance(each.get("time"), int | float)), None)


def _options(question: Question[Any], values: Mapping[str, Any]) -> dict[str, Any]:
    shown = (key for key in ("until", "replicates") if key in question.controls)
    options: dict[str, Any] = {key: values[key] for key in shown}
    if "method" in question.controls:
        if values["method"] != "automatic":
            options["method"] = values["method"]
        if values["method"] != "ode":
            options.setdefault("replicates", _PATHS)
    if "max_memory" in signature(question.name).options:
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
    initial = preview.model.density.tolist()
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
