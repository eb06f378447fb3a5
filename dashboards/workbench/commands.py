"""One question to one scenario: answered here, or packed up as a command."""

import shlex
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from dashboards.workbench import limits
from dashboards.workbench.description import Settings
from gause import api
from gause.core import checks
from gause.core.errors import TooLargeError
from gause.io.cells import Upload
from gause.io.settings import toml_text
from gause.questions.shared.signatures import Detail, signature
from gause.questions.shared.sweep import parse_sweep
from gause.results.result import Result
from gause.runtime.progress import duration
from gause.scenarios.scenario import Scenario

SCENARIO_FILE = "scenario.toml"
_SAMPLES = 101  # of a trajectory, as on the command line
_MOST_SAMPLED = 2_000_000


@dataclass(frozen=True)
class Order:
    """A command, its scenario and its options. `sweep` is written as for `--sweep`."""

    verb: str
    settings: Settings
    options: dict[str, Any]
    sweep: str = ""

    def answer(self) -> Result:
        verb, scenario = getattr(api, self.verb), Scenario(**self.settings)
        self._require_limits(scenario)
        # One thread, and what `--out` asks for. Neither changes a number.
        own = signature(self.verb).options
        options: dict[str, Any] = {name: True for name, each in own.items() if each.kind is Detail}
        if "workers" in own:
            options["workers"] = 1
        if self.sweep:
            return api.sweep(verb, scenario, *parse_sweep(self.sweep), **self.options, **options)
        return verb(scenario, **self.options, **options)

    def command(self) -> str:
        words = ["gause", self.verb, SCENARIO_FILE]
        for key, value in self.options.items():
            words += [f"--{key.replace('_', '-')}", str(value).removesuffix(".0")]
        if self.sweep:
            words += ["--sweep", self.sweep]
        folder = getattr(api, self.verb).question.reads
        return shlex.join([*words, "--out", "fitted" if folder else f"{self.verb}.csv"])

    def archive(self) -> bytes:
        """A zip file with the scenario, which opens with the command, and the files it names."""
        packed = BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(SCENARIO_FILE, f"# {self.command()}\n\n{toml_text(self.settings)}")
            for file in dict.fromkeys(_files(self.settings)):
                archive.writestr(file.name, file.content)
        return packed.getvalue()

    def _require_limits(self, scenario: Scenario) -> None:
        runs = checks.whole("runs", self.options.get("replicates", 1), least=1)
        if runs > limits.MAX_REPLICATES:
            raise _beyond(f"This page makes up to {limits.MAX_REPLICATES:,} runs.")
        points = [scenario]
        if self.sweep:
            key, values = parse_sweep(self.sweep)
            points = [scenario.replace(**{key: value}) for value in values]
        question = getattr(api, self.verb).question
        plans = [plan for point in points if (plan := question.foresee(point, self.options))]
        stored = max((each.request.replicates * len(each.model.index) for each in plans), default=0)
        if self.verb == "simulate" and stored * _SAMPLES > _MOST_SAMPLED:
            raise _beyond("This page cannot hold the trajectories of so many draws.")
        seconds = sum(plan.choice.seconds for plan in plans)
        if not seconds <= limits.MAX_SECONDS:
            advice = "" if self.options.get("method") == "leap" else " Leaping may be quicker."
            raise _beyond(
                f"This would take about {duration(seconds)}, and this page allows "
                f"{duration(limits.MAX_SECONDS)}.{advice}"
            )


def _beyond(complaint: str) -> TooLargeError:
    return TooLargeError(f"{complaint} Ask for less, or use the command line on your own machine.")


def _files(value: object) -> Iterator[Upload]:
    if isinstance(value, Upload):
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _files(each)
