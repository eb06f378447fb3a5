"""What a question declares of itself, and the start and end that all answers share."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from difflib import get_close_matches
from functools import wraps
from os import PathLike
from textwrap import fill
from typing import Any, Generic, ParamSpec, TypeVar, cast, get_type_hints

import pandas as pd

from gause.core import checks
from gause.core.errors import InputError
from gause.core.seeds import resolve_seed
from gause.questions.shared.forces import FORCES
from gause.questions.shared.signatures import signature
from gause.results.result import Result
from gause.scenarios.keys import Context
from gause.scenarios.scenario import MODELS, KeyValue, Scenario, Subject, as_scenario
from gause.simulation.experiment import Experiment
from gause.simulation.model import Model, Pool
from gause.simulation.runs import Request

Needed = TypeVar("Needed")
Answer = TypeVar("Answer", bound=Result)
Arguments = ParamSpec("Arguments")

_KEYS = {key for keys in MODELS.values() for key in keys.model_fields} | {"model", "format"}


@dataclass(frozen=True)
class Case(Generic[Needed]):
    """One question, put to one scenario. `context` has the seed, and takes notes and warnings."""

    verb: str
    scenario: Scenario
    model: Needed
    context: Context

    def answer(
        self,
        kind: type[Answer],
        headline: str,
        table: pd.DataFrame,
        facts: dict[str, Any],
        **parts: Any,
    ) -> Answer:
        """The result, with the seed among its facts if that shaped it."""
        if self.context.seeded:
            facts = facts | {"seed": self.context.seed}
        return kind(
            self.verb, self.scenario, self.context, table, facts, headline=headline, **parts
        )


@dataclass(frozen=True)
class Question(Generic[Needed]):
    """All that a question declares, beside the signature and docstring of its function.

    Attributes:
        name: Of its module, its function and its command.
        needs: The interfaces of which a model must have one.
        title: The question in plain words, for the workbench.
        explanation: A sentence or two to go with that.
        controls: The options, or `volume`, for which the workbench shows a control.
        leaves_out: Scenario keys that the workbench drops.
        ignores_events: Whether it leaves out events, with a warning.
        forces: Those of `FORCES` that it takes. It leaves out any other, with a warning.
        offered: Whether the workbench offers it for a model that has what it needs.
        no_draws: Why it refuses draws, if it does.
        runs_to_horizon: Whether it makes an `Experiment`, whose cost can be foreseen.
        reads: A model whose main table may stand in the place of a scenario.
    """

    name: str
    needs: tuple[type[Needed], ...]
    title: str
    explanation: str
    controls: tuple[str, ...] = ()
    leaves_out: tuple[str, ...] = ()
    ignores_events: bool = False
    forces: tuple[str, ...] = ()
    offered: Callable[[Needed], bool] = lambda _model: True
    no_draws: str = ""
    runs_to_horizon: bool = False
    reads: str = ""

    def models(self) -> list[str]:
        return [name for name, keys in MODELS.items() if issubclass(keys.built(), self.needs)]

    def __call__(self, function: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
        """Decorate the question's function: check its arguments' names and choices."""

        @wraps(function)
        def checked(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Answer:
            self.check(keywords)
            return function(*arguments, **keywords)

        checked.__doc__ = self._help(get_type_hints(function)["return"])
        vars(checked)["question"] = self
        return checked

    def check(self, keywords: Mapping[str, object]) -> None:
        options = signature(self.name).options
        for name, value in keywords.items():
            if name in options:
                *others, last = choices = options[name].choices or ("",)
                if others and isinstance(value, str | int | float) and value not in choices:
                    raise InputError(f"{name} must be {', '.join(others)} or {last}, not {value!r}")
            elif (near := get_close_matches(name, [*options, *_KEYS], n=1)) and near[0] in options:
                raise InputError(f"{self.name} has no argument {name!r}: did you mean {near[0]!r}?")

    def scenario(self, subject: Subject, keys: Mapping[str, KeyValue]) -> Scenario:
        is_path = isinstance(subject, str | PathLike)
        is_scenario = isinstance(subject, Scenario) or (is_path and str(subject).endswith(".toml"))
        if is_scenario or not self.reads:
            return as_scenario(subject, keys)
        table = {MODELS[self.reads].tables[0]: str(subject) if is_path else subject}
        return Scenario(**{"model": self.reads, **table, **keys})

    @contextmanager
    def about(
        self, subject: Subject, keys: Mapping[str, KeyValue], seed: int | None
    ) -> Iterator[Case[Needed]]:
        """Build the model. Inside this block, an error names the scenario's file."""
        scenario = self.scenario(subject, keys)
        scenario.require(self.name, *self.models())
        model, context = scenario.build(resolve_seed(seed))
        with scenario.naming_the_file():
            if not isinstance(model, self.needs):
                raise InputError(
                    f"{self.name} asks about one well-mixed habitat, so it cannot take patches: "
                    "remove them and migration, or use simulate, risk or lifetime"
                )
            if isinstance(model, Model):
                model = self._as_it_takes(model, context)
            yield Case(self.name, scenario, cast(Needed, model), context)

    def foresee(self, scenario: Scenario, options: Mapping[str, Any]) -> Experiment | None:
        """Check that it can be asked, and plan its runs if it makes any to a fixed horizon."""
        self.check(options)
        given = {name: each.default for name, each in signature(self.name).options.items()}
        given |= options
        with self.about(scenario, {}, options.get("seed")) as case:
            if not self.runs_to_horizon:
                return None
            checks.number("until", given["until"], least=0)
            checks.whole("replicates", given["replicates"], least=1)
            asked: Any = {
                each.name: given[each.name] for each in fields(Request) if each.name in given
            }
            return Experiment.plan(cast(Model, case.model), Request(**asked), [])

    def _as_it_takes(self, model: Model, context: Context) -> Model:
        if self.no_draws and model.members.facts():
            refusal = f"{self.name} takes no draws, since {self.no_draws}"
            if not context.origins or not isinstance(model, Pool):
                raise InputError(refusal)
            context.warnings.append(
                f"this is of the fit's mean alone, without its doubt: {refusal}"
            )
            model = replace(model, draws=None)
        if self.ignores_events and isinstance(model, Pool) and model.events:
            context.warnings.append(
                f"{self.name} asks about the community itself, so it leaves out events"
            )
            model = replace(model, events=())
        for force in model.forces():
            if force not in self.forces:
                context.warnings.append(
                    f"{self.name} cannot take {FORCES[force]}, and leaves that out: see simulate, "
                    "risk and lifetime"
                )
                model = model.without_force(force)
        return model

    def _help(self, result: type[Result]) -> str:
        found, models = signature(self.name), self.models()
        keys = {key: None for name in models for key in MODELS[name].model_fields}
        arguments = {
            "subject": found.subject
            or "A `Scenario` or the path of one, a `Community`, or an interaction matrix. "
            f"Its model is one of: {', '.join(models)}.",
            **{name: option.help for name, option in found.options.items()},
            "**keys": "Scenario keys to add or replace, as the manual's key reference has them: "
            f"{', '.join(keys)}.",
        }
        entries = {each.name: f"{each.meaning}." for each in result.entries()}
        return (
            f"{found.text}\n\nArgs:\n{_listing(arguments)}\n\nReturns:\n"
            f"    A `Result`, with those of these keys and attributes that apply:\n\n"
            f"{_listing(entries, '- ')}\n\nExample:\n{found.example}\n"
        )


def _listing(items: Mapping[str, str], bullet: str = "") -> str:
    lines = (f"    {bullet}{name}: {text}" for name, text in items.items())
    return "\n".join(fill(line, 92, subsequent_indent=" " * (6 if bullet else 8)) for line in lines)
